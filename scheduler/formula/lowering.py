"""Counts into satcore: as constraints, or as literals that each stand for one unit of deviation."""

from itertools import pairwise

from satcore.circuit import FALSE, TRUE, Circuit
from scheduler.formula.count import Count


def enforce(circuit: Circuit, count: Count, guard: int = TRUE) -> None:
    when = circuit.all_of((guard, count.given)) if count.given != TRUE else guard
    if when == FALSE:
        return
    if count.weights is not None:
        terms = list(zip(count.weights, count.lits, strict=True))
        circuit.weighted_at_most(terms, count.high or 0, when)
        return
    if count.high is not None:
        circuit.at_most(count.lits, count.high, when)
    circuit.at_least(count.lits, count.low or 0, when)


def relax(circuit: Circuit, count: Count, cap: int | None = None, guard: int = TRUE) -> list[int]:
    """Literals of which at least as many are true as the count deviates by, and no more need be.

    With `cap`, a larger deviation is forbidden while `guard` holds.
    """
    if count.given == FALSE:
        return []
    if count.weights is not None:
        terms, high = list(zip(count.weights, count.lits, strict=True)), count.high or 0
        slack = _slack(circuit, sum(count.weights) - high, cap)
        circuit.weighted_at_most([*terms, *((-1, lit) for lit in slack)], high, guard)
        return slack
    lits = [lit for lit in count.lits if lit != FALSE]
    units = []
    if count.high is not None:
        most = len(lits) if count.most is None else min(count.most, len(lits))
        units += _excess(circuit, lits, count.high, most, count.given, cap, guard)
    if count.low:
        negated = [-lit for lit in lits]
        units += _excess(
            circuit, negated, len(lits) - count.low, len(lits), count.given, cap, guard
        )
    return units


def _excess(
    circuit: Circuit, lits: list[int], high: int, most: int, given: int, cap: int | None, guard: int
) -> list[int]:
    if high >= most:
        return []
    if high <= 0:
        units = [*lits, *[TRUE] * -high]
        return units if given == TRUE else [circuit.all_of((given, lit)) for lit in units]
    if high == len(lits) - 1:
        return [circuit.all_of([given, *lits])]
    slack = _slack(circuit, most - high, cap)
    when = circuit.all_of((given, guard))
    circuit.at_most([*lits, *(-lit for lit in slack)], high + len(slack), when)
    return slack


def _slack(circuit: Circuit, size: int, cap: int | None) -> list[int]:
    """A number in unary."""
    slack = list(circuit.formula.new_vars(max(0, size if cap is None else min(size, cap))))
    for lower, higher in pairwise(slack):
        circuit.clause(-higher, lower)
    return slack
