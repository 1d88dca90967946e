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
from scheduler.constraints.counting import (
    BY_ROUND,
    GamesOf,
    Span,
    Tally,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import (
    Stretches,
)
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

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        opponents, periods = scope.league.members(self.opponents), scope.periods(self.rounds)
        for teams, others, during, low in self._scopes(scope.among(self.teams), opponents, periods):
            games, against = [], frozenset(others)
            for team in teams:
                # A game that both of its teams would count is left to the earlier in the alphabet.
                both_ways = self.side == "any" and team in against
                counted = [other for other in teams if other < team] if both_ways else ()
                games.append(GamesOf(team, self.side, against, counted))
            span = Span(during, low, self.max, during[0].when if len(during) == 1 else None)
            yield Tally(games, [span], teams=tuple(teams) if len(teams) == 1 else ())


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

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams, against = scope.among(self.teams), scope.members(self.opponents)
        if self.of == "games":
            yield Stretches(teams, self.length, self.min, self.max, self.side, against)
            return
        spans = [
            Span(range(end - self.length + 1, end + 1), self.min, self.max, end)
            for end in range(self.length, scope.calendar.length + 1)
        ]
        for team in teams:
            yield Tally([GamesOf(team, self.side, against)], spans, BY_ROUND, (team,))
