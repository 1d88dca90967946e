"""What every constraint becomes in a formula."""

from collections.abc import Sequence
from typing import NamedTuple

from satcore.circuit import FALSE, TRUE
from scheduler.competition.dates.calendar import When


class Count(NamedTuple):
    """The number of true literals lies between `low` and `high`, or deviates by the distance."""

    lits: Sequence[int]
    low: int | None
    high: int | None
    teams: tuple[str, ...] = ()
    when: When | None = None
    """With `teams`: what it is about, so that an explanation can be narrowed to it."""
    given: int = TRUE
    """It counts only while this literal is true."""
    weights: Sequence[int] | None = None
    """One for each literal, if they do not all count as 1."""
    most: int | None = None
    """The most that can be true, if the structure of the season allows fewer than all."""
    needs: int | None = None
    """The number of another rule, without which this count would not exist."""

    @classmethod
    def of_terms(
        cls,
        terms: Sequence[tuple[int, int]],
        high: int | None,
        teams: tuple[str, ...] = (),
        when: When | None = None,
    ) -> "Count":
        """An upper limit on a sum of (weight, literal) pairs."""
        kept = [(weight, lit) for weight, lit in terms if weight and lit != FALSE]
        lits, weights = [lit for _, lit in kept], [weight for weight, _ in kept]
        is_weighted = any(weight != 1 for weight in weights)
        return cls(lits, 0, high, teams, when, weights=weights if is_weighted else None)
