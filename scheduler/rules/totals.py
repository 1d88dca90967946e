"""General counts of games, for what the other rules cannot say."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Period
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount, Names, Rounds
from scheduler.formula.count import Count
from scheduler.formula.measures import GamesOf, Span, Spots, Stretches, Tally, in_all
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import (
    MAX,
    MIN,
    ROUNDS,
    SIDE,
    Problems,
    Side,
    TeamRule,
    limit_problems,
    off_date_problems,
    side_words,
    when_words,
)


class _GamesRule(TeamRule):
    opponents: Names | None = Field(None, description="Count only games against these")
    side: Side = SIDE
    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: Competition) -> Problems:
        return limit_problems(self.min, self.max)

    @property
    def _games(self) -> str:
        against = (
            "" if self.opponents is None else f" against {words.listing(self.opponents, 'or')}"
        )
        return f"{words.limits(self.min, self.max)} {side_words(self.side, 'games')}{against}"


class Games(_GamesRule):
    """Counts games by team, opponent, side and round."""

    rule: Literal["games"] = "games"
    rounds: Rounds | None = ROUNDS
    per: Literal["team", "pair", "round", "total"] = Field(
        "team", description="One count for each team, team and opponent, or round; or one in all"
    )

    def sentence(self, league: Competition) -> str:
        each = {"team": "each", "pair": "for each pair", "round": "a round", "total": "in all"}
        return f"{self.who}: {self._games} {each[self.per]}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)] if self.per in ("round", "total") else []

    def _scopes(
        self, teams: Sequence[str], opponents: Sequence[str], periods: list[Period]
    ) -> list[tuple[Sequence[str], Sequence[str], list[Period], int | None]]:
        """The teams, opponents, periods and lower limit of each separate count."""
        if self.per == "team":
            return [([team], opponents, periods, self.min) for team in teams]
        if self.per == "pair":
            return [([t], [o], periods, self.min) for t, o in product(teams, opponents) if t != o]
        if self.per == "round":
            return [(teams, opponents, [p], self.min if p.is_round else 0) for p in periods]
        return [(teams, opponents, periods, self.min)]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league = schedule.league
        scopes = self._scopes(
            self.concerns(league), league.members(self.opponents), schedule.periods(self.rounds)
        )
        for teams, opponents, periods, low in scopes:
            cells = []
            for team, period in product(teams, periods):
                hits = [
                    entry
                    for entry in schedule.during(team, period)
                    if entry.opponent in opponents
                    and entry.is_on(self.side)
                    # A game that both of its teams would count is the host's.
                    and (
                        self.side != "any"
                        or entry.at_home
                        or entry.opponent not in teams
                        or team not in opponents
                    )
                ]
                cells.append(
                    Cell(len(hits), sum(e.played for e in hits), schedule.is_open(team, period))
                )
            if (found := tally(cells, low, self.max)).deviation:
                when = periods[0].when if len(periods) == 1 else None
                against = f" against {opponents[0]}" if self.per == "pair" else ""
                message = (
                    f"{words.listing(teams, most=4)}: {words.plural(found.hits, 'game')}{against}"
                    f"{' ' + schedule.calendar.at(when) if when else when_words(self.rounds)},"
                    f" where {self._games} should be"
                )
                yield Finding(found.deviation, found.past, message, tuple(teams), when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        scopes = self._scopes(
            variables.among(self.teams),
            variables.league.members(self.opponents),
            variables.periods(self.rounds),
        )
        for teams, opponents, periods, low in scopes:
            lits = []
            for team, period in product(teams, periods):
                both_ways = self.side == "any" and len(teams) > 1 and team in opponents
                others = [o for o in opponents if not (both_ways and o in teams and o < team)]
                lits += variables.games_against(team, others, period, self.side)
            when = periods[0].when if len(periods) == 1 else None
            yield Count(lits, low, self.max, tuple(teams) if len(teams) == 1 else (), when)

    def measures(self, spots: Spots) -> Iterator[Tally]:
        league = spots.league
        scopes = self._scopes(
            self.concerns(league),
            league.members(self.opponents),
            spots.calendar.periods(self.rounds),
        )
        for teams, opponents, periods, low in scopes:
            games, against = [], frozenset(opponents)
            for team in teams:
                if self.side != "away":
                    games.append(GamesOf(team, "home", against))
                if self.side != "home":
                    hosts_count = teams if self.side == "any" and team in against else ()
                    games.append(GamesOf(team, "away", against, hosts_count))
            yield Tally(games, in_all(periods, low, self.max))


class Window(_GamesRule):
    """Counts a team's games in every stretch of so many rounds, or of so many games."""

    rule: Literal["window"] = "window"
    length: Amount = Field(ge=1, description="The length of the stretch")
    of: Literal["rounds", "games"] = Field("rounds", description="What the length counts")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: {self._games} in any {self.length} {self.of} in a row"

    def _cells(
        self, schedule: Schedule, team: str, opponents: set[str]
    ) -> tuple[list[int], list[Cell]]:
        """One for each game or round, with the round of each."""
        marks = [
            (entry.round, entry.opponent in opponents and entry.is_on(self.side), entry.played)
            for entry in schedule.sequence[team]
        ]
        if self.of == "games":
            cells = [Cell(hit, hit and played, not played) for _, hit, played in marks]
            return [round for round, _, _ in marks], cells
        hits = Counter(round for round, hit, _ in marks if hit)
        sure = Counter(round for round, hit, played in marks if hit and played)
        rounds = list(schedule.calendar.rounds)
        return rounds, [Cell(hits[r], sure[r], schedule.round_is_open(team, r)) for r in rounds]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        opponents = set(schedule.league.members(self.opponents))
        for team in self.concerns(schedule.league):
            games = schedule.sequence[team]
            line, cells = self._cells(schedule, team, opponents)
            for start in range(len(line) - self.length + 1):
                end = start + self.length
                if (found := tally(cells[start:end], self.min, self.max)).deviation:
                    certain = self.of == "rounds" or schedule.is_settled(team, games[start:end])
                    message = (
                        f"{team} has {found.hits}"
                        f" {schedule.calendar.between(line[start], line[end - 1])},"
                        f" where {self._games} should be"
                    )
                    yield Finding(
                        found.deviation, found.past * certain, message, (team,), line[end - 1]
                    )

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        opponents, last = variables.league.members(self.opponents), variables.calendar.length
        for team in variables.among(self.teams):
            hits = [variables.against(team, opponents, r, self.side) for r in range(last + 1)]
            if self.of == "rounds":
                for end in range(self.length, last + 1):
                    yield Count(
                        hits[end - self.length + 1 : end + 1], self.min, self.max, (team,), end
                    )
                continue
            # Before the team has had enough games, a stretch is not whole and does not count.
            whole = dict(variables.sequences.latest(team, variables.plays[team], self.length))
            for end, stretch in variables.sequences.latest(team, hits, self.length):
                given = variables.circuit.all_of((whole[end][0], whole[end][-1]))
                yield Count(stretch, self.min, self.max, (team,), end, given=given)

    def measures(self, spots: Spots) -> list[Stretches] | list[Tally]:
        teams, against = (
            self.concerns(spots.league),
            frozenset(spots.league.members(self.opponents)),
        )
        if self.of == "games":
            return [Stretches(teams, self.length, self.min, self.max, self.side, against)]
        starts = range(1, spots.calendar.length - self.length + 2)
        spans = [Span(range(start, start + self.length), self.min, self.max) for start in starts]
        return [Tally([GamesOf(team, self.side, against)], spans, ("round",)) for team in teams]
