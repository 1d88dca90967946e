"""The part that the structure plays in a clash: the order, the turns to host and the legs."""

from collections.abc import Iterator, Sequence

from satcore.kernel import Status, Stop
from scheduler.competition.aspects import Structure, sentence_of, structure_of
from scheduler.encoding.encoding import Encoding
from scheduler.encoding.requirements import Requirement
from scheduler.league.model import League
from scheduler.planning.explain.shortages import find_shortage
from scheduler.planning.results import Reason, WayOut
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver, polarity, textbook_games

_FREER_ORDER = {"order": "phased", "legs": "free"}


def structure_near(league: League, clash: Sequence[Requirement]) -> list[Structure]:
    """The aspects of the divisions that the clash is about."""
    teams: set[str] = set()
    for needed in clash:
        if needed.rule:
            teams.update(league.rules[needed.rule - 1].concerns(league))
        teams.update(needed.game.teams if needed.game else ())
        teams.update(league.grounds.users.get(needed.venue, ()))
    divisions = (d for d in league.divisions if not teams.isdisjoint(d.teams))
    return [structure for division in divisions for structure in structure_of(division)]


def structure_in(loose: Encoding, clash: Sequence[Requirement], search: Search) -> list[Structure]:
    """Each aspect without which the clash is proved to vanish. `loose` has them as requirements."""
    named = {_identity(needed) for needed in clash}
    given = [r for r in loose.requirements if not r.structure and _identity(r) in named]
    if find_shortage(loose, given):
        return []
    for needed in given:
        loose.impose(needed)
    guards: dict[Structure, int] = {}
    for needed in loose.requirements:
        if needed.structure:
            guards[needed.structure] = loose.circuit.new_var()
            loose.impose(needed, guards[needed.structure])
    variables = loose.variables
    solver = new_solver(variables, search.settings)
    start = variables.bookings.published or textbook_games(variables, 0)
    solver.kernel.set_phases(polarity(solver, variables, start))
    found = []
    for index, structure in enumerate(guards):
        others = [guard for other, guard in guards.items() if other != structure]
        turn = Stop(search.stop.remaining() / (len(guards) - index), search.stop)
        if solver.solve(others, stop=turn) == Status.SATISFIABLE:
            found.append(structure)
    return found


def _identity(needed: Requirement) -> object:
    return needed.kind, needed.rule, needed.venue, needed.game


def structure_reason(league: League, structure: Structure) -> Reason:
    division = next(d for d in league.divisions if d.name == structure.division)
    return Reason(f"{sentence_of(structure.aspect, division)}.", structure=structure)


def freer_orders(league: League, structures: Sequence[Structure]) -> Iterator[WayOut]:
    for aspect, name in structures:
        if order := _FREER_ORDER.get(aspect):
            divisions = [
                division.model_copy(update={"order": order}) if division.name == name else division
                for division in league.divisions
            ]
            text = f'Give {name} the {order} order (order = "{order}").'
            yield WayOut(text, league=league.edited(divisions=divisions))
