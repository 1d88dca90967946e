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
from scheduler.formula.board import OutOfTimeError
from scheduler.league.game import Game
from scheduler.planning import improve
from scheduler.planning.gate import require_no_faults, require_true_bound
from scheduler.planning.live import Live
from scheduler.planning.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.published import Published
from scheduler.planning.results import Repair, Status
from scheduler.planning.search import Search
from scheduler.planning.shortages import counting
from scheduler.planning.solvers import new_solver

OPTIONS_SECONDS, _OPTIONS_SHARE = 6.0, 0.15
_TIE_BREAK_SECONDS, _TIE_BREAK_WORK = 1.0, 1e6
_NEIGHBOURHOODS_AFTER_WORK, _AFRESH_AFTER_WORK = 5e6, 4e6
_LEAST_PATIENCE, _MOST_PATIENCE = 1.0, 5.0
"""In seconds without a gain."""


class Question:
    def __init__(
        self, live: Live, published: Published, search: Search, assumptions: Sequence[int] = ()
    ) -> None:
        self.live, self.published, self.search = live, published, search
        self.board = live.board
        self.board.stop, self.board.league = search.stop, published.league
        self.added = live.added_rules(published.league)
        switched, broken = live.switches | self.added, published.broken_rules()
        self.assumptions = [*switched, *assumptions]
        self.edits = [guard for guard, needed in switched.items() if needed.rule in broken]
        self.distance = published.distance(self.board)
        self.new_games = self.board.total_games() - sum(weight for weight, _ in self.distance)
        self.old = live.polarity(published.games)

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
            for better in self._polished(model, max_changes, stop, searched) if polish else ():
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
        strategies = [*self.live.close.strategies(self.old, best, self.edits), *self._local(best)]
        strategies += [Strategy(self._afresh(best, n), delay=_AFRESH_AFTER_WORK) for n in range(2)]
        requirements = [*self.live.encoding.requirements, *self.added.values()]
        self.search.run([*strategies, counting(self.board, requirements, best)], best.stop)
        return best

    def _afresh(self, best: Incumbent, variant: int) -> Steps:
        """There may be no near repair at all. This finds a far one, or proves there is none."""
        if best.model is None:
            solver = new_solver(
                self.board, self.search.settings, 4 + variant, patterns_first=not variant
            )
            solver.kernel.set_phases(self.old)
            yield from first_model(solver, best)

    def _local(self, best: Incumbent) -> Iterator[Strategy]:
        kinds = partial(RepairNeighbourhoods, published=self.published.games)
        for strategy in improve.local_strategies(
            self.board, best, self.search, self.search.workers, kinds, self.old
        ):
            yield strategy._replace(delay=_NEIGHBOURHOODS_AFTER_WORK)

    def _polished(
        self, model: Model, max_changes: int | None, stop: Stop, searched: float
    ) -> Iterator[Model]:
        """Lowers each later objective in turn, holding the earlier ones."""
        board, search, held = self.board, self.search, list(self.assumptions)
        retimings, costs = self.published.retimings(board), self.live.encoding.costs()
        allowed, stages = cost_of(model, self.distance), [retimings, costs]
        if max_changes is not None and max_changes - self.new_games > allowed and costs:
            allowed, stages = max_changes - self.new_games, [costs, self.distance, retimings]
        held.append(improve.holding(board, self.distance, allowed))
        # Proving the lowest cost can take far longer than finding it, and is not reported.
        patience = min(max(_LEAST_PATIENCE, 2 * searched), _MOST_PATIENCE)
        patience = patience if max_changes is None else math.inf
        stages = [terms for terms in (*stages, self.published.renumberings(board)) if terms]
        for index, terms in enumerate(stages):
            share = Stop(
                stop.remaining() * (0.9 if terms is costs else 1 / (len(stages) - index + 1)), stop
            )
            model, cost = self._lower(model, terms, held, share, patience=patience)
            yield model
            held.append(improve.holding(board, terms, cost))
        share = search.briefly(_TIE_BREAK_SECONDS, stop)
        yield self._lower(model, improve.unfairness(board), held, share, _TIE_BREAK_WORK)[0]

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
        solver = new_solver(self.board, self.search.settings, 3)
        best = improve.starting_from(solver, model, terms, stop, held)
        strategies = [Strategy(branch_and_bound(solver, best, self.old)), *self._local(best)]
        before = math.inf
        while best.cost < before:
            before = best.cost if math.isfinite(patience) else 0
            self.search.run(strategies, Stop(patience, best.stop), effort)
        return best.model or model, best.cost

    def _checked(self, model: Model) -> list[Game]:
        published = self.published
        games = published.decode(self.board, model)
        violations = score(published.league, games, published.past).violations
        require_no_faults("repair", published.refused(violations))
        return games
