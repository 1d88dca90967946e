"""When particular games are played."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import TYPE_CHECKING, Literal

from scheduler import words
from scheduler.checker.findings import Finding, tally
from scheduler.formula.count import Count
from scheduler.league.calendar import Period, When
from scheduler.league.fields import Amount
from scheduler.rules.base import (
    MAX,
    MIN,
    MatchRule,
    Problems,
    limit_problems,
    off_date_problems,
    when_words,
)

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class Match(MatchRule):
    """Each listed game is played in one of the rounds."""

    rule: Literal["match"] = "match"

    def sentence(self, league: League) -> str:
        choice = "" if len(league.calendar.select(self.rounds)) == 1 else "at some point"
        return f"{self.titles()} must be played {choice}".rstrip() + when_words(self.rounds)

    def problems(self, league: League) -> Problems:
        yield from super().problems(league)
        if not league.calendar.periods(self.rounds):
            yield from off_date_problems(league, self.rounds)

    def _due(self, league: League) -> list[tuple[str, str]]:
        """A game is not due if one of its teams is out of the league in all of the rounds."""
        rounds = league.calendar.select(self.rounds)
        return [
            match
            for match in self.matches
            if not rounds or any(all(r in league.stay[team] for team in match) for r in rounds)
        ]

    def score(self, diary: Diary) -> Iterator[Finding]:
        periods = diary.periods(self.rounds)
        for match in self._due(diary.league):
            met = tally(
                (diary.match_cell(*match, period, self.side) for period in periods), 1, None
            )
            if met.deviation:
                message = f"{self.title(match)} is not played{when_words(self.rounds)}"
                when = periods[0].when if len(periods) == 1 else None
                yield Finding(1, met.past, message, match, when)

    def counts(self, board: Board) -> Iterator[Count]:
        periods = board.periods(self.rounds)
        for match in board.own(self._due(board.league)):
            games = [lit for period in periods for lit in board.meetings(*match, period, self.side)]
            yield Count(games, 1, None, match)


class NoMatch(MatchRule):
    """None of the listed games is played in the rounds."""

    rule: Literal["no-match"] = "no-match"

    def sentence(self, league: League) -> str:
        return f"{self.titles()} cannot be played{when_words(self.rounds, 'at all')}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        for match, period in product(self.matches, diary.periods(self.rounds)):
            if (cell := diary.match_cell(*match, period, self.side)).hits:
                message = f"{self.title(match)} is played {diary.calendar.at(period.when)}"
                yield Finding(cell.hits, cell.played, message, match, period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for match, period in product(board.own(self.matches), board.periods(self.rounds)):
            yield Count(board.meetings(*match, period, self.side), 0, 0, match, period.when)


class _Counted(MatchRule):
    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: League) -> Problems:
        yield from super().problems(league)
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def ties(self, league: League) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

    def _find(
        self, diary: Diary, periods: Sequence[Period], low: int | None, when: When | None
    ) -> Iterator[Finding]:
        cells = (diary.match_cell(*m, p, self.side) for m, p in product(self.matches, periods))
        found = tally(cells, low, self.max)
        if found.deviation:
            at = f" {diary.calendar.at(when)}" if when else when_words(self.rounds)
            message = (
                f"{words.plural(found.hits, 'listed game')}{at},"
                f" where {words.limits(self.min, self.max)} should be"
            )
            yield Finding(found.deviation, found.past, message, (), when)

    def _games(self, board: Board, periods: Sequence[Period]) -> list[int]:
        return [
            lit
            for match, period in product(self.matches, periods)
            for lit in board.meetings(*match, period, self.side)
        ]


class TopMatches(_Counted):
    """Limits how many of the listed games are in each round."""

    rule: Literal["top-matches"] = "top-matches"

    def sentence(self, league: League) -> str:
        amount = words.limits(self.min, self.max)
        return f"Each round has {amount} of {self.titles()}{when_words(self.rounds)}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        for period in diary.periods(self.rounds):
            yield from self._find(diary, [period], self.min if period.is_round else 0, period.when)

    def counts(self, board: Board) -> Iterator[Count]:
        for period in board.periods(self.rounds):
            low = self.min if period.is_round else 0
            yield Count(self._games(board, [period]), low, self.max, (), period.when)


class MatchCount(_Counted):
    """Limits how many of the listed games are in the rounds, taken together."""

    rule: Literal["match-count"] = "match-count"

    def sentence(self, league: League) -> str:
        amount = words.limits(self.min, self.max)
        return f"In all, {amount} of {self.titles()} are played{when_words(self.rounds)}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        return self._find(diary, diary.periods(self.rounds), self.min, None)

    def counts(self, board: Board) -> Iterator[Count]:
        yield Count(self._games(board, board.periods(self.rounds)), self.min, self.max)
