"""Far repairs: a walk over home-away patterns, each judged by a linear relaxation.

With the patterns held, a repair is an exact cover. Its relaxation takes a millisecond or two, and
comes close to the changes that the pattern needs. So thousands of patterns are compared, and only
the best are annealed into games.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from random import Random
from threading import Lock

from satcore.formula import Model
from satcore.search.portfolio import WAITING, Steps
from scheduler.competition.game import Game
from scheduler.kernel import CoverAnnealer, ItemPrices
from scheduler.planning.optimise.best import BestSchedule
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.repair.covers import SeasonCover
from scheduler.planning.repair.nearby_patterns import NearbyPatterns
from scheduler.planning.repair.parameters import COVERING, WALK


@dataclass
class Candidate:
    """A pattern that a walk has accepted."""

    model: Model
    prices: ItemPrices
    estimate: float
    """Of the changed games. It errs on the low side."""
    runs: int = 0
    reached: float = math.inf
    """The fewest changes that annealing has found with it."""


class Walks:
    """What the walks of one repair share. `new_games` count as changed beyond `best.cost`."""

    def __init__(
        self,
        cover_for: Callable[[Sequence[Game]], SeasonCover],
        published: Sequence[Game],
        best: BestSchedule,
        completion: Callable[[], Completion],
        new_games: int,
    ) -> None:
        self.best, self.completion, self.new_games = best, cache(completion), new_games
        self._cover_for, self._published, self._lock = cover_for, published, Lock()
        self._covers: list[tuple[SeasonCover, dict[Model, Candidate]]] = []

    def steps(self, seed: int) -> Steps:
        """Rounds are replayed as published or, if no pattern allows that, as in the best repair."""
        yield from self._walk(0, lambda: self._published, seed)
        while not (self.best.found or self.best.stop.is_set()):
            yield WAITING
        yield from self._walk(1, self.best.games, seed)

    def _walk(self, index: int, replaying: Callable[[], Sequence[Game]], seed: int) -> Steps:
        if self.best.stop.is_set():
            return
        with self._lock:
            if index == len(self._covers):
                self._covers.append((self._cover_for(replaying()), {}))
                self.completion()
        cover, pool = self._covers[index]
        if cover.cells:
            yield from _Walk(self, cover, pool, seed).steps()


class _Walk:
    def __init__(
        self, walks: Walks, cover: SeasonCover, pool: dict[Model, Candidate], seed: int
    ) -> None:
        self._walks, self._best, self._cover, self._pool = walks, walks.best, cover, pool
        self._random = Random(seed)
        self._nearby = NearbyPatterns(cover.patterns.formula, cover.cells, self._random)
        self._floors: dict[Model, float] = {}
        """Estimates of the patterns that were turned down, as far as they were worked out."""
        self._pricing_work = 0

    def steps(self) -> Steps:
        """It ends only if no pattern keeps the rules."""
        spent = {self._walk(): 0.0, self._anneal(): 0.0}
        shares = dict(zip(spent, (1, COVERING.share), strict=True))
        while not (self._best.stop.is_set() or self._nearby.has_none):
            steps = min(spent, key=spent.__getitem__)
            work = next(steps)
            spent[steps] += work / shares[steps]
            yield work

    def _walk(self) -> Steps:
        while True:
            model = self._start()
            here = self._judged(model, None, math.inf) if model else None
            yield self._take_work()
            lowest, idle = math.inf, 0
            while here and idle < WALK.patience:
                for _ in range(WALK.tries_in_a_step):
                    here = self._next(here)
                idle += WALK.tries_in_a_step
                if here.estimate < lowest - WALK.least_gain:
                    lowest, idle = here.estimate, 0
                yield self._take_work()

    def _take_work(self) -> int:
        work, self._pricing_work = self._pricing_work, 0
        return self._nearby.take_work() + work // WALK.pricing_per_work

    def _start(self) -> Model | None:
        """The best repair's pattern, always if it is new, or else a good one, or a fresh one."""
        best, cover, random = self._best, self._cover, self._random
        if best.model is not None:
            own = self._nearby.completed(cover.pattern_in(best.model), best.stop)
            if own and (own not in self._pool or random.random() < WALK.returning / 2):
                return own
        if self._pool and random.random() < WALK.returning:
            ranked = sorted(self._pool.copy().values(), key=lambda candidate: candidate.estimate)
            return random.choice(ranked[: WALK.elite]).model
        return self._nearby.near_published(best.stop)

    def _next(self, here: Candidate) -> Candidate:
        model = self._nearby.neighbour(here.model, self._best.stop)
        climb = -WALK.temperature * self._cover.unit * math.log(1 - self._random.random())
        return (model and self._judged(model, here, here.estimate + climb)) or here

    def _judged(self, model: Model, before: Candidate | None, most: float) -> Candidate | None:
        """None if its estimate is above `most`."""
        if known := self._pool.get(model):
            return known if known.estimate <= most else None
        if self._floors.get(model, -math.inf) > most:
            return None
        prices, estimate = self._cover.priced(model, before.prices if before else None, most)
        self._pricing_work += prices.work
        if estimate > most:
            self._floors[model] = estimate
            return None
        if len(self._pool) > 2 * WALK.most_kept:
            for worst in sorted(self._pool.copy().values(), key=self._promise)[WALK.most_kept :]:
                self._pool.pop(worst.model, None)
        return self._pool.setdefault(model, Candidate(model, prices, estimate))

    def _promise(self, candidate: Candidate) -> float:
        return candidate.estimate + COVERING.doubt * self._cover.unit * math.log2(
            1 + candidate.runs
        )

    def _is_better(self, changed: float) -> bool:
        return not self._best.found or changed + 1 <= self._best.cost + self._walks.new_games

    def _anneal(self) -> Steps:
        while True:
            hopeful = (
                each for each in self._pool.copy().values() if self._is_better(each.estimate)
            )
            if candidate := min(hopeful, key=self._promise, default=None):
                candidate.runs += 1
                yield from self._run(candidate)
            else:
                yield COVERING.waiting_work

    def _run(self, candidate: Candidate) -> Steps:
        cover, unit, seed = self._cover, self._cover.unit, self._random.randrange(2**63)
        annealer = CoverAnnealer(cover.cover, candidate.model, candidate.prices, seed)
        temperature = self._random.choice(COVERING.temperatures) * unit
        gaps = COVERING.gap_price * unit, COVERING.rise * unit, COVERING.fading
        floor, step, decay = COVERING.row_weights
        rows = floor * unit, step * unit, decay
        for _ in range(COVERING.steps):
            work = annealer.run(COVERING.moves_in_a_step, temperature, *gaps, rows)
            # A step that has no move to make counts in full, or it would take every turn.
            work = max(work, COVERING.moves_in_a_step) // COVERING.moves_per_work
            changed = annealer.best_cost()
            if changed is not None and changed < candidate.reached:
                candidate.reached = changed
                if self._is_better(changed):
                    work += self._walks.completion().offer(cover.games(annealer.best()))
            yield work
