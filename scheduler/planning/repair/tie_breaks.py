"""Choosing among the repairs with the fewest changes: one objective after another."""

import math
from contextlib import suppress

from satcore.formula import Model, Terms, cost_of, holds
from satcore.kernel import Status, Stop
from satcore.search.lower_bound import Cores
from satcore.search.minimise import branch_and_bound
from satcore.search.portfolio import Strategy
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
    ties = _Ties(nearest, best.model, max_changes)
    with suppress(OutOfTimeError):
        ties.lower_in_turn()
    return nearest.checked(ties.model)


class _Ties:
    """The repairs that are as good as `model` by every objective so far.

    The solver that bounded the changes goes on to each objective, since a new one would spend most
    of its time finding out again that hardly any repair is left.
    """

    def __init__(self, nearest: NearestRepair, model: Model, max_changes: int | None) -> None:
        self._nearest, self._variables, self._search = nearest, nearest.variables, nearest.search
        self.model, self._max_changes = model, max_changes
        self._costs = nearest.incremental.encoding.costs()
        fewest = allowed = cost_of(model, nearest.lost)
        if max_changes is not None and self._costs:
            allowed = max(fewest, max_changes - nearest.new_games)
        self._spends_changes = allowed > fewest
        self._held = [*nearest.assumptions, improve.holding(self._variables, nearest.lost, allowed)]
        self._solver, self._implied = nearest.incremental.close.within(allowed)

    def lower_in_turn(self) -> None:
        nearest, variables, search = self._nearest, self._variables, self._search
        choices = self._choices()
        settled = self._settled(choices)
        if settled == choices:
            return
        retimed, costs = retimings(nearest.published, variables), self._costs
        first = [costs, nearest.lost, retimed] if self._spends_changes else [retimed, costs]
        later = after_cost(nearest.published, variables, self.model, settled)
        objectives = list(filter(None, (*first, *later)))
        for index, terms in enumerate(objectives):
            share = search.share(0.9 if terms is costs else 1 / (len(objectives) - index + 1))
            self._lower(terms, share, patience=self._patience(terms, terms is retimed))
        if self._settled(choices := self._choices()) != choices:
            share = search.briefly(REPAIR.tie_break_seconds, search.stop)
            self._lower(improve.unfairness(variables), share, REPAIR.tie_break_work)

    def _choices(self) -> set[int]:
        """The literals that spell out the model's games, and which published ones it keeps."""
        variables = self._variables
        bookings = (options.values() for options in variables.bookings.options.values())
        kept = [-lit for _, lit in self._nearest.lost]
        groups = (*variables.meet.values(), *variables.away.values(), *bookings, kept)
        return {lit for lits in groups for lit in lits if holds(self.model, lit)}

    def _settled(self, choices: set[int]) -> set[int]:
        """Those that hold in every repair that is left, if that is quick to prove."""
        solver, settled = self._solver, choices
        for _ in range(REPAIR.settling_tries):
            other = solver.bound_literal([(1, lit) for lit in settled], len(settled) - 1)
            assumed = [*self._held, *self._implied, other]
            status = solver.solve(
                assumed, conflicts=REPAIR.settling_conflicts, stop=self._search.stop
            )
            solver.retire(other)
            if status != Status.SATISFIABLE:
                return settled if status == Status.UNSATISFIABLE else set()
            model = solver.model()
            settled = {lit for lit in settled if holds(model, lit)}
        return set()

    def _patience(self, terms: Terms, is_retiming: bool) -> float:
        if self._max_changes is not None:
            return math.inf
        is_cost = terms is self._costs
        least = REPAIR.least_cost_patience if is_cost else REPAIR.least_patience
        pace = REPAIR.patience_pace if is_cost or is_retiming else REPAIR.late_pace
        wanted = max(least, REPAIR.patience_per_term * len(terms), pace * self._nearest.seconds)
        return min(wanted, REPAIR.most_patience)

    def _lower(
        self, terms: Terms, stop: Stop, effort: float = math.inf, patience: float = math.inf
    ) -> None:
        """From then on, the objective is held at what it has reached."""
        if stop.is_set():
            raise OutOfTimeError
        nearest, search, variables = self._nearest, self._search, self._variables
        best = improve.starting_from(self._solver, self.model, terms, stop, self._held)
        self._solver.kernel.force_phases(nearest.old)
        cores = Cores(self._solver, terms)
        by_cores = Strategy(cores.steps(best, self._implied))
        search.run([by_cores], Stop(patience, best.stop), REPAIR.cores_alone)
        bounding = improve.lazily(
            best,
            lambda: branch_and_bound(new_solver(variables, search.settings, 3), best, nearest.old),
        )
        strategies = [by_cores, Strategy(bounding), *nearest.neighbourhoods(best)]
        before = math.inf
        while best.cost < before:
            before = best.cost if math.isfinite(patience) else 0
            search.run(strategies, Stop(patience, best.stop), effort)
        self.model = best.model or self.model
        self._held = [*self._held, improve.holding(variables, terms, best.cost)]
        self._implied = [*self._implied, *cores.implied_by(best.cost)]
