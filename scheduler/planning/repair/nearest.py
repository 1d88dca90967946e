"""The searches for the repair with the fewest changed games."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

from satcore.formula import Model
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import first_model
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.game import Game
from scheduler.planning.explain.shortages import counting
from scheduler.planning.gate import require_no_faults
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.best import BestSchedule, Price
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.covers import SeasonCover, is_cover
from scheduler.planning.repair.formula import decode
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.objectives import lost_by_round, lost_games, new_games
from scheduler.planning.repair.parameters import PATTERNS, REPAIR, WALK
from scheduler.planning.repair.pattern_walk import Walks
from scheduler.planning.repair.patterns import PatternSearch
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver


class NearestRepair:
    """`floor` is a lower bound on the changed games that is known beforehand."""

    def __init__(
        self,
        incremental: IncrementalFormula,
        published: Published,
        search: Search,
        assumptions: Sequence[int] = (),
        floor: int = 0,
        on_change: Callable[[], None] = lambda: None,
    ) -> None:
        self.incremental, self.published, self.search = incremental, published, search
        self.variables = incremental.variables
        self.variables.stop = search.stop
        self.variables.league = incremental.encoding.league = published.league
        self.added = incremental.added_rules(published.league)
        switched, broken = incremental.switches | self.added, published.edits()
        self.assumptions = [*switched, *assumptions]
        self.edits = [guard for guard, needed in switched.items() if needed.rule in broken]
        self.lost = lost_games(published, self.variables)
        self.new_games = new_games(self.variables, self.lost)
        self.old = incremental.polarity(published.games)
        self._floor, self._on_change = floor, on_change
        self.seconds = 0.0
        """How long the last search took."""
        self.best = self._no_repair_yet(search.stop)

    @property
    def changed(self) -> int | None:
        return self.best.cost + self.new_games if self.best.found else None

    @property
    def bound(self) -> int:
        return max(0, self.best.bound + self.new_games)

    def find(self, stop: Stop, start: Sequence[Game] = (), beside: Sequence[Strategy] = ()) -> None:
        """`start` is a repair to improve on, if one is known."""
        started = self.search.seconds
        best = self.best = self._no_repair_yet(stop)
        if start:
            self._completion().offer(start, "sat")
            best.offer_games(start, "sat")
        best.raise_bound(self._floor - self.new_games)
        by_round = lost_by_round(self.published, self.variables)
        strategies = [
            *self.incremental.close.strategies(self.old, best, self.edits, by_round),
            *self._by_patterns(best),
            *self._by_walks(best),
            *self.neighbourhoods(best),
            *(Strategy(self._afresh(best, n), delay=REPAIR.afresh_delay) for n in range(2)),
        ]
        encoding = self.incremental.encoding
        requirements = [*encoding.requirements, *self.added.values()]
        self.search.run([*strategies, counting(encoding, requirements, best), *beside], best.stop)
        self.seconds = self.search.seconds - started

    def _no_repair_yet(self, stop: Stop) -> BestSchedule:
        def report() -> None:
            if best.found and self.search.settings.takes_any:
                best.stop.set()
            if not best.is_infeasible:
                self._on_change()

        best = BestSchedule(self._price, stop, self.lost, self.checked, self.assumptions, report)
        return best

    def _price(self, games: Sequence[Game]) -> Price | None:
        published = self.published
        if published.faults_in(games):
            return None
        return Price(published.changes_to(games).changed - self.new_games)

    def _completion(self) -> Completion:
        solver = new_solver(self.variables, self.search.settings, 6)
        return Completion(self.variables, solver, self.best)

    def _by_patterns(self, best: Incumbent) -> Iterator[Strategy]:
        def steps(variant: int) -> Steps:
            games, settings = self.published.games, self.search.settings
            return PatternSearch(self.variables, games, self.old, best, settings, variant).steps()

        def share() -> float:
            far = PATTERNS.share_beside_walks if self._can_walk and best.found else PATTERNS.share
            return PATTERNS.share_near if _is_near(best) else far

        for variant in range(PATTERNS.variants):
            yield Strategy(improve.lazily(best, partial(steps, variant)), share, PATTERNS.delay)

    @cached_property
    def _can_walk(self) -> bool:
        """A game that waits for a date is counted by its date, of which a cover knows nothing."""
        anneals = self.search.settings.tuning.annealing
        return anneals and not self.published.waiting and is_cover(self.variables)

    def _by_walks(self, best: BestSchedule) -> Iterator[Strategy]:
        def share() -> float:
            return WALK.share_near if _is_near(best) else WALK.share

        walks = Walks(self._cover, self.published.games, best, self._completion, self.new_games)
        for variant in range(WALK.variants if self._can_walk else 0):
            yield Strategy(
                walks.steps(self.search.settings.seed * 101 + variant), share, WALK.delay
            )

    def _cover(self, replaying: Sequence[Game]) -> SeasonCover:
        needs = [*self.incremental.encoding.requirements, *self.added.values()]
        counts = [count for each in needs if not each.allowance for count in each.counts]
        true = new_solver(self.variables, self.search.settings).kernel.imagine(self.assumptions)
        return SeasonCover(self.variables, self.published.games, replaying, counts, true)

    def _afresh(self, best: Incumbent, variant: int) -> Steps:
        """There may be no near repair at all. This finds a far one, or proves there is none."""
        if not best.found:
            solver = new_solver(
                self.variables, self.search.settings, 4 + variant, patterns_first=not variant
            )
            solver.kernel.set_phases(self.old)
            yield from first_model(solver, best)

    def neighbourhoods(self, best: Incumbent) -> Iterator[Strategy]:
        kinds = partial(RepairNeighbourhoods, published=self.published.games)
        for strategy in improve.local_strategies(
            self.variables, best, self.search, self.search.workers, kinds, self.old
        ):
            yield strategy._replace(delay=REPAIR.neighbourhoods_delay)

    def checked(self, model: Model) -> list[Game]:
        published = self.published
        games = decode(published, self.variables, model)
        require_no_faults("repair", published.faults_in(games))
        return games


def _is_near(best: Incumbent) -> bool:
    return 2 * best.bound >= best.cost
