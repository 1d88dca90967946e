"""One stage of a season."""

from dataclasses import dataclass
from functools import cached_property

from scheduler.competition.stages.tables import Knockout, Ranking, Swiss
from scheduler.competition.stages.ties import Tie
from scheduler.competition.tables import Division, Playoffs
from scheduler.errors import Location

Entry = Division | Ranking | Knockout | Swiss


@dataclass(frozen=True, eq=False)
class Stage:
    entry: Entry
    at: Location
    """Where the league has it."""
    entrants: tuple[str, ...]
    """Teams and placeholders, in the order of seeding."""
    ties: tuple[Tie, ...] = ()
    """A division of named teams has none here, as a search chooses its games."""
    places: tuple[tuple[str, ...], ...] = ()
    """Of a knock-out: who ends where, from the winner down."""
    follows: frozenset[str] = frozenset()
    """The stages whose games settle its teams."""
    playoffs: Playoffs | None = None
    """Set where the league spells it that way."""

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def label(self) -> str:
        """What a list has under Division."""
        return self.playoffs.division if self.playoffs else self.name

    @property
    def draw(self) -> str:
        return self.entry.draw if isinstance(self.entry, Knockout) else ""

    @property
    def turns(self) -> int:
        """How many dates it needs."""
        return 1 + max((turn for tie in self.ties for turn in tie.turns), default=-1)

    @cached_property
    def labels(self) -> frozenset[str]:
        """All that a list may have under Stage, in lower case."""
        return frozenset(t.label(n).casefold() for t in self.ties for n in range(len(t.turns)))

    def neutral_venue(self, tie: Tie) -> str:
        """A round is named by its number, or like "Final" or "Semi-finals"."""
        named = self.entry.neutral if isinstance(self.entry, Knockout) else {}
        return next((venue for key, venue in named.items() if names_tie(key, tie)), "")


def names_tie(key: str, tie: Tie) -> bool:
    plain = key.casefold().removesuffix("s").replace("-", " ")
    own = (str(tie.round + 1), tie.heading, tie.heading.removesuffix(" game"), tie.name)
    return plain in (name.casefold().replace("-", " ") for name in own)
