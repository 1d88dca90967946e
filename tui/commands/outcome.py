"""What a command has to say, for people and for programs."""

from dataclasses import dataclass, field
from typing import Any

DONE, FAILED, BAD_INPUT, OUT_OF_TIME, INTERNAL_ERROR = range(5)
EXIT_STATUS = {"optimal": DONE, "feasible": DONE, "infeasible": FAILED, "unknown": OUT_OF_TIME}


@dataclass
class Outcome:
    status: int
    data: dict[str, Any]
    """Printed with --json."""
    lines: list[str] = field(default_factory=list)
    """Printed without it."""
    warnings: list[str] = field(default_factory=list)
    """Always printed, on standard error."""
