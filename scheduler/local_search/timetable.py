"""A timetabling problem, as the plain data that the kernel's `TimetableAnnealer` reads.

Matches between pairs of players each need a round, a place in that round and a host. Nothing here
is a formula, so a problem's size is linear in its matches. Everything is named by its index, and
`kernel/timetable/problem.hpp` says what each field means.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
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


class Player(NamedTuple):
    group: int
    offer: int
    borrows: bool = False


class Group(NamedTuple):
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


class Match(NamedTuple):
    pairing: int
    host: int
    """0 for the pairing's first player, and 1 for its second."""
    round: int
    place: int
    stage: int
    replayed_by: int = NONE
    fixed: bool = False


class Design(NamedTuple):
    """The matches, and where they may go."""

    days: Sequence[int]
    rounds_of_places: Sequence[int]
    offers: Sequence[Sequence[int]]
    stages: Sequence[Sequence[int]]
    exclusions: Sequence[Sequence[int]]
    players: Sequence[Player]
    groups: Sequence[Group]
    pairings: Sequence[Pairing]
    matches: Sequence[Match]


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
    """Player, sides, set of opponents and weight."""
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


@dataclass
class Costs:
    """What is asked of the matches. Measures are (player, stretch or spacing, row)."""

    axes: list[Sequence[int]] = field(default_factory=list)
    opponent_sets: list[tuple[Sequence[int], bool]] = field(default_factory=lambda: [((), True)])
    """Players, and whether the set is all but those. The first is everyone."""
    rows: list[Row] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    tallies: list[Tally] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)
    spacings: list[Spacing] = field(default_factory=list)
    stretch_measures: list[tuple[int, int, int]] = field(default_factory=list)
    spacing_measures: list[tuple[int, int, int]] = field(default_factory=list)
