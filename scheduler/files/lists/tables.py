"""Rows of cells, from a text file with any common separator."""

import contextlib
import csv
import datetime as dt
import io
import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from scheduler import limits
from scheduler.errors import InputError, Problem
from scheduler.files.disk import read_text

if TYPE_CHECKING:
    from _csv import Reader

Cell = str | int | float | dt.date | dt.time | dt.timedelta | None
"""A text file has only strings. A workbook has the rest."""
Row = tuple[int, list[Cell]]
"""With its number in the file."""

MAIN_SHEET = "Fixtures"
"""Where a workbook has games on a sheet of this name, its other sheets are ignored."""

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 200
_MOST_COLUMNS = 16_384


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    """Without the empty ones."""
    sheet: str = ""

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


def read_csv(path: Path, encoding: str | None = None) -> Table:
    text = read_text(path, encoding=encoding)
    declared = re.match(r'"?sep=([,;\t|:])"?\n', text)
    rows: list[Row] = []
    line, cells = 1, list[str]()
    # An empty line at the end is read as such unless a quotation is still open.
    reader = _reader(f"{text}\n\n", declared[1] if declared else _separator(text))
    with contextlib.suppress(csv.Error):
        for cells in reader:
            if len(rows) > limits.GAMES + _SAMPLE_ROWS or len(cells) > _MOST_COLUMNS:
                size = f"{limits.GAMES} games or {_MOST_COLUMNS} columns"
                raise InputError(f"has more than {size}; split it", path)
            if "".join(cells).strip():
                rows.append((line, list(cells)))
            line = reader.line_num + 1
        if not cells:
            return Table(rows)
        line = rows[-1][0] if rows else 1
    problem = Problem("a cell never ends; look for a stray quotation mark", place=f"line {line}")
    raise InputError(problem, path)


def _reader(text: str, separator: str) -> "Reader":
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""

    def evenness(separator: str) -> tuple[int, int, int]:
        rows = islice(_reader(text[:50_000], separator), _SAMPLE_ROWS)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        width, count = widths.most_common(1)[0] if widths else (0, 0)
        return widths.total(), count, width

    return max(_SEPARATORS, key=evenness)
