"""Choosing a learning scheme by a decision tree over a formula's features (Santos, section 4.5).

The tree in learning_tree.json is written by `python -m benchmarks.toolkit.fit_tree --install`.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from satcore.formula import Formula, Terms

SCHEMES = ("clauses", "cutting-planes", "cardinality", "hybrid")
"""In the order of the kernel's option `learning`."""
TREE_FILE = Path(__file__).with_name("learning_tree.json")
_PROPAGATIONS_PER_SUM = 300
"""What deriving and keeping a sum is charged, since it makes no propagation itself."""

Tree = str | dict[str, Any]
"""A scheme, or {"feature": name, "threshold": number, "low": Tree, "high": Tree}."""


def work_of(counters: Mapping[str, int]) -> int:
    """A measure of effort that repeats exactly. Deriving and keeping a sum is dear."""
    return counters["propagations"] + _PROPAGATIONS_PER_SUM * counters["learned_sums"]


def features(formula: Formula, objective: Terms = ()) -> dict[str, float]:
    """Ratios rather than sizes, so that a tree fitted to small formulas can judge large ones."""
    clauses = formula.flat_clauses.count(0)
    counts = list(formula.counts())
    in_clauses = len(formula.flat_clauses) - clauses
    in_counts = sum(len(lits) for lits, _ in counts)
    in_sums = sum(len(terms) for terms, _ in formula.sums)
    constraints = max(1, clauses + len(counts) + len(formula.sums))
    literals = max(1, in_clauses + in_counts + in_sums)
    variables = max(1, formula.variables)
    return {
        "clause_share": clauses / constraints,
        "at_most_one_share": sum(bound == 1 for _, bound in counts) / constraints,
        "sum_share": len(formula.sums) / constraints,
        "clause_literal_share": in_clauses / literals,
        "constraints_per_variable": constraints / variables,
        "literals_per_variable": literals / variables,
        "objective_share": len(objective) / variables,
    }


def classify(tree: Tree, values: dict[str, float]) -> str:
    while not isinstance(tree, str):
        tree = tree["low" if values[tree["feature"]] <= tree["threshold"] else "high"]
    return tree


@cache
def fitted_tree() -> Tree:
    tree: Tree = json.loads(TREE_FILE.read_text(encoding="utf-8"))
    return tree


def choose_scheme(formula: Formula, objective: Terms = ()) -> str:
    if not (formula.flat_counts or formula.sums or objective):
        return "clauses"
    return classify(fitted_tree(), features(formula, objective))
