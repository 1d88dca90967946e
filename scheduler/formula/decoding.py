"""Between models and games."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from satcore.circuit import TRUE
from satcore.formula import Model, holds
from scheduler.competition.game import Game
from scheduler.competition.grounds import Grounds
from scheduler.formula.bookings import Booking
from scheduler.formula.season import SeasonVariables


def games_in(variables: SeasonVariables, model: Model) -> list[Game]:
    booked = []
    for (host, round), options in variables.bookings.options.items():
        if not holds(model, variables.home[host][round]):
            continue
        guest = next(
            o for o in variables.opponents[host] if holds(model, variables.meet[host, o][round])
        )
        booking = next(booking for booking, lit in options.items() if holds(model, lit))
        booked.append((_game(variables, round, host, guest, booking), booking))
    return _with_pitches(variables, booked)


def whole_season(variables: SeasonVariables, games: Iterable[Game]) -> list[Game]:
    """With the legs that replay these, and their places. Empty if any has a choice of place."""
    by_round = defaultdict(list)
    for game in games:
        by_round[variables.league.division_of[game.home].name, game.round].append(game.teams)
    for division, copies in variables.copies.items():
        for round, source in copies.items():
            by_round[division, round] = [
                (guest, host) for host, guest in by_round[division, source]
            ]
    booked = []
    for (_, round), pairs in by_round.items():
        for host, guest in pairs:
            bookings = variables.bookings.open_to(host, guest, round)
            if len(bookings) != 1:
                return []
            booked.append((_game(variables, round, host, guest, bookings[0]), bookings[0]))
    return _with_pitches(variables, booked)


def _game(variables: SeasonVariables, round: int, host: str, guest: str, booking: Booking) -> Game:
    return Game(
        round,
        host,
        guest,
        date=booking.sitting.date,
        time=booking.time,
        venue=booking.venue,
        pitch=booking.pitch,
        division=variables.league.division_of[host].name,
    )


def _with_pitches(variables: SeasonVariables, booked: list[tuple[Game, Booking]]) -> list[Game]:
    """Taking games by start time, a pitch is always free if its pool is never overfull."""
    grounds = variables.league.grounds
    listed = {
        _identity(replace(game, venue=game.venue or _first_venue(grounds, game))): game
        for game in variables.bookings.published
        if game.pitch
    }
    taken: dict[object, list[range]] = defaultdict(list)

    def turn(item: tuple[Game, Booking]) -> tuple[int, int]:
        """Games that can keep their published pitch choose first, and most so at their own time."""
        game, booking = item
        old = listed.get(_identity(game))
        if old is None or old.pitch not in booking.pitches:
            return 2, booking.minutes.start
        return int(old.time not in (None, game.time)), booking.minutes.start

    games = []
    for game, booking in sorted(booked, key=turn):
        pitches, minutes = booking.pitches, booking.minutes
        if len(pitches) > 1:
            # Starting from another pitch each round shares them out roughly.
            first, old = game.round % len(pitches), listed.get(_identity(game))
            if old and old.pitch in pitches:
                first = pitches.index(old.pitch)
            day = (game.venue, grounds.day_of(booking.sitting))
            pitch = min(
                pitches[first:] + pitches[:first],
                key=lambda pitch: any(_overlap(minutes, other) for other in taken[day, pitch]),
            )
            taken[day, pitch].append(minutes)
            game = replace(game, pitch=pitch)
        games.append(game)
    return games


def _first_venue(grounds: Grounds, game: Game) -> str:
    own = grounds.own_venues(grounds.provider(*game.teams))
    return own[0].name if own else ""


def _identity(game: Game) -> tuple[object, ...]:
    return game.teams, game.date or game.round, game.venue


def _overlap(first: range, second: range) -> bool:
    return first.start < second.stop and second.start < first.stop


def literals_of(variables: SeasonVariables, games: Iterable[Game]) -> list[int]:
    """The literals that say that these games are played, as far as there are any."""
    lits: list[int] = []
    for game in games:
        if game.round in variables.calendar.rounds and game.teams in variables.meet:
            lits += (
                variables.meet[game.teams][game.round],
                variables.home[game.home][game.round],
                variables.away[game.away][game.round],
            )
            options = variables.bookings.options[game.home, game.round]
            if len(options) > 1:
                lits += [
                    lit for b, lit in options.items() if variables.bookings.describes(b, game)
                ][:1]
    return [lit for lit in lits if abs(lit) != TRUE]
