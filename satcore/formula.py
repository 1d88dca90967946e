"""A formula under construction: clauses, counts and weighted sums over signed integers."""

from collections.abc import Iterable, Iterator, Sequence
from threading import Lock
from typing import NamedTuple

Model = bytes
"""Byte `v` is 1 where variable `v` is true. Byte 0 is unused."""

Terms = Sequence[tuple[int, int]]
"""(weight, literal) pairs."""


class WeightedSum(NamedTuple):
    """The weights of the true literals total at most `bound`."""

    terms: Terms
    bound: int


def holds(model: Model, lit: int) -> bool:
    return model[lit] == 1 if lit > 0 else model[-lit] == 0


def cost_of(model: Model, terms: Terms) -> int:
    return sum(weight for weight, lit in terms if holds(model, lit))


def guarded(terms: Terms, bound: int, guard: int) -> tuple[Terms, int]:
    """The sum `terms <= bound`, made to bind only while `guard` is true."""
    excess = max(0, sum(weight for weight, _ in terms if weight > 0) - bound)
    return [*terms, (excess, guard)], bound + excess


class Formula:
    """Only ever grows, so that a live solver can catch up with it.

    Clauses and counts are stored flat, as the kernel takes them.
    """

    def __init__(self, variables: int = 0) -> None:
        self.variables = variables
        self.flat_clauses: list[int] = []
        self.flat_counts: list[int] = []
        self.sums: list[WeightedSum] = []
        self._numbering = Lock()

    def new_vars(self, count: int) -> range:
        with self._numbering:  # the solvers of a portfolio draw their private variables here
            self.variables += count
            return range(self.variables - count + 1, self.variables + 1)

    def new_var(self) -> int:
        with self._numbering:
            self.variables += 1
            return self.variables

    def add_clause(self, lits: Iterable[int]) -> None:
        self.flat_clauses += (*lits, 0)

    def add_at_most(self, lits: Sequence[int], bound: int) -> None:
        if bound < len(lits):
            self.flat_counts += (len(lits), max(bound, -1), *lits)

    def add_sum(self, terms: Terms, bound: int) -> None:
        self.sums.append(WeightedSum(terms, bound))

    def clauses(self) -> Iterator[list[int]]:
        flat, start = self.flat_clauses, 0
        while start < len(flat):
            end = flat.index(0, start)
            yield flat[start:end]
            start = end + 1

    def counts(self) -> Iterator[tuple[list[int], int]]:
        """Each at-most constraint, as its literals and its bound."""
        flat, start = self.flat_counts, 0
        while start < len(flat):
            end = start + 2 + flat[start]
            yield flat[start + 2 : end], flat[start + 1]
            start = end

    def is_satisfied_by(self, model: Model) -> bool:
        return (
            all(any(holds(model, lit) for lit in clause) for clause in self.clauses())
            and all(sum(holds(model, lit) for lit in lits) <= most for lits, most in self.counts())
            and all(cost_of(model, terms) <= bound for terms, bound in self.sums)
        )
