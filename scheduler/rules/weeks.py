"""How a team's games are spread over the calendar: by week, and between rematches."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Rematches
from scheduler.rules.base import (
    MAX,
    MIN,
    Problems,
    Room,
    Rule,
    Sight,
    TeamRule,
    limit_problems,
    undated_problems,
)
from scheduler.rules.quotas import Miss, Quota, QuotaRule, each_team


class PerWeek(QuotaRule, TeamRule):
    """Limits a team's games in each week, from Monday to Sunday."""

    rule: Literal["per-week"] = "per-week"
    min: Amount | None = MIN
    max: Amount | None = MAX

    @property
    def sight(self) -> Sight:
        return Sight(6)

    @property
    def room(self) -> Room:
        return Room(fewest_a_week=self.min or 0, most_a_week=self.max)

    @property
    def prohibition(self) -> Rule | None:
        return None if self.max is None else self.model_copy(update={"min": None})

    def sentence(self, league: Competition) -> str:
        noun = "game" if (self.min if self.max is None else self.max) == 1 else "games"
        return f"{self.who}: {words.limits(self.min, self.max)} {noun} a week"

    def problems(self, league: Competition) -> Problems:
        yield from limit_problems(self.min, self.max)
        yield from undated_problems(league, "rule")

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return each_team(self.concerns(league), "any", "week", self.min, self.max)

    def complaint(self, miss: Miss) -> str:
        games, due = words.plural(miss.hits, "game"), words.limits(miss.low, self.max)
        return f"{miss.quota.about[0]} has {games}{miss.at}, and should have {due}"


class RematchGap(TeamRule):
    """Days between one meeting of two teams and their next."""

    rule: Literal["rematch-gap"] = "rematch-gap"
    only_forbids = True
    days: Amount = Field(le=366, description="From one meeting to the next, at least")

    @property
    def sight(self) -> Sight:
        return Sight(self.days, takes_two=True)

    def sentence(self, league: Competition) -> str:
        whose = "Two teams" if self.teams is None else f"Two of {self.who}"
        return f"{whose} meet again only after {words.plural(self.days, 'day')} or more"

    def problems(self, league: Competition) -> Problems:
        return undated_problems(league, "days")

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = set(self.concerns(schedule.league))
        for pair, met in schedule.meetings.items():
            if pair[0] > pair[1] or not teams.issuperset(pair):
                continue
            dates = sorted((e.sitting.date, not e.played) for e in met if e.sitting.date)
            for (first, first_open), (second, second_open) in pairwise(dates):
                if (second - first).days < self.days:
                    message = (
                        f"{words.listing(pair)} meet on {words.day(first)}"
                        f" and again on {words.day(second)}"
                    )
                    yield Finding(1, not (first_open or second_open), message, pair, second)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Rematches(scope.among(self.teams), self.days, "days")
