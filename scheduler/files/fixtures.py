"""Reading fixture lists of every kind. The extension picks the format.

Each format's code is imported when it is needed, since most commands need only plain CSV.
"""

from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path

from scheduler import limits
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.lists.names import with_league_names
from scheduler.league.model import League

_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods", ".numbers")
_MOST_DOUBTS = 5


def read_fixtures(
    path: str | PathLike[str],
    league: League | None = None,
    *,
    date_order: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    on_warning: Callable[[str], None] | None = None,
) -> list[Game]:
    """The games in the file's order, with rounds worked out if it gives none.

    `columns` gives the heading, or the number, of a field's column: {"home": "Gastgeber"}. It may
    also name the "sheet" to read, or the "layout" that the file is in. `on_warning` is told how
    words with two meanings, such as "cancelled", were taken.
    """
    path = Path(path)
    doubts: dict[str, str] = {}
    games = _games_as_listed(path, league, date_order, columns or {}, encoding, doubts)
    if on_warning:
        for doubt, place in list(doubts.items())[:_MOST_DOUBTS]:
            on_warning(f"{path}: {place}: {doubt}")
    if not games:
        raise InputError("has no games; a fixture list has a row or an event for each", path)
    if len(games) > limits.GAMES:
        raise InputError(f"has more than {limits.GAMES} games; split it", path)
    if league:
        games = with_league_names(games, league)
    if any(game.round for game in games):
        return games
    from scheduler.files.lists.rounds import with_rounds

    try:
        return with_rounds(games, league)
    except InputError as error:
        raise InputError(error.problems, path) from None


def _games_as_listed(
    path: Path,
    league: League | None,
    date_order: str | None,
    columns: Mapping[str, str],
    encoding: str | None,
    doubts: dict[str, str],
) -> list[Game]:
    suffix = path.suffix.lower()
    if suffix == ".xml":
        from scheduler.files.robinx import read_solution

        return read_solution(path, league)
    if suffix in (".ics", ".ical"):
        from scheduler.files.calendars.reading import read_calendar

        return [event.game for event in read_calendar(path, league) if not event.cancelled]
    if suffix in _OTHER_SPREADSHEETS:
        raise InputError(f"{suffix} files cannot be read; save it as .xlsx or .csv", path)
    if suffix in (".toml", ".html", ".htm", ".pdf"):
        raise InputError("a fixture list is a .csv, .xlsx, .ics or RobinX .xml file", path)
    from scheduler.files.lists.reading import games_in
    from scheduler.files.lists.tables import MAIN_SHEET, read_csv

    if suffix in (".xlsx", ".xlsm"):
        from scheduler.files.workbooks.opening import read_sheets

        tables = read_sheets(path, only=columns.get("sheet", MAIN_SHEET))
        if len(tables) == 1 and len(tables[0].rows) < 2:
            tables = read_sheets(path)
        return games_in(tables, path, league, date_order, columns, doubts)
    return games_in([read_csv(path, encoding)], path, league, date_order, columns, doubts)


def read_as_listed(path: Path, league: League | None, layout: str | None) -> list[Game]:
    """Only what the file says, with no rounds worked out."""
    games = _games_as_listed(path, league, None, {"layout": layout} if layout else {}, None, {})
    if not games:
        raise InputError("has no games", path)
    return with_league_names(games, league) if league else games
