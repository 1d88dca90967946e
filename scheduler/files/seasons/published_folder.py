"""What a published folder can tell of its season, when the season file is lost or out of date."""

import datetime as dt
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from scheduler.errors import InputError
from scheduler.files.disk import read_text, write_bytes
from scheduler.files.fixtures import read_fixtures
from scheduler.files.listing import WORKBOOK
from scheduler.files.seasons.belonging import why_foreign
from scheduler.files.seasons.side_file import SeasonState
from scheduler.fixtures.publications import Publication
from scheduler.fixtures.season import Season

_STAMP = ".published"
"""It holds the moment of the publication that the folder shows, or the word "draft"."""


def stamp(folder: Path, when: dt.datetime | None) -> None:
    """`when` is None for a draft, which the teams have not been sent."""
    write_bytes(folder / _STAMP, f"{when.isoformat() if when else 'draft'}\n".encode())


def caught_up(season: Season, folder: Path) -> Season | None:
    """With the folder's games as those last published, if it is later than the season's history."""
    with suppress(InputError, OSError, ValueError, TypeError):
        if (folder / _STAMP).is_file():
            when = dt.datetime.fromisoformat(read_text(folder / _STAMP).strip())
        elif season.published:
            return None
        else:
            when = dt.datetime.fromtimestamp((folder / WORKBOOK).stat().st_mtime).astimezone()
        if season.publications and when <= season.publications[-1].when:
            return None
        games = tuple(read_fixtures(folder / WORKBOOK, season.league))
        if not why_foreign(SeasonState(published=games), season.league):
            history = (*season.publications, Publication(when=when))
            return replace(season, published=games, publications=history)
    return None
