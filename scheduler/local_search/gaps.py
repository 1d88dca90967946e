"""What the annealer pays for leaving games out of a tournament.

With many out, gaps reach everywhere and the search mixes fast, even when it is cold. But only a
complete tournament counts. So the price is steered: first to keep many out, then to close the
gaps, and after each valid state to open them again.
"""

import math
from dataclasses import dataclass

from scheduler.local_search.cooling import falling


@dataclass(frozen=True)
class GapParameters:
    most_out: float = 20
    """Games left out at first, on average."""
    fewest_out: float = 7
    """And at the end, just after a valid state."""
    largest_share: float = 0.07
    """Of all games. A small tournament has fewer out, in proportion."""
    closing_from: float = 0.4
    """The progress from which ever fewer are wanted, for as long as no state is valid."""
    closing_time: float = 0.2
    """The progress in which that number falls by a factor of e."""
    closed: float = 0.35
    """The share of it at which that stops. The last gaps meet by chance, and a price that is any
    higher only drowns the costs."""
    price: float = 5
    """At first, in penalties."""
    steering: float = 0.008
    """The most that its logarithm moves in a step. Any faster, it swings between extremes."""
    least_reach: float = 5
    """A short run steers faster, so that the logarithm could move this far in the course of it."""
    farthest: float = 4
    """The most that its logarithm moves in all."""
    coupling: float = 1
    """The temperature follows the price to this power, so that dear gaps still move."""
    crowding: float = 0.15
    """Of the price: what is added with each factor of e in the number out. Gaps breed gaps."""
    relief: float = 0.85
    """What is left of the price after each step with no gap, since one alone closes at once."""
    rise: float = 0.02
    """In temperatures: what a game or a cell gains at each reweighing that finds it open."""
    fading: float = 1
    """What is kept of such gains: all, where the same games are always the hard ones."""
    balance: tuple[float, float, float] = (0.2, 0.005, 0.99)
    """For a host too many in a round or for a team: the least share of the price that it costs,
    its gain at each reweighing, and what is kept of that gain once it is mended."""


class GapSteering:
    def __init__(self, games: int) -> None:
        self._games = games
        self.level = 0.0
        """The logarithm of the price, over the first."""
        self._relief, self._progress, self._last_valid = 1.0, 0.0, 0.0

    def weights(
        self, gaps: GapParameters, progress: float, price: float, temperature: float
    ) -> tuple[tuple[float, float, float, float], tuple[float, float, float]]:
        """As `Annealer.run` takes them: those of the gaps, and those of the balance."""
        crowded = gaps.crowding * math.log(max(1, self._wanted(gaps, progress)))
        first = price * max(0.01, self._relief - crowded)
        floor, step, decay = gaps.balance
        return (
            (first, price * gaps.crowding, temperature * gaps.rise, gaps.fading),
            (price * floor, price * step, decay),
        )

    def follow(self, gaps: GapParameters, progress: float, out: float, valid: bool) -> None:
        """After a step that had so many games out on average."""
        error = min(1, out / self._wanted(gaps, progress) - 1)
        pace = max(gaps.steering, gaps.least_reach * (progress - self._progress))
        self.level = min(max(self.level + pace * error, -gaps.farthest), gaps.farthest)
        self._progress = progress
        self._relief = self._relief * gaps.relief if out < 1 / 2 else 1
        if valid:
            self._last_valid = progress

    def _wanted(self, gaps: GapParameters, progress: float) -> float:
        planned = falling(gaps.most_out, gaps.fewest_out, progress)
        waited = max(0, progress - max(gaps.closing_from, self._last_valid))
        wanted = planned * max(gaps.closed, math.exp(-waited / gaps.closing_time))
        return wanted * min(1, gaps.largest_share * max(1, self._games) / gaps.most_out)
