"""Which encoding each kind of constraint gets. Only the chosen ones are ever imported."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd

from satcore.formula import Formula, Terms
from satcore.linear.normal_form import normalised

AT_MOST_ONE = ("native", "quadratic", "logarithmic", "ladder", "heule", "product", "network")
CARDINALITY = ("native", "network", "recursive")
SUMS = ("native", "bdd", "split", "arc-split")


@dataclass(frozen=True)
class Encodings:
    at_most_one: str = "native"
    cardinality: str = "native"
    """`network` mixes direct and recursive parts; `recursive` has comparators only."""
    sums: str = "native"
    """`bdd` splits coefficients only where the diagram would explode; `split` always does;
    `arc-split` has a split diagram for each literal, and so propagates fully."""
    heule_k: int = 3
    product_k: int = 2

    def __post_init__(self) -> None:
        for kind, name, known in (
            ("at-most-one", self.at_most_one, AT_MOST_ONE),
            ("cardinality", self.cardinality, CARDINALITY),
            ("sum", self.sums, SUMS),
        ):
            if name not in known:
                raise ValueError(f'unknown {kind} encoding "{name}". Use {", ".join(known)}.')
        if self.heule_k < 2:
            raise ValueError("the Heule encoding needs groups of at least 2 literals")
        if self.product_k < 2:
            raise ValueError("the product encoding needs at least 2 dimensions")

    def at_most(self, formula: Formula, lits: Sequence[int], bound: int) -> None:
        name = self.at_most_one if bound == 1 else self.cardinality
        if name == "native":
            formula.add_at_most(lits, bound)
        elif name in CARDINALITY:
            from satcore.linear import networks

            networks.at_most(formula, lits, bound, mixed=name == "network")
        else:
            from satcore.linear import at_most_one

            if name == "heule":
                at_most_one.heule(formula, lits, self.heule_k)
            elif name == "product":
                at_most_one.product(formula, lits, self.product_k)
            else:
                at_most_one.BY_NAME[name](formula, lits)

    def weighted_at_most(self, formula: Formula, terms: Terms, bound: int) -> None:
        if self.sums == "native":
            formula.add_sum(terms, bound)
        else:
            from satcore.linear import bdd

            if self.sums == "arc-split":
                bdd.arc_consistent_at_most(formula, terms, bound)
            else:
                bdd.weighted_at_most(formula, terms, bound, always_split=self.sums == "split")


CLAUSES_ONLY = Encodings(at_most_one="heule", cardinality="network", sums="bdd")


def add_linear(formula: Formula, terms: Terms, bound: int, encodings: Encodings) -> None:
    """Add `terms <= bound` as the simplest thing that it is: a clause, a count or a sum."""
    terms, constant = normalised(terms)
    bound -= constant
    total = sum(weight for weight, _ in terms)
    if bound < 0:
        formula.add_clause(())
    elif total > bound:
        unit = gcd(*(weight for weight, _ in terms))
        if total - terms[-1][0] <= bound:
            formula.add_clause([-lit for _, lit in terms])
        elif terms[0][0] == unit:
            encodings.at_most(formula, [lit for _, lit in terms], bound // unit)
        else:
            reduced = [(weight // unit, lit) for weight, lit in terms]
            encodings.weighted_at_most(formula, reduced, bound // unit)
