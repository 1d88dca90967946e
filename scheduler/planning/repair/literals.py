"""Literals that say how much of a published game a repair keeps."""

from collections.abc import Callable
from dataclasses import replace

from satcore.circuit import FALSE, TRUE
from scheduler.competition.game import Game
from scheduler.formula.bookings import Booking
from scheduler.formula.season import SeasonVariables
from scheduler.planning.repair.postponed import day_of


def exactly(variables: SeasonVariables, game: Game) -> int:
    """The game is played just as the list has it."""
    if game.teams not in variables.meet or game.round not in variables.calendar.rounds:
        return FALSE
    bookings = variables.bookings
    chosen = [b for b in bookings.open_to(*game.teams, game.round) if bookings.describes(b, game)]
    return bookings.game(*game.teams, game.round, chosen)


def keeps_date(variables: SeasonVariables, game: Game) -> int:
    """The same host meets the same guest on the same date."""
    return variables.circuit.any_of(_meetings_that_day(variables, game))


def keeps_dates(variables: SeasonVariables, game: Game, listed: int) -> list[int]:
    """For a game that is listed so often on a date: at least one stays, at least two, and so on."""
    circuit, at_least = variables.circuit, [TRUE, *[FALSE] * listed]
    for meets in _meetings_that_day(variables, game) if listed > 1 else ():
        more = (circuit.all_of((fewer, meets)) for fewer in at_least)
        at_least = [TRUE, *map(circuit.any_of, zip(at_least[1:], more, strict=False))]
    return [keeps_date(variables, game), *at_least[2:]]


def _meetings_that_day(variables: SeasonVariables, game: Game) -> list[int]:
    if game.teams not in variables.meet:
        return []
    return variables.meetings(*game.teams, day_of(variables, game), "home")


def keeps_time(variables: SeasonVariables, game: Game) -> int:
    """The game keeps its date and its start time, in any place."""
    return _as_booked(variables, game, lambda booking: replace(game, venue=booking.venue, pitch=""))


def keeps_place(variables: SeasonVariables, game: Game) -> int:
    """The game keeps its date, its venue and its pitch, at any time."""
    return _as_booked(variables, game, lambda _: replace(game, time=None))


def _as_booked(variables: SeasonVariables, game: Game, wanted: Callable[[Booking], Game]) -> int:
    """The game is played on its day, in any round, with a booking that describes what is wanted."""
    calendar, bookings, lits = variables.calendar, variables.bookings, []
    if game.teams not in variables.meet:
        return FALSE
    rounds = calendar.rounds_on(game.date) if game.date else ()
    for round in {*rounds, game.round}.intersection(calendar.rounds):
        chosen = [
            booking
            for booking in bookings.open_to(*game.teams, round)
            if bookings.describes(booking, replace(wanted(booking), round=round))
        ]
        lits.append(bookings.game(*game.teams, round, chosen))
    return variables.circuit.any_of(lits)
