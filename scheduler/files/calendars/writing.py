"""Writing a calendar. Times go out in UTC, which every calendar program reads alike."""

import datetime as dt
import json
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from zoneinfo import ZoneInfo

from icalendar import vText

from scheduler import words
from scheduler.competition.game import DUTY, OFFICIAL, STAGE, Game, is_placeholder
from scheduler.errors import InputError
from scheduler.files.calendars.events import (
    DETAIL_FIELDS,
    DETAILS,
    WRITTEN_LOCATION,
    Event,
    continued,
    first_events,
    is_same_season,
    moment_text,
)
from scheduler.files.calendars.reading import read_calendar
from scheduler.files.calendars.zones import require_zone
from scheduler.files.listing import minutes_of
from scheduler.files.stored_columns import stored_cells
from scheduler.fixtures.moves import Changes
from scheduler.league.model import League

_PART_OF_A_LINE = re.compile(rb".{1,74}(?<!\\)(?![\x80-\xbf])|.{1,74}", re.S)
"""It ends neither within a character nor, for the sake of some readers, within an escape."""


def now() -> dt.datetime:
    """SOURCE_DATE_EPOCH fixes it, for files that must come out the same every time."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    if fixed.isdecimal():
        return dt.datetime.fromtimestamp(int(fixed), dt.UTC)
    return dt.datetime.now(dt.UTC).replace(microsecond=0)


class SeasonCalendar:
    """The games as events, which the league's calendar and each team's share."""

    def __init__(
        self,
        games: Sequence[Game],
        league: League | None,
        timezone: str | None = None,
        team: str | None = None,
    ) -> None:
        timezone = timezone or (league.season.timezone if league else None)
        self._league, self._team, self._now = league, team, moment_text(now())
        self._zone = require_zone(timezone) if timezone else None
        self._written: dict[Event, bytes] = {}
        """A game is in three calendars."""
        self.events = [
            replace(e, stamp=self._now, when=_when(e.game, minutes_of(e.game, league), self._zone))
            for e in first_events(games, league)
            if team in (None, *e.game.teams)
        ]

    @property
    def warnings(self) -> list[str]:
        warnings = []
        if undated := [event.game.title for event in self.events if not event.when]:
            warnings.append(f"left out of the calendar, with no date: {words.listing(undated)}.")
        if self._zone is None and any(event.game.time for event in self.events):
            warnings.append(
                "no time zone is set, so each reader will see these times as their own local ones."
                ' Give the season a timezone, such as "Europe/London".'
            )
        return warnings

    def follow(self, previous: Path, *, if_readable: bool = False) -> bool:
        """Makes this an update of an earlier export. False if that is of another season."""
        try:
            if if_readable and not previous.is_file():
                return False
            sent = read_calendar(previous, self._league, self._zone)
        except InputError:
            if if_readable:
                return False
            raise
        sent = [event for event in sent if self._team in (None, *event.game.teams)]
        if not is_same_season(sent, self.events):
            return False
        self.events = continued(sent, self.events, self._now)
        return True

    def mark(self, changes: Changes) -> None:
        """With no earlier export to go by, changed games are taken to have been sent once."""
        moves = (*changes.moves, *changes.retimed)
        moved = {(m.new.teams, m.new.date or m.old.date) for m in moves if m.new and m.old}
        self.events = [
            replace(event, sequence=int((event.game.teams, event.game.date) in moved))
            for event in self.events
        ]

    def to_bytes(self) -> bytes:
        return self._bytes(self._team, self._dated)

    @property
    def _dated(self) -> list[Event]:
        return [event for event in self.events if event.when]

    def by_team(self) -> dict[str, bytes]:
        """With a team's duties, and a calendar for each of the league's officials."""
        league, events = self._league, defaultdict[str, list[Event]](list)
        known = {*league.duty_teams, *(own.name for own in league.officials)} if league else set()
        for event in self._dated:
            for name in event.game.involved:
                if name in known or (
                    name in event.game.teams and not is_placeholder(name, event.game)
                ):
                    events[name].append(event)
        return {team: self._bytes(team, own) for team, own in events.items()}

    def _bytes(self, team: str | None, events: Sequence[Event]) -> bytes:
        for event in events:
            if event not in self._written:
                self._written[event] = b"".join(map(_folded, self._lines(event)))
        head = map(_folded, self._head(team))
        return b"".join([*head, *(self._written[e] for e in events), b"END:VCALENDAR\r\n"])

    def _location(self, game: Game) -> str:
        if not (league := self._league):
            return game.where
        return ", ".join(filter(None, (league.where(game), league.addresses.get(game.venue))))

    def _head(self, team: str | None) -> Iterator[str]:
        name = " – ".join(filter(None, (team, self._league.name if self._league else "")))
        yield from ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//matchday//fixtures//EN")
        yield f"X-WR-CALNAME:{_text(name or 'Fixtures')}"
        if self._zone:
            yield f"X-WR-TIMEZONE:{self._zone.key}"

    def _lines(self, event: Event) -> Iterator[str]:
        game = event.game
        yield "BEGIN:VEVENT"
        yield f"UID:{_text(event.uid)}"
        yield f"DTSTAMP:{event.stamp or self._now}"
        yield f"SEQUENCE:{event.sequence}"
        yield from event.when
        yield f"SUMMARY:{_text(event.title)}"
        if location := self._location(game):
            yield f"LOCATION:{_text(location)}"
        if location != game.where:
            yield f"{WRITTEN_LOCATION}:{_text(location)}"
        yield f"DESCRIPTION:{_text(_description(game))}"
        if event.cancelled or game.status == "postponed":
            yield f"STATUS:{'CANCELLED' if event.cancelled else 'TENTATIVE'}"
        yield f"{DETAILS}:{_text(_details(game))}"
        yield "END:VEVENT"


def _folded(line: str) -> bytes:
    return b"\r\n ".join(_PART_OF_A_LINE.findall(line.encode(errors="replace"))) + b"\r\n"


@lru_cache(4096)
def _text(text: str) -> str:
    return vText(text).to_ical().decode()


def _details(game: Game) -> str:
    extras = dict(game.extras) | stored_cells(game)
    details = [game.round, *(getattr(game, name) for name in DETAIL_FIELDS), extras]
    return json.dumps(details, ensure_ascii=False, separators=(",", ":"))


def _description(game: Game) -> str:
    round = f"Round {game.round}" if game.round else ""
    postponed = "Postponed" if game.status == "postponed" else ""
    roles = (f"{role}: {name}" for role in (STAGE, DUTY, OFFICIAL) if (name := game.extra(role)))
    return " · ".join(filter(None, (postponed, game.division, round, game.result, *roles)))


def _when(game: Game, minutes: int, zone: ZoneInfo | None) -> tuple[str, ...]:
    if game.date is None:
        return ()
    if game.time is None:
        end = game.date + dt.timedelta(1)
        return f"DTSTART;VALUE=DATE:{game.date:%Y%m%d}", f"DTEND;VALUE=DATE:{end:%Y%m%d}"
    start = dt.datetime.combine(game.date, game.time, zone)
    start = start.astimezone(dt.UTC) if zone else start
    finish = start + dt.timedelta(minutes=minutes)
    return f"DTSTART:{moment_text(start)}", f"DTEND:{moment_text(finish)}"
