"""Fit the decision tree that picks a learning scheme, and judge it on other instances.

Everything is counted in work, not seconds, so a run repeats on any machine.
"""

import argparse
import json
from collections.abc import Callable, Iterator, Sequence
from math import log2
from statistics import fmean

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.decision_tree import Example, fit
from benchmarks.toolkit.generators import Instance
from benchmarks.toolkit.report import publish, table
from satcore import Status, solve
from satcore.formats.text import write_lines
from satcore.search.learning import SCHEMES, TREE_FILE, Tree, classify, features, work_of

_EFFORT = 1_000_000
_UNFINISHED_WORK = 10 * _EFFORT
_NEGLIGIBLE_WORK = 10_000
# In propagations a conflict. An inequality is derived even where only the clause is kept.
_CLAUSE_ANALYSIS, _INEQUALITY_ANALYSIS = 25, 100

Family = Callable[[int], Instance]
"""From a number that sets both the size and the seed."""

_FAMILIES: dict[str, Family] = {
    "pigeonhole": lambda n: make.pigeonhole(7 + 2 * n),
    "pigeonhole, 3 to a hole": lambda n: make.pigeonhole(4 + n, capacity=3),
    "colouring": lambda n: make.colouring(90 + 4 * n, n),
    "round robin": lambda n: make.round_robin(14, n, forbidden=0.5 + n / 100),
    "random sums": lambda n: make.random_sums(65 + 2 * n, n),
    "random counts": lambda n: make.random_sums(30 + n, n, heaviest=1, ratio=1.5),
    "knapsack": lambda n: make.knapsack(20 + n, n),
    "facility location": lambda n: make.facility_location(6 + n // 3, n),
    "Max-CSP": lambda n: make.binary_csp(12 + n // 4, n),
    "bin packing": lambda n: make.bin_packing(6 + n // 4, n, side=6),
}
_UNSEEN_FAMILIES: dict[str, Family] = {
    "Max-Cut": lambda n: make.max_cut(16 + n, n),
    "partial Max-2-SAT": lambda n: make.partial_max2sat(18 + n, n),
    "hard CSP": lambda n: make.binary_csp(20 + n, n, values=10, tightness=0.3, soft=False),
}
_FITTED, _HELD_OUT = range(0, 8, 2), range(1, 9, 2)


def _work(instance: Instance, scheme: str) -> int:
    options = {"learning": SCHEMES.index(scheme)}
    outcome = solve(*instance, method="linear", options=options, effort=_EFFORT)
    finished = outcome.optimal or outcome.status == Status.UNSATISFIABLE
    if not finished:
        return _UNFINISHED_WORK
    analysis = _CLAUSE_ANALYSIS if scheme == "clauses" else _INEQUALITY_ANALYSIS
    work = work_of(outcome.counters) + analysis * outcome.counters["conflicts"]
    return max(_NEGLIGIBLE_WORK, min(work, _UNFINISHED_WORK))


def _examples(family: Family, numbers: range) -> Iterator[Example]:
    """The loss of a scheme is how many doublings of work it is from the best."""
    for instance in map(family, numbers):
        works = {scheme: _work(instance, scheme) for scheme in SCHEMES}
        losses = {scheme: log2(work / min(works.values())) for scheme, work in works.items()}
        yield Example(features(*instance), losses)


def _row(name: str, examples: Sequence[Example], tree: Tree) -> list[str]:
    columns = [[e.losses[scheme] for e in examples] for scheme in SCHEMES]
    columns.append([e.losses[classify(tree, e.features)] for e in examples])
    return [name, *(f"{2 ** fmean(losses):.2f}" for losses in columns)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--install", action="store_true", help="make it the tree that satcore uses")
    parser.add_argument("--docs", action="store_true", help="put the table in docs/techniques.md")
    arguments = parser.parse_args()

    fitted = [example for family in _FAMILIES.values() for example in _examples(family, _FITTED)]
    tree = fit(fitted)
    unseen = {f"{name} (kind not fitted)": family for name, family in _UNSEEN_FAMILIES.items()}
    held_out = {
        name: list(_examples(family, _HELD_OUT)) for name, family in (_FAMILIES | unseen).items()
    }
    everything = [example for examples in held_out.values() for example in examples]
    rows = [
        _row(name, examples, tree) for name, examples in {**held_out, "all": everything}.items()
    ]
    caption = (
        f"The tree was fitted to {len(fitted)} instances and judged on {len(everything)} others. "
        "Each figure is the geometric mean of the work, relative to the best scheme for each "
        f"instance. A run unfinished after {_EFFORT:,} units counts as {_UNFINISHED_WORK:,}."
    )
    judged = table(["Held-out instances", *SCHEMES, "tree"], rows)
    publish("tree", f"{caption}\n\n{judged}", to_docs=arguments.docs)
    print(json.dumps(tree, indent=2))
    if arguments.install:
        write_lines(TREE_FILE, [json.dumps(tree, indent=2)])


if __name__ == "__main__":
    main()
