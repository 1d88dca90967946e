"""Making a season: first any valid schedule, then the cheapest, then the fairest of those."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain

from satcore.kernel import Stop
from satcore.search.portfolio import Strategy
from scheduler.checker.report import Report, score
from scheduler.competition.game import Game, in_playing_order
from scheduler.competition.tables import Division
from scheduler.formula.decoding import games_in
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.gate import require_no_faults, require_true_bound
from scheduler.planning.parts import Part, independent_parts
from scheduler.planning.results import NearMiss, Solution, Status
from scheduler.planning.search import Search
from scheduler.planning.solve.part_search import PartSearch


@dataclass(frozen=True)
class StageParameters:
    fairness_share: float = 0.1
    """Of the time, kept back for fairness while the cost is not proved lowest."""
    fairness_seconds: float = 3
    """And no more than this, since the cost comes first."""
    polishing_share: float = 0.5
    """Of the time for fairness, for the SAT neighbourhoods, where annealing follows them."""
    polishing_work: int = 2000
    """For each variable: the work of one spell of those."""
    least_polishing_gain: float = 0.02
    """Of the unfairness. They have another spell only if the last gained as much."""


PARAMETERS = StageParameters()


def solve(league: League, search: Search, first: bool = False) -> Solution:
    if league.slots:
        from scheduler.planning.solve import too_few_slots  # most leagues have no slots

        if too_few_slots.slot_shortage(league):
            why = too_few_slots.explain_shortage(league, search, partial(solve, first=True))
            return Solution("infeasible", seconds=search.seconds, explanation=why)
    if short_season(league):
        return _infeasible(league, league.divisions, search)
    parts = [PartSearch(Part(league, own), search) for own in independent_parts(league)]
    with suppress(OutOfTimeError):
        _find(parts, search)
    for part in parts:
        if part.formula and part.formula.first.is_infeasible:
            return _infeasible(league, part.part.divisions, search)
    if not all(part.has_schedule for part in parts):
        return Solution("unknown", seconds=search.seconds, near_miss=_near_miss(league, parts))
    if not first:
        with suppress(OutOfTimeError):
            _lower_cost(league, parts, search)
        with suppress(OutOfTimeError):
            _even_out(league, parts, search)
    games, report = _checked(league, [part.snapshot() for part in parts])
    bound = sum(part.bound for part in parts) - report.rebate
    require_true_bound(bound, report.cost)
    status: Status = "optimal" if bound == report.cost else "feasible"
    return Solution(status, tuple(games), report, bound, search.seconds)


def _find(parts: Sequence[PartSearch], search: Search) -> None:
    if annealed := [part for part in parts if part.anneals_first]:
        search.report("looking for a schedule")
        search.run([Strategy(part.find_alone()) for part in annealed], search.stop)
    if waiting := [part for part in parts if not part.has_schedule]:
        search.report("building the model")
        for part in waiting:
            part.build_formula()
        search.report("looking for a schedule")
        everyone, each = Stop(parent=search.stop), max(2, search.workers // len(waiting))
        finders = (part.finders(each, everyone, len(waiting) > 1) for part in waiting)
        search.run(chain.from_iterable(finders), everyone)


def _begin_stage(
    name: str, league: League, parts: Sequence[PartSearch], search: Search, stop: Stop
) -> None:
    rebate = sum(rule.rebate for _, rule in league.active_rules())

    def report() -> None:
        if ready:
            schedules = [part.snapshot() for part in parts]
            cost, bound = sum(part.best.cost for part in parts), sum(part.bound for part in parts)
            search.report(
                name, cost - rebate, bound - rebate, lambda: _checked(league, schedules)[0]
            )

    ready = False
    for part in parts:
        part.begin_stage(stop, report)
    ready = True
    report()


def _lower_cost(league: League, parts: Sequence[PartSearch], search: Search) -> None:
    left = search.stop.remaining()
    reserve = min(PARAMETERS.fairness_seconds, PARAMETERS.fairness_share * left)
    stop = Stop(left - reserve, search.stop)
    _begin_stage("meeting wishes", league, parts, search, stop)
    search.run(chain.from_iterable(part.openers() for part in parts), stop)
    busy = [part for part in parts if not part.best.stop.is_set()]
    each = -(-search.workers // max(1, len(busy)))
    search.run(chain.from_iterable(part.improvers(each) for part in busy), stop)


def _even_out(league: League, parts: Sequence[PartSearch], search: Search) -> None:
    if search.stop.is_set():
        return
    _begin_stage("making it fair", league, parts, search, search.stop)
    shared = any(part.anneals_last for part in parts)
    _polish(parts, search, search.share(PARAMETERS.polishing_share if shared else 1))
    search.run(chain.from_iterable(part.eveners() for part in parts), search.stop)


def _polish(parts: Sequence[PartSearch], search: Search, stop: Stop) -> None:
    from scheduler.planning.optimise import improve  # not needed for a first schedule

    strategies, work, polished = list[Strategy](), 0, []
    for part in parts:
        if part.formula and (fairest := part.polishing(stop)):
            variables = part.formula.variables
            strategies += improve.local_strategies(variables, fairest, search, search.workers)
            work += PARAMETERS.polishing_work * variables.circuit.formula.variables
            polished.append((part, variables, fairest))
    while polished and not stop.is_set():
        before = sum(fairest.cost for *_, fairest in polished)
        search.run(strategies, stop, work)
        after = sum(fairest.cost for *_, fairest in polished)
        if after >= before * (1 - PARAMETERS.least_polishing_gain):
            break
    for part, variables, fairest in polished:
        assert fairest.model is not None
        part.best.offer_games(games_in(variables, fairest.model))


def _checked(
    league: League, schedules: Iterable[Callable[[], list[Game]]]
) -> tuple[list[Game], Report]:
    games = in_playing_order(game for schedule in schedules for game in schedule())
    report = score(league, games)
    require_no_faults("schedule", [v for v in report.violations if v.invalidates])
    return games, report


def _infeasible(league: League, divisions: Sequence[Division], search: Search) -> Solution:
    from scheduler.planning.explain.conflict import explain_infeasible  # seldom needed

    explanation = explain_infeasible(league, divisions, search)
    return Solution("infeasible", seconds=search.seconds, explanation=explanation)


def _near_miss(league: League, parts: Sequence[PartSearch]) -> NearMiss | None:
    closest = [part.closest() for part in parts]
    if not all(closest):
        return None
    games = in_playing_order(chain.from_iterable(closest))
    broken = tuple(v for v in score(league, games).violations if v.invalidates)
    return NearMiss(tuple(games), broken)
