"""Duty teams in the formula: it chooses no names, but makes sure that some can be chosen."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from satcore.circuit import FALSE
from scheduler.competition.dates.calendar import When
from scheduler.encoding.requirements import Requirement
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


class _Start(NamedTuple):
    when: When
    venue: str
    minutes: range


def duty_requirements(variables: SeasonVariables) -> Iterator[Requirement]:
    """Of a new season. A repair moves no game for the sake of a duty."""
    league, circuit = variables.league, variables.circuit
    teams = [team for team in variables.teams if team in league.duty_teams]
    if not teams or variables.bookings.published:
        return
    yield Requirement("duty", list(cover_counts(variables)))
    if any(division.withdrawn or division.joined for division in league.divisions if division.duty):
        return
    exact, duties = [], defaultdict[str, list[int]](list)
    for start, games, free in _starts(variables):
        chosen = {team: circuit.new_var() for team in free}
        for team, lit in chosen.items():
            circuit.clause(-lit, free[team])
            duties[team].append(lit)
        lits = [*chosen.values(), *(-lit for lit in games)]
        exact.append(Count(lits, len(games), len(games), when=start.when))
    due = {team: league.games_due(team) for team in teams}
    exact += [Count(duties[t], due[t] // 2, (due[t] + 1) // 2, (t,)) for t in teams]
    yield Requirement("even duties", exact)


def cover_counts(variables: SeasonVariables) -> Iterator[Count]:
    """They deviate by the games that can have no duty team."""
    for start, games, free in _starts(variables):
        yield Count([*free.values(), *(-lit for lit in games)], len(games), None, when=start.when)


def _starts(variables: SeasonVariables) -> Iterator[tuple[_Start, list[int], dict[str, int]]]:
    """Each with the literals of its games, and of the teams that may be at hand."""
    teams = [team for team in variables.teams if team in variables.league.duty_teams]
    for start, games in _games(variables).items() if teams else ():
        variables.check_time()
        free = {team: _is_at_hand(variables, team, start) for team in teams}
        yield start, games, {team: lit for team, lit in free.items() if lit != FALSE}


def _games(variables: SeasonVariables) -> dict[_Start, list[int]]:
    """The literals of the games that need a duty team."""
    bookings, past = variables.bookings, variables.past
    played = {(game.home, game.round) for game in bookings.published if past.is_played(game)}
    games = defaultdict(list)
    for (host, round), options in bookings.options.items():
        if host in variables.league.duty_teams and (host, round) not in played:
            for booking, lit in options.items():
                if booking.minutes and not past.is_over(booking.sitting):
                    start = _Start(booking.sitting.date or round, booking.venue, booking.minutes)
                    games[start].append(lit)
    return games


def _is_at_hand(variables: SeasonVariables, team: str, start: _Start) -> int:
    """Whether the team plays there just before or after, and nowhere at that time."""
    when, venue, minutes = start
    date = when if isinstance(when, dt.date) else None
    league, circuit = variables.league, variables.circuit
    games = [own for own in variables.bookings.engagements(team, True).get(when, ()) if own.minutes]
    near = circuit.any_of(
        own.lit
        for own in games
        if own.venue == venue and league.grounds.are_consecutive(venue, date, minutes, own.minutes)
    )
    busy = circuit.any_of(
        own.lit
        for own in games
        if own.minutes.start < minutes.stop and minutes.start < own.minutes.stop
    )
    return circuit.all_of((near, -busy))
