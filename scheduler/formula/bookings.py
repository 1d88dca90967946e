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
from scheduler.competition.calendar import Period, Sitting, When
from scheduler.competition.game import Game
from scheduler.competition.past import Past
from scheduler.formula.variables import MatchVariables


class Booking(NamedTuple):
    sitting: Sitting
    time: dt.time | None
    venue: str
    pitch: str
    minutes: range
    provider: str
    guest: str | None
    """Set if only a game against this team may have it."""


class Engagement(NamedTuple):
    """A time at which a team may be playing its game of some round."""

    round: int
    sitting: Sitting
    time: dt.time | None
    minutes: range
    lit: int

    def gap_to(self, other: "Engagement") -> int:
        """In minutes; negative if they overlap."""
        mine, theirs = self.minutes, other.minutes
        if not mine or not theirs:  # a played game whose start is unknown is near no other
            return 24 * 60
        return max(mine.start, theirs.start) - min(mine.stop, theirs.stop)


class Bookings:
    def __init__(
        self, variables: MatchVariables, elsewhere: Sequence[Game], past: Past, with_pitches: bool
    ) -> None:
        """`elsewhere`: played games, and others that may take the date that they carry."""
        self._variables, self._circuit = variables, variables.circuit
        self._grounds, self._with_pitches = variables.league.grounds, with_pitches
        self.options: dict[tuple[str, int], dict[Booking, int]] = {}
        self._reaching: dict[Sitting, dict[int, None]] = defaultdict(dict)
        self._sittings: dict[int, set[Sitting]] = defaultdict(set)
        self.split, self.engagements = cache(self._split), cache(self._engagements)
        extra: dict[tuple[str, int], list[Game]] = defaultdict(list)
        for game in elsewhere:
            extra[game.home, game.round].append(game)
        for host, round in product(variables.teams, variables.calendar.rounds):
            if variables.home[host][round] == FALSE:
                self.options[host, round] = {}
                continue
            listed = extra.get((host, round), [])
            bookings = list(dict.fromkeys(map(self._as_played, filter(past.is_played, listed))))
            if not bookings:
                bookings = list(self._usual(host, round))
                for game in listed:
                    bookings += self._unusual(game, bookings)
            self._add_options(host, round, bookings)
        self.off_dates = sorted(s.date for s in self._reaching if s.round is None and s.date)

    def is_within(self, round: int, period: Period) -> bool:
        """Whether every game of the round is played in the period, however it is booked."""
        return self._sittings[round] <= period.sittings

    def _offers(self, provider: str, sitting: Sitting, guest: str | None) -> Iterator[Booking]:
        for venue in self._grounds.own_venues(provider) or (None,):
            pitches = venue.all_pitches if venue and self._with_pitches else ("",)
            for time, pitch in product(self._grounds.times(provider, venue) or (None,), pitches):
                minutes = self._grounds.stretch(provider, venue, time)
                yield Booking(
                    sitting, time, venue.name if venue else "", pitch, minutes, provider, guest
                )

    def _usual(self, host: str, round: int) -> Iterator[Booking]:
        grounds, dated = self._grounds, self._variables.calendar.dated
        guests = self._variables.opponents[host] if grounds.details(host).no_home else [None]
        for guest in guests:
            for date in grounds.match_days(guest or host, round) if dated else [None]:
                yield from self._offers(guest or host, Sitting(round, date), guest)

    def _unusual(self, game: Game, known: list[Booking]) -> list[Booking]:
        calendar, provider = self._variables.calendar, self._grounds.provider(*game.teams)
        sitting = calendar.sitting(game.round, game.date)
        known = [b for b in known if b.sitting == sitting and b.guest in (None, game.away)]
        is_new = not known and sitting.round != game.round
        return list(self._offers(provider, sitting, game.away)) if is_new else []

    def _as_played(self, game: Game) -> Booking:
        """What has been played stands, wherever and whenever it was."""
        grounds, provider = self._grounds, self._grounds.provider(*game.teams)
        venue = grounds.venues.get(self._venue_of(game)) if grounds.own_venues(provider) else None
        times = grounds.times(provider, venue)
        time = game.time if times else None
        if time is None and len(times) == 1:
            time = times[0]
        # With its start unknown, it counts towards the day's total and holds no minute of it.
        minutes = range(0) if times and time is None else grounds.stretch(provider, venue, time)
        has_pitch = venue is not None and venue.all_pitches != ("",)
        return Booking(
            self._variables.calendar.sitting(game.round, game.date),
            time,
            venue.name if venue else "",
            game.pitch if has_pitch else "",
            minutes,
            provider,
            None if provider == game.home else game.away,
        )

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
        pairs = (
            (booking.time, game.time),
            (booking.venue, self._venue_of(game)),
            (booking.pitch, game.pitch),
        )
        return (
            booking.sitting == self._variables.calendar.sitting(game.round, game.date)
            and booking.guest in (None, game.away)
            and all(not ours or not theirs or ours == theirs for ours, theirs in pairs)
        )

    def rounds_reaching(self, period: Period) -> list[int]:
        """The rounds whose games may be played in the period."""
        return sorted({round for s in period.sittings for round in self._reaching.get(s, ())})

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
            there = variables.side(team, side)[round]
            lits[usual] = circuit.all_of([there, *(-lit for lit in lits.values())])
        if len(lits) > 2:
            circuit.at_most(list(lits.values()), 1)
        return lits

    def _engagements(self, team: str) -> dict[When, list[Engagement]]:
        """By date or, without dates, by round."""
        found: dict[When, list[Engagement]] = defaultdict(list)
        for round in self._variables.calendar.rounds:
            split = self.split(team, round, ("sitting", "time", "minutes"))
            for (sitting, time, minutes), lit in split.items():
                found[sitting.date or round].append(Engagement(round, sitting, time, minutes, lit))
        return dict(found)

    def playing_dates(self, team: str) -> dict[dt.date, int]:
        found: dict[dt.date, list[int]] = defaultdict(list)
        for round in self._variables.calendar.rounds:
            for sitting, lit in self.split(team, round, ("sitting",)).items():
                found[sitting.date].append(lit)
        return {date: self._circuit.any_of(lits) for date, lits in found.items()}
