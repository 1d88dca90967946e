"""One interface to deciding a formula, minimising an objective over it, and staying near a model.

`linear` lowers the cost from above, and always has a model to show. `core` raises a bound from
below by unsatisfiable cores, heaviest weights first (Le Berre). `both` runs them until they meet.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from threading import Lock

from satcore.formula import Formula, Model, Terms
from satcore.kernel import Status, Stop
from satcore.linear.normal_form import normalised
from satcore.linear.reencode import copied
from satcore.search.close import CloseSearch
from satcore.search.incumbent import Incumbent
from satcore.search.learning import SCHEMES, choose_scheme
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import STANDALONE, branch_and_bound
from satcore.search.portfolio import Strategy, run
from satcore.solver import NEVER, Solver

METHODS = ("both", "linear", "core")


@dataclass(frozen=True)
class MaxSatParameters:
    """The hedge is a search by the learning scheme that the tree did not choose."""

    hedge_share: float = 0.1
    """Of the work: a wrong choice can be exponential, but the tree is usually right."""
    hedge_delay: int = 100_000
    """Work before it starts, so that easy formulas never pay for it."""


_PARAMETERS = MaxSatParameters()


Options = Mapping[str, float]


@dataclass(frozen=True)
class Outcome:
    status: Status
    model: Model | None
    cost: int | None
    bound: int | None
    """No model costs less. None if there is no model at all."""
    counters: Mapping[str, int]

    @property
    def optimal(self) -> bool:
        return self.model is not None and self.cost == self.bound


def solve(
    formula: Formula,
    objective: Terms = (),
    *,
    method: str = "both",
    options: Options | None = None,
    stop: Stop = NEVER,
    workers: int = 1,
    effort: float = math.inf,
    on_cost: Callable[[int], None] = lambda _: None,
    upper_bound: int | None = None,
) -> Outcome:
    """The cheapest model found before `stop` is set or `effort` units of work are spent.

    Weights may be negative. Unless `options` has `learning`, a decision tree picks the scheme.
    `upper_bound` is a cost that some model is known to reach, so that dearer ones are passed over
    (Poldner, section 6.3.1). If that proves wrong, the search starts again without it.
    """
    if method not in METHODS:
        raise ValueError(f'unknown method "{method}". Use {", ".join(METHODS)}.')
    terms, constant = normalised(objective)
    best = _reporting(terms, stop, lambda cost: on_cost(cost + constant))
    if upper_bound is not None and 0 < upper_bound - constant + 1 < best.ceiling:
        best.record(upper_bound - constant + 1)
    solvers = _Solvers(formula, {"objective_bound": 1, **(options or {})})
    strategies = []
    if terms and method != "linear":
        strategies.append(Strategy(raise_bound_by_cores(solvers.new(), best)))
    if not terms or method != "core":
        scheme = None if "learning" in solvers.options else choose_scheme(formula, terms)
        for number in range(max(1, workers - len(strategies))):
            solver = solvers.new(number, scheme)
            strategies.append(Strategy(branch_and_bound(solver, best, parameters=STANDALONE)))
        if scheme and (formula.flat_counts or formula.sums):
            hedge = solvers.new(scheme="hybrid" if scheme == "clauses" else "clauses")
            steps = branch_and_bound(hedge, best, parameters=STANDALONE)
            strategies.append(
                Strategy(steps, lambda: _PARAMETERS.hedge_share, _PARAMETERS.hedge_delay)
            )
    run(strategies, workers, best.stop, effort)
    if best.is_optimal and not _has_best_model(best):
        return solve(
            formula,
            objective,
            method=method,
            options=options,
            stop=stop,
            workers=workers,
            effort=effort,
            on_cost=on_cost,
        )
    return solvers.outcome(best, constant)


def solve_close_to(
    formula: Formula,
    old: Sequence[int],
    *,
    options: Options | None = None,
    stop: Stop = NEVER,
    workers: int = 1,
    on_cost: Callable[[int], None] = lambda _: None,
) -> Outcome:
    """The model that makes the fewest of the `old` literals false; that number is its cost."""
    best = _reporting([(1, -lit) for lit in old], stop, on_cost)
    solvers = _Solvers(formula, options)
    run(CloseSearch(formula, solvers.new).strategies(old, best), workers, best.stop)
    return solvers.outcome(best, 0)


def _has_best_model(best: Incumbent) -> bool:
    """False also while the cost is only an upper bound that was given."""
    return best.model is not None and best.model_cost <= best.cost


def _reporting(terms: Terms, stop: Stop, on_cost: Callable[[int], None]) -> Incumbent:
    """An incumbent that reports each new cost once, and in order, whichever thread found it."""
    lock, reported = Lock(), math.inf

    def report() -> None:
        nonlocal reported
        with lock:
            if _has_best_model(best) and best.model_cost < reported:
                reported = cost = best.model_cost
                on_cost(cost)

    best = Incumbent(terms, stop, on_change=report)
    return best


class _Solvers:
    """Each solver has a copy of the formula, so that the caller's gains no variables."""

    def __init__(self, formula: Formula, options: Options | None) -> None:
        self.options = options or {}
        self._formula = formula
        self._made: list[Solver] = []

    def new(self, number: int = 0, scheme: str | None = None) -> Solver:
        options = {**self.options, "seed": (self.options.get("seed", 0) + number) % 2**31}
        if scheme:
            options["learning"] = SCHEMES.index(scheme)
        self._made.append(Solver(copied(self._formula), options))
        return self._made[-1]

    def outcome(self, best: Incumbent, constant: int) -> Outcome:
        counters: Counter[str] = Counter()
        for solver in self._made:
            counters.update(solver.kernel.counters())
        bound = min(best.bound, best.cost) + constant
        if best.model is not None and _has_best_model(best):
            model = best.model[: self._formula.variables + 1]
            return Outcome(Status.SATISFIABLE, model, best.cost + constant, bound, counters)
        if best.is_infeasible:
            return Outcome(Status.UNSATISFIABLE, None, None, None, counters)
        return Outcome(Status.UNKNOWN, None, None, bound, counters)
