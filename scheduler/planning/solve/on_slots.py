"""A solver for the first schedule of a calendar season, whose formula is large and nearly full.

It starts from games that are spread as the slots are, fills one set of venues at a time, and seldom
restarts, since each restart would have to fill the finished venues again.
"""

from itertools import chain

from satcore.circuit import TRUE
from satcore.solver import Solver
from scheduler.formula.season import SeasonVariables
from scheduler.planning.parts import linked_divisions
from scheduler.planning.search import Settings
from scheduler.planning.solvers import new_solver
from scheduler.planning.timetable.places import Places
from scheduler.planning.timetable.start import can_list_meetings, first_meetings

_FEWEST_CONFLICTS, _VARIABLES_FOR_EACH_CONFLICT = 512, 4
"""Between restarts."""


def slot_solver(variables: SeasonVariables, settings: Settings, variant: int) -> Solver:
    size = variables.circuit.formula.variables
    patience = max(_FEWEST_CONFLICTS, size // _VARIABLES_FOR_EACH_CONFLICT)
    options = {"luby_unit": patience, "rephase_interval": 2 * patience}
    solver = new_solver(variables, settings, variant, options)
    kernel, league = solver.kernel, variables.league
    groups = linked_divisions(variables.divisions, league, league.grounds.users.values())
    if len({division.priority for division in variables.divisions}) == 1:
        for tier, group in enumerate(groups, -len(groups)):
            for team in (team for division in group for team in division.teams):
                kernel.set_priority(_choices_of(variables, team), 1, tier)
    places, phases = Places(league, variables.teams), []
    steady = [division for division in variables.divisions if can_list_meetings([division])]
    for host, guest, _, round, _ in first_meetings(league, steady, places):
        if round and (host, guest) in variables.meet:
            sides = (variables.home[host], variables.away[guest], variables.meet[host, guest])
            plays = (variables.plays[host], variables.plays[guest])
            phases += [lits[round] for lits in (*sides, *plays)]
    kernel.set_phases([lit for lit in phases if abs(lit) != TRUE])
    return solver


def _choices_of(variables: SeasonVariables, team: str) -> list[int]:
    sides = (variables.home[team], variables.away[team], variables.plays[team])
    meetings = (variables.meet[team, other] for other in variables.opponents[team])
    options = variables.bookings.options
    bookings = (options[team, round].values() for round in variables.calendar.rounds)
    return [lit for lit in chain(*sides, *meetings, *bookings) if abs(lit) != TRUE]
