"""Strategies that find a first model and then cheaper ones, over the whole formula.

Branch and bound embeds the objective in the kernel (Poldner, chapter 6). The limit only ever falls,
so every lemma stays valid, and a refutation proves the best model so far optimal. The option
`objective_bound` picks the lower bound that prunes the search.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.learning import work_of
from satcore.search.portfolio import Steps
from satcore.solver import Solver

STEP_CONFLICTS = 2000
"""Few enough that strategies take turns often, and enough to pay for each call into the kernel."""


@dataclass(frozen=True)
class BranchAndBoundParameters:
    """The defaults suit one strategy among many, which others supply with models."""

    conflicts: int = STEP_CONFLICTS
    """For a step, at first and after each cheaper model."""
    growth: int = 0
    """Conflicts added after a step with no answer: each step restarts, which hurts a long proof."""
    starts_cheap: bool = False
    """Whether to avoid costs before there is a model. That makes the first cheaper, but later."""
    charges_sums: bool = False
    """Whether learned sums count as work, so that learning schemes compete fairly."""
    forces_model: bool = False
    """Whether the best model decides every phase, or only seeds them, which does as well."""


IN_PORTFOLIO = BranchAndBoundParameters()
STANDALONE = BranchAndBoundParameters(
    growth=STEP_CONFLICTS // 4, starts_cheap=True, charges_sums=True
)


def first_model(solver: Solver, best: Incumbent, step: int = STEP_CONFLICTS) -> Steps:
    conflicts = step
    while not best.found and not best.stop.is_set():
        best.ask(solver, conflicts)
        conflicts += step // 4
        yield solver.take_work()


def branch_and_bound(
    solver: Solver,
    best: Incumbent,
    phases: Sequence[int] | None = None,
    parameters: BranchAndBoundParameters = IN_PORTFOLIO,
) -> Steps:
    """Always asks for less than the best cost. `solver` must be new, and is of no use afterwards.

    Unless `phases` are given, decisions follow the best model and avoid every cost, which are the
    last-solution phases of Abío's section 7.7.3.
    """
    solver.set_objective(best.terms)
    solver.fix(best.assumptions)
    cheap = [-lit for _, lit in best.terms]
    if parameters.starts_cheap:
        solver.kernel.set_phases(cheap)
    solver.kernel.force_phases(phases or ())
    limit, conflicts, work = best.ceiling - 1, parameters.conflicts, 0
    while not best.stop.is_set():
        model, cost = best.model, best.cost
        if best.found and cost <= limit:
            limit, conflicts = cost - 1, parameters.conflicts
            solver.kernel.limit_objective(limit)
            if phases is None and model is not None:
                solver.kernel.follow_model(model, parameters.forces_model)
                solver.kernel.force_phases(cheap)
        status = solver.solve(conflicts=conflicts, stop=best.stop)
        if status == Status.SATISFIABLE:
            best.offer(solver.model())
        elif status == Status.UNSATISFIABLE:
            best.raise_bound(limit + 1)
        else:
            conflicts += parameters.growth
        counters, before = solver.kernel.counters(), work
        work = work_of(counters) if parameters.charges_sums else counters["propagations"]
        yield max(1, work - before)
