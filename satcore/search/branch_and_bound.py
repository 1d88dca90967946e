"""Linear search with the objective embedded in the kernel (Poldner, chapter 6).

The limit only ever falls, so every lemma stays valid, and a refutation proves the best model so far
optimal. The option `objective_bound` picks the lower bound that prunes the search.
"""

from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.learning import work_of
from satcore.search.minimise import STEP_CONFLICTS
from satcore.search.portfolio import Steps
from satcore.solver import Solver


def branch_and_bound(solver: Solver, best: Incumbent) -> Steps:
    """`solver` must be new, and is of no use afterwards."""
    solver.set_objective(best.terms)
    kernel, thrifty = solver.kernel, [-lit for _, lit in best.terms]
    kernel.set_phases(thrifty)
    limit, conflicts, work = best.ceiling - 1, STEP_CONFLICTS, 0
    while not best.stop.is_set():
        if best.model is not None and best.cost <= limit:
            limit, conflicts = best.cost - 1, STEP_CONFLICTS
            kernel.limit_objective(limit)
            kernel.follow_model(best.model, forced=False)
            kernel.force_phases(thrifty)
        status = solver.solve(best.assumptions, conflicts=conflicts, stop=best.stop)
        if status == Status.SATISFIABLE:
            best.offer(solver.model())
        elif status == Status.UNSATISFIABLE:
            best.raise_bound(limit + 1)
        else:
            conflicts += STEP_CONFLICTS // 4
        before, work = work, work_of(kernel.counters())
        yield max(1, work - before)
