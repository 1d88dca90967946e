"""satcore beside CaDiCaL on plain CNF."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.generators import Instance
from benchmarks.toolkit.peers import cadical, ours
from benchmarks.toolkit.report import cell, expect_agreement, hardware, publish, table
from satcore import Formula, read, to_clauses


def _generated() -> Iterator[tuple[str, Formula]]:
    for holes in (8, 9):
        yield f"pigeonhole {holes}", make.pigeonhole(holes).formula
    for seed in range(3):
        for name, instance in {
            "random 3-SAT 230": make.random_3sat(230, seed),
            "4-colouring 180": make.colouring(180, seed),
            "round robin 16": make.round_robin(16, seed, forbidden=0.55),
            "random sums 75": make.random_sums(75, seed),
            "CSP 28": make.binary_csp(28, seed, values=10, tightness=0.25, soft=False),
        }.items():
            yield f"{name}, seed {seed}", instance.formula


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="further CNF files, such as leagues")
    parser.add_argument("--seconds", type=float, default=10, help="the limit for each run")
    parser.add_argument("--docs", action="store_true", help="put the table in docs/techniques.md")
    arguments = parser.parse_args()

    rows, ratios = [], []
    for name, formula in [*_generated(), *((f.name, read(f).formula) for f in arguments.files)]:
        instance = Instance(to_clauses(formula))
        runs = [solver(instance, arguments.seconds) for solver in (ours, cadical)]
        expect_agreement(name, runs)
        ratio = "–"
        if any(run.proved for run in runs):
            ratios.append(runs[0].seconds / runs[1].seconds)
            ratio = f"{ratios[-1]:.2f}"
        rows.append([name, *map(cell, runs), ratio])
    if not ratios:
        raise SystemExit("nothing was solved in time. Raise --seconds.")
    summary = (
        f"On geometric average satcore takes {geometric_mean(ratios):.2f} times as long as "
        f"CaDiCaL 1.9.5. A run that reaches the limit counts as {arguments.seconds:g} s, and "
        f"an instance that neither solves is left out. Measured on {hardware()}."
    )
    runs_table = table(["Instance", "satcore", "CaDiCaL", "Ratio"], rows)
    publish("cnf", f"{runs_table}\n\n{summary}", to_docs=arguments.docs)


if __name__ == "__main__":
    main()
