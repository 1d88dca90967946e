"""A timetabling problem, as the plain data that the kernel's `TimetableAnnealer` reads.

Games between pairs of teams each need a round, a place in that round and a host. Nothing here
is a formula, so a problem's size is linear in its games. Everything is named by its index, and
`kernel/timetable/problem.hpp` says what each field means.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from statistics import fmean
from typing import NamedTuple

NONE = -1
NO_LIMIT = 2**29
HOSTING, VISITING = 1, 2
"""The bits of `sides`."""


class Hosting(IntEnum):
    LISTED = 0
    ALTERNATING = 1
    BALANCED = 2


class Tier(IntEnum):
    HARD = 0
    COST = 1
    FAULT = 2
    """Unfairness that can usually be avoided altogether."""
    BLEMISH = 3
    """Unfairness of which there is always some."""
    CONDITION = 4
    """No part of the score. While such a row deviates, it adds one to its account."""
    PART = 5
    """No part of the score. It adds its weighted deviation to its account."""


class Team(NamedTuple):
    division: int
    offer: int
    borrows: bool = False


class Division(NamedTuple):
    replay: Sequence[int]
    replays_in_any_order: bool = False
    symmetric: bool = False


class Pairing(NamedTuple):
    first: int
    second: int
    hosting: Hosting
    optional_stage: int = NONE
    least: int = 0
    most: int = 0


class Game(NamedTuple):
    pairing: int
    host: int
    """0 for the pairing's first team, and 1 for its second."""
    round: int
    place: int
    stage: int
    replayed_by: int = NONE
    fixed: bool = False


class Design(NamedTuple):
    """The games, and where they may go."""

    days: Sequence[int]
    rounds_of_places: Sequence[int]
    offers: Sequence[Sequence[int]]
    stages: Sequence[Sequence[int]]
    exclusions: Sequence[Sequence[int]]
    teams: Sequence[Team]
    divisions: Sequence[Division]
    pairings: Sequence[Pairing]
    games: Sequence[Game]


class Penalty(NamedTuple):
    tier: Tier
    weight: int = 1
    account: int = NONE


class Row(NamedTuple):
    low: int
    high: int
    penalty: Penalty


class Layout(NamedTuple):
    axis: int
    spans: Sequence[tuple[Sequence[int], int, int, int]]
    """Values on the axis, the lower and upper limit, and what to add to the account's number."""


class Tally(NamedTuple):
    layout: int
    terms: Sequence[tuple[int, int, int, int]]
    """Team, sides, set of opponents and weight."""
    penalty: Penalty


class Stretch(NamedTuple):
    sides: int
    opponents: int
    axis: int
    values: Sequence[int]
    length: int
    low: int
    high: int
    last_rounds: Sequence[int]


class Spacing(NamedTuple):
    opponents: int
    positions: Sequence[int]
    prices: Sequence[int]
    from_both_ends: bool
    same_host: bool = False


class Window(NamedTuple):
    team: int
    length: int
    most: int
    row: int


class TravelMap(NamedTuple):
    distances: Sequence[Sequence[int]]
    grounds: Sequence[int]
    home_sites: Sequence[int]
    places: Sequence[int]
    reach: Sequence[int]


class TourLimit(NamedTuple):
    teams: Sequence[int]
    spread: bool
    row: int


class CarryOver(NamedTuple):
    weights: Sequence[int]
    counted: Sequence[int]
    row: int


@dataclass
class Costs:
    """What is asked of the games. Measures are (team, stretch or spacing, row)."""

    axes: list[Sequence[int]] = field(default_factory=list)
    opponent_sets: list[tuple[Sequence[int], bool]] = field(default_factory=lambda: [((), True)])
    """Teams, and whether the set is all but those. The first is everyone."""
    rows: list[Row] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    tallies: list[Tally] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)
    spacings: list[Spacing] = field(default_factory=list)
    stretch_measures: list[tuple[int, int, int]] = field(default_factory=list)
    spacing_measures: list[tuple[int, int, int]] = field(default_factory=list)
    windows: list[Window] = field(default_factory=list)
    tour_limits: list[TourLimit] = field(default_factory=list)
    carry_overs: list[CarryOver] = field(default_factory=list)
    map: TravelMap | None = None
    """Needed where there are tour limits."""

    @property
    def journeys(self) -> list[float]:
        """What an ordinary journey costs, under each wish on tours."""
        length = fmean(map(fmean, self.map.distances)) if self.map else 0
        return [price for limit in self.tour_limits if (price := length * self._weight(limit.row))]

    @property
    def repetitions(self) -> list[float]:
        """What it costs for one carry-over to come up twice and another never, under each wish."""
        prices = (2 * self._weight(each.row) * fmean(each.weights) for each in self.carry_overs)
        return list(filter(None, prices))

    def _weight(self, row: int) -> int:
        penalty = self.rows[row].penalty
        return penalty.weight if penalty.tier == Tier.COST else 0
