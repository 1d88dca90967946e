"""Rows of cells, from a text file with any common separator."""

import contextlib
import csv
import datetime as dt
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from scheduler import limits
from scheduler.errors import InputError, Problem

if TYPE_CHECKING:
    from _csv import Reader

Cell = str | int | float | dt.date | dt.time | dt.timedelta | None
"""A text file has only strings. A workbook has the rest."""
Row = tuple[int, list[Cell]]
"""With its number in the file."""
Spot = tuple[int, int]
"""A row's number, and a column counted from 0."""

MOST_CELLS = 25 * limits.GAMES
TOO_MANY_CELLS = f"has more than {MOST_CELLS} cells; delete the unused rows and columns"
MAIN_SHEET = "Fixtures"
REPAIRED_SHEET = "Repaired fixtures"
MAIN_SHEETS = (REPAIRED_SHEET, MAIN_SHEET)
"""The first of these that a workbook has is read alone."""

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 200
_MOST_COLUMNS = 16_384
_ERROR = re.compile(r"#(?:N/?A|NV|REF!|BEZUG!|VALUE!|WERT!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|#{3,})")


class Formula(str):
    """A cell whose formula has no stored value."""


class Merge(NamedTuple):
    """The first column of some merged cells."""

    column: int
    first_row: int
    last_row: int


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    """Without the empty ones."""
    sheet: str = ""
    separator: str = ""
    """Of a text file."""
    merged: Mapping[Spot, Spot] = field(default_factory=dict)
    """For each cell that is merged into one above it, the one that holds the value."""

    @cached_property
    def _by_number(self) -> dict[int, list[Cell]]:
        return dict(self.rows)

    @cached_property
    def lone_cells(self) -> dict[Spot, Cell]:
        """Those that have a row to themselves, as titles and headings do."""
        return {
            (number, row.index(cells[0])): cells[0]
            for number, row in self.rows
            if len(cells := filled(row)) == 1
        }

    def row(self, number: int) -> list[Cell]:
        return self._by_number.get(number, [])

    def cell(self, spot: Spot) -> Cell:
        row = self.row(spot[0])
        return row[spot[1]] if 0 <= spot[1] < len(row) else None

    def text(self, spot: Spot) -> str:
        return text_of(self.cell(spot))

    @property
    def filled_spots(self) -> list[Spot]:
        return [(n, i) for n, row in self.rows for i, cell in enumerate(row) if text_of(cell)]

    def with_merges(self, merges: Iterable[Merge]) -> "Table":
        """A value that is merged down several rows is given to each of them."""
        rows = {number: list(row) for number, row in self.rows}
        last = max(rows, default=0)
        merged, size = {}, 0
        for column, first_row, last_row in merges:
            value = self.cell((first_row, column))
            if not text_of(value):
                continue
            for number in range(first_row + 1, min(last_row, last) + 1):
                size += column + 1
                if size > MOST_CELLS:
                    raise InputError(TOO_MANY_CELLS)
                if row := rows.get(number):
                    row += [None] * (column + 1 - len(row))
                    row[column] = value
                    merged[number, column] = first_row, column
        return replace(self, rows=list(rows.items()), merged=merged)

    def place(self, row: int, column: int | None = None) -> str:
        if not self.sheet:
            return f"line {row}"
        return f"{self.sheet}!{column_letters(column or 0)}{row}"


@cache
def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, dt.datetime) and cell.time() == dt.time.min:
        return str(cell.date())
    return "" if cell is None else str(cell)


def filled(row: Iterable[Cell]) -> list[Cell]:
    return list(filter(text_of, row))


def fault_in(cell: Cell) -> str:
    """Why a spreadsheet shows no value there, and the cure; else nothing."""
    if isinstance(cell, Formula):
        return (
            f"the formula {cell[:40]} has no stored value;"
            " open the file in Excel or LibreOffice, and save it again"
        )
    if isinstance(cell, str) and "#" in cell and _ERROR.fullmatch(cell.strip()):
        return f"a cell shows the error {cell.strip()[:20]}; mend its formula, or type the value"
    return ""


def plain_lines(text: str) -> Table:
    lines = enumerate(text.split("\n"), 1)
    return Table([(number, [line]) for number, line in lines if line.strip()])


def delimited(text: str, path: Path) -> Table:
    declared = re.match(r'"?sep=([,;\t|:])"?\n', text)
    rows: list[Row] = []
    line, cells = 1, list[str]()
    # An empty line at the end is read as such unless a quotation is still open.
    separator = declared[1] if declared else _separator(text)
    reader = _reader(f"{text}\n\n", separator)
    with contextlib.suppress(csv.Error):
        for cells in reader:
            if len(rows) > limits.GAMES + _SAMPLE_ROWS or len(cells) > _MOST_COLUMNS:
                size = f"{limits.GAMES} games or {_MOST_COLUMNS} columns"
                raise InputError(f"has more than {size}; split it", path)
            if "".join(cells).strip():
                rows.append((line, list(cells)))
            line = reader.line_num + 1
        if not cells:
            return Table(rows, separator=separator)
        line = rows[-1][0] if rows else 1
    problem = Problem("a cell never ends; look for a stray quotation mark", place=f"line {line}")
    raise InputError(problem, path)


def _reader(text: str, separator: str) -> "Reader":
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""

    def evenness(separator: str) -> tuple[int, int, int]:
        rows = list(islice(_reader(text[:50_000], separator), _SAMPLE_ROWS))
        # A file that was saved again with another separator has only those at its lines' ends.
        is_used = any(any(row[1:]) for row in rows)
        widths = Counter(len(row) for row in rows if len(row) > 1 and is_used)
        width, count = widths.most_common(1)[0] if widths else (0, 0)
        return widths.total(), count, width

    return max(_SEPARATORS, key=evenness)
