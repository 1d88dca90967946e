"""A permit list as a league's slots."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from pathlib import Path

from scheduler import limits, words
from scheduler.competition.slots import Place, Slot, tables_of
from scheduler.competition.tables import Slots
from scheduler.competition.values.fields import clean_name, minute_of
from scheduler.errors import InputError, unknown
from scheduler.files.lists.lines import Line
from scheduler.files.lists.names import folded
from scheduler.files.lists.questions import ReadingError, warnings_of
from scheduler.files.lists.sense.clock import add_afternoons
from scheduler.files.lists.sense.dating import DateHints, add_dates
from scheduler.files.lists.sense.years import year_in
from scheduler.files.lists.shapes.choosing import sheets_named
from scheduler.files.lists.shapes.profiles import columns_of
from scheduler.files.lists.source import Findings, ReadOptions, View
from scheduler.files.lists.tables import Cell, Table, text_of
from scheduler.files.lists.views import columns_for, note, view_of
from scheduler.files.permits.columns import Bookings, bookings_in
from scheduler.files.permits.rows import Booked, RowReader
from scheduler.files.tabular.opening import read_tables

_DAY, _SATURDAY = 24 * 60, 5
_LONGEST_GAME = 180
"""Minutes. A longer booking is likelier to be meant for several games."""
_EVERYONE = ("all", "any", "alldivisions", "open", "-")
_TITLE_ROWS, _ROWS_SHOWN = 6, 12
_LOOKALIKES = str.maketrans("\u2010\u2011", "--", "\u00ad\u200b\u2060\ufeff")


@dataclass(frozen=True)
class PermitOptions:
    divisions: Sequence[str] = ()
    """The league's. If it has just one, a column of divisions is not read."""
    venues: Sequence[str] = ()
    """The league's, whose spellings are kept."""
    venue: str | None = None
    """For a list that names none."""
    minutes: int | None = None
    """The length of a slot. A longer booking is cut into as many as fit."""
    near: dt.date | None = None
    """A date of the season, for dates without a year."""


@dataclass(frozen=True)
class Permit:
    tables: list[Slots]
    understood: str
    """A line that says how it was read."""
    warnings: list[str]
    view: View = field(default_factory=View, compare=False)


def read_permit(path: Path, options: PermitOptions, reading: ReadOptions | None = None) -> Permit:
    """Raises `InputError` with every problem found, each with its line or cell."""
    reading, findings = reading or ReadOptions(), Findings()
    tables = list(map(_plainly_spaced, read_tables(path, reading.encoding)))
    findings.view = view_of(tables)
    try:
        rows = _rows(tables, dict(columns_for(tables, reading, findings)), findings)
    except InputError as error:
        raise ReadingError(error.problems, path, [], findings.view) from None
    if not rows and not findings.problems:
        findings.refuse(
            "no bookings were found. A permit list needs a row of headings such as Date, Start,"
            " End, Venue and Pitch, and below it a row for each booking. Name other columns by"
            ' heading or number: --columns "date=Day,start=2,end=3".'
        )
    titles = [text_of(c) for table in tables for _, row in table.rows[:_TITLE_ROWS] for c in row]
    year = year_in([*titles, path.stem], "the title or the file's name")
    ends = [line for row in rows for own in (*row.dates, *row.skip) for line in own]
    add_dates(ends, reading, DateHints(None, year, options.near), findings)
    slots = [] if findings.problems else _slots(rows, options, findings)
    if not slots and not findings.problems:
        findings.refuse("no booking is long enough for a game; check --minutes")
    warnings = warnings_of(findings, path, reading)
    clauses = [_extent([slot.place for slot in slots]), *findings.assumptions]
    return Permit(tables_of(slots), f"{path}: {'; '.join(clauses)}.", warnings, findings.view)


def _plainly_spaced(table: Table) -> Table:
    """Word, PDFs and web pages leave spaces and hyphens that only look like the usual ones."""

    def plain(cell: Cell) -> Cell:
        if type(cell) is not str:
            return cell
        return re.sub(r"[^\S\n]+", " ", cell.translate(_LOOKALIKES))

    return replace(table, rows=[(number, list(map(plain, row))) for number, row in table.rows])


