"""Booked slots: the places that a league's `[[slots]]` tables stand for."""

import datetime as dt
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from scheduler.competition.game import where
from scheduler.competition.tables import Closure, SeasonSettings, Slots, Venue
from scheduler.competition.values.fields import WEEKDAYS, dates_in, minute_of


class Place(NamedTuple):
    """When and where one game may be played. What the league does not say is None or empty."""

    date: dt.date | None
    time: dt.time | None
    venue: str
    pitch: str
    minutes: range
    """Those of the day that the game takes up."""
    reserve: bool = False
    """Whether only a repair may use it."""

    @property
    def where(self) -> str:
        return where(self.venue, self.pitch)

    def overlaps(self, minutes: range) -> bool:
        return self.minutes.start < minutes.stop and minutes.start < self.minutes.stop


class Slot(NamedTuple):
    place: Place
    divisions: frozenset[str] | None
    """None if it is for all."""

    def admits(self, division: str) -> bool:
        return self.divisions is None or division in self.divisions


def dates_of(table: Slots) -> list[dt.date]:
    skipped = set(dates_in(table.skip))
    return [
        date
        for date in dates_in(table.dates)
        if date not in skipped and (not table.days or WEEKDAYS[date.weekday()] in table.days)
    ]


def minutes_of(table: Slots, venues: Sequence[Venue], season: SeasonSettings) -> int | None:
    if table.minutes:
        return table.minutes
    at_venue = next((venue.minutes for venue in venues if venue.name == table.venue), None)
    return at_venue or season.minutes


def slots_of(table: Slots, minutes: int, season: SeasonSettings) -> Iterator[Slot]:
    divisions = None if table.divisions is None else frozenset(table.divisions)
    stretches = [(time, range(minute_of(time), minute_of(time) + minutes)) for time in table.times]
    for date in dates_of(table):
        reserve = table.reserve or date in season.reserve
        for pitch in table.all_pitches:
            for time, stretch in stretches:
                yield Slot(Place(date, time, table.venue, pitch, stretch, reserve), divisions)


class Permits:
    """A league's slots and closures. A slot that is listed again replaces the earlier one."""

    def __init__(
        self,
        tables: Sequence[Slots],
        closures: Sequence[Closure],
        venues: Sequence[Venue],
        season: SeasonSettings,
    ) -> None:
        self._parts: dict[tuple[str, str], frozenset[str]] = {}
        listed: dict[tuple[object, ...], Slot] = {}
        for table in tables:
            for slot in slots_of(table, minutes_of(table, venues, season) or 1, season):
                listed[slot.place[:4]] = slot
            if table.covers:
                for pitch in table.all_pitches:
                    key = (table.venue, pitch)
                    self._parts[key] = self._parts.get(key, frozenset()).union(table.covers)
        self.closures: dict[tuple[str, dt.date | None], list[Closure]] = defaultdict(list)
        for closure in closures:
            for date in dates_in(closure.dates):
                self.closures[closure.venue, date].append(closure)
        self.listed = [listed[key] for key in sorted(listed)]
        """In order of date and time, with those that are closed or on a skipped date."""
        skipped = set(season.skip)
        self.slots = [
            slot
            for slot in self.listed
            if slot.place.date not in skipped and not self.is_shut(slot.place)
        ]
        self.venues = tuple(dict.fromkeys(table.venue for table in tables))
        self._by_day: dict[tuple[str, dt.date | None], list[Slot]] = defaultdict(list)
        for slot in self.slots:
            self._by_day[slot.place.venue, slot.place.date].append(slot)

    def on(self, venue: str, date: dt.date | None) -> Sequence[Slot]:
        return self._by_day.get((venue, date), ())

    def parts(self, venue: str, pitch: str) -> frozenset[str]:
        """The smallest pitches that a game on this one takes up: itself, unless it is divided."""
        found, seen, waiting = set(), {pitch}, [pitch]
        while waiting:
            name = waiting.pop()
            smaller = self._parts.get((venue, name), frozenset())
            if not smaller:
                found.add(name)
            waiting += smaller - seen
            seen |= smaller
        return frozenset(found or seen)

    def share_ground(self, venue: str, first: str, second: str) -> bool:
        if first == second or not self._parts:
            return first == second
        return not self.parts(venue, first).isdisjoint(self.parts(venue, second))

    def is_shut(self, place: Place) -> bool:
        """Whether a closure takes any of its time."""
        for closure in self.closures.get((place.venue, place.date), ()):
            pitches = closure.pitches or (place.pitch,)
            on_pitch = any(self.share_ground(place.venue, place.pitch, p) for p in pitches)
            if on_pitch and place.overlaps(closure.stretch):
                return True
        return False

    def usual_slots(self, dates: Iterable[dt.date], reserve: bool = False) -> list[Slots]:
        """Tables that give each date the slots of the fullest day like it."""
        by_date: dict[dt.date, list[Slot]] = defaultdict(list)
        for slot in [slot for slot in self.listed if not slot.place.reserve] or self.listed:
            if slot.place.date:
                by_date[slot.place.date].append(slot)
        if not by_date:
            return []
        copies: dict[dt.date, list[dt.date]] = defaultdict(list)
        for date in dates:
            alike = [other for other in by_date if other.weekday() == date.weekday()] or by_date
            copies[max(alike, key=lambda other: (len(by_date[other]), other))].append(date)
        return tables_of(
            Slot(place._replace(date=date, reserve=reserve), divisions)
            for model, own in copies.items()
            for date in own
            for place, divisions in by_date[model]
        )


def tables_of(slots: Iterable[Slot]) -> list[Slots]:
    """The same slots in few tables: a pitch's days with the same times share one."""
    times: dict[tuple[Hashable, ...], dict[dt.time | None, None]] = defaultdict(dict)
    for place, divisions in sorted(slots, key=lambda slot: slot.place[:4]):
        terms = (place.venue, place.pitch, len(place.minutes), place.reserve, divisions)
        times[place.date, *terms][place.time] = None
    dates: dict[tuple[Any, ...], list[Hashable]] = defaultdict(list)
    for (date, *rest), own in times.items():
        dates[tuple(own), *rest].append(date)
    return [
        Slots.model_validate(
            {
                "venue": venue,
                "pitch": pitch or None,
                "dates": days,
                "times": starts,
                "minutes": minutes,
                "divisions": None if divisions is None else sorted(divisions),
                "reserve": reserve,
            }
        )
        for (starts, venue, pitch, minutes, reserve, divisions), days in dates.items()
    ]
