"""The formula of some divisions, and the searches for a first model of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from satcore.circuit import Circuit
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import STEP_CONFLICTS, first_model
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver
from scheduler.encoding.encoding import Encoding
from scheduler.formula.season import SeasonVariables
from scheduler.planning.explain.shortages import counting
from scheduler.planning.parts import Part
from scheduler.planning.search import Search
from scheduler.planning.solvers import counting_solver, finding_solver, start_from_textbook

if TYPE_CHECKING:
    from scheduler.planning.solve.relaxation import Relaxation


@dataclass(frozen=True)
class FirstModelParameters:
    """Delays are in work: what the first searches do before another joins them."""

    unordered_delay: float = 3e6
    """Settling home and away first suits most leagues, and those are solved by then."""
    unordered_share: float = 0.6
    """Less than the others, since fewer leagues need it."""
    relaxing_delay: float = 8e6
    """Breaking rules and mending them needs a second formula, so it waits for a stubborn league."""
    relaxing_share: tuple[float, float, float] = (1, 0.02, 5)
    """At first, its gain at each step, and at most: the longer that clause learning has failed,
    the less likely it is to be first."""
    refuting_delay: float = 1e7
    """Cutting planes are slow, and only help where there is no schedule."""
    refuting_share: float = 0.05
    """Enough for a clash of counting, which takes them few conflicts."""
    refuting_conflicts: int = 100
    """For a step, since each of them is dear."""
    usual_variables: int = 40_000
    """A calendar season may have far more. It then needs more steps and dearer ones, so its delays
    grow with the square."""
    alone_for: float = 2e7
    """With several parts, one search for each goes first: rivals would double work and memory."""


PARAMETERS = FirstModelParameters()


class Formula:
    def __init__(self, part: Part, search: Search) -> None:
        self._search = search
        self.variables = SeasonVariables(
            part.league, part.divisions, Circuit(search.settings.tuning.encodings), search.stop
        )
        self.encoding = Encoding(part.league, self.variables)
        self.encoding.impose_all()
        self.first = Incumbent([], search.stop)
        self.relaxation: Relaxation | None = None
        self._mending_steps = 0
        self._by_patterns = not part.league.season.calendar
        """In a season by date, most dates are byes, and patterns say too little to go first."""

    @cached_property
    def solver(self) -> Solver:
        """Loaded by the first search, beside the others, and kept for the later stages."""
        return self._finder(0, self._by_patterns)

    def _finder(self, variant: int, patterns_first: bool) -> Solver:
        variables, settings = self.variables, self._search.settings
        if not (patterns_first or self._by_patterns) and settings.tuning.textbook_start:
            from scheduler.planning.solve.on_slots import slot_solver  # Most leagues have rounds.

            return slot_solver(variables, settings, variant)
        solver = finding_solver(variables, settings, variant, patterns_first)
        if settings.tuning.textbook_start:
            start_from_textbook(solver, variables, settings.seed + variant)
        return solver

    def finders(self, count: int, everyone: Stop, alone: bool) -> Iterator[Strategy]:
        """`everyone` is set if there is no model. With `alone`, one search has a head start."""
        self.first = Incumbent([], everyone)
        yield Strategy(self._find(0, everyone, self._by_patterns))
        head_start = PARAMETERS.alone_for if alone else 0
        size = self.variables.circuit.formula.variables / PARAMETERS.usual_variables
        slowness = 1 if self._by_patterns else max(1, size) ** 2
        shortages = counting(self.encoding, self.encoding.requirements, self.first)
        yield shortages._replace(delay=shortages.delay * slowness)
        for rival in self._rivals(count, everyone):
            yield rival._replace(delay=rival.delay * slowness + head_start)

    def _rivals(self, count: int, everyone: Stop) -> Iterator[Strategy]:
        for variant in range(1, count):
            patterns_first = self._by_patterns == (variant % 3 < 2)
            yield Strategy(self._find(variant, everyone, patterns_first), delay=variant)
        unordered = self._find(count, everyone, not self._by_patterns)
        yield Strategy(unordered, lambda: PARAMETERS.unordered_share, PARAMETERS.unordered_delay)
        refuting = self._refute(everyone)
        yield Strategy(refuting, lambda: PARAMETERS.refuting_share, PARAMETERS.refuting_delay)
        yield Strategy(self._mend(), self._mending_share, PARAMETERS.relaxing_delay)

    def _find(self, variant: int, everyone: Stop, patterns_first: bool) -> Steps:
        if self.first.stop.is_set():
            return
        solver = self._finder(variant, patterns_first) if variant else self.solver
        yield from self._settle(solver, everyone)

    def _refute(self, everyone: Stop) -> Steps:
        if self.first.stop.is_set():
            return
        solver = counting_solver(self.variables, self._search.settings)
        yield from self._settle(solver, everyone, PARAMETERS.refuting_conflicts)

    def _settle(self, solver: Solver, everyone: Stop, conflicts: int = STEP_CONFLICTS) -> Steps:
        yield from first_model(solver, self.first, conflicts)
        if self.first.is_infeasible:  # by this search or by another
            everyone.set()

    def _mending_share(self) -> float:
        at_first, gain, most = PARAMETERS.relaxing_share
        return min(most, at_first + gain * self._mending_steps)

    def _mend(self) -> Steps:
        """For stubborn leagues: let the rules break, and drive the breakage down to nothing."""
        if self.first.stop.is_set():
            return
        from scheduler.planning.solve.relaxation import Relaxation  # most leagues never get here

        self.relaxation = Relaxation(self.encoding, self._search, self.first.stop)
        for work in self.relaxation.steps(self.first):
            self._mending_steps += 1
            yield work
