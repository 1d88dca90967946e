"""A league as a workbook to fill in."""

from collections.abc import Mapping, Sequence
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
from scheduler.files.workbooks.sheets import (
    BOLD,
    HEADING,
    HELP,
    PLAIN,
    TITLE,
    WRAPPED,
    Book,
    Look,
    Sheet,
)
from scheduler.league.model import League
from scheduler.rules import RULE_KINDS, Rule

Record = Mapping[str, Any]

HEADER_ROW, HELP_SHEET = 3, "Help"
_FIRST_ROW, _SPARE_ROWS = HEADER_ROW + 1, 300
_MARK_COLOURS = ("F4B6B6", "FAD7A8", "BFE3B9", "FFF2B3", "E3D7F2")
_INPUT = Look(boxed=True)
_HOW_TO_WRITE = {
    "list": "Put commas between entries.",
    "pairs": "Write them like: Ashby v Brook, Colne v Denton",
    "table": "Write name = value, with commas between entries.",
}


def league_book(league: League) -> bytes:
    book, data = Book(), league.to_data()
    rules = data.get("rules", [])
    marks, in_grid = marks_of(league, rules)
    homes, venues = _homes(league, data.get("venues", []))
    teams = [
        {"team": team, "division": division.name, "home_venue": homes.get(team)}
        | data.get("teams", {}).get(team, {})
        for team, division in league.division_of.items()
    ]
    team_list, venue_list = _names_on(pages.TEAMS, len(teams)), _names_on(pages.VENUES, len(venues))
    division_list = _names_on(pages.DIVISIONS, len(league.divisions))
    _season(book, {**data, **data.get("season", {})})
    _dates(book, data.get("season", {}))
    _records(book, pages.DIVISIONS, data["divisions"])
    _records(
        book,
        pages.TEAMS,
        teams,
        division=division_list,
        home_venue=venue_list,
        second_venue=venue_list,
    )
    _records(book, pages.VENUES, venues)
    _records(book, pages.SLOTS, data.get("slots", []))
    _records(book, pages.CLOSURES, data.get("closures", []))
    _availability(book, league, marks, team_list)
    numbered = [{"no": n + 1, **rule} for n, rule in enumerate(rules) if n not in in_grid]
    kinds = f"{HELP_SHEET}!$A${_FIRST_ROW}:$A${_FIRST_ROW + len(RULE_KINDS) - 1}"
    _records(book, pages.RULES, numbered, rule=kinds, teams=team_list, by=team_list)
    groups = [{"group": name, "teams": members} for name, members in league.groups.items()]
    _records(book, pages.GROUPS, groups)
    aliases = [{"alias": alias, "team": team} for alias, team in league.aliases.items()]
    _records(book, pages.ALIASES, aliases, team=team_list)
    _records(book, pages.CROSSOVERS, data.get("crossovers", []))
    _records(book, pages.PLAYOFFS, data.get("playoffs", []), division=division_list)
    _records(book, pages.OFFICIALS, data.get("officials", []))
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


def _start(book: Book, page: Page, headings: Sequence[object], widths: Sequence[float]) -> Sheet:
    corner = "B" if page in (pages.AVAILABILITY, pages.DISTANCES) else "A"
    sheet = Sheet(book, page.name, widths, f"{corner}{_FIRST_ROW}", landscape=True)
    sheet.add([page.name], TITLE, height=24)
    sheet.add([page.help], HELP)
    sheet.add(headings, HEADING)
    return sheet


def _below(column: int, rows: int, last_column: int | None = None) -> str:
    last = column_letters(column if last_column is None else last_column)
    return f"{column_letters(column)}{_FIRST_ROW}:{last}{_FIRST_ROW + rows + _SPARE_ROWS}"


def _for_typing(notation: Notation, look: Look) -> Look:
    """Excel would take a list such as 3,4 for a number, and 3-4 for a date."""
    return look._replace(as_text=notation.form != "single")


