"""Far repairs: first who is at home when, and then who meets whom.

Under tight limits on breaks, one edit can leave no repair nearby, and a search for few changed
games then finds nothing at all. Home-away patterns near the published ones are quick to find, and
once they are held, most games can be put back. So patterns are listed nearest first, and each gets
a short search of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random

from satcore.circuit import TRUE
from satcore.formula import Model, Terms, holds
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.neighbourhoods import search_neighbourhoods
from satcore.search.portfolio import Steps
from scheduler.competition.game import Game
from scheduler.formula.season import SeasonVariables
from scheduler.planning.optimise.neighbourhoods import RepairNeighbourhoods
from scheduler.planning.repair.parameters import PATTERNS
from scheduler.planning.search import Settings
from scheduler.planning.solvers import new_solver, repair_solver


class PatternSearch:
    """`old` is the published list as phases. Variants differ in what they take to be near."""

    def __init__(
        self,
        variables: SeasonVariables,
        games: Sequence[Game],
        old: Sequence[int],
        best: Incumbent,
        settings: Settings,
        variant: int,
    ) -> None:
        self._variables, self._old, self._best, self._variant = variables, old, best, variant
        self._games = [
            game
            for game in games
            if game.teams in variables.meet and game.round in variables.calendar.rounds
            if game.round not in variables.copies[variables.league.division_of[game.home].name]
        ]
        sides = (variables.home, variables.away)
        cells = {abs(lit) for side in sides for lits in side.values() for lit in lits} - {TRUE}
        self._published = [lit for lit in old if abs(lit) in cells]
        self._proposer = new_solver(variables, settings, 30 + variant, patterns_first=True)
        self._proposer.kernel.set_phases(old)
        self._proposer.kernel.force_phases(self._published)
        self._completer = repair_solver(variables, settings, 32 + variant)
        self._trial = _Trial(best.terms, best)
        self._neighbourhoods = search_neighbourhoods(
            new_solver(variables, settings, 34 + variant),
            self._trial,
            RepairNeighbourhoods(variables, games).all(),
            Random(settings.seed * 101 + 34 + variant),
            old,
        )

    def steps(self) -> Steps:
        lost, torn = self._estimates()
        turn = self._variant
        while not self._best.stop.is_set():
            weight = PATTERNS.torn_weights[turn % len(PATTERNS.torn_weights)]
            proposals = _Trial([*((1, x) for x in lost), *((weight, x) for x in torn)], self._best)
            yield from self._try_nearest(proposals)
            if proposals.is_infeasible:
                return
            turn += PATTERNS.variants

    def _try_nearest(self, proposals: "_Trial") -> Steps:
        """Each pattern is ruled out once tried, so that the same cores lead on to the next."""
        self._proposer.retire_bounds()
        tried = idle = 0
        for work in raise_bound_by_cores(self._proposer, proposals):
            yield work
            idle += work
            model = proposals.model
            if model is not None and (proposals.is_optimal or idle > PATTERNS.proposal_work):
                pattern = [lit if holds(model, lit) else -lit for lit in self._published]
                changed = [-lit for lit in self._published if not holds(model, lit)]
                self._proposer.kernel.add_clauses([*(-lit for lit in changed or pattern), 0])
                yield from self._complete(model, pattern)
                proposals.forget()
                tried, idle = tried + 1, 0
                if tried == PATTERNS.tries_for_each_weight:
                    return

    def _complete(self, model: Model, pattern: Sequence[int]) -> Steps:
        """With the patterns held and then, if that comes near the best, with them free."""
        trial, best = self._trial, self._best
        trial.forget()
        trial.assumptions, trial.bound = [*best.assumptions, *pattern], 0
        trial.offer(model)
        self._completer.retire_bounds()
        self._completer.kernel.force_phases(self._old)
        yield from self._while_gaining(raise_bound_by_cores(self._completer, trial))
        if trial.cost <= PATTERNS.promising * best.cost:
            trial.assumptions, trial.bound = best.assumptions, 0
            yield from self._while_gaining(None)

    def _while_gaining(self, cores: Steps | None) -> Steps:
        trial, best = self._trial, self._best
        spent = {self._neighbourhoods: PATTERNS.neighbourhoods_delay}
        if cores:
            spent[cores] = 0
        cost, idle = trial.ceiling, 0
        while idle < PATTERNS.patience and not best.stop.is_set():
            if trial.model and trial.cost < cost:
                cost, idle = trial.cost, 0
                best.offer(trial.model)
            if trial.bound >= min(trial.cost, PATTERNS.promising * best.cost):
                return
            steps = min(spent, key=spent.__getitem__)
            work = next(steps, None)
            if work is None:
                return
            spent[steps] += work
            idle += work
            yield work

    def _estimates(self) -> tuple[list[int], list[int]]:
        """Literals for games that patterns change, and for those whose pair they tear apart.

        A game that only swaps its host, and its return with it, costs no more than itself.
        """
        variables, lost, torn = self._variables, [], []
        hosts: dict[frozenset[str], list[int]] = defaultdict(list)
        for game in sorted(self._games, key=lambda game: game.round):
            host, guest = (variables.home[game.home], variables.away[game.away])
            visits, receives = (variables.away[game.home], variables.home[game.away])
            r = game.round
            hosts[frozenset(game.teams)].append(host[r])
            if host[r] != TRUE or guest[r] != TRUE:
                lost.append(self._unless([[host[r]], [guest[r]]]))
                torn.append(
                    self._unless([*_same(host[r], guest[r]), *_same(visits[r], receives[r])])
                )
        for own in hosts.values():
            torn += [self._unless(_same(a, b)) for a, b in pairwise(own) if a != b]
        return lost, torn

    def _unless(self, clauses: Iterable[Sequence[int]]) -> int:
        """A literal that is true unless the clauses hold. Only the proposer knows of it."""
        lit = self._proposer.formula.new_var()
        kernel = self._proposer.kernel
        kernel.add_clauses([each for clause in clauses for each in (lit, *clause, 0)])
        kernel.force_phases([-lit])
        return lit


class _Trial(Incumbent):
    """A search's own best, which ends nothing when it is proved and can be used again."""

    def __init__(self, terms: Terms, outer: Incumbent) -> None:
        super().__init__(terms, outer.stop, outer.assumptions)

    def forget(self) -> None:
        self.model, self.found = None, False
        self.cost = self.model_cost = self.ceiling

    def _changed(self) -> None:
        pass


def _same(first: int, second: int) -> list[list[int]]:
    return [[-first, second], [first, -second]]
