"""Hard rules as wishes: a way into stubborn leagues, and the closest schedule when none is found."""

from satcore.circuit import Circuit
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import first_model
from satcore.search.portfolio import Steps
from scheduler.formula.board import Board
from scheduler.formula.decoding import games_in, literals_of
from scheduler.formula.encoding import Encoding, merged
from scheduler.league.game import Game
from scheduler.planning import improve
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver, start_from_textbook


class Relaxation:
    def __init__(self, strict: Board, search: Search, stop: Stop) -> None:
        self._strict, self._search = strict, search
        self._board = Board(strict.league, strict.divisions, Circuit(), search.stop)
        encoding = Encoding(self._board)
        units = [unit for needed in encoding.requirements for unit in encoding.deviation(needed)]
        self._best = Incumbent(merged([(1, unit) for unit in units]), stop)

    def games(self) -> list[Game]:
        return games_in(self._board, self._best.model) if self._best.model else []

    def steps(self, goal: Incumbent) -> Steps:
        """Offers `goal` a model of the strict board as soon as nothing is broken."""
        settings, best = self._search.settings, self._best
        solver = new_solver(self._board, settings, 20)
        start_from_textbook(solver, self._board, settings.seed)
        yield from first_model(solver, best)
        for strategy in improve.local_strategies(self._board, best, self._search, 1):
            yield from strategy.steps
        if best.model is not None and best.cost == 0:
            solver = new_solver(self._strict, settings, 21)
            solver.kernel.force_phases(
                solver.imagine(literals_of(self._strict, self.games()))
            )
            yield from first_model(solver, goal)
