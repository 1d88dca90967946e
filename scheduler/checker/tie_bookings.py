"""Whether a tie is on a night, at a venue and at a time that are open to it."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from itertools import product

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.slots import Place
from scheduler.competition.tables import Venue
from scheduler.competition.values.fields import WEEKDAYS, minute_of
from scheduler.league.model import League
from scheduler.standings.stages.pairing import Pairing


class TieTerms:
    """What the league says of one tie's place. It is read here apart from the booking's reading."""

    def __init__(self, league: League, pairing: Pairing, game: Game) -> None:
        self._league, self._game, self._stage = league, game, pairing.stage
        self._days = league.windows.of[pairing.stage.name][pairing.turn].own
        neutral, entry = pairing.stage.neutral_venue(pairing.tie), pairing.stage.entry
        booked = [table.venue for table in league.slots if entry.name in (table.divisions or ())]
        self.venues: Sequence[str] = (
            [neutral] if neutral else getattr(entry, "venues", ()) or booked
        )
        """Those that it has whoever hosts it."""
        self._times: Sequence[dt.time] = getattr(entry, "times", ())
        self._minutes: int | None = getattr(entry, "minutes", None)

    def wrong_night(self) -> Iterator[str]:
        """Only a range that has one of its nights holds a tie to them."""
        league, date = self._league, self._game.date
        host, nights = (
            league.grounds.provider(*self._game.teams),
            getattr(self._stage.entry, "days", ()),
        )
        if not (nights or self.venues) and host in league.division_of:
            nights = league.grounds.weekdays(host)
        good = [d for d in self._days if isinstance(d, dt.date) and WEEKDAYS[d.weekday()] in nights]
        if good and date in self._days and date not in good:
            yield f"should be on a {words.listing(nights, 'or')}"

    def open_places(self, hosts: Collection[str]) -> list[Place] | None:
        """That day, whichever of them hosts. None if they differ so that it has to be left open."""
        grounds = self._league.grounds
        if self.venues:
            return [p for name in self.venues for p in self._at(grounds.venues[name], None)]
        each = [
            [
                place
                for venue in grounds.own_venues(host) or [None]
                for place in self._at(venue, host)
            ]
            for host in sorted(set(map(grounds.alike, hosts)))
        ]
        common = [place for place in each[0] if all(place in own for own in each[1:])]
        return None if any(each) and not common else common

    def _at(self, venue: Venue | None, host: str | None) -> list[Place]:
        league, grounds, date = self._league, self._league.grounds, self._game.date
        if venue and grounds.is_closed(venue.name, league.calendar.sitting(0, date)):
            return []
        if venue and venue.name in grounds.booked:
            user, times = self._stage.name, self._times
            if host:
                user = league.division_of[host].name
                if not (self._times or self._minutes):
                    times = grounds.details(host).times or league.division_of[host].times
            slots = (
                slot.place for slot in league.permits.on(venue.name, date) if slot.admits(user)
            )
            return [place for place in slots if not times or place.time in times]
        usual = (
            grounds.times(host, venue) if host else (venue and venue.times) or league.season.times
        )
        lasts = grounds.minutes(host, venue) if host else (venue and venue.minutes)
        starts: Sequence[dt.time | None] = self._times or usual or (None,)
        length, places = self._minutes or lasts or league.season.minutes or 1, []
        for time, pitch in product(starts, venue.all_pitches if venue else [""]):
            minutes = range(minute_of(time), minute_of(time) + length) if time else range(24 * 60)
            places.append(Place(date, time, venue.name if venue else "", pitch, minutes))
        return [place for place in places if not league.permits.is_shut(place)]


def fits(game: Game, place: Place) -> bool:
    """What the list or the league leaves blank fits anything."""
    return (
        (game.time is None or place.time in (None, game.time))
        and (not game.venue or place.venue in ("", game.venue))
        and (not game.pitch or place.pitch in ("", game.pitch))
    )


def why_none_fits(game: Game, places: Sequence[Place]) -> str:
    venues = dict.fromkeys(place.venue for place in places if place.venue)
    if venues and game.venue and game.venue not in venues:
        return f"is at {game.venue}, not at {words.listing(venues, 'or')}"
    times = sorted({p.time for p in places if p.time and game.venue in ("", p.venue)})
    if times and game.time and game.time not in times:
        return f"should start at {words.listing(map(words.clock, times), 'or')}"
    return "has no time or place that is open to it"
