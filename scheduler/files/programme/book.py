"""A season as a workbook that is ready to print, to send, and to keep results in."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from scheduler.competition.game import Game
from scheduler.files.listing import columns_of
from scheduler.files.lists.tables import MAIN_SHEET, column_letters
from scheduler.files.programme.blocks import Block, Line, Tone, shown, trimmed
from scheduler.files.programme.content import Programme
from scheduler.files.programme.grid import Grid, grids
from scheduler.files.programme.sections import sections
from scheduler.files.workbooks.sheets import HEADING, HELP, TITLE, Book, Look, Sheet
from scheduler.fixtures.chasing import reminders

_WIDEST, _WIDEST_SQUARE = 70, 15
_PORTRAIT_WIDTH = 130
_COLUMNS_ACROSS = 10
_GRID_ROWS_ON_A_PAGE = 24
_FIRST_ROW = 4
_PRINTED_FIRST = ("Round", "Date", "Time", "Division", "Home", "Away")
_TO_FILL_IN = ("Result", "Status")
_STATUSES = ("postponed", "locked", "played", "walkover", "void")
_RESULT_HELP = "The host's score first, like 2-1. A game with a result is played, and never moves."
_STATUS_HELP = "postponed: a repair finds it a new date. Any other: it stays where it is."


def fixture_book(programme: Programme) -> bytes:
    book, divisions = Book(), grids(programme)
    _fixtures(book, programme)
    _blocks(book, "Changes", _changes(programme))
    _blocks(book, "Results due", _results_due(programme))
    _grids(book, divisions)
    _blocks(book, "By team", trimmed(list(_team_pages(programme, divisions))))
    _blocks(book, "By venue", trimmed(list(_venue_pages(programme))))
    for section in sections(programme):
        _blocks(book, section.name, section.blocks)
    return book.to_bytes()


def upload_book(rows: Sequence[Sequence[str]]) -> bytes:
    book = Book()
    sheet = Sheet(book, MAIN_SHEET, [18] * len(rows[0]))
    for row in rows:
        sheet.add(text or None for text in row)
    return book.to_bytes()


def _tone(programme: Programme, game: Game, otherwise: Tone = "") -> Tone:
    return "changed" if programme.move_of(game) else otherwise


def _fixtures(book: Book, programme: Programme) -> None:
    games = programme.games
    columns = columns_of(games, always=_TO_FILL_IN)
    headings = list(dict.fromkeys([*(h for h in _PRINTED_FIRST if h in columns), *columns]))
    days = [game.date or game.round for game in games]
    lines = [
        Line([columns[h][n] for h in headings], _tone(programme, game), days[n] != days[n - 1])
        for n, game in enumerate(games)
    ]
    marked = " Changed games are highlighted." if programme.latest.moves else ""
    block = Block(programme.title, headings, lines, programme.summary + marked)
    widths = _widths([block])
    result, status = map(headings.index, _TO_FILL_IN)
    widths[status] = max(widths[status], len(_STATUSES[0]) + 4)
    is_wide = sum(widths) > _PORTRAIT_WIDTH
    sheet = Sheet(book, MAIN_SHEET, widths, f"A{_FIRST_ROW}", is_wide, gridlines=False)
    sheet.sheet.print_title_rows = f"{_FIRST_ROW - 1}:{_FIRST_ROW - 1}"
    _add(sheet, block, inputs=(result, status))
    if games:
        for index, choices, help in ((result, (), _RESULT_HELP), (status, _STATUSES, _STATUS_HELP)):
            letters = column_letters(index)
            sheet.offer(f"{letters}{_FIRST_ROW}:{letters}{sheet.rows}", choices, help)


def _changes(programme: Programme) -> list[Block]:
    lines = [
        Line((update.date, move.game.title, *programme.was_and_now(move), move.cause), "", n == 0)
        for update in programme.updates
        for n, move in enumerate(update.moves)
    ]
    if not lines:
        return []
    return trimmed([Block("Changes", ("Published", "Game", "Was", "Now", "Why"), lines)])


def _results_due(programme: Programme) -> list[Block]:
    """Only in the secretary's own copy."""
    owed = reminders(programme.checked) if programme.checked and programme.with_requests else []
    lines = [
        Line((each.team, len(each.games), " ".join(each.text.splitlines())), opens_group=True)
        for each in owed
    ]
    return [Block("Results due", ("Host", "Games", "Reminder"), lines)] if lines else []


