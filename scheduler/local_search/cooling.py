"""One cooling, of any annealer: how far along it is, and when its best is worth checking."""

import math
from collections.abc import Callable, Iterator

from satcore.kernel import Stop

_BETWEEN_OFFERS = 0.1
"""Share of what is left of a cooling. Checking a schedule takes as long as many steps."""


def falling(first: float, last: float, progress: float) -> float:
    """From the first value to the last, by equal factors."""
    return first * math.pow(last / first, progress)


class Cooling:
    """Gives the progress, from 0 to 1, before each step. The caller adds each step's `work`.

    It lasts `length` units of work, or less if `clock`, which is given the work, reaches 1 sooner.
    """

    def __init__(self, stop: Stop, clock: Callable[[int], float], length: float = math.inf) -> None:
        self._stop, self._clock, self._length = stop, clock, max(1, length)
        self.work, self._progress, self._next_offer = 0, 0.0, 0.0

    def __iter__(self) -> Iterator[float]:
        while not self._stop.is_set():
            self._progress = max(self.work / self._length, self._clock(self.work))
            if self._progress >= 1:
                return
            yield self._progress

    @property
    def is_complete(self) -> bool:
        """Whether it had the time for its whole length."""
        return self.work >= self._length

    def takes_an_offer(self) -> bool:
        """True at intervals, so that a search that is stopped has something to show."""
        if self._progress < self._next_offer:
            return False
        self._next_offer = self._progress + _BETWEEN_OFFERS * (1 - self._progress)
        return True
