"""A table as rows of located cells, which can be turned on its side."""

from collections import defaultdict
from typing import NamedTuple

from scheduler.files.lists.tables import Cell, Spot, Table, text_of

MOST_GRID_CELLS = 200_000


class Box(NamedTuple):
    value: Cell
    text: str
    spot: Spot


Matrix = list[dict[int, Box]]
"""Only the filled cells, by their place along each line."""


def matrices(table: Table) -> tuple[Matrix, Matrix]:
    """By rows, and by columns. Both are empty for a table far larger than any grid."""
    if sum(len(row) for _, row in table.rows) > MOST_GRID_CELLS:
        return [], []
    rows: dict[int, dict[int, Box]] = defaultdict(dict)
    columns: dict[int, dict[int, Box]] = defaultdict(dict)
    for number, row in table.rows:
        for column, cell in enumerate(row):
            if text := text_of(cell):
                rows[number][column] = columns[column][number] = Box(cell, text, (number, column))
    return list(rows.values()), [columns[column] for column in sorted(columns)]
