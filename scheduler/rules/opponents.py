"""The order in which a team meets its opponents."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from scheduler import limits, words
from scheduler.checker.findings import Finding
from scheduler.formula.count import Count
from scheduler.league.fields import Amount, Moment, Names
from scheduler.rules.base import (
    Problems,
    TeamRoundRule,
    TeamRule,
    when_words,
)

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class MinGap(TeamRule):
    """Keeps a pair's meetings apart."""

    rule: Literal["min-gap"] = "min-gap"
    min: Amount = Field(le=limits.ROUNDS, description="Rounds from one meeting to the next")

    def sentence(self, league: League) -> str:
        return f"{self.who}: at least {words.plural(self.min, 'round')} until a pair meets again"

    def score(self, diary: Diary) -> Iterator[Finding]:
        teams = set(self.concerns(diary.league))
        for (team, other), met in list(diary.meetings.items()):
            for first, second in pairwise(met) if team < other and {team, other} <= teams else ():
                if (short := self.min - (second.round - first.round)) > 0 and first.round:
                    message = f"{team} and {other} meet in rounds {first.round} and {second.round}"
                    past = short * (first.played and second.played)
                    yield Finding(short, past, message, (team, other), second.round)

    def counts(self, board: Board) -> Iterator[Count]:
        # Two meetings that are d rounds too close share exactly d windows of `min` rounds.
        teams, length = set(board.among(self.teams)), board.calendar.length
        for pair, pairing in board.pairings.items():
            if pairing.most < 2 or not teams.issuperset(pair):
                continue
            lits = board.meet[pair]
            for start in range(2 - self.min, length):
                first, last = max(1, start), min(length, start + self.min - 1)
                if pairing.may_repeat_within(first, last):
                    yield Count(lits[first : last + 1], 0, 1, pair, most=pairing.most)


class StrongOpponents(TeamRoundRule):
    """Never two of the given opponents in consecutive rounds."""

    rule: Literal["strong-opponents"] = "strong-opponents"
    opponents: Names = Field(description="The strong teams")

    def sentence(self, league: League) -> str:
        strong = words.listing(self.opponents, "or")
        return f"{self.who} cannot meet {strong} two rounds running{when_words(self.rounds)}"

    def score(self, diary: Diary) -> Iterator[Finding]:
        strong, rounds = diary.league.members(self.opponents), diary.calendar.select(self.rounds)
        for team in self.concerns(diary.league):
            for first, second in pairwise(diary.sequence[team]):
                running = second.round == first.round + 1 and second.round in rounds
                if running and first.opponent in strong and second.opponent in strong:
                    message = (
                        f"{team} meets {first.opponent} and {second.opponent}"
                        f" in rounds {first.round} and {second.round}"
                    )
                    yield Finding(1, first.played and second.played, message, (team,), second.round)

    def counts(self, board: Board) -> Iterator[Count]:
        strong = board.league.members(self.opponents)
        for team, round in product(board.among(self.teams), board.calendar.select(self.rounds)):
            both = [board.against(team, strong, r) for r in (round - 1, round)]
            yield Count(both, 0, 1, (team,), round)


class SameOpponents(TeamRule):
    """Pairs of rounds that hold the same games."""

    rule: Literal["same-opponents"] = "same-opponents"
    round_pairs: tuple[tuple[Moment, Moment], ...] = Field(description="Such as [[1, 8], [2, 9]]")

    def sentence(self, league: League) -> str:
        pairs = words.listing(
            (f"{first} and {second}" for first, second in self.round_pairs), "and in"
        )
        return f"{self.who}: the same opponents in rounds {pairs}"

    def problems(self, league: League) -> Problems:
        for when in (when for pair in self.round_pairs for when in pair):
            rounds = league.calendar.rounds
            if not (when in rounds if isinstance(when, int) else league.calendar.rounds_on(when)):
                yield "round_pairs", f"{when} is not a round of the season; name one that is"

    def _rounds(self, league: League) -> list[list[int]]:
        return [list(map(league.calendar.first_round_from, pair)) for pair in self.round_pairs]

    def score(self, diary: Diary) -> Iterator[Finding]:
        for pair in combinations(self.concerns(diary.league), 2):
            met = {entry.round: entry.played for entry in diary.meetings.get(pair, ())}
            for first, second in self._rounds(diary.league):
                if (first in met) != (second in met):
                    there, gone = (first, second) if first in met else (second, first)
                    past = met[there] and not all(diary.round_is_open(t, gone) for t in pair)
                    message = f"{pair[0]} and {pair[1]} meet in round {there}, but not in {gone}"
                    yield Finding(1, past, message, pair, there)

    def counts(self, board: Board) -> Iterator[Count]:
        for pair in combinations(board.among(self.teams), 2):
            for first, second in self._rounds(board.league) if pair in board.meet else ():
                yield Count([board.meet[pair][first], -board.meet[pair][second]], 1, 1, pair, first)
