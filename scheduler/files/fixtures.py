"""Reading fixture lists of every kind.

Each format's code is imported when it is needed, since most commands need only plain CSV.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path

from scheduler import limits
from scheduler.competition.game import Game
from scheduler.competition.values.written_dates import ORDERS, YEARS
from scheduler.errors import InputError, Problem
from scheduler.files.disk import read_bytes
from scheduler.files.encodings import encoding_of
from scheduler.files.lists.names import with_league_names, with_one_spelling
from scheduler.files.lists.questions import ReadingError, warnings_of
from scheduler.files.lists.source import Findings, Reading, ReadOptions
from scheduler.files.lists.tables import MAIN_SHEETS
from scheduler.files.stored_columns import with_stored_fields
from scheduler.files.tabular.opening import read_tables
from scheduler.league.model import League
from scheduler.standings.bracket import with_regular_games

_CALENDARS = (".ics", ".ical")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".html", ".htm")
LIST_SUFFIXES = (*_TABLES, *_CALENDARS, ".xml")
_CURES = {
    ".toml": "this is a league; a fixture list is a spreadsheet, a calendar, a web page or text",
    ".numbers": "Numbers files cannot be read; export it as .xlsx or .csv",
    **dict.fromkeys(
        (".pdf", ".doc", ".docx", ".odt"),
        "documents cannot be read; copy its games into a spreadsheet or a .txt file",
    ),
}


def read_fixtures(
    path: str | PathLike[str],
    league: League | None = None,
    *,
    date_order: str | None = None,
    year: int | None = None,
    own_team: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    timezone: str | None = None,
    on_warning: Callable[[str], None] | None = None,
    accept_guess: bool = False,
) -> list[Game]:
    """The games in the file's order, with rounds worked out if it gives none.

    `year` is that of the first game, for dates without one. `own_team` names the team from whose
    side the list is written. `timezone` is the one that a calendar's times are wanted in.
    `columns` gives the heading, or the number, of a field's column: {"home": "Gastgeber"}. It may
    also name the "sheet" to read, the "layout" that the file is in, or the side of the team that
    heads a "grid". `on_warning` is told of whatever was doubtful, or hard to believe. Where the
    reading itself is in doubt, `InputError` lists the choices; `accept_guess` takes the likeliest.
    """
    options = ReadOptions(date_order, year, own_team, columns, encoding, timezone, accept_guess)
    reading = read_list(Path(path), league, options)
    if on_warning:
        for warning in reading.warnings:
            on_warning(warning)
    return reading.games


def read_list(path: Path, league: League | None, options: ReadOptions) -> Reading:
    """As `read_fixtures`, with how the file was understood and where each game stands in it."""
    reading = _as_listed(path, league, options)
    if any(game.round for game in reading.games):
        return reading
    from scheduler.files.lists.rounds import with_rounds

    try:
        if league is None:
            return replace(reading, games=with_rounds(reading.games, None), has_rounds=False)
        games = with_regular_games(league, reading.games, lambda own: with_rounds(own, league))
        return replace(reading, games=games, has_rounds=False)
    except InputError as error:
        raise InputError(error.problems, path) from None


def read_as_listed(path: Path, league: League | None, layout: str | None) -> list[Game]:
    """Only what the file says, with no rounds worked out."""
    options = ReadOptions(columns={"layout": layout} if layout else {}, accept_guess=True)
    return _as_listed(path, league, options).games


def _as_listed(path: Path, league: League | None, options: ReadOptions) -> Reading:
    if options.date_order not in (None, *ORDERS):
        raise InputError(f'the date order is dmy, mdy or ymd, not "{options.date_order}"')
    if options.year is not None and options.year not in YEARS:
        raise InputError(f"write the year in full, like 2027, not {options.year!r}")
    findings = Findings()
    reading = _read(path, league, options, findings)
    games = with_stored_fields(reading.games, reading.dialect.date_order, findings)
    if not games and not findings.problems:
        findings.refuse("has no games; a fixture list has a row or an event for each")
        findings.problems += (Problem(said, place=at) for said, at in findings.doubts.items())
    if len(games) > limits.GAMES:
        findings.refuse(f"has more than {limits.GAMES} games; split it")
    return replace(
        reading,
        games=with_league_names(games, league) if league else games,
        understood=f"Read {path.name} as {'; '.join([reading.understood, *findings.assumptions])}.",
        warnings=warnings_of(findings, path, options),
        view=findings.view,
        is_plain=reading.is_plain and not findings.assumptions,
        timezone=options.timezone or reading.timezone,
    )


def _read(path: Path, league: League | None, options: ReadOptions, findings: Findings) -> Reading:
    suffix = path.suffix.lower()
    if suffix in _CURES:
        raise InputError(_CURES[suffix], path)
    if suffix == ".xml":
        from scheduler.files.robinx import read_solution

        return Reading(read_solution(path, league), understood="a RobinX solution", is_plain=True)
    if suffix in _CALENDARS:
        from scheduler.files.calendars.reading import games_in_calendar

        return games_in_calendar(path, league, options, findings)
    from scheduler.files.lists.reading import games_in

    sheet = (options.columns or {}).get("sheet")
    tables = read_tables(path, options.encoding, () if sheet else MAIN_SHEETS)
    try:
        reading = games_in(tables, path.stem, league, options, findings)
    except InputError as error:
        raise ReadingError(error.problems, Path(error.source or path), [], findings.view) from None
    if tables[0].sheet or not path.is_file():
        return reading
    encoding = options.encoding or encoding_of(read_bytes(path))
    return replace(reading, dialect=replace(reading.dialect, encoding=encoding))


def with_usual_spellings(reading: Reading) -> Reading:
    """For a list with no league to say which of "DUNMERE" and "Dunmere" is right."""
    games, aliases = with_one_spelling(reading.games)
    said = [f'"{other}" is taken to be "{team}".' for other, team in aliases.items()]
    return replace(reading, games=games, warnings=reading.warnings + said)
