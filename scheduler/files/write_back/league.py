"""Saving a league into the workbook that a user has worked on.

The league is written afresh, and each of the user's sheets is brought to the same values. An entry
stays on its row, so its colours and remarks stay beside it. The result is used only if it reads
back as the league.
"""

from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path

from scheduler import words
from scheduler.errors import InputError
from scheduler.files.disk import draft_holding, read_bytes
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.tables import Cell, Table, text_of
from scheduler.files.workbooks import league_sheets as pages
from scheduler.files.workbooks.league_reading import read_league_book
from scheduler.files.workbooks.league_writing import HEADER_ROW, HELP_SHEET, league_book
from scheduler.files.workbooks.notation import date_in
from scheduler.files.workbooks.opening import read_sheets
from scheduler.files.workbooks.remarks import users_columns
from scheduler.files.write_back.book import OwnBook, editing, write_heading
from scheduler.files.write_back.sheet import OwnSheet
from scheduler.league.model import League

_GRIDS = {page.name: page for page in (pages.AVAILABILITY, pages.DISTANCES)}
_NEW_COLUMN_WIDTH = 20
_RULE_NUMBER, _HELP = "no", "help"


def updated_league_book(path: Path, league: League) -> tuple[bytes, str] | None:
    """Also, in words, what the old file had and this one may lack. None if it cannot be done."""
    # Where the order of entries matters and has changed, they cannot all keep their rows.
    for keeps_rows in (True, False):
        # Remarks need writing only if their entries change rows.
        fresh = league_book(league.edited(remarks={}) if keeps_rows else league)
        with draft_holding(fresh, "league.xlsx") as draft:
            wanted, meant = read_sheets(draft), _settings(draft)
            with suppress(InputError):
                content, loss = _updated(path, wanted, keeps_rows)
                draft.write_bytes(content)
                if _settings(draft) == meant:
                    return content, loss
    return None


def _settings(path: Path) -> dict[str, object]:
    return read_league_book(path).to_data() | {"remarks": None}


def _updated(path: Path, wanted: Sequence[Table], keeps_rows: bool) -> tuple[bytes, str]:
    own = {key_of(table.sheet): table for table in read_sheets(path, hidden=True)}
    with editing(read_bytes(path)) as book:
        for table in wanted:
            if table.sheet == HELP_SHEET:
                continue
            if old := own.get(key_of(table.sheet)):
                _SheetUpdate(book, old, table, keeps_rows).apply()
            elif table.rows[-1][0] > HEADER_ROW:
                _add_sheet(book, table)
        content, formulas = book.to_bytes(), book.lost_formulas
    if not keeps_rows:
        return content, "its old order of rows, which your colours still follow"
    return content, f"the formulas of {words.listing(formulas)}" if formulas else ""


def _add_sheet(book: OwnBook, table: Table) -> None:
    width = max(len(row) for _, row in table.rows)
    sheet = book.add_sheet(table.sheet, [_NEW_COLUMN_WIDTH] * width)
    for number, row in table.rows:
        if number in (1, HEADER_ROW):
            write_heading(sheet, number, row)
        else:
            for column, value in enumerate(row):
                sheet.write((number, column), value)


def _meaning(cell: Cell) -> str:
    """A date is the same however it was typed."""
    is_number = cell is None or isinstance(cell, int | float)
    return text_of(cell if is_number else date_in(cell) or cell)


