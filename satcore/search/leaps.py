"""Leaps: aim at many cheaper choices at once, and solve the whole formula again around them.

Where finding any model takes thousands of conflicts, stepping down one unit at a time wastes them,
and aiming at everything runs into refutations that are too hard. So each leap keeps most of what
the best model gets right, adds a random share of what it does not, and prefers all that. The share
grows while leaps land, and shrinks while they do not.
"""

from random import Random

from satcore.formula import Model, Terms, holds
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps
from satcore.solver import Solver

_FIRST_CONFLICTS = 3000
_STEP_CONFLICTS = 1000
_KEPT = 0.9
_GROWTH = 1.1


def _aims(model: Model, terms: Terms, share: float, random: Random) -> list[int]:
    """The costs to avoid, the heavier ones tending to come first."""
    chosen = [
        (random.random() / weight, -lit)
        for weight, lit in terms
        if random.random() < (share if holds(model, lit) else _KEPT)
    ]
    return [lit for _, lit in sorted(chosen)]


def leap(solver: Solver, best: Incumbent, random: Random) -> Steps:
    """`solver` must be new: it is given the objective."""
    solver.set_objective(best.terms)
    solver.kernel.add_clauses([item for lit in best.assumptions for item in (lit, 0)])
    share, conflicts = 0.7, float(_FIRST_CONFLICTS)
    while not best.stop.is_set():
        model, limit = best.model, best.cost - 1
        assert model is not None
        solver.kernel.limit_objective(limit)
        solver.kernel.prefer(_aims(model, best.terms, share, random))
        status = Status.UNKNOWN
        for _ in range(int(conflicts) // _STEP_CONFLICTS):
            status = solver.solve(conflicts=_STEP_CONFLICTS, stop=best.stop)
            if status == Status.SATISFIABLE:
                best.offer(solver.model())
            elif status == Status.UNSATISFIABLE:
                best.raise_bound(limit + 1)
            yield solver.take_work()
            if status != Status.UNKNOWN or best.stop.is_set():
                break
        if status == Status.SATISFIABLE:
            share = min(1.0, share * 1.5)
        else:
            share, conflicts = max(0.1, share * 0.75), conflicts * _GROWTH
