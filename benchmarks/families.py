"""RobinX's travel, carry-over, cost, break and multi-league families, beside CP-SAT.

python -m benchmarks.families FOLDER [--sample N] [--sample-seed N] [--time-limit SECONDS]

The folder has NAME.xml files, and a best-known.csv with instance, best_known and family columns.
A schedule that costs less than the best known is kept in the output folder.
"""

import argparse
import csv
import json
import math
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple

from benchmarks.reports import OURS
from benchmarks.runs import checked_value, timed

_GRACE_SECONDS = 10


class Instance(NamedTuple):
    name: str
    family: str
    best_known: int


class Result(NamedTuple):
    instance: Instance
    solver: str
    seed: int
    status: str
    cost: int | None

    @property
    def ratio(self) -> float:
        """To the best known. Where that is an income, it is 1 plus the share that is missed."""
        best = self.instance.best_known
        if self.cost is None or (self.cost > 0 and not best):
            return math.inf
        return 1 + (self.cost - best) / max(1, abs(best))


def drawn(folder: Path, families: Sequence[str], size: int | None, seed: int) -> list[Instance]:
    """So many of each family, at random; by default all."""
    by_family = defaultdict(list)
    with (folder / "best-known.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["best_known"] and (not families or row["family"] in families):
                instance = Instance(row["instance"], row["family"], int(row["best_known"]))
                by_family[instance.family].append(instance)
    instances = []
    for family, own in by_family.items():
        instances += sorted(Random(f"{family}{seed}").sample(own, min(size or len(own), len(own))))
    return instances


def measure(args: argparse.Namespace, instance: Instance) -> Iterator[Result]:
    league = args.folder / f"{instance.name}.xml"
    commands = {OURS: [str(Path(sys.executable).with_name(OURS)), "solve", "--json"]}
    commands |= {peer: [sys.executable, "-m", "benchmarks.peer", peer] for peer in args.peers}
    for solver, command in commands.items():
        for seed in range(args.seeds):
            with tempfile.TemporaryDirectory() as folder:
                out = Path(folder, f"{instance.name}.xml")
                flags = ["--time-limit", str(args.time_limit), "--seed", str(seed), "-o", str(out)]
                said, _, _ = timed(
                    [*command, str(league), *flags], args.time_limit + _GRACE_SECONDS
                )
                cost = checked_value(league, out, None, args.referee) if out.exists() else None
                if solver == OURS and cost is not None and cost < instance.best_known:
                    shutil.copy(out, args.output / f"{instance.name}.{cost}.xml")
            yield Result(instance, solver, seed, said["status"], cost)


def tables(results: Sequence[Result]) -> str:
    """Each cell is the median over the seeds. A run with no schedule counts as the worst."""
    solvers = list(dict.fromkeys(result.solver for result in results))
    runs = defaultdict(list)
    for result in results:
        runs[result.instance, result.solver].append(result)
    middle = {key: sorted(own, key=lambda r: r.ratio)[len(own) // 2] for key, own in runs.items()}
    instances = list(dict.fromkeys(result.instance for result in results))
    rows = [["Instance", "Best known", *solvers], ["---"] * (2 + len(solvers))]
    for instance in instances:
        cells = [_cell(middle[instance, solver]) for solver in solvers]
        rows.append([instance.name, str(instance.best_known), *cells])
    summary = [
        ["Family", "Instances", *(f"{solver}: median, worst" for solver in solvers)],
        rows[1],
    ]
    for family in dict.fromkeys(instance.family for instance in instances):
        own = [instance for instance in instances if instance.family == family]
        ratios = [[middle[instance, solver].ratio for instance in own] for solver in solvers]
        summary.append([family, str(len(own)), *(f"{median(r):.3f}, {max(r):.3f}" for r in ratios)])
    return "\n".join("".join(f"| {' | '.join(row)} |\n" for row in t) for t in (summary, rows))


def _cell(result: Result) -> str:
    if result.cost is None:
        return "none"
    proved = ", proved" if result.status == "optimal" else ""
    return f"{result.cost} ({result.ratio:.3f}{proved})"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--families", nargs="+", default=[], help="as best-known.csv names them")
    parser.add_argument("--sample", type=int, help="how many of each family; by default all")
    parser.add_argument("--sample-seed", type=int, default=0)
    parser.add_argument("--seeds", type=int, default=1, help="runs of each solver on each")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--peers", nargs="*", default=["cpsat"])
    parser.add_argument("--referee", type=Path, help="a second checker: INSTANCE SOLUTION to JSON")
    parser.add_argument("--output", type=Path, default=Path("build/benchmark"), help="a folder")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    results = []
    for instance in drawn(args.folder, args.families, args.sample, args.sample_seed):
        for result in measure(args, instance):
            results.append(result)
            print(instance.name, result.solver, _cell(result), file=sys.stderr)
    if not results:
        parser.error("best-known.csv lists no instance of those families")
    (args.output / "families.md").write_text(text := tables(results), encoding="utf-8")
    (args.output / "families.json").write_text(json.dumps([r._asdict() for r in results]))
    print(text)


if __name__ == "__main__":
    main()
