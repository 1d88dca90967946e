"""The day, time, venue and pitch of each game.

A host has one literal for each booking that it could make in a round, and makes exactly one when it
is at home. Where there is no choice, that literal is the home variable itself, so a simple league
pays nothing for any of this. Nor is there a choice for a played game: its one booking says just
what the list does.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from operator import attrgetter
from typing import Any, NamedTuple

from satcore.circuit import FALSE
from scheduler.competition.dates.calendar import Period, Sitting, When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.slots import Place
from scheduler.constraints.spots import Spot, Spots
from scheduler.formula.pools import Pitches, Pools
from scheduler.formula.variables import MatchVariables


class Booking(NamedTuple):
    sitting: Sitting
    time: dt.time | None
    venue: str
    pitches: Pitches
    """Any one of them will do. Empty for a played game whose pitch is unknown."""
    minutes: range
    provider: str
    guest: str | None
    """Set if only a game against this team may have it."""

    @property
    def pitch(self) -> str:
        return self.pitches[0] if len(self.pitches) == 1 else ""

    @property
    def date(self) -> dt.date | None:
        return self.sitting.date

    @property
    def shared(self) -> "Booking":
        """What a guest's game has of it, whoever the host is."""
        return Booking(*self[:5], "", None)


class Engagement(NamedTuple):
    """A time at which a team may be playing its game of some round."""

    round: int
    sitting: Sitting
    time: dt.time | None
    minutes: range
    lit: int
    venue: str = ""
    """Set only if it was asked for."""


