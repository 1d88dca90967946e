"""Weighted sums as reduced decision diagrams, two clauses a node (Abío, chapter 4).

A node at level i stands for "the terms from i on total at most K", for every K in an interval.
The intervals of a level are disjoint, so looking K up finds the one node that can serve. Unit
propagation is arc-consistent. With coefficients split into powers of two the diagram is of
polynomial size, and propagation still finds every conflict, but not every forced literal.
"""

from bisect import bisect_right, insort
from itertools import accumulate
from math import inf
from operator import attrgetter
from typing import NamedTuple

from satcore.formula import Formula, Terms
from satcore.linear.normal_form import normalised

_FALSE, _TRUE = -2, -1


class Node(NamedTuple):
    lit: int
    if_false: int
    if_true: int


class _Interval(NamedTuple):
    low: float
    high: float
    node: int


_LOW = attrgetter("low")


def weighted_at_most(formula: Formula, terms: Terms, bound: int, *, always_split: bool) -> None:
    terms, constant = normalised(terms)
    bound -= constant
    if bound < 0:
        formula.add_clause(())
        return
    pieces = _split(terms)
    # The split diagram has about this many nodes at most, so a plain one may as well.
    budget = len(pieces) * len(terms)
    nodes = None if always_split else diagram(terms, bound, budget)
    if nodes is None:
        nodes = diagram(pieces, bound)
    if nodes:
        formula.add_clause([_root(formula, nodes)])


def arc_consistent_at_most(formula: Formula, terms: Terms, bound: int) -> None:
    """Each literal implies a split diagram of what the others may then total (section 4.4.3).

    That finds every forced literal and is still of polynomial size, but n times larger.
    """
    terms, constant = normalised(terms)
    bound -= constant
    if bound < 0:
        formula.add_clause(())
        return
    for position, (weight, lit) in enumerate(terms):
        others = [*terms[:position], *terms[position + 1 :]]
        if weight > bound:
            formula.add_clause([-lit])
        elif nodes := diagram(_split(others), bound - weight):
            formula.add_clause((-lit, _root(formula, nodes)))


def diagram(terms: Terms, bound: int, max_nodes: float = inf) -> list[Node] | None:
    """The nodes, children first and root last, or None if they are too many.

    Weights are positive and the bound is not negative. A sum that always holds has no nodes.
    """
    rests = [*accumulate((weight for weight, _ in reversed(terms)), initial=0)][::-1]
    levels = [[_Interval(-inf, -1, _FALSE), _Interval(rest, inf, _TRUE)] for rest in rests]

    def find(level: int, room: int) -> _Interval | None:
        interval = levels[level][bisect_right(levels[level], room, key=_LOW) - 1]
        return interval if room <= interval.high else None

    nodes: list[Node] = []
    pending = [] if find(0, bound) else [(0, bound)]
    while pending:
        level, room = pending[-1]
        weight, lit = terms[level]
        if (if_false := find(level + 1, room)) is None:
            pending.append((level + 1, room))
        elif (if_true := find(level + 1, room - weight)) is None:
            pending.append((level + 1, room - weight))
        else:
            pending.pop()
            node = if_false.node
            if if_true.node != node:
                node = len(nodes)
                nodes.append(Node(lit, if_false.node, if_true.node))
            low = max(if_false.low, if_true.low + weight)
            high = min(if_false.high, if_true.high + weight)
            insort(levels[level], _Interval(low, high, node), key=_LOW)
            if len(nodes) > max_nodes:
                return None
    return nodes


def _split(terms: Terms) -> Terms:
    """One term for each bit of each weight, lightest first."""
    return [
        (1 << place, lit)
        for place in range(max((weight for weight, _ in terms), default=0).bit_length())
        for weight, lit in terms
        if weight >> place & 1
    ]


def _root(formula: Formula, nodes: list[Node]) -> int:
    """A literal that implies the diagram.

    The sum is monotone, so a node implies its false branch whatever its literal is.
    """
    holds = formula.new_vars(len(nodes))
    for var, (lit, if_false, if_true) in zip(holds, nodes, strict=True):
        if if_false != _TRUE:
            formula.add_clause((-var, holds[if_false]))
        formula.add_clause((-var, -lit) if if_true == _FALSE else (-var, -lit, holds[if_true]))
    return holds[-1]
