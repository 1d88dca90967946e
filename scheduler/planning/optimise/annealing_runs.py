"""Lowering the cost by annealing: short trials of each recipe, then a long run of the best."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from statistics import fmean
from typing import NamedTuple

from satcore.circuit import FALSE
from satcore.search.portfolio import Steps, Strategy
from scheduler.encoding.encoding import Encoding
from scheduler.local_search.annealing import (
    COOL,
    IN_GROUPS,
    WITH_GAPS,
    WITHOUT_GAPS,
    AnnealingParameters,
    Row,
)
from scheduler.local_search.cooling import Cooling
from scheduler.planning.optimise.annealing import (
    SeasonAnnealing,
    fairness_rows,
    hard_rows,
    wish_rows,
)
from scheduler.planning.optimise.best import BestSchedule, Candidate
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.optimise.few_breaks import FewBreaks
from scheduler.planning.search import Search


@dataclass(frozen=True)
class RunParameters:
    """The first five are shares of the time that is left."""

    trial: float = 0.07
    """For each recipe: enough to rank them."""
    trial_beside_few_breaks: float = 0.11
    """Longer, since the search for few breaks needs that time to find a start."""
    long_cooling: float = 0.88
    """For the best recipe. One slow cooling does better than several quick ones."""
    long_with_gaps: float = 0.97
    """Such a run leaves nothing for a cold one to gain."""
    polishing: float = 0.7
    """For a cold run from the best schedule; the other searches get the rest."""
    delay: float = 1e5
    """In work. An easy league is proved by then, with no annealer built."""
    forgetting: float = 0.1
    """Until this far into a cooling, it may owe its cost to the schedule that it started from."""
    real_gain: float = 0.97
    """A recipe gets credit only below this share of the cost that it started from."""
    doubt: float = 1.05
    """A state that breaks a rule is taken to cost this much more, since mending it will."""
    worth_of_a_broken_unit: float = 2
    """In mean penalties: about what mending one adds. A match left out is three units."""
    close_behind: float = 1.1
    """A trial that ends within this factor of the best is likely to pass it in a long run."""
    far_behind: float = 1.35
    """One that ends beyond this is not."""
    shares: tuple[float, float, float, float] = (3, 12, 1.5, 0.1)
    """In the portfolio: on trial, then when close behind, behind and far behind."""
    tight: float = 0.75
    """With games in this share of the teams' rounds, a run needs gaps, whatever a trial says."""
    many_divisions: int = 3
    spare_breaks: int = 4
    """What a start with few breaks may gain freely, so that it can move at all."""
    fairness_bias: float = 0.2
    """In wishes of the usual weight: light enough that it gives way to nearly any."""
    many_costs: int = 2000
    """Clause learning does well by fewer, even when annealing is ahead at first."""
    least_prospect: float = 0.1
    """What is left of annealing's share there."""


PARAMETERS = RunParameters()


class AnnealingPlan(NamedTuple):
    parameters: AnnealingParameters
    from_few_breaks: bool = False
    holding_breaks: bool = False
    """Breaks that melt away seldom come back, so further ones cost double."""


_WITH_FEW_BREAKS = (
    AnnealingPlan(WITH_GAPS, True, True),
    AnnealingPlan(COOL, True),
)


