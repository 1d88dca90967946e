"""Running the timetable annealer: to a first schedule, then through ever longer coolings."""

import math
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from statistics import fmean
from typing import NamedTuple

from satcore.kernel import Stop
from satcore.search.portfolio import Steps
from scheduler.competition.game import Game
from scheduler.kernel import TimetableAnnealer
from scheduler.local_search.cooling import Cooling, falling
from scheduler.local_search.timetable import Tier
from scheduler.planning.optimise.best import BestSchedule
from scheduler.planning.search import Search
from scheduler.planning.timetable.problem import TimetableProblem

_ANY = 2**62
_NO_SCORE = (_ANY, _ANY, _ANY)

Spell = Generator[int, None, bool]
"""Steps that return whether a longer spell could follow."""


@dataclass(frozen=True)
class CoolingParameters:
    """Weights and temperatures are in the units of `PreferenceWeights`, where a break is 10."""

    step_work: int = 1_000_000
    """For a step: short, so that the temperature falls smoothly and others get their turns."""
    least_steps: int = 30
    """Even a small league's cooling passes through so many temperatures."""
    work_per_propagation: int = 10
    """The annealer's unit of work is far cheaper than the portfolio's."""
    first_work: int = 20_000
    """For each game, in the first cooling: enough to meet the wishes of most community leagues."""
    growth: int = 2
    """From one cooling to the next, so that all the earlier ones together cost as much as one."""
    least_gain: float = 0.01
    """Of the unfairness. A cooling that gains less has failed: nobody would see the difference."""
    failures: int = 2
    """So many running end the search for fairness. One alone may be bad luck."""
    time_share: float = 0.95
    """Of what is left, which no cooling may exceed."""
    checks_reserved: int = 3
    """The time of so many checks is kept back too: on a very large league each takes seconds."""

    hard_weight: float = 200
    """The least that a broken unit weighs: more than any one preference, yet not a wall."""
    least_hard_weight: float = 5
    """In first temperatures, so that hard rules hold in a cooling that is hot for its wishes."""
    wish_weight: float = 60
    """For a unit of cost, which then counts as three in a row does."""
    gains: tuple[float, float, float, float] = (0.3, 0.1, 0.1, 0)
    """By tier: what a deviating row gains at each sweep. Hard rows cannot wait as long."""
    stiffening: float = 1.15
    """While the cost is above the best, wishes gain so much weight at each step."""
    most_stiffness: float = 30
    """By then no fairness can buy a unit of cost."""
    reworking_steps: int = 12
    """The temperatures that one division passes through. Each is a call, so they are few."""
    reworking_stiffening: int = 8
    """Steps gained when that ends invalid or dearer. One is lost otherwise, so that it is rare."""

    finding_temperatures: tuple[float, ...] = (10, 20, 7, 15, 40)
    """In turn. Cold does best, since broken rows gain weight and so need no heat to be mended."""
    finding_scale: tuple[float, ...] = (100, 20, 1, 1)
    """By tier. Preferences stay in: an evenly spread season is the likelier to be valid."""
    finding_spell: int = 40_000
    """For each game: the work at one temperature. An ordinary league needs less than this."""
    hot: float = 20
    """Breaks come and go freely, while three in a row is rare."""
    warm: float = 5
    """Keeps most of a season with few breaks, which a large division would not find again."""
    cold: float = 0.4
    """Even start times, the lightest preference, have settled."""
    hot_for_cost: float = 0.8
    """In mean wishes: a move that misses one more passes about one time in three."""
    cold_for_cost: float = 0.1
    """In mean wishes: little changes any more."""

    hot_for_tours: float = 0.33
    """In journeys: road trips are only beginning to form."""
    cold_for_tours: float = 0.08
    """In journeys. Games that are left out keep the search moving, even so cold."""
    out_on_tours: tuple[float, float] = (0.015, 0.005)
    """Shares of the games that are left out on purpose, at the start and at the end."""
    hard_on_tours: tuple[float, float] = (1.5, 4)
    """In first temperatures, at the start and at the end. A broken rule is a gap of a kind."""
    gains_on_tours: tuple[float, float, float, float] = (0.1, 0, 0, 0)
    """Wishes gain nothing, since hundreds of them are always missed."""
    closing_stiffness: float = 4
    """How much more hard rules weigh once the gaps are to close."""
    hard_beside_tours: float = 16
    """In first temperatures of such a cooling, for the cold ones that follow it."""
    closing_from: float = 0.95
    """The progress from which no game is left out on purpose any more."""
    touring_work: tuple[int, int] = (50_000, 20_000_000)
    """For each game: a glance, so that a good schedule shows early, and then one slow cooling."""


