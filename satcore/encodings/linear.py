"""The normal form of a weighted sum: positive weights on distinct variables, heaviest first."""

from collections import defaultdict
from math import gcd

from satcore.encodings.choice import Encodings
from satcore.formula import Formula, Terms


def coefficients(terms: Terms) -> tuple[dict[int, int], int]:
    """The same sum as a signed weight for each variable, plus a constant."""
    weights: dict[int, int] = defaultdict(int)
    constant = 0
    for weight, lit in terms:
        weights[abs(lit)] += weight if lit > 0 else -weight
        constant += 0 if lit > 0 else weight
    return {var: weight for var, weight in weights.items() if weight}, constant


def normalised(terms: Terms) -> tuple[list[tuple[int, int]], int]:
    """The same sum in normal form, plus a constant."""
    weights, constant = coefficients(terms)
    constant += sum(weight for weight in weights.values() if weight < 0)
    positive = [(abs(weight), var if weight > 0 else -var) for var, weight in weights.items()]
    return sorted(positive, key=lambda term: -term[0]), constant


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
