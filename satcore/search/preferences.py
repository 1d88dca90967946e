"""Search by preferences: aim at many cheaper choices at once, and solve again around them.

Where finding any model takes thousands of conflicts, stepping down one unit at a time wastes them,
and aiming at everything runs into refutations that are too hard. So each try keeps most of what
the best model gets right, adds a random share of what it does not, and prefers all that. The share
grows while tries succeed, and shrinks while they do not.
"""

from dataclasses import dataclass
from random import Random

from satcore.formula import Model, Terms, holds
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import WAITING, Steps
from satcore.solver import Solver


@dataclass(frozen=True)
class PreferenceParameters:
    first_conflicts: int = 3000
    """For a try. The search is meant for formulas in which any model takes thousands."""
    conflicts_growth: float = 1.1
    """After a failed try, so that some try succeeds in the end."""
    step_conflicts: int = 1000
    """A try is cut into steps, so that other strategies get their turns."""
    kept: float = 0.9
    """The share of avoided costs that stay preferred. The rest make room for new gains."""
    first_share: float = 0.7
    """The share of paid costs to aim at: high, since a first model is far from the best."""
    least_share: float = 0.1
    """With less, a try would gain no more than a step of branch and bound."""
    share_growth: float = 1.5
    """After a success. It outweighs a failure, since bold tries gain the most."""
    share_decay: float = 0.75
    """After a failure, to get back within reach."""


_PARAMETERS = PreferenceParameters()


def _preferences(model: Model, terms: Terms, share: float, random: Random) -> list[int]:
    """The costs to avoid, the heavier ones tending to come first."""
    chosen = []
    for weight, lit in terms:
        chance = share if holds(model, lit) else _PARAMETERS.kept
        if random.random() < chance:
            chosen.append((random.random() / weight, -lit))
    return [lit for _, lit in sorted(chosen)]


def search_by_preferences(solver: Solver, best: Incumbent, random: Random) -> Steps:
    """`solver` must be new: it is given the objective."""
    solver.set_objective(best.terms)
    solver.fix(best.assumptions)
    share, conflicts = _PARAMETERS.first_share, float(_PARAMETERS.first_conflicts)
    while not best.stop.is_set():
        model, limit = best.model, best.cost - 1
        if model is None:
            yield WAITING
            continue
        solver.kernel.limit_objective(limit)
        solver.kernel.prefer(_preferences(model, best.terms, share, random))
        status = Status.UNKNOWN
        for _ in range(int(conflicts) // _PARAMETERS.step_conflicts):
            status = solver.solve(conflicts=_PARAMETERS.step_conflicts, stop=best.stop)
            if status == Status.SATISFIABLE:
                best.offer(solver.model())
            elif status == Status.UNSATISFIABLE:
                best.raise_bound(limit + 1)
            yield solver.take_work()
            if status != Status.UNKNOWN or best.stop.is_set():
                break
        if status == Status.SATISFIABLE:
            share = min(1.0, share * _PARAMETERS.share_growth)
        else:
            share = max(_PARAMETERS.least_share, share * _PARAMETERS.share_decay)
            conflicts *= _PARAMETERS.conflicts_growth
