"""What the searches of a portfolio share: the best model, and the best lower bound."""

from collections import Counter
from collections.abc import Callable, Sequence
from threading import Lock, get_ident

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Status, Stop
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver

_HALF_LIFE = 1e7


class Incumbent:
    """For an objective with positive weights, under assumptions that every search makes."""

    def __init__(
        self,
        terms: Terms,
        stop: Stop,
        assumptions: Sequence[int] = (),
        on_change: Callable[[], None] = lambda: None,
    ) -> None:
        self.terms, self.assumptions, self._on_change = terms, list(assumptions), on_change
        self.ceiling = sum(weight for weight, _ in terms) + 1
        self.model: Model | None = None
        self.cost, self.bound = self.ceiling, 0
        self.stop = Stop(parent=stop)
        """Also set once the bound meets the cost."""
        self._lock = Lock()
        self._gains: Counter[int] = Counter()

    @property
    def is_optimal(self) -> bool:
        return self.model is not None and self.bound >= self.cost

    @property
    def is_infeasible(self) -> bool:
        return self.bound >= self.ceiling

    def offer(self, model: Model) -> None:
        """An equally good model replaces the old one, so that searches can cross a plateau."""
        cost = cost_of(model, self.terms)
        with self._lock:
            better = cost < self.cost
            self._gains[get_ident()] += better
            if cost <= self.cost:
                self.model, self.cost = model, cost
        if better:
            self._changed()

    def raise_bound(self, bound: int) -> None:
        with self._lock:
            higher = bound > self.bound
            self.bound = max(self.bound, bound)
        if higher:
            self._changed()

    def ask(self, solver: Solver, conflicts: int, limit: int = 0, guard: int = 0) -> Status:
        """One try for a model, recorded here. `guard`, if given, holds the cost to `limit`."""
        status = solver.solve(
            [*self.assumptions, guard] if guard else self.assumptions,
            conflicts=conflicts,
            stop=self.stop,
        )
        if status == Status.SATISFIABLE:
            self.offer(solver.model())
        elif status == Status.UNSATISFIABLE:
            self.raise_bound(limit + 1 if guard in solver.core() else self.ceiling)
        return status

    def while_it_pays(self, steps: Steps, most: float, least: float) -> Strategy:
        """A strategy whose share fades with the work that it has done since it last gained."""
        idle = 0

        def watched() -> Steps:
            nonlocal idle
            while True:
                before = self._gains[get_ident()]
                if (work := next(steps, None)) is None:
                    return
                idle = 0 if self._gains[get_ident()] > before else idle + work
                yield work

        return Strategy(watched(), lambda: least + (most - least) * 0.5 ** (idle / _HALF_LIFE))

    def _changed(self) -> None:
        if self.bound >= self.cost:
            self.stop.set()
        self._on_change()
