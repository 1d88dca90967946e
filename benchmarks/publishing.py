"""Times `matchday publish` on a large league in mid-season: `python -m benchmarks.publishing`."""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import scheduler
from scheduler import Game, League

_TEAMS_IN_DIVISION = 10


def league_of(teams: int) -> League:
    names = [f"Team {number + 1}" for number in range(teams)]
    divisions = [
        {"name": f"Division {number}", "teams": names[start : start + _TEAMS_IN_DIVISION]}
        for number, start in enumerate(range(0, teams, _TEAMS_IN_DIVISION), 1)
    ]
    season = {"start": "2027-09-04", "times": "15:00", "timezone": "Europe/London"}
    venues = [{"name": f"{name} Park", "teams": [name]} for name in names]
    return League.from_data(
        {"name": "County League", "season": season, "divisions": divisions, "venues": venues}
    )


def with_results(games: tuple[Game, ...], rounds: int, seed: int) -> list[Game]:
    scores = random.Random(seed)
    results = (f"{scores.randrange(5)}-{scores.randrange(4)}" for _ in games)
    pairs = zip(games, results, strict=True)
    return [replace(g, result=result) if g.round <= rounds else g for g, result in pairs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--teams", type=int, default=1000, help="a multiple of ten")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the files there")
    args = parser.parse_args()
    league = league_of(args.teams)
    games = scheduler.solve(league, first=True, seed=args.seed).games
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        scheduler.write_league(folder / "league.toml", league)
        for label, rounds in (("first publication", 9), ("a week later", 10)):
            listed = folder / f"round-{rounds}.csv"
            scheduler.write_fixtures(listed, with_results(games, rounds, args.seed), league)
            program = Path(sys.executable).with_name("matchday")
            started = time.monotonic()
            command = [program, "publish", folder / "league.toml", listed]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            print(f"{args.teams} teams, {label}: {time.monotonic() - started:.1f} s")


if __name__ == "__main__":
    main()
