"""Simulated annealing for formulas whose backbone is a round-robin tournament.

That is a combinatorial design: matches between pairs of players, each with a round and a host, and
no player twice in a round.

Where thousands of small costs pull in all directions, a bound on their sum teaches clause learning
almost nothing, and local search does far better. It moves among tournaments, and reads everything
else off the circuit's gates. Exchanges between complete tournaments are few, and soon freeze; with
a few matches left out, the gaps wander and carry the search on until they meet and close.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from statistics import fmean, median
from typing import NamedTuple

from satcore.circuit import Circuit
from satcore.kernel import Annealer, Stop
from satcore.search.tours import SequenceCost, Steps


class MoveMix(NamedTuple):
    """The shares of the moves between complete tournaments."""

    reversals: int = 100
    """Two players change hosts."""
    round_swaps: int = 1
    """Two whole rounds change places. Like the next whole swap, it is dear to price."""
    round_chains: int = 499
    """They do so along one cycle of matches."""
    player_swaps: int = 1
    """Two players trade all their matches."""
    player_chains: int = 399
    """They trade one round's opponents, and whatever others that forces."""
    longest_chain: int = 8
    """In matches. Longer chains are dear to price and seldom kept."""


@dataclass(frozen=True)
class AnnealingParameters:
    """How one cooling goes. Temperatures are in units of the mean penalty."""

    hot: float = 0.9
    """The first temperature: a move that costs one penalty passes about one time in three."""
    cold: float = 0.25
    """The last: such a move passes one time in fifty, and little changes any more."""
    by_median: bool = False
    """Whether the unit is the median penalty instead, where that is less. Heavy wishes that are
    easily met raise the mean, and it would then never be cold enough for the light ones."""
    most_out: float = 2
    """Matches left out at first, on average. Their gaps reach what no exchange can."""
    fewest_out: float = 0.5
    """And at the end: below one, so that the tournament is often complete."""
    hard_weight: float = 4
    """The least that a hard row weighs, in temperatures: low enough to be crossed."""
    hard_step: float = 0.05
    """What a broken row gains at each reweighing, so that none stays broken for good."""
    hard_decay: float = 0.999
    """What a mended row keeps of that gain: most, since it is apt to break again."""
    least_hard_scale: float = 0.5
    """Hard rows weigh as if it were never colder than this, or a broken one would freeze in."""
    warming: float = 5
    """How fast it warms beyond the plan while no state is complete, to free the gaps."""
    patience: float = 0.03
    """The share of a cooling with no complete state before that starts; short spells are usual."""
    recooling: float = 2
    """How much faster it returns to the plan, since extra heat costs quality."""
    most_warmth: float = 3
    """The logarithm of the most that it may rise; by then nearly every move passes."""
    stiffening: float = 10
    """How fast hard rows gain weight while valid states are too rare, since only those count."""
    unbroken_share: float = 0.3
    """Too rare is below this. Asking for more would close the ways through broken states."""
    most_stiffness: float = 2.5
    """The logarithm of the most that they may gain; by then no move breaks one."""
    moves: MoveMix = field(default_factory=MoveMix)
    step_work: int = 2_000_000
    """For a step: short, so that the temperature falls smoothly and others get their turns."""
    work_per_propagation: int = 25
    """The annealer's unit of work is far cheaper than the portfolio's."""


WITH_GAPS = AnnealingParameters()
"""Most formulas are best crossed with matches left out."""
WITHOUT_GAPS = AnnealingParameters(
    by_median=True, most_out=0, fewest_out=0, hard_weight=15, hard_step=1, warming=0
)
"""With rounds to spare, leaving matches out only costs time."""
COOL = replace(WITH_GAPS, hot=0.4, cold=0.2)
"""Keeps much of a good start."""
TOURING = replace(
    WITHOUT_GAPS,
    by_median=False,
    hot=0.44,
    cold=0.22,
    hard_weight=1,
    hard_step=0,
    least_hard_scale=1,
    stiffening=30,
    unbroken_share=0.15,
    step_work=400_000,
)
"""Short tours lie where runs are as long as allowed, so hard rows are crossed most of the time.
Each weighs at least a journey: any less, and long illegal trips form that never break up."""
SATISFYING = AnnealingParameters(
    hot=0.35, cold=0.2, most_out=10, fewest_out=1, hard_weight=2, warming=0, stiffening=0
)
"""For hard rows alone. No state is valid until the last, so there is nothing to adapt to."""


