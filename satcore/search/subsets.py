"""A minimal unsatisfiable subset of a formula's switched constraints."""

from collections.abc import Mapping, Sequence

from satcore.formula import Formula
from satcore.kernel import Status, Stop
from satcore.linear.reencode import copied
from satcore.search.conflicts import Conflict, shrink
from satcore.solver import NEVER, Solver


def unsatisfiable_subset(
    formula: Formula,
    switches: Sequence[int],
    *,
    options: Mapping[str, float] | None = None,
    stop: Stop = NEVER,
) -> tuple[Status, Conflict | None]:
    """Whether the switches can all be true and, if not, some that clash."""
    solver = Solver(copied(formula), options)
    status = solver.solve(switches, stop=stop)
    return status, shrink(solver, solver.core(), stop) if status == Status.UNSATISFIABLE else None
