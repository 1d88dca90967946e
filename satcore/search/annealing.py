"""Simulated annealing for formulas whose backbone is an edge colouring.

Where thousands of small costs pull in all directions, a bound on their sum teaches clause learning
almost nothing, and local search does far better. It moves among colourings, and reads everything
else off the circuit's gates. Exchanges between full colourings are few, and soon freeze; with a few
edges left out, the gaps wander and carry the search on until they meet and close.
"""

import math
from collections.abc import Sequence
from enum import IntEnum
from statistics import fmean
from typing import NamedTuple

from satcore.circuit import Circuit
from satcore.kernel import Annealer, Stop

_STEP_WORK = 2_000_000
_WORK_PER_PROPAGATION = 25
_WARMEST, _STRICTEST = 3.0, 2.5
_PATIENCE = 0.03
_UNBROKEN_SHARE = 0.3
_DECAY = 0.999
_LEAST_SCALE = 0.5
"""Hard rows weigh as if it were never colder than this, or a broken one would freeze in."""


class Climate(NamedTuple):
    """How a cooling goes."""

    hot: float
    """The first temperature, in units of the mean penalty."""
    cold: float
    hard_weight: float
    """The least that a hard row weighs, in units of the temperature."""
    step: float
    """What a broken row gains besides, now and then."""
    most_out: float = 0
    """How many edges are left out at first, on average."""
    fewest_out: float = 0
    warming: float = 0
    """How fast the temperature rises above the plan while the edges are never all in."""
    stiffening: float = 10
    """How fast hard rows gain weight while some are broken most of the time."""


# Most formulas are best crossed with edges left out. With colours to spare, it only costs time.
LOOSE = Climate(0.9, 0.25, 4, 0.05, most_out=2, fewest_out=0.5, warming=5)
COOL = LOOSE._replace(hot=0.4, cold=0.2)
WHOLE = Climate(0.9, 0.25, 15, 1)
SATISFYING = Climate(0.35, 0.2, 2, 0.05, most_out=10, fewest_out=1, stiffening=0)


class Turning(IntEnum):
    """How the edges between two nodes may change direction."""

    NEVER = 0
    TOGETHER = 1
    KEEPING_BALANCE = 2


class Link(NamedTuple):
    """The edges between two nodes."""

    first: int
    second: int
    zones: Sequence[int]
    """By colour. An edge stays within its zone, and never has a colour whose zone is negative."""
    lits: Sequence[int]
    """By colour: the link has an edge of it."""
    turning: Turning
    edges: Sequence[tuple[int, int]]
    """Each as its colour, and 0 if it leaves the first node or 1 if the second."""


class Row(NamedTuple):
    """Each unit by which the sum lies outside its limits costs `penalty`; 0 makes the row hard."""

    lits: Sequence[int]
    weights: Sequence[int]
    """Empty if each is 1."""
    low: int
    high: int
    penalty: int


class Annealing:
    def __init__(
        self,
        circuit: Circuit,
        colours: int,
        ends: Sequence[int],
        links: Sequence[Link],
        rows: Sequence[Row],
        seed: int,
    ) -> None:
        """`ends` has three literals by node and colour: an edge leaves; one enters; either."""
        penalties = [row.penalty for row in rows if row.penalty]
        self.unit = fmean(penalties) if penalties else 1.0
        self._progress = self._last_whole = 0.0
        self._warmth = self._strictness = 0.0  # logarithms of factors
        gates = circuit.gates()
        self.annealer = Annealer(circuit.formula.variables, colours, ends, links, gates, rows, seed)

    def step(self, climate: Climate, progress: float, stop: Stop) -> int:
        """A short run, `progress` of the way from hot to cold. Returns its work."""
        heat = self.unit * _between(climate.hot, climate.cold, progress) * math.exp(self._warmth)
        scale = max(heat, self.unit * _LEAST_SCALE) * math.exp(self._strictness)
        out = _between(climate.most_out, climate.fewest_out, progress)
        pressure = (scale * climate.hard_weight, scale * climate.step, _DECAY)
        work = self.annealer.run(_STEP_WORK, heat, out, pressure, stop)
        self._adapt(climate, progress)
        return 1 + work // _WORK_PER_PROPAGATION

    def is_whole(self) -> bool:
        """Whether every edge has a colour in the best state of the last step."""
        return all(colour >= 0 for colour, _ in self.annealer.best())

    def _adapt(self, climate: Climate, progress: float) -> None:
        """Only valid states count, so a tight formula is kept just warm enough to reach some."""
        passed, self._progress = max(0, progress - self._progress), progress
        whole, unbroken = self.annealer.soundness()
        if whole:
            self._last_whole = progress
        warmer = climate.warming * (1 if progress - self._last_whole > _PATIENCE else -2)
        stricter = climate.stiffening * (1 if unbroken < _UNBROKEN_SHARE else -1)
        self._warmth = min(max(0, self._warmth + warmer * passed), _WARMEST)
        self._strictness = min(max(0, self._strictness + stricter * passed), _STRICTEST)


def _between(first: float, last: float, progress: float) -> float:
    return first and first * math.pow(last / first, progress)
