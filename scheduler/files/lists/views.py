"""Showing a sheet beside its reading, and using again what the user then said of its columns."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from scheduler import words
from scheduler.files.lists.lines import Line
from scheduler.files.lists.shapes.sections import signature_of
from scheduler.files.lists.source import Findings, ReadOptions, View
from scheduler.files.lists.tables import Row, Table, text_of

_ROWS_SHOWN, _HEADER_WITHIN = 12, 60


def view_of(
    tables: Sequence[Table], header: Row | None = None, at: Mapping[str, int] | None = None
) -> View:
    """From the header, or else from the top."""
    rows = next((table.rows for table in tables if table.rows), [])
    below = (row for row in rows if not header or row[0] >= header[0])
    shown = [(number, list(map(text_of, row))) for number, row in islice(below, _ROWS_SHOWN)]
    return View(shown, at or {}, signature_of(header))


def show(view: View, lines: Sequence[Line]) -> None:
    """Adds what the first rows gave."""
    for line in lines[: 20 * _ROWS_SHOWN]:
        game = line.game
        date = words.day(game.date) if game.date else text_of(line.date)
        when = " ".join(filter(None, (date, words.clock(game.time) if game.time else "")))
        said = (game.title, game.result, game.status, when, game.where, game.division)
        if line.shape.table is lines[0].shape.table:
            note(view, line.entry.anchor[0], said)


def note(view: View, row: int, parts: Iterable[str]) -> None:
    view.read[row] = "; ".join(filter(None, (view.read.get(row), ", ".join(filter(None, parts)))))


def columns_for(
    tables: Sequence[Table], options: ReadOptions, findings: Findings
) -> Mapping[str, str]:
    """What the user says now, or else said before of a file with the same headings."""
    if options.remembered and not options.columns:
        for row in (row for table in tables for row in table.rows[:_HEADER_WITHIN]):
            if (answer := options.remembered.get(signature_of(row))) is not None:
                findings.assume("these headings are read as you said before")
                return answer
    return options.columns or {}
