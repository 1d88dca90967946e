"""The best schedule so far. Any search may offer games, and the checker prices them."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from scheduler.competition.game import Game
from scheduler.planning.parts import Part
from scheduler.planning.results import Finder


class Price(NamedTuple):
    cost: int
    """In the units of the objective that the SAT searches lower."""
    ties: tuple[float, ...] = ()
    """What decides among schedules of equal cost, the weightiest first. Less is better."""


Pricing = Callable[[Sequence[Game]], Price | None]
"""None for games that are not a valid schedule."""


class BestSchedule(Incumbent):
    """`cost` is that of the best schedule from any search, and so it limits the SAT searches.

    `model` is only the best that a solver has found: it may cost more, or be missing.
    """

    def __init__(
        self,
        pricing: Pricing,
        stop: Stop,
        terms: Terms = (),
        decode: Callable[[Model], list[Game]] | None = None,
        assumptions: Sequence[int] = (),
        on_change: Callable[[], None] = lambda: None,
    ) -> None:
        super().__init__(terms, stop, assumptions, on_change)
        self._pricing, self._decode = pricing, decode
        self._offered: tuple[Price, list[Game]] | None = None
        self.found_by: Finder = "sat"

    def offer(self, model: Model, found_by: Finder = "sat") -> None:
        """`found_by` names the search whose games the model spells out."""
        if not self.found or cost_of(model, self.terms) < self.cost:
            self.found_by = found_by
        super().offer(model)

    def offer_games(self, games: Sequence[Game], found_by: Finder = "annealing") -> Price | None:
        """Keeps a whole schedule if it is the best so far. None if the checker refuses it."""
        price = self._pricing(games)
        if price is not None:
            self.keep(games, price, found_by)
        return price

    def keep(self, games: Sequence[Game], price: Price, found_by: Finder = "annealing") -> None:
        """For a schedule that the checker has priced already. Of equals, the later is kept."""
        with self._lock:
            if self._offered is None or price <= self._offered[0]:
                self._offered = price, list(games)
                if not self.found or price.cost <= self.cost:
                    self.found_by = found_by
        self.record(price.cost)

    def use_formula(self, terms: Terms, decode: Callable[[Model], list[Game]]) -> None:
        """Before any SAT search starts, where the formula was built late."""
        self.terms, self._decode = terms, decode
        self.ceiling = self.model_cost = sum(weight for weight, _ in terms) + 1

    def games(self) -> list[Game]:
        """Empty while there is no schedule. A model is decoded only now, since that is slow."""
        return self.snapshot()()

    def snapshot(self) -> Callable[[], list[Game]]:
        """Gives the schedule that is the best now, whenever it is called."""
        with self._lock:
            model, model_cost, offered = self.model, self.model_cost, self._offered
        if model is not None and self._decode and (not offered or model_cost < offered[0].cost):
            return partial(self._decode, model)
        return partial(list, offered[1] if offered else ())


class Candidate:
    """The most promising schedule so far, until it is taken."""

    def __init__(self) -> None:
        self._promise, self._games = math.inf, list[Game]()

    def consider(self, promise: float, games: Callable[[], list[Game]]) -> None:
        if promise < self._promise:
            self._promise, self._games = promise, games()

    def is_new_below(self, cost: float) -> bool:
        return bool(self._games) and self._promise < cost

    def take(self) -> list[Game]:
        games, self._games = self._games, []
        return games


def price_of(part: Part, games: Sequence[Game]) -> Price | None:
    violations = part.violations_in(games)
    if any(violation.invalidates for violation in violations):
        return None
    return Price(sum(violation.cost for violation in violations))
