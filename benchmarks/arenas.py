"""Seasons by date beside CP-SAT: time to a valid season, cost and memory; and their repairs.

python -m benchmarks.arenas solve LEAGUE... [--time-limit 60] [--seeds 3] [--no-cpsat]
python -m benchmarks.arenas repair LEAGUE... [--seeds 3]

Each league has its published season beside it, as a CSV file of the same name. Whole commands are
timed, one at a time. For `repair`, each seed draws a game: it is postponed, or its arena is closed
for a week from its date, and the season is played up to the day before.
"""

import argparse
import datetime as dt
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

import scheduler
from benchmarks.runs import checked_value, timed

_OURS = str(Path(sys.executable).with_name("matchday"))
_GRACE = 1.5
"""A command is killed after so many times its limit."""

Row = list[object]


def _solves(league: Path, args: argparse.Namespace, folder: Path) -> Iterator[Row]:
    published, out = league.with_suffix(".csv"), folder / "season.csv"
    yield ["published", "", "", "", checked_value(league, published, None, None)]
    peer = [sys.executable, "-m", "benchmarks.peer", "cpsat"]
    runs = [("matchday", [_OURS, "solve", "--json"], seed) for seed in range(args.seeds)]
    if not args.no_cpsat:
        runs += [("CP-SAT", peer, 0), ("CP-SAT, hinted", [*peer, "--hint", str(published)], 0)]
    for solver, command, seed in runs:
        flags = ["--time-limit", str(args.time_limit), "--seed", str(seed), "-o", str(out)]
        figures = []
        for first in (["--first"], []):
            out.unlink(missing_ok=True)
            _, seconds, megabytes = timed(
                [*command, str(league), *flags, *first], _GRACE * args.time_limit
            )
            cost = checked_value(league, out, None, args.referee) if out.exists() else None
            figures.append("none" if cost is None else f"{seconds:.1f}" if first else cost)
        yield [solver, seed, figures[0], megabytes, figures[1]]


def _repairs(league: Path, args: argparse.Namespace, folder: Path) -> Iterator[Row]:
    published = league.with_suffix(".csv")
    games = scheduler.read_fixtures(published, scheduler.read_league(league))
    for seed in range(args.seeds):
        game = Random(seed).choice(games)
        assert game.date is not None
        week = f"{game.date}..{game.date + dt.timedelta(days=6)}"
        for event in (["--postpone", *game.teams], ["--closed", game.home, week]):
            with tempfile.TemporaryDirectory(dir=folder) as own:
                # The command records the event in the league, so it is given copies.
                files = [str(shutil.copyfile(f, Path(own, f.name))) for f in (league, published)]
                command = [_OURS, "repair", *files, *event]
                command += ["--played-through", str(game.date - dt.timedelta(days=1)), "--json"]
                command += ["--time-limit", str(args.time_limit), "-o", str(Path(own, "new.csv"))]
                said, seconds, megabytes = timed(command, _GRACE * args.time_limit)
            if "status" not in said:
                raise RuntimeError(f"the repair of {league} was refused: {said}")
            what = f"{event[0][2:]} {game.date}"
            yield [what, said["status"], said.get("changed"), f"{seconds:.1f}", megabytes]


_JOBS = {
    "solve": (_solves, ["Solver", "Seed", "Valid after, s", "MB", "Cost"]),
    "repair": (_repairs, ["Event", "Status", "Changed", "Seconds", "MB"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("job", choices=_JOBS)
    parser.add_argument("leagues", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--no-cpsat", action="store_true")
    parser.add_argument("--referee", type=Path, help="a second checker: LEAGUE FIXTURES to JSON")
    args = parser.parse_args()
    rows, headings = _JOBS[args.job]
    print(f"| League | {' | '.join(headings)} |\n|{'---|' * (1 + len(headings))}")
    with tempfile.TemporaryDirectory() as folder:
        for league in args.leagues:
            for row in rows(league, args, Path(folder)):
                print(f"| {league.stem} | {' | '.join(map(str, row))} |", flush=True)


if __name__ == "__main__":
    main()
