"""A league as a workbook to fill in."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from openpyxl.formatting.rule import Rule as Highlight
from openpyxl.styles import PatternFill
from openpyxl.styles.differential import DifferentialStyle

from scheduler.competition.dates.calendar import When
from scheduler.files.lists.tables import column_letters
from scheduler.files.workbooks import league_sheets as pages
from scheduler.files.workbooks.availability import MARKS, grid_columns, marks_of
from scheduler.files.workbooks.distances import distance_rows
from scheduler.files.workbooks.league_sheets import Page, heading_of
from scheduler.files.workbooks.notation import Notation
from scheduler.files.workbooks.remarks import LOOSE, EntryNames, Remarks
from scheduler.files.workbooks.sheets import BOLD, HEADING, HELP, PLAIN, TITLE, Book, Look, Sheet
from scheduler.league.model import League
from scheduler.rules import RULE_KINDS, Rule

Record = Mapping[str, Any]

HEADER_ROW, HELP_SHEET = 3, "Help"
_FIRST_ROW, _SPARE_ROWS = HEADER_ROW + 1, 300
_MARK_COLOURS = ("F4B6B6", "FAD7A8", "BFE3B9", "FFF2B3", "E3D7F2")
_REMARK_WIDTH = 30
_INPUT, _WRAPPED = Look(boxed=True), Look(wrap=True)
_HOW_TO_WRITE = {
    "list": "Put commas between entries.",
    "pairs": "Write them like: Ashby v Brook, Colne v Denton",
    "table": "Write name = value, with commas between entries.",
}


class _LeagueBook(Book):
    def __init__(self, remarks: Mapping[str, Remarks]) -> None:
        super().__init__()
        self.remarks = remarks


def league_book(league: League) -> bytes:
    book, data = _LeagueBook(league.remarks), league.to_data()
    rules = data.get("rules", [])
    # The grid has no place for a rule's remarks.
    names, remarked = EntryNames(pages.RULES), league.remarks.get(pages.RULES.name, {})
    bare: list[Record] = [
        {} if names.next(_cells(pages.RULES, rule)) in remarked else rule for rule in rules
    ]
    marks, in_grid = marks_of(league, bare)
    homes, venues = _homes(league, data.get("venues", []))
    teams = [
        {"team": team, "division": division.name, "home_venue": homes.get(team)}
        | data.get("teams", {}).get(team, {})
        | ({"division": None} if team in league.stages.guests else {})
        for team, division in league.division_of.items()
    ]
    divisions = data.get("divisions", [])
    for later in divisions[len(league.divisions) :]:
        later["finishers"] = later["teams"]
    team_list, grounds = _names_on(pages.TEAMS, len(teams)), _names_on(pages.VENUES, len(venues))
    division_list = _names_on(pages.DIVISIONS, len(league.divisions))
    _season(book, {**data, **data.get("season", {})})
    _dates(book, data.get("season", {}))
    _records(book, pages.DIVISIONS, divisions)
    _records(
        book, pages.TEAMS, teams, division=division_list, home_venue=grounds, second_venue=grounds
    )
    _records(book, pages.VENUES, venues)
    for key, page in pages.BOOKINGS.items():
        _records(book, page, data.get(key, []))
    _availability(book, league, marks, team_list)
    numbered = [{"no": n + 1, **rule} for n, rule in enumerate(rules) if n not in in_grid]
    kinds = f"{HELP_SHEET}!$A${_FIRST_ROW}:$A${_FIRST_ROW + len(RULE_KINDS) - 1}"
    _records(book, pages.RULES, numbered, rule=kinds, teams=team_list, by=team_list)
    groups = [{"group": name, "teams": members} for name, members in league.groups.items()]
    _records(book, pages.GROUPS, groups)
    aliases = [{"alias": alias, "team": team} for alias, team in league.aliases.items()]
    _records(book, pages.ALIASES, aliases, team=team_list)
    for key, page in pages.LAST_LISTS.items():
        _records(book, page, data.get(key, []), division=division_list, team=team_list)
    _distances(book, league)
    _help(book)
    return book.to_bytes()


def _homes(league: League, venues: Sequence[Record]) -> tuple[dict[str, str], list[Record]]:
    """A venue's teams go on the Teams sheet, unless that would lose their order or a group."""
    homes: dict[str, str] = {}
    rest: list[Record] = []
    for venue in venues:
        listed = venue.get("teams", [])
        if listed == [team for team in league.team_names if team in listed]:
            homes |= dict.fromkeys(listed, venue["name"])
            venue = {**venue, "teams": None}
        rest.append(venue)
    return homes, rest


def _names_on(page: Page, count: int) -> str:
    return f"{page.name}!$A${_FIRST_ROW}:$A${_FIRST_ROW + count + _SPARE_ROWS}"


def _sheet(
    book: _LeagueBook,
    page: Page,
    headings: Sequence[object],
    widths: Sequence[float],
    rows: Iterable[Sequence[tuple[Any, Look]]],
) -> Sheet:
    """With the user's own columns after ours."""
    remarks, names = book.remarks.get(page.name, {}), EntryNames(page)
    added = list(dict.fromkeys(heading for texts in remarks.values() for heading in texts))
    corner = "B" if page in (pages.AVAILABILITY, pages.DISTANCES) else "A"
    widths = [*widths, *[_REMARK_WIDTH] * len(added)]
    sheet = Sheet(book, page.name, widths, f"{corner}{_FIRST_ROW}", landscape=True)
    sheet.add([page.name], TITLE, height=24)
    sheet.add([page.help], HELP)
    sheet.add([*headings, *added], HEADING)
    loose = [[(None, PLAIN)] * len(headings) for name in remarks if name.startswith(LOOSE)]
    for row in (*rows, *loose):
        texts = remarks.get(
            names.next(dict(zip(page.columns, (v for v, _ in row), strict=False))), {}
        )
        sheet.add_cells([*row, *((texts.get(heading), PLAIN) for heading in added)])
    return sheet