def _season(book: Book, values: Record) -> None:
    sheet = _start(book, pages.SEASON, list(map(heading_of, pages.SEASON.columns)), [18, 32, 70])
    for key, notation in pages.SETTINGS.items():
        value = notation.to_cell(values.get(key))
        sheet.add_cells(
            [(heading_of(key), BOLD), (value, _for_typing(notation, _INPUT)), (notation.help, HELP)]
        )


def _dates(book: Book, season: Record) -> None:
    columns = pages.DATES.columns
    lists = [season.get(key, []) for key in columns]
    sheet = _start(book, pages.DATES, list(map(heading_of, columns)), [30] * len(columns))
    rows = max(map(len, lists))
    for row in range(rows):
        sheet.add(dates[row] if row < len(dates) else None for dates in lists)
    for index, notation in enumerate(columns.values()):
        sheet.offer(_below(index, rows), help=notation.help)


def _records(book: Book, page: Page, records: Sequence[Record], **drop_downs: str) -> None:
    rows = [
        [page.notation(key, record.get("rule")).to_cell(record.get(key)) for key in page.columns]
        for record in records
    ]
    widths = []
    for index, (key, notation) in enumerate(page.columns.items()):
        least = 8 if notation.kind in (int, bool) else 16
        longest = max((len(str(row[index] or "")) for row in rows), default=0)
        widths.append(min(max(least, len(key) + 3, longest + 3), 45))
    sheet = _start(book, page, list(map(heading_of, page.columns)), widths)
    looks = [_for_typing(notation, PLAIN) for notation in page.columns.values()]
    for row in rows:
        sheet.add_cells(zip(row, looks, strict=True))
    for index, (key, notation) in enumerate(page.columns.items()):
        if looks[index].as_text:
            sheet.keep_as_text(index)
        help = ". ".join(filter(None, (notation.help, _HOW_TO_WRITE.get(notation.form))))
        sheet.offer(_below(index, len(rows)), drop_downs.get(key, notation.choices), help)


def _availability(
    book: Book, league: League, marks: Mapping[tuple[str, When], str], team_list: str
) -> None:
    columns, teams = grid_columns(league), league.team_names
    headings = [f"Round {when}" if isinstance(when, int) else when for when in columns]
    widths = [max(map(len, teams)) + 6, *[19] * len(columns)]
    sheet = _start(book, pages.AVAILABILITY, ["Team", *headings], widths)
    for team in teams:
        sheet.add_cells([(team, BOLD), *((marks.get((team, when)), PLAIN) for when in columns)])
    cells = _below(1, len(teams), len(columns) + 20)
    sheet.offer(_below(0, len(teams)), team_list)
    sheet.offer(cells, list(MARKS))
    for mark, colour in zip(MARKS, _MARK_COLOURS, strict=True):
        look = DifferentialStyle(fill=PatternFill("solid", bgColor=colour))
        highlight = Highlight("cellIs", operator="equal", formula=[f'"{mark}"'], dxf=look)
        sheet.sheet.conditional_formatting.add(cells, highlight)


def _distances(book: Book, league: League) -> None:
    headings, *rows = distance_rows(league)
    widths = [max(8, len(str(heading)) + 3) for heading in headings]
    sheet = _start(book, pages.DISTANCES, headings, [max(widths), *widths[1:]])
    for start, *distances in rows:
        sheet.add_cells([(start, BOLD), *((distance, PLAIN) for distance in distances)])


def _help(book: Book) -> None:
    page = Page(
        HELP_SHEET, "The kinds of rule, and the columns of the Rules sheet that each reads.", {}
    )
    sheet = _start(book, page, ["Rule", "Meaning", "Columns"], [20, 60, 80])
    for name, kind in RULE_KINDS.items():
        columns = [
            f"{heading_of(key)}: {notation.help}".rstrip(": ")
            for key, notation in pages.RULE_COLUMNS[name].items()
            if key not in Rule.model_fields
        ]
        meaning = (kind.__doc__ or "").partition("\n")[0]
        cells = [(name, BOLD), (meaning, WRAPPED), ("\n".join(columns), WRAPPED)]
        sheet.add_cells(cells, height=13 * max(len(columns), 2) + 6)
