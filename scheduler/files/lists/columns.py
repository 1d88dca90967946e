"""Finding a table's header, and which column holds what."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice

from scheduler.files.layouts.layout import Layout, layout_with_headings
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.tables import Cell, Row, Table, column_letters, text_of

_HEADER_WITHIN = 60
_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Columns:
    at: dict[str, int]
    """By field."""
    rows: list[Row]
    """Those below the header."""
    headings: list[str] = field(default_factory=list)
    layout: Layout | None = None

    def heading(self, index: int) -> str:
        given = self.headings[index] if index < len(self.headings) else ""
        return given or f"Column {column_letters(index)}"


def with_header(table: Table, named: Mapping[str, str], layout: Layout | None) -> Columns | None:
    """`named` gives, for some fields, the heading or the number of their column."""
    for position, (_, row) in enumerate(table.rows[:_HEADER_WITHIN]):
        headings = [cells.unguarded(text_of(cell)) for cell in row]
        body = table.rows[position + 1 :]
        given = {name: _index_of(column, headings) for name, column in named.items()}
        if None in given.values() or any(map(dates.looks_like_date, row)):
            continue
        if sum(map(bool, headings)) < len(set(given.values())):
            continue
        known = layout or layout_with_headings(headings)
        at = known.fields_in(headings) if known else _recognised(headings, body)
        at = {name: index for name, index in at.items() if index not in given.values()}
        at |= {name: index for name, index in given.items() if index is not None}
        if "home" in at and "away" in at:
            at.pop("match", None)
        elif "match" not in at or not _heads_matches(headings, at["match"], body):
            continue
        at, body = _completed(at, len(headings), body, table.rows[:position][-1:])
        return Columns(at, body, headings, known)
    return None


def _heads_matches(headings: Sequence[str], index: int, body: Sequence[Row]) -> bool:
    """A lone "Fixtures" is a title, not a header, if wider rows follow."""
    below = body[0][1] if body else []
    is_title = sum(map(bool, headings)) == 1 < sum(bool(text_of(cell)) for cell in below)
    return not is_title and not cells.sides_of(headings[index])


def _index_of(column: str, headings: Sequence[str]) -> int | None:
    if column.isdecimal() and len(column) < 6:
        return int(column) - 1 if 0 < int(column) <= len(headings) else None
    keys = [key_of(heading) for heading in headings]
    return keys.index(key_of(column)) if key_of(column) in keys else None


def _values(rows: Sequence[Row], index: int) -> list[Cell]:
    filled = (row[index] for _, row in rows if index < len(row) and text_of(row[index]))
    return list(islice(filled, _SAMPLE_ROWS))


def _mostly(values: Sequence[Cell], test: Callable[[Cell], object]) -> bool:
    return 2 * sum(bool(test(value)) for value in values) > len(values)


def _is_match(cell: Cell) -> bool:
    return bool(cells.sides_of(text_of(cell))) and not cells.is_score(text_of(cell))


def _is_round(cell: Cell) -> bool:
    return cells.round_of(text_of(cell)) is not None


def _recognised(headings: Sequence[str], body: Sequence[Row]) -> dict[str, int]:
    candidates: dict[str, list[tuple[bool, int, int]]] = defaultdict(list)
    for index, heading in enumerate(headings):
        if meaning := meaning_of(heading):
            (name, rank), values = meaning, _values(body, index)
            if name in ("time", "round") and _mostly(values, dates.looks_like_date):
                name, rank = "date", 1000
            if name not in _TESTS or _mostly(values, _TESTS[name]):
                candidates[name].append((not values, rank, index))
    return {name: min(found)[2] for name, found in candidates.items()}


def _completed(
    at: dict[str, int], width: int, body: list[Row], above: list[Row]
) -> tuple[dict[str, int], list[Row]]:
    """With dates that have an unknown heading, or that stand as headings between the games."""
    if "date" in at:
        return at, body
    if above and _is_date_heading(above[0]) and any(map(_is_date_heading, body)):
        return at, above + body
    games = [row for row in body[:_SAMPLE_ROWS] if not _is_date_heading(row)]
    for index in range(width):
        if index not in at.values() and _mostly(_values(games, index), dates.looks_like_date):
            return at | {"date": index}, body
    return at, body


def _is_date_heading(row: Row) -> bool:
    filled = [cell for cell in row[1] if text_of(cell)]
    return len(filled) == 1 and dates.looks_like_date(filled[0])


_TESTS: dict[str, Callable[[Cell], bool]] = {"round": _is_round, "match": _is_match}


def without_header(table: Table, named: Mapping[str, str]) -> Columns | None:
    """Tells the columns apart by what they hold. The host is taken to come first."""
    sample = table.rows[:_SAMPLE_ROWS]
    width = min(max((len(row) for _, row in sample), default=0), 50)
    given = {name: _index_of(column, [""] * width) for name, column in named.items()}
    at = {name: index for name, index in given.items() if index is not None}
    if len(at) < len(named):
        return None
    tests: dict[str, Callable[[Cell], object]] = {
        "date": dates.looks_like_date,
        "round": lambda cell: re.fullmatch(r"\d{1,3}", text_of(cell)),
        "result": lambda cell: cells.is_score(text_of(cell)) and not dates.looks_like_time(cell),
        "time": dates.looks_like_time,
    }
    names: dict[int, set[str]] = {}
    for index in (index for index in range(width) if index not in at.values()):
        values = _values(sample, index)
        kind = next((name for name, test in tests.items() if _mostly(values, test)), None)
        if kind == "round" and names:
            continue  # numbers after the teams are scores
        if kind:
            at.setdefault(kind, index)
        elif values and not _mostly(values, _is_filler):
            names[index] = set(map(text_of, values))
    if not {"home", "away"} <= at.keys() and "match" not in at:
        matches = [index for index in names if _mostly(_values(sample, index), _is_match)]
        if not at.keys() & {"date", "round"} or not (matches or len(names) > 1):
            return None
        if matches:
            at["match"] = matches[0]
        else:
            shared = {(a, b): len(names[a] & names[b]) for a, b in combinations(names, 2)}
            at["home"], at["away"] = max(shared, key=shared.__getitem__)
    return Columns(at, table.rows) if _starts_with_a_game(table, at) or named else None


def _is_filler(cell: Cell) -> bool:
    return dates.is_weekday(text_of(cell)) or key_of(text_of(cell)) in ("", "v", "vs")


def _starts_with_a_game(table: Table, at: Mapping[str, int]) -> bool:
    """If not, there is a header, whose words might put the guests first."""
    index = at.get("date", at.get("round", 0))
    full = (row for _, row in table.rows if sum(bool(text_of(cell)) for cell in row) > 1)
    first = next(full, [])
    return index < len(first) and any(map(str.isdigit, text_of(first[index])))
