"""Costs that the annealer evaluates along each team's games in order, with no literals.

As rows they would need one literal for every team, round and two opponents running.
"""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from satcore.kernel import Stop
from scheduler.kernel import StarterSearch
from scheduler.local_search import timetable

_STEPS_OF_A_DIVE = 200_000
"""A search for starters begins afresh after so many, since early pairs are seldom undone."""

Steps = Sequence[Sequence[tuple[int, bool]]]
"""By team and step: the round that is played then, and whether with its hosts reversed."""


class TourLimit(NamedTuple):
    """On the sum of the teams' tours or, with `spread`, on the longest less the shortest."""

    teams: Sequence[int]
    spread: bool
    most: int
    penalty: int
    """For each unit above; 0 makes the limit hard."""


class Tours(NamedTuple):
    """Each team goes from its base to the site of each game in turn, and back."""

    bases: Sequence[int]
    sites: Sequence[int]
    """By team, then opponent: where it goes as the visitor, and as the host."""
    distances: Sequence[Sequence[int]]
    reach: Sequence[int]
    """By step: the last that may follow it with no return to base."""
    limits: Sequence[TourLimit]

    @property
    def unit(self) -> float:
        """What an ordinary journey costs."""
        penalty = max(limit.penalty for limit in self.limits)
        return penalty * fmean(distance for row in self.distances for distance in row)

    def add_to(self, costs: timetable.Costs) -> None:
        teams = len(self.bases)
        grounds = [self.sites[2 * ((t + 1) % teams * teams + t)] for t in range(teams)]
        costs.map = timetable.TravelMap(self.distances, grounds, grounds, (), self.reach)
        for group, spread, most, penalty in self.limits:
            costs.tour_limits.append(timetable.TourLimit(group, spread, _row(costs, most, penalty)))


class CarryOver(NamedTuple):
    """The weighted sum of squares of how often teams meet one opponent and then another."""

    weights: Sequence[int]
    """By the first opponent, then the second."""
    counted: Sequence[int]
    """By team: 1 if its games are read."""
    most: int
    penalty: int

    @property
    def unit(self) -> float:
        """What it costs for one such pair to come up twice, and another not at all."""
        return 2 * self.penalty * fmean(self.weights)

    def add_to(self, costs: timetable.Costs) -> None:
        row = _row(costs, self.most, self.penalty)
        costs.carry_overs.append(timetable.CarryOver(self.weights, self.counted, row))


def _row(costs: timetable.Costs, most: int, penalty: int) -> int:
    tier = timetable.Tier.COST if penalty else timetable.Tier.HARD
    costs.rows.append(timetable.Row(0, most, timetable.Penalty(tier, penalty or 1)))
    return len(costs.rows) - 1


SequenceCost = Tours | CarryOver


def starter(order: int, steps: int, seed: int, stop: Stop) -> list[int]:
    """One round for `order` + 1 teams, as each one's opponent, that spreads carry-over evenly.

    Adding 1 to every team but the last, modulo `order`, gives the next round.
    """
    if order > 1 and order & (order + 1) == 0:
        return _field_starter(order)
    search = StarterSearch(order, seed)
    for done in range(0, steps, _STEPS_OF_A_DIVE):
        if stop.is_set() or not search.dive(min(steps - done, _STEPS_OF_A_DIVE)):
            break
    return search.best()


def _field_starter(order: int) -> list[int]:
    """Russell's, which is perfectly even: in a field of 2^k elements, x meets x + 1."""
    for polynomial in range(order + 2, 2 * order + 2, 2):
        powers = [1]
        while len(powers) < order:
            doubled = 2 * powers[-1]
            powers.append(doubled ^ polynomial if doubled > order else doubled)
        if len(set(powers)) == order:
            break
    return [order, *(powers.index(power ^ 1) for power in powers[1:])]
