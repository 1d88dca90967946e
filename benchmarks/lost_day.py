"""A lost Saturday in a large league: the whole `repair` command's seconds and memory.

python -m benchmarks.lost_day [LEAGUE...] [--generated 1000] [--seeds 3]

A named league has lost 1 May 2027 already. Its list is beside it, as NAME.csv for NAME-rain.toml. A
generated one has its planted list, and gains reserve slots; each seed then loses another Saturday.
"""

import argparse
import datetime as dt
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

import scheduler
from benchmarks.community_leagues import planted_season
from benchmarks.runs import timed

_RAIN = dt.date(2027, 5, 1)
_SATURDAY, _RESERVE_WEEKS = 5, 2

Case = tuple[Path, Path, dt.date, int]
"""The league, its list, the day that it has lost, and a seed."""


def _generated(teams: int, seeds: int, folder: Path) -> Iterator[Case]:
    planted, listed = planted_season(teams), folder / f"generated{teams}.csv"
    league, games = planted.league, planted.games
    scheduler.write_fixtures(listed, games, league)
    dates = sorted({game.date for game in games if game.date and game.date.weekday() == _SATURDAY})
    spare = (dates[-1] + dt.timedelta(weeks=week + 1) for week in range(_RESERVE_WEEKS))
    league = league.edited(slots=[*league.slots, *league.permits.usual_slots(spare, reserve=True)])
    for seed in range(seeds):
        lost, path = Random(seed).choice(dates), folder / f"generated{teams}-{seed}.toml"
        season = scheduler.events.lose_date(scheduler.Season(league, games), lost).season
        scheduler.write_league(path, season.league)
        yield path, listed, lost, seed


def _row(case: Case, limit: float, out: Path) -> list[object]:
    league, listed, lost, seed = case
    eve = lost - dt.timedelta(1)
    matchday = Path(sys.executable).with_name("matchday")
    command: list[object] = [matchday, "repair", league, listed, "--json"]
    command += ["--played-through", eve, "--seed", seed, "--time-limit", limit, "-o", out]
    out.unlink(missing_ok=True)
    said, seconds, megabytes = timed(list(map(str, command)), 2 * limit)
    model = scheduler.read_league(league)
    if out.exists():
        games = scheduler.read_fixtures(out, model)
        if not scheduler.check(model, games, played_through=eve).valid:
            raise RuntimeError(f"the repair of {league} is not valid")
    figures = [said["status"], said.get("changed"), said.get("cost"), f"{seconds:.1f}", megabytes]
    return [league.stem, len(model.team_names), lost, *figures]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("leagues", type=Path, nargs="*")
    parser.add_argument("--generated", type=int, nargs="+", default=[], metavar="TEAMS")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=30)
    args = parser.parse_args()
    print(f"| League | Teams | Lost | Status | Changed | Cost | Seconds | MB |\n|{'---|' * 8}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases = [
            (path, path.with_name(f"{path.stem.removesuffix('-rain')}.csv"), _RAIN, seed)
            for path in args.leagues
            for seed in range(args.seeds)
        ]
        for teams in args.generated:
            cases += _generated(teams, args.seeds, folder)
        for case in cases:
            cells = _row(case, args.time_limit, folder / "repaired.csv")
            print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
