"""One repair: the fewest changed games, the fewest other changes, the cheapest, the fairest."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import branch_and_bound, first_model
from satcore.search.portfolio import Steps, Strategy
from scheduler.checker.report import score
from scheduler.competition.game import Game
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.explain.shortages import counting
from scheduler.planning.gate import require_no_faults, require_true_bound
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.published import Published
from scheduler.planning.results import Repair, Status
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver

OPTIONS_SECONDS, _OPTIONS_SHARE = 6.0, 0.15
_TIE_BREAK_SECONDS, _TIE_BREAK_WORK = 1.0, 1e6
_NEIGHBOURHOODS_AFTER_WORK, _AFRESH_AFTER_WORK = 5e6, 4e6
_LEAST_PATIENCE, _MOST_PATIENCE = 1.0, 5.0
"""In seconds without a gain."""


class RepairSearch:
    def __init__(
        self,
        incremental: IncrementalFormula,
        published: Published,
        search: Search,
        assumptions: Sequence[int] = (),
    ) -> None:
        self.incremental, self.published, self.search = incremental, published, search
        self.variables = incremental.variables
        self.variables.stop = search.stop
        self.variables.league = incremental.encoding.league = published.league
        self.added = incremental.added_rules(published.league)
        switched, broken = incremental.switches | self.added, published.broken_rules()
        self.assumptions = [*switched, *assumptions]
        self.edits = [guard for guard, needed in switched.items() if needed.rule in broken]
        self.distance = published.distance(self.variables)
        self.new_games = self.variables.total_games() - sum(weight for weight, _ in self.distance)
        self.old = incremental.polarity(published.games)

    def answer(
        self, max_changes: int | None, time_for_options: bool, polish: bool = True
    ) -> Repair:
        search = self.search
        reserve = min(OPTIONS_SECONDS, _OPTIONS_SHARE * search.stop.remaining())
        stop = Stop(search.stop.remaining() - reserve * time_for_options, search.stop)
        has_wishes = any(rule.weight for _, rule in self.published.league.active_rules())
        started = search.seconds
        nearest = self._nearest(Stop(stop.remaining() * (0.8 if has_wishes else 0.97), stop))
        if nearest.model is None:
            status: Status = "infeasible" if nearest.is_infeasible else "unknown"
            return Repair(
                status, bound=0 if nearest.is_infeasible else max(0, nearest.bound + self.new_games)
            )
        model, searched = nearest.model, search.seconds - started
        with suppress(OutOfTimeError):
            if polish:
                for better in self._polished(model, max_changes, stop, searched):
                    model = better
        games = self._checked(model)
        changes, bound = self.published.changes_to(games), max(0, nearest.bound + self.new_games)
        report = score(self.published.league, games, self.published.past)
        require_true_bound(bound, changes.changed)
        status = "optimal" if changes.changed == bound else "feasible"
        return Repair(
            status,
            tuple(games),
            report,
            bound,
            search.seconds,
            changes=changes,
        )

    def _nearest(self, stop: Stop) -> Incumbent:
        def report() -> None:
            model, bound = best.model, max(0, best.bound + self.new_games)
            changed = None if model is None else best.cost + self.new_games
            games = None if model is None else lambda: self._checked(model)
            self.search.report("moving the fewest games", changed, bound, games)

        best = Incumbent(self.distance, stop, self.assumptions, report)
        best.raise_bound(-self.new_games)
        strategies = [
            *self.incremental.close.strategies(self.old, best, self.edits),
            *self._local(best),
        ]
        strategies += [Strategy(self._afresh(best, n), delay=_AFRESH_AFTER_WORK) for n in range(2)]
        encoding = self.incremental.encoding
        requirements = [*encoding.requirements, *self.added.values()]
        self.search.run([*strategies, counting(encoding, requirements, best)], best.stop)
        return best

    def _afresh(self, best: Incumbent, variant: int) -> Steps:
        """There may be no near repair at all. This finds a far one, or proves there is none."""
        if best.model is None:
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
            yield strategy._replace(delay=_NEIGHBOURHOODS_AFTER_WORK)

    def _polished(
        self, model: Model, max_changes: int | None, stop: Stop, searched: float
    ) -> Iterator[Model]:
        """Lowers each later objective in turn, holding the earlier ones."""
        variables, search, held = self.variables, self.search, list(self.assumptions)
        retimings, costs = self.published.retimings(variables), self.incremental.encoding.costs()
        allowed, stages = cost_of(model, self.distance), [retimings, costs]
        if max_changes is not None and max_changes - self.new_games > allowed and costs:
            allowed, stages = max_changes - self.new_games, [costs, self.distance, retimings]
        held.append(improve.holding(variables, self.distance, allowed))
        # Proving the lowest cost can take far longer than finding it, and is not reported.
        patience = min(max(_LEAST_PATIENCE, 2 * searched), _MOST_PATIENCE)
        patience = patience if max_changes is None else math.inf
        stages += [*self.published.make_ups(variables), self.published.renumberings(variables)]
        stages = [terms for terms in stages if terms]
        for index, terms in enumerate(stages):
            share = Stop(
                stop.remaining() * (0.9 if terms is costs else 1 / (len(stages) - index + 1)), stop
            )
            model, cost = self._lower(model, terms, held, share, patience=patience)
            yield model
            held.append(improve.holding(variables, terms, cost))
        share = search.briefly(_TIE_BREAK_SECONDS, stop)
        yield self._lower(model, improve.unfairness(variables), held, share, _TIE_BREAK_WORK)[0]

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
        strategies = [Strategy(branch_and_bound(solver, best, self.old)), *self._local(best)]
        before = math.inf
        while best.cost < before:
            before = best.cost if math.isfinite(patience) else 0
            self.search.run(strategies, Stop(patience, best.stop), effort)
        return best.model or model, best.cost

    def _checked(self, model: Model) -> list[Game]:
        published = self.published
        games = published.decode(self.variables, model)
        violations = score(published.league, games, published.past).violations
        require_no_faults("repair", published.refused(violations))
        return games
