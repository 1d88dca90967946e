"""What planning gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from scheduler.checker.report import Report, Violation
from scheduler.competition.calendar import When
from scheduler.competition.game import Game
from scheduler.fixtures.moves import Changes
from scheduler.league.model import League

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Progress:
    seconds: float
    stage: str
    """What the search is doing, in a few words."""
    cost: int | None = None
    """In a repair, changed games. None until there is a schedule."""
    bound: int = 0
    games: Callable[[], list[Game]] | None = field(default=None, repr=False)
    """Gives the best schedule so far, checked. It is slow enough to call only now and then."""


@dataclass(frozen=True)
class Reason:
    """One part of a clash."""

    text: str
    rule: int | None = None
    """None for a venue, or for a played or locked game."""


@dataclass(frozen=True)
class WayOut:
    text: str
    enough: bool | None = None
    """Whether this alone leaves a schedule. None where that was not settled in time."""
    league: League | None = None
    """The league with the change made, where the change is to the league."""
    unlock: Game | None = None
    """The game to unlock, where the change is to the fixture list."""
    allow_earlier: bool = False
    """Whether the change is to repair again with `allow_earlier`."""


@dataclass(frozen=True)
class Explanation:
    status: Status
    """It is "feasible" if there is nothing to explain."""
    reasons: tuple[Reason, ...] = ()
    minimal: bool = False
    """True once it is proved that no rule can be left out of the clash."""
    numbers: str = ""
    """Where the clash is a matter of counting: the count."""
    ways_out: tuple[WayOut, ...] = ()

    @property
    def conflict(self) -> list[int]:
        return sorted({reason.rule for reason in self.reasons if reason.rule})


@dataclass(frozen=True)
class NearMiss:
    """Not a valid schedule: the closest that was found before time ran out."""

    games: tuple[Game, ...]
    broken: tuple[Violation, ...]


@dataclass(frozen=True)
class Solution:
    status: Status
    games: tuple[Game, ...] = ()
    report: Report | None = None
    """The checker's verdict on `games`; None with no schedule."""
    bound: int = 0
    seconds: float = 0
    explanation: Explanation | None = None
    near_miss: NearMiss | None = None

    @property
    def cost(self) -> int | None:
        return self.report.cost if self.report else None

    @property
    def verdict(self) -> Explanation:
        """Whether the rules clash, and how."""
        return self.explanation or Explanation("feasible" if self.report else "unknown")

    @property
    def breaks(self) -> int | None:
        return self.report.breaks if self.report else None


@dataclass(frozen=True)
class Option:
    """A repair that bends hard rules to move fewer games."""

    games: tuple[Game, ...]
    changes: Changes
    broken: tuple[Violation, ...]

    @property
    def allow(self) -> Mapping[int, int]:
        """By rule, how far it bends: what to pass to `repair` to take this option."""
        bends: dict[int, int] = {}
        for violation in self.broken:
            if violation.rule:
                extra = violation.deviation - violation.past
                bends[violation.rule] = bends.get(violation.rule, 0) + extra
        return bends


@dataclass(frozen=True)
class Repair(Solution):
    """Here `bound` and "optimal" speak of `changed`."""

    changes: Changes = field(default_factory=Changes)
    options: tuple[Option, ...] = ()

    @property
    def changed(self) -> int | None:
        return self.changes.changed if self.report else None


@dataclass(frozen=True)
class Alternative:
    """Another date for one game, and the repair that it would take."""

    when: When
    repair: Repair
