"""A game as a calendar knows it, and how it keeps its identity from export to export."""

import datetime as dt
import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from scheduler.competition.game import Game
from scheduler.fixtures.changes import match_up
from scheduler.fixtures.moves import Move
from scheduler.league.model import League

DETAILS = "X-MATCHDAY-GAME"
"""The property that holds what a calendar has no place for, such as the round."""
WRITTEN_LOCATION = "X-MATCHDAY-LOCATION"
"""A copy of a location that holds an address, by which a reader tells that nobody has edited it."""
DETAIL_FIELDS = ("home", "away", "division", "venue", "pitch", "result", "status")


@dataclass(frozen=True)
class Event:
    game: Game
    uid: str
    sequence: int = 0
    stamp: str = ""
    """When it last changed, as the file gives it."""
    cancelled: bool = False
    when: tuple[str, ...] = ()
    """Its DTSTART and DTEND lines. They change with the zone too, though the game does not."""

    @property
    def title(self) -> str:
        """Many calendar programs show no status, so the title says it too."""
        plain, postponed, cancelled = titles_of(self.game)
        if self.cancelled:
            return cancelled
        return postponed if self.game.is_waiting else plain


def titles_of(game: Game) -> tuple[str, str, str]:
    return game.title, f"Postponed: {game.title}", f"Cancelled: {game.title}"


def first_events(games: Sequence[Game], league: League | None) -> list[Event]:
    """A UID names the season, the pair and which of their meetings it is: no repair alters that."""
    season = (league.name if league else "", str(_opening_day(games, league)))
    met: Counter[tuple[str, ...]] = Counter()
    events = {}
    for index, game in sorted(enumerate(games), key=lambda item: _position(item[1])):
        pair = tuple(sorted(game.teams))
        met[pair] += 1
        events[index] = Event(game, _uid(*season, *pair, str(met[pair])))
    return [events[index] for index in range(len(games))]


def _position(game: Game) -> tuple[int, dt.date]:
    return game.round, game.date or dt.date.max


def _uid(*parts: str) -> str:
    digest = hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()
    return f"{digest[:32]}@matchday"


def _opening_day(games: Sequence[Game], league: League | None) -> dt.date | None:
    if league and league.calendar.dated:
        season = league.season
        return season.start or next(iter(season.dates), league.calendar.date(1))
    return min((game.date for game in games if game.date), default=None)


def is_same_season(previous: Sequence[Event], events: Sequence[Event]) -> bool:
    old, new = ([e.game.date for e in own if e.game.date] for own in (previous, events))
    if not old or not new:
        return False
    same_ids = not {event.uid for event in previous}.isdisjoint(event.uid for event in events)
    return same_ids or min(new) <= median_low(old) <= max(new)


def continued(previous: Sequence[Event], events: Sequence[Event], now: str) -> list[Event]:
    """With the UIDs that were sent before, and a cancellation for each game that has gone.

    A game that has lost its date stays where it was sent, as postponed.
    """
    sent = {id(event.game): event for event in previous if not event.cancelled}
    same, moves = match_up([event.game for event in sent.values()], [e.game for e in events])
    couples = [*same, *((move.old, move.new) for move in moves if move.old and move.new)]
    before = {id(new): sent[id(old)] for old, new in couples}
    taken = {event.uid for event in before.values()}
    gone = {event.uid: event for event in previous if event.uid not in taken}
    result = []
    for event in events:
        old = before.get(id(event.game)) or gone.pop(event.uid, None)
        if old is None:
            uid = event.uid
            while uid in taken:
                uid = _uid(uid)
            result.append(replace(event, uid=uid))
        elif event.game.date:
            result.append(_revised(old, event))
        else:
            waiting = replace(event, game=left_waiting(event.game, old.game), when=old.when)
            result.append(_revised(old, waiting))
    return result + [
        old if old.cancelled else _revised(old, replace(old, stamp=now, cancelled=True))
        for old in gone.values()
        if old.uid
    ]


def left_waiting(game: Game, was: Game) -> Game:
    """A game with no date, on the date that it last had."""
    status = game.status if game.result else "postponed"
    return replace(game, date=was.date, time=was.time, status=status)


def with_last_dates(games: Sequence[Game], moves: Iterable[Move]) -> list[Game]:
    """Each game that the moves, oldest first, have left with no date is on the one that it lost."""
    lost: dict[tuple[str, str], list[Game]] = defaultdict(list)
    for move in moves:
        if move.old and move.old.date and move.new and not move.new.date:
            lost[move.new.teams].append(move.old)
    return [
        left_waiting(game, lost[game.teams].pop()) if not game.date and lost[game.teams] else game
        for game in games
    ]


def _revised(old: Event, new: Event) -> Event:
    """A result only updates the stamp: a higher sequence asks people to look again."""
    is_moved = _appointment(old) != _appointment(new)
    stamp = old.stamp or new.stamp
    if is_moved or old.game.result != new.game.result:
        stamp = max(new.stamp, _second_after(old.stamp))
    return replace(new, uid=old.uid or new.uid, sequence=old.sequence + is_moved, stamp=stamp)


def _appointment(event: Event) -> object:
    return event.title, event.when, event.game.where


def _second_after(stamp: str) -> str:
    try:
        return moment_text(dt.datetime.fromisoformat(stamp) + dt.timedelta(seconds=1))
    except (ValueError, OverflowError):
        return ""


def moment_text(moment: dt.datetime) -> str:
    return f"{moment:%Y%m%dT%H%M%S}{'Z' if moment.tzinfo else ''}"
