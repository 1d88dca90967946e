"""What a person sees in a sheet, but its stored values lack: merged cells, and unsaved formulas.

Programs that write workbooks often store a formula without its value. The plain ones, such as
=A2+7 and =Teams!B2, are worked out; any other is marked, so that its cell can be named.
"""

import datetime as dt
import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from openpyxl.utils.cell import column_index_from_string

from scheduler.errors import InputError
from scheduler.files.lists.tables import (
    MOST_CELLS,
    TOO_MANY_CELLS,
    Cell,
    Formula,
    Merge,
    Spot,
    Table,
)

_MERGE = rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"'
_UNSAVED = (
    rb'<c r="([A-Z]{1,3})(\d{1,7})"([^<>]*+)>\s*+<f\b[^<>]*?(?:/>|>([^<]*+)</f>)'
    rb"\s*+(<v ?/>|<v></v>)?\s*+</c>"
)
_REFERENCE = r"=(?:'?([^'!]+)'?!)?\$?([A-Z]{1,3})\$?(\d{1,7})(?: ?([+-]) ?(\d{1,4}))?"

Cells = dict[int, list[Cell]]


def as_seen(tables: Sequence[Table], sources: Mapping[str, bytes]) -> list[Table]:
    """`sources` has each sheet's XML."""
    sheets = {table.sheet: dict(table.rows) for table in tables}
    formulas = [(name, *found) for name in sheets for found in _unsaved(sources[name]).items()]
    if sum(column for _, (_, column), _ in formulas) > MOST_CELLS:
        raise InputError(TOO_MANY_CELLS)
    for name, (number, column), formula in formulas:
        row = sheets[name].setdefault(number, [])
        row += [None] * (column + 1 - len(row))
        row[column] = formula
    for name, (number, column), formula in formulas:
        sheets[name][number][column] = _worked_out(formula, name, sheets)
    return [
        replace(table, rows=sorted(sheets[table.sheet].items())).with_merges(
            Merge(_index(column.decode()), int(first), int(last))
            for column, first, last in re.findall(_MERGE, sources[table.sheet])
        )
        for table in tables
    ]


def _index(letters: str) -> int:
    return column_index_from_string(letters) - 1


def _unsaved(source: bytes) -> dict[Spot, Formula]:
    if b"<f" not in source:
        return {}
    formulas = {}
    for column, row, attributes, text, value in re.findall(_UNSAVED, source):
        is_empty_text = value and b't="str"' in attributes
        if not is_empty_text:
            formula = Formula("=" + html.unescape(text.decode(errors="replace")))
            formulas[int(row), _index(column.decode())] = formula
    return formulas


def _worked_out(formula: Formula, sheet: str, sheets: Mapping[str, Cells]) -> Cell:
    reference = re.fullmatch(_REFERENCE, formula)
    if not reference or (reference[1] or sheet) not in sheets:
        return formula
    row, column = sheets[reference[1] or sheet].get(int(reference[3]), []), _index(reference[2])
    value = row[column] if column < len(row) else None
    if not reference[4]:
        return formula if isinstance(value, Formula) else value
    step = int(reference[4] + reference[5])
    if isinstance(value, dt.date):
        return value + dt.timedelta(step)
    return value + step if isinstance(value, int | float) else formula
