"""Choosing among the repairs with the fewest changes: one objective after another."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from satcore.formula import Model, Terms, cost_of
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import branch_and_bound
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.game import Game
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.optimise import improve
from scheduler.planning.repair.nearest import NearestRepair
from scheduler.planning.repair.objectives import after_cost, retimings
from scheduler.planning.repair.parameters import REPAIR
from scheduler.planning.solvers import new_solver


def with_ties_broken(nearest: NearestRepair, max_changes: int | None) -> list[Game]:
    """The nearest repair, with each later objective as low as there is time to make it."""
    best = nearest.best
    if best.model is None or best.model_cost > best.cost:
        return best.games()
    model = best.model
    with suppress(OutOfTimeError):
        for better in _lowered_in_turn(nearest, model, max_changes):
            model = better
    return nearest.checked(model)


def _lowered_in_turn(
    nearest: NearestRepair, model: Model, max_changes: int | None
) -> Iterator[Model]:
    """Lowers each objective while holding those before it."""
    variables, search, held = nearest.variables, nearest.search, list(nearest.assumptions)
    retimed, costs = retimings(nearest.published, variables), nearest.incremental.encoding.costs()
    allowed, objectives = cost_of(model, nearest.lost), [retimed, costs]
    if max_changes is not None and max_changes - nearest.new_games > allowed and costs:
        allowed, objectives = max_changes - nearest.new_games, [costs, nearest.lost, retimed]
    held.append(improve.holding(variables, nearest.lost, allowed))
    later = after_cost(nearest.published, variables, model)
    objectives = list(filter(None, (*objectives, *later)))
    for index, terms in enumerate(objectives):
        share = search.share(0.9 if terms is costs else 1 / (len(objectives) - index + 1))
        pace = REPAIR.patience_pace if terms is costs or terms is retimed else REPAIR.late_pace
        patience = _patience(nearest, terms, terms is costs, pace)
        patience = patience if max_changes is None else math.inf
        model, cost = _lower(nearest, model, terms, held, share, patience=patience)
        yield model
        held.append(improve.holding(variables, terms, cost))
    share = search.briefly(REPAIR.tie_break_seconds, search.stop)
    unfairness = improve.unfairness(variables)
    yield _lower(nearest, model, unfairness, held, share, REPAIR.tie_break_work)[0]


def _patience(nearest: NearestRepair, terms: Terms, is_cost: bool, pace: float) -> float:
    least = REPAIR.least_cost_patience if is_cost else REPAIR.least_patience
    wanted = max(least, REPAIR.patience_per_term * len(terms), pace * nearest.seconds)
    return min(wanted, REPAIR.most_patience)


def _lower(
    nearest: NearestRepair,
    model: Model,
    terms: Terms,
    held: list[int],
    stop: Stop,
    effort: float = math.inf,
    patience: float = math.inf,
) -> tuple[Model, int]:
    if stop.is_set():
        raise OutOfTimeError
    solver = new_solver(nearest.variables, nearest.search.settings, 3)
    best = improve.starting_from(solver, model, terms, stop, held)
    strategies = [
        Strategy(improve.lazily(best, partial(_by_cores, nearest, best))),
        Strategy(branch_and_bound(solver, best, nearest.old)),
        *nearest.neighbourhoods(best),
    ]
    before = math.inf
    while best.cost < before:
        before = best.cost if math.isfinite(patience) else 0
        nearest.search.run(strategies, Stop(patience, best.stop), effort)
    return best.model or model, best.cost


def _by_cores(nearest: NearestRepair, best: Incumbent) -> Steps:
    solver = new_solver(nearest.variables, nearest.search.settings, 7)
    solver.kernel.force_phases(nearest.old)
    return raise_bound_by_cores(solver, best)
