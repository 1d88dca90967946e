"""Values that a list gives once, or on a row of their own, and means for other rows too."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from scheduler.files.lists import dates
from scheduler.files.lists.shapes.entries import Entry
from scheduler.files.lists.shapes.profiles import kind_of
from scheduler.files.lists.tables import Table, filled, text_of

_DITTO = ('"', "''", "〃", "ditto", "do.")
_FEWEST_PLAIN_ROWS = 4


def add_months(table: Table, entries: Sequence[Entry]) -> None:
    """A day with no month takes the one beside it, or the last one above."""
    days = {entry.spots["date"]: entry for entry in entries if dates.is_day(entry.text("date"))}
    month, column = "", next(iter(days), (0, 0))[1]
    for number, row in table.rows if days else ():
        near = row if len(filled(row)) == 1 else row[max(column - 1, 0) : column + 2]
        month = next((text_of(cell) for cell in near if kind_of(cell) == "month"), month)
        if month and (entry := days.get((number, column))):
            entry.values["date"] = f"{entry.text('date')} {month}"


def add_lone_values(table: Table, entries: Sequence[Entry]) -> None:
    """Times on rows of their own head the games below; but they follow the games if one ends the
    list and none opens it. So do dates, if each game has one."""
    games = sorted({entry.anchor[0] for entry in entries})
    alone = [spot for spot in table.lone_cells if games and games[0] - 3 < spot[0] < games[-1] + 4]
    for name in ("time", "date"):
        spots = [spot for spot in alone if kind_of(table.cell(spot)) == name]
        rows = [number for number, _ in spots]
        do_follow = bool(rows) and games[0] < rows[0] and games[-1] < rows[-1]
        if not spots or (name == "date" and not (do_follow and len(rows) == len(games))):
            continue
        for entry in entries:
            position = bisect(rows, entry.anchor[0]) - (not do_follow)
            is_own = name in entry.values and entry.spots.get(name) not in spots
            if 0 <= position < len(spots) and not is_own:
                entry.values[name], entry.spots[name] = table.cell(spots[position]), spots[position]


def fill_down(table: Table, entries: Sequence[Entry], is_plain: bool) -> None:
    """For a value that stands only on the first of its rows, and for a ditto mark."""
    for name in ("date", "round", "division", "time", "venue"):
        texts = [entry.text(name) for entry in entries]
        is_once = name not in ("time", "venue") and _given_once(texts)
        if is_plain and (name == "division" or len(entries) < _FEWEST_PLAIN_ROWS):
            is_once = False
        for (earlier, entry), text in zip(pairwise(entries), texts[1:], strict=True):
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
