"""Large-neighbourhood search: keep most of the best model, and solve for the rest.

Each kind of neighbourhood grows while it can be exhausted and shrinks while it cannot, and is
chosen by how much it has lately gained for its work.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from satcore.formula import Model
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps
from satcore.solver import Solver

Neighbourhood = Callable[[Model, float, Random], list[int]]
"""Given a model and a size between 0 and 1: the literals to keep."""

_FEWEST_CONFLICTS = 300
_MOST_CONFLICTS = 20_000
_SMALL, _AMPLE_CONFLICTS = 0.3, 3000
"""A kind that is hard even when small gets more conflicts, or it would shrink to nothing."""
_PATIENCE = 30
_FORGOTTEN = 0.3
_MEMORY = 0.95
_EXPLORATION = 0.3


@dataclass
class _Arm:
    choose: Neighbourhood
    size: float = 0.2
    tries: int = 0
    gain: float = 0
    work: float = 1
    conflicts: int = _FEWEST_CONFLICTS

    def record(self, gain: int, work: int, exhausted: bool) -> None:
        self.tries += 1
        step = 1 + max(0.03, 0.3 / self.tries**0.5)
        if not exhausted and self.size < _SMALL and self.conflicts < _AMPLE_CONFLICTS:
            self.conflicts = self.conflicts * 3 // 2
        else:
            self.size = min(1.0, max(0.01, self.size * step if exhausted else self.size / step))
        self.gain = _MEMORY * self.gain + gain
        self.work = _MEMORY * self.work + work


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
    conflicts, failures = _FEWEST_CONFLICTS, 0
    while not best.stop.is_set():
        model, cost = best.model, best.cost
        if model is None:
            yield 100_000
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
        if failures > _PATIENCE:
            conflicts, failures = min(_MOST_CONFLICTS, conflicts * 3 // 2), 0
        yield work


def _pick(arms: list[_Arm], random: Random) -> _Arm:
    rates = [arm.gain / arm.work if arm.gain > _FORGOTTEN else 0 for arm in arms]
    if random.random() < _EXPLORATION or not any(rates):
        return random.choice(arms)
    return random.choices(arms, rates)[0]