class _SheetUpdate:
    def __init__(self, book: OwnBook, old: Table, new: Table, keeps_rows: bool) -> None:
        self._book, self._old, self._new, self._keeps_rows = book, old, new, keeps_rows
        self._headings = new.row(HEADER_ROW)
        self._keys = [key_of(_meaning(heading)) for heading in self._headings]
        self._header_row, self._header = self._find_header()

    def _find_header(self) -> tuple[int, list[str]]:
        for number, row in self._old.rows:
            keys = [key_of(_meaning(cell)) for cell in row]
            if self._keys[0] in keys and [*filter(None, keys)] != [key_of(self._new.sheet)]:
                return number, keys
        return max((number for number, _ in self._old.rows), default=0) + 1, []

    @property
    def _sheet(self) -> OwnSheet:
        return self._book.sheet(self._old.sheet)

    def apply(self) -> None:
        columns = self._columns()
        if grid := _GRIDS.get(self._new.sheet):
            self._clear_lost_columns(grid)
        if self._new.sheet == pages.DATES.name:  # separate lists, side by side
            for index, column in columns.items():
                self._update_rows({index: column})
        else:
            self._update_rows(columns)

    def _clear_lost_columns(self, grid: pages.Page) -> None:
        """Such as that of a date which the season no longer has."""
        body = [row for row in self._old.rows if row[0] > self._header_row]
        users = users_columns(grid, self._old.row(self._header_row), body)
        for column, key in enumerate(self._header):
            if key not in self._keys and column not in users:
                for number in (self._header_row, *(number for number, _ in body)):
                    self._set(number, column, None)

    def _columns(self) -> dict[int, int]:
        """The user's, for each of the fresh sheet's. A missing one is added if it is needed."""
        body = [number for number, _ in self._new.rows if number > HEADER_ROW]
        is_grid = self._new.sheet == pages.AVAILABILITY.name
        columns, free = {}, max((column for _, column in self._old.filled_spots), default=-1) + 1
        for index, key in enumerate(self._keys):
            if key in self._header:
                columns[index] = self._header.index(key)
            elif key and (is_grid or any(self._new.text((n, index)) for n in body)):
                model = next(reversed(columns.values()), 0)
                self._sheet.style_like((self._header_row, free), (self._header_row, model))
                self._sheet.write((self._header_row, free), self._headings[index])
                columns[index], free = free, free + 1
        return columns

    def _update_rows(self, columns: dict[int, int]) -> None:
        columns = {n: own for n, own in columns.items() if self._keys[n] != _HELP}
        old = _entries(self._old, self._header_row, list(columns.values()))
        new = _entries(self._new, HEADER_ROW, list(columns))
        rows = self._rows_for(old, new, columns)
        used = _entries(self._old, self._header_row, range(len(self._header)))
        last = max(used if len(columns) > 1 else old, default=self._header_row)
        for number in new:
            if number not in rows:
                last = self._free_row(last, columns)
                rows[number] = last
                for column in columns.values() if old else []:
                    self._sheet.style_like((last, column), (max(old), column))
            for index, column in columns.items():
                self._set(rows[number], column, self._new.cell((number, index)))
        for number in set(old) - set(rows.values()):
            for column in columns.values():
                self._set(number, column, None)

    def _free_row(self, after: int, columns: dict[int, int]) -> int:
        row = after + 1
        while any(self._old.text((row, column)) for column in columns.values()):
            row += 1
        return row

    def _rows_for(
        self, old: dict[int, list[str]], new: dict[int, list[str]], columns: dict[int, int]
    ) -> dict[int, int]:
        """The user's row for each fresh one that has one."""
        if not self._keeps_rows:
            return dict(zip(new, old, strict=False))
        is_numbered = self._keys[next(iter(columns))] == _RULE_NUMBER
        before, after = (
            [tuple(texts[1:] if is_numbered else texts[:1]) for texts in entries.values()]
            for entries in (old, new)
        )
        old_rows, new_rows, rows = list(old), list(new), dict[int, int]()
        waiting: dict[tuple[str, ...], list[int]] = {}
        for name, row in zip(before, old_rows, strict=True):
            waiting.setdefault(name, []).append(row)
        for name, row in zip(after, new_rows, strict=True):
            if waiting.get(name):
                rows[row] = waiting[name].pop(0)
        # An entry that stands where a vanished one stood has been renamed, or edited.
        for kind, i, j, k, m in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            if kind == "replace":
                gone = [row for row in old_rows[i:j] if row not in rows.values()]
                rows |= zip([r for r in new_rows[k:m] if r not in rows], gone, strict=False)
        return rows

    def _set(self, row: int, column: int, value: Cell) -> None:
        if _meaning(self._old.cell((row, column))) != _meaning(value):
            self._sheet.write((row, column), value)


def _entries(table: Table, header_row: int, columns: Sequence[int]) -> dict[int, list[str]]:
    """The rows that have anything in those columns."""
    rows = {
        number: [_meaning(table.cell((number, column))) for column in columns]
        for number, _ in table.rows
        if number > header_row
    }
    return {number: texts for number, texts in rows.items() if any(texts)}
