"""Close solutions (Abío, chapter 6): the model of a formula that is nearest to an old one.

Every decision takes the old polarity, whatever phase was saved. Small distances are tried first,
since a search that starts far away stays far away. Cores raise the lower bound, and the solver that
finds them is kept from one question to the next, with its lemmas.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from satcore.formula import Formula, Terms, holds
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import Cores, raise_bound_by_cores
from satcore.search.minimise import branch_and_bound
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver


@dataclass(frozen=True)
class CloseParameters:
    """Shares and delays are those of `Strategy`."""

    cores_share_near: float = 5
    """Once the bound is half the cost, cores are the likeliest to finish the proof."""
    cores_share_far: float = 0.7
    """Before that, more is gained from above."""
    plain_share: float = 0.2
    """For cores over single terms beside those over groups, once they have found a model."""
    widening_share: float = 0.2
    """Small: a near model is found quickly or not at all."""
    widening_delay: float = 1
    """Lets cores take the first step, which settles most small edits."""
    narrowing_share_at_first: float = 0.3
    """With no model yet, an unbounded search is the surest way to one."""
    narrowing_share: float = 0.1
    """Afterwards it gains little, since it starts far away."""
    narrowing_delay: float = 1e6
    """Easy questions end before its solver is ever loaded."""
    first_conflicts: int = 200
    """For each distance in the first sweep: few, so that a hard one does not hold up the next."""
    first_patience: float = 2e6
    """The work after which one edit takes the nearest model so far, or waits for its next turn."""
    patience_growth: float = 1.3
    """After each failure or pass, so that every edit gets enough in the end."""


_PARAMETERS = CloseParameters()


class CloseSearch:
    """The formula may grow between questions. `new_solver` is given a number to seed it with."""

    def __init__(self, formula: Formula, new_solver: Callable[[int], Solver] | None = None) -> None:
        self._new_solver = new_solver or (lambda seed: Solver(formula, {"seed": seed}))
        self.solver = self._new_solver(0)
        self._cores: list[Cores] = []

    def strategies(
        self,
        old: Sequence[int],
        best: Incumbent,
        edits: Sequence[int] = (),
        groups: Sequence[Terms] = (),
    ) -> list[Strategy]:
        """`old` holds the old model's literals; `best.terms` are those whose truth is a change.

        `edits` are those of `best.assumptions` that the old model fails. `groups` are terms that
        tend to change together: cores over their counts are slower to a model, but prove far more.
        """

        def cores_share() -> float:
            if 2 * best.bound >= best.cost:
                return _PARAMETERS.cores_share_near
            return _PARAMETERS.cores_share_far

        def plain_share() -> float:
            return _PARAMETERS.plain_share if best.found else _PARAMETERS.cores_share_far

        def narrowing_share() -> float:
            if best.model is None:
                return _PARAMETERS.narrowing_share_at_first
            return _PARAMETERS.narrowing_share

        self._cores = []
        cores = self._by_cores(self.solver, old, best, groups)
        strategies = [
            Strategy(cores, cores_share),
            Strategy(
                self._widen(old, best),
                lambda: _PARAMETERS.widening_share,
                _PARAMETERS.widening_delay,
            ),
            Strategy(self._narrow(old, best), narrowing_share, _PARAMETERS.narrowing_delay),
        ]
        if groups:
            strategies.append(Strategy(self._by_plain_cores(old, best), plain_share))
        if len(edits) > 1:
            strategies.append(Strategy(self._edit_by_edit(old, best, edits)))
        return strategies

    def within(self, distance: int) -> tuple[Solver, list[int]]:
        """For choosing among the last question's models that are no further than that: the solver
        that has learned most about them, and assumptions that it knows them to imply."""
        if cores := max(self._cores, key=lambda cores: cores.bound, default=None):
            return cores.solver, cores.implied_by(distance)
        return self.solver, []

    def _by_cores(
        self, solver: Solver, old: Sequence[int], best: Incumbent, groups: Sequence[Terms]
    ) -> Steps:
        solver.retire_bounds()
        solver.kernel.force_phases(old)
        self._cores.append(cores := Cores(solver, best.terms, groups))
        yield from cores.steps(best)

    def _by_plain_cores(self, old: Sequence[int], best: Incumbent) -> Steps:
        yield from self._by_cores(self._new_solver(4), old, best, ())

    def _narrow(self, old: Sequence[int], best: Incumbent) -> Steps:
        yield from branch_and_bound(self._new_solver(1), best, old)

    def _widen(self, old: Sequence[int], best: Incumbent) -> Steps:
        """Sweeps over the distances from small to large, with twice the conflicts each time."""
        solver, conflicts = self._new_solver(2), _PARAMETERS.first_conflicts
        guards: dict[int, int] = {}
        solver.kernel.force_phases(old)
        while not best.stop.is_set():
            for distance in _distances(best):
                for known in list(guards):
                    if not best.bound <= known < best.cost:
                        solver.retire(guards.pop(known))
                if distance not in guards:
                    guards[distance] = solver.bound_literal(best.terms, distance)
                status = best.ask(solver, conflicts, distance, guards[distance])
                yield solver.take_work()
                if status == Status.SATISFIABLE or best.stop.is_set():
                    break
            else:
                conflicts *= 2

    def _edit_by_edit(self, old: Sequence[int], best: Incumbent, edits: Sequence[int]) -> Steps:
        """Makes one edit at a time, each as near as it can to the model before it."""
        solver, order, patience = self._new_solver(3), list(edits), _PARAMETERS.first_patience
        random = Random(len(old))
        while not best.stop.is_set():
            made = [lit for lit in best.assumptions if lit not in edits]
            terms, phases, waiting = best.terms, old, deque(order)
            while waiting and not best.stop.is_set():
                solver.retire_bounds()
                solver.kernel.force_phases(phases)
                step, spent = Incumbent(terms, best.stop, [*made, waiting[0]]), 0
                for work in raise_bound_by_cores(solver, step):
                    yield work
                    spent += work
                    if spent > patience:
                        break
                if step.is_infeasible:
                    best.raise_bound(best.ceiling)
                if (model := step.model) is None:
                    waiting.rotate(-1)
                    patience *= _PARAMETERS.patience_growth
                    continue
                made.append(waiting.popleft())
                # What has moved once may move again for nothing.
                terms = [(weight, lit) for weight, lit in best.terms if not holds(model, lit)]
                phases = [lit if holds(model, lit) else -lit for lit in old]
                if not waiting:
                    best.offer(model)
            random.shuffle(order)
            patience *= _PARAMETERS.patience_growth


def _distances(best: Incumbent) -> Iterator[int]:
    """From the lower bound up to the best distance, in growing steps."""
    distance = best.bound
    while distance < best.cost - 1:
        yield distance
        distance = max(best.bound, distance + max(2, distance // 2))
    yield best.cost - 1
