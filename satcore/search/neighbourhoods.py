"""Large-neighbourhood search: keep most of the best model, and solve for the rest.

Each kind of neighbourhood grows while it can be exhausted and shrinks while it cannot, and is
chosen by how much it has lately gained for its work.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from satcore.formula import Model
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import WAITING, Steps
from satcore.solver import Solver

Neighbourhood = Callable[[Model, float, Random], list[int]]
"""Given a model and a size between 0 and 1: the literals to keep."""


@dataclass(frozen=True)
class NeighbourhoodParameters:
    fewest_conflicts: int = 300
    """For a try, at first: many quick tries gain more than a few thorough ones."""
    most_conflicts: int = 20_000
    """Beyond this, a try would keep the other strategies waiting."""
    conflicts_growth: float = 1.5
    """Geometric, so that a hard formula gets its budget within a few rises."""
    patience: int = 30
    """Tries without a gain before the budget grows: enough for each kind to have had several."""
    first_size: float = 0.2
    """Small, since a neighbourhood that is too small costs less than one too large."""
    least_size: float = 0.01
    """A size changes by factors, so it could not come back from nothing."""
    first_resize: float = 0.3
    """How much a size changes. It falls with the root of the tries, so that sizes settle."""
    least_resize: float = 0.03
    """They never settle altogether, since the formula gets harder as the cost falls."""
    small_size: float = 0.3
    """A kind that is hard even below this gets more conflicts, or it would shrink to nothing."""
    ample_conflicts: int = 3000
    """With so many, it shrinks after all."""
    memory: float = 0.95
    """What a kind keeps of its record at each try: what paid early seldom pays late."""
    forgotten_gain: float = 0.3
    """A record below this counts as none, or one old gain would win every draw."""
    exploration: float = 0.3
    """The share of tries that go to any kind, so that an unlucky one can recover."""


_PARAMETERS = NeighbourhoodParameters()


@dataclass
class _Arm:
    """A kind of neighbourhood, as an arm of a bandit."""

    choose: Neighbourhood
    size: float = _PARAMETERS.first_size
    tries: int = 0
    gain: float = 0
    work: float = 1
    conflicts: int = _PARAMETERS.fewest_conflicts

    def record(self, gain: int, work: int, exhausted: bool) -> None:
        self.tries += 1
        step = 1 + max(_PARAMETERS.least_resize, _PARAMETERS.first_resize / self.tries**0.5)
        small = self.size < _PARAMETERS.small_size
        if not exhausted and small and self.conflicts < _PARAMETERS.ample_conflicts:
            self.conflicts = int(self.conflicts * _PARAMETERS.conflicts_growth)
        else:
            size = self.size * step if exhausted else self.size / step
            self.size = min(1.0, max(_PARAMETERS.least_size, size))
        self.gain = _PARAMETERS.memory * self.gain + gain
        self.work = _PARAMETERS.memory * self.work + work


def search_neighbourhoods(
    solver: Solver,
    best: Incumbent,
    kinds: Sequence[Neighbourhood],
    random: Random,
    phases: Sequence[int] | None = None,
) -> Steps:
    """`solver` must be new: it is given the objective. `phases` are forced, if given."""
    solver.set_objective(best.terms)
    kernel, arms = solver.kernel, [_Arm(kind) for kind in kinds]
    forced = phases or [-lit for _, lit in best.terms]
    conflicts, failures = _PARAMETERS.fewest_conflicts, 0
    while not best.stop.is_set():
        model, cost = best.model, best.model_cost
        if model is None:
            yield WAITING
            continue
        arm = _pick(arms, random)
        kept = arm.choose(model, arm.size, random)
        kernel.follow_model(model, forced=False)
        kernel.force_phases(forced)
        budget = max(conflicts, arm.conflicts)
        found, exhausted = kernel.explore(best.assumptions + kept, cost, budget, best.stop)
        if found:
            best.offer(solver.model())
        gain = cost - kernel.cost() if found else 0
        work = solver.take_work() + 2 * len(model)
        arm.record(gain, work, exhausted)
        failures = 0 if gain else failures + 1
        if failures > _PARAMETERS.patience:
            grown = int(conflicts * _PARAMETERS.conflicts_growth)
            conflicts, failures = min(_PARAMETERS.most_conflicts, grown), 0
        yield work


def _pick(arms: list[_Arm], random: Random) -> _Arm:
    rates = [arm.gain / arm.work if arm.gain > _PARAMETERS.forgotten_gain else 0 for arm in arms]
    if random.random() < _PARAMETERS.exploration or not any(rates):
        return random.choice(arms)
    return random.choices(arms, rates)[0]
