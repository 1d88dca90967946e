"""Community leagues beside CP-SAT: time to a first season, cost, memory and fairness.

python -m benchmarks.community LEAGUE... [--generated 330 3300] [--seeds 3] [--no-cpsat]

Each whole command is timed, one at a time, and what it wrote is checked.
"""

import argparse
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from statistics import fmean

import scheduler
from benchmarks.community_leagues import permits_league
from benchmarks.runs import checked_value, timed
from scheduler import Game

_HEADINGS = (
    *("League", "Solver", "Seed", "First, s", "Whole, s", "MB", "Cost", "Longest run"),
    *("Three in a row", "Closest rematch", "Breaks a team", "Time spread"),
)
_GRACE = 1.5
"""A command is killed after so many times its limit."""


def fairness_figures(games: Sequence[Game]) -> tuple[int, int, int | None, float, float]:
    """The last five columns. A team's time spread is its most less its least used start time."""
    of_team, times_at = defaultdict(list), defaultdict(set)
    for game in sorted(games, key=lambda game: (str(game.date), game.round)):
        times_at[game.venue].add(game.time)
        for team in game.teams:
            of_team[team].append(game)
    runs, gaps, spreads = list[int](), list[int](), list[int]()
    for team, own in of_team.items():
        runs += (len(list(run)) for _, run in groupby(game.home == team for game in own))
        last_met: dict[str, int] = {}
        for index, opponent in enumerate(game.opponent_of(team) for game in own):
            if opponent in last_met:
                gaps.append(index - last_met[opponent])
            last_met[opponent] = index
        used = Counter(game.time for game in own)
        counts = [used[time] for game in own for time in times_at[game.venue]]
        spreads.append(max(counts) - min(counts))
    triples, breaks = sum(max(0, run - 2) for run in runs), sum(runs) - len(runs)
    each = round(breaks / len(of_team), 2)
    return max(runs), triples, min(gaps, default=None), each, round(fmean(spreads), 2)


def _row(league: Path, solver: str, seed: int, limit: float, out: Path) -> Iterator[object]:
    ours = [str(Path(sys.executable).with_name("matchday")), "solve", "--json"]
    command = ours if solver == "matchday" else [sys.executable, "-m", "benchmarks.peer", solver]
    command += [str(league), "--time-limit", str(limit), "--seed", str(seed), "-o", str(out)]
    yield from (league.stem, solver, seed)
    for flags in (["--first"], []):
        out.unlink(missing_ok=True)
        _, seconds, megabytes = timed([*command, *flags], _GRACE * limit)
        cost = checked_value(league, out, None, None) if out.exists() else None
        yield "none" if cost is None else f"{seconds:.1f}"
    yield megabytes
    if cost is not None:
        yield cost
        yield from fairness_figures(scheduler.read_fixtures(out, scheduler.read_league(league)))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("leagues", type=Path, nargs="*")
    parser.add_argument("--generated", type=int, nargs="+", default=[], metavar="TEAMS")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--no-cpsat", action="store_true")
    args = parser.parse_args()
    print(f"| {' | '.join(_HEADINGS)} |\n|{'---|' * len(_HEADINGS)}")
    with tempfile.TemporaryDirectory() as folder:
        leagues = list(args.leagues)
        for teams in args.generated:
            leagues.append(Path(folder, f"generated{teams}.toml"))
            scheduler.write_league(leagues[-1], permits_league(teams))
        runs = [("matchday", seed) for seed in range(args.seeds)]
        if not args.no_cpsat:
            runs.append(("cpsat", 0))
        for league in leagues:
            for solver, seed in runs:
                with tempfile.TemporaryDirectory() as own:
                    cells = _row(league, solver, seed, args.time_limit, Path(own, "season.csv"))
                    print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
