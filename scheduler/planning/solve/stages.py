"""Making a season: first any valid schedule, then the cheapest, then the fairest of those."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain

from satcore.circuit import Circuit
from satcore.formula import Model
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import STEP_CONFLICTS, first_model
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver
from scheduler.checker.report import Report, score
from scheduler.competition.break_bounds import is_plain
from scheduler.competition.game import Game, in_playing_order
from scheduler.competition.tables import Division
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.league.model import League
from scheduler.planning.explain.conflict import explain_infeasible
from scheduler.planning.explain.shortages import counting, short_season
from scheduler.planning.gate import require_no_faults, require_true_bound
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.best import BestSchedule, price_of
from scheduler.planning.parts import independent_parts
from scheduler.planning.results import NearMiss, Solution, Status
from scheduler.planning.search import Search
from scheduler.planning.solve.relaxation import Relaxation
from scheduler.planning.solvers import counting_solver, finding_solver, start_from_textbook

_TIE_BREAK_SHARE, _TIE_BREAK_SECONDS = 0.1, 3.0
_TIE_BREAK_WORK_PER_VARIABLE = 2000
_VARY_AFTER_WORK, _RELAX_AFTER_WORK, _REFUTE_AFTER_WORK = 3e6, 8e6, 1e7
_ALONE_FOR_WORK = 2e7
"""With several parts, one search for each goes first: rivals would double the work and memory."""


class _Part:
    """Divisions that are tied together, and their best schedule so far."""

    def __init__(self, league: League, divisions: Sequence[Division], search: Search) -> None:
        self.search = search
        self.variables = SeasonVariables(
            league, divisions, Circuit(search.settings.tuning.encodings), search.stop
        )
        self.encoding = Encoding(league, self.variables)
        self.encoding.impose_all()
        self.first = self.cheapest = self.latest = Incumbent([], search.stop)
        self.relaxation: Relaxation | None = None
        self._mending_steps = 0

    @cached_property
    def solver(self) -> Solver:
        """Loaded by the first search, beside the others, and kept for the later stages."""
        return finding_solver(self.variables, self.search.settings, 0, patterns_first=True)

    @property
    def model(self) -> Model:
        assert self.latest.model is not None
        return self.latest.model

    def snapshot(self) -> Callable[[], list[Game]]:
        if isinstance(self.latest, BestSchedule):
            return self.latest.snapshot()
        return partial(games_in, self.variables, self.model)

    def finders(self, count: int, everyone: Stop, head_start: float) -> Iterator[Strategy]:
        self.first = self.cheapest = self.latest = Incumbent([], everyone)
        yield Strategy(self._find(0, everyone, patterns_first=True))
        yield counting(self.encoding, self.encoding.requirements, self.first)
        for rival in self._rivals(count, everyone):
            yield rival._replace(delay=rival.delay + head_start)

    def _rivals(self, count: int, everyone: Stop) -> Iterator[Strategy]:
        for variant in range(1, count):
            yield Strategy(self._find(variant, everyone, variant % 3 < 2), delay=variant)
        unordered = self._find(count, everyone, patterns_first=False)
        yield Strategy(unordered, lambda: 0.6, delay=_VARY_AFTER_WORK)
        refuting = improve.lazily(self.first, lambda: self._refute(everyone))
        yield Strategy(refuting, lambda: 0.05, delay=_REFUTE_AFTER_WORK)
        yield Strategy(self._mend(), self._mending_share, delay=_RELAX_AFTER_WORK)

    def _find(self, variant: int, everyone: Stop, patterns_first: bool) -> Steps:
        if self.first.stop.is_set():
            return
        settings = self.search.settings
        solver = (
            finding_solver(self.variables, settings, variant, patterns_first)
            if variant
            else self.solver
        )
        if settings.tuning.textbook_start:
            start_from_textbook(solver, self.variables, settings.seed + variant)
        yield from self._settle(solver, everyone)

    def _refute(self, everyone: Stop) -> Steps:
        return self._settle(counting_solver(self.variables, self.search.settings), everyone, 100)

    def _settle(self, solver: Solver, everyone: Stop, conflicts: int = STEP_CONFLICTS) -> Steps:
        yield from first_model(solver, self.first, conflicts)
        if self.first.is_infeasible:  # by this search or by another
            everyone.set()

    def _mending_share(self) -> float:
        """The longer that clause learning has failed, the less likely it is to be first."""
        return min(3, 0.3 + 0.02 * self._mending_steps)

    def _mend(self) -> Steps:
        """For stubborn leagues: let the rules break, and drive the breakage down to nothing."""
        if self.first.stop.is_set():
            return
        self.relaxation = Relaxation(self.encoding, self.search, self.first.stop)
        for work in self.relaxation.steps(self.first):
            self._mending_steps += 1
            yield work

    def is_textbook(self) -> bool:
        """With nothing to disturb it, the first schedule is the classical one."""
        league, start = self.variables.league, self.search.settings.tuning.textbook_start
        undisturbed = not self.encoding.requirements and not self.cheapest.terms
        return start and undisturbed and all(is_plain(league, d) for d in self.variables.divisions)

    def floor(self) -> int:
        league, teams = self.encoding.league, set(self.variables.teams)
        return sum(
            rule.weight * max(0, rule.floor(league)[0])
            for _, rule in league.active_rules()
            if rule.weight and teams.issuperset(rule.concerns(league))
        )


def solve(league: League, search: Search, first: bool = False) -> Solution:
    if league.slots:
        from scheduler.planning.solve import too_few_slots  # most leagues have no slots

        if too_few_slots.slot_shortage(league):
            why = too_few_slots.explain_shortage(league, search, partial(solve, first=True))
            return Solution("infeasible", seconds=search.seconds, explanation=why)
    if short_season(league):
        return _infeasible(league, league.divisions, search)
    parts: list[_Part] = []
    try:
        search.report("building the model")
        for divisions in independent_parts(league):
            parts.append(_Part(league, divisions, search))
        search.report("looking for a schedule")
        everyone, each = Stop(parent=search.stop), max(2, search.workers // len(parts))
        head_start = _ALONE_FOR_WORK * (len(parts) > 1)
        finders = (part.finders(each, everyone, head_start) for part in parts)
        search.run(chain.from_iterable(finders), everyone)
    except OutOfTimeError:
        if not parts or any(part.first.model is None for part in parts):
            return Solution("unknown", seconds=search.seconds)
    for part in parts:
        if part.first.is_infeasible:
            return _infeasible(league, part.variables.divisions, search)
    if sum(len(part.variables.divisions) for part in parts if part.first.model) < len(
        league.divisions
    ):
        return Solution("unknown", seconds=search.seconds, near_miss=_near_miss(league, parts))
    if not first:
        try:
            _lower_cost(league, parts, search)
            _break_ties(parts, search)
        except OutOfTimeError:
            pass
    games, report = _checked(league, [part.snapshot() for part in parts])
    bound = sum(
        max(part.floor(), part.cheapest.bound * bool(part.cheapest.terms)) for part in parts
    )
    require_true_bound(bound, report.cost)
    status: Status = "optimal" if bound == report.cost else "feasible"
    return Solution(status, tuple(games), report, bound, search.seconds)


def _lower_cost(league: League, parts: list[_Part], search: Search) -> None:
    def report() -> None:
        schedules = [part.snapshot() for part in parts]
        cost, bound = sum(p.cheapest.cost for p in parts), sum(p.cheapest.bound for p in parts)
        if ready:
            search.report("meeting wishes", cost, bound, lambda: _checked(league, schedules)[0])

    reserve = min(_TIE_BREAK_SECONDS, _TIE_BREAK_SHARE * search.stop.remaining())
    stop, ready = Stop(search.stop.remaining() - reserve, search.stop), False
    bests = []
    for part in parts:
        pricing = partial(price_of, league, part.variables.divisions)
        decode = partial(games_in, part.variables)
        best = BestSchedule(pricing, stop, part.encoding.costs(), decode, on_change=report)
        improve.offer_extended(part.solver, part.model, best)
        bests.append(best)
        part.cheapest = part.latest = best
        best.raise_bound(part.floor())
    ready = True
    report()
    busy = [(p, best) for p, best in zip(parts, bests, strict=True) if not best.is_optimal]
    each = -(-search.workers // max(1, len(busy)))
    by_part = (improve.improvers(p.encoding, p.solver, best, search, each) for p, best in busy)
    search.run(chain.from_iterable(by_part), stop)


def _break_ties(parts: list[_Part], search: Search) -> None:
    stop, strategies, effort = search.briefly(_TIE_BREAK_SECONDS, search.stop), list[Strategy](), 0
    cost, bound = sum(p.cheapest.cost for p in parts), sum(p.cheapest.bound for p in parts)
    search.report("evening out home and away", cost, bound)
    for part in parts:
        if stop.is_set() or part.is_textbook() or part.cheapest.cost < part.cheapest.model_cost:
            continue
        variables = part.variables
        guard = improve.holding(variables, part.cheapest.terms, part.cheapest.cost)
        terms = improve.unfairness(variables)
        part.latest = improve.starting_from(part.solver, part.model, terms, stop, [guard])
        strategies += improve.local_strategies(variables, part.latest, search, search.workers)
        effort += _TIE_BREAK_WORK_PER_VARIABLE * variables.circuit.formula.variables
    search.run(strategies, stop, effort)


def _checked(
    league: League, schedules: Iterable[Callable[[], list[Game]]]
) -> tuple[list[Game], Report]:
    games = in_playing_order(game for schedule in schedules for game in schedule())
    report = score(league, games)
    require_no_faults("schedule", [v for v in report.violations if v.invalidates])
    return games, report


def _infeasible(league: League, divisions: Sequence[Division], search: Search) -> Solution:
    explanation = explain_infeasible(league, divisions, search)
    return Solution("infeasible", seconds=search.seconds, explanation=explanation)


def _near_miss(league: League, parts: Sequence[_Part]) -> NearMiss | None:
    games: list[Game] = []
    for part in parts:
        if part.first.model:
            games += games_in(part.variables, part.first.model)
        elif part.relaxation and (closest := part.relaxation.games()):
            games += closest
        else:
            return None
    broken = tuple(v for v in score(league, games).violations if v.invalidates)
    return NearMiss(tuple(in_playing_order(games)), broken)
