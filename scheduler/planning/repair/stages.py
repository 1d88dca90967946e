"""One repair: the fewest changed games, the fewest other changes, the cheapest, the fairest."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import branch_and_bound, first_model
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.game import Game
from scheduler.encoding.encoding import merged
from scheduler.formula.count import Count
from scheduler.formula.lowering import relax
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.planning.explain.shortages import counting
from scheduler.planning.gate import require_no_faults
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.best import BestSchedule, Price
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.annealing import anneal_from, can_anneal_from
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.parameters import ANNEALING, PATTERNS, REPAIR
from scheduler.planning.repair.patterns import PatternSearch
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver


class Found(NamedTuple):
    games: list[Game] | None = None
    bound: int = 0
    forced: int = 0
    """The games that have to change whatever else bends."""
    is_infeasible: bool = False


class RepairSearch:
    """`floor` is a lower bound on the changed games that is known beforehand."""

    def __init__(
        self,
        incremental: IncrementalFormula,
        published: Published,
        search: Search,
        assumptions: Sequence[int] = (),
        floor: int = 0,
    ) -> None:
        self.incremental, self.published, self.search = incremental, published, search
        self.variables = incremental.variables
        self.variables.stop = search.stop
        self.variables.league = incremental.encoding.league = published.league
        self.added = incremental.added_rules(published.league)
        switched, broken = incremental.switches | self.added, published.edits()
        self.assumptions = [*switched, *assumptions]
        self.edits = [guard for guard, needed in switched.items() if needed.rule in broken]
        self.distance = published.distance(self.variables)
        self.total = self.variables.total_games()
        self.new_games = self.total - sum(weight for weight, _ in self.distance)
        self.old = incremental.polarity(published.games)
        self._floor, self._searched = floor, 0.0
        self._best = self._no_repair_yet(search.stop)

    @property
    def changed(self) -> int | None:
        return self._best.cost + self.new_games if self._best.found else None

    @property
    def bound(self) -> int:
        return max(0, self._best.bound + self.new_games)

    @property
    def is_infeasible(self) -> bool:
        return self._best.is_infeasible

    def games(self) -> list[Game]:
        return self._best.games()

    def first_share(self) -> Stop:
        """The time for the fewest changes, which leaves some for the later objectives."""
        has_wishes = any(rule.weight for _, rule in self.published.league.active_rules())
        share = REPAIR.nearest_share_with_wishes if has_wishes else REPAIR.nearest_share
        return self.search.share(share)

    def find_nearest(
        self, stop: Stop, start: Sequence[Game] = (), beside: Sequence[Strategy] = ()
    ) -> None:
        """`start` is a repair to improve on, if one is known."""
        started = self.search.seconds
        best = self._best = self._no_repair_yet(stop)
        if start:
            self._completion().offer(start)
            best.offer_games(start)
        best.raise_bound(self._floor - self.new_games)
        by_round = self.published.by_round(self.variables)
        strategies = [
            *self.incremental.close.strategies(self.old, best, self.edits, by_round),
            *self._by_patterns(best),
            *self._by_annealing(best),
            *self._local(best),
            *(Strategy(self._afresh(best, n), delay=REPAIR.afresh_delay) for n in range(2)),
        ]
        encoding = self.incremental.encoding
        requirements = [*encoding.requirements, *self.added.values()]
        self.search.run([*strategies, counting(encoding, requirements, best), *beside], best.stop)
        self._searched = self.search.seconds - started

    def polished(self, max_changes: int | None) -> list[Game]:
        """The nearest repair, with each later objective as low as there is time to make it."""
        best = self._best
        if best.model is None or best.model_cost > best.cost:
            return best.games()
        model = best.model
        with suppress(OutOfTimeError):
            for better in self._later_objectives(model, max_changes):
                model = better
        return self._checked(model)

    def _no_repair_yet(self, stop: Stop) -> BestSchedule:
        def report() -> None:
            games = best.snapshot() if best.found else None
            if not best.is_infeasible:
                self.search.report("moving the fewest games", self.changed, self.bound, games)

        best = BestSchedule(
            self._price, stop, self.distance, self._checked, self.assumptions, report
        )
        return best

    def _price(self, games: Sequence[Game]) -> Price | None:
        published = self.published
        if published.refused(published.score(games).violations):
            return None
        return Price(published.changes_to(games).changed - self.new_games)

    def _completion(self) -> Completion:
        solver = new_solver(self.variables, self.search.settings, 6)
        return Completion(self.variables, solver, self._best)

    def _by_patterns(self, best: Incumbent) -> Iterator[Strategy]:
        def steps(variant: int) -> Steps:
            games, settings = self.published.games, self.search.settings
            return PatternSearch(self.variables, games, self.old, best, settings, variant).steps()

        def share() -> float:
            return PATTERNS.share_near if _is_near(best) else PATTERNS.share

        for variant in range(PATTERNS.variants):
            yield Strategy(improve.lazily(best, partial(steps, variant)), share, PATTERNS.delay)

    def _by_annealing(self, best: Incumbent) -> Iterator[Strategy]:
        published, encoding = self.published, self.incremental.encoding

        def steps() -> Steps:
            if can_anneal_from(published, encoding):
                seed, added = self.search.settings.seed, self.added.values()
                yield from anneal_from(published, encoding, added, best, self._completion(), seed)

        def share() -> float:
            return ANNEALING.share_near if _is_near(best) else ANNEALING.share

        if self.search.settings.tuning.annealing and self.incremental.is_whole:
            yield Strategy(steps(), share, ANNEALING.delay)

    def _afresh(self, best: Incumbent, variant: int) -> Steps:
        """There may be no near repair at all. This finds a far one, or proves there is none."""
        if not best.found:
            solver = new_solver(
                self.variables, self.search.settings, 4 + variant, patterns_first=not variant
            )
            solver.kernel.set_phases(self.old)
            yield from first_model(solver, best)

    def _local(self, best: Incumbent) -> Iterator[Strategy]:
        kinds = partial(RepairNeighbourhoods, published=self.published.games)
        for strategy in improve.local_strategies(
            self.variables, best, self.search, self.search.workers, kinds, self.old
        ):
            yield strategy._replace(delay=REPAIR.neighbourhoods_delay)

    def _later_objectives(self, model: Model, max_changes: int | None) -> Iterator[Model]:
        """Lowers each in turn, holding the earlier ones."""
        variables, search, held = self.variables, self.search, list(self.assumptions)
        retimings, costs = self.published.retimings(variables), self.incremental.encoding.costs()
        allowed, stages = cost_of(model, self.distance), [retimings, costs]
        if max_changes is not None and max_changes - self.new_games > allowed and costs:
            allowed, stages = max_changes - self.new_games, [costs, self.distance, retimings]
        held.append(improve.holding(variables, self.distance, allowed))
        stages.append(_dropped_games(variables, self.published.games))
        stages += [*self.published.make_ups(variables), self.published.renumberings(variables)]
        stages = [terms for terms in stages if terms]
        for index, terms in enumerate(stages):
            share = search.share(0.9 if terms is costs else 1 / (len(stages) - index + 1))
            patience = self._patience(terms, terms is costs) if max_changes is None else math.inf
            model, cost = self._lower(model, terms, held, share, patience=patience)
            yield model
            held.append(improve.holding(variables, terms, cost))
        share = search.briefly(REPAIR.tie_break_seconds, search.stop)
        unfairness = improve.unfairness(variables)
        yield self._lower(model, unfairness, held, share, REPAIR.tie_break_work)[0]

    def _patience(self, terms: Terms, is_cost: bool) -> float:
        least = REPAIR.least_cost_patience if is_cost else REPAIR.least_patience
        wanted = max(least, REPAIR.patience_per_term * len(terms), 2 * self._searched)
        return min(wanted, REPAIR.most_patience)

    def _lower(
        self,
        model: Model,
        terms: Terms,
        held: list[int],
        stop: Stop,
        effort: float = math.inf,
        patience: float = math.inf,
    ) -> tuple[Model, int]:
        if stop.is_set():
            raise OutOfTimeError
        solver = new_solver(self.variables, self.search.settings, 3)
        best = improve.starting_from(solver, model, terms, stop, held)
        strategies = [
            Strategy(improve.lazily(best, partial(self._by_cores, best))),
            Strategy(branch_and_bound(solver, best, self.old)),
            *self._local(best),
        ]
        before = math.inf
        while best.cost < before:
            before = best.cost if math.isfinite(patience) else 0
            self.search.run(strategies, Stop(patience, best.stop), effort)
        return best.model or model, best.cost

    def _by_cores(self, best: Incumbent) -> Steps:
        solver = new_solver(self.variables, self.search.settings, 7)
        solver.kernel.force_phases(self.old)
        return raise_bound_by_cores(solver, best)

    def _checked(self, model: Model) -> list[Game]:
        published = self.published
        games = published.decode(self.variables, model)
        require_no_faults("repair", published.refused(published.score(games).violations))
        return games


def _is_near(best: Incumbent) -> bool:
    return 2 * best.bound >= best.cost


def _dropped_games(variables: SeasonVariables, games: Sequence[Game]) -> list[tuple[int, int]]:
    """Where some meetings are optional, a game that moves could be traded for another pair's."""
    listed, terms = Counter(frozenset(game.teams) for game in games), []
    for pair, pairing in variables.pairings.items():
        due = min(listed[frozenset(pair)], pairing.most)
        if due > pairing.least:
            count = Count(variables.meet[pair], due, None)
            terms += [(1, lit) for lit in relax(variables.circuit, count)]
    return merged(terms)
