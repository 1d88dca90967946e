"""Core-guided search (OLL, with stratification): it raises the lower bound, a core at a time.

Invariant: the objective equals the bound so far, plus the weights of the assumptions that fail.
"""

from collections import Counter
from collections.abc import Iterable

from satcore.formula import Terms
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import STEP_CONFLICTS
from satcore.search.portfolio import Steps
from satcore.solver import Solver

_WORK_PER_ASSUMPTION = 10
"""A step lists its assumptions in Python, which propagations alone would not show."""


def raise_bound_by_cores(solver: Solver, best: Incumbent, groups: Iterable[Terms] = ()) -> Steps:
    """`groups` are disjoint runs of the terms, of one weight each, that tend to fail together.

    Each is counted as a whole from the start, so that a core need not say which of them fail.
    """
    weights: Counter[int] = Counter()
    for weight, lit in best.terms:
        weights[-lit] += weight
    # For a literal that limits how many of a core may fail: the core, the limit and its weight.
    limits: dict[int, tuple[list[int], int, int]] = {}
    postponed: list[tuple[list[int], int, int]] = []
    for group in groups:
        weight, kept = group[0][0], [-lit for _, lit in group]
        weights.subtract(dict.fromkeys(kept, weight))
        guard = solver.bound_literal([(1, -lit) for lit in kept], 0)
        weights[guard], limits[guard] = weight, (kept, 1, weight)
    bound, stratum = 0, max(weights.values(), default=1)
    while not best.stop.is_set():
        assumed = [lit for lit, weight in weights.items() if weight >= stratum]
        status = solver.solve(best.assumptions + assumed, conflicts=STEP_CONFLICTS, stop=best.stop)
        if status == Status.UNSATISFIABLE:
            core = [lit for lit in solver.core() if weights[lit] >= stratum]
            if not core:
                best.raise_bound(best.ceiling)
                return
            paid = min(weights[lit] for lit in core)
            bound += paid
            best.raise_bound(bound)
            weights.subtract(dict.fromkeys(core, paid))
            postponed.append((core, 1, paid))
            for lit in core:
                if lit in limits:
                    postponed.append(limits.pop(lit))
        else:
            if status == Status.SATISFIABLE:
                best.offer(solver.model())
            # Disjoint cores are cheapest to find, so relaxing waits until they run out.
            lighter = [weight for weight in weights.values() if 0 < weight < stratum]
            if lighter and (not postponed or status == Status.UNKNOWN):
                stratum = max(lighter)
            for core, limit, weight in postponed:
                if limit < len(core):
                    guard = solver.bound_literal([(1, -lit) for lit in core], limit)
                    weights[guard], limits[guard] = weight, (core, limit + 1, weight)
            postponed = []
        yield solver.take_work() + _WORK_PER_ASSUMPTION * len(assumed)
