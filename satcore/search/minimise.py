"""Strategies that find a first model and then cheaper ones, over the whole formula."""

from collections.abc import Sequence

from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps
from satcore.solver import Solver

STEP_CONFLICTS = 2000


def first_model(solver: Solver, best: Incumbent, step: int = STEP_CONFLICTS) -> Steps:
    conflicts = step
    while best.model is None and not best.stop.is_set():
        best.ask(solver, conflicts)
        conflicts += step // 4
        yield solver.take_work()


def descend(solver: Solver, best: Incumbent, phases: Sequence[int] | None = None) -> Steps:
    """Branch and bound on a new solver: always ask for less than the best cost.

    Unless `phases` are given, decisions follow the best model and avoid every cost, which are the
    last-solution phases of Abío's section 7.7.3.
    """
    solver.set_objective(best.terms)
    solver.kernel.add_clauses([item for lit in best.assumptions for item in (lit, 0)])
    solver.kernel.force_phases(phases or ())
    limit = best.ceiling - 1
    while not best.stop.is_set():
        model, cost = best.model, best.cost
        if model is not None and cost <= limit:
            limit = cost - 1
            solver.kernel.limit_objective(limit)
            if phases is None:
                solver.kernel.follow_model(model, forced=False)
                solver.kernel.force_phases([-lit for _, lit in best.terms])
        status = solver.solve(conflicts=STEP_CONFLICTS, stop=best.stop)
        if status == Status.SATISFIABLE:
            best.offer(solver.model())
        elif status == Status.UNSATISFIABLE:
            best.raise_bound(limit + 1)
        yield solver.take_work()
