"""Teams that share a ground, a clubhouse or people."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from satcore.circuit import FALSE
from scheduler import words
from scheduler.checker.findings import Finding, tally
from scheduler.formula.count import Count
from scheduler.league.fields import Amount
from scheduler.rules.base import (
    MAX,
    MIN,
    Problems,
    TeamRoundRule,
    limit_problems,
    off_date_problems,
    when_words,
)

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class _SharingRule(TeamRoundRule):
    def ties(self, league: League) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

    def _two_teams(self, league: League) -> Problems:
        if (count := len(self.concerns(league))) != 2:
            yield "teams", f"name exactly two teams, not {count}"


class Complementary(_SharingRule):
    """Two teams are never both at home, nor both away."""

    rule: Literal["complementary"] = "complementary"

    def sentence(self, league: League) -> str:
        return f"{self.who} are never both at home or both away{when_words(self.rounds)}"

    def problems(self, league: League) -> Problems:
        return self._two_teams(league)

    def score(self, diary: Diary) -> Iterator[Finding]:
        teams = tuple(self.concerns(diary.league))
        for period, side in product(diary.periods(self.rounds), ("home", "away")):
            found = tally((diary.team_cell(team, period, side) for team in teams), 0, 1)
            if found.deviation:
                where = "at home" if side == "home" else "away"
                message = (
                    f"{words.listing(teams)} are both {where} {diary.calendar.at(period.when)}"
                )
                yield Finding(1, found.past, message, teams, period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        teams = board.among(self.teams)
        for period, side in product(board.periods(self.rounds), ("home", "away")):
            yield Count([board.has_game(t, period, side) for t in teams], 0, 1, (), period.when)


class MaxHome(_SharingRule):
    """Limits how many of the teams are at home in each round."""

    rule: Literal["max-home"] = "max-home"
    min: Amount | None = MIN
    max: Amount | None = MAX

    def sentence(self, league: League) -> str:
        who = "all the teams" if self.teams is None else self.who
        amount = words.limits(self.min, self.max).replace("no", "none").capitalize()
        return f"{amount} of {who} at home at once{when_words(self.rounds)}"

    def problems(self, league: League) -> Problems:
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def score(self, diary: Diary) -> Iterator[Finding]:
        teams = self.concerns(diary.league)
        for period in diary.periods(self.rounds):
            cells = {team: diary.team_cell(team, period, "home") for team in teams}
            found = tally(cells.values(), self.min if period.is_round else 0, self.max)
            if found.deviation:
                hosts = tuple(team for team, cell in cells.items() if cell.hits)
                message = (
                    f"{words.listing(hosts) or 'none of the teams'} at home"
                    f" {diary.calendar.at(period.when)}, where"
                    f" {words.limits(self.min, self.max)} should be"
                )
                yield Finding(found.deviation, found.past, message, hosts, period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        teams = board.among(self.teams)
        for period in board.periods(self.rounds):
            hosts = [board.has_game(team, period, "home") for team in teams]
            yield Count(hosts, self.min if period.is_round else 0, self.max, (), period.when)


class HomeTogether(_SharingRule):
    """Two teams of a club host on the same dates: one never hosts while the other travels."""

    rule: Literal["home-together"] = "home-together"

    def sentence(self, league: League) -> str:
        return f"{self.who} are at home on the same dates{when_words(self.rounds)}"

    def problems(self, league: League) -> Problems:
        return self._two_teams(league)

    def score(self, diary: Diary) -> Iterator[Finding]:
        teams = tuple(self.concerns(diary.league))
        for period, (host, other) in product(diary.periods(self.rounds), (teams, teams[::-1])):
            home_games = [entry for entry in diary.during(host, period) if entry.at_home]
            hosted = {entry.sitting for entry in home_games}
            # Their own derby brings both to the club.
            elsewhere = [
                entry
                for entry in diary.during(other, period)
                if entry.opponent != host and not (entry.at_home and entry.sitting in hosted)
            ]
            if home_games and elsewhere:
                message = f"{host} is at home without {other} {diary.calendar.at(period.when)}"
                past = home_games[0].played and elsewhere[0].played
                yield Finding(1, past, message, teams, period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        teams, circuit = board.among(self.teams), board.circuit
        for period, (host, other) in product(board.periods(self.rounds), (teams, teams[::-1])):
            elsewhere = []
            for sitting in sorted(period.sittings):
                day = period._replace(sittings=frozenset([sitting]))
                together = [board.has_game(team, day, "home") for team in teams]
                derby = circuit.any_of(board.meetings(host, other, day))
                apart = (board.has_game(other, day), -derby, -circuit.all_of(together))
                elsewhere.append(circuit.all_of(apart))
            both = [board.has_game(host, period, "home"), circuit.any_of(elsewhere)]
            yield Count(both, 0, 1, (), period.when)


class SharedPeople(_SharingRule):
    """Teams with a coach or players in common never play at once, unless against each other."""

    rule: Literal["shared-people"] = "shared-people"
    apart: Literal["time", "day"] = Field("time", description="Never at the same time, or day")

    def sentence(self, league: League) -> str:
        at_once = "at the same time" if self.apart == "time" else "on the same day"
        return f"{self.who} never play {at_once}{when_words(self.rounds)}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        chosen = {sitting for period in diary.periods(self.rounds) for sitting in period.sittings}
        for teams in combinations(self.concerns(diary.league), 2):
            own = ([e for e in diary.sequence[team] if e.sitting in chosen] for team in teams)
            for first, second in product(*own):
                same_day = (first.sitting.date or first.round) == (
                    second.sitting.date or second.round
                )
                if first.game is second.game or not same_day:
                    continue
                if self.apart == "day" or diary.use_of(first.game).overlaps(
                    diary.use_of(second.game)
                ):
                    message = f"{words.listing(teams)} both play ({first.game.when})"
                    past = first.played and second.played
                    yield Finding(1, past, message, teams, first.sitting.date or first.round)

    def counts(self, board: Board) -> Iterator[Count]:
        chosen = {sitting for period in board.periods(self.rounds) for sitting in period.sittings}
        day_of = board.league.grounds.day_of
        for teams in combinations(board.among(self.teams), 2):
            first, second = (board.bookings.engagements(team) for team in teams)
            for when in first:
                for one, two in product(first[when], second.get(when, ())):
                    clash = day_of(one.sitting) == day_of(two.sitting) and one.gap_to(two) < 0
                    if {one.sitting, two.sitting} <= chosen and (clash or self.apart == "day"):
                        derby = (
                            board.meeting(*teams, one.round) if one.round == two.round else FALSE
                        )
                        yield Count([one.lit, two.lit], 0, 1, teams, when, given=-derby)
