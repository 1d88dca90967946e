"""The cells that a formula reads, as far as its text tells."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils.cell import range_boundaries

from scheduler.files.lists.tables import Spot, column_letters

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_383
_CELLS = re.compile(r"(?i)[A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?|[A-Z]{1,3}:[A-Z]{1,3}|\d+:\d+")
# These functions, and a range that ends in a function, reach cells that the text does not name.
_ROAMING = re.compile(r"(?i)(OFFSET|INDIRECT|ANCHORARRAY|:.*)\($")


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    def holds(self, spot: Spot) -> bool:
        return self.top <= spot[0] <= self.bottom and self.left <= spot[1] <= self.right

    def holds_any(self, spots: Collection[Spot]) -> bool:
        if (self.top, self.left) == (self.bottom, self.right):
            return (self.top, self.left) in spots
        return any(map(self.holds, spots))

    @property
    def spots(self) -> list[Spot]:
        columns = range(self.left, self.right + 1)
        return [(row, column) for row in range(self.top, self.bottom + 1) for column in columns]


def area_of(text: str, sheet: str) -> Area | None:
    """None for a name, a part of a table, or a range across sheets."""
    named, _, cells = text.rpartition("!")
    if not _CELLS.fullmatch(cells.replace("$", "")) or ":" in named:
        return None
    left, top, right, bottom = range_boundaries(cells)
    sheet = named.strip("'").replace("''", "'") or sheet
    last = right - 1 if right else _LAST_COLUMN
    return Area(sheet, top or 1, (left or 1) - 1, bottom or _LAST_ROW, last)


def areas_read(formula: str, sheet: str, row: int, names: Mapping[str, str]) -> list[Area] | None:
    """None if it may read any cell at all. `names` has each defined name's formula."""
    try:
        tokens = Tokenizer(f"={formula}").items
    except TokenizerError:
        return None
    areas = []
    for token in tokens:
        if token.type == Token.FUNC and _ROAMING.search(token.value):
            return None
        if token.subtype != Token.RANGE:
            continue
        name = token.value.casefold()
        if area := area_of(token.value, sheet):
            areas.append(area)
        elif "[#this row]" in name:
            areas.append(Area(sheet, row, 0, row, _LAST_COLUMN))
        else:
            # A name is struck off as it is followed, so that a circle of names ends.
            others = {key: text for key, text in names.items() if key != name}
            is_fixed = name in names and not re.search(r"![A-Z]|[A-Z]\d", names[name])
            inner = areas_read(names[name], sheet, row, others) if is_fixed else None
            if inner is None:
                return None
            areas += inner
    return areas


def with_areas_grown(formula: str, sheet: str, grown: Callable[[Area], Area]) -> str:
    """Each range ends where `grown` says, and keeps its dollar signs."""
    try:
        tokens = Tokenizer(f"={formula}").items
    except TokenizerError:
        return formula
    texts = [token.value for token in tokens]
    for index, token in enumerate(tokens):
        area = area_of(token.value, sheet) if token.subtype == Token.RANGE else None
        if area and (new := grown(area)) != area:
            end = rf"\g<1>{column_letters(new.right)}\g<2>{new.bottom}"
            texts[index] = re.sub(r"(?i)(:\$?)[A-Z]+(\$?)\d+$", end, token.value)
    return formula if texts == [token.value for token in tokens] else "".join(texts)
