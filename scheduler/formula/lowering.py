"""Counts into satcore: as constraints, or as literals that stand for their deviation."""

from collections.abc import Iterator
from itertools import pairwise

from satcore.circuit import FALSE, TRUE, Circuit
from scheduler.formula.count import Count


def enforce(circuit: Circuit, count: Count, guard: int = TRUE) -> None:
    when = circuit.all_of((guard, count.given)) if count.given != TRUE else guard
    if when == FALSE:
        return
    if count.weights is not None:
        for terms, high in _upper_limits(count):
            circuit.weighted_at_most(terms, high, when)
        return
    if count.high is not None:
        circuit.at_most(count.lits, count.high, when)
    circuit.at_least(count.lits, count.low or 0, when)


def deviation_terms(
    circuit: Circuit, count: Count, cap: int | None = None, guard: int = TRUE
) -> list[tuple[int, int]]:
    """Like `relax`, as (weight, literal), for any count.

    Weights can run to millions, so the deviation of a weighted count is a number in binary.
    """
    if count.weights is None or count.given == FALSE:
        return [(1, unit) for unit in relax(circuit, count, cap, guard)]
    if count.high == 0 and not count.low and count.given == TRUE:
        return list(zip(count.weights, count.lits, strict=True))
    when, deviation = circuit.all_of((guard, count.given)), []
    for terms, high in _upper_limits(count):
        most = max(0, sum(weight for weight, _ in terms) - high)
        digits = (most if cap is None else min(most, cap)).bit_length()
        slack = [(2**digit, circuit.new_var()) for digit in range(digits)]
        circuit.weighted_at_most([*terms, *((-weight, lit) for weight, lit in slack)], high, when)
        deviation += slack
    return deviation


def _upper_limits(count: Count) -> Iterator[tuple[list[tuple[int, int]], int]]:
    """Of a weighted count. Its lower limit is an upper one on the literals that are false."""
    terms = list(zip(count.weights or (), count.lits, strict=True))
    if count.high is not None:
        yield terms, count.high
    if count.low:
        yield [(weight, -lit) for weight, lit in terms], sum(count.weights or ()) - count.low


def relax(circuit: Circuit, count: Count, cap: int | None = None, guard: int = TRUE) -> list[int]:
    """Literals of which at least as many are true as the count deviates by, and no more need be.

    For a count without weights.
    With `cap`, a larger deviation may be forbidden while `guard` holds.
    """
    if count.given == FALSE:
        return []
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
