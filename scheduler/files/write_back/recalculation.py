"""Keeps a workbook's games where they are when its formulas are worked out again.

No formula is evaluated. Any cell of the list that a changed cell could reach, through any chain of
formulas on any sheet, is given its present value instead, so the list cannot come out otherwise.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from scheduler.files.lists.tables import Formula, Spot
from scheduler.files.write_back.book import OwnBook
from scheduler.files.write_back.edits import Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.references import Area, areas_read
from scheduler.files.write_back.sheet import reference


def hold_games_still(
    book: OwnBook, edits: Mapping[str, SheetEdits], listed: Sequence[Listed]
) -> None:
    sheets, names = book.sheets_with_formulas(), book.defined_names
    changed = defaultdict(set, {name: set(sheet.written) for name, sheet in sheets.items()})
    waiting = {
        (name, spot): areas_read(formula, name, spot[0], names)
        for name, sheet in sheets.items()
        for spot, formula in sheet.formulas().items()
        if spot not in sheet.written
    }
    fields, notes = _list_cells(edits, listed)
    while reached := [key for key, areas in waiting.items() if _reads(areas, changed)]:
        for name, spot in reached:
            areas, filled = waiting.pop((name, spot)), sheets[name].filled_by(spot)
            is_series = spot in notes[name] and _continues_column(areas, name, spot)
            if is_series or any(area.holds_any(filled) for area in fields[name]):
                _fix_values(book, edits[name], filled)
            else:
                changed[name].update(filled)


def break_up_arrays(book: OwnBook, edits: SheetEdits) -> None:
    """One formula may fill many cells, and would overwrite the one that is to change."""
    sheet = book.sheet(edits.table.sheet)
    for spot in sheet.formulas():
        filled = sheet.filled_by(spot)
        if len(filled) > 1 and any(cell in edits.values for cell in filled):
            _fix_values(book, edits, filled)


def _fix_values(book: OwnBook, edits: SheetEdits, spots: Sequence[Spot]) -> None:
    for spot in spots:
        if isinstance(value := edits.cell(spot), Formula):
            place = f"{edits.table.sheet}!{reference(spot)}"
            raise NoRoomError(f"the formula in {place} might change, and has no stored value")
        book.sheet(edits.table.sheet).fix_value(spot, value)


def _reads(areas: Sequence[Area] | None, changed: Mapping[str, set[Spot]]) -> bool:
    by_name = {name.casefold(): spots for name, spots in changed.items()}
    return areas is None or any(a.holds_any(by_name.get(a.sheet.casefold(), ())) for a in areas)


def _continues_column(areas: Sequence[Area] | None, sheet: str, spot: Spot) -> bool:
    """A game's number, such as =A4+1, must stay. A sum or a check beside a game should follow."""
    return areas is None or any(
        area.sheet == sheet and area.left == area.right == spot[1] for area in areas
    )


def _list_cells(
    edits: Mapping[str, SheetEdits], listed: Sequence[Listed]
) -> tuple[dict[str, list[Area]], dict[str, set[Spot]]]:
    """By sheet: each column that is read, with its empty cells, and the games' notes."""
    rows: dict[tuple[str, int], list[int]] = defaultdict(list)
    notes: dict[str, set[Spot]] = defaultdict(set)
    for one in listed:
        notes[one.origin.sheet].update(one.notes)
        for row, column in one.origin.cells.values():
            rows[one.origin.sheet, column] += row, one.anchor[0]
    fields: dict[str, list[Area]] = defaultdict(list)
    for (name, column), numbers in rows.items():
        fields[name].append(Area(name, min(numbers), column, max(numbers), column))
    for name, sheet in edits.items():
        added = sheet.models.keys() - sheet.carried.keys()
        fields[name] += [Area(name, *spot, *spot) for spot in added]
    return fields, notes
