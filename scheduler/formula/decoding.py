"""Between models and games."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from satcore.circuit import TRUE
from satcore.formula import Model, holds
from scheduler.competition.game import Game
from scheduler.formula.bookings import Booking
from scheduler.formula.season import SeasonVariables


def games_in(variables: SeasonVariables, model: Model) -> list[Game]:
    league, booked = variables.league, []
    for (host, round), options in variables.bookings.options.items():
        if not holds(model, variables.home[host][round]):
            continue
        guest = next(
            o for o in variables.opponents[host] if holds(model, variables.meet[host, o][round])
        )
        booking = next(booking for booking, lit in options.items() if holds(model, lit))
        game = Game(
            round,
            host,
            guest,
            date=booking.sitting.date,
            time=booking.time,
            venue=booking.venue,
            pitch=booking.pitch,
            division=league.division_of[host].name,
        )
        booked.append((game, booking))
    return _with_pitches(variables, booked)


def _with_pitches(variables: SeasonVariables, booked: list[tuple[Game, Booking]]) -> list[Game]:
    """Taking games by start time, a pitch is always free if the venue is never overfull."""
    grounds, games = variables.league.grounds, []
    free_from: dict[object, int] = defaultdict(int)
    for game, booking in sorted(booked, key=lambda item: item[1].minutes.start):
        pitches = grounds.venues[game.venue].all_pitches if game.venue else ("",)
        if not game.pitch and pitches != ("",):
            # Starting from another pitch each round shares them out roughly.
            day, turn = (game.venue, grounds.day_of(booking.sitting)), game.round % len(pitches)
            pitch = min(
                pitches[turn:] + pitches[:turn],
                key=lambda pitch: free_from[day, pitch] > booking.minutes.start,
            )
            free_from[day, pitch] = booking.minutes.stop
            game = replace(game, pitch=pitch)
        games.append(game)
    return games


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
