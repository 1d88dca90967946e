"""Sharing disappointment out."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.kinds import Budget, Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import Problems, TeamRule


class WishBudget(TeamRule):
    """Limits what each team's own unmet wishes may cost."""

    rule: Literal["wish-budget"] = "wish-budget"
    reads_wishes = True
    max: Amount = Field(description="The most that one team's unmet wishes may cost")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: its own unmet wishes cost at most {self.max}"

    def problems(self, league: Competition) -> Problems:
        if self.weight is not None:
            yield "weight", "a wish-budget is always hard; remove its weight"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            if (excess := schedule.spent[team] - self.max) > 0:
                message = f"the unmet wishes of {team} cost {schedule.spent[team]}, over {self.max}"
                past = max(0, schedule.spent_for_certain[team] - self.max)
                yield Finding(excess, past, message, (team,))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for team in scope.among(self.teams):
            yield Budget(team, self.max)
