"""Writing fixture lists of every kind. The extension picks the format.

Each format's code is imported when it is needed, since most commands need only plain CSV.
"""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from scheduler import words
from scheduler.competition.game import Game, teams_in
from scheduler.errors import InputError, unknown
from scheduler.files.keeping import keeping_old, write_keeping
from scheduler.files.layouts.layout import Layout, load_layout
from scheduler.files.listing import as_shown, plain_csv
from scheduler.files.lists.names import with_listed_names
from scheduler.fixtures.alignment import aligned
from scheduler.league.model import League

if TYPE_CHECKING:
    from scheduler.files.calendars.writing import SeasonCalendar
    from scheduler.fixtures.moves import Changes

WRITTEN = (".csv", ".tsv", ".xlsx", ".html", ".htm", ".ics", ".xml")
# A page on its own holds its teams' calendars, which add about 1 kB a game.
_MOST_GAMES_WITH_CALENDARS = 3_000


def check_format(path: Path, layout: str | None = None) -> Layout | None:
    """Raises `InputError` unless fixtures can be written under that name, in that layout."""
    if layout:
        loaded = load_layout(layout)
        if path.suffix.lower() != f".{loaded.file}":
            raise InputError(f"a {loaded.name} upload is a .{loaded.file} file; rename it", path)
        return loaded
    if path.suffix.lower() not in WRITTEN:
        raise InputError(
            f"the extension picks the format; use {words.listing(WRITTEN, 'or')}", path
        )
    return None


def needs_dates(path: Path, layout: Layout | None) -> bool:
    return layout.needs_dates if layout else path.suffix.lower() == ".ics"


def write_fixtures(
    path: str | PathLike[str],
    games: Sequence[Game],
    league: League | None = None,
    *,
    changes: "Changes | None" = None,
    layout: str | None = None,
    previous: str | PathLike[str] | None = None,
    team: str | None = None,
    timezone: str | None = None,
) -> list[str]:
    """Returns warnings for the user. If the old file holds work that the new lacks, it is kept.

    `changes` are highlighted. `layout` is the name of an upload layout, or a .toml file of one.
    `previous` is the last export: a calendar keeps its UIDs, and a workbook or a page shows what
    has changed since. `team` keeps only that team's games. `timezone` overrides the league's.
    """
    path = Path(path)
    upload, suffix = check_format(path, layout), path.suffix.lower()
    if league and (upload or suffix not in (".csv", ".tsv", ".xml")):
        is_whole = all(game.division and (game.date or not league.calendar.dated) for game in games)
        games = games if is_whole else aligned(league, games)
    if suffix != ".xml":
        games = as_shown(games, league)
    if needs_dates(path, upload) and games and not any(game.date for game in games):
        cure = "give the season a start, and name it with --league"
        raise InputError(f"this format needs dates, and the games have none; {cure}", path)
    shown = [game for game in games if team is None or team in game.teams]
    if team and not shown:
        raise InputError(unknown("team", team, sorted(teams_in(games))))
    if league and (upload or suffix in (".csv", ".tsv")):
        shown = with_listed_names(shown, league)
    warnings: list[str] = []
    if upload:
        from scheduler.files.uploads import upload_file

        content, warnings = upload_file(upload, shown, league)
    elif suffix == ".xml":
        from scheduler.files.robinx import write_solution

        # A solution holds nothing but its games, so only another kind of file needs keeping.
        with keeping_old(path, lambda: "" if _read(path) else "all that it held") as kept:
            write_solution(path, shown, league)
        return kept
    elif suffix == ".ics":
        calendar = _calendar(games, league, changes, team, timezone)
        if not calendar.follow(Path(previous or path), if_readable=not previous) and changes:
            calendar.mark(changes)
        content, warnings = calendar.to_bytes(), calendar.warnings
    elif suffix in (".csv", ".tsv"):
        content = plain_csv(shown, "\t" if suffix == ".tsv" else ",")
    else:
        if previous and changes is None:
            from scheduler.fixtures.changes import compare

            changes = compare(_read(previous, league), games)
        content = _for_reading(suffix, games, league, changes, team, timezone)
    return warnings + write_keeping(path, content, lambda: _loss(path, content, league, layout))


def _read(path: str | PathLike[str], league: League | None = None) -> Sequence[Game]:
    from scheduler.files.fixtures import read_fixtures  # a new file needs no reader

    return read_fixtures(path, league)


def _loss(path: Path, content: bytes, league: League | None, layout: str | None) -> str:
    from scheduler.files.fixtures import read_as_listed
    from scheduler.files.losses import lost_from_list

    return lost_from_list(path, content, lambda file: read_as_listed(file, league, layout))


def _calendar(
    games: Sequence[Game],
    league: League | None,
    changes: "Changes | None",
    team: str | None,
    timezone: str | None,
) -> "SeasonCalendar":
    from scheduler.files.calendars.events import with_last_dates
    from scheduler.files.calendars.writing import SeasonCalendar

    dated = with_last_dates(games, changes.moves if changes else ())
    return SeasonCalendar(dated, league, timezone, team)


def _for_reading(
    suffix: str,
    games: Sequence[Game],
    league: League | None,
    changes: "Changes | None",
    team: str | None,
    timezone: str | None,
) -> bytes:
    from scheduler.files.programme.content import Programme, Update

    updates = [Update((*changes.moves, *changes.retimed))] if changes else []
    # A page is made to be shown to others. The workbook here is the secretary's own.
    programme = Programme(games, league, updates, team, with_requests=suffix == ".xlsx")
    if suffix == ".xlsx":
        from scheduler.files.programme.book import fixture_book

        return fixture_book(programme)
    from scheduler.files.programme.page import Links, embedded, page

    calendars = {}
    if len(programme.games) <= _MOST_GAMES_WITH_CALENDARS:
        calendar = _calendar(games, league, changes, team, timezone)
        if changes:
            calendar.mark(changes)
        calendars = {name: embedded(own) for name, own in calendar.by_team().items()}
    return page(programme, Links(calendars))
