"""Core-guided search (OLL, with stratification): it raises the lower bound, a core at a time.

Invariant: the objective equals the bound so far, plus the weights of the assumptions that fail.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from satcore.formula import Terms
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import STEP_CONFLICTS
from satcore.search.portfolio import Steps
from satcore.solver import Solver

_WORK_PER_ASSUMPTION = 10
"""A step lists its assumptions in Python, which propagations alone would not show."""


class _Limit(NamedTuple):
    """At most so many of a core's literals fail, and one more costs `weight`."""

    core: list[int]
    most: int
    weight: int


def raise_bound_by_cores(solver: Solver, best: Incumbent, groups: Iterable[Terms] = ()) -> Steps:
    yield from Cores(solver, best.terms, groups).steps(best)


class Cores:
    """`groups` are disjoint runs of the terms, of one weight each, that tend to fail together.

    Each is counted as a whole from the start, so that a core need not say which of them fail.
    """

    def __init__(self, solver: Solver, terms: Terms, groups: Iterable[Terms] = ()) -> None:
        self.solver, self.bound = solver, 0
        self._weights: Counter[int] = Counter()
        for weight, lit in terms:
            self._weights[-lit] += weight
        self._next_limits: dict[int, _Limit] = {}
        """By the literal that limits a core: the limit that is assumed once it has failed."""
        self._postponed: list[_Limit] = []
        for group in groups:
            weight, kept = group[0][0], [-lit for _, lit in group]
            self._weights.subtract(dict.fromkeys(kept, weight))
            self._assume(_Limit(kept, 0, weight))

    def steps(self, best: Incumbent, implied: Sequence[int] = ()) -> Steps:
        """`implied` are further assumptions, which rule out no solution that `best` allows."""
        solver, weights = self.solver, self._weights
        stratum = max(weights.values(), default=1)
        while not best.stop.is_set():
            assumed = [lit for lit, weight in weights.items() if weight >= stratum]
            assumptions = [*best.assumptions, *implied, *assumed]
            status = solver.solve(assumptions, conflicts=STEP_CONFLICTS, stop=best.stop)
            if status == Status.UNSATISFIABLE:
                core = [lit for lit in solver.core() if weights[lit] >= stratum]
                if not core:
                    best.raise_bound(best.ceiling)
                    return
                self._pay(core)
                best.raise_bound(self.bound)
            else:
                if status == Status.SATISFIABLE:
                    best.offer(solver.model())
                # Disjoint cores are cheapest to find, so relaxing waits until they run out.
                lighter = [weight for weight in weights.values() if 0 < weight < stratum]
                if lighter and (not self._postponed or status == Status.UNKNOWN):
                    stratum = max(lighter)
                self._relax()
            yield solver.take_work() + _WORK_PER_ASSUMPTION * len(assumed)

    def implied_by(self, cost: int) -> list[int]:
        """Assumptions for this solver that rule out no solution of that cost or less.

        They say what the cores have shown, which a plain limit on the sum would not.
        """
        self._relax()
        spare = cost - self.bound
        affordable = [(w, -lit) for lit, w in self._weights.items() if 0 < w <= spare]
        too_dear = [lit for lit, weight in self._weights.items() if weight > spare]
        return [*too_dear, self.solver.bound_literal(affordable, spare)]

    def _pay(self, core: list[int]) -> None:
        paid = min(self._weights[lit] for lit in core)
        self.bound += paid
        self._weights.subtract(dict.fromkeys(core, paid))
        self._postponed.append(_Limit(core, 1, paid))
        self._postponed += [self._next_limits.pop(lit) for lit in core if lit in self._next_limits]

    def _relax(self) -> None:
        for limit in self._postponed:
            if limit.most < len(limit.core):
                self._assume(limit)
        self._postponed = []

    def _assume(self, limit: _Limit) -> None:
        guard = self.solver.bound_literal([(1, -lit) for lit in limit.core], limit.most)
        self._weights[guard] = limit.weight
        self._next_limits[guard] = limit._replace(most=limit.most + 1)
