"""Close solutions (Abío, chapter 6): the model of a formula that is nearest to an old one.

Every decision takes the old polarity, whatever phase was saved. Small distances are tried first,
since a search that starts far away stays far away. Cores raise the lower bound, and the solver that
finds them is kept from one question to the next, with its lemmas.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from random import Random

from satcore.formula import Formula, holds
from satcore.kernel import Status, Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import descend
from satcore.search.portfolio import Steps, Strategy, run
from satcore.solver import Solver

_FIRST_CONFLICTS = 200
_FIRST_PATIENCE = 2e6
"""The work after which one edit takes the nearest model so far, or waits for its next turn."""


class CloseSearch:
    """The formula may grow between questions. `new_solver` is given a number to seed it with."""

    def __init__(self, formula: Formula, new_solver: Callable[[int], Solver] | None = None) -> None:
        self._new_solver = new_solver or (lambda seed: Solver(formula, {"seed": seed}))
        self.solver = self._new_solver(0)

    def strategies(
        self, old: Sequence[int], best: Incumbent, edits: Sequence[int] = ()
    ) -> list[Strategy]:
        """`old` holds the old model's literals; `best.terms` are those whose truth is a change.

        `edits` are those of `best.assumptions` that the old model fails.
        """
        strategies = [
            Strategy(self._by_cores(old, best), lambda: 2 if 2 * best.bound >= best.cost else 0.7),
            Strategy(self._widen(old, best), lambda: 0.2, delay=1),
            Strategy(self._narrow(old, best), lambda: 0.1 if best.model else 0.3, delay=1e6),
        ]
        return strategies + [Strategy(self._mend(old, best, edits))] * (len(edits) > 1)

    def nearest(
        self, old: Sequence[int], counted: Sequence[int], stop: Stop, workers: int = 1
    ) -> Incumbent:
        """The model in which the fewest of the `counted` literals are false. It is anytime."""
        best = Incumbent([(1, -lit) for lit in counted], stop)
        run(self.strategies(old, best), workers, best.stop)
        return best

    def _by_cores(self, old: Sequence[int], best: Incumbent) -> Steps:
        self.solver.retire_bounds()
        self.solver.kernel.force_phases(old)
        yield from raise_bound_by_cores(self.solver, best)

    def _narrow(self, old: Sequence[int], best: Incumbent) -> Steps:
        yield from descend(self._new_solver(1), best, old)

    def _widen(self, old: Sequence[int], best: Incumbent) -> Steps:
        """Sweeps over the distances from small to large, with twice the conflicts each time."""
        solver, guards, conflicts = self._new_solver(2), dict[int, int](), _FIRST_CONFLICTS
        solver.kernel.force_phases(old)
        while not best.stop.is_set():
            for distance in _distances(best):
                for known in [known for known in guards if not best.bound <= known < best.cost]:
                    solver.retire(guards.pop(known))
                if distance not in guards:
                    guards[distance] = solver.bound_literal(best.terms, distance)
                status = best.ask(solver, conflicts, distance, guards[distance])
                yield solver.take_work()
                if status == Status.SATISFIABLE or best.stop.is_set():
                    break
            else:
                conflicts *= 2

    def _mend(self, old: Sequence[int], best: Incumbent, edits: Sequence[int]) -> Steps:
        """Makes one edit at a time, each as near as it can to the model before it."""
        solver, order, patience = self._new_solver(3), list(edits), _FIRST_PATIENCE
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
                    if (spent := spent + work) > patience:
                        break
                if step.is_infeasible:
                    best.raise_bound(best.ceiling)
                if (model := step.model) is None:
                    waiting.rotate(-1)
                    patience *= 1.3
                    continue
                made.append(waiting.popleft())
                # What has moved once may move again for nothing.
                terms = [(weight, lit) for weight, lit in best.terms if not holds(model, lit)]
                phases = [lit if holds(model, lit) else -lit for lit in old]
                if not waiting:
                    best.offer(model)
            random.shuffle(order)
            patience *= 1.3


def _distances(best: Incumbent) -> Iterator[int]:
    """From the lower bound up to the best distance, in growing steps."""
    distance = best.bound
    while distance < best.cost - 1:
        yield distance
        distance = max(best.bound, distance + max(2, distance // 2))
    yield best.cost - 1
