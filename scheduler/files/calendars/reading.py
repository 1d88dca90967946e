"""Reading games from a calendar, ours or anybody's."""

import datetime as dt
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

from icalendar import vDDDTypes
from icalendar.parser import Contentline

from scheduler import limits
from scheduler.competition.fields import parse_date
from scheduler.competition.game import Game, GameStatus
from scheduler.errors import InputError, Problem
from scheduler.files.calendars.events import DETAIL_FIELDS, DETAILS, Event, titles_of
from scheduler.files.calendars.zones import find_zone
from scheduler.files.disk import read_text
from scheduler.files.lists import cells
from scheduler.league.model import League

Properties = Mapping[str, str]
"""Whole content lines, by name."""


def read_calendar(path: Path, league: League | None, zone: ZoneInfo | None = None) -> list[Event]:
    """Times come in the league's zone, or else the calendar's. Events that are not games go."""
    text = read_text(path)
    if "BEGIN:VCALENDAR" not in text[:1000].upper():
        raise InputError("is not an iCalendar file; check its name and its extension", path)
    if "END:VCALENDAR" not in text.upper():
        raise InputError("is cut short; download or export it again", path)
    declared = re.search(r"^X-WR-TIMEZONE[^:\n]*:(.*)", text, re.M)
    zone = zone or find_zone(league.season.timezone if league else None)
    zone = zone or find_zone(declared[1].strip() if declared else None)
    events, problems = [], []
    for line, properties in _events(text):
        try:
            events.append(_event(properties, league, zone))
        except (ValueError, OverflowError) as error:
            message = str(error) if isinstance(error, InputError) else _UNREADABLE
            problems.append(Problem(message, place=f"line {line}"))
    if problems:
        raise InputError(problems[:30], path)
    return [event for event in events if event]


_UNREADABLE = "this event has no readable start; give it a date, or export the calendar again"


def _events(text: str) -> Iterator[tuple[int, Properties]]:
    """Only the lines that are wanted get parsed: whole components take ten times as long."""
    properties: dict[str, str] = {}
    start = depth = 0
    number = 1
    for folded in re.split(r"\n(?![ \t])", text):
        line = re.sub(r"\n[ \t]", "", folded).rstrip() if "\n" in folded else folded.rstrip()
        name = line.partition(":")[0].partition(";")[0].upper()
        if name == "BEGIN" and (depth or line.upper() == "BEGIN:VEVENT"):
            start, depth = start if depth else number, depth + 1
        elif name == "END" and depth:
            depth -= 1
            if not depth:
                yield start, properties
                properties = {}
        elif depth == 1:
            properties[name] = line
        number += 1 + folded.count("\n")


def _value(properties: Properties, name: str) -> str:
    value = re.match(r'(?:[^:"]|"[^"]*")*+:(.*)', properties.get(name, ""))
    return re.sub(r"\\([\\;,nN])", _unescaped, value[1]).strip() if value else ""


def _unescaped(escape: re.Match[str]) -> str:
    return "\n" if escape[1] in "nN" else escape[1]


def _event(properties: Properties, league: League | None, zone: ZoneInfo | None) -> Event | None:
    summary = _value(properties, "SUMMARY")
    game = _own_game(_value(properties, DETAILS), summary) or _game_in(summary, league)
    if game is None:
        return None
    if "RRULE" in properties:
        raise InputError(f'"{summary}" repeats; give each game an event of its own')
    location = cells.tidy_name(_value(properties, "LOCATION"))
    if location != game.where:
        game = replace(game, venue=location, pitch="")
    date, time = _start(properties, zone)
    sequence, stamp = _value(properties, "SEQUENCE"), _value(properties, "DTSTAMP")
    return Event(
        replace(game, date=date, time=time),
        _value(properties, "UID"),
        int(sequence) if re.fullmatch(r"[0-9]{1,9}", sequence) else 0,
        stamp if re.fullmatch(r"[0-9]{8}T[0-9]{6}Z", stamp) else "",
        cancelled=_value(properties, "STATUS").upper() == "CANCELLED",
        when=tuple(properties[name] for name in ("DTSTART", "DTEND") if name in properties),
    )


def _own_game(details: str, summary: str) -> Game | None:
    """None unless the details are ours, and the event has not been retitled since."""
    try:
        round, *texts, extras = json.loads(details)
        named = dict(zip(DETAIL_FIELDS, texts, strict=True))
        game = Game(round, **named, extras=tuple(extras.items()))
    except (ValueError, TypeError, AttributeError, RecursionError):
        return None
    is_sound = (
        isinstance(round, int)
        and 0 <= round <= limits.ROUNDS
        and all(isinstance(text, str) for text in (*texts, *extras.values()))
        and game.status in ("", "postponed", "locked")
    )
    return game if is_sound and summary in titles_of(game) else None


def _game_in(summary: str, league: League | None) -> Game | None:
    title, postponed = cells.without_mark(cells.tidy_name(summary))
    title, prefixes = re.subn(r"(?i)^\W?(?:postponed|cancell?ed)\b\W*", "", title)
    sides = cells.sides_of(title, league.division_of if league else ())
    if sides is None or any(map(cells.is_bye, sides[:2])):
        return None
    status: GameStatus = "postponed" if postponed or prefixes else ""
    return Game(0, sides[0], sides[1], result=sides[2], status=status)


def _start(properties: Properties, zone: ZoneInfo | None) -> tuple[dt.date, dt.time | None]:
    _, parameters, value = Contentline(properties.get("DTSTART", "")).parts()  # type: ignore[no-untyped-call]
    own_zone = parameters.get("TZID") if "T" in value else None
    start = vDDDTypes.from_ical(value, own_zone)  # type: ignore[no-untyped-call]
    if not isinstance(start, dt.datetime):
        return parse_date(start), None
    if start.tzinfo and zone:
        start = start.astimezone(zone)
    return parse_date(start), dt.time(start.hour, start.minute)
