"""What the searches of a portfolio share: the best model, and the best lower bound."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from threading import Lock, get_ident

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Status, Stop
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver


@dataclass(frozen=True)
class ShareParameters:
    """How a strategy's share of the work follows its results."""

    half_life: float = 1e7
    """Work without a gain that halves a share's surplus: many steps, since gains come in bursts."""
    floor_without_credit: float = 0.5
    """Of the least share, for a strategy that has never gained: it still may."""
    floor_per_credit: float = 2
    """Added for one that made all the gains, since it is the likeliest to make the next."""
    nearness_power: int = 6
    """Steep, because a bound is of use only if it comes to meet the cost."""


_PARAMETERS = ShareParameters()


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
        self.model_cost = self.ceiling
        self.found = False
        """Whether there is any solution: a model, or one that was only recorded."""
        self.cost, self.bound = self.ceiling, 0
        self.stop = Stop(parent=stop)
        """Also set once the bound meets the cost."""
        self._lock = Lock()
        self._gains: Counter[int] = Counter()
        """By thread: how far it has lowered the cost."""

    @property
    def is_optimal(self) -> bool:
        return self.found and self.bound >= self.cost

    @property
    def is_infeasible(self) -> bool:
        return not self.found and self.bound >= self.ceiling

    def offer(self, model: Model) -> None:
        """An equally good model replaces the old one, so that searches can cross a plateau."""
        cost = cost_of(model, self.terms)
        with self._lock:
            if cost <= self.model_cost:
                self.model, self.model_cost = model, cost
        self.record(cost)

    def record(self, cost: int) -> None:
        """There is a solution of that cost. A search that has no model for it may say so too."""
        with self._lock:
            better = cost < self.cost or not self.found
            if better:
                self._gains[get_ident()] += self.cost - cost if self.found else 1
                self.cost, self.found = cost, True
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
        """A strategy whose share fades with the work that it has done since it last gained.

        What it fades to is higher the more of all the gains are its own.
        """
        idle = gained = 0

        def watched() -> Steps:
            nonlocal idle, gained
            while True:
                before = self._gains[get_ident()]
                if (work := next(steps, None)) is None:
                    return
                gain = self._gains[get_ident()] - before
                idle = 0 if gain else idle + work
                gained += gain
                yield work

        def share() -> float:
            credit = gained / max(1, sum(list(self._gains.values())))
            floor = least * (
                _PARAMETERS.floor_without_credit + _PARAMETERS.floor_per_credit * credit
            )
            return floor + (most - floor) * math.pow(0.5, idle / _PARAMETERS.half_life)

        return Strategy(watched(), share)

    def while_it_closes(self, steps: Steps, most: float, least: float) -> Strategy:
        """A strategy that raises the bound. It gets time when the bound is near the cost, and as
        far as the latter half of its work, done again, would close the gap."""
        works, bounds = [0], [0]

        def watched() -> Steps:
            for work in steps:
                works.append(works[-1] + work)
                bounds.append(self.bound)
                yield work

        def share() -> float:
            lately = bounds[-1] - bounds[bisect_right(works, works[-1] // 2) - 1]
            pace = min(1, (1 + lately) / max(1, self.cost - self.bound))
            nearness = self.bound / max(1, self.cost)
            return least + most * pace * nearness**_PARAMETERS.nearness_power

        return Strategy(watched(), share)

    def _changed(self) -> None:
        if self.bound >= self.cost:
            self.stop.set()
        self._on_change()
