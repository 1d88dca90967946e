"""At-most-one as clauses (Abío, section 7.5.2).

In each encoding, unit propagation from one true literal makes all the others false.
"""

from collections.abc import Sequence
from itertools import combinations, count

from satcore.formula import Formula

_SMALL = 6
"""Up to this many literals, a product is no smaller than all the pairs."""


def quadratic(formula: Formula, lits: Sequence[int]) -> None:
    for first, second in combinations(lits, 2):
        formula.add_clause((-first, -second))


def logarithmic(formula: Formula, lits: Sequence[int]) -> None:
    """A true literal spells its own position in binary."""
    bits = formula.new_vars(max(len(lits) - 1, 0).bit_length())
    for position, lit in enumerate(lits):
        for place, bit in enumerate(bits):
            formula.add_clause((-lit, bit if position >> place & 1 else -bit))


def ladder(formula: Formula, lits: Sequence[int]) -> None:
    """Rung i is true if any of the first i + 1 literals is."""
    rungs = formula.new_vars(max(len(lits) - 1, 0))
    for position, rung in enumerate(rungs):
        formula.add_clause((-lits[position], rung))
        formula.add_clause((-rung, -lits[position + 1]))
        if position:
            formula.add_clause((-rungs[position - 1], rung))


def heule(formula: Formula, lits: Sequence[int], k: int) -> None:
    """Groups of k exclude each other pairwise, and a new literal stands for each in the next."""
    group: list[int] = []
    for position, lit in enumerate(lits):
        if len(group) == k and position < len(lits) - 1:
            stand_in = formula.new_var()
            quadratic(formula, [*group, -stand_in])
            group = [stand_in]
        group.append(lit)
    quadratic(formula, group)


def product(formula: Formula, lits: Sequence[int], k: int) -> None:
    """The literals lie in a grid of k dimensions, and at most one place on each axis is in use."""
    if len(lits) <= _SMALL:
        quadratic(formula, lits)
        return
    stride = 1
    for dimensions in range(k, 0, -1):
        left = -(-len(lits) // stride)
        if left == 1:
            return
        axis = formula.new_vars(next(side for side in count(2) if side**dimensions >= left))
        for position, lit in enumerate(lits):
            formula.add_clause((-lit, axis[position // stride % len(axis)]))
        product(formula, axis, k)
        stride *= len(axis)


BY_NAME = {encode.__name__: encode for encode in (quadratic, logarithmic, ladder)}
