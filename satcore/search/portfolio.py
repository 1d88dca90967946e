"""Running several searches side by side.

A strategy is a generator: each step does a bounded piece of search and yields the work it took, in
propagations. The workers always step the strategy that is furthest behind its share. Work, unlike
time, repeats exactly, so one worker with a seed and a limit on work repeats too.
"""

import heapq
import math
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import count
from threading import Lock
from typing import NamedTuple, TypeVar

from satcore.kernel import Stop

Result = TypeVar("Result")
Steps = Iterator[int]

_WORK_PER_SECOND = 6e6
"""Turns time into work, so that a delay means about the same with any number of workers."""
_PAUSE_SECONDS = 0.0005


class _Waiting(int):
    """A type of its own, so that `is` tells it from an equal amount of real work."""


WAITING = _Waiting(100_000)
"""What a strategy yields while it waits for another. It counts as work, though it takes no time."""


class Strategy(NamedTuple):
    steps: Steps
    share: Callable[[], float] = lambda: 1
    """Asked after each step, so that it can follow how well the strategy is doing."""
    delay: float = 0
    """It waits until the others have each done this much work for each unit of their share."""


def run(strategies: Iterable[Strategy], workers: int, stop: Stop, effort: float = math.inf) -> None:
    """Until every strategy ends, `stop` is set, or `effort` is spent. A failure sets `stop`."""
    ticket, lock, spent = count(), Lock(), 0
    waiting = [(strategy.delay, next(ticket), strategy) for strategy in strategies]
    heapq.heapify(waiting)

    def work() -> None:
        nonlocal spent
        while not stop.is_set() and spent < effort:
            with lock:
                if not waiting:
                    return
                position, _, strategy = heapq.heappop(waiting)
            started = time.thread_time()
            try:
                done = next(strategy.steps, None)
            except BaseException:
                stop.set()
                raise
            if done is None:
                continue
            charge = done if workers == 1 else _charge_among_workers(done, started)
            with lock:
                spent += done
                position += charge / strategy.share()
                heapq.heappush(waiting, (position, next(ticket), strategy))

    helpers = min(workers, len(waiting)) - 1
    if helpers < 1:
        work()
        return
    with ThreadPoolExecutor(helpers) as pool:
        futures = [pool.submit(work) for _ in range(helpers)]
        work()
    for future in futures:
        future.result()


def _charge_among_workers(done: int, started: float) -> int:
    """Nothing repeats with several workers anyway, and time is the fairer measure."""
    if done is WAITING:
        time.sleep(_PAUSE_SECONDS)  # Spinning would keep the interpreter from the others.
        return done
    return 1 + int((time.thread_time() - started) * _WORK_PER_SECOND)


def interruptibly(job: Callable[[], Result], stop: Stop) -> Result:
    """Ctrl-C sets `stop`, and the job returns its best. In the kernel, Python would miss it."""
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(job)
        while not future.done():
            try:
                wait([future], timeout=0.2)
            except KeyboardInterrupt:
                stop.set()
    return future.result()
