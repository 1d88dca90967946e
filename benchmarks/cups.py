"""Times a 256-team cup beside a 30-division league: `python -m benchmarks.cups`."""

import argparse
import datetime as dt
import json
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from random import Random

import scheduler
from scheduler import League

_START = dt.date(2027, 9, 6)
_NIGHTS = ("Mon", "Tue", "Wed", "Thu")
_DIVISIONS, _TEAMS_IN_DIVISION, _CUP_TEAMS, _WEEKS = 30, 10, 256, 30


def league_of(seed: int) -> League:
    """Pairs of teams share a hall, each team has a home night, and cup weeks are league weeks."""
    random = Random(seed)
    teams = [f"Team {number + 1}" for number in range(_DIVISIONS * _TEAMS_IN_DIVISION)]
    divisions = [
        teams[n : n + _TEAMS_IN_DIVISION] for n in range(0, len(teams), _TEAMS_IN_DIVISION)
    ]
    pairs = [own[n : n + 2] for own in divisions for n in range(0, len(own), 2)]
    mondays = [_START + dt.timedelta(weeks=week) for week in range(2, _WEEKS, 3)][:8]
    cup = {
        "name": "Cup",
        "teams": random.sample(teams, _CUP_TEAMS),
        "draw": "open",
        "dates": [f"{monday}..{monday + dt.timedelta(4)}" for monday in mondays],
    }
    nights = {
        team: night
        for own in pairs
        for team, night in zip(own, random.sample(_NIGHTS, 2), strict=True)
    }
    return League.from_data(
        {
            "season": {"start": _START, "rounds": _WEEKS, "times": ["19:30"]},
            "divisions": [
                {"name": f"Division {n}", "teams": t} for n, t in enumerate(divisions, 1)
            ],
            "venues": [{"name": f"Hall {n}", "teams": own} for n, own in enumerate(pairs, 1)],
            "teams": {team: {"days": [night]} for team, night in nights.items()},
            "knockouts": [cup],
            "rules": [{"rule": "rest", "days": 1}, {"rule": "max-run", "max": 3}],
        }
    )


def timed(*command: object) -> None:
    program, started = Path(sys.executable).with_name("matchday"), time.monotonic()
    done = subprocess.run(
        [program, *map(str, command), "--json"], stdout=subprocess.PIPE, check=False
    )
    answer, usage = json.loads(done.stdout), resource.getrusage(resource.RUSAGE_CHILDREN)
    changed = f", {answer['changed']} changed" if "changed" in answer else ""
    print(
        f"{command[0]}: {answer['status']}{changed}, {time.monotonic() - started:.1f} s;"
        f" so far {usage.ru_utime:.1f} s of CPU, and at most {usage.ru_maxrss // 1024} MB"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the files there")
    args = parser.parse_args()
    league, random = league_of(args.seed), Random(args.seed)
    with tempfile.TemporaryDirectory() as scratch:
        path, listed = ((args.keep or Path(scratch)) / name for name in ("cup.toml", "cup.csv"))
        scheduler.write_league(path, league)
        timed("solve", path, "--first", "-o", listed, "--time-limit", args.time_limit)
        games = scheduler.read_fixtures(listed, league)
        until = _START + dt.timedelta(weeks=3)
        results = (
            random.choice(("1-0", "0-1")) if g.date and g.date < until else "" for g in games
        )
        played = [replace(game, result=own) for game, own in zip(games, results, strict=True)]
        scheduler.write_fixtures(listed, played, league)
        timed("repair", path, listed, "--time-limit", args.time_limit)


if __name__ == "__main__":
    main()
