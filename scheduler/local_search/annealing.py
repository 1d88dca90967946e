"""Simulated annealing for formulas whose backbone is a round-robin tournament.

That is a combinatorial design: games between pairs of teams, each with a round and a host, and
no team twice in a round.

Where thousands of small costs pull in all directions, a bound on their sum teaches clause learning
almost nothing, and local search does far better. It moves among tournaments, and reads everything
else off the circuit's gates. Exchanges between complete tournaments are few, and soon freeze; with
a few games left out, the gaps wander and carry the search on until they meet and close.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from statistics import fmean, median
from typing import NamedTuple

from satcore.circuit import Circuit
from scheduler.kernel import Annealer
from scheduler.local_search.cooling import falling
from scheduler.local_search.gaps import GapParameters, GapSteering
from scheduler.local_search.timetable import Costs

Replays = Sequence[Sequence[tuple[int, bool]]]
"""By team and round: the round whose game is played then, and whether its hosts are reversed."""


class MoveMix(NamedTuple):
    """The shares of the moves between complete tournaments."""

    reversals: int = 100
    """Two teams change hosts."""
    round_swaps: int = 1
    """Two whole rounds change places. Like the next whole swap, it is dear to price."""
    round_chains: int = 499
    """They do so along one cycle of games."""
    team_swaps: int = 1
    """Two teams trade all their games."""
    team_chains: int = 399
    """They trade one round's opponents, and whatever others that forces."""
    longest_chain: int = 8
    """In games. Longer chains are dear to price and seldom kept."""
    beside_gaps: int = 20
    """Of a thousand draws while some game is out, how many are of these kinds."""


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
    gaps: GapParameters | None = None
    """Without them, no game is ever left out."""
    hard_weight: float = 15
    """The least that a hard row weighs: in temperatures, or with gaps in the price of one."""
    hard_step: float = 1
    """What a broken row gains at each reweighing, so that none stays broken for good."""
    hard_decay: float = 0.999
    """What a mended row keeps of that gain: most, since it is apt to break again."""
    least_hard_scale: float = 0.5
    """Hard rows weigh as if it were never colder than this, or a broken one would freeze in."""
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


WITHOUT_GAPS = AnnealingParameters(by_median=True)
"""With rounds to spare, leaving games out only costs time."""
WITH_GAPS = AnnealingParameters(
    hot=1.3,
    cold=0.85,
    by_median=True,
    gaps=GapParameters(),
    hard_weight=1.2,
    hard_step=0.1,
    hard_decay=0.97,
    stiffening=0,
    step_work=500_000,
)
"""Most formulas are best crossed with games left out. A hard row is then a little dearer than a
gap, and what it gains is soon lost again, or gaps could not pass it."""
COOL = replace(WITH_GAPS, hot=0.7, cold=0.45, gaps=GapParameters(10, 4, price=3, coupling=0.8))
"""Keeps much of a good start."""
IN_GROUPS = replace(
    WITH_GAPS,
    hot=0.34,
    cold=0.17,
    gaps=GapParameters(
        most_out=12.5,
        fewest_out=4.5,
        closing_from=0.18,
        closing_time=0.15,
        closed=0.06,
        price=1,
        farthest=1.2,
        coupling=0.5,
        relief=1,
        rise=0.11,
        fading=0.994,
        balance=(0.35, 0.01, 0.99),
    ),
    hard_weight=4.7,
    hard_step=0.07,
    hard_decay=0.992,
)
"""For many groups of teams that never meet. One stubborn gap must not warm them all, so the
common price moves little, and each gap's own rises fast. A broken hard row, such as a shared
ground, is far slower to mend than a gap, so it costs several."""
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
SATISFYING = replace(
    WITH_GAPS,
    hot=1.1,
    cold=0.8,
    gaps=GapParameters(price=3.7, farthest=0, crowding=0, rise=0.015, balance=(0.15, 0.005, 0.99)),
    hard_step=0.2,
    hard_decay=0.9,
)
"""For hard rows alone. With no cost to weigh against, the best price is the same everywhere."""
COMPLETING = replace(SATISFYING, hard_weight=0.4, hard_step=0.01)
"""A broken row is cheaper than a gap, so the gaps close whatever that breaks."""


class Reversal(IntEnum):
    """How the games between two teams may change hosts."""

    NEVER = 0
    TOGETHER = 1
    KEEPING_BALANCE = 2


class Pairing(NamedTuple):
    """The games between two teams."""

    first: int
    second: int
    stages: Sequence[int]
    """By round. A game stays within its stage, and out of rounds whose stage is negative."""
    lits: Sequence[int]
    """By round: the two meet in it."""
    reversal: Reversal
    games: Sequence[tuple[int, int]]
    """Each as its round, and 0 if the first team hosts or 1 if the second."""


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
        itineraries: Costs,
        replays: Replays,
    ) -> None:
        """`cell_lits` has three literals by team and round: it hosts; it visits; it plays."""
        units = itineraries.journeys + itineraries.repetitions
        for coarse in (False, True):  # a few rows of distances may outweigh thousands of others
            if own := [
                r.penalty * r.grain for r in rows if r.penalty > 0 and (r.grain > 1) == coarse
            ]:
                units.append(fmean(own))
        self.unit, self.least_unit = max(units, default=1.0), min(units, default=1.0)
        penalties = [row.penalty * row.grain for row in rows if row.penalty > 0]
        self._median_unit = min(self.unit, median(penalties or [self.unit]))
        self._progress = self._stiffness = 0.0  # the latter is the logarithm of a factor
        self._steering = GapSteering(sum(len(pairing.games) for pairing in pairings))
        gates = circuit.gates()  # first, since another thread may be adding to the circuit
        variables = circuit.formula.variables
        plain = [row[:5] for row in rows]
        self.annealer = Annealer(
            variables, rounds, cell_lits, pairings, gates, plain, itineraries, replays, seed
        )

    def step(self, parameters: AnnealingParameters, progress: float) -> int:
        """A short run, `progress` of the way from hot to cold. Returns its work."""
        unit = self._median_unit if parameters.by_median else self.unit
        temperature = unit * falling(parameters.hot, parameters.cold, progress)
        if gaps := parameters.gaps:
            temperature *= math.exp(gaps.coupling * self._steering.level)
            scale = unit * gaps.price * math.exp(self._steering.level)
            of_gaps = self._steering.weights(gaps, progress, scale, temperature)
        else:
            scale = max(temperature, self.unit * parameters.least_hard_scale)
            of_gaps = (0, 0, 0, 0), (0, 0, 0)
        scale *= math.exp(self._stiffness)
        hard = scale * parameters.hard_weight, scale * parameters.hard_step, parameters.hard_decay
        self.annealer.set_mix(parameters.moves)
        work = self.annealer.run(parameters.step_work, temperature, hard, *of_gaps)
        self._stiffen(parameters, progress)
        if gaps:
            valid = not self.annealer.best_score()[0]
            self._steering.follow(gaps, progress, self.annealer.mean_left_out(), valid)
        return 1 + work // parameters.work_per_propagation

    def is_complete(self) -> bool:
        """Whether every game has a round in the best state of the last step."""
        return all(round >= 0 for round, _ in self.annealer.best())

    def _stiffen(self, parameters: AnnealingParameters, progress: float) -> None:
        change = parameters.stiffening * max(0, progress - self._progress)
        self._progress = progress
        if self.annealer.unbroken_share() >= parameters.unbroken_share:
            change = -change
        self._stiffness = min(max(0, self._stiffness + change), parameters.most_stiffness)
