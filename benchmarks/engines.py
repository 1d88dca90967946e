"""The formula alone beside the default engine, as whole commands.

python -m benchmarks.engines first LEAGUE...    seconds and megabytes to a first schedule
python -m benchmarks.engines cost LEAGUE...     the cost of unmet wishes at the time limit
"""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.runs import Run, checked_value, timed

_ENGINES = ("auto", "sat")


def _run(league: Path, engine: str, args: argparse.Namespace) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        out, program = Path(folder, "out.csv"), Path(sys.executable).with_name("matchday")
        command = [str(program), "solve", str(league), "-o", str(out), "--json", "--engine", engine]
        command += ["--time-limit", str(args.time_limit), "--seed", str(args.seed)]
        command += ["--first"] * (args.job == "first")
        said, seconds, megabytes = timed(command, 3 * args.time_limit)
        cost = checked_value(league, out, None, None) if out.exists() else None
    return Run(league.stem, engine, args.seed, seconds, megabytes, said["status"], cost, said)


def _cell(run: Run, job: str) -> str:
    if run.value is None:
        return f"none, {run.megabytes} MB"
    figure = f"{run.seconds:.1f} s, {run.megabytes} MB" if job == "first" else str(run.value)
    return f"{figure} ({run.said['found_by']})"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("job", choices=("first", "cost"))
    parser.add_argument("leagues", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    print("| League | auto (found by) | sat |\n| --- | --- | --- |")
    ratios = []
    for league in args.leagues:
        auto, sat = (_run(league, engine, args) for engine in _ENGINES)
        print(f"| {league.stem} | {_cell(auto, args.job)} | {_cell(sat, args.job)} |", flush=True)
        if auto.value is not None:
            ratios.append(float("inf") if sat.value is None else (sat.value + 1) / (auto.value + 1))
    if args.job == "cost" and ratios:
        print(f"\nMedian of sat's cost over auto's, with 1 added to each: {median(ratios):.2f}")


if __name__ == "__main__":
    main()
