"""Annealing for travel and carry-over: a trial of each way to start, then coolings of the best."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from threading import Lock
from typing import NamedTuple

from satcore.kernel import Status
from satcore.search.portfolio import Steps, Strategy
from satcore.solver import Solver
from scheduler.competition.game import Game
from scheduler.competition.legs import rounds_for_cycle
from scheduler.competition.tables import Division
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in, literals_of, whole_season
from scheduler.local_search.annealing import TOURING, WITH_GAPS, AnnealingParameters, MoveMix
from scheduler.local_search.cooling import Cooling
from scheduler.local_search.gaps import GapParameters
from scheduler.local_search.starters import starter
from scheduler.planning.optimise import starts
from scheduler.planning.optimise.annealing import SeasonAnnealing, hard_rows, wish_rows
from scheduler.planning.optimise.best import BestSchedule, Candidate
from scheduler.planning.optimise.sequence_costs import longest_trip, sequence_costs
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver, polarity


@dataclass(frozen=True)
class SequenceParameters:
    """Shares are of the time that is left."""

    trial: float = 0.04
    """For each recipe: enough to tell a start that helps from one that does not."""
    cooling: float = 0.9
    """For a cooling of the best recipe. What remains is for polishing the best of all."""
    work_per_game_cubed: float = 40
    """The longest cooling. A small league freezes in less, and gains more from starting again."""
    doubt_of_a_start: float = 1.02
    """A good start flatters a short trial, since a hot cooling gains more from a long run."""
    forgetting: float = 0.3
    """Until this far into a cooling, it may owe its cost to the schedule that it started from."""
    close_behind: float = 1.015
    """Recipes that are no further behind the best take turns, since one trial says little."""
    tours_tried: int = 12
    """The circle method has many variants, of which the shortest is annealed."""
    starter_steps: int = 5_000_000
    """For one search for a starter: all that 20 teams need, and under a second for any number."""
    completing_conflicts: int = 2000
    """To give a schedule its times and venues, or else to find one near it that can have some."""
    share: float = 8
    """Beside the SAT searches, which only help by proving a tiny league's optimum."""


PARAMETERS = SequenceParameters()

_KEEPING_TOURS = replace(TOURING, hot=0.33, cold=0.18, hard_weight=1.15)
"""Just too cool to melt the circle method's order."""
_CROSSING = replace(TOURING, hot=0.42, cold=0.22, hard_weight=0.4, unbroken_share=0.03)
"""A small league has few valid seasons, far apart, and finds its way back from broken ones."""
_RESTLESS = GapParameters(
    most_out=5,
    fewest_out=3,
    closing_from=0,
    closing_time=0.05,
    price=1.3,
    coupling=0.5,
    rise=0.5,
    fading=0.95,
    balance=(0, 0, 0),
)
"""A gap keeps its last opponent, which suits it too well: it has to be driven on."""
_SPREADING = replace(WITH_GAPS, hot=0.2, cold=0.1, by_median=False, gaps=_RESTLESS)
"""Without gaps, almost every move repeats some carry-over, and the search stands still."""
_RENAMING = replace(TOURING, hot=0.5, cold=0.03, moves=MoveMix(1, 0, 0, 3, 0))
"""Teams only trade places or hosts, so what a starter has gained is kept."""


class _Recipe(NamedTuple):
    parameters: AnnealingParameters
    start: Callable[[Random], list[Game]] | None = None
    """By default, the best schedule so far."""


