"""What a league's slots and closures may say, but probably do not mean."""

from collections.abc import Iterable, Iterator

from scheduler import words
from scheduler.competition.model import Competition
from scheduler.competition.slots import Permits, Place, minutes_of, slots_of
from scheduler.competition.values.fields import dates_in


def find_slot_slips(league: Competition) -> Iterator[str]:
    yield from _replaced(league)
    yield from _off_the_rounds(league)
    yield from _idle_closures(league)


def _dates(places: Iterable[Place]) -> str:
    dates = sorted({place.date for place in places if place.date})
    return words.listing(map(words.day, dates), most=4)


def _replaced(league: Competition) -> Iterator[str]:
    listed = set(league.permits.listed)
    for number, table in enumerate(league.slots, 1):
        minutes = minutes_of(table, league.venues, league.season) or 1
        lost = [s.place for s in slots_of(table, minutes, league.season) if s not in listed]
        if lost:
            yield (
                f"slots {number} at {table.venue} are listed again further down, on"
                f" {_dates(lost)}, and only the later terms count. To share a slot between"
                " divisions, name them all in one table."
            )


def _off_the_rounds(league: Competition) -> Iterator[str]:
    calendar = league.calendar
    places = (slot.place for slot in league.permits.slots if not slot.place.reserve)
    places = (place for place in places if place.date not in league.playoff_dates)
    if idle := [place for place in places if place.date and not calendar.rounds_on(place.date)]:
        yield (
            f"no round falls on {_dates(idle)}, so the slots then are not used. Widen the span of"
            " a round, make them reserves, or set calendar = true."
        )


def _idle_closures(league: Competition) -> Iterator[str]:
    for closure in league.closures:
        if closure.venue not in league.grounds.booked:
            continue
        dates = set(dates_in(closure.dates))
        alone = Permits([t for t in league.slots if t.covers], [closure], (), league.season)
        places = (slot.place for slot in league.permits.listed if slot.place.date in dates)
        if dates and not any(map(alone.is_shut, places)):
            yield (
                f'the closure of "{closure.venue}" on {words.day(min(dates))} takes away no slot;'
                " check its date, pitch and times."
            )
