"""How long and how widely to search, and the solvers that do it."""

import math
import os
import time
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Literal

from satcore.kernel import Stop
from satcore.linear.choice import Encodings
from satcore.search import portfolio
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.planning.results import Option, Progress

Engine = Literal["auto", "sat"]
"""With "sat", the formula alone makes the schedule, and nothing is annealed."""

DEFAULT_TIME_LIMIT = 30.0
_LONGEST_JOB_SECONDS = 86_400


@dataclass(frozen=True)
class Tuning:
    """For experiments. The defaults are what measured best; see docs/techniques.md."""

    encodings: Encodings = field(default_factory=Encodings)
    kernel: Mapping[str, float] = field(default_factory=dict)
    pattern_coefficient: float = 4
    patterns_first: bool = True
    textbook_start: bool = True
    last_solution_phases: bool = True
    neighbourhoods: bool = True
    preferences: bool = True
    annealing: bool = True
    cores: bool = True
    few_breaks: bool = True

    @classmethod
    def of(cls, engine: Engine) -> "Tuning":
        if engine not in ("auto", "sat"):
            raise InputError(f'there is no engine "{engine}"; choose "auto" or "sat"')
        return cls(annealing=engine == "auto")


@dataclass(frozen=True)
class Settings:
    time_limit: float = DEFAULT_TIME_LIMIT
    seed: int = 0
    workers: int | None = None
    """By default, every core."""
    stop: Stop | None = None
    """Set it from any thread to end the search; the best schedule so far is kept."""
    on_progress: Callable[[Progress], None] | None = None
    """Called from the search's own threads."""
    effort: float = math.inf
    """A limit on each stage's work, in millions of propagations. With one worker, a run that ends
    on it repeats exactly."""
    tuning: Tuning = field(default_factory=Tuning)
    takes_any: bool = False
    """Whether a repair ends at the first that it finds, however many games that moves."""
    explains: bool = True
    """Whether to look for the rules that clash, where there is no schedule."""


class Search:
    """One run under some settings."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self._started = settings, time.monotonic()
        self.stop = Stop(settings.time_limit, settings.stop)
        self.workers = settings.workers or _cores()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def share(self, fraction: float, at_most: float = math.inf) -> Stop:
        """Stops after that fraction of the time that is left."""
        return Stop(min(at_most, fraction * self.stop.remaining()), self.stop)

    def part(self, fraction: float, at_most: float = math.inf, quiet: bool = False) -> "Search":
        """The same run, but stopping as `share` does."""
        part = copy(self)
        part.stop = self.share(fraction, at_most)
        part.settings = replace(self.settings, on_progress=None) if quiet else self.settings
        return part

    def briefly(self, seconds: float, within: Stop) -> Stop:
        """For a stage that also has a limit on work. If the run must repeat, that one decides."""
        repeats = math.isfinite(self.settings.effort)
        return Stop(math.inf if repeats else min(seconds, self.settings.time_limit / 10), within)

    def clock(self, stop: Stop, fraction: float) -> Callable[[int], float]:
        """Tells, from its work, how far along a job is that may take that much of what is left."""
        if math.isfinite(self.settings.effort):
            return lambda work: work / max(1, fraction * self.settings.effort * 1e6 / 2)
        left = stop.remaining()
        allowed = max(1e-3, fraction * min(left, _LONGEST_JOB_SECONDS))
        started = time.monotonic()
        return lambda _: (time.monotonic() - started) / allowed

    def run(
        self, strategies: Iterable[portfolio.Strategy], stop: Stop, effort: float = math.inf
    ) -> None:
        portfolio.run(strategies, self.workers, stop, min(effort, self.settings.effort * 1e6))

    def report(
        self,
        stage: str,
        cost: int | None = None,
        bound: int = 0,
        games: Callable[[], list[Game]] | None = None,
        options: tuple[Option, ...] = (),
    ) -> None:
        if self.settings.on_progress:
            self.settings.on_progress(Progress(self.seconds, stage, cost, bound, games, options))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
