"""A formula's counts and sums, encoded anew. The old variables keep their numbers."""

from satcore.formula import Formula
from satcore.linear.choice import CLAUSES_ONLY, Encodings, add_linear


def copied(formula: Formula) -> Formula:
    copy = Formula(formula.variables)
    copy.flat_clauses += formula.flat_clauses
    copy.flat_counts += formula.flat_counts
    copy.sums += formula.sums
    return copy


def reencoded(formula: Formula, encodings: Encodings) -> Formula:
    """A new formula with the same models over the old variables."""
    result = Formula(formula.variables)
    result.flat_clauses += formula.flat_clauses
    for lits, bound in formula.counts():
        add_linear(result, [(1, lit) for lit in lits], bound, encodings)
    for terms, bound in formula.sums:
        add_linear(result, terms, bound, encodings)
    return result


def to_clauses(formula: Formula) -> Formula:
    return reencoded(formula, CLAUSES_ONLY)