PARAMETERS = CoolingParameters()


class Plan(NamedTuple):
    hot: float
    cold: float
    holds_cost: bool = True
    """Whether the cost is as low as it will go, so that only fairness is left to gain."""
    is_touring: bool = False
    """Whether games are left out on purpose. Fairness is not priced then, to save time."""

    def temperature(self, progress: float) -> float:
        return falling(self.hot, self.cold, progress)


WARM, HOT = Plan(PARAMETERS.warm, PARAMETERS.cold), Plan(PARAMETERS.hot, PARAMETERS.cold)


class Coolings:
    """Each cooling starts from the best schedule so far, and offers what it finds."""

    def __init__(self, problem: TimetableProblem, search: Search) -> None:
        self.problem, self._search = problem, search
        self._games = max(1, problem.part.games)
        self._seeds, self._checking_seconds = search.settings.seed * 1009, 0.0
        self._record = _NO_SCORE
        self.lowest_cost = math.inf
        """Of the schedules that it has offered."""
        self._finder: TimetableAnnealer | None = None
        self._finding_work, self._stiffness = 0, 1.0

    def _annealer(self, games: list[Game], fair: bool = True) -> TimetableAnnealer | None:
        self._seeds += 1
        return self.problem.annealer(games, self._seeds % 2**63, fair)

    def _offer(self, annealer: TimetableAnnealer, best: BestSchedule) -> None:
        """The checker is slow, so it sees only what beats everything that it has seen."""
        score = annealer.best_score()
        if score[0] == 0 and score < self._record:
            self._record, started = score, time.monotonic()
            if price := best.offer_games(self.problem.best_games(annealer)):
                self.lowest_cost = min(self.lowest_cost, price.cost)
            self._checking_seconds = time.monotonic() - started

    def offer_textbook(self, best: BestSchedule) -> bool:
        """True if it is valid and costs no more than the bound."""
        if not self.problem.can_start or (annealer := self._annealer([])) is None:
            return False
        broken, cost, _ = annealer.best_score()
        if broken or cost > best.bound:
            return False
        price = best.offer_games(self.problem.best_games(annealer))
        return price is not None and price.cost <= best.bound

    def find(self, best: BestSchedule, stop: Stop, spells: float = math.inf) -> Steps:
        """To a valid schedule. A later call goes on from where the last one gave up."""
        is_touring, scale = self.problem.is_touring, list(PARAMETERS.finding_scale)
        annealer = self._finder = self._finder or self._annealer([], fair=not is_touring)
        if annealer and is_touring:
            annealer.keep_out(0)
            # Wishes weigh as they do at the start of a cooling, or they would drown the hard rules.
            scale[Tier.COST] = (
                PARAMETERS.wish_weight * PARAMETERS.finding_temperatures[0] / self._touring.hot
            )
        spell, temperatures = (
            PARAMETERS.finding_spell * self._games,
            PARAMETERS.finding_temperatures,
        )
        while annealer and not stop.is_set() and self._finding_work < spells * spell:
            work = annealer.run(
                min(PARAMETERS.step_work, spell // 4),
                temperatures[self._finding_work // spell % len(temperatures)],
                scale,
                (PARAMETERS.gains[0], 0, 0, 0),
                (0, _ANY, _ANY),
            )
            self._finding_work += max(1, work)
            if annealer.best_score()[0] == 0:
                self._offer(annealer, best)
                self._finder = annealer = None
            yield 1 + work // PARAMETERS.work_per_propagation

    def closest(self) -> list[Game]:
        """What `find` has that breaks least. It may lack some games."""
        return self.problem.best_games(self._finder) if self._finder else []

    def opening(self, best: BestSchedule) -> Steps:
        """Short coolings, for as long as each lowers the cost."""
        work, before = PARAMETERS.first_work * self._games, math.inf
        while best.cost < before and not best.stop.is_set():
            before = best.cost
            yield from self._cool(best, best.stop, HOT._replace(holds_cost=False), work, best.bound)
            work *= PARAMETERS.growth

    def lower_cost(self, best: BestSchedule) -> Steps:
        """Each hot cooling is followed by a cool one, which makes the cheapest schedule fair."""
        if self.problem.is_touring:
            yield from self._shorten_tours(best)
            return
        unit = PARAMETERS.wish_weight * fmean(self.problem.wish_weights or [1])
        plan = Plan(PARAMETERS.hot_for_cost * unit, PARAMETERS.cold_for_cost * unit, False)
        work = PARAMETERS.first_work * self._games
        while True:
            work *= PARAMETERS.growth
            if not (yield from self._cool(best, best.stop, plan, work, best.bound)):
                return
            yield from self._cool(best, best.stop, HOT, work // 2, best.bound)

    @cached_property
    def _touring(self) -> Plan:
        """Hot enough for the heavier of road trips and other wishes, and cold enough for both."""
        sizes = [fmean(self.problem.wish_weights or [1]), self.problem.journey]
        hot = PARAMETERS.hot_for_tours * PARAMETERS.wish_weight * max(sizes)
        cold = PARAMETERS.cold_for_tours * PARAMETERS.wish_weight * (sizes[1] or sizes[0])
        return Plan(hot, cold, holds_cost=False, is_touring=True)

    def _shorten_tours(self, best: BestSchedule) -> Steps:
        glance, slow = (work * self._games for work in PARAMETERS.touring_work)
        cool = partial(self._cool, best, best.stop, self._touring, goal_cost=best.bound)
        yield from cool(glance)
        while (yield from cool(slow)):
            slow *= PARAMETERS.growth

    def even_out(self, best: BestSchedule, stop: Stop) -> list[Steps]:
        """Searches that go on for as long as they gain."""
        if self.problem.is_touring:
            self._record = _NO_SCORE  # It has left fairness out so far.
        hot, warm = (partial(self._cool, best, stop, plan) for plan in (HOT, WARM))
        rework = partial(self._rework, best, stop)
        if len(self.problem.part.divisions) == 1:
            return [self._while_gaining(hot, stop), self._while_gaining(warm, stop)]
        if not self.problem.part.has_choice_of_places:
            # Shared grounds tie hosts so tightly that a whole league, once hot, seldom ends valid.
            return [self._while_gaining(rework, stop)]
        return [chain(self._while_gaining(hot, stop), self._while_gaining(rework, stop))]

    def _while_gaining(self, spell: Callable[[int], Spell], stop: Stop) -> Steps:
        work, failures = PARAMETERS.first_work * self._games, 0
        while failures < PARAMETERS.failures and not stop.is_set():
            before = self._record
            if not (yield from spell(work)):
                return
            gained = self._record[1:] < (before[1], before[2] * (1 - PARAMETERS.least_gain))
            failures = 0 if gained else failures + 1
            work *= PARAMETERS.growth

    def _start(self, best: BestSchedule, stop: Stop, fair: bool = True) -> TimetableAnnealer | None:
        annealer = None if stop.is_set() else self._annealer(best.games(), fair)
        if annealer:
            self._record = min(self._record, annealer.best_score())
        return annealer

    def _cooling(self, stop: Stop, length: int) -> Cooling:
        reserve = PARAMETERS.checks_reserved * self._checking_seconds
        clock = self._search.clock(Stop(stop.remaining() - reserve, stop), PARAMETERS.time_share)
        return Cooling(stop, lambda work: clock(work // PARAMETERS.work_per_propagation), length)

    def _rework(self, best: BestSchedule, stop: Stop, length: int) -> Spell:
        """Cools one division at a time, and keeps the result only if it is no worse."""
        if (annealer := self._start(best, stop)) is None:
            return False
        spell, steps = self._cooling(stop, length), PARAMETERS.reworking_steps
        for _ in spell:
            step = annealer.narrow() * PARAMETERS.first_work // steps
            scale, done = self._scale(HOT, self._stiffness), 0
            for index in range(steps):
                temperature = HOT.temperature(index / (steps - 1))
                done += annealer.run(step, temperature, scale, PARAMETERS.gains, (0, 0, 0))
            if not done:
                break
            lost = annealer.score()[:2] > annealer.best_score()[:2]
            self._stiffness = _stiffened(
                self._stiffness, PARAMETERS.reworking_stiffening if lost else -1
            )
            spell.work += done
            yield 1 + done // PARAMETERS.work_per_propagation
        self._offer(annealer, best)
        return spell.is_complete

    def _cool(
        self, best: BestSchedule, stop: Stop, plan: Plan, length: int, goal_cost: int = -1
    ) -> Spell:
        """Ends at once on reaching `goal_cost`."""
        if (annealer := self._start(best, stop, fair=not plan.is_touring)) is None:
            return False
        cooling, goal = self._cooling(stop, length), max((0, goal_cost, _ANY), (0, 0, 0))
        step = min(PARAMETERS.step_work, length // PARAMETERS.least_steps)
        stiffness = 1.0
        for progress in cooling:
            if plan.is_touring:
                weights = self._weigh_tours(annealer, plan, progress), PARAMETERS.gains_on_tours
                if cooling.takes_an_offer():
                    self._offer(annealer, best)
            else:
                weights = self._scale(plan, stiffness), PARAMETERS.gains
            done = annealer.run(step, plan.temperature(progress), *weights, goal)
            if not done:
                break
            cooling.work += done
            yield 1 + done // PARAMETERS.work_per_propagation
            if plan.holds_cost:
                stiffness = _stiffened(
                    stiffness, 1 if annealer.score()[1] > self._record[1] else -1
                )
        if plan.is_touring:
            self._close_gaps(annealer, stop)
        self._offer(annealer, best)
        return cooling.is_complete

    def _close_gaps(self, annealer: TimetableAnnealer, stop: Stop) -> None:
        """A short cooling of a large season may end with a few faults, and would then be lost."""
        plan, scale = self._touring, self._scale(self._touring, 1)
        annealer.keep_out(0)
        for _ in range(1 + PARAMETERS.finding_spell * self._games // PARAMETERS.step_work):
            if stop.is_set() or not annealer.score()[0]:
                return
            gains = PARAMETERS.gains[0], 0, 0, 0
            annealer.run(PARAMETERS.step_work, plan.temperature(0.5), scale, gains, (0, 0, 0))

    def _weigh_tours(
        self, annealer: TimetableAnnealer, plan: Plan, progress: float
    ) -> tuple[float, ...]:
        """Sets how many games are left out, and returns the weights by tier."""
        hard = plan.hot * falling(*PARAMETERS.hard_on_tours, progress)
        if progress < PARAMETERS.closing_from:
            annealer.keep_out(self._games * falling(*PARAMETERS.out_on_tours, progress))
        else:
            annealer.keep_out(0)
            hard *= PARAMETERS.closing_stiffness
        return hard, PARAMETERS.wish_weight, 0, 0

    def _scale(self, plan: Plan, stiffness: float) -> tuple[float, ...]:
        hard = max(PARAMETERS.hard_weight * stiffness, PARAMETERS.least_hard_weight * plan.hot)
        if self.problem.is_touring:  # Otherwise a few kilometres would pay for a broken rule.
            hard = PARAMETERS.hard_beside_tours * self._touring.hot * stiffness
        return hard, PARAMETERS.wish_weight * stiffness, 1, 1


def _stiffened(stiffness: float, steps: int) -> float:
    return min(max(stiffness * PARAMETERS.stiffening**steps, 1), PARAMETERS.most_stiffness)
