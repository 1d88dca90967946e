"""Where else one game could go, and the repair that each date would take."""

from collections.abc import Iterator
from contextlib import suppress

from satcore.circuit import FALSE
from scheduler.competition.dates.calendar import Calendar, When, by_date
from scheduler.competition.game import Game, in_playing_order
from scheduler.errors import InputError
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.gate import with_bound
from scheduler.planning.repair.incremental import LiveFormulas
from scheduler.planning.repair.nearest import NearestRepair
from scheduler.planning.repair.postponed import day_of
from scheduler.planning.repair.published import Published
from scheduler.planning.results import Alternative, Repair
from scheduler.planning.search import Search

_PASSES = (0.2, 1)
"""Easy dates are settled in a quick first pass, and the hard ones share what time is left."""


def alternatives(
    published: Published, game: Game, search: Search, formulas: LiveFormulas
) -> list[Alternative]:
    """The best date comes first. Dates that are proved impossible are left out."""
    calendar = published.league.calendar
    if published.past.is_played(game):
        raise InputError(f"{game.title} has been played; choose another game")
    if game.status == "locked":
        raise InputError(f"{game.title} is locked; unlock it first")
    if short_season(published.league):
        return []
    parts = published.parts({*published.troubled_teams(), game.home})
    part = published.only([division for each in parts for division in each.divisions])
    try:
        formula = formulas.of(part, search)
        waiting = list(_other_dates(formula.variables, published, game))
    except OutOfTimeError:
        return [Alternative(r, Repair("unknown")) for r in calendar.rounds if r != game.round]
    found = {when: Repair("unknown") for when, _ in waiting}
    for patience in _PASSES:
        for index, (when, assumptions) in enumerate(waiting):
            search.report(f"trying {calendar.label(when)}")
            turn = search.part(patience / (len(waiting) - index))
            with suppress(OutOfTimeError):
                answer = _answer(published, NearestRepair(formula, part, turn, assumptions))
                found[when] = min(answer, found[when], key=_rank)
        waiting = [each for each in waiting if found[each[0]].status in ("feasible", "unknown")]
    possible = (
        Alternative(_real_day(calendar, game, when, repair), repair)
        for when, repair in found.items()
        if repair.status != "infeasible"
    )
    return sorted(possible, key=lambda alternative: _rank(alternative.repair))


def _real_day(calendar: Calendar, game: Game, when: When, repair: Repair) -> When:
    """A round is named by its first day, so a game on another day of it is named by its own."""
    days = calendar.days(when) if isinstance(when, int) else ()
    moved = (m.new for m in repair.changes.moves if m.new and m.new.teams == game.teams)
    return next((new.date for new in moved if new.date and new.date in days[1:]), when)


def _answer(published: Published, attempt: NearestRepair) -> Repair:
    attempt.find(attempt.search.stop)
    if attempt.best.is_infeasible:
        return Repair("infeasible")
    if not attempt.best.found:
        return Repair("unknown", bound=attempt.bound)
    games = in_playing_order([*attempt.best.games(), *attempt.published.others])
    return with_bound(published.checked(games), attempt.bound)


def _rank(repair: Repair) -> tuple[bool, int, int]:
    return repair.changed is None, repair.changed or 0, repair.cost or 0


def _other_dates(
    variables: SeasonVariables, published: Published, game: Game
) -> Iterator[tuple[When, list[int]]]:
    """Each date comes with the assumptions that put the game there."""
    here = day_of(variables, game)
    gone = -variables.circuit.any_of(variables.meetings(*game.teams, here, "home"))
    periods = variables.periods(None)
    # The other days of its own round are the likeliest, so each is tried by itself.
    own = [
        p for p in periods if p.when == game.round and len(variables.calendar.days(game.round)) > 1
    ]
    for period in (*by_date(own), *(period for period in periods if period not in own)):
        sittings = frozenset(
            s for s in period.sittings - here.sittings if not published.past.has_gone(s)
        )
        there = variables.circuit.any_of(
            variables.meetings(*game.teams, period._replace(sittings=sittings), "home")
        )
        if there != FALSE:
            yield period.when, [gone, there]
