"""Cardinality networks that mix direct and recursive parts (Abío, chapter 3).

Output i of a network stands for "at least i + 1 inputs are true". Only one direction is encoded:
upward, from inputs to outputs, to limit a count from above, or downward to limit it from below.
Either way unit propagation is arc-consistent. Each part is built in whichever way costs less.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from math import comb
from typing import NamedTuple

from satcore.formula import Formula

_VARIABLE_COST = 5
"""In clauses: the thesis's lambda."""
_FEW = 24
"""Up to this many inputs, direct sorting and every way of splitting them are considered."""


class _Style(NamedTuple):
    upward: bool
    mixed: bool


def at_most(formula: Formula, lits: Sequence[int], bound: int, *, mixed: bool = True) -> None:
    if bound >= len(lits):
        return
    if bound < 0:
        formula.add_clause(())
    elif bound == len(lits) - 1:
        formula.add_clause([-lit for lit in lits])
    elif 2 * bound < len(lits):
        outputs = _sort(formula, lits, bound + 1, _Style(upward=True, mixed=mixed))
        formula.add_clause([-outputs[-1]])
    else:  # the false literals are fewer to count
        negations = [-lit for lit in lits]
        outputs = _sort(formula, negations, len(lits) - bound, _Style(upward=False, mixed=mixed))
        formula.add_clause([outputs[-1]])


def _sort(formula: Formula, lits: Sequence[int], width: int, style: _Style) -> Sequence[int]:
    """The first `width` outputs."""
    width = min(width, len(lits))
    if len(lits) == 1:
        return lits
    _, split = _plan_sort(len(lits), width, style)
    if split:
        left, right = (_sort(formula, part, width, style) for part in (lits[:split], lits[split:]))
        return _merge(formula, left, right, width, style)
    outputs = formula.new_vars(width)
    for count, output in enumerate(outputs, 1):
        if style.upward:
            for chosen in combinations(lits, count):
                formula.add_clause([*(-lit for lit in chosen), output])
        else:
            for chosen in combinations(lits, len(lits) - count + 1):
                formula.add_clause([*chosen, -output])
    return outputs


def _merge(
    formula: Formula, left: Sequence[int], right: Sequence[int], width: int, style: _Style
) -> Sequence[int]:
    left, right = left[:width], right[:width]
    width = min(width, len(left) + len(right))
    if not left or not right:
        return left or right
    _, direct = _plan_merge(len(left), len(right), width, style)
    if direct:
        return _merge_directly(formula, left, right, width, style.upward)
    odd = _merge(formula, left[::2], right[::2], width // 2 + 1, style)
    even = _merge(formula, left[1::2], right[1::2], width // 2, style)
    outputs = [odd[0]]
    for index in range(width // 2):
        pair = even[index : index + 1], odd[index + 1 : index + 2]
        outputs += _merge(formula, *pair, width - len(outputs), style)
    return outputs


def _merge_directly(
    formula: Formula, left: Sequence[int], right: Sequence[int], width: int, upward: bool
) -> Sequence[int]:
    outputs = formula.new_vars(width)
    for i, j in _shares(len(left), len(right), width, upward):
        if upward:
            reached = [side[count - 1] for side, count in ((left, i), (right, j)) if count]
            formula.add_clause([*(-lit for lit in reached), outputs[i + j - 1]])
        else:
            formula.add_clause([*left[i : i + 1], *right[j : j + 1], -outputs[i + j]])
    return outputs


def _shares(left: int, right: int, width: int, upward: bool) -> Iterator[tuple[int, int]]:
    """The counts on the two sides for which a direct merge has a clause."""
    for total in range(upward, width + upward):
        for i in range(max(0, total - right), min(left, total) + 1):
            yield i, total - i


@cache
def _plan_sort(size: int, width: int, style: _Style) -> tuple[int, int]:
    """The least cost, and where to split the inputs for it; 0 means to sort them directly."""
    if size == 1:
        return 0, 0
    plans = []
    splits = {size // 2, 1 << ((size - 1).bit_length() - 1)}
    if style.mixed and size <= _FEW:
        clauses = sum(comb(size, count + style.upward) for count in range(width))
        plans.append((_VARIABLE_COST * width + clauses, 0))
        splits.update(range(1, size // 2))
    for split in splits:
        left, right = min(split, width), min(size - split, width)
        cost = _plan_sort(split, left, style)[0] + _plan_sort(size - split, right, style)[0]
        plans.append((cost + _plan_merge(left, right, width, style)[0], split))
    return min(plans)


@cache
def _plan_merge(left: int, right: int, width: int, style: _Style) -> tuple[int, bool]:
    """The least cost, and whether a direct merge has it."""
    left, right = min(left, width), min(right, width)
    width = min(width, left + right)
    if not left or not right:
        return 0, False
    clauses = sum(
        min(left, total) + 1 - max(0, total - right)
        for total in range(style.upward, width + style.upward)
    )
    direct = _VARIABLE_COST * width + clauses, True
    if left == right == 1:
        return direct
    odd, even = ((left + 1) // 2, (right + 1) // 2), (left // 2, right // 2)
    cost = _plan_merge(*odd, width // 2 + 1, style)[0] + _plan_merge(*even, width // 2, style)[0]
    for index in range(min(width // 2, sum(even), sum(odd) - 1)):
        cost += _plan_merge(1, 1, min(2, width - 1 - 2 * index), style)[0]
    return min(direct, (cost, False)) if style.mixed else (cost, False)
