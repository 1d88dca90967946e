"""Sharing disappointment out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from scheduler.checker.findings import Finding
from scheduler.formula.count import Count
from scheduler.league.fields import Amount
from scheduler.rules.base import (
    Problems,
    TeamRule,
)

if TYPE_CHECKING:
    from scheduler.checker.diary import Diary
    from scheduler.formula.board import Board
    from scheduler.league.model import League


class WishBudget(TeamRule):
    """Limits what each team's own unmet wishes may cost."""

    rule: Literal["wish-budget"] = "wish-budget"
    reads_wishes = True
    max: Amount = Field(description="The most that one team's unmet wishes may cost")

    def sentence(self, league: League) -> str:
        return f"{self.who}: its own unmet wishes cost at most {self.max}"

    def problems(self, league: League) -> Problems:
        if self.weight is not None:
            yield "weight", "a wish-budget is always hard; remove its weight"

    def ties(self, league: League) -> Iterable[Sequence[str]]:
        teams = set(self.concerns(league))
        wishes = (rule for _, rule in league.active_rules() if rule.weight)
        return [
            (rule.by, *rule.concerns(league)) for rule in wishes if rule.by and rule.by in teams
        ]

    def score(self, diary: Diary) -> Iterator[Finding]:
        for team in self.concerns(diary.league):
            if (excess := diary.spent[team] - self.max) > 0:
                message = f"the unmet wishes of {team} cost {diary.spent[team]}, over {self.max}"
                past = max(0, diary.spent_for_certain[team] - self.max)
                yield Finding(excess, past, message, (team,))

    def counts(self, board: Board) -> Iterator[Count]:
        for team in board.among(self.teams):
            if spent := board.spent[team]:
                weights, lits = zip(*spent, strict=True)
                yield Count(lits, 0, self.max, (team,), weights=weights)
