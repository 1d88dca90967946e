"""From a list of games to a model that pays no more than those games must."""

from collections.abc import Sequence
from threading import Lock

from satcore.circuit import TRUE
from satcore.kernel import Status
from satcore.search.portfolio import WAITING, Steps
from satcore.solver import Solver
from scheduler.competition.game import Game
from scheduler.formula.decoding import literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.planning.optimise.best import BestSchedule
from scheduler.planning.results import Finder
from scheduler.planning.solvers import polarity

_CONFLICTS = 2000


class Completion:
    """Solvers are large, so the searches take turns with one. Each call returns its work."""

    def __init__(self, variables: SeasonVariables, solver: Solver, best: BestSchedule) -> None:
        self._variables, self._solver, self._best, self._lock = variables, solver, best, Lock()

    def follow(self) -> Steps:
        """Gives the SAT searches a model to work from, whenever another search is ahead of them."""
        best, completed = self._best, None
        while not best.stop.is_set():
            if (
                best.found
                and best.cost != completed
                and (best.model is None or best.cost < best.model_cost)
            ):
                completed = best.cost
                yield self.offer(best.games(), best.found_by)
            else:
                yield WAITING

    def offer(self, games: Sequence[Game], found_by: Finder = "annealing") -> int:
        """Local search cannot see every rule, so even its valid schedules may need mending."""
        with self._lock:
            if self._solve(literals_of(self._variables, games), [], found_by):
                return self._solver.take_work()
        return self.mend(games, found_by)

    def mend(self, games: Sequence[Game], found_by: Finder = "annealing") -> int:
        """Offers a model with most of the games, if one is near."""
        with self._lock:
            self._solver.kernel.force_phases(polarity(self._solver, self._variables, games))
            self._solve([], literals_of(self._variables, games), found_by)
            return self._solver.take_work()

    def _solve(self, assumed: list[int], preferred: list[int], found_by: Finder) -> bool:
        solver, best = self._solver, self._best
        solver.kernel.force_phases([-lit for _, lit in best.terms if abs(lit) != TRUE])
        solver.kernel.prefer(preferred)
        status = solver.solve(best.assumptions + assumed, conflicts=_CONFLICTS, stop=best.stop)
        if status == Status.SATISFIABLE:
            best.offer(solver.model(), found_by)
        return status == Status.SATISFIABLE
