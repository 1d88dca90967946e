"""The cells that are to change in a user's list, whatever kind of file holds it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.files.lists.source import Origin
from scheduler.files.lists.tables import Cell, Spot, Table, text_of

TEAM_FIELDS = ("match", "opponent", "home", "away", "side", "team")


class NoRoomError(Exception):
    """The layout cannot hold a change. The message says which, in the user's terms."""


class Listed(NamedTuple):
    """A game, and where it stands."""

    game: Game
    origin: Origin
    notes: tuple[Spot, ...] = ()
    """Its cells in the user's own columns, such as a referee's. They go where it goes."""
    unread_game: Spot | None = None
    """A cell on its row that seems to belong to a game which was not read."""
    unclear: Spot | None = None
    """A note that may belong to the row and not to the game, such as the team with a bye."""

    @property
    def anchor(self) -> Spot:
        return self.team_spots[0]

    @property
    def team_spots(self) -> list[Spot]:
        return [self.origin.cells[name] for name in TEAM_FIELDS if name in self.origin.cells]


class Change(NamedTuple):
    old: Listed | None
    new: Game | None


@dataclass
class SheetEdits:
    table: Table
    values: dict[Spot, Cell] = field(default_factory=dict)
    marked: set[Spot] = field(default_factory=set)
    models: dict[Spot, Spot] = field(default_factory=dict)
    """For each cell beyond the old list, one whose look it takes."""
    carried: dict[Spot, Spot] = field(default_factory=dict)
    """For each note that has come with its game, where it stood on this sheet."""
    weekdays: dict[Spot, Spot] = field(default_factory=dict)
    """For each weekday that has changed, the cell of its date."""

    def cell(self, spot: Spot) -> Cell:
        """As it will be."""
        return self.values.get(spot, self.table.cell(spot))

    def put(self, spot: Spot, value: Cell) -> None:
        self.values[spot] = value
        if text_of(value) == self.table.text(spot):
            del self.values[spot]

    def free_row(self) -> int:
        return max([self.table.rows[-1][0], *(row for row, _ in (*self.values, *self.models))]) + 1

    def free_column(self) -> int:
        return max(column for _, column in (*self.table.filled_spots, *self.values)) + 1
