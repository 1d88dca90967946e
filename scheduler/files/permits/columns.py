"""Which column of a permit list says what."""

from collections.abc import Sequence

from scheduler.files.lists import dates
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.tables import Cell, Row, Table, text_of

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
_HEADER_ROWS = 30

Columns = dict[str, list[int]]
"""By field. Only "status" is read from more than its first."""


def find_header(table: Table) -> tuple[Columns, list[Row]] | None:
    """The first row that names a date and a start, and the rows below it."""
    for position, (_, header) in enumerate(table.rows[:_HEADER_ROWS]):
        body = [row for row in table.rows[position + 1 :] if row[1] != header]
        columns = _columns(header, body)
        has_time = "time" in columns or any(
            dates.written(cell).time for cell in _cells(body, columns.get("date", [-1])[0])
        )
        if "date" in columns and has_time:
            return columns, body
    return None


def _columns(header: Sequence[Cell], body: Sequence[Row]) -> Columns:
    columns: Columns = {}
    for index, heading in enumerate(map(text_of, header)):
        if not (field := _field(heading)):
            continue
        cells = _cells(body, index)
        has_dates = 2 * sum(map(dates.looks_like_date, cells)) > len(cells)
        if field == "start" or (field == "days" and has_dates):
            field = "date" if has_dates else "time"
        elif field == "end" and has_dates:
            field = "last"
        elif field == "time" and key_of(heading) == "hours" and all(map(_is_number, cells)):
            field = "hours"
        columns.setdefault(field, []).append(index)
    # "Location" and "Facility" are a park and its pitch.
    if "pitch" not in columns and len(columns.get("venue", ())) > 1:
        columns["pitch"] = columns["venue"][1:]
    return columns


def _field(heading: str) -> str | None:
    if own := _FIELDS.get(key_of(heading.partition("(")[0])):
        return own
    field, _ = meaning_of(heading) or ("", 0)
    return field if field in _AS_IN_FIXTURES else None


def _cells(body: Sequence[Row], index: int) -> list[Cell]:
    return [row[index] for _, row in body if 0 <= index < len(row) and text_of(row[index])]


def _is_number(cell: Cell) -> bool:
    return text_of(cell).replace(",", ".").replace(".", "", 1).isdecimal()
