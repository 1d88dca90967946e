"""Which encoding each kind of constraint gets."""

from collections.abc import Sequence
from dataclasses import dataclass

from satcore.formula import Formula, Terms


@dataclass(frozen=True)
class Encodings:
    def at_most(self, formula: Formula, lits: Sequence[int], bound: int) -> None:
        formula.add_at_most(lits, bound)

    def weighted_at_most(self, formula: Formula, terms: Terms, bound: int) -> None:
        formula.add_sum(terms, bound)