def _rows(tables: Sequence[Table], named: dict[str, str], findings: Findings) -> list[Booked]:
    tables = sheets_named(tables, named.pop("sheet", ""))
    lists = [(table, found) for table in tables for found in bookings_in(table, named)]
    has_sheets = len({table.sheet for table, _ in lists}) > 1
    rows: list[Booked] = []
    for table, found in lists:
        own = list(RowReader(table, found, findings).bookings())
        if not rows:
            at = {name: columns[0] for name, columns in found.at.items()}
            findings.view = view_of([table], found.section.header, at)
        _ask_of_unread(table, found, named, findings)
        # A workbook may have a sheet for each venue.
        rows += [replace(row, venue=row.venue or table.sheet) if has_sheets else row for row in own]
    return rows


def _ask_of_unread(
    table: Table, found: Bookings, named: Container[str], findings: Findings
) -> None:
    """Two bookings at once must be in two places, and a second date or time must mean something."""
    columns = columns_of(found.section.headings, found.section.rows)
    read = [columns[n].texts for own in found.at.values() for n in own]
    keys = list(zip(*read, *(columns[n].texts for n in found.across), strict=True))
    for column in found.unread:
        tells_apart = len(set(zip(keys, column.texts, strict=False))) > len(set(keys))
        is_unplaced = not found.across and not found.at.keys() & {"venue", "pitch"}
        fields = []
        if column.kind in ("name", "count") and (
            tells_apart or (is_unplaced and column.kind == "name" and not column.heading.hints)
        ):
            fields = ["venue", "pitch"]
        elif column.kind == "date" and "days" in found.at and not column.heading.hints:
            fields = ["last"]
        if fields := [name for name in fields if name not in found.at and name not in named]:
            choices = [(f"if it is the {name}", {name: column.number}) for name in fields]
            message = f'{column.title}, with "{column.values[0][:30]}", was not read.'
            findings.ask(message, table.place(found.section.rows[0][0], column.index), *choices)


def _extent(places: Sequence[Place]) -> str:
    dates = sorted({place.date for place in places if place.date})
    venues = words.listing(dict.fromkeys(place.venue for place in places), most=4)
    return (
        f"{words.plural(len(places), 'slot')} at {venues} on {words.plural(len(dates), 'date')},"
        f" from {words.day(dates[0])} to {words.day(dates[-1])}"
    )


def _slots(rows: Sequence[Booked], options: PermitOptions, findings: Findings) -> list[Slot]:
    _add_afternoons(rows, findings)
    usual = options.minutes or _usual_gap(rows)
    names = {folded(name): name for name in options.venues}
    slots: dict[tuple[object, ...], Slot] = {}
    for row in rows:
        try:
            venue, pitches = _where(row, options, names, findings)
            divisions = _divisions(row, options)
            stretches = list(_stretches(row, options.minutes, usual, findings))
            days = _dates(row, findings)
            if days and stretches and len(findings.view.read) < _ROWS_SHOWN:
                first = (
                    f"{words.day(days[0])} {words.clock(dt.time(*divmod(stretches[0].start, 60)))}"
                )
                count = words.plural(len(days) * len(pitches) * len(stretches), "slot")
                note(findings.view, row.row, (venue, *pitches, f"{count} from {first}"))
            for date, pitch, minutes in product(days, pitches, stretches):
                start = dt.time(*divmod(minutes.start, 60))
                slot = Slot(Place(date, start, venue, pitch, minutes, row.reserve), divisions)
                slots[slot.place[:4]] = _joined(slot, slots.get(slot.place[:4]))
        except ValueError as error:
            findings.refuse(str(error), row.place)
        if len(slots) > limits.SLOTS:
            findings.refuse(f"that makes over {limits.SLOTS} slots; check the dates", row.place)
            break
    return list(slots.values())


def _add_afternoons(rows: Sequence[Booked], findings: Findings) -> None:
    """Weeknights are judged apart from weekends: 9:00 on a Saturday is in the morning."""
    by_kind: dict[bool, list[Line]] = defaultdict(list)
    for row in rows:
        date = row.dates[0][0].game.date
        assert date
        if row.weekdays:
            date += dt.timedelta(max(row.weekdays) - date.weekday())
        for line, _ in row.hours:
            line.game = replace(line.game, date=date)
            by_kind[date.weekday() < _SATURDAY].append(line)
    for lines in by_kind.values():
        add_afternoons(lines, findings)


