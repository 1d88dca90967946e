"""Seasons with very few breaks, for leagues that wish for them.

A limit on all breaks together tells clause learning almost nothing until most are placed, while a
limit for each team shapes every pattern at once. So those limits are tried, though no rule asks
for them. A refusal proves nothing about the league.
"""

import math
from contextlib import suppress
from functools import cached_property
from itertools import count
from typing import NamedTuple

from satcore.circuit import FALSE, Circuit
from satcore.formula import holds
from satcore.kernel import Status
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import STEP_CONFLICTS
from satcore.search.portfolio import Steps
from satcore.solver import Solver
from scheduler.competition.game import Game
from scheduler.constraints.sequences import BreakCount
from scheduler.encoding.counts import rule_constraints
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.search import Settings
from scheduler.planning.solvers import finding_solver, start_from_textbook

_FIRST_CAP = 4
_FIRST_RUN, _PATIENCE = 3, 15
"""In steps. Run times are heavy-tailed, so a limit is tried afresh after ever longer runs."""


class BreakWish(NamedTuple):
    """An upper limit on the breaks of several teams together."""

    limit: BreakCount
    weight: int


def widest_wish(encoding: Encoding) -> BreakWish | None:
    wishes = (
        BreakWish(limit, rule.weight)
        for _, rule in encoding.league.active_rules()
        if rule.weight
        for limit in rule_constraints(encoding.variables, rule)
        if isinstance(limit, BreakCount) and limit.high is not None
        if len(limit.groups) == 1 and len(limit.groups[0]) > 1
    )
    return max(wishes, key=lambda wish: len(wish.limit.groups[0]), default=None)


class FewBreaks:
    def __init__(
        self,
        encoding: Encoding,
        wish: BreakWish,
        best: Incumbent,
        settings: Settings,
        completion: Completion,
    ) -> None:
        self._league, self._variables = encoding.league, encoding.variables
        self._best, self._settings = best, settings
        (self._limit, self.weight), self._completion, self._idle = wish, completion, 0
        self.lits = [lit for own in self._by_team(self._variables) for lit in own]
        """The breaks that the wish counts."""
        self.games: list[Game] = []
        """The schedule with the fewest so far, whatever else it costs."""
        self.count, self._variants = len(self.lits), count(49)

    def share(self) -> float:
        """Large at first, since annealing waits for it; it fades while nothing is gained."""
        return 0.15 + 12 * math.exp(-self._idle / _PATIENCE)

    def steps(self) -> Steps:
        assert self._best.model is not None
        self.count = sum(holds(self._best.model, lit) for lit in self.lits)
        with suppress(OutOfTimeError):
            if self._has_too_many():
                yield from self._descend()

    def _has_too_many(self) -> bool:
        return self.count > (self._limit.high or 0)

    def _descend(self) -> Steps:
        """One solver tries the next tighter limit. If that drags on, the last lowers the total."""
        teams, cap, restart_at = len(self._by_team(self._variables)), _FIRST_CAP, _FIRST_RUN
        trying: Solver | None = self._capped(cap)
        lowering: Solver | None = None
        while self._has_too_many() and not self._best.stop.is_set():
            self._idle += 1
            if trying and self._idle >= restart_at:
                trying, restart_at = self._capped(cap), restart_at * 4 // 3 + _FIRST_RUN
            turn_to_lower = self._idle > _PATIENCE // 2 and not self._idle % 3
            if (solver := (lowering or trying) if turn_to_lower else (trying or lowering)) is None:
                return
            solver.kernel.limit_objective(self.count - 1)
            status = solver.solve(conflicts=STEP_CONFLICTS, stop=self._best.stop)
            yield solver.take_work()
            if status == Status.SATISFIABLE:
                self.count, self.games = solver.kernel.cost(), games_in(self._bare, solver.model())
                yield self._completion.offer(self.games, "sat")
                if solver is trying:
                    cap, self._idle, restart_at = (
                        min(cap - 1, self.count // teams + 1),
                        0,
                        _FIRST_RUN,
                    )
                    lowering, trying = solver, self._capped(cap) if cap else None
            elif status == Status.UNSATISFIABLE and solver is lowering:
                return
            elif status == Status.UNSATISFIABLE:
                cap += 2
                trying = None if lowering or cap * teams > self.count else self._capped(cap)

    def _by_team(self, variables: SeasonVariables) -> list[list[int]]:
        (teams,), side, rounds = self._limit[:3]
        breaks = (variables.sequences.breaks(team, side) for team in teams)
        return [[lits[round] for round in rounds if lits[round] != FALSE] for lits in breaks]

    @cached_property
    def _bare(self) -> SeasonVariables:
        """Without the variables of the wishes, which would only slow this search."""
        variables = SeasonVariables(
            self._variables.league, self._variables.divisions, Circuit(), self._best.stop
        )
        Encoding(self._league, variables).impose_all()
        return variables

    def _capped(self, cap: int) -> Solver:
        """A fresh start does far better than the last solver's lemmas and phases."""
        by_team, variant = self._by_team(self._bare), next(self._variants)
        solver = finding_solver(self._bare, self._settings, variant, patterns_first=variant % 3 > 0)
        start_from_textbook(solver, self._bare, self._settings.seed * 101 + variant)
        for own in by_team:
            solver.kernel.add_sum(own, [1] * len(own), cap)
        solver.set_objective([(1, lit) for own in by_team for lit in own])
        return solver
