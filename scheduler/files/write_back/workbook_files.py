"""Edits in a workbook, and the sheet that takes a list which its own layout cannot hold."""

import re
from collections.abc import Iterable, Mapping, Sequence

from openpyxl.formula.translate import Translator

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.listing import columns_of
from scheduler.files.lists.tables import REPAIRED_SHEET, Spot
from scheduler.files.workbooks.sheets import FILLS, TEXT_FORMAT
from scheduler.files.write_back.book import OwnBook, editing, write_heading
from scheduler.files.write_back.edits import Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.growth import take_in_new_cells
from scheduler.files.write_back.recalculation import break_up_arrays, hold_games_still
from scheduler.files.write_back.references import areas_read
from scheduler.files.write_back.sheet import reference
from scheduler.files.write_back.styles import Restyling

_MOVED = Restyling(fill=FILLS["changed"])
_OUT_OF_DATE = Restyling(fill=FILLS["changed"], struck=True)
_NARROWEST, _WIDEST = 10, 40


def edited_book(
    content: bytes, edits: Mapping[str, SheetEdits], listed: Sequence[Listed]
) -> tuple[bytes, list[str]]:
    """Also warnings."""
    with editing(content) as book:
        for name, own in edits.items():
            if own.values or own.marked:
                _apply(book, name, own)
        hold_games_still(book, edits, listed)
        for name in (name for name in edits if edits[name].models):
            rows = {one.anchor[0] for one in listed if one.origin.sheet == name}
            take_in_new_cells(book, edits[name], rows)
        content, lost = book.to_bytes(), book.lost_formulas
    if not lost:
        return content, []
    return content, [
        f"a plain value has replaced the formula in {words.listing(lost, most=8)}, which gave a"
        " moved game's place or would have made another game follow it."
    ]


def _apply(book: OwnBook, name: str, edits: SheetEdits) -> None:
    sheet = book.sheet(name)
    for merge in sheet.merges:
        for spot in filter(merge.holds, edits.values):
            if spot != (merge.top, merge.left):
                raise NoRoomError(f"{name}!{reference(spot)} is merged into another cell")
    break_up_arrays(book, edits)
    formulas = _formulas_to_keep(sheet.formulas(), edits)
    for spot, model in edits.models.items():
        sheet.style_like(spot, model)
    for spot, value in edits.values.items():
        sheet.write(spot, value)
    for spot, formula in formulas.items():
        sheet.write_formula(spot, formula, edits.cell(spot))
    moved = {edits.carried[spot] for spot in formulas if spot in edits.carried}
    sheet.lost_formulas = [spot for spot in sheet.lost_formulas if spot not in moved]
    for spot in sorted(edits.marked):
        sheet.restyle(spot, _MOVED)


def _formulas_to_keep(formulas: Mapping[Spot, str], edits: SheetEdits) -> dict[Spot, str]:
    """A weekday that is worked out from its date, and a note that is worked out from its row."""
    kept, sheet = {}, edits.table.sheet
    for spot, date in edits.weekdays.items():
        shown = rf'(?i){reference(date)}|TEXT\({reference(date)}, ?"[dtj]{{3,4}}"\)'
        if spot in edits.values and re.fullmatch(shown, formulas.get(spot, "").replace("$", "")):
            kept[spot] = formulas[spot]
    for spot, source in edits.carried.items():
        areas = areas_read(formulas[source], sheet, source[0], {}) if source in formulas else None
        if areas and all(a.sheet != sheet or a.top == a.bottom == source[0] for a in areas):
            moving = Translator(f"={formulas[source]}", reference(source))
            kept[spot] = moving.translate_formula(reference(spot))[1:]
    return kept


def with_repaired_sheet(
    content: bytes, games: Sequence[Game], moved: Iterable[Game], outdated: Iterable[Listed]
) -> bytes:
    columns, marked = columns_of(games, always=("Result", "Status")), set(moved)
    longest = (max(len(str(value or "")) for value in values) for values in columns.values())
    with editing(content) as book:
        for own in outdated:
            for spot in own.team_spots:
                book.sheet(own.origin.sheet).restyle(spot, _OUT_OF_DATE)
        widths = [min(max(length + 7, _NARROWEST), _WIDEST) for length in longest]
        sheet = book.add_sheet(REPAIRED_SHEET, widths, in_front=True)
        write_heading(sheet, 1, list(columns))
        for index, game in enumerate(games):
            for column, (heading, values) in enumerate(columns.items()):
                sheet.write((index + 2, column), values[index])
                shown = TEXT_FORMAT if heading == "Result" else ""
                sheet.restyle((index + 2, column), Restyling(number_format=shown, left=True))
                if game in marked:
                    sheet.restyle((index + 2, column), _MOVED)
        return book.to_bytes()
