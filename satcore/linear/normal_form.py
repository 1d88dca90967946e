"""The normal form of a weighted sum: positive weights on distinct variables, heaviest first."""

from collections import defaultdict

from satcore.formula import Terms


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
