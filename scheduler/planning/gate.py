"""What every result must pass before anyone sees it, and the one place that says "optimal"."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from scheduler.checker.report import Violation
from scheduler.errors import InternalError
from scheduler.planning.results import Repair, Solution

Result = TypeVar("Result", bound=Solution)


def require_no_faults(what: str, faults: Sequence[Violation]) -> None:
    if faults:
        raise InternalError(f"the checker refuses the {what} that was found: {faults[0].message}")


def with_bound(result: Result, bound: int) -> Result:
    """A result is optimal when it meets a proved bound: on its cost, or on a repair's changes."""
    reached = result.changed if isinstance(result, Repair) else result.cost
    if reached is None:
        return replace(result, bound=bound)
    if bound > reached:
        raise InternalError(f"a lower bound of {bound} was claimed, but {reached} was reached")
    return replace(result, bound=bound, status="optimal" if bound == reached else "feasible")
