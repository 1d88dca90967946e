"""Hard rules as wishes: a way into stubborn leagues, and a near miss when none is found."""

from functools import partial

from satcore.circuit import Circuit
from satcore.kernel import Status, Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import first_model
from satcore.search.portfolio import Steps
from scheduler.competition.game import Game
from scheduler.encoding.encoding import Encoding, merged
from scheduler.formula.decoding import games_in, literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.planning.optimise import improve
from scheduler.planning.optimise.annealing import anneal_to_validity, can_anneal
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver, polarity, start_from_textbook


class Relaxation:
    def __init__(self, strict: Encoding, search: Search, stop: Stop) -> None:
        self._strict, self._search, self._stop = strict, search, stop
        variables = strict.variables
        self._variables = SeasonVariables(
            variables.league, variables.divisions, Circuit(), search.stop
        )
        self._solver = new_solver(self._variables, search.settings, 20)
        self._closest: list[Game] = []
        self._best = Incumbent([], stop)
        self.has_annealed = False
        """Whether the strict formula's first model came from annealing."""

    def games(self) -> list[Game]:
        """The schedule that breaks least so far, if there is any."""
        if not self._closest:
            return games_in(self._variables, self._best.model) if self._best.model else []
        lits = literals_of(self._variables, self._closest)
        found = self._solver.solve(lits) == Status.SATISFIABLE
        return games_in(self._variables, self._solver.model()) if found else []

    def steps(self, goal: Incumbent) -> Steps:
        """Offers `goal` a model of the strict formula as soon as nothing is broken."""
        variables, settings = self._variables, self._search.settings
        anneals = settings.tuning.annealing and can_anneal(variables)
        terms = []
        if not anneals:
            loose = Encoding(self._strict.league, variables)
            terms = [term for needed in loose.requirements for term in loose.deviation(needed)]
        best = self._best = Incumbent(merged(terms), self._stop)
        start_from_textbook(self._solver, variables, settings.seed)
        yield from first_model(self._solver, best)
        if best.model is None:
            return
        if anneals:
            start = games_in(variables, best.model)
            note = partial(self._note, goal)
            yield from anneal_to_validity(self._strict, start, goal, self._search, note)
            return
        for strategy in improve.local_strategies(variables, best, self._search, 1):
            yield from strategy.steps
        if best.cost == 0:
            strict = self._strict.variables
            solver = new_solver(strict, settings, 21)
            solver.kernel.force_phases(polarity(solver, strict, games_in(variables, best.model)))
            yield from first_model(solver, goal)

    def _note(self, goal: Incumbent, games: list[Game], is_valid: bool) -> None:
        self._closest, self.has_annealed = games, is_valid and not goal.found
