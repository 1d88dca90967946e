"""Carry-over: one team gives it to another when a third meets the two of them running."""

import heapq
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from itertools import pairwise
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.break_bounds import is_plain
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amounts, Matches, Names, Total
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Successions
from scheduler.rules.base import Problems, TeamRule

Pair = tuple[str, str]


class CarryOver(TeamRule):
    """No team keeps meeting the opponents that one other team has just left."""

    is_a_quantity = True
    limited = "carry-over"

    rule: Literal["carry-over"] = "carry-over"
    links_its_teams = True
    opponents: Names | None = Field(None, description="Count only what these, the strong, leave")
    max: Total | None = Field(
        None, description="The carry-over value that is allowed; by default that of an even spread"
    )
    matches: Matches = Field((), description="Pairs that do not weigh 1: who leaves, who follows")
    weights: Amounts = Field((), description="One for each of those pairs")

    def sentence(self, league: Competition) -> str:
        whose = "" if self.opponents is None else f" from {words.listing(self.opponents)}"
        if self.max:
            return f"{self.who}: a carry-over value{whose} of at most {self.max:,}"
        return f"{self.who}: carry-over{whose} spread evenly"

    def problems(self, league: Competition) -> Problems:
        if len(self.weights) != len(self.matches):
            yield "weights", f"give one for each of the {words.plural(len(self.matches), 'pair')}"

    @cached_property
    def _listed(self) -> Mapping[Pair, int]:
        return dict(zip(self.matches, self.weights, strict=False))

    def weight_of(self, league: Competition, giver: str, receiver: str) -> int:
        if self.opponents is not None and giver not in league.members(self.opponents):
            return 0
        return self._listed.get((giver, receiver), 1)

    def allowed(self, league: Competition) -> int:
        return self._evenest(league) if self.max is None else self.max

    def _evenest(self, league: Competition) -> int:
        """The value if each team of a whole round robin could give its effects to whom it liked."""
        teams, value = set(self.concerns(league)), 0
        for division in league.divisions:
            if not is_plain(league, division) or league.crossovers:
                continue
            may_repeat = division.leg_count > 1 or len(division.teams) == 2
            for giver in division.teams:
                receivers = [team for team in division.teams if may_repeat or team != giver]
                # Each as what one more effect would add, and its weight.
                dearer = sorted((w := self.weight_of(league, giver, r), w) for r in receivers)
                for _ in range(
                    division.leg_count * len(teams.intersection(division.teams) - {giver})
                ):
                    rise, weight = dearer[0]
                    heapq.heapreplace(dearer, (rise + 2 * weight, weight))
                    value += rise
        return value

    def floor(self, league: Competition) -> tuple[int, str]:
        evenest = self._evenest(league)
        return evenest - self.allowed(league), f"Even a perfect spread has the value {evenest:,}."

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league = schedule.league
        effects, certain = Counter[Pair](), Counter[Pair]()
        for team in self.concerns(league):
            games = schedule.sequence[team]
            for first, second in pairwise(games):
                effects[first.opponent, second.opponent] += 1
                certain[first.opponent, second.opponent] += schedule.is_settled(
                    team, (first, second)
                )
            if games:
                effects[games[-1].opponent, games[0].opponent] += 1
                over = not any(schedule.round_is_open(team, r) for r in league.calendar.rounds)
                certain[games[-1].opponent, games[0].opponent] += over
        weights = {pair: self.weight_of(league, *pair) for pair in effects}
        value, past = (sum(weights[p] * own[p] ** 2 for p in effects) for own in (effects, certain))
        if value > (allowed := self.allowed(league)):
            giver, receiver = max(effects, key=lambda pair: weights[pair] * effects[pair] ** 2)
            message = (
                f"the carry-over value is {value:,}; {receiver} meets the team that"
                f" {giver} has just left {words.times(effects[giver, receiver])}"
            )
            yield Finding(value - allowed, max(0, past - allowed), message)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        weight = partial(self.weight_of, scope.league)
        yield Successions(scope.among(self.teams), weight, self.allowed(scope.league))
