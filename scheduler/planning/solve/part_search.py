"""One part of a league through the stages of a solve: which searches it gets, and its best.

The searches that follow a first schedule are imported where they start, so that it does not wait.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING

from satcore.kernel import Status, Stop
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.break_bounds import is_plain
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.schedule import Schedule
from scheduler.constraints.sequences import Tours
from scheduler.encoding.counts import rule_size
from scheduler.formula.decoding import games_in, literals_of
from scheduler.planning.gate import require_no_faults
from scheduler.planning.optimise.best import BestSchedule, Price, price_of
from scheduler.planning.parts import Part
from scheduler.planning.results import Finder
from scheduler.planning.search import Search
from scheduler.planning.solve.first_model import Formula
from scheduler.rules import Rule

if TYPE_CHECKING:
    from scheduler.planning.timetable.coolings import Coolings


@dataclass(frozen=True)
class PartParameters:
    spells_alone: float = 3
    """How long the annealer looks for a schedule before a formula is built. Only a formula can
    show that there is none, so this is what a clash has to wait."""
    games_per_second: float = 100
    """A formula is built to lower the cost only if there is a second left for so many games."""
    most_games: int = 3000
    """Nor beyond this, where its solvers would take gigabytes and gain next to nothing."""
    cooling_share: float = 3
    """Of the cost stage, where the other annealer cannot run. A cooling gains only at its end, so
    its share cannot follow its gains."""
    most_sequence_literals: int = 1200
    """A wish on road trips or carry-over that takes more is left out of the formula, since the SAT
    searches can prove nothing about it, and annealing lowers it far faster."""
    most_with_places: int = 60_000
    """The same where games have a choice of place, which that annealer leaves to a solver."""


PARAMETERS = PartParameters()


class PartSearch:
    """Each stage has its own `best`, which starts with the schedule of the stage before."""

    def __init__(self, part: Part, search: Search) -> None:
        self.part, self._search = part, search
        self.formula: Formula | None = None
        """Built only once it is needed: on shared pitches it is large, and seldom is."""
        self.best = BestSchedule(partial(price_of, part), search.stop)
        self._bound = part.floor
        self._is_textbook = False

    @cached_property
    def coolings(self) -> "Coolings":
        from scheduler.planning.timetable.coolings import Coolings
        from scheduler.planning.timetable.problem import TimetableProblem

        return Coolings(TimetableProblem(self.part), self._search)

    @cached_property
    def anneals_first(self) -> bool:
        """Clause learning is better at tight rounds, and annealing at spare places or dates."""
        anneals = self._search.settings.tuning.annealing
        has_room = self.part.has_choice_of_places or self.part.is_by_date
        return anneals and has_room and self.coolings.problem.can_start

    @property
    def _is_touring(self) -> bool:
        """No formula can count the road trips of a season by date, so it is only annealed."""
        return self._anneals and self.coolings.problem.is_touring

    @property
    def _anneals(self) -> bool:
        return self._search.settings.tuning.annealing and self.coolings.problem.is_usable

    def build_formula(self) -> Formula:
        self.formula = self.formula or Formula(self.part, self._search)
        return self.formula

    @property
    def has_schedule(self) -> bool:
        return self.best.found or bool(self.formula and self.formula.first.model)

    @property
    def is_infeasible(self) -> bool:
        return self.formula is not None and self.formula.first.is_infeasible

    @property
    def value(self) -> int:
        return self.best.cost

    @property
    def bound(self) -> int:
        return max(self._bound, self.best.bound)

    @property
    def found_by(self) -> Finder:
        relaxation = self.formula.relaxation if self.formula else None
        if not self.best.found and relaxation and relaxation.has_annealed:
            return "annealing"
        return self.best.found_by

    def snapshot(self) -> Callable[[], list[Game]]:
        if self.best.found or not (self.formula and self.formula.first.model):
            return self.best.snapshot()
        return partial(games_in, self.formula.variables, self.formula.first.model)

    def closest(self) -> list[Game]:
        """A schedule, or else the one that breaks least, if there is any."""
        if self.has_schedule:
            return self.snapshot()()
        relaxed = (
            self.formula.relaxation.games() if self.formula and self.formula.relaxation else []
        )
        return relaxed or (self.coolings.closest() if self.anneals_first else [])

    def find_alone(self) -> Steps:
        return self.coolings.find(self.best, self._search.stop, PARAMETERS.spells_alone)

    def finders(self, count: int, everyone: Stop, alone: bool) -> Iterator[Strategy]:
        formula = self.build_formula()
        yield from formula.finders(count, everyone, alone)
        if self.anneals_first:
            yield Strategy(self._find_beside(formula))

    def _find_beside(self, formula: Formula) -> Steps:
        for work in self.coolings.find(self.best, formula.first.stop):
            if self.best.found:
                formula.first.record(0)
            yield work

    def begin_stage(self, stop: Stop, on_change: Callable[[], None] = lambda: None) -> None:
        before, games, found_by = self.best, self.snapshot()(), self.found_by
        self._bound = self.bound
        self.best = BestSchedule(partial(price_of, self.part), stop, on_change=on_change)
        if before.found:
            self.best.keep(games, Price(before.cost), found_by)
        elif self.best.offer_games(games, found_by) is None:
            require_no_faults("schedule", self.part.faults_in(games))

    def openers(self) -> Iterator[Strategy]:
        """What can be done about the cost before its terms are built."""
        tuning = self._search.settings.tuning
        self.best.raise_bound(self.bound)
        if self._is_touring:
            return
        if self.anneals_first:
            yield Strategy(self.coolings.opening(self.best))
        elif tuning.textbook_start and not self.part.has_choice_of_places:
            self._is_textbook = self._is_undisturbed() or (
                tuning.annealing and self.coolings.offer_textbook(self.best)
            )

    def _is_undisturbed(self) -> bool:
        """With nothing to disturb it, the first model is the classical season."""
        part = self.part
        unasked = not (part.rules or self.build_formula().encoding.requirements)
        return unasked and all(is_plain(part.league, division) for division in part.divisions)

    def improvers(self, workers: int) -> Iterator[Strategy]:
        from scheduler.planning.optimise import improve

        best = self.best
        if self._is_touring:
            yield from (Strategy(self.coolings.lower_cost(best)) for _ in range(workers))
            return
        if self._sequence_rules:
            from scheduler.planning.optimise.sequence_runs import SequenceRuns

            runs = SequenceRuns(self.build_formula().encoding, best, self._search)
            yield from runs.strategies(workers)
            if self._uncounted:
                return
        if self.formula or not self._anneals or self._can_afford_formula():
            formula = self.build_formula()
            best.use_formula(formula.encoding.costs(), partial(games_in, formula.variables))
            if formula.first.model:
                improve.offer_extended(formula.solver, formula.first.model, best)
            yield from improve.improvers(
                formula.encoding, formula.solver, best, self._search, workers
            )
        if self._anneals and not best.stop.is_set() and self._needs_coolings():
            for _ in range(1 if self.formula else workers):
                yield Strategy(self.coolings.lower_cost(best), lambda: PARAMETERS.cooling_share)

    @cached_property
    def _sequence_rules(self) -> dict[int, Rule]:
        """Those that the round-robin annealer prices along each team's games, by number."""
        from scheduler.planning.optimise.annealing import keeps_order
        from scheduler.planning.optimise.sequence_costs import is_along_games, sequence_costs

        scope = self.coolings.problem.scope
        rules = {n: rule for n, rule in self.part.rules if is_along_games(rule, scope)}
        if not rules or not self._search.settings.tuning.annealing:
            return {}
        variables = self.build_formula().variables
        priced = sequence_costs(self.part.league, variables).rules if keeps_order(variables) else {}
        return {number: rule for number, rule in rules.items() if rule.weight and number in priced}

    @cached_property
    def _uncounted(self) -> dict[int, Rule]:
        """The wishes that the formula does not count, so that only the checker knows the cost."""
        choosing = self.part.has_choice_of_places
        most = PARAMETERS.most_with_places if choosing else PARAMETERS.most_sequence_literals
        rules = self._sequence_rules.items()
        return {
            n: rule for n, rule in rules if rule_size(self.build_formula().variables, rule) > most
        }

    def _needs_coolings(self) -> bool:
        """Where the round-robin annealer can run, it does better by tight rounds."""
        from scheduler.planning.optimise.annealing import can_anneal

        return self.formula is None or not can_anneal(self.formula.variables)

    def _can_afford_formula(self) -> bool:
        affordable = PARAMETERS.games_per_second * self.best.stop.remaining()
        return self.part.games <= min(PARAMETERS.most_games, affordable)

    def polishing(self, stop: Stop) -> Incumbent | None:
        """A start for the SAT neighbourhoods, which hold any cost and rule. None if not needed."""
        from scheduler.planning.optimise import improve

        formula = self.formula
        if formula is None or self._is_textbook or self._is_touring or stop.is_set():
            return None
        several = len(self.part.divisions) > 1  # their neighbourhoods are too slow to search
        if self._anneals and (several or self.coolings.lowest_cost <= self.best.cost):
            return None
        variables, solver = formula.variables, formula.solver
        uncounted = (c for rule in self._uncounted.values() for c in rule.lower(variables.scope))
        if any(isinstance(constraint, Tours) for constraint in uncounted):
            return None  # hardly two seasons have road trips of the same length
        games, costs = self.best.games(), formula.encoding.costs(self._uncounted)
        held = [improve.holding(variables, costs, self.best.cost - self._uncounted_cost(games))]
        if self._uncounted:  # carry-over stays as it is while only hosts and places change
            held += dict.fromkeys(variables.meet[game.teams][game.round] for game in games)
        terms = improve.unfairness(variables)
        solver.kernel.force_phases([-lit for _, lit in (*costs, *terms)])
        if solver.solve([*held, *literals_of(variables, games)], stop=stop) != Status.SATISFIABLE:
            return None
        return improve.starting_from(solver, solver.model(), terms, stop, held)

    def _uncounted_cost(self, games: list[Game]) -> int:
        if not self._uncounted:
            return 0
        schedule = Schedule(self.part.league, games, Past())
        return sum(
            (rule.weight or 0) * finding.deviation
            for rule in self._uncounted.values()
            for finding in rule.score(schedule)
        )

    def eveners(self) -> Iterator[Strategy]:
        if self.anneals_last:
            yield from map(Strategy, self.coolings.even_out(self.best, self._search.stop))

    @property
    def anneals_last(self) -> bool:
        return not self._is_textbook and self._anneals
