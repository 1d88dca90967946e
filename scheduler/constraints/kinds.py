"""Every kind of constraint, and the three that are made of others."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from scheduler.constraints.counting import Apart, Conditional, Conditions, Prices, Tally
from scheduler.constraints.sequences import (
    BreakCount,
    Leads,
    Rematches,
    Stretches,
    Successions,
    Tours,
    Trips,
    Turns,
)


class Sum(NamedTuple):
    """Limits on the deviations of the parts, added together.

    A formula may overstate a deviation, so under a lower limit each part must be an `AnyMiss` of
    conditions, which it states exactly.
    """

    parts: Sequence["Constraint"]
    low: int | None
    high: int | None
    teams: tuple[str, ...] = ()


class AnyMiss(NamedTuple):
    """Deviates by 1 if any of the parts deviates at all."""

    parts: Sequence["Constraint"]


class Budget(NamedTuple):
    """A limit on what the team's own wishes cost."""

    team: str
    most: int


Counting: TypeAlias = Tally | Conditions | Conditional | Prices | Apart
InOrder: TypeAlias = (
    Stretches | BreakCount | Trips | Rematches | Turns | Leads | Tours | Successions
)
Constraint: TypeAlias = Counting | InOrder | Sum | AnyMiss | Budget
