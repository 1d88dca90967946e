"""Binary constraints between finite-domain variables (Cabiscol, chapters 4 and 5).

Where the constraint holds, so do all its clauses. Where it is broken, exactly one of its soft
clauses is, so that giving each the constraint's weight charges that weight once.
"""

from collections.abc import Callable, Iterator
from itertools import groupby

from satcore.circuit import FALSE, TRUE
from satcore.encodings.domains import Variable

Allowed = Callable[[int, int], bool]
Clauses = list[list[int]]

RELATION_ENCODINGS = ("direct", "support", "minimal-support", "interval", "minimal-interval")


def require(x: Variable, y: Variable, allowed: Allowed, encoding: str = "support") -> None:
    """Over direct variables, `support` makes unit propagation arc-consistent."""
    for side in _sides(x, y, allowed, encoding):
        for clause in side:
            x.circuit.clause(*clause)


def violation(x: Variable, y: Variable, allowed: Allowed, encoding: str = "support") -> int:
    """A literal that must be true where the constraint is broken: a term for an objective."""
    broken = x.circuit.new_var()
    for side in _sides(x, y, allowed, encoding):
        for clause in side:
            x.circuit.clause(*clause, broken)
    return broken


def soft_clauses(x: Variable, y: Variable, allowed: Allowed, encoding: str = "support") -> Clauses:
    sides = _sides(x, y, allowed, encoding)
    if len(sides) == 2:
        # A broken constraint fails once on each side, and this variable excuses one of the two.
        excuse = x.circuit.new_var()
        sides = [[[*c, excuse] for c in sides[0]], [[*c, -excuse] for c in sides[1]]]
    return [[lit for lit in c if lit != FALSE] for side in sides for c in side if TRUE not in c]


def _sides(x: Variable, y: Variable, allowed: Allowed, encoding: str) -> list[Clauses]:
    if encoding not in RELATION_ENCODINGS:
        raise ValueError(f'unknown encoding "{encoding}". Use {", ".join(RELATION_ENCODINGS)}.')
    if encoding == "direct":
        return [list(_conflicts(x, y, allowed))]
    clauses_of = _intervals if encoding.endswith("interval") else _supports
    sides = [list(clauses_of(x, y, allowed)), list(clauses_of(y, x, lambda b, a: allowed(a, b)))]
    if encoding.startswith("minimal"):
        return [min(sides, key=lambda side: sum(map(len, side)))]
    return sides


def _conflicts(x: Variable, y: Variable, allowed: Allowed) -> Iterator[list[int]]:
    for a in range(x.size):
        for b in range(y.size):
            if not allowed(a, b):
                yield x.differs(a) + y.differs(b)


def _supports(x: Variable, y: Variable, allowed: Allowed) -> Iterator[list[int]]:
    for a in range(x.size):
        supports = [b for b in range(y.size) if allowed(a, b)]
        if len(supports) < y.size:
            yield x.differs(a) + [y.equals(b) for b in supports]


def _intervals(x: Variable, y: Variable, allowed: Allowed) -> Iterator[list[int]]:
    """One clause for each run of values that `x = a` forbids."""
    for a in range(x.size):
        start = 0
        for fits, run in groupby(allowed(a, b) for b in range(y.size)):
            end = start + len(list(run))
            if not fits:
                yield [*x.differs(a), -y.at_least(start), y.at_least(end)]
            start = end
