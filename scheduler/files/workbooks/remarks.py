"""The columns that users add to a league workbook. Their cells stay with the row's entry."""

import contextlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from scheduler.files.lists.cells import round_of
from scheduler.files.lists.dates import written
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.tables import Cell, Row, column_letters, text_of
from scheduler.files.workbooks import league_sheets as pages
from scheduler.files.workbooks.availability import MARKS, SHORT_MARKS
from scheduler.files.workbooks.league_sheets import Page

Remarks = dict[str, dict[str, str]]
"""Of one sheet: by entry, and then by heading."""

LOOSE = "No entry"
"""The name of a row that holds nothing but remarks."""

_FOR_REMARKS = ("remark", "remarks", "comment", "comments", "notes")
_FOR_THE_RECORD = ("club", "contact", "email", "phone", "public_contact", "address")
"""No schedule suffers without these, so a heading like "Phone no" is the user's own."""
_NAMING_A_RULE = ("rule", "teams", "rounds")
_LIKENESS_OF_A_SLIP = 0.8


class EntryNames:
    """Names a sheet's rows in turn, by cells that an edit or a new season leaves as they are."""

    def __init__(self, page: Page) -> None:
        self._page, self._uses = page, Counter[str]()

    def next(self, cells: Mapping[str, Cell]) -> str:
        name = self._name(cells) if any(map(text_of, cells.values())) else LOOSE
        self._uses[name] += 1
        return name if self._uses[name] == 1 else f"{name} ({self._uses[name]})"

    def _name(self, cells: Mapping[str, Cell]) -> str:
        if self._page is pages.DATES:
            return "Row"
        keys = _NAMING_A_RULE if self._page is pages.RULES else list(self._page.columns)[:1]
        return " ".join(filter(None, (self._as_written(key, cells.get(key)) for key in keys)))

    def _as_written(self, key: str, cell: Cell) -> str:
        notation = self._page.columns[key]
        with contextlib.suppress(ValueError):
            if notation.form != "single" and text_of(cell):
                return str(notation.to_cell(notation.from_cell(cell)))
        return text_of(cell).lower() if key == "rule" else text_of(cell)


def users_columns(page: Page, header: Sequence[Cell], body: Sequence[Row]) -> dict[int, str]:
    """Their headings, by index. One that looks like a slip for a missing column is not theirs."""
    headings = list(map(text_of, header))
    known, present = set(map(key_of, page.columns)), set(map(key_of, headings))
    needed = known - present - set(map(key_of, _FOR_THE_RECORD))
    found: dict[int, str] = {}
    for index in range(max((len(row) for _, row in body), default=0)):
        heading = headings[index] if index < len(headings) else ""
        texts = [text_of(row[index]) for _, row in body if index < len(row) and text_of(row[index])]
        key = key_of(heading)
        if not texts or key in known:
            continue
        if page in (pages.AVAILABILITY, pages.DISTANCES):
            is_ours = _belongs_to_grid(page, heading, texts, body)
        else:
            is_ours = bool(get_close_matches(key, needed, 1, _LIKENESS_OF_A_SLIP))
        if key in _FOR_REMARKS or not is_ours:
            is_distinct = heading and heading not in found.values()
            found[index] = (
                heading if is_distinct else f"{heading or 'Column'} {column_letters(index)}"
            )
    return found


def _belongs_to_grid(page: Page, heading: str, texts: Sequence[str], body: Sequence[Row]) -> bool:
    if page is pages.AVAILABILITY:
        marks = (" ".join(text.lower().split()) for text in texts)
        is_moment = bool(written(heading).days or round_of(heading))
        return is_moment or any(m in MARKS or m in SHORT_MARKS for m in marks)
    is_site = any(heading == text_of(cell) for _, row in body for cell in row[:2])
    return is_site or any(text[0].isdigit() for text in texts)


def remarks_in(
    page: Page, header: Sequence[Cell], body: Sequence[Row], columns: Mapping[int, str]
) -> Remarks:
    keys = {key_of(key): key for key in page.columns}
    at = {
        index: keys[key]
        for index, cell in enumerate(header)
        if (key := key_of(text_of(cell))) in keys
    }
    names, remarks = EntryNames(page), {}
    for _, row in body:
        name = names.next({key: row[index] for index, key in at.items() if index < len(row)})
        texts = {heading: text_of(row[n]) for n, heading in columns.items() if n < len(row)}
        if any(texts.values()):
            remarks[name] = {heading: text for heading, text in texts.items() if text}
    return remarks


def without_columns(rows: Iterable[Row], columns: Mapping[int, str]) -> list[Row]:
    """Emptied, so that every other cell keeps its address."""
    return [
        (number, [None if n in columns else c for n, c in enumerate(row)]) for number, row in rows
    ]