class AnnealingRuns:
    def __init__(
        self,
        encoding: Encoding,
        best: BestSchedule,
        search: Search,
        few_breaks: FewBreaks | None,
        completion: Completion,
    ) -> None:
        self._encoding, self._best, self._search = encoding, best, search
        self._few_breaks, self._completion = few_breaks, completion
        self._reached: dict[AnnealingPlan, float] = {}
        self._on_trial, self._is_chosen, self._bias = True, False, list[Row]()
        # The last seconds can make one division fair, but not many, so those need it all along.
        if len(encoding.variables.divisions) > 1 and best.terms:
            usual = fmean(weight for weight, _ in best.terms)
            self._bias = fairness_rows(encoding.variables, PARAMETERS.fairness_bias * usual)

    def strategies(self, count: int) -> Iterator[Strategy]:
        prospect = min(
            1, max(PARAMETERS.least_prospect, len(self._best.terms) / PARAMETERS.many_costs)
        )
        for variant in range(count):
            yield Strategy(
                self._steps(variant), lambda: prospect * self._share(), delay=PARAMETERS.delay
            )

    @cached_property
    def _rows(self) -> list[Row]:
        return hard_rows(self._encoding) + wish_rows(self._encoding) + self._bias

    @cached_property
    def _recipes(self) -> list[AnnealingPlan]:
        variables = self._encoding.variables
        many = len(variables.divisions) >= PARAMETERS.many_divisions
        recipes = [AnnealingPlan(IN_GROUPS if many else WITH_GAPS)]
        games = sum(map(variables.games_due, variables.teams))
        rounds = sum(lit != FALSE for own in variables.plays.values() for lit in own)
        if games < PARAMETERS.tight * rounds:
            recipes.append(AnnealingPlan(WITHOUT_GAPS))
        return recipes

    def _steps(self, variant: int) -> Steps:
        cool = partial(self._cool, variant)
        if self._few_breaks or len(self._recipes) > 1:
            yield from self._trials(variant)
        recipe, self._is_chosen = self._choose(variant), True
        parameters = recipe.parameters
        if parameters.gaps:
            yield from cool(recipe, PARAMETERS.long_with_gaps)
            return
        yield from cool(recipe, PARAMETERS.long_cooling)
        polishing = replace(parameters, hot=parameters.cold * 1.3, cold=parameters.cold / 2)
        yield from cool(AnnealingPlan(polishing), PARAMETERS.polishing)

    def _trials(self, variant: int) -> Steps:
        cool, few = partial(self._cool, variant), self._few_breaks
        recipe = self._recipes[variant % len(self._recipes)]
        yield from cool(recipe, PARAMETERS.trial_beside_few_breaks if few else PARAMETERS.trial)
        if few and variant % 2 and not few.games:  # one run is ready for them, however late
            yield from cool(recipe, PARAMETERS.long_with_gaps, until=lambda: bool(few.games))
        if few and few.games:
            yield from cool(_WITH_FEW_BREAKS[variant % 2], PARAMETERS.trial)

    def _share(self) -> float:
        """A long cooling gains more over its trial than the other searches gain in that time."""
        on_trial, close, between, far = PARAMETERS.shares
        if self._on_trial:
            return on_trial
        behind = min(dict(self._reached).values(), default=math.inf) / max(1, self._best.cost)
        if behind < PARAMETERS.close_behind:
            return close
        return between if behind < PARAMETERS.far_behind else far

    def _choose(self, variant: int) -> AnnealingPlan:
        reached = dict(self._reached)
        ranked = sorted(reached, key=reached.__getitem__)
        close = [
            r for r in ranked if reached[r] <= reached[ranked[0]] * PARAMETERS.close_behind
        ] or self._recipes
        return close[variant % len(close)]

    def _start(self, recipe: AnnealingPlan, seed: int) -> SeasonAnnealing:
        variables, few = self._encoding.variables, self._few_breaks
        if not (few and recipe.from_few_breaks):
            return SeasonAnnealing(variables, self._best.games(), self._rows, seed)
        held = Row(few.lits, (), 0, few.count + PARAMETERS.spare_breaks, few.weight)
        rows = [*self._rows, held] if recipe.holding_breaks else self._rows
        return SeasonAnnealing(variables, few.games, rows, seed)

    def _cool(
        self,
        variant: int,
        recipe: AnnealingPlan,
        part: float,
        until: Callable[[], bool] = lambda: False,
    ) -> Steps:
        """Completing a schedule takes as long as many steps, so the best waits for its turn."""
        best, completion = self._best, self._completion
        if best.stop.is_set():
            return
        annealing = self._start(recipe, self._search.settings.seed * 101 + variant)
        cooling = Cooling(best.stop, self._search.clock(best.stop, part))
        valid, nearly = Candidate(), Candidate()
        at_first = annealing.annealer.best_score()[1]
        for progress in cooling:
            cooling.work += (step := annealing.step(recipe.parameters, progress))
            broken, cost = annealing.annealer.best_score()
            promise = cost + broken * annealing.unit * PARAMETERS.worth_of_a_broken_unit
            if progress > PARAMETERS.forgetting or promise < best.cost:
                (nearly if broken else valid).consider(promise, annealing.best_games)
                worth = promise * PARAMETERS.doubt if broken else cost
                if worth < at_first * PARAMETERS.real_gain or recipe.from_few_breaks:
                    self._reached[recipe] = min(self._reached.get(recipe, math.inf), worth)
            if self._is_chosen and (self._reached or progress > PARAMETERS.forgetting):
                self._on_trial = False
            if valid.is_new_below(best.cost) and (cost <= best.bound or cooling.takes_an_offer()):
                step += completion.offer(valid.take())
            yield step
            if until() or not promise:  # Annealing cannot see whatever else the schedule costs.
                break
        # Stand-ins for some wishes overstate their cost, so the last is offered whatever it is.
        if valid.is_new_below(math.inf):
            yield completion.offer(valid.take())
        if nearly.is_new_below(best.cost):
            yield completion.mend(nearly.take())
