"""First rounds whose rotations spread carry-over evenly."""

from satcore.kernel import Stop
from scheduler.kernel import StarterSearch

_STEPS_OF_A_DIVE = 200_000
"""A search for starters begins afresh after so many, since early pairs are seldom undone."""


def starter(order: int, steps: int, seed: int, stop: Stop) -> list[int]:
    """One round for `order` + 1 teams, as each one's opponent, that spreads carry-over evenly.

    Adding 1 to every team but the last, modulo `order`, gives the next round.
    """
    if order > 1 and order & (order + 1) == 0:
        return _field_starter(order)
    search = StarterSearch(order, seed)
    for done in range(0, steps, _STEPS_OF_A_DIVE):
        if stop.is_set() or not search.dive(min(steps - done, _STEPS_OF_A_DIVE)):
            break
    return search.best()


def _field_starter(order: int) -> list[int]:
    """Russell's, which is perfectly even: in a field of 2^k elements, x meets x + 1."""
    for polynomial in range(order + 2, 2 * order + 2, 2):
        powers = [1]
        while len(powers) < order:
            doubled = 2 * powers[-1]
            powers.append(doubled ^ polynomial if doubled > order else doubled)
        if len(set(powers)) == order:
            break
    return [order, *(powers.index(power ^ 1) for power in powers[1:])]
