"""Solve and repair with CP-SAT."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from satcore.circuit import Circuit
from satcore.formula import Model
from scheduler.baseline.model import CpModel
from scheduler.checker.report import score
from scheduler.competition.game import Game, in_playing_order
from scheduler.encoding.encoding import Encoding
from scheduler.errors import InternalError
from scheduler.formula.decoding import games_in, literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.league.bends import allowances_of
from scheduler.league.model import League
from scheduler.planning.repair.formula import decode, encode
from scheduler.planning.repair.literals import exactly
from scheduler.planning.repair.objectives import lost_games, new_games, retimings
from scheduler.planning.repair.published import Published
from scheduler.planning.results import Repair, Solution, Status
from scheduler.planning.search import Search
from scheduler.planning.solvers import textbook_games

STATUS: dict[object, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
}


def solver_for(search: Search) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = search.stop.remaining()
    solver.parameters.num_workers = search.workers
    solver.parameters.random_seed = search.settings.seed % 2**31
    return solver


class Minimum(NamedTuple):
    status: Status
    model: Model | None = None
    value: int = 0
    bound: int = 0


class Valuation(NamedTuple):
    """What the CP-SAT model makes of a given schedule. "infeasible" means that it refuses it."""

    status: Status
    cost: int = 0
    changed: int | None = None


class Baseline:
    """Building one raises `OutOfTimeError` if the search's time runs out."""

    def __init__(self, league: League, search: Search, published: Published | None = None) -> None:
        self._league, self._published = league, published
        if published is None:
            variables = SeasonVariables(league, league.divisions, Circuit(), search.stop)
            facts = (r for r in Encoding(league, variables).requirements if r.kind != "rule")
            self._model = CpModel(league, variables, facts, allowances_of(league))
            self._hint = literals_of(variables, textbook_games(variables, 0))
            return
        encoding = encode(published, search)
        variables, facts = (
            encoding.variables,
            (r for r in encoding.requirements if r.kind != "rule"),
        )
        lost, retimed = lost_games(published, variables), retimings(published, variables)
        self._model = CpModel(league, variables, facts, published.allowances)
        self._changed = self._model.total(lost) + new_games(variables, lost)
        self._retimed = self._model.total(retimed)
        self._hint = literals_of(variables, published.games)

    def answer(self, search: Search, start: Sequence[Game] | None = None) -> Solution:
        self._model.hint(literals_of(self._model.variables, start) if start else self._hint)
        return self._repair(self._published, search) if self._published else self._solve(search)

    def valuation(self, games: Sequence[Game], search: Search) -> Valuation:
        model, variables = self._model, self._model.variables
        variables.stop = search.stop
        played = [exactly(variables, game) for game in games]
        model.catch_up()
        model.hint(())
        fixed = model.cp.clone()
        fixed.add_bool_and([model.literal(lit) for lit in played])
        hosts = [(1, lit) for team in variables.teams for lit in variables.home[team]]
        fixed.add(model.total(hosts) == len(games))
        cheapest = self._minimise(fixed, model.cost, search)
        if not self._published or cheapest.status != "optimal":
            return Valuation(cheapest.status, cheapest.value)
        nearest = self._minimise(fixed, self._changed, search)
        return Valuation(nearest.status, cheapest.value, nearest.value)

    def _solve(self, search: Search) -> Solution:
        best = self._minimise(self._model.cp, self._model.cost, search)
        if best.model is None:
            return Solution(best.status, bound=best.bound, seconds=search.seconds)
        games = in_playing_order(games_in(self._model.variables, best.model))
        report = score(self._league, games)
        return Solution(best.status, tuple(games), report, best.bound, search.seconds)

    def _repair(self, published: Published, search: Search) -> Repair:
        """In the order of `repair`: changed games, then changed times or places, then cost."""
        stages = self._model.cp.clone()
        nearest = best = self._minimise(stages, self._changed, search)
        if (model := nearest.model) is None:
            return Repair(nearest.status, bound=nearest.bound, seconds=search.seconds)
        for held, objective in ((self._changed, self._retimed), (self._retimed, self._model.cost)):
            if best.status != "optimal":
                break
            stages.add(held <= best.value)
            stages.clear_hints()  # type: ignore[no-untyped-call]
            for variable in range(1, len(model)):
                stages.add_hint(self._model.literal(variable), bool(model[variable]))
            best = self._minimise(stages, objective, search)
            model = best.model or model
        games = decode(published, self._model.variables, model)
        report, changes = score(self._league, games, published.past), published.changes_to(games)
        return Repair(
            nearest.status, tuple(games), report, nearest.bound, search.seconds, changes=changes
        )

    def _minimise(
        self, cp: cp_model.CpModel, objective: cp_model.LinearExpr, search: Search
    ) -> Minimum:
        if search.stop.is_set():
            return Minimum("unknown")
        cp.minimize(objective)
        solver = solver_for(search)
        code = solver.solve(cp)
        if code not in STATUS:
            raise InternalError(f"CP-SAT refuses the model: {cp.validate()}")
        status, bound = STATUS[code], solver.best_objective_bound
        proved = max(0, round(bound)) if status != "infeasible" and math.isfinite(bound) else 0
        if status in ("infeasible", "unknown"):
            return Minimum(status, bound=proved)
        return Minimum(status, self._model.values(solver), round(solver.objective_value), proved)
