"""Edits in a workbook, and the sheet that takes a list which its own layout cannot hold."""

from collections.abc import Iterable, Mapping, Sequence

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.listing import columns_of
from scheduler.files.lists.tables import REPAIRED_SHEET, Spot
from scheduler.files.workbooks.sheets import FILLS, TEXT_FORMAT
from scheduler.files.write_back.book import OwnBook, editing, write_heading
from scheduler.files.write_back.edits import Listed, SheetEdits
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
        _settle_followers(book, edits, listed)
        content, lost = book.to_bytes(), book.lost_formulas
    if not lost:
        return content, []
    return content, [
        f"a plain value has replaced the formula in {words.listing(lost)}, which gave a moved"
        " game's place or would have made another game follow it."
    ]


def _apply(book: OwnBook, name: str, edits: SheetEdits) -> None:
    sheet = book.sheet(name)
    for spot, model in edits.models.items():
        sheet.style_like(spot, model)
    worked_out = [spot for spot in edits.values if sheet.is_weekday_formula(spot)]
    for spot, value in edits.values.items():
        if spot in worked_out and isinstance(value, str):
            sheet.store_result(spot, value)
        else:
            sheet.write(spot, value)
    for spot in sorted(edits.marked):
        sheet.restyle(spot, _MOVED)


def _settle_followers(
    book: OwnBook, edits: Mapping[str, SheetEdits], listed: Sequence[Listed]
) -> None:
    """A date such as =B4+7 must not move because the game in row 4 has."""
    spots: dict[str, set[Spot]] = {}
    for _, origin in listed:
        own = (spot for field, spot in origin.cells.items() if field != "weekday")
        spots.setdefault(origin.sheet, set()).update(own)
    sources = list(book.sheets.values())
    followers = [(n, s) for n in spots for s in book.sheet(n).followers(sorted(spots[n]), sources)]
    for name, spot in followers:
        book.sheet(name).write(spot, edits[name].cell(spot))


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
