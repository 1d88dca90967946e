"""Reading games from a calendar, ours or anybody's."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

from scheduler import limits, words
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.calendars.events import (
    DETAIL_FIELDS,
    DETAILS,
    WRITTEN_LOCATION,
    Event,
    titles_of,
)
from scheduler.files.calendars.properties import Properties, events_in, value_of
from scheduler.files.calendars.starts import Start, Starts
from scheduler.files.calendars.zones import find_zone, require_zone
from scheduler.files.disk import read_bytes
from scheduler.files.encodings import decoded
from scheduler.files.lists import cells, statuses
from scheduler.files.lists.pairings import Pairing, games_in_texts
from scheduler.files.lists.sense import own_team, plausibility
from scheduler.files.lists.shapes.entries import Entry
from scheduler.files.lists.source import Findings, Reading, ReadOptions
from scheduler.league.model import League

_UNREADABLE = "this event has no readable start; give it a date, or export the calendar again"


class _Placed(NamedTuple):
    event: Event
    line: int
    is_ours: bool


def read_calendar(path: Path, league: League | None, zone: ZoneInfo | None = None) -> list[Event]:
    """With the cancelled ones. Events that are not games go."""
    text, findings = _text(path, None), Findings()
    placed = _events(text, league, _starts(text, league, zone), findings)
    if findings.problems:
        raise InputError(findings.problems[:30], path)
    return [own.event for own in placed]


def games_in_calendar(
    path: Path, league: League | None, options: ReadOptions, findings: Findings
) -> Reading:
    text, known = _text(path, options.encoding), league.division_of if league else {}
    starts = _starts(text, league, require_zone(options.timezone) if options.timezone else None)
    every = _events(text, league, starts, findings)
    placed = [own for own in every if not own.event.cancelled]
    if findings.problems or not placed:
        return Reading([])
    is_ours = all(own.is_ours for own in every)
    games = [own.event.game for own in placed]
    if not is_ours:
        if cancelled := len(every) - len(placed):
            findings.assume(f"{words.plural(cancelled, 'cancelled event')} left out")
        starts.tell(findings)
        title = re.search(r"^X-WR-CALNAME[^:\n]*:(.*)", text, re.M)
        name = own_team.team_in_title(title[1].strip(), known) if title else ""
        games = own_team.with_own_name(games, options.own_team, name, findings)
        turned = own_team.guests_first(games, options.own_team, False, findings)
        games = [own_team.reversed_game(g) if n in turned else g for n, g in enumerate(games)]
    plausibility.check_plausible(games, lambda n, _: f"line {placed[n].line}", league, findings)
    understood = "a calendar, with the teams in each event's title"
    return Reading(games, understood=understood, is_plain=is_ours, timezone=starts.zone_name)


def _text(path: Path, encoding: str | None) -> str:
    # Lines are folded by bytes, and so may be cut inside a character.
    content = re.sub(
        rb"(\r?\n[ \t])([\x80-\xbf]{1,3})", lambda fold: fold[2] + fold[1], read_bytes(path)
    )
    text = decoded(content, encoding, path)
    if "BEGIN:VCALENDAR" not in text[:1000].upper():
        raise InputError("is not an iCalendar file; check its name and its extension", path)
    if "END:VCALENDAR" not in text.upper():
        raise InputError("is cut short; download or export it again", path)
    return text


def _starts(text: str, league: League | None, zone: ZoneInfo | None) -> Starts:
    return Starts(text, zone or find_zone(league.season.timezone if league else None))


def _events(text: str, league: League | None, starts: Starts, findings: Findings) -> list[_Placed]:
    listed = list(events_in(text))
    titles = [cells.tidy_name(value_of(properties, "SUMMARY")) for _, properties in listed]
    ours = [_own_game(value_of(own, DETAILS), value_of(own, "SUMMARY")) for _, own in listed]
    pairings = _pairings(titles, league.division_of if league else ()) if not all(ours) else {}
    overrides: dict[str, str] = defaultdict(str)
    for _, properties in listed:
        if "RECURRENCE-ID" in properties:
            overrides[value_of(properties, "UID")] += f"{properties['RECURRENCE-ID']}\n"
    placed, others = list[_Placed](), []
    for (line, properties), title, game in zip(listed, titles, ours, strict=True):
        place, is_ours = f"line {line}", game is not None
        if game is None and title not in pairings:
            if not cells.says_no_game(title):
                others.append((place, title))
            continue
        game = game or _game(pairings[title], properties, place, findings)
        if game and "RRULE" in properties:
            findings.refuse(f'"{title}" repeats; give each game an event of its own', place)
        elif game:
            try:
                events = _occurrences(game, properties, starts, overrides)
                placed += [_Placed(event, line, is_ours) for event in events]
            except (ValueError, OverflowError):
                findings.refuse(_UNREADABLE, place)
    if others:
        named = words.listing(dict.fromkeys(f'"{title[:40]}"' for _, title in others), most=4)
        message = f"{words.plural(len(others), 'event')} gave no game: {named}"
        findings.doubt(f'{message}. Title a game like "Ashby v Brook".', others[0][0])
    return _latest(placed, findings)


def _pairings(titles: Sequence[str], known: Container[str]) -> dict[str, Pairing]:
    """A dash or "at" may join any two things, so there one of them must be seen again."""
    found = games_in_texts(titles, known)
    names = Counter(name for pairing in found.values() for name in pairing[:2])
    plain = [pairing for pairing in found.values() if pairing.sign < 3 and all(pairing[:2])]
    sure = {name for pairing in plain for name in pairing[:2]}
    if 2 * len(plain) < len(found):
        sure |= {name for name, count in names.items() if count > 1 and name}

    def is_game(pairing: Pairing) -> bool:
        if all(name in known for name in pairing[:2]):
            return True
        is_other = cells.is_only_no_game if pairing.sign < 3 else cells.says_no_game
        if any(map(is_other, pairing[:2])):
            return False
        if pairing.sign < 3 or len(found) == 1:
            return True
        return not sure or not sure.isdisjoint(pairing[:2])

    return {title: pairing for title, pairing in found.items() if is_game(pairing)}


def _game(pairing: Pairing, properties: Properties, place: str, findings: Findings) -> Game | None:
    """None for a bye."""
    location = value_of(properties, "LOCATION")
    if any(map(cells.is_bye, (*pairing.labels, location))):
        return None
    entry = Entry()
    entry.put_pairing(pairing, (0, 0))
    if entry.extras.get("Remark") == location:
        del entry.extras["Remark"]
    standing = statuses.in_status(pairing.off)
    if standing.doubt:
        findings.doubt(standing.doubt, place)
    return Game(
        0,
        pairing.home,
        pairing.away,
        venue=entry.text("venue"),
        division=entry.text("division"),
        result=entry.text("result"),
        status=standing.status,
        extras=tuple(entry.extras.items()),
    )


def _occurrences(
    game: Game, properties: Properties, starts: Starts, overrides: Mapping[str, str]
) -> list[Event]:
    """`overrides` gives, by UID, the dates that another event stands in for."""
    uid, dates = value_of(properties, "UID"), starts.of(properties)
    if instance := value_of(properties, "RECURRENCE-ID"):
        return [_event(game, properties, start, f"{uid} {instance}") for start in dates]
    replaced = starts.in_lines(overrides.get(uid, ""))
    return [
        _event(game, properties, start, f"{uid} {number}" if number and uid else uid)
        for number, start in enumerate(dates)
        if start not in replaced
    ]


def _event(game: Game, properties: Properties, start: Start, uid: str) -> Event:
    location = cells.tidy_name(value_of(properties, "LOCATION"))
    written = cells.tidy_name(value_of(properties, WRITTEN_LOCATION)) or game.where
    if location != written and (location or DETAILS in properties):
        game = replace(game, venue=location, pitch="")
    date, time = start
    sequence, stamp = value_of(properties, "SEQUENCE"), value_of(properties, "DTSTAMP")
    return Event(
        replace(game, date=date, time=time),
        uid,
        int(sequence) if re.fullmatch(r"[0-9]{1,9}", sequence) else 0,
        stamp if re.fullmatch(r"[0-9]{8}T[0-9]{6}Z", stamp) else "",
        cancelled=value_of(properties, "STATUS").upper() == "CANCELLED",
        when=tuple(properties[name] for name in ("DTSTART", "DTEND") if name in properties),
    )


def _latest(placed: Sequence[_Placed], findings: Findings) -> list[_Placed]:
    """Of the versions of a UID. Some programs give one UID to several games; those all stay."""

    def version(event: Event) -> tuple[int, str]:
        return event.sequence, event.stamp

    def identity(event: Event) -> object:
        return event.uid if uses[event.uid, event.sequence] == 1 else (event.uid, event.game.teams)

    uses = Counter((own.event.uid, own.event.sequence) for own in placed)
    newest: dict[object, tuple[int, str]] = {}
    for event, _, _ in placed:
        newest[identity(event)] = max(newest.get(identity(event), (0, "")), version(event))
    kept: dict[object, _Placed] = {}
    for own in placed:
        event = own.event
        if not event.uid or version(event) == newest[identity(event)]:
            kept[event.uid or own.line, event.game.teams, event.game.date, event.when] = own
    if len(kept) < len(placed):
        findings.assume("only the latest version of each event counts")
    return list(kept.values())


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
