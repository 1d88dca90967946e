"""Minimal corrections: sets of assumptions without which the rest can hold.

The kept set grows until no model keeps one more. A clause then demands one of the dropped, so no
later correction contains an earlier one.
"""

from collections.abc import Iterator, Mapping, Sequence

from satcore.formula import Formula, holds
from satcore.kernel import Status, Stop
from satcore.linear.reencode import copied
from satcore.solver import NEVER, Solver


class Corrections:
    """An iterable of corrections, each proved minimal. `complete` turns true after the last.

    If all the `wanted` literals can hold, the only correction is empty. If the formula has no model
    at all, there is none.
    """

    def __init__(
        self,
        formula: Formula,
        wanted: Sequence[int],
        *,
        options: Mapping[str, float] | None = None,
        stop: Stop = NEVER,
    ) -> None:
        self.complete = False
        self._wanted = wanted
        self._solver = Solver(copied(formula), options)
        self._solver.kernel.force_phases(wanted)
        self._stop = stop

    def __iter__(self) -> Iterator[list[int]]:
        while (status := self._solver.solve(stop=self._stop)) == Status.SATISFIABLE:
            if (dropped := self._shrink()) is None:
                return
            self._solver.formula.add_clause(dropped)
            yield dropped
        self.complete = status == Status.UNSATISFIABLE

    def _shrink(self) -> list[int] | None:
        """From the solver's model. None if stopped."""
        solver, status = self._solver, Status.SATISFIABLE
        dropped: list[int] = []
        while status == Status.SATISFIABLE:
            model = solver.model()
            kept = [lit for lit in self._wanted if holds(model, lit)]
            dropped = [lit for lit in self._wanted if not holds(model, lit)]
            one_more = solver.formula.new_var()
            solver.formula.add_clause([-one_more, *dropped])
            status = solver.solve([*kept, one_more], stop=self._stop)
            solver.formula.add_clause([-one_more])
        return dropped if status == Status.UNSATISFIABLE else None
