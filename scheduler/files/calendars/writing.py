"""Writing a calendar. Times go out in UTC, which every calendar program reads alike."""

import datetime as dt
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

from icalendar import vText
from icalendar.parser import Contentline

from scheduler import words
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.calendars.events import (
    DETAIL_FIELDS,
    DETAILS,
    Event,
    continued,
    first_events,
    is_same_season,
)
from scheduler.files.calendars.reading import read_calendar
from scheduler.files.calendars.zones import require_zone
from scheduler.files.listing import minutes_of
from scheduler.fixtures.moves import Changes
from scheduler.league.model import League

_LONGEST_LINE = 75


def calendar_bytes(
    path: Path,
    games: Sequence[Game],
    league: League | None,
    changes: Changes | None,
    previous: Path | None,
    team: str | None,
    timezone: str | None,
) -> tuple[bytes, list[str]]:
    """Also gives warnings. A calendar that is already at `path` serves as the previous one."""
    timezone = timezone or (league.season.timezone if league else None)
    zone = require_zone(timezone) if timezone else None
    own = [event for event in first_events(games, league) if team in (None, *event.game.teams)]
    events = [event for event in own if event.game.date]
    warnings = []
    if undated := [event.game.title for event in own if not event.game.date]:
        warnings.append(f"left out of the calendar, with no date: {words.listing(undated)}.")
    if zone is None and any(game.time for game in games):
        warnings.append(
            "no time zone is set, so each reader will see these times as their own local ones."
            ' Give the season a timezone, such as "Europe/London".'
        )
    sent = [e for e in _sent(previous, path, league, zone) if team in (None, *e.game.teams)]
    if is_same_season(sent, events):
        events = continued(sent, events)
    elif changes and (moves := (*changes.moves, *changes.retimed)):
        moved = {(move.new.teams, move.new.date) for move in moves if move.new and move.old}
        events = [replace(e, sequence=int((e.game.teams, e.game.date) in moved)) for e in events]
    name = " – ".join(filter(None, (team, league.name if league else ""))) or "Fixtures"
    return b"".join(map(_folded, _lines(name, events, league, zone))), warnings


def _sent(
    previous: Path | None, path: Path, league: League | None, zone: ZoneInfo | None
) -> list[Event]:
    if previous:
        return read_calendar(previous, league, zone)
    try:
        return read_calendar(path, league, zone) if path.is_file() else []
    except InputError:
        return []


def _folded(line: str) -> bytes:
    plain = line.encode(errors="replace")
    if len(plain) >= _LONGEST_LINE:
        plain = Contentline(line).to_ical()  # type: ignore[no-untyped-call]
    return plain + b"\r\n"


def _text(text: str) -> str:
    return vText(text).to_ical().decode()


def _lines(
    name: str, events: Sequence[Event], league: League | None, zone: ZoneInfo | None
) -> Iterator[str]:
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    now = (
        dt.datetime.fromtimestamp(int(fixed), dt.UTC)
        if fixed.isdecimal()
        else dt.datetime.now(dt.UTC)
    )
    yield from ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//matchday//fixtures//EN")
    yield f"X-WR-CALNAME:{_text(name)}"
    if zone:
        yield f"X-WR-TIMEZONE:{zone.key}"
    for event in events:
        game = event.game
        yield "BEGIN:VEVENT"
        yield f"UID:{_text(event.uid)}"
        yield f"DTSTAMP:{event.stamp or _moment(now)}"
        yield f"SEQUENCE:{event.sequence}"
        yield from _when(game, minutes_of(game, league), zone)
        yield f"SUMMARY:{_text(game.title)}"
        if game.where:
            yield f"LOCATION:{_text(game.where)}"
        yield f"DESCRIPTION:{_text(_description(game))}"
        if event.cancelled or game.status == "postponed":
            yield f"STATUS:{'CANCELLED' if event.cancelled else 'TENTATIVE'}"
        details = [game.round, *(getattr(game, name) for name in DETAIL_FIELDS), dict(game.extras)]
        yield f"{DETAILS}:{_text(json.dumps(details, ensure_ascii=False, separators=(',', ':')))}"
        yield "END:VEVENT"
    yield "END:VCALENDAR"


def _description(game: Game) -> str:
    round = f"Round {game.round}" if game.round else ""
    postponed = "Postponed" if game.status == "postponed" else ""
    return " · ".join(filter(None, (postponed, game.division, round, game.result)))


def _when(game: Game, minutes: int, zone: ZoneInfo | None) -> tuple[str, str]:
    assert game.date is not None
    if game.time is None:
        end = game.date + dt.timedelta(1)
        return f"DTSTART;VALUE=DATE:{game.date:%Y%m%d}", f"DTEND;VALUE=DATE:{end:%Y%m%d}"
    start = dt.datetime.combine(game.date, game.time, zone)
    start = start.astimezone(dt.UTC) if zone else start
    return f"DTSTART:{_moment(start)}", f"DTEND:{_moment(start + dt.timedelta(minutes=minutes))}"


def _moment(moment: dt.datetime) -> str:
    return f"{moment:%Y%m%dT%H%M%S}{'Z' if moment.tzinfo else ''}"
