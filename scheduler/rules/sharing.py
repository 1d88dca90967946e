"""Teams that share a ground or a clubhouse."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from scheduler import words
from scheduler.competition.findings import Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.formula.count import Count
from scheduler.formula.measures import GamesOf, Spots, Tally, in_each
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import (
    MAX,
    MIN,
    Problems,
    TeamRoundRule,
    limit_problems,
    off_date_problems,
    when_words,
)


class SharingRule(TeamRoundRule):
    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

    def _two_teams(self, league: Competition) -> Problems:
        if (count := len(self.concerns(league))) != 2:
            yield "teams", f"name exactly two teams, not {count}"


class Complementary(SharingRule):
    """Two teams are never both at home, nor both away."""

    rule: Literal["complementary"] = "complementary"

    def sentence(self, league: Competition) -> str:
        return f"{self.who} are never both at home or both away{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return self._two_teams(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = tuple(self.concerns(schedule.league))
        for period, side in product(schedule.periods(self.rounds), ("home", "away")):
            found = tally((schedule.team_cell(team, period, side) for team in teams), 0, 1)
            if found.deviation:
                where = "at home" if side == "home" else "away"
                message = (
                    f"{words.listing(teams)} are both {where} {schedule.calendar.at(period.when)}"
                )
                yield Finding(1, found.past, message, teams, period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        teams = variables.among(self.teams)
        for period, side in product(variables.periods(self.rounds), ("home", "away")):
            yield Count([variables.has_game(t, period, side) for t in teams], 0, 1, (), period.when)

    def measures(self, spots: Spots) -> list[Tally]:
        teams = self.concerns(spots.league)
        spans = in_each(spots.calendar.periods(self.rounds), 0, 1)
        return [Tally([GamesOf(team, side) for team in teams], spans) for side in ("home", "away")]


class MaxHome(SharingRule):
    """Limits how many of the teams are at home in each round."""

    rule: Literal["max-home"] = "max-home"
    min: Amount | None = MIN
    max: Amount | None = MAX

    def sentence(self, league: Competition) -> str:
        who = "all the teams" if self.teams is None else self.who
        amount = words.limits(self.min, self.max).replace("no", "none").capitalize()
        return f"{amount} of {who} at home at once{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = self.concerns(schedule.league)
        for period in schedule.periods(self.rounds):
            cells = {team: schedule.team_cell(team, period, "home") for team in teams}
            found = tally(cells.values(), self.min if period.is_round else 0, self.max)
            if found.deviation:
                hosts = tuple(team for team, cell in cells.items() if cell.hits)
                message = (
                    f"{words.listing(hosts) or 'none of the teams'} at home"
                    f" {schedule.calendar.at(period.when)}, where"
                    f" {words.limits(self.min, self.max)} should be"
                )
                yield Finding(found.deviation, found.past, message, hosts, period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        teams = variables.among(self.teams)
        for period in variables.periods(self.rounds):
            hosts = [variables.has_game(team, period, "home") for team in teams]
            yield Count(hosts, self.min if period.is_round else 0, self.max, (), period.when)

    def measures(self, spots: Spots) -> list[Tally]:
        spans = in_each(spots.calendar.periods(self.rounds), self.min, self.max)
        return [Tally([GamesOf(team, "home") for team in self.concerns(spots.league)], spans)]


class HomeTogether(SharingRule):
    """Two teams of a club host on the same dates: one never hosts while the other travels."""

    rule: Literal["home-together"] = "home-together"

    def sentence(self, league: Competition) -> str:
        return f"{self.who} are at home on the same dates{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return self._two_teams(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = tuple(self.concerns(schedule.league))
        for period, (host, other) in product(schedule.periods(self.rounds), (teams, teams[::-1])):
            home_games = [entry for entry in schedule.during(host, period) if entry.at_home]
            hosted = {entry.sitting for entry in home_games}
            # Their own derby brings both to the club.
            elsewhere = [
                entry
                for entry in schedule.during(other, period)
                if entry.opponent != host and not (entry.at_home and entry.sitting in hosted)
            ]
            if home_games and elsewhere:
                message = f"{host} is at home without {other} {schedule.calendar.at(period.when)}"
                past = home_games[0].played and elsewhere[0].played
                yield Finding(1, past, message, teams, period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        teams, circuit = variables.among(self.teams), variables.circuit
        for period, (host, other) in product(variables.periods(self.rounds), (teams, teams[::-1])):
            elsewhere = []
            for sitting in sorted(period.sittings):
                day = period._replace(sittings=frozenset([sitting]))
                together = [variables.has_game(team, day, "home") for team in teams]
                derby = circuit.any_of(variables.meetings(host, other, day))
                apart = (variables.has_game(other, day), -derby, -circuit.all_of(together))
                elsewhere.append(circuit.all_of(apart))
            both = [variables.has_game(host, period, "home"), circuit.any_of(elsewhere)]
            yield Count(both, 0, 1, (), period.when)

    def measures(self, spots: Spots) -> list[Tally] | None:
        periods = spots.calendar.periods(self.rounds)
        if any(len(period.sittings) > 1 for period in periods):
            return None
        teams, spans = tuple(self.concerns(spots.league)), in_each(periods, 0, 1)
        return [
            Tally([GamesOf(host, "home"), GamesOf(other, "away", None, [host])], spans)
            for host, other in (teams, teams[::-1])
        ]