def _headings(page: Page) -> list[str]:
    return list(map(heading_of, page.columns))


def _cells(page: Page, record: Record) -> dict[str, Any]:
    rule = record.get("rule")
    return {key: page.notation(key, rule).to_cell(record.get(key)) for key in page.columns}


def _below(column: int, rows: int, last_column: int | None = None) -> str:
    last = column_letters(column if last_column is None else last_column)
    return f"{column_letters(column)}{_FIRST_ROW}:{last}{_FIRST_ROW + rows + _SPARE_ROWS}"


def _for_typing(notation: Notation, look: Look) -> Look:
    """Excel would take a list such as 3,4 for a number, 3-4 for a date, and drop a phone's 0."""
    return look._replace(as_text=notation.form != "single" or notation.kind is str)


def _season(book: _LeagueBook, values: Record) -> None:
    rows = [
        [
            (heading_of(key), BOLD),
            (notation.to_cell(values.get(key)), _for_typing(notation, _INPUT)),
            (notation.help, HELP),
        ]
        for key, notation in pages.SETTINGS.items()
    ]
    _sheet(book, pages.SEASON, _headings(pages.SEASON), [18, 32, 70], rows)


def _dates(book: _LeagueBook, season: Record) -> None:
    columns = pages.DATES.columns
    lists = [season.get(key, []) for key in columns]
    rows = [[(date, PLAIN) for date in dates] for dates in zip_longest(*lists)]
    sheet = _sheet(book, pages.DATES, _headings(pages.DATES), [30] * len(columns), rows)
    for index, notation in enumerate(columns.values()):
        sheet.offer(_below(index, len(rows)), help=notation.help)


def _records(book: _LeagueBook, page: Page, records: Sequence[Record], **drop_downs: str) -> None:
    rows = [list(_cells(page, record).values()) for record in records]
    widths = []
    for index, (key, notation) in enumerate(page.columns.items()):
        least = 8 if notation.kind in (int, bool) else 16
        longest = max((len(str(row[index] or "")) for row in rows), default=0)
        widths.append(min(max(least, len(key) + 3, longest + 3), 45))
    looks = [_for_typing(notation, PLAIN) for notation in page.columns.values()]
    cells = (list(zip(row, looks, strict=True)) for row in rows)
    sheet = _sheet(book, page, _headings(page), widths, cells)
    for index, (key, notation) in enumerate(page.columns.items()):
        if looks[index].as_text:
            sheet.keep_as_text(index)
        help = ". ".join(filter(None, (notation.help, _HOW_TO_WRITE.get(notation.form))))
        sheet.offer(_below(index, len(rows)), drop_downs.get(key, notation.choices), help)


def _availability(
    book: _LeagueBook, league: League, marks: Mapping[tuple[str, When], str], team_list: str
) -> None:
    columns, teams = grid_columns(league), league.team_names
    headings = [f"Round {when}" if isinstance(when, int) else when for when in columns]
    widths = [max(map(len, teams)) + 6, *[19] * len(columns)]
    rows = [[(t, BOLD), *((marks.get((t, when)), PLAIN) for when in columns)] for t in teams]
    sheet = _sheet(book, pages.AVAILABILITY, ["Team", *headings], widths, rows)
    cells = _below(1, len(teams), len(columns) + 20)
    sheet.offer(_below(0, len(teams)), team_list)
    sheet.offer(cells, list(MARKS))
    for mark, colour in zip(MARKS, _MARK_COLOURS, strict=True):
        look = DifferentialStyle(fill=PatternFill("solid", bgColor=colour))
        highlight = Highlight("cellIs", operator="equal", formula=[f'"{mark}"'], dxf=look)
        sheet.sheet.conditional_formatting.add(cells, highlight)


def _distances(book: _LeagueBook, league: League) -> None:
    headings, *rows = distance_rows(league)
    widths = [max(8, len(str(heading)) + 3) for heading in headings]
    cells = [[(start, BOLD), *((far, PLAIN) for far in distances)] for start, *distances in rows]
    _sheet(book, pages.DISTANCES, headings, [max(widths), *widths[1:]], cells)


def _help(book: _LeagueBook) -> None:
    page = Page(
        HELP_SHEET, "The kinds of rule, and the columns of the Rules sheet that each reads.", {}
    )
    sheet = _sheet(book, page, ["Rule", "Meaning", "Columns"], [20, 60, 80], ())
    for name, kind in RULE_KINDS.items():
        columns = [
            f"{heading_of(key)}: {notation.help}".rstrip(": ")
            for key, notation in pages.RULE_COLUMNS[name].items()
            if key not in Rule.model_fields
        ]
        meaning = (kind.__doc__ or "").partition("\n")[0]
        cells = [(name, BOLD), (meaning, _WRAPPED), ("\n".join(columns), _WRAPPED)]
        sheet.add_cells(cells, height=13 * max(len(columns), 2) + 6)
