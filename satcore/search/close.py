"""Close solutions (Abío, chapter 6): the model of a formula that is nearest to an old one.

Three things make it fast. Every decision takes the old polarity, whatever phase was saved. Small
distances are tried first, since a search that starts far away stays far away; each one refuted is a
lower bound. And the solver is kept from one question to the next, with its lemmas.
"""

from collections.abc import Callable, Iterator, Sequence

from satcore.formula import Formula
from satcore.kernel import Status, Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import descend
from satcore.search.portfolio import Steps, Strategy, run
from satcore.solver import Solver

_FIRST_CONFLICTS = 200


class CloseSearch:
    """The formula may grow between questions. `new_solver` is given a number to seed it with."""

    def __init__(self, formula: Formula, new_solver: Callable[[int], Solver] | None = None) -> None:
        self._new_solver = new_solver or (lambda seed: Solver(formula, {"seed": seed}))
        self.solver = self._new_solver(0)
        self._guards: dict[int, int] = {}

    def strategies(self, old: Sequence[int], best: Incumbent) -> list[Strategy]:
        """`old` holds the old model's literals; `best.terms` are those whose truth is a change."""
        return [Strategy(self._widen(old, best)), Strategy(self._narrow(old, best), delay=1e6)]

    def nearest(
        self, old: Sequence[int], counted: Sequence[int], stop: Stop, workers: int = 1
    ) -> Incumbent:
        """The model in which the fewest of the `counted` literals are false. It is anytime."""
        best = Incumbent([(1, -lit) for lit in counted], stop)
        run(self.strategies(old, best), workers, best.stop)
        return best

    def _narrow(self, old: Sequence[int], best: Incumbent) -> Steps:
        yield from descend(self._new_solver(1), best, old)

    def _widen(self, old: Sequence[int], best: Incumbent) -> Steps:
        solver, guards, conflicts = self.solver, self._guards, _FIRST_CONFLICTS
        solver.kernel.force_phases(old)
        self._retire(list(guards))
        while not best.stop.is_set():
            for distance in _distances(best):
                self._retire([known for known in guards if not best.bound <= known < best.cost])
                if distance not in guards:
                    guards[distance] = solver.bound_literal(best.terms, distance)
                status = best.ask(solver, conflicts, distance, guards[distance])
                yield solver.take_work()
                if status == Status.SATISFIABLE or best.stop.is_set():
                    break
            else:
                conflicts *= 2

    def _retire(self, distances: list[int]) -> None:
        for distance in distances:
            self.solver.retire(self._guards.pop(distance))


def _distances(best: Incumbent) -> Iterator[int]:
    """From the lower bound up to the best distance, in growing steps."""
    distance = best.bound
    while distance < best.cost - 1:
        yield distance
        distance = max(best.bound, distance + max(1, distance // 3))
    yield best.cost - 1