class Reversal(IntEnum):
    """How the matches between two players may change hosts."""

    NEVER = 0
    TOGETHER = 1
    KEEPING_BALANCE = 2


class Pairing(NamedTuple):
    """The matches between two players."""

    first: int
    second: int
    stages: Sequence[int]
    """By round. A match stays within its stage, and out of rounds whose stage is negative."""
    lits: Sequence[int]
    """By round: the two meet in it."""
    reversal: Reversal
    matches: Sequence[tuple[int, int]]
    """Each as its round, and 0 if the first player hosts or 1 if the second."""


class Row(NamedTuple):
    """Each unit by which the sum lies outside its limits costs `penalty`; 0 makes the row hard.

    A negative penalty is a bias: moves weigh it at so many hundredths, and scores leave it out.
    """

    lits: Sequence[int]
    weights: Sequence[int]
    """Empty if each is 1."""
    low: int
    high: int
    penalty: int
    grain: float = 1
    """By how much the sum usually changes when one of its literals is traded for another."""


class Annealing:
    def __init__(
        self,
        circuit: Circuit,
        rounds: int,
        cell_lits: Sequence[int],
        pairings: Sequence[Pairing],
        rows: Sequence[Row],
        seed: int,
        sequences: Sequence[SequenceCost] = (),
        steps: Steps = (),
    ) -> None:
        """`cell_lits` has three literals by player and round: it hosts; it visits; it plays."""
        units = [cost.unit for cost in sequences if cost.unit]
        for coarse in (False, True):  # a few rows of distances may outweigh thousands of others
            if own := [
                r.penalty * r.grain for r in rows if r.penalty > 0 and (r.grain > 1) == coarse
            ]:
                units.append(fmean(own))
        self.unit, self.least_unit = max(units, default=1.0), min(units, default=1.0)
        penalties = [row.penalty * row.grain for row in rows if row.penalty > 0]
        self._median_unit = min(self.unit, median(penalties or [self.unit]))
        self._progress = self._last_complete = 0.0
        self._warmth = self._stiffness = 0.0  # logarithms of factors
        gates = circuit.gates()  # first, since another thread may be adding to the circuit
        variables = circuit.formula.variables
        plain = [row[:5] for row in rows]
        self.annealer = Annealer(variables, rounds, cell_lits, pairings, gates, plain, seed)
        for cost in sequences:
            cost.add_to(self.annealer, steps)

    def step(self, parameters: AnnealingParameters, progress: float, stop: Stop) -> int:
        """A short run, `progress` of the way from hot to cold. Returns its work."""
        unit = self._median_unit if parameters.by_median else self.unit
        planned = unit * _between(parameters.hot, parameters.cold, progress)
        temperature = planned * math.exp(self._warmth)
        scale = max(temperature, self.unit * parameters.least_hard_scale)
        scale *= math.exp(self._stiffness)
        weights = (
            scale * parameters.hard_weight,
            scale * parameters.hard_step,
            parameters.hard_decay,
        )
        out = _between(parameters.most_out, parameters.fewest_out, progress)
        self.annealer.set_mix(parameters.moves)
        work = self.annealer.run(parameters.step_work, temperature, out, weights, stop)
        self._adapt(parameters, progress)
        return 1 + work // parameters.work_per_propagation

    def is_complete(self) -> bool:
        """Whether every match has a round in the best state of the last step."""
        return all(round >= 0 for round, _ in self.annealer.best())

    def _adapt(self, parameters: AnnealingParameters, progress: float) -> None:
        """Only valid states count, so a tight formula is kept just warm enough to reach some."""
        passed = max(0, progress - self._progress)
        self._progress = progress
        complete, unbroken = self.annealer.valid_shares()
        if complete:
            self._last_complete = progress
        warming, stiffening = parameters.warming, parameters.stiffening
        if progress - self._last_complete <= parameters.patience:
            warming *= -parameters.recooling
        if unbroken >= parameters.unbroken_share:
            stiffening = -stiffening
        self._warmth = min(max(0, self._warmth + warming * passed), parameters.most_warmth)
        self._stiffness = min(
            max(0, self._stiffness + stiffening * passed), parameters.most_stiffness
        )


def _between(first: float, last: float, progress: float) -> float:
    """Geometric interpolation."""
    if first == 0:
        return 0
    return first * math.pow(last / first, progress)
