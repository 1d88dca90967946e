"""Values that a list gives once, and means for the rows below too."""

from collections.abc import Sequence
from itertools import pairwise

from scheduler.files.lists.shapes import contents
from scheduler.files.lists.shapes.columns import Columns
from scheduler.files.lists.shapes.entries import Entry
from scheduler.files.lists.tables import Table, text_of

_DITTO = ('"', "''", "〃", "ditto", "do.")
_FEWEST_PLAIN_ROWS = 4


def add_months(table: Table, entries: Sequence[Entry]) -> None:
    """A day with no month takes the one beside it, or the last one above."""
    days = {
        entry.spots["date"]: entry
        for entry in entries
        if contents.is_day_of_month(entry.values.get("date"))
    }
    if not days:
        return
    month, column = "", next(iter(days))[1]
    for number, row in table.rows:
        near = row if contents.is_heading((number, row)) else row[max(column - 1, 0) : column + 2]
        month = next((text_of(cell) for cell in near if contents.is_month(cell)), month)
        if month and (entry := days.get((number, column))):
            entry.values["date"] = f"{entry.text('date')} {month}"


def fill_down(table: Table, columns: Columns, entries: Sequence[Entry]) -> None:
    """For a value that stands only on the first of its rows, and for a ditto mark."""
    for name in ("date", "round", "division", "time", "venue"):
        is_once = name not in ("time", "venue") and _given_once([e.text(name) for e in entries])
        if columns.is_plain and (name == "division" or len(entries) < _FEWEST_PLAIN_ROWS):
            is_once = False
        for earlier, entry in pairwise(entries):
            text = entry.text(name)
            if name in earlier.values and (text in _DITTO or (is_once and not text)):
                entry.values[name] = earlier.values[name]
                if name in earlier.spots:
                    entry.spots[name] = earlier.spots[name]
    if table.merged:
        for entry in entries:
            entry.spots = {name: table.merged.get(spot, spot) for name, spot in entry.spots.items()}


def _given_once(values: Sequence[str]) -> bool:
    given = list(filter(None, values))
    repeats = sum(a == b for a, b in pairwise(given))
    return 0 < 3 * len(given) <= 2 * len(values) and 10 * repeats < len(given)
