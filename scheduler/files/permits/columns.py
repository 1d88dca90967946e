"""Which column of a permit list says what: by its heading, or else by what it holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from scheduler.errors import InputError, unknown
from scheduler.files.lists import dates
from scheduler.files.lists.cells import names_place
from scheduler.files.lists.headings import heading_of, key_of
from scheduler.files.lists.shapes.columns import NO_COLUMN, named_columns
from scheduler.files.lists.shapes.profiles import Column, columns_of, kind_of, share
from scheduler.files.lists.shapes.sections import Section, sections_of
from scheduler.files.lists.tables import Cell, Table
from scheduler.files.permits.cells import hours_in

_NAMES = {
    "start": "start, starts, from, begin, begins, start date time, von, début, desde, van",
    "end": "end, ends, to, until, finish, finishes, end time, finish time, time to, to time,"
    " time out, end date time, bis, ende, fin, hasta, tot",
    "date": "first date, from date, date from, booking date, event date, rental date, permit date",
    "time": "time from, from time, time in, hours, start times, booking time, session",
    "last": "end date, last date, to date, date to, through, until date",
    "days": "day, days, weekday, weekdays, day of week, days of week, dow, tag, wochentag, jour",
    "minutes": "minutes, mins, min, duration, length, dauer, durée",
    "venue": "facility name, venue name, location name, park name, complex, centre, center, school",
    "pitch": "pitches, courts, fields, pitch name, field name, court name, field no, field number,"
    " pitch no, court no, space, resource, surface, room, area",
    "division": "divisions, age groups, age, for",
    "reserve": "reserve, spare, rain date, make up, catch up",
    "status": "type, notes, note, comment, comments, remarks, booking status",
    "skip": "skip, except, not, excluding, exclusions, exceptions, blackout dates",
}
_FIELDS = {key_of(name): field for field, names in _NAMES.items() for name in names.split(",")}
_AS_IN_FIXTURES = ("date", "time", "venue", "pitch", "division", "status")
_TITLE_ROWS = 6


class Bookings(NamedTuple):
    section: Section
    at: dict[str, list[int]]
    """By field. Only "status" is read from more than its first column."""
    across: dict[int, tuple[str, Cell]]
    """In a grid: for each column of bookings, the field that its heading gives, and the value."""
    unread: list[Column]


def bookings_in(table: Table, named: Mapping[str, str]) -> Iterator[Bookings]:
    for name in named.keys() - {*_NAMES, "hours"}:
        raise InputError(f"--columns: {unknown('kind of column', name, _NAMES)}")
    named = {"time" if name == "start" else name: column for name, column in named.items()}
    headings = [own for own in named.values() if not own.isdecimal() and own != NO_COLUMN]
    for section in _dates_across(table) or sections_of(table, headings):
        columns = columns_of(section.headings, section.rows)
        if (given := named_columns(named, columns)) is None:
            continue
        at = {name: [column.index] for name, column in given.items()}
        free = [own for own in columns if own not in given.values()]
        across = _across(free, section)
        unread = []
        # Columns whose headings are understood choose first.
        for column in sorted(free, key=lambda own: not _headed(own)):
            field = "" if column.index in across else _headed(column) or _shown(column, at)
            if field and field not in named:
                at.setdefault(field, []).append(column.index)
            elif column.values and column.index not in across:
                unread.append(column)
        # "Location" and "Facility" are a park and its pitch.
        if "pitch" not in at and at.get("venue", [])[1:]:
            at["pitch"] = [at["venue"].pop()]
        starts = columns[at["date"][0]].cells if "date" in at else []
        has_time = across or "time" in at or any(dates.written(cell).time for cell in starts)
        if has_time and (starts or any(field == "date" for field, _ in across.values())):
            yield Bookings(section, at, across, unread)


def _dates_across(table: Table) -> list[Section]:
    """A grid with its dates along the top, and none below."""
    counts = [sum(kind_of(cell) == "date" for cell in row) for _, row in table.rows]
    for position, count in enumerate(counts[:_TITLE_ROWS]):
        if count > 1 and not any(counts[position + 1 :]) and table.rows[position + 1 :]:
            return [Section([], table.rows[position], table.rows[position + 1 :])]
    return []


def _across(free: Sequence[Column], section: Section) -> dict[int, tuple[str, Cell]]:
    tops = dict(enumerate(section.header[1] if section.header else ()))
    if days := {n: ("date", cell) for n, cell in tops.items() if kind_of(cell) == "date"}:
        return dict(days)
    named = [own for own in free if own.heading.text and not _headed(own)]
    pitches = [own for own in named if names_place(own.heading.text)]
    ranges = [own for own in named if share(map(_is_range, own.values)) > 0.5]
    found = [own for own in named if own in ranges or own in pitches]
    is_grid = len(pitches) > 1 or len(ranges) > 1 or set(pitches) & set(ranges)
    return {own.index: ("pitch", own.heading.text) for own in found if is_grid}


def _is_range(text: str) -> bool:
    return all(end and dates.time_of(start) for start, end in hours_in(text))


def _headed(column: Column) -> str:
    heading, has_dates = column.heading, column.kind == "date"
    field = _FIELDS.get(key_of(heading.text.partition("(")[0]), "")
    if not field and heading.field in _AS_IN_FIXTURES:
        field = heading.field
    elif not field and column.kind in ("date", "time") and heading.hints & {"end", "date", "time"}:
        is_stamp = re.search(r"(?i)creat|updat|issu|print|set.?up|book(ed|ing) on", heading.text)
        field = "" if is_stamp else "end" if "end" in heading.hints else "start"
    if field == "start" or (field == "days" and has_dates):
        return "date" if has_dates else "time"
    if key_of(heading.text) == "hours" and column.kind in ("count", "figure"):
        return "hours"
    return "last" if field == "end" and has_dates else field


def _shown(column: Column, at: Mapping[str, list[int]]) -> str:
    """Of two columns of dates or times, the first opens a booking and the second ends it."""
    hints = column.heading.hints.union(*(heading_of(text).hints for text in column.values[:1]))
    is_pitch = "pitch" in hints
    is_place = column.kind == "name" and hints & {"venue", "pitch"}
    fields = {"date": ["date"], "time": ["time", "end"], "weekday": ["days"]}.get(column.kind, [])
    if is_place:
        fields = ["pitch"] if is_pitch else ["venue", "pitch"]
    return next((field for field in fields if field not in at), "")
