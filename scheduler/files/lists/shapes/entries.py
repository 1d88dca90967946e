"""A game as it stands in a table, before its cells are interpreted."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from scheduler import words
from scheduler.files.layouts.layout import Layout
from scheduler.files.lists import cells, dates
from scheduler.files.lists.pairings import Pairing
from scheduler.files.lists.source import Findings, ShapeKind
from scheduler.files.lists.tables import Cell, Row, Spot, Table, text_of

_PLACES_NAMED = 4
_STAMP = re.compile(r"(?i)\W*(?:\w+ )?(?:upd|print|stand|rev)")
"""The opening of a line that says when the list was updated, printed or revised."""


@dataclass(slots=True)
class Entry:
    values: dict[str, Cell] = field(default_factory=dict)
    """By field. "home" and "away" are always there."""
    spots: dict[str, Spot] = field(default_factory=dict)
    extras: dict[str, str] = field(default_factory=dict)
    is_reversed: bool = False

    def put(self, name: str, value: Cell, spot: Spot) -> None:
        """The first value that a field is given stays."""
        if name not in self.values:
            self.values[name], self.spots[name] = value, spot

    def text(self, name: str) -> str:
        return text_of(self.values[name]) if name in self.values else ""

    def remark(self, text: str) -> None:
        if text:
            self.extras["Remark"] = "; ".join(filter(None, (self.extras.get("Remark"), text)))

    @property
    def teams(self) -> tuple[str, str]:
        return self.text("home"), self.text("away")

    @property
    def anchor(self) -> Spot:
        """The cell of its teams, or of one of them."""
        return next(filter(None, map(self.spots.get, ("match", "opponent", "away", "home"))))

    def reverse(self, with_scores: bool = True) -> None:
        """For a game that is written with its guest first."""
        for first, second in (("home", "away"), ("home_score", "away_score"))[: 1 + with_scores]:
            if first in self.values and second in self.values:
                self.values |= {first: self.values[second], second: self.values[first]}
        if cells.is_score(self.text("result")):
            self.values["result"] = cells.reversed_score(self.text("result"))
        self.is_reversed = not self.is_reversed

    def put_pairing(self, pairing: Pairing, spot: Spot) -> None:
        """With what its labels say."""
        self.values |= {"home": pairing.home, "away": pairing.away}
        self.spots["match"] = spot
        for name, text in (("result", pairing.result), ("status", pairing.off)):
            if text:
                self.values.setdefault(name, text)
        for label in pairing.labels:
            name = kind_of_label(label, is_where=f" at {label}" in pairing.after.replace("@", "at"))
            if name and name not in self.values:
                self.values[name] = label
            elif not cells.side_of(label) and label != self.text(name):
                self.remark(label)


def kind_of_label(cell: Cell, is_where: bool = False) -> str:
    """The field that a stray text gives, if its words show it."""
    if dates.looks_like_time(cell):
        return "time"
    text = text_of(cell)
    if cells.is_score(text):
        return "result"
    if cells.round_named(text):
        return "round"
    if is_where or cells.names_place(text):
        return "venue"
    return "division" if cells.names_division(text) else ""


@dataclass(eq=False)
class Shape:
    """The games of one table."""

    table: Table
    kind: ShapeKind
    description: str
    entries: list[Entry]
    findings: Findings = field(default_factory=Findings)
    headings: dict[str, str] = field(default_factory=dict)
    """By field, where the table has a header."""
    layout: Layout | None = None
    is_plain: bool = False
    """Whether it is in the form that matchday writes, and so means just what it says."""
    trust: float = 1
    """Less than 1 where its shape or its columns are a guess."""
    accounted: set[Spot] = field(default_factory=set)
    """Cells that no entry holds, but that were understood."""
    header: Row | None = None
    at: dict[str, int] = field(default_factory=dict)
    """The column of each field, in a list."""

    def top(self, column: int) -> str:
        return self.table.text((self.header[0], column)) if self.header else ""

    def place(self, entry: Entry, *names: str) -> str:
        """Of the first of those fields that has a cell, or else of the teams."""
        spot = next(filter(None, map(entry.spots.get, names)), None)
        return self.table.place(*spot or entry.anchor)


@dataclass(frozen=True)
class Context:
    """What helps to tell a table's shape."""

    known: Container[str] = ()
    """The league's teams."""
    grid_side: str = ""
    """The side of the team that heads a grid's column or row, if the user has said."""
    first_score: str = ""
    """The side whose score comes first in a result, if the user has said."""


def heading_fields(cell: Cell) -> dict[str, Cell]:
    """The date and the round in a heading such as "Week 3: Sat 12 Sep"."""
    text = text_of(cell)
    if len(text) > 80 or not any(map(str.isdigit, text)):
        return {}
    if (
        dates.looks_like_date(cell)
        and dates.written(cell).is_bare
        and not cells.round_named(re.split(r"(?<=\d)\W", text)[0])
    ):
        return {"date": cell}
    if cells.round_named(text):
        return {"round": text}
    for cut in re.finditer(r"[\s:,(–-]+", text):
        first, rest = text[: cut.start()], text[cut.end() :].rstrip(")")
        for round, date in ((first, rest), (rest, first)):
            if cells.round_named(round) and dates.looks_like_date(date):
                return {"round": round, "date": date}
    for cut in re.finditer(r" [-–|] |: | \(", text):
        for date in (text[: cut.start()], text[cut.end() :].rstrip(")")):
            if dates.looks_like_date(date) and not _STAMP.match(text):
                return {"date": date}
    return {}


def passed_over(
    table: Table, spots: Sequence[Spot], games: int, findings: Findings, cure: str
) -> None:
    """Warns of cells that a person might take for games, and asks if they outnumber those."""
    if spots:
        texts = dict.fromkeys(f'"{table.text(spot)[:40]}"' for spot in spots)
        count = words.plural(len(spots), "filled cell")
        listed = words.listing(texts, most=_PLACES_NAMED)
        tell = findings.ask if len(texts) > max(games, 2) else findings.doubt
        tell(f"{count} gave no game: {listed}. {cure}", table.place(*spots[0]))