class Bookings:
    def __init__(
        self,
        variables: MatchVariables,
        published: Sequence[Game] | None,
        elsewhere: Sequence[Game],
        past: Past,
        pinned: Sequence[Game] = (),
    ) -> None:
        """`elsewhere`: played games, and others that may take the date that they carry.

        `pinned`: games that are offered only what the list says of them.
        """
        self._variables, self._circuit = variables, variables.circuit
        self._grounds, self._past = variables.league.grounds, past
        self.published, self._with_reserves = published or (), published is not None
        self._pools = Pools(variables.league, self.published, past)
        self._in_round = cache(self._offers_in_round)
        self.options: dict[tuple[str, int], dict[Booking, int]] = {}
        self._reaching: dict[Sitting, dict[int, None]] = defaultdict(dict)
        self._sittings: dict[int, set[Sitting]] = defaultdict(set)
        self.split, self.engagements = cache(self._split), cache(self._engagements)
        self._reached_from = cache(self._rounds_reaching)
        self._visits, self._shared = cache(self._new_visits), cache(self._shared_options)
        extra: dict[tuple[str, int], list[Game]] = defaultdict(list)
        for game in elsewhere:
            extra[game.home, game.round].append(game)
        locked = {(game.home, game.round): game for game in self.published if past.is_agreed(game)}
        staying = {(game.home, game.round): game for game in pinned}
        for host, round in product(variables.teams, variables.calendar.rounds):
            if variables.home[host][round] == FALSE:
                self.options[host, round] = {}
                continue
            listed = extra.get((host, round), [])
            played = filter(past.is_played, listed)
            bookings = list(dict.fromkeys(b for game in played for b in self._as_played(game)))
            if not bookings:
                bookings = list(self._usual(host, round))
                for game in listed:
                    bookings += self._unusual(game, bookings)
                if agreed := locked.get((host, round)):
                    if self._grounds.borrowed(agreed):  # its usual bookings hold no pitch
                        bookings = [b for b in bookings if not self.describes(b, agreed)]
                    bookings += self._as_agreed(agreed, bookings)
                if stays := staying.get((host, round)):
                    bookings = [booking for booking in bookings if self.describes(booking, stays)]
            self._add_options(host, round, bookings)
        self.off_dates = sorted(s.date for s in self._reaching if s.round is None and s.date)

    def is_within(self, round: int, period: Period) -> bool:
        """Whether every game of the round is played in the period, however it is booked."""
        return self._sittings[round] <= period.sittings

    def can_be_out_of_order(self) -> bool:
        """Whether a game may be off the days of its round, or two rounds share several days."""
        calendar = self._variables.calendar
        if calendar.season.rounds_per_day > 1 and calendar.span > 1:
            return True
        return any(s.round != round for round, own in self._sittings.items() for s in own)

    def _offers(self, places: Iterable[Place], round: int) -> list[Booking]:
        """One for each pool of the places, with no team yet."""
        sitting, pitches = self._variables.calendar.sitting, self._pools.pitches
        offers = (
            Booking(sitting(round, p.date), p.time, p.venue, pitches(p), p.minutes, "", None)
            for p in places
            if self._with_reserves or not p.reserve
        )
        return list(dict.fromkeys(offers))

    def _offers_in_round(self, provider: str, round: int) -> list[Booking]:
        return self._offers(self._grounds.places_in(provider, round, even_closed=True), round)

    def _usual(self, host: str, round: int) -> Iterator[Booking]:
        grounds = self._grounds
        guests = self._variables.opponents[host] if grounds.details(host).no_home else [None]
        for guest in guests:
            for offer in self._in_round(grounds.alike(guest or host), round):
                yield Booking(*offer[:5], guest or host, guest)

    def _unusual(self, game: Game, known: list[Booking]) -> list[Booking]:
        calendar, provider = self._variables.calendar, self._grounds.provider(*game.teams)
        sitting = calendar.sitting(game.round, game.date)
        if sitting.round == game.round:
            return []
        if any(b.sitting == sitting and b.guest in (None, game.away) for b in known):
            return []
        offers = self._offers(self._grounds.places_even_closed(provider, sitting.date), game.round)
        return [Booking(*offer[:5], provider, game.away) for offer in offers]

    def _as_agreed(self, game: Game, known: list[Booking]) -> list[Booking]:
        """A locked game may have a time, venue or weekday of its own, but needs an open pitch."""
        grounds, provider = self._grounds, self._grounds.provider(*game.teams)
        venue = grounds.venues.get(self._venue_of(game)) if grounds.own_venues(provider) else None
        venue = venue or grounds.borrowed(game)
        name, pitches = (venue.name, venue.all_pitches) if venue else ("", ("",))
        if name in grounds.booked or any(self.describes(booking, game) for booking in known):
            return []
        if game.pitch and pitches != ("",):
            pitches = tuple(pitch for pitch in pitches if pitch == game.pitch)
        time = grounds.timing(game, venue)[0]
        times = [time] if time else grounds.times(provider, venue) or [None]
        sitting = self._variables.calendar.sitting(game.round, game.date)
        places = (
            Place(sitting.date, start, name, pitch, grounds.stretch(provider, venue, start))
            for start, pitch in product(times, pitches)
        )
        return [
            Booking(sitting, place.time, name, (place.pitch,), place.minutes, provider, game.away)
            for place in places
            if not grounds.permits.is_shut(place)
        ]

    def _as_played(self, game: Game) -> list[Booking]:
        """What has been played stands, wherever and whenever it was."""
        grounds, provider = self._grounds, self._grounds.provider(*game.teams)
        venue = grounds.venues.get(self._venue_of(game)) if grounds.own_venues(provider) else None
        time, minutes = grounds.timing(game, venue)
        sitting = self._variables.calendar.sitting(game.round, game.date)
        choices: list[Pitches] = [()]
        if venue and venue.all_pitches == ("",):
            choices = [("",)]
        elif venue and game.pitch:
            choices = [(game.pitch,)]
        elif venue and venue.name in grounds.booked and time and not self._past.is_over(sitting):
            # It had one of these slots, which no other game of the day can then have.
            choices = [(slot.pitch,) for slot in grounds.slots_for(game, venue)] or choices
        guest = None if provider == game.home else game.away
        # With its start unknown, it counts towards the day's total and holds no minute of it.
        name, minutes = venue.name if venue else "", minutes or range(0)
        return [Booking(sitting, time, name, own, minutes, provider, guest) for own in choices]

    def _venue_of(self, game: Game) -> str:
        """A game that names none is at its first choice."""
        own = self._grounds.own_venues(self._grounds.provider(*game.teams))
        return game.venue or (own[0].name if own else "")

    def _add_options(self, host: str, round: int, bookings: list[Booking]) -> None:
        circuit, home = self._circuit, self._variables.home[host][round]
        lits = [home] if len(bookings) == 1 else circuit.formula.new_vars(len(bookings))
        if len(bookings) != 1:
            circuit.exactly_one([*lits, -home])
        self.options[host, round] = options = dict(zip(bookings, lits, strict=True))
        for booking, lit in options.items():
            self._reaching[booking.sitting][round] = None
            self._sittings[round].add(booking.sitting)
            if booking.guest:
                circuit.clause(-lit, self._variables.meeting(host, booking.guest, round))

    def describes(self, booking: Booking, game: Game) -> bool:
        """Whether the booking agrees with the game, in all that both of them say."""
        pairs = ((booking.time, game.time), (booking.venue, self._venue_of(game)))
        return (
            booking.sitting == self._variables.calendar.sitting(game.round, game.date)
            and booking.guest in (None, game.away)
            and all(not ours or not theirs or ours == theirs for ours, theirs in pairs)
            and self._has_pitch(booking, game.pitch)
        )

    def _has_pitch(self, booking: Booking, pitch: str) -> bool:
        if not (pitch and booking.venue and booking.pitches):
            return True
        return pitch in booking.pitches or self._grounds.venues[booking.venue].all_pitches == ("",)

    def rounds_reaching(self, period: Period) -> list[int]:
        """The rounds whose games may be played in the period."""
        return self._reached_from(period.sittings)

    def _rounds_reaching(self, sittings: frozenset[Sitting]) -> list[int]:
        return sorted({round for s in sittings for round in self._reaching.get(s, ())})

    def open_to(self, host: str, guest: str, round: int) -> list[Booking]:
        return [b for b in self.options[host, round] if b.guest is None or b.guest == guest]

    def any_of(self, host: str, round: int, chosen: Iterable[Booking]) -> int:
        options = self.options[host, round]
        lits = [options[booking] for booking in chosen]
        everything = len(lits) == len(options) > 0
        return self._variables.home[host][round] if everything else self._circuit.any_of(lits)

    def game(self, host: str, guest: str, round: int, chosen: Sequence[Booking]) -> int:
        """The host receives the guest in the round, with one of the chosen bookings."""
        if not chosen:
            return FALSE
        if len(chosen) == len(self.open_to(host, guest, round)):
            return self._variables.hosted(host, guest, round)
        meet = self._variables.meeting(host, guest, round)
        return self._circuit.all_of((meet, self.any_of(host, round, chosen)))

    def _split(
        self, team: str, round: int, attributes: tuple[str, ...], side: str = "any"
    ) -> dict[Any, int]:
        """For each value of the attributes: the team's game of the round, on that side, has it."""
        variables, circuit, key = self._variables, self._circuit, attrgetter(*attributes)
        there = variables.side(team, side)[round]
        if there == FALSE:
            return {}
        if attributes == ("sitting",) and len(self._sittings[round]) == 1:
            return dict.fromkeys(self._sittings[round], there)
        if side != "home" and (visits := self._visits(team, round)):
            own = self.options[team, round] if side == "any" else {}
            by_value: dict[Hashable, list[int]] = defaultdict(list)
            for booking, lit in (*own.items(), *visits.items()):
                by_value[key(booking)].append(lit)
            if len(by_value) == 1:
                return dict.fromkeys(by_value, there)
            return {value: circuit.any_of(lits) for value, lits in by_value.items()}
        hosts: dict[Hashable, dict[str, list[Booking]]] = defaultdict(lambda: defaultdict(list))
        if side != "away":
            for booking in self.options[team, round]:
                hosts[key(booking)][team].append(booking)
        if side != "home":
            for host in variables.opponents[team]:
                if variables.meet[team, host][round] != FALSE:
                    for booking in self.open_to(host, team, round):
                        hosts[key(booking)][host].append(booking)
        if not hosts:
            return {}
        # The value that most hosts offer is cheapest to describe as "none of the others".
        usual = max(hosts, key=lambda value: len(hosts[value]))
        lits = {
            value: circuit.any_of(
                self.any_of(team, round, chosen)
                if host == team
                else self.game(host, team, round, chosen)
                for host, chosen in by_host.items()
            )
            for value, by_host in hosts.items()
            if value != usual or side == "home"
        }
        if usual not in lits:
            lits[usual] = circuit.all_of([there, *(-lit for lit in lits.values())])
        if len(lits) > 2:
            circuit.at_most(list(lits.values()), 1)
        return lits

    def _new_visits(self, team: str, round: int) -> dict[Booking, int]:
        """Where hosts choose among the same bookings: a literal for each, for the team's away game.

        That takes one short clause for each host and booking, where gates would take six.
        """
        variables, circuit = self._variables, self._circuit
        hosts = [h for h in variables.opponents[team] if variables.meet[team, h][round] != FALSE]
        offers = {host: self._shared(host, round) for host in hosts}
        shared = dict.fromkeys(
            booking for own in offers.values() for booking, guest, _ in own if guest in (None, team)
        )
        widest = max(map(len, offers.values()), default=0)
        if widest < 2 or not 0 < len(shared) <= 2 * widest:
            return {}
        visits = dict(zip(shared, circuit.formula.new_vars(len(shared)), strict=True))
        circuit.exactly_one([*visits.values(), -variables.away[team][round]])
        flat = circuit.formula.flat_clauses
        for host, own in offers.items():
            apart = -variables.meet[team, host][round]
            for booking, guest, lit in own:
                if guest is None or guest == team:
                    flat += (apart, -lit, visits[booking], 0)
        return visits

    def _shared_options(self, host: str, round: int) -> list[tuple[Booking, str | None, int]]:
        return [(b.shared, b.guest, lit) for b, lit in self.options[host, round].items()]

    def _engagements(self, team: str, with_venues: bool = False) -> dict[When, list[Engagement]]:
        """By date or, without dates, by round."""
        found: dict[When, list[Engagement]] = defaultdict(list)
        attributes = ("sitting", "time", "minutes", "venue")[: 4 if with_venues else 3]
        for round in self._variables.calendar.rounds:
            for (sitting, time, minutes, *venue), lit in self.split(
                team, round, attributes
            ).items():
                engagement = Engagement(round, sitting, time, minutes, lit, *venue)
                found[sitting.date or round].append(engagement)
        return dict(found)

    def spots(self) -> Spots:
        offered = dict.fromkeys(b.shared for options in self.options.values() for b in options)
        spots = (Spot(b.sitting, b.time, b.minutes, b.venue, b.pitch) for b in offered)
        return Spots(list(dict.fromkeys(spots)))