def _joined(slot: Slot, earlier: Slot | None) -> Slot:
    """A slot that is listed for two divisions is open to both."""
    if earlier is None or slot.divisions is None:
        return slot
    return slot._replace(divisions=earlier.divisions and earlier.divisions | slot.divisions)


def _where(
    row: Booked, options: PermitOptions, names: dict[str, str], findings: Findings
) -> tuple[str, list[str]]:
    venue, pitches = row.venue or options.venue, row.pitches
    if not venue and len(options.venues) == 1:
        venue = options.venues[0]
    if not venue and len(pitches[0]) > 2:
        venue, pitches = pitches[0], [""]
    if not venue:
        venue = "Main venue"
        findings.assume("the list names no venue, and --venue would give it a name")
    venue = names.setdefault(folded(venue), clean_name(venue))
    return venue, [pitch and clean_name(" ".join(pitch.split())) for pitch in pitches]


def _divisions(row: Booked, options: PermitOptions) -> frozenset[str] | None:
    known = {folded(name): name for name in options.divisions}
    if whole := known.get(folded(" ".join(row.divisions))):
        return frozenset([whole])
    if len(known) < 2 or not row.divisions or folded(row.divisions[0]) in _EVERYONE:
        return None
    for name in row.divisions:
        if folded(name) not in known:
            raise ValueError(unknown("division", name, options.divisions))
    return frozenset(known[folded(name)] for name in row.divisions)


def _days(ranges: Iterable[tuple[Line, Line]]) -> Iterator[dt.date]:
    for start, end in ranges:
        first, last = start.game.date, end.game.date
        assert first and last
        if not 0 <= (last - first).days <= limits.DAYS_IN_RANGE:
            raise ValueError(f"{first} to {last} runs backwards, or for years; check both dates")
        yield from (first + dt.timedelta(days) for days in range((last - first).days + 1))


def _dates(row: Booked, findings: Findings) -> list[dt.date]:
    days, skipped = list(_days(row.dates)), set(_days(row.skip))
    if not row.weekdays and len(days) > 7 * len(row.dates):
        findings.doubt("a range of dates with no weekdays is taken as every day", row.place)
    dates = [d for d in days if d not in skipped and d.weekday() in (row.weekdays or range(7))]
    if not dates:
        findings.doubt("no date fits this row's weekdays, so it gives no slot", row.place)
    return dates


def _usual_gap(rows: Sequence[Booked]) -> int | None:
    """The least time from one start to the next on one pitch and date."""
    starts: dict[object, set[int]] = defaultdict(set)
    for row in rows:
        key = (row.dates[0][0].game.date, row.venue, *row.pitches, *sorted(row.weekdays))
        starts[key].update(minute_of(line.game.time) for line, _ in row.hours if line.game.time)
    return min((b - a for own in starts.values() for a, b in pairwise(sorted(own))), default=None)


def _stretches(
    row: Booked, minutes: int | None, usual: int | None, findings: Findings
) -> Iterator[range]:
    for line, end in row.hours:
        assert line.game.time
        start = minute_of(line.game.time)
        length = row.minutes if end is None else _length(start, minute_of(end))
        if length is None:
            if usual is None:
                raise ValueError("nothing says how long a slot lasts; add --minutes, or an End")
            findings.assume(f"a slot with no end lasts {usual} minutes")
            length = usual
        if minutes is None and length > _LONGEST_GAME:
            message = "a long booking is taken as one slot; to cut it into games, add --minutes"
            findings.doubt(message, row.place)
        step = minutes or length
        if length < step:
            findings.doubt(f"a booking of under {step} minutes holds no game", row.place)
        for begins in range(start, min(_DAY, start + length - step + 1), step):
            yield range(begins, begins + step)


def _length(start: int, end: int) -> int:
    """An end that seems to come first lacks its "pm", or is after midnight."""
    if end == start:
        raise ValueError("the booking ends as it starts; check both times")
    while end <= start:
        end += _DAY // 2
    return end - start
