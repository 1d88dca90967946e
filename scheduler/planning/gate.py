"""What every result must pass before anyone sees it."""

from collections.abc import Sequence

from scheduler.checker.report import Violation
from scheduler.errors import InternalError


def require_no_faults(what: str, faults: Sequence[Violation]) -> None:
    if faults:
        raise InternalError(f"the checker refuses the {what} that was found: {faults[0].message}")


def require_true_bound(bound: int, reached: int) -> None:
    if bound > reached:
        raise InternalError(f"a lower bound of {bound} was claimed, but {reached} was reached")
