"""Repair as time goes by, and in a live solver.

python -m benchmarks.replanning anytime FOLDER --best-known CSV:COLUMN
python -m benchmarks.replanning live NAME.toml... [--random]
"""

import argparse
import tempfile
import time
from pathlib import Path
from random import Random
from statistics import fmean, median

import scheduler
from benchmarks.compare import best_known, published_list
from benchmarks.runs import checked_value
from scheduler.planning.results import Progress

_MARKS = (1, 5, 30)
_LIVE_SECONDS = 3


def anytime(args: argparse.Namespace) -> None:
    """The measure is Abío's: best known divided by ours, and 0 with no repair yet."""
    known, measures = best_known(args.best_known), []
    print(
        "| League | After 1 s | After 5 s | After 30 s | Bound | Best known |\n"
        + "| --- " * 6
        + "|"
    )
    for path in sorted(args.folder.glob("*-edit5.toml")):
        league, trace = scheduler.read_league(path), list[Progress]()
        games = scheduler.read_fixtures(published_list(path), league)
        result = scheduler.repair(
            league, games, time_limit=_MARKS[-1], options=False, on_progress=trace.append
        )
        if result.report:
            with tempfile.TemporaryDirectory() as folder:
                scheduler.write_fixtures(out := Path(folder, "new.csv"), result.games, league)
                assert (
                    checked_value(path, out, published_list(path), args.referee) == result.changed
                )
        found = [
            min((p.cost for p in trace if p.cost and p.seconds <= mark), default=0)
            for mark in _MARKS
        ]
        best = int(known[path.stem.rpartition("-")[0]])
        measures.append([best / changed if changed else 0 for changed in found])
        cells = " | ".join(str(changed or "none") for changed in found)
        print(f"| {path.stem} | {cells} | {result.bound} | {best} |", flush=True)
    means = " | ".join(f"{fmean(column):.2f}" for column in zip(*measures, strict=True))
    print(f"| Mean of best known ÷ ours | {means} | | |")


def incremental(args: argparse.Namespace) -> None:
    """Each repair is accepted before the next edit. The first edit builds the solver."""
    seconds = []
    for path in args.leagues:
        league, random, planner = scheduler.read_league(path), Random(0), scheduler.Replanner()
        games = tuple(scheduler.read_fixtures(path.with_suffix(".csv"), league))
        given = scheduler.read_league(path.with_stem(f"{path.stem}-edit5")).rules[
            len(league.rules) :
        ]
        for index, rule in enumerate(given):
            game, started = random.choice(games), time.monotonic()
            drawn = {"rule": "no-match", "matches": [game.teams], "rounds": game.round}
            edited = league.with_rules(drawn if args.random else rule)
            result = planner.repair(edited, games, time_limit=_LIVE_SECONDS, options=False)
            seconds += [time.monotonic() - started] * (index > 0)
            print(f"{path.stem}: {result.status}, {result.changed} changed, {result.seconds:.2f} s")
            if result.report:
                league, games = edited, result.games
    print(f"Median of the {len(seconds)} further edits: {median(seconds):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    jobs = parser.add_subparsers(required=True)
    job = jobs.add_parser("anytime")
    job.add_argument("folder", type=Path)
    job.add_argument("--best-known", required=True, metavar="CSV:COLUMN")
    job.add_argument("--referee", type=Path)
    job.set_defaults(run=anytime)
    job = jobs.add_parser("live")
    job.add_argument("leagues", type=Path, nargs="+", help="each with NAME.csv and NAME-edit5.toml")
    job.add_argument(
        "--random", action="store_true", help="forbid random games their rounds instead"
    )
    job.set_defaults(run=incremental)
    args = parser.parse_args()
    args.run(args)


if __name__ == "__main__":
    main()
