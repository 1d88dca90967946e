"""The rows of a permit list as bookings, whose dates and times wait for the rest of the file."""

import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from scheduler.competition.game import Game
from scheduler.files.lists import dates
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.lines import Line
from scheduler.files.lists.shapes.entries import Entry, Shape
from scheduler.files.lists.shapes.profiles import kind_of
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, Table, fault_in, filled, text_of
from scheduler.files.permits import cells
from scheduler.files.permits.columns import Bookings

_CANCELLED = re.compile(r"(?i)^\W*(cancel+ed|denied|declined|rejected|released|closed|unavailable)")
_RESERVE = re.compile(r"(?i)\b(reserve|rain\W*(date|day)s?|(make|catch)\W*ups?|spare)\b")
_YES = ("yes", "y", "x", "true", "1", "ja", "oui", "si", "sí", "booked", "✓")
_TOTAL = re.compile(r"(?i)\W*(sub|grand )?totals?\b")


@dataclass
class Booked:
    """One row. Its dates and starts are lines, which the readers of fixture lists make sense of."""

    row: int
    place: str
    venue: str
    pitches: list[str]
    divisions: list[str]
    reserve: bool
    dates: list[tuple[Line, Line]] = field(default_factory=list)
    skip: list[tuple[Line, Line]] = field(default_factory=list)
    weekdays: set[int] = field(default_factory=set)
    hours: list[tuple[Line, dt.time | None]] = field(default_factory=list)
    """Each start, and the end."""
    minutes: int | None = None


class RowReader:
    def __init__(self, table: Table, found: Bookings, findings: Findings) -> None:
        self._table, self._found, self._findings = table, found, findings
        self._columns, self._shape = found.at, Shape(table, "list", "", [])
        self._above: dict[str, Cell] = {}

    def bookings(self) -> Iterator[Booked]:
        header = self._found.section.header
        for number, row in self._found.section.rows:
            if header and row == header[1]:
                continue
            said = {
                name: next(iter(filled([self._table.cell((number, n)) for n in own])), None)
                for name, own in self._columns.items()
            }
            # A date may head the bookings below it.
            if len(filled(row)) == 1 and kind_of(filled(row)[0]) == "date":
                said["date"] = filled(row)[0]
            notes = [self._table.text((number, n)) for n in self._columns.get("status", ())]
            try:
                for own, note in self._in_cells(number, said):
                    if booked := self._booked(number, own, [*notes, note]):
                        yield booked
            except ValueError as error:
                self._findings.refuse(str(error), self._table.place(number))

    def _in_cells(
        self, number: int, said: dict[str, Cell]
    ) -> Iterator[tuple[dict[str, Cell], str]]:
        """A grid's cell holds its hours, or only marks those of its row as booked."""
        if not self._found.across:
            yield said, ""
        elif text_of(said.get("date")):
            self._above["date"] = said["date"]
        for column, (name, value) in self._found.across.items():
            cell = self._table.cell((number, column))
            text, own = text_of(cell), said | {name: value}
            if not key_of(text) or key_of(text) in ("no", "n", "na", "0"):
                continue
            if "time" not in said and not _CANCELLED.match(text):
                own["time"] = cell
            elif text.lower() not in _YES and not _CANCELLED.match(text):
                message = "a filled cell is taken as yours. Empty those of other hirers."
                self._findings.ask(message, self._table.place(number, column))
            yield own, text

    def _booked(self, number: int, said: dict[str, Cell], notes: list[str]) -> Booked | None:
        if fault := next(filter(None, map(fault_in, said.values())), ""):
            raise ValueError(fault)
        if any(_TOTAL.match(text_of(said.get(name))) for name in ("date", "time", "venue")):
            return None
        start = said.get("time")
        if start is None and dates.written(said.get("date")).time:
            start = said["date"]
        # A date or a venue is often written once, above or beside the first of its rows.
        for name in ("date", "venue"):
            if text_of(said.get(name)):
                self._above[name] = said[name]
            else:
                said[name] = self._above.get(name)
        if any(map(_CANCELLED.match, notes)):
            self._findings.assume("cancelled bookings are left out")
            return None
        if start is None:
            if sum(bool(text_of(cell)) for cell in said.values()) > 2 and said.get("pitch"):
                raise ValueError("this row has no start time; add one, or remove the row")
            return None
        if not text_of(said["date"]):
            raise ValueError("this row has no date; add one, or remove the row")
        reserve = text_of(said.get("reserve"))
        booked = Booked(
            number,
            self._table.place(number),
            " ".join(text_of(said["venue"]).split()),
            cells.pitches_in(said.get("pitch")),
            cells.entries_in(said.get("division")),
            reserve.lower() in _YES or any(map(_RESERVE.search, [reserve, *notes])),
        )
        self._add_dates(booked, number, said)
        self._add_hours(booked, number, said, start)
        return booked

    def _add_dates(self, booked: Booked, number: int, said: dict[str, Cell]) -> None:
        ranges = cells.date_ranges_in(said["date"])
        if said.get("last") is not None and len(ranges) == 1:
            ranges = [(ranges[0][0], said["last"])]
        is_one_day = len(ranges) == 1 and (
            dates.written(ranges[0][0]).days == dates.written(ranges[0][1]).days
        )
        # Beside a single date, a weekday only helps to tell the order of day and month.
        weekday = text_of(said.get("days")) if is_one_day else ""
        if not is_one_day:
            booked.weekdays = cells.weekdays_in(said.get("days"))
        for own, listed in (
            (booked.dates, ranges),
            (booked.skip, cells.date_ranges_in(said.get("skip"))),
        ):
            for ends in listed:
                first, last = (self._line(number, "date", end, weekday) for end in ends)
                own.append((first, last))

    def _add_hours(self, booked: Booked, number: int, said: dict[str, Cell], start: Cell) -> None:
        in_date = start is said["date"]
        for cell, end in [(start, None)] if in_date else cells.hours_in(start):
            time = dates.written(cell).time if in_date else dates.time_of(cell)
            if end is None:
                end = said.get("end")
            until = dates.written(said.get("last")).time if end is None else _end_time(end)
            if time is None:
                raise ValueError(f'"{text_of(cell)[:40]}" is not a time; write it like 18:30')
            line = self._line(number, "time", cell)
            line.game = Game(0, "", "", time=time)
            booked.hours.append((line, until))
        for name in ("hours", "minutes"):
            if said.get(name) is not None:
                booked.minutes = cells.minutes_in(said[name], name == "hours")

    def _line(self, number: int, name: str, cell: Cell, weekday: str = "") -> Line:
        column = self._columns.get(name, self._columns.get("date", [0]))[0]
        entry = Entry({name: cell, "weekday": weekday}, {name: (number, column)})
        return Line(Game(0, "", ""), entry, self._shape, cell if name == "date" else None, False)


def _end_time(cell: Cell) -> dt.time:
    if text_of(cell).lower() in ("24:00", "midnight"):
        return dt.time.min
    if (time := dates.time_of(cell)) is None:
        raise ValueError(f'"{text_of(cell)[:40]}" is not a time; write it like 21:00')
    return time
