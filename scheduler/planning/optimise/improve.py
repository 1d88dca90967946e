"""Lowering an objective once there is a schedule."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random

from satcore.circuit import TRUE
from satcore.formula import Model, Terms
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import branch_and_bound
from satcore.search.neighbourhoods import search_neighbourhoods
from satcore.search.portfolio import Steps, Strategy
from satcore.search.preferences import search_by_preferences
from satcore.solver import NEVER, Solver
from scheduler.encoding.counts import rule_counts
from scheduler.encoding.encoding import Encoding, merged
from scheduler.errors import InternalError
from scheduler.formula.lowering import deviation_terms
from scheduler.formula.season import SeasonVariables
from scheduler.planning.optimise.annealing import can_anneal
from scheduler.planning.optimise.annealing_runs import AnnealingRuns
from scheduler.planning.optimise.best import BestSchedule
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.optimise.few_breaks import FewBreaks, widest_wish
from scheduler.planning.optimise.neighbourhoods import Neighbourhoods
from scheduler.planning.search import Search
from scheduler.planning.solvers import bounding_solver, new_solver

_MOST_VARIABLES_FOR_CUTTING_PLANES = 5000


def starting_from(
    solver: Solver, model: Model, terms: Terms, stop: Stop, assumptions: Sequence[int] = ()
) -> Incumbent:
    best = Incumbent(terms, stop, assumptions)
    offer_extended(solver, model, best)
    return best


def offer_extended(solver: Solver, model: Model, best: Incumbent) -> None:
    """The model is extended to the variables that the terms brought, which only define costs."""
    terms, assumptions = best.terms, best.assumptions
    if len(model) <= solver.formula.variables:
        known = [var if model[var] else -var for var in range(1, len(model))]
        solver.kernel.force_phases([-lit for _, lit in terms])
        found, _ = solver.kernel.explore([*assumptions, *known], 0, -1, NEVER)
        if not found:
            raise InternalError("counting the costs ruled out a valid schedule")
        model = solver.model()
    best.offer(model)
    best.raise_bound(sum(weight for weight, lit in terms if lit == TRUE))


def lazily(best: Incumbent, steps: Callable[[], Steps]) -> Steps:
    """A solver is loaded only when its turn comes, and in the thread that will use it."""
    if not best.stop.is_set():
        yield from steps()


def local_strategies(
    variables: SeasonVariables,
    best: Incumbent,
    search: Search,
    count: int,
    kinds: Callable[[SeasonVariables], Neighbourhoods] = Neighbourhoods,
    phases: Sequence[int] | None = None,
) -> Iterator[Strategy]:
    def steps(variant: int) -> Steps:
        solver = new_solver(variables, search.settings, 10 + variant)
        random = Random(search.settings.seed * 101 + variant)
        return search_neighbourhoods(solver, best, kinds(variables).all(), random, phases)

    for variant in range(count if search.settings.tuning.neighbourhoods else 0):
        yield best.while_it_pays(lazily(best, partial(steps, variant)), 1.2 / count, 0.4 / count)


def improvers(
    encoding: Encoding, idle: Solver, best: BestSchedule, search: Search, workers: int
) -> Iterator[Strategy]:
    """No one way is best for all leagues, so each gets time for as long as it gets somewhere."""
    variables, settings, tuning = encoding.variables, search.settings, search.settings.tuning
    phases = None if tuning.last_solution_phases else ()

    def solver(variant: int, **options: float) -> Solver:
        return new_solver(variables, settings, variant, options, patterns_first=not options)

    if tuning.cores:
        cores = lazily(best, lambda: raise_bound_by_cores(solver(1), best))
        yield best.while_it_closes(cores, 6, 0.15)
    bounding = partial(bounding_solver, variables, settings)
    yield best.while_it_pays(
        lazily(best, lambda: branch_and_bound(bounding(), best, phases)), 0.7, 0.1
    )
    if variables.circuit.formula.variables < _MOST_VARIABLES_FOR_CUTTING_PLANES:
        yield Strategy(
            lazily(best, lambda: branch_and_bound(solver(3, learning=1), best)), lambda: 0.05
        )
    if tuning.preferences:
        random = Random(settings.seed)
        yield best.while_it_pays(
            lazily(best, lambda: search_by_preferences(solver(4), best, random)), 1.5, 0.3
        )
    yield from local_strategies(variables, best, search, max(1, workers // 2))
    completion = Completion(variables, idle, best)
    yield Strategy(lazily(best, completion.follow), lambda: 0.3)
    few_breaks = None
    if tuning.few_breaks and (wish := widest_wish(encoding)):
        few_breaks = FewBreaks(encoding, wish, best, settings, completion)
        yield Strategy(lazily(best, few_breaks.steps), few_breaks.share)
    if tuning.annealing and can_anneal(variables):
        runs = AnnealingRuns(encoding, best, search, few_breaks, completion)
        yield from runs.strategies(max(2, workers))


def unfairness(variables: SeasonVariables) -> list[tuple[int, int]]:
    """The tie-break among schedules of equal cost."""
    from scheduler.planning.optimise.preferences import preferences  # it imports many rules

    terms = []
    for preference in preferences(variables.league, variables.divisions):
        if preference.counted:
            for count in rule_counts(variables, preference.rule):
                deviation = deviation_terms(variables.circuit, count)
                terms += [(preference.weight * size, lit) for size, lit in deviation]
    return merged(terms)


def holding(variables: SeasonVariables, terms: Terms, cost: int) -> int:
    """A literal that keeps an objective at what has been reached, while the next is lowered."""
    guard = variables.circuit.new_var()
    variables.circuit.weighted_at_most(terms, cost, guard)
    return guard
