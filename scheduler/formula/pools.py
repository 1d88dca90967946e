"""Which pitches are interchangeable, so that the formula counts them and does not choose one.

A pitch's day falls into runs of places that overlap each other. Two pitches with the same run are
a pool for it: if no more games are ever under way than the pool has pitches, handing pitches out in
order of start time always succeeds.
"""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache

from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.slots import Place, Slot

Pitches = tuple[str, ...]


class Pools:
    def __init__(self, league: Competition, published: Sequence[Game], past: Past) -> None:
        self._grounds, self._all_apart = league.grounds, league.tells_pitches_apart
        # A published game can keep its pitch in a pool only if no place there overlaps another.
        self._keeps_pitches = any(game.pitch for game in published)
        self._irregular = set(_irregular_days(league, published, past))
        self._of_day = cache(self._pools_of_day)

    def pitches(self, place: Place) -> Pitches:
        """Its own, and any that would do as well."""
        grounds, day = self._grounds, (place.venue, place.date)
        if not place.venue or self._all_apart or day in self._irregular:
            return (place.pitch,)
        pitches = grounds.venues[place.venue].all_pitches
        if len(pitches) == 1:
            return pitches
        uniform = place.venue not in grounds.booked and day not in grounds.permits.closures
        if uniform and not self._keeps_pitches:
            return pitches
        return self._of_day(*day)[place.pitch, place.minutes]

    def _pools_of_day(self, venue: str, date: dt.date | None) -> dict[tuple[str, range], Pitches]:
        by_pitch: dict[str, list[Slot]] = defaultdict(list)
        for slot in self._grounds.slots_at(venue, date):
            by_pitch[slot.place.pitch].append(slot)
        parts = {pitch: self._grounds.permits.parts(venue, pitch) for pitch in by_pitch}
        users = Counter(part for own in parts.values() for part in own)
        alike: dict[Hashable, list[list[Place]]] = defaultdict(list)
        for pitch, slots in by_pitch.items():
            shares_ground = any(users[part] > 1 for part in parts[pitch])
            for run in _runs(slots):
                alone = shares_ground or (self._keeps_pitches and len(run) > 1)
                terms = frozenset((p.minutes, p.reserve, divisions) for p, divisions in run)
                alike[terms, pitch if alone else None].append([slot.place for slot in run])
        pools = {}
        for runs in alike.values():
            pitches = tuple(run[0].pitch for run in runs)
            pools.update({(place.pitch, place.minutes): pitches for run in runs for place in run})
        return pools


def _runs(slots: list[Slot]) -> list[list[Slot]]:
    runs: list[list[Slot]] = []
    end = 0
    for slot in sorted(slots, key=lambda slot: slot.place.minutes.start):
        if slot.place.minutes.start >= end:
            runs.append([])
        runs[-1].append(slot)
        end = max(end, slot.place.minutes.stop)
    return runs


def _irregular_days(
    league: Competition, published: Sequence[Game], past: Past
) -> Iterator[tuple[str, dt.date | None]]:
    """Where the list has two games on one pitch, a lock, or a result on a day that is not over."""
    grounds, seen = league.grounds, set[Hashable]()
    for game in published:
        own = grounds.own_venues(grounds.provider(*game.teams))
        if not own and not grounds.borrowed(game):
            continue
        sitting = league.calendar.sitting(game.round, game.date)
        day = (game.venue or own[0].name, sitting.date)
        booked = day[0] in grounds.booked
        if past.is_played(game) and not past.is_over(sitting) and (game.pitch or booked):
            yield day
        if past.is_agreed(game) and not booked:
            yield day  # it may have a place of its own
        if game.pitch:
            time = grounds.timing(game, grounds.venues.get(day[0]))[0]
            claim = (day, grounds.day_of(sitting), time, game.pitch)
            if claim in seen or (time is None and grounds.timed):
                yield day
            seen.add(claim)
