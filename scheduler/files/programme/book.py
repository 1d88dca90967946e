"""A season as a workbook that is ready to print and send."""

from collections.abc import Sequence

from scheduler.files.lists.tables import MAIN_SHEET
from scheduler.files.programme.content import Block, Grid, Programme, shown, trimmed
from scheduler.files.workbooks.sheets import HEADING, HELP, TITLE, Book, Look, Sheet

_WIDEST, _WIDEST_SQUARE = 70, 15
_PORTRAIT_WIDTH = 110
_ROUNDS_ACROSS = 10
_GRID_ROWS_ON_A_PAGE = 24


def fixture_book(programme: Programme) -> bytes:
    book = Book()
    _fixtures(book, programme)
    _blocks(book, "Changes", list(programme.changes()))
    _grids(book, list(programme.grids()))
    _blocks(book, "By team", trimmed(list(programme.team_pages())))
    _blocks(book, "By venue", trimmed(list(programme.venue_pages())))
    for block in programme.report():
        _blocks(book, block.title, [block])
    return book.to_bytes()


def upload_book(rows: Sequence[Sequence[str]]) -> bytes:
    book = Book()
    sheet = Sheet(book, MAIN_SHEET, [18] * len(rows[0]))
    for row in rows:
        sheet.add(text or None for text in row)
    return book.to_bytes()


def _widths(blocks: Sequence[Block]) -> list[float]:
    rows = [blocks[0].headings, *(line.values for block in blocks for line in block.lines)]
    longest = (max(len(shown(v)) for v in set(column)) for column in zip(*rows, strict=True))
    return [min(1.05 * length + 3, _WIDEST) for length in longest]


def _sheet(book: Book, name: str, blocks: Sequence[Block], freeze: str | None = None) -> Sheet:
    widths = _widths(blocks)
    return Sheet(book, name, widths, freeze, sum(widths) > _PORTRAIT_WIDTH, gridlines=False)


def _add(sheet: Sheet, block: Block) -> None:
    sheet.add([block.title], TITLE, height=24)
    sheet.add([block.subtitle or None], HELP)
    sheet.add(block.headings, HEADING)
    for line in block.lines:
        wrap = any(isinstance(value, str) and len(value) > _WIDEST - 10 for value in line.values)
        look = Look(line.tone, line.tone == "changed", wrap=wrap, rule_above=line.opens_group)
        sheet.add(line.values, look)


def _fixtures(book: Book, programme: Programme) -> None:
    block = programme.fixtures()
    sheet = _sheet(book, MAIN_SHEET, [block], freeze="A4")
    sheet.sheet.print_title_rows = "3:3"
    _add(sheet, block._replace(subtitle=programme.summary))


def _blocks(book: Book, name: str, blocks: Sequence[Block]) -> None:
    """Each on a page of its own."""
    if not blocks:
        return
    sheet = _sheet(book, name, blocks)
    for block in blocks:
        if sheet.rows:
            sheet.add()
            sheet.new_page()
        _add(sheet, block)


def _grids(book: Book, grids: Sequence[Grid]) -> None:
    """A long season is cut into bands of rounds, so that it prints at a size one can read."""
    longest = max((len(team) for grid in grids for team in grid.squares), default=0)
    widths = [longest + 3, *[min(longest + 5, _WIDEST_SQUARE)] * _ROUNDS_ACROSS]
    sheet = Sheet(book, "Grid", widths, "B1", landscape=True, gridlines=False)
    height = 26 if longest + 5 > _WIDEST_SQUARE else 0
    sheet.add_cells([("Key", HELP), ("at home", Look("home")), ("away", Look("away"))])
    page_start = 0
    for grid in grids:
        bands = -(-len(grid.rounds) // _ROUNDS_ACROSS)
        across = -(-len(grid.rounds) // max(bands, 1))
        for start in range(0, len(grid.rounds), across or 1):
            if 3 < sheet.rows - page_start > _GRID_ROWS_ON_A_PAGE - len(grid.squares):
                sheet.new_page()
                page_start = sheet.rows
            sheet.add([grid.title or None], TITLE, height=28)
            sheet.add(["Round", *grid.rounds[start : start + across]], HEADING)
            for team, squares in grid.squares.items():
                cells = [
                    (
                        s.opponent or None,
                        Look("changed" if s.changed else s.tone, wrap=True, boxed=True),
                    )
                    for s in squares[start : start + across]
                ]
                sheet.add_cells([(team, Look(bold=True, boxed=True)), *cells], height)
