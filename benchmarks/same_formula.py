"""satcore beside Kissat and CaDiCaL on the very same CNF, as `matchday convert` writes it.

python -m benchmarks.same_formula LEAGUE... [--time-limit 10] [--docs]

Each solver has one thread and its default settings. Loading counts, and reading the file does not.
"""

import argparse
import tempfile
from pathlib import Path

import scheduler
from benchmarks.toolkit import peers
from benchmarks.toolkit.generators import Instance
from benchmarks.toolkit.report import expect_agreement, hardware, publish, table
from satcore import read
from scheduler.files.solver_formats import write_formula

_SOLVERS = {"satcore": peers.ours, "Kissat": peers.kissat, "CaDiCaL": peers.cadical}


def _row(league: Path, seconds: float) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        write_formula(path := Path(folder, "league.cnf"), scheduler.read_league(league))
        formula = read(path).formula
    runs = [solve(Instance(formula), seconds) for solve in _SOLVERS.values()]
    expect_agreement(league.stem, runs)
    times = (f"{run.seconds:.2f}" if run.proved else "–" for run in runs)
    return [f"`{league.stem}`", formula.variables, *times]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("leagues", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--docs", action="store_true", help="put the table in the manual")
    args = parser.parse_args()
    rows = [_row(league, args.time_limit) for league in args.leagues]
    caption = f"Seconds on one thread, on {hardware()}. A dash is nothing in {args.time_limit:g} s."
    text = table(["League", "Variables", *_SOLVERS], rows)
    publish("same_formula", f"{caption}\n\n{text}", to_docs=args.docs)


if __name__ == "__main__":
    main()
