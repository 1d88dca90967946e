"""What planning gives back."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from scheduler import words
from scheduler.checker.report import Report, Violation
from scheduler.competition.aspects import Bendable, Structure
from scheduler.competition.dates.calendar import When
from scheduler.competition.game import Game
from scheduler.errors import InputError, Problem
from scheduler.fixtures.moves import Changes
from scheduler.fixtures.season import Season
from scheduler.league.bends import allowing
from scheduler.league.model import League

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
EXPLAINING = "impossible; finding the rules that clash"
"""The stage that begins once it is proved that there is no schedule."""
Finder = Literal["sat", "annealing"]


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
    options: tuple["Option", ...] = field(default=(), repr=False)
    """In a repair, when there is a new one: the best options so far."""


@dataclass(frozen=True)
class Reason:
    """One part of a clash."""

    text: str
    rule: int | None = None
    """None for a venue, or for a played or locked game."""
    structure: Structure | None = None
    """Set for the order, the turns or the legs of a division."""
    kind: str = ""
    """What sort of requirement it is, such as "locked", "closed" or "deadline"."""
    game: Game | None = None
    venue: str = ""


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
    partial: bool = False
    """Whether the change is to settle for a schedule that places as many games as fit."""
    flags: str = ""
    """What takes it on the command line."""
    season: Season | None = field(default=None, repr=False)
    """After a repair: the season with every change made, ready to be repaired again."""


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

    @property
    def in_brief(self) -> str:
        """For the line that shows progress, while options and ways out are looked for."""
        noun, numbers = "rule" if len(self.conflict) == 1 else "rules", map(str, self.conflict)
        return (
            f"impossible under {noun} {words.listing(numbers)}" if self.conflict else "impossible"
        )


class NoDateError(InputError):
    """A listed tie has no date left. The cure is to add reserve `dates` and `unlock` ties."""

    def __init__(
        self, problem: Problem, dates: Sequence[dt.date] = (), unlock: Sequence[Game] = ()
    ) -> None:
        self.problem, self.dates, self.unlock = problem, dates, unlock
        cures = [f"Unlock {game.title}" for game in unlock]
        if dates:
            many = "a reserve date" if len(dates) == 1 else "reserve dates"
            cures.append(f"Add {many}, such as {words.listing(map(words.day, dates))}")
        flags = [words.command("--unlock", *game.teams) for game in unlock]
        flags += [words.command("--add-date", date) for date in dates]
        cure = f"{'. '.join(cures)} ({' '.join(flags)})."
        super().__init__(Problem(f"{problem.message} {cure}", problem.location))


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
    found_by: Finder | None = None
    """It is "annealing" if local search made, or last bettered, any part of the schedule."""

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
    """A repair that bends hard rules, or the structure, to move fewer games."""

    games: tuple[Game, ...]
    changes: Changes
    broken: tuple[Violation, ...]
    keeps_edit: bool = True
    """False if it bends something that the published list already broke."""
    faults: tuple[Violation, ...] = ()
    """`broken`, and with them what is past or was allowed before."""

    @property
    def allow(self) -> Mapping[Bendable, int]:
        """How far each rule or aspect bends: what to pass to `repair` to take this option."""
        bends: dict[Bendable, int] = {}
        for violation in self.broken:
            if violation.bendable:
                bends[violation.bendable] = bends.get(violation.bendable, 0) + violation.excess
        return bends

    def saved_in(self, league: League) -> League:
        """The league with these bends accepted, in which `games` is a valid list."""
        return with_bends_saved(league, self.faults)


def with_bends_saved(league: League, violations: Sequence[Violation]) -> League:
    """Whatever is broken among a list's violations is allowed to deviate that far from now on."""
    bent = dict.fromkeys(v.bendable for v in violations if v.invalidates)
    totals = {
        each: sum(v.deviation for v in violations if v.bendable == each) for each in bent if each
    }
    return allowing(league, totals) if totals else league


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
