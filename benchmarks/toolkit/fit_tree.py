"""Fit the decision tree that picks a learning scheme, and judge it on families it has not seen.

Each family is judged by a tree fitted to all the others. Everything is counted in work.
"""

import argparse
import json
from collections.abc import Mapping, Sequence
from math import log2
from statistics import fmean

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.decision_tree import Example, fit
from benchmarks.toolkit.generators import Family, Instance
from benchmarks.toolkit.report import publish, table
from benchmarks.toolkit.work import BUDGET, counted
from satcore.formats.text import write_lines
from satcore.search.learning import SCHEMES, TREE_FILE, classify, features

_FLOOR = 10_000
"""Less work than this takes a few milliseconds, so a choice gains nothing by going below it."""

_FAMILIES: dict[str, Family] = {
    "pigeonhole": lambda n: make.pigeonhole(7 + 2 * n, capacity=1 + n % 3),
    "mutilated chessboard": lambda n: make.mutilated_chessboard(8 + 2 * n),
    "odd matching": lambda n: make.odd_matching(21 + 10 * n, n),
    "overfull bins": lambda n: make.overfull_bins(4 + n, n),
    "colouring": lambda n: make.colouring(90 + 8 * n, n),
    "round robin": lambda n: make.round_robin(14, n, forbidden=0.5 + n / 50),
    "random sums": lambda n: make.random_sums(60 + 4 * n, n),
    "random counts": lambda n: make.random_sums(28 + 2 * n, n, heaviest=1, ratio=1.5),
    "hard CSP": lambda n: make.binary_csp(19 + n, n, values=10, tightness=0.3, soft=False),
    "knapsack": lambda n: make.knapsack(18 + 2 * n, n),
    "set cover": lambda n: make.set_cover(35 + 5 * n, n),
    "facility location": lambda n: make.facility_location(6 + n // 2, n),
    "bin packing": lambda n: make.bin_packing(6 + n // 2, n, side=6),
    "Max-CSP": lambda n: make.binary_csp(11 + n // 2, n),
    "Max-Cut": lambda n: make.max_cut(16 + 2 * n, n),
    "partial Max-2-SAT": lambda n: make.partial_max2sat(18 + 2 * n, n),
}
"""The number sets both the size and the seed."""
_NUMBERS = range(4)


def _example(instance: Instance) -> Example:
    """The loss of a scheme is how many doublings of work it is from the best."""
    works = [max(_FLOOR, counted(instance, learning=n).work) for n in range(len(SCHEMES))]
    losses = [log2(work / min(works)) for work in works]
    return Example(features(*instance), dict(zip(SCHEMES, losses, strict=True)))


def _judged(examples: Mapping[str, Sequence[Example]]) -> str:
    losses = {}
    for name, own in examples.items():
        tree = fit([e for other, theirs in examples.items() if other != name for e in theirs])
        losses[name] = [fmean(e.losses[scheme] for e in own) for scheme in SCHEMES]
        losses[name].append(fmean(e.losses[classify(tree, e.features)] for e in own))
    others = [row for name, row in losses.items() if name != "pigeonhole"]
    losses["**all**"] = list(map(fmean, zip(*losses.values(), strict=True)))
    losses["**all but pigeonhole**"] = list(map(fmean, zip(*others, strict=True)))
    rows = [[name, *(f"{2**loss:.2f}" for loss in row)] for name, row in losses.items()]
    return table(["Family held out", *SCHEMES, "tree"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--install", action="store_true", help="make it the tree that satcore uses")
    parser.add_argument("--docs", action="store_true", help="put the table in the manual")
    arguments = parser.parse_args()

    examples = {name: [_example(own(n)) for n in _NUMBERS] for name, own in _FAMILIES.items()}
    caption = (
        f"Each figure is the geometric mean, over {len(_NUMBERS)} instances a family, of the work "
        f"relative to the best scheme's. Work below a floor of {_FLOOR:,} counts as that, and an "
        f"unfinished run as {BUDGET:,}, so no figure can exceed {BUDGET // _FLOOR}."
    )
    publish("tree", f"{caption}\n\n{_judged(examples)}", to_docs=arguments.docs)
    tree = json.dumps(fit([example for own in examples.values() for example in own]), indent=2)
    print(tree)
    if arguments.install:
        write_lines(TREE_FILE, [tree])


if __name__ == "__main__":
    main()
