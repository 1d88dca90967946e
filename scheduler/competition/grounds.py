"""Where, on which days and at what times a game may be played."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product

from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.game import Game
from scheduler.competition.plan import SeasonPlan
from scheduler.competition.slots import Place, Slot
from scheduler.competition.tables import Team, Venue
from scheduler.competition.values.fields import WEEKDAYS, minute_of

_ORDINARY = Team.model_construct()


class Grounds:
    def __init__(self, league: SeasonPlan) -> None:
        self._league, self.permits = league, league.permits
        self.venues = {venue.name: venue for venue in league.venues}
        self.booked = frozenset(self.permits.venues)
        """The venues that have slots, and so offer nothing else."""
        self._slots_at: dict[str, list[Slot]] = defaultdict(list)
        for slot in self.permits.listed:
            self._slots_at[slot.place.venue].append(slot)
        for name in self.permits.venues:
            self.venues[name] = self._as_booked(name)
        self._homes = {
            team: self.venues[venue.name]
            for venue in league.venues
            for team in league.members(venue.teams)
        }
        self._central = self._central_venues()
        self.alike, self._by_start = cache(self._alike), cache(self._places_by_start)
        self.own_venues = cache(self._own_venues)
        self.users: dict[str, list[str]] = {name: [] for name in self.venues}
        for team in league.team_names:
            for venue in self.own_venues(team):
                self.users[venue.name].append(team)
        self._stretches = cache(self._stretches_at)
        self.is_closed = cache(self._is_closed)
        self.catch_up_days, self.home_nights = cache(self._catch_up_days), cache(self._home_nights)
        self._offers, self._slot_times = cache(self._offered_to), cache(self._times_of_slots)
        entries = (stage.entry for stage in league.stages.named.values())
        tables = (league.season, *entries, *self.venues.values(), *league.teams.values())
        self.timed = any(getattr(table, "times", ()) for table in tables)

    def places(self, team: str, date: dt.date | None) -> tuple[Place, ...]:
        """Those that a game hosted by the team may take on the date. See `provider` for the team.

        Teams with the same terms get the same tuple. Which dates to ask about is `match_days`.
        """
        return self._offers(self.alike(team), date, False)

    def places_in(self, team: str, round: int, even_closed: bool = False) -> list[Place]:
        """Those of all the days of a round on which the team can host, reserve slots included."""
        calendar, alike = self._league.calendar, self.alike(team)
        start = calendar.start_time(round)
        dates: Iterable[dt.date | None] = self.match_days(team, round) if calendar.dated else [None]
        return [
            place
            for date in dates
            for place in self._offers(alike, date, even_closed, round)
            if start is None or place.time == start
        ]

    def places_even_closed(self, team: str, date: dt.date | None) -> tuple[Place, ...]:
        """With those that a venue's `closed` bars, which an explanation has to be able to name."""
        return self._offers(self.alike(team), date, True)

    def slots_at(self, venue: str, date: dt.date | None) -> Sequence[Slot]:
        """All that the venue offers anyone on a date of the season, whatever its `closed` says."""
        if venue in self.booked:
            return self.permits.on(venue, date)
        hosts = dict.fromkeys(map(self.alike, self.users[venue]))
        places = (place for host in hosts for place in self.places_even_closed(host, date))
        return [Slot(place, None) for place in dict.fromkeys(places) if place.venue == venue]

    def slots_for(self, game: Game, venue: Venue) -> list[Place]:
        """The slots there that agree with all that the list says of the game."""
        alike = self.alike(self.provider(*game.teams))
        places = self._by_start(alike, game.date).get((venue.name, game.time), [])
        if game.pitch and venue.all_pitches != ("",):
            return [place for place in places if place.pitch == game.pitch]
        return list(places)

    def _places_by_start(self, team: str, date: dt.date | None) -> dict[object, list[Place]]:
        """By venue and start time. All of a venue's are under a time of None as well."""
        found: dict[object, list[Place]] = defaultdict(list)
        for place in self.places_even_closed(team, date):
            for time in {place.time, None}:
                found[place.venue, time].append(place)
        return found

    def clash(self, first: Place, second: Place) -> bool:
        """Whether two games cannot have these places, as they would share a piece of ground."""
        return (
            (first.venue, first.date) == (second.venue, second.date)
            and first.overlaps(second.minutes)
            and self.permits.share_ground(first.venue, first.pitch, second.pitch)
        )

    def are_consecutive(self, venue: str, date: dt.date | None, one: range, other: range) -> bool:
        """Whether one game follows the other there, with no whole slot between them."""
        first, second = (one, other) if one.start <= other.start else (other, one)
        return first.stop <= second.start and not any(
            first.stop <= own.start and own.stop <= second.start
            for own in self._stretches(venue, date)
        )

    def _stretches_at(self, venue: str, date: dt.date | None) -> set[range]:
        slots = self.slots_at(venue, date) if venue in self.venues else ()
        return {slot.place.minutes for slot in slots}

    def details(self, team: str) -> Team:
        return self._league.teams.get(team, _ORDINARY)

    def _own_venues(self, team: str) -> tuple[Venue, ...]:
        """First choice first. A team's own home comes before its division's central venues."""
        central = self._central[self._league.division_of[team].name]
        venues = [self._homes[team]] if team in self._homes else central
        second = self.venues.get(self.details(team).second_venue or "")
        return (*venues, second) if second and second not in venues else tuple(venues)

    def borrowed(self, game: Game) -> Venue | None:
        """The venue at which a game is locked, if its host has none in the league."""
        if game.status != "locked" or game.venue in self.booked:
            return None
        return None if self.own_venues(self.provider(*game.teams)) else self.venues.get(game.venue)

    def provider(self, host: str, guest: str) -> str:
        """The team whose venue, night and times the game uses."""
        return guest if self.details(host).no_home else host

    def venue_cost(self, team: str, venue: str) -> int:
        details = self.details(team)
        return details.second_venue_cost if venue == details.second_venue else 0

    def weekdays(self, team: str) -> tuple[str, ...]:
        return self.details(team).days or self._league.division_of[team].days

    def match_days(self, team: str, round: int) -> tuple[dt.date, ...]:
        """The days of a round on which the team can host."""
        weekdays, days = self.weekdays(team), self._league.calendar.days(round)
        days = tuple(day for day in days if day not in self._league.calendar.lost)
        return tuple(d for d in days if not weekdays or WEEKDAYS[d.weekday()] in weekdays)

    def _catch_up_days(self, team: str) -> list[dt.date]:
        """The days on which the team can host a game that is made up: its nights of those weeks."""
        calendar, weekdays, found = self._league.calendar, self.weekdays(team), set[dt.date]()
        is_booked = any(venue.name in self.booked for venue in self.own_venues(team))
        for date in calendar.reserve:
            nights = [d for d in calendar.opened_by(date) if WEEKDAYS[d.weekday()] in weekdays]
            nights = [d for d in nights if not is_booked or self.places_even_closed(team, d)]
            # A midweek date in a Saturday league, or a slot booked for it, means that very day.
            found.update(nights or ([date] if is_booked or not self.details(team).days else []))
        return sorted(found)

    def _home_nights(self, team: str) -> list[dt.date]:
        """Every day of the season on which the team can host, catch-up weeks included."""
        usual = (day for r in self._league.rounds_of(team) for day in self.match_days(team, r))
        return sorted({*usual, *self.catch_up_days(team)})

    def times(self, team: str, venue: Venue | None) -> tuple[dt.time, ...]:
        """The start times of the team's home games there; empty if the league gives none."""
        wanted = self._wanted_times(team)
        if venue and venue.name in self.booked:
            return self._slot_times(self._league.division_of[team].name, wanted, venue.name)
        if wanted and venue and venue.times:
            wanted = tuple(time for time in wanted if time in venue.times)
        elif not wanted:
            wanted = (venue.times if venue else ()) or self._league.season.times
        return tuple(sorted(set(wanted)))

    def start_times(self, team: str) -> list[dt.time]:
        """All that are used in the team's division."""
        hosts = dict.fromkeys(map(self.alike, self._league.division_of[team].teams))
        return sorted(
            {
                time
                for host in hosts
                for venue in self.own_venues(host) or (None,)
                for time in self.times(host, venue)
            }
        )

    def minutes(self, team: str, venue: Venue | None) -> int | None:
        """How long the team's home games last, if the league says. A slot has its own length."""
        own = self._league.division_of[team].minutes
        return own or (venue.minutes if venue else None) or self._league.season.minutes

    def stretch(self, team: str, venue: Venue | None, time: dt.time | None) -> range:
        """The minutes of the day that a game takes up: all of them if it has no start time."""
        if time is None or not self.times(team, venue):
            return range(24 * 60)
        return range(minute_of(time), minute_of(time) + (self.minutes(team, venue) or 1))

    def timing(self, game: Game, venue: Venue | None) -> tuple[dt.time | None, range | None]:
        """A listed game's start and minutes. It has neither while it lacks one of several times."""
        provider = self.provider(*game.teams)
        if venue and venue.name in self.booked:
            slots = self.slots_for(game, venue)
            if len({slot.time for slot in slots}) == 1:
                return slots[0].time, min((slot.minutes for slot in slots), key=len)
            return game.time, self.stretch(provider, venue, game.time) if game.time else None
        times = self.times(provider, venue)
        if not times:
            return None, self.stretch(provider, venue, None)
        time = game.time or (times[0] if len(times) == 1 else None)
        return time, self.stretch(provider, venue, time) if time else None

    def day_of(self, sitting: Sitting) -> Sitting:
        """Games can clash only within one of these. Without times, each round of a day is one."""
        if not self.timed or sitting.date is None:
            return sitting
        return self._league.calendar.sitting(0, sitting.date)

    def games_per_pitch(self, venue: Venue) -> int:
        """The most that one pitch can take in a day, at a venue without slots."""
        users = self.users[venue.name]
        stretches = {self.stretch(t, venue, time) for t in users for time in self.times(t, venue)}
        return max(most_in_a_row(stretches), 1)

    def _wanted_times(self, team: str) -> tuple[dt.time, ...]:
        return self.details(team).times or self._league.division_of[team].times

    def _alike(self, team: str) -> str:
        """A team of its division with the same places, so that they are worked out once."""
        if team in self._homes or team in self._league.teams:
            return team
        teams = self._league.division_of[team].teams
        return next(t for t in teams if t not in self._homes and t not in self._league.teams)

    def _offered_to(
        self, team: str, date: dt.date | None, even_closed: bool, round: int = 0
    ) -> tuple[Place, ...]:
        sitting, places = self._league.calendar.sitting(round, date), list[Place]()
        for venue in self.own_venues(team) or (None,):
            if venue and not even_closed and self.is_closed(venue.name, sitting):
                continue
            if venue and venue.name in self.booked:
                places += self._booked_places(team, venue, date)
            else:
                places += self._weekly_places(team, venue, date)
        return tuple(places)

    def _booked_places(self, team: str, venue: Venue, date: dt.date | None) -> Iterator[Place]:
        division, wanted = self._league.division_of[team].name, self._wanted_times(team)
        for slot in self.permits.on(venue.name, date):
            if slot.admits(division) and (not wanted or slot.place.time in wanted):
                yield slot.place

    def _weekly_places(
        self, team: str, venue: Venue | None, date: dt.date | None
    ) -> Iterator[Place]:
        name, pitches = (venue.name, venue.all_pitches) if venue else ("", ("",))
        reserve = date in self._league.calendar.reserve
        for time, pitch in product(self.times(team, venue) or (None,), pitches):
            place = Place(date, time, name, pitch, self.stretch(team, venue, time), reserve)
            if not self.permits.is_shut(place):
                yield place

    def _times_of_slots(
        self, division: str, wanted: tuple[dt.time, ...], venue: str
    ) -> tuple[dt.time, ...]:
        """Reserve slots count only where there are no others."""
        places = [slot.place for slot in self._slots_at[venue] if slot.admits(division)]
        places = [place for place in places if not wanted or place.time in wanted]
        usual = [place for place in places if not place.reserve] or places
        return tuple(sorted({place.time for place in usual if place.time}))

    def _as_booked(self, name: str) -> Venue:
        """The venue with the pitches and times of its slots."""
        places = [slot.place for slot in self._slots_at[name]]
        venue = self.venues.get(name) or Venue.model_construct(name=name)
        facts = {
            "pitch_names": tuple(dict.fromkeys(place.pitch for place in places)),
            "times": tuple(sorted({place.time for place in places if place.time})),
            "minutes": venue.minutes or min((len(place.minutes) for place in places), default=None),
        }
        return venue.model_copy(update=facts)

    def _central_venues(self) -> dict[str, list[Venue]]:
        """By division. Slots for all are for all, unless the venue has users of its own."""
        league = self._league
        spoken_for = {venue.name for venue in self._homes.values()}
        spoken_for.update(name for division in league.divisions for name in division.venues)
        spoken_for.update(team.second_venue or "" for team in league.teams.values())
        names = {each.name: dict.fromkeys(each.venues) for each in league.all_divisions}
        for venue, divisions in dict.fromkeys((s.venue, s.divisions) for s in league.slots):
            if divisions is None and venue not in spoken_for:
                divisions = tuple(names)
            for division in filter(names.__contains__, divisions or ()):
                names[division][venue] = None
        return {division: [self.venues[name] for name in own] for division, own in names.items()}

    def _is_closed(self, venue: str, sitting: Sitting) -> bool:
        closed = self.venues[venue].closed
        if closed and sitting.round is not None:
            return sitting in self._closed_sittings[venue]
        return bool(closed) and self._league.calendar.covers(closed, sitting)

    @cached_property
    def _closed_sittings(self) -> dict[str, set[Sitting]]:
        periods = self._league.calendar.periods
        return {
            name: {sitting for period in periods(venue.closed or ()) for sitting in period.sittings}
            for name, venue in self.venues.items()
        }


def most_in_a_row(stretches: Iterable[range]) -> int:
    """How many of them one pitch can take."""
    games = free_from = 0
    for stretch in sorted(stretches, key=lambda stretch: stretch.stop):
        if stretch.start >= free_from:
            games, free_from = games + 1, stretch.stop
    return games
