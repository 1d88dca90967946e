"""Simulated annealing for formulas whose backbone is an edge colouring.

Where thousands of small costs pull in all directions, a bound on their sum teaches clause learning
almost nothing, and local search does far better. It moves among colourings, and reads everything
else off the circuit's gates.
"""

from collections.abc import Sequence
from enum import IntEnum
from statistics import fmean
from typing import NamedTuple

from satcore.circuit import Circuit
from satcore.kernel import Annealer, Stop

_STEP_WORK = 5_000_000
_WORK_PER_PROPAGATION = 25
_RISE, _FALL, _STRICTEST = 1.05, 0.98, 6.0


class Climate(NamedTuple):
    """In units of the mean penalty."""

    hot: float
    cold: float
    hard_weight: float
    """The least that a hard row weighs."""
    strict_from: float
    """From this progress on, that weight rises for as long as any row stays broken."""
    step: float
    """What a broken row gains besides, now and then."""
    decay: float
    """How that gain fades once it is mended."""


# Some formulas are best crossed through broken states; others never find their way back from them.
OPTIMISING = (Climate(2.5, 0.25, 3.5, 0.75, 0.7, 0.999), Climate(3, 0.3, 15, 0, 1, 0.999))
SATISFYING = Climate(0.4, 0.2, 1, 1, 0.1, 0.985)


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
        self._strictness = 1.0
        gates = circuit.gates()
        self.annealer = Annealer(circuit.formula.variables, colours, ends, links, gates, rows, seed)

    def step(self, climate: Climate, progress: float, stop: Stop) -> int:
        """A short run, `progress` of the way from hot to cold. Returns its work."""
        unit = self.unit
        temperature = unit * climate.hot * (climate.cold / climate.hot) ** progress
        pressure = (
            unit * climate.hard_weight * self._strictness,
            unit * climate.step,
            climate.decay,
        )
        work = self.annealer.run(_STEP_WORK, temperature, pressure, stop)
        rises = self.annealer.best_score()[0] and progress > climate.strict_from
        self._strictness = min(max(1, self._strictness * (_RISE if rises else _FALL)), _STRICTEST)
        return 1 + work // _WORK_PER_PROPAGATION
