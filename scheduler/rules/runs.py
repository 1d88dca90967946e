"""Home and away games in a row."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.break_bounds import fewest_breaks
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import BreakCount, Stretches
from scheduler.rules.base import (
    MAX,
    MIN,
    Problems,
    Side,
    TeamRoundRule,
    TeamRule,
    limit_problems,
    side_words,
    when_words,
)


class MaxRun(TeamRule):
    """Limits home games in a row, and away games in a row."""

    rule: Literal["max-run"] = "max-run"
    max: Amount = Field(ge=1, description="The longest run allowed")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: at most {words.plural(self.max, 'game')} in a row at home, or away"

    def floor(self, league: Competition) -> tuple[int, str]:
        if self.max > 1:
            return 0, ""
        return fewest_breaks(league, self.concerns(league), None)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            games = schedule.in_order(team)
            for start in range(len(games) - self.max):
                run = games[start : start + self.max + 1]
                if len({entry.at_home for entry in run}) == 1:
                    where = "at home" if run[0].at_home else "away"
                    message = f"{team} plays {len(run)} in a row {where}, {schedule.between(run)}"
                    yield Finding(1, schedule.is_past(team, run), message, (team,), run[-1].round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Stretches(scope.among(self.teams), self.max + 1, 1, self.max, "home")


class _BreakRule(TeamRoundRule):
    side: Side = Field("any", description="Count home breaks, away breaks or any")

    def _cells(self, schedule: Schedule, team: str) -> Iterator[Cell]:
        games = schedule.in_order(team)
        found = Counter(
            second.round
            for first, second in pairwise(games)
            if first.at_home == second.at_home and second.is_on(self.side)
        )
        fixed = {
            second.round
            for first, second in pairwise(games)
            if second.played and schedule.is_past(team, (first, second))
        }
        taken = {entry.round for entry in games[1:]}
        for round in schedule.calendar.select(self.rounds):
            is_open = round not in fixed and (round in taken or schedule.round_is_open(team, round))
            yield Cell(found[round], found[round] * (round in fixed), is_open or round == 1)


class _BreakLimit(_BreakRule):
    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: Competition) -> Problems:
        return limit_problems(self.min, self.max)

    @property
    def _allowed(self) -> str:
        return f"{words.limits(self.min, self.max)} {side_words(self.side, 'breaks')}"

    def _only_round(self, league: Competition) -> int | None:
        rounds = league.calendar.select(self.rounds)
        return rounds[0] if len(rounds) == 1 else None


class Breaks(_BreakLimit):
    """Limits each team's breaks: second home games, or second away games, in a row."""

    rule: Literal["breaks"] = "breaks"

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: {self._allowed} each{when_words(self.rounds)}"

    def floor(self, league: Competition) -> tuple[int, str]:
        teams = self.concerns(league)
        if self.max is None or self.side != "any":
            return 0, ""
        if self.max == 0:
            return fewest_breaks(league, teams, self.rounds)
        return max(
            (breaks - self.max * sum(t in teams for t in division.teams), reason)
            for division in league.divisions
            for breaks, reason in [
                fewest_breaks(league, set(teams) & set(division.teams), self.rounds)
            ]
        )

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            if (found := tally(self._cells(schedule, team), self.min, self.max)).deviation:
                message = (
                    f"{team} has {words.plural(found.hits, side_words(self.side, 'break'))}"
                    f"{when_words(self.rounds)}, where {self._allowed} are allowed"
                )
                when = self._only_round(schedule.league)
                yield Finding(found.deviation, found.past, message, (team,), when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        rounds = scope.calendar.select(self.rounds)
        yield BreakCount(
            [[team] for team in scope.among(self.teams)], self.side, rounds, self.min, self.max
        )


class TotalBreaks(_BreakLimit):
    """Limits the breaks of all the teams together."""

    rule: Literal["total-breaks"] = "total-breaks"
    links_its_teams = True

    def sentence(self, league: Competition) -> str:
        who = "All teams" if self.teams is None else self.who
        return f"{who}: {self._allowed} in all{when_words(self.rounds)}"

    def floor(self, league: Competition) -> tuple[int, str]:
        if self.max is None or self.side != "any":
            return 0, ""
        breaks, reason = fewest_breaks(league, self.concerns(league), self.rounds)
        return breaks - self.max, reason

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        cells = (
            cell for team in self.concerns(schedule.league) for cell in self._cells(schedule, team)
        )
        if (found := tally(cells, self.min, self.max)).deviation:
            message = (
                f"{words.plural(found.hits, side_words(self.side, 'break'))} in all"
                f"{when_words(self.rounds)}, where {self._allowed} are allowed"
            )
            yield Finding(
                found.deviation, found.past, message, (), self._only_round(schedule.league)
            )

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        rounds = scope.calendar.select(self.rounds)
        yield BreakCount([scope.among(self.teams)], self.side, rounds, self.min, self.max)


class FairBreaks(_BreakRule):
    """Any two teams have about as many breaks as each other."""

    rule: Literal["fair-breaks"] = "fair-breaks"
    links_its_teams = True
    max: Amount = Field(description="The largest difference allowed")

    def sentence(self, league: Competition) -> str:
        breaks = side_words(self.side, "breaks")
        return (
            f"{self.who}: any two differ by at most {self.max} in {breaks}{when_words(self.rounds)}"
        )

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        breaks, least, most = {}, {}, {}
        for team in self.concerns(schedule.league):
            cells = list(self._cells(schedule, team))
            breaks[team] = sum(cell.hits for cell in cells)
            least[team] = sum(cell.played for cell in cells)
            most[team] = least[team] + sum(cell.is_open for cell in cells)
        for pair in combinations(breaks, 2):
            fewer, more = sorted(pair, key=breaks.__getitem__)
            if (excess := breaks[more] - breaks[fewer] - self.max) > 0:
                message = (
                    f"{more} has {words.plural(breaks[more], side_words(self.side, 'break'))}"
                    f"{when_words(self.rounds)}, and {fewer} has {breaks[fewer]}"
                )
                yield Finding(excess, max(0, least[more] - most[fewer] - self.max), message, pair)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        rounds = scope.calendar.select(self.rounds)
        for team, rival in combinations(scope.among(self.teams), 2):
            yield BreakCount([[team]], self.side, rounds, -self.max, self.max, [rival])
