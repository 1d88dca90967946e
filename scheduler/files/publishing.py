"""Publishing: the folder that is put online or sent, and the moment that changes count from."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from urllib.parse import quote

from scheduler import words
from scheduler.errors import InputError
from scheduler.files.calendars.events import with_last_dates
from scheduler.files.calendars.writing import SeasonCalendar, now
from scheduler.files.disk import read_bytes
from scheduler.files.keeping import write_keeping
from scheduler.files.listing import CALENDAR, PAGE, WORKBOOK, as_shown
from scheduler.files.losses import foreign_work
from scheduler.files.programme.book import fixture_book
from scheduler.files.programme.content import Programme, Update
from scheduler.files.programme.markup import slugs
from scheduler.files.programme.notices import notice
from scheduler.files.programme.page import Links, page
from scheduler.fixtures.moves import Move
from scheduler.fixtures.season import Season
from scheduler.standings.questions import result_warnings

_WRITERS = 8


@dataclass(frozen=True)
class PublishedFolder:
    season: Season
    """With this publication recorded. Save it, unless the folder was only a draft."""
    page: Path
    files: tuple[Path, ...]
    news: tuple[Move, ...]
    """What has changed since the last publication."""
    warnings: list[str]

    @property
    def teams_to_tell(self) -> list[str]:
        return sorted({name for move in self.news for name in move.to_tell})


def publish(
    folder: Path,
    season: Season,
    *,
    last_folder: Path | None = None,
    timezone: str | None = None,
    with_requests: bool = False,
) -> PublishedFolder:
    """Writes the page, the workbook, and each team's calendar and notice. Other files stay."""
    league, after = season.league, season.marked_published(now().astimezone())
    games, today = as_shown(after.published, league), now().astimezone().date()
    updates = [Update(own.moves, own.when.date()) for own in reversed(after.publications)]
    programme = Programme(games, league, updates, season=season, with_requests=with_requests)
    calendar = _calendar(after, (last_folder, folder), timezone)
    calendars = calendar.by_team()
    officials = (official.name for official in league.officials)
    names = slugs({*league.team_names, *programme.of_team, *calendars, *officials})
    contents = {f"calendars/{names[team]}.ics": own for team, own in calendars.items()}
    # A team that has been renamed still has subscribers at its old address.
    for alias, slug in slugs(league.aliases).items():
        name, team = f"calendars/{slug}.ics", league.aliases[alias]
        if team in calendars and (folder / name).is_file():
            contents.setdefault(name, calendars[team])
    if calendars:
        contents[CALENDAR] = calendar.to_bytes()
    for team, slug in sorted(names.items()):
        contents[f"notices/{slug}.txt"] = notice(programme, team).encode(errors="replace")
    contents[WORKBOOK] = fixture_book(programme)
    addresses = {team: quote(f"calendars/{names[team]}.ics") for team in calendars}
    links = Links(addresses, CALENDAR if calendars else "", WORKBOOK)
    contents[PAGE] = page(programme, links, f"Published {words.day(today)}.")
    warnings = calendar.warnings if calendars else ["the games have no dates, so no calendars."]
    warnings += result_warnings(league, games)
    warnings += _write_all(folder, contents)
    is_new = len(after.publications) > len(season.publications)
    news = after.publications[-1].moves if is_new else ()
    files = tuple(folder / name for name in contents)
    return PublishedFolder(after, folder / PAGE, files, news, warnings)


def _calendar(
    after: Season, folders: Sequence[Path | None], timezone: str | None
) -> SeasonCalendar:
    league = after.league
    calendar = SeasonCalendar(as_shown(after.published, league), league, timezone)
    for place in folders:
        if place and calendar.follow(place / CALENDAR, if_readable=True):
            return calendar
    # The last export has gone. No game can have changed more often than there has been news.
    updates = [own.moves for own in after.publications if own.moves]
    listed = {game.teams for game in after.published}
    gone = [m.game for moves in updates for m in moves if not m.new and m.game.teams not in listed]
    games = with_last_dates(after.published, chain.from_iterable(updates))
    calendar = SeasonCalendar(as_shown([*games, *gone], league), league, timezone)
    calendar.events = [
        replace(event, sequence=len(updates), cancelled=event.game.teams not in listed)
        for event in calendar.events
    ]
    return calendar


def _write_all(folder: Path, contents: Mapping[str, bytes]) -> list[str]:
    """The teams' files go several at a time, since each waits for the disk. The page is last."""

    def write(name: str) -> list[str]:
        return write_keeping_edits(folder / name, contents[name])

    with ThreadPoolExecutor(_WRITERS) as pool:
        warnings = list(pool.map(write, [name for name in contents if "/" in name]))
    warnings += (write(name) for name in contents if "/" not in name)
    return list(chain.from_iterable(warnings))


def write_keeping_edits(path: Path, content: bytes) -> list[str]:
    """A file that someone has edited since matchday wrote it is kept too, with a warning."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as cause:
        message = f"cannot be made as a folder ({cause.strerror}); choose another name"
        raise InputError(message, path.parent) from None
    if path.is_file() and read_bytes(path) == content:
        return []  # so that an upload tool sends only what has changed
    return write_keeping(path, content, lambda: foreign_work(path.suffix, read_bytes(path)))
