"""Home and away games in a row."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from scheduler import words
from scheduler.checker.findings import Cell, Finding, tally
from scheduler.formula.count import Count
from scheduler.league.break_bounds import fewest_breaks
from scheduler.league.fields import Amount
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

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class MaxRun(TeamRule):
    """Limits home games in a row, and away games in a row."""

    rule: Literal["max-run"] = "max-run"
    max: Amount = Field(ge=1, description="The longest run allowed")

    def sentence(self, league: League) -> str:
        return f"{self.who}: at most {words.plural(self.max, 'game')} in a row at home, or away"

    def floor(self, league: League) -> tuple[int, str]:
        if self.max > 1:
            return 0, ""
        return fewest_breaks(league, self.concerns(league), None)

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team in self.concerns(diary.league):
            games = diary.sequence[team]
            for start in range(len(games) - self.max):
                run = games[start : start + self.max + 1]
                if len({entry.at_home for entry in run}) == 1:
                    where = "at home" if run[0].at_home else "away"
                    message = (
                        f"{team} plays {len(run)} in a row {where},"
                        f" in rounds {run[0].round} to {run[-1].round}"
                    )
                    yield Finding(1, diary.is_settled(team, run), message, (team,), run[-1].round)

    def counts(self, board: Board) -> Iterator[Count]:
        for team in board.among(self.teams):
            for side in (board.home[team], board.away[team]):
                for round, run in board.sequences.latest(team, side, self.max + 1):
                    yield Count(run, 0, self.max, (team,), round)


class _BreakRule(TeamRoundRule):
    min: Amount | None = MIN
    max: Amount | None = MAX
    side: Side = Field("any", description="Count home breaks, away breaks or any")

    def problems(self, league: League) -> Problems:
        return limit_problems(self.min, self.max)

    @property
    def _allowed(self) -> str:
        return f"{words.limits(self.min, self.max)} {side_words(self.side, 'breaks')}"

    def _cells(self, diary: Diary, team: str) -> Iterator[Cell]:
        found = Counter(
            second.round
            for first, second in pairwise(diary.sequence[team])
            if first.at_home == second.at_home and second.is_on(self.side)
        )
        fixed = {
            second.round
            for first, second in pairwise(diary.sequence[team])
            if second.played and diary.is_settled(team, (first, second))
        }
        taken = {entry.round for entry in diary.sequence[team][1:]}
        for round in diary.calendar.select(self.rounds):
            is_open = round not in fixed and (round in taken or diary.round_is_open(team, round))
            yield Cell(found[round], found[round] * (round in fixed), is_open or round == 1)

    def lits(self, board: Board, team: str) -> list[int]:
        breaks = board.sequences.breaks(team, self.side)
        return [breaks[round] for round in board.calendar.select(self.rounds)]

    def _only_round(self, league: League) -> int | None:
        rounds = league.calendar.select(self.rounds)
        return rounds[0] if len(rounds) == 1 else None


class Breaks(_BreakRule):
    """Limits each team's breaks: second home games, or second away games, in a row."""

    rule: Literal["breaks"] = "breaks"

    def sentence(self, league: League) -> str:
        return f"{self.who}: {self._allowed} each{when_words(self.rounds)}"

    def floor(self, league: League) -> tuple[int, str]:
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

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team in self.concerns(diary.league):
            if (found := tally(self._cells(diary, team), self.min, self.max)).deviation:
                message = (
                    f"{team} has {words.plural(found.hits, side_words(self.side, 'break'))}"
                    f"{when_words(self.rounds)}, where {self._allowed} are allowed"
                )
                when = self._only_round(diary.league)
                yield Finding(found.deviation, found.past, message, (team,), when)

    def counts(self, board: Board) -> Iterator[Count]:
        for team in board.among(self.teams):
            yield Count(self.lits(board, team), self.min, self.max, (team,))


class TotalBreaks(_BreakRule):
    """Limits the breaks of all the teams together."""

    rule: Literal["total-breaks"] = "total-breaks"

    def sentence(self, league: League) -> str:
        who = "All teams" if self.teams is None else self.who
        return f"{who}: {self._allowed} in all{when_words(self.rounds)}"

    def ties(self, league: League) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

    def floor(self, league: League) -> tuple[int, str]:
        if self.max is None or self.side != "any":
            return 0, ""
        breaks, reason = fewest_breaks(league, self.concerns(league), self.rounds)
        return breaks - self.max, reason

    def score(self, diary: Diary) -> Iterator[Finding]:
        cells = (cell for team in self.concerns(diary.league) for cell in self._cells(diary, team))
        if (found := tally(cells, self.min, self.max)).deviation:
            message = (
                f"{words.plural(found.hits, side_words(self.side, 'break'))} in all"
                f"{when_words(self.rounds)}, where {self._allowed} are allowed"
            )
            yield Finding(found.deviation, found.past, message, (), self._only_round(diary.league))

    def counts(self, board: Board) -> Iterator[Count]:
        lits = [lit for team in board.among(self.teams) for lit in self.lits(board, team)]
        yield Count(lits, self.min, self.max)