class SequenceRuns:
    def __init__(self, encoding: Encoding, best: BestSchedule, search: Search) -> None:
        self._variables, self._league = encoding.variables, encoding.league
        self._best, self._search, self._lock = best, search, Lock()
        rules, self._costs = sequence_costs(self._league, self._variables)
        self._rows = hard_rows(encoding, rules) + wish_rows(encoding, rules)
        self._reached: dict[_Recipe, float] = {}

    def strategies(self, count: int) -> Iterator[Strategy]:
        for variant in range(count):
            yield Strategy(self._steps(variant), lambda: PARAMETERS.share)

    @cached_property
    def _solver(self) -> Solver:
        return new_solver(self._variables, self._search.settings, 30)

    @cached_property
    def _recipes(self) -> list[_Recipe]:
        """Those for the cost that weighs most. The first needs no start."""
        costs = self._costs
        if max(costs.repetitions, default=0) > max(costs.journeys, default=0):
            return [_Recipe(_SPREADING), _Recipe(_RENAMING, self._rotated)]
        if self._league.season.road_trips and not all(limit.spread for limit in costs.tour_limits):
            return [_Recipe(TOURING), _Recipe(_CROSSING), _Recipe(_KEEPING_TOURS, self._touring)]
        return [_Recipe(TOURING)]

    def _steps(self, variant: int) -> Steps:
        random, stop = Random(self._search.settings.seed * 101 + variant), self._best.stop
        for recipe in self._recipes[::-1]:
            reached = yield from self._cool(recipe, PARAMETERS.trial, random)
            reached *= PARAMETERS.doubt_of_a_start if recipe.start else 1
            self._reached[recipe] = min(reached, self._reached.get(recipe, math.inf))
        while not stop.is_set():
            good_enough = min(self._reached.values()) * PARAMETERS.close_behind
            recipe = random.choice([r for r in self._recipes if self._reached[r] <= good_enough])
            yield from self._cool(recipe, PARAMETERS.cooling, random)
            coldest = self._recipes[0].parameters
            polishing = replace(coldest, hot=coldest.cold * 1.2, cold=coldest.cold / 2)
            yield from self._cool(_Recipe(polishing), PARAMETERS.cooling, random, polishing=True)

    def _annealing(self, games: Sequence[Game], random: Random) -> SeasonAnnealing:
        seed = random.getrandbits(32)
        return SeasonAnnealing(self._variables, games, self._rows, seed, self._costs)

    def _cool(
        self, recipe: _Recipe, share: float, random: Random, polishing: bool = False
    ) -> Generator[int, None, float]:
        """Returns the lowest cost of a schedule that broke nothing."""
        best, parameters = self._best, recipe.parameters
        if best.stop.is_set():
            return math.inf
        games = recipe.start(random) if recipe.start else best.games()
        annealing = self._annealing(games, random)
        longest = PARAMETERS.work_per_game_cubed * len(annealing.annealer.best()) ** 3
        if polishing:  # down to where the lightest wishes are felt too
            parameters = replace(
                parameters, cold=parameters.cold * annealing.least_unit / annealing.unit
            )
            longest *= 1 - share
        elif share < PARAMETERS.cooling:
            longest *= share
        cooling = Cooling(best.stop, self._search.clock(best.stop, share), longest)
        candidate, reached = Candidate(), math.inf
        for progress in cooling:
            broken, cost = annealing.annealer.best_score()
            if not broken and (recipe.start or progress > PARAMETERS.forgetting):
                reached = min(reached, cost)
            if not broken and cost < best.cost:
                candidate.consider(cost, annealing.best_games)
            if candidate.is_new_below(best.cost) and (
                cost <= best.bound or cooling.takes_an_offer()
            ):
                yield self._offer(candidate.take())
            cooling.work += (step := annealing.step(parameters, progress))
            if not best.stop.is_set():  # the portfolio would not come back for the last offer
                yield step
        broken, cost = annealing.annealer.best_score()
        if not broken:
            candidate.consider(cost, annealing.best_games)
        if candidate.is_new_below(best.cost):
            yield self._offer(candidate.take())
        return reached

    def _offer(self, games: Sequence[Game]) -> int:
        """Where the games have a choice of place, or break a rule unseen, a solver has a say."""
        whole = whole_season(self._variables, games)
        if whole and self._best.offer_games(whole):
            return 1
        with self._lock:
            variables, solver, stop = self._variables, self._solver, self._best.stop
            solver.kernel.force_phases(polarity(solver, variables, games))
            solver.kernel.prefer(literals_of(variables, games))
            if (
                solver.solve(conflicts=PARAMETERS.completing_conflicts, stop=stop)
                == Status.SATISFIABLE
            ):
                self._best.offer_games(games_in(variables, solver.model()))
            return 1 + solver.take_work()

    def _with(self, season: Callable[[Division], list[Game]]) -> list[Game]:
        """Divisions that have no room for such a season keep their games."""
        games = self._best.games()
        for division in self._variables.divisions:
            if starts.has_room(self._league, division):
                games = [game for game in games if game.home not in division.teams] + season(
                    division
                )
        return games

    def _rotated(self, random: Random) -> list[Game]:
        def season(division: Division) -> list[Game]:
            order, seed = rounds_for_cycle(len(division.teams)), random.getrandbits(32)
            first_round = starter(order, PARAMETERS.starter_steps, seed, self._best.stop)
            return starts.rotated_season(self._league, division, first_round, random)

        return self._with(season)

    def _touring(self, random: Random) -> list[Game]:
        def season(division: Division) -> list[Game]:
            trip = longest_trip(self._league, self._variables.scope, division)
            tried = [
                starts.touring_season(self._league, division, trip, random)
                for _ in range(PARAMETERS.tours_tried)
            ]
            return min(tried, key=lambda games: starts.length_of(self._league, games))

        return self._with(season)