def _team_pages(programme: Programme, divisions: Sequence[Grid]) -> Iterator[Block]:
    headings = ("Round", "Date", "Time", "H/A", "Opponent", "Venue", "Result")
    for grid in divisions:
        for team in grid.teams:
            lines = []
            for g in grid.with_byes(team):
                if not isinstance(g, Game):
                    lines.append(Line((g.round, g.date, None, None, "Bye", None, None), "bye"))
                    continue
                side: Tone = "home" if g.home == team else "away"
                who = (side.title(), g.opponent_of(team), programme.where(g), g.result or g.status)
                lines.append(Line((g.round, g.date, g.time, *who), _tone(programme, g, side)))
            yield Block(team, headings, lines, programme.title)


def _venue_pages(programme: Programme) -> Iterator[Block]:
    pitch = programme.league.worded("Pitch") if programme.league else "Pitch"
    headings = ("Round", "Date", "Time", pitch, "Home", "Away")
    for venue, games in programme.of_venue.items():
        lines = [
            Line((g.round, g.date, g.time, g.pitch, *g.teams), _tone(programme, g)) for g in games
        ]
        yield Block(venue, headings, lines, programme.addresses.get(venue, ""))


def _widths(blocks: Sequence[Block]) -> list[float]:
    rows = [row for b in blocks for row in (b.headings, *(line.values for line in b.lines))]
    longest = (max(len(shown(v)) for v in set(column)) for column in zip_longest(*rows))
    return [min(1.05 * length + 3, _WIDEST) for length in longest]


def _add(sheet: Sheet, block: Block, inputs: Sequence[int] = ()) -> None:
    sheet.add([block.title], TITLE, height=24)
    sheet.add([block.subtitle or None], HELP)
    sheet.add(block.headings, HEADING)
    for line in block.lines:
        wrap = any(isinstance(value, str) and len(value) > _WIDEST - 10 for value in line.values)
        look = Look(line.tone, line.tone == "changed", wrap=wrap, rule_above=line.opens_group)
        looks = [look] * len(line.values)
        for index in inputs:
            looks[index] = look._replace(boxed=True, as_text=True)
        sheet.add_cells(zip(line.values, looks, strict=True))


def _blocks(book: Book, name: str, blocks: Sequence[Block]) -> None:
    """Each on a page of its own."""
    if not blocks:
        return
    widths = _widths(blocks)
    sheet = Sheet(book, name, widths, landscape=sum(widths) > _PORTRAIT_WIDTH, gridlines=False)
    for block in blocks:
        if sheet.rows:
            sheet.add()
            sheet.new_page()
        _add(sheet, block)


def _grids(book: Book, divisions: Sequence[Grid]) -> None:
    """A long season is cut into bands, so that it prints at a size one can read."""
    longest = max((len(team) for grid in divisions for team in grid.teams), default=0)
    widths = [longest + 3, *[_WIDEST_SQUARE] * _COLUMNS_ACROSS]
    sheet = Sheet(book, "Grid", widths, "B1", landscape=True, gridlines=False)
    key = [("at home", Look("home")), ("away", Look("away")), ("changed", Look("changed"))]
    sheet.add_cells([("Key", HELP), *key])
    page_start = 0
    for grid in divisions:
        squares = {team: grid.squares(team) for team in grid.teams}
        for band in grid.bands(_COLUMNS_ACROSS):
            if 3 < sheet.rows - page_start > _GRID_ROWS_ON_A_PAGE - len(squares):
                sheet.new_page()
                page_start = sheet.rows
            sheet.add([grid.title or None], TITLE, height=28)
            headings = ["\n".join(filter(None, grid.heading(c))) for c in grid.columns[band]]
            sheet.add(["Team", *headings], HEADING, height=28)
            for team, own in squares.items():
                cells = [(s.text or None, Look(s.tone, wrap=True, boxed=True)) for s in own[band]]
                text_lines = max(len(s.text) // _WIDEST_SQUARE + 1 for s in own[band])
                name = (team, Look(bold=True, boxed=True))
                sheet.add_cells([name, *cells], height=13 * text_lines + 3)
