"""Solving a formula of clauses with a DRAT proof, so that a refutation need not be trusted."""

from collections.abc import Mapping
from pathlib import Path

from satcore.formats.text import replacing
from satcore.formula import Formula
from satcore.kernel import Status, Stop
from satcore.search.maxsat import Outcome
from satcore.solver import NEVER, Solver


def solve_with_proof(
    formula: Formula,
    path: Path | str,
    *,
    options: Mapping[str, float] | None = None,
    stop: Stop = NEVER,
) -> Outcome:
    """The file ends in the empty clause exactly when the answer is unsatisfiable."""
    if formula.flat_counts or formula.sums:
        raise ValueError("DRAT proofs cover clauses only. Pass the formula through to_clauses().")
    solver = Solver(formula, {**(options or {}), "lazy_variables": 0})
    with replacing(Path(path)) as scratch:
        try:
            solver.kernel.start_proof(str(scratch))
            status = solver.solve(stop=stop)
            solver.kernel.finish_proof()
        except RuntimeError as error:
            raise OSError("the disk may be full") from error
    counters = solver.kernel.counters()
    if status == Status.SATISFIABLE:
        return Outcome(status, solver.model(), 0, 0, counters)
    return Outcome(status, None, None, 0 if status == Status.UNKNOWN else None, counters)
