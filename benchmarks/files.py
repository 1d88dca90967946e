"""How long a 10,000-game list takes to write and to read, in each format.

Run it with `python -m benchmarks.files`. It fails if any takes longer than the target.
"""

import datetime as dt
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from scheduler import Game, League, read_fixtures, write_fixtures

TARGET_SECONDS = 5
DIVISIONS, TEAMS = 27, 20
OUTPUTS = (
    ("plain.csv", None),
    ("fixtures.xlsx", None),
    ("fixtures.html", None),
    ("fixtures.ics", None),
    ("sportsengine.csv", "sportsengine"),
    ("play-cricket.xlsx", "play-cricket"),
)


def large_season() -> tuple[League, list[Game]]:
    """Double round robins by the circle method, each team with a ground of its own."""
    names = {f"Division {d}": [f"Club {d}-{t}" for t in range(TEAMS)] for d in range(DIVISIONS)}
    league = League.from_data(
        {
            "season": {"start": "2027-04-24", "times": "15:00", "timezone": "Europe/London"},
            "divisions": [{"name": name, "teams": teams} for name, teams in names.items()],
            "venues": [{"name": f"{t} Park", "teams": t} for own in names.values() for t in own],
        }
    )
    games = []
    for division, (pivot, *others) in names.items():
        for index in range(2 * len(others)):
            leg, turn = divmod(index, len(others))
            circle = [pivot, *others[turn:], *others[:turn]]
            date = league.calendar.date(index + 1)
            for seat in range(TEAMS // 2):
                home, away = (circle[seat], circle[-1 - seat])[:: -1 if leg else 1]
                game = Game(index + 1, home, away, date, dt.time(15), f"{home} Park", "", division)
                games.append(game)
    return league, games


def seconds_for(job: Callable[[], object]) -> float:
    started = time.perf_counter()
    job()
    return time.perf_counter() - started


def main() -> int:
    league, games = large_season()
    print(f"{len(games)} games\n{'file':20}{'write':>8}{'read':>8}")
    slowest = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, layout in OUTPUTS:
            path = Path(folder, name)
            seconds = [seconds_for(partial(write_fixtures, path, games, league, layout=layout))]
            if path.suffix != ".html":
                seconds.append(seconds_for(partial(read_fixtures, path, league)))
            print(f"{name:20}" + "".join(f"{own:7.2f}s" for own in seconds), flush=True)
            slowest = max(slowest, *seconds)
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
