"""A fixture list in its plain form, which the other outputs also start from."""

import codecs
import csv
import datetime as dt
import io
from collections.abc import Iterable, Sequence
from dataclasses import replace

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.files.lists.cells import guarded
from scheduler.files.stored_columns import ID, stored_cells
from scheduler.league.model import League

Value = str | int | dt.date | dt.time | None

_ALWAYS, _WHEN_AND_WHERE = ("Home", "Away"), ("Date", "Time", "Venue", "Pitch")
PLAIN_HEADINGS = ("Round", *_ALWAYS, "Division", *_WHEN_AND_WHERE, "Result", "Status")
PAGE, WORKBOOK, CALENDAR = "index.html", "fixtures.xlsx", "fixtures.ics"
"""The names of its forms in a published folder."""
_USUAL_MINUTES = 120


def as_shown(games: Sequence[Game], league: League | None) -> Sequence[Game]:
    """A calendar season has rounds only inside, and its users never see them."""
    if league is None or not league.season.calendar:
        return games
    return [replace(game, round=0) for game in games]


def columns_of(games: Sequence[Game], always: Sequence[str] = ()) -> dict[str, list[Value]]:
    """By heading: those that apply, then the ones that came with the games."""
    columns: dict[str, list[Value]] = {}
    for heading in PLAIN_HEADINGS:
        values = [getattr(game, heading.lower()) or None for game in games]
        if heading in _ALWAYS or heading in always or any(values):
            columns[heading] = values
    spellings = (heading for game in games for heading, text in game.extras if text == game.id)
    id_heading = next((heading for heading in spellings if heading.title() == ID), ID)
    for index, game in enumerate(games):
        stored = {id_heading if h == ID else h: text for h, text in stored_cells(game).items()}
        for heading, text in (dict(game.extras) | stored).items():
            name = f"{heading} (as listed)" if heading.title() in PLAIN_HEADINGS else heading
            if name not in columns:
                columns[name] = [None] * len(games)
            columns[name][index] = _brought_up_to_date(heading, text, game)
    return columns


def _brought_up_to_date(heading: str, text: str, game: Game) -> str:
    """A column of weekdays must follow a game that has moved."""
    if not game.date or "day" not in heading.lower() or len(text) < 3:
        return text
    today = WEEKDAYS[game.date.weekday()]
    if today.startswith(text.title()) or not any(d.startswith(text.title()) for d in WEEKDAYS):
        return text
    name = today if text.title() in WEEKDAYS else today[:3]
    return name.upper() if text.isupper() else name


def plain_csv(games: Sequence[Game], separator: str = ",") -> bytes:
    columns = columns_of(games)
    return spreadsheet_csv([tuple(columns), *zip(*columns.values(), strict=True)], separator)


def spreadsheet_csv(rows: Iterable[Sequence[Value]], separator: str = ",") -> bytes:
    """Made safe for opening in a spreadsheet."""
    content = csv_bytes(([_plain(value) for value in row] for row in rows), separator)
    # Without the mark, Excel reads accents in the computer's own code page.
    return content if content.isascii() else codecs.BOM_UTF8 + content


def _plain(value: Value) -> str:
    return words.clock(value) if isinstance(value, dt.time) else guarded(str(value or ""))


def csv_bytes(rows: Iterable[Sequence[str]], separator: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")


def minutes_of(game: Game, league: League | None) -> int:
    """How long the game lasts, for outputs that must give an end."""
    if league is None or game.home not in league.division_of:
        return _USUAL_MINUTES
    venue = league.grounds.venues.get(game.venue)
    return league.grounds.minutes(game.home, venue) or _USUAL_MINUTES
