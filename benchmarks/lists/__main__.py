"""python -m benchmarks.lists: how many random layouts are read right, questioned, or misread."""

import argparse
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.lists.trials import OUTCOMES, trial


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder for the files that are not read right")
    args = parser.parse_args()
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(args.first_seed, args.first_seed + args.count):
            path = (args.keep or Path(folder)) / f"layout-{seed}.csv"
            outcome, features = trial(seed, path)
            for feature in ("all", *features):
                counts[feature][outcome] += 1
            if outcome == "right":
                path.unlink()
            elif outcome == "misread" or args.keep:
                print(f"seed {seed}: {outcome}")
    print(f"{'':24}", *(f"{outcome:>8}" for outcome in OUTCOMES))
    for feature, own in sorted(counts.items()):
        print(f"{feature:24}", *(f"{own[outcome]:8}" for outcome in OUTCOMES))


main()
