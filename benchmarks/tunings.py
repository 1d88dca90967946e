"""The tunings of Abío's chapter 7, and ours, each against the default on our own kernel.

python -m benchmarks.tunings --first LEAGUE... --wishes LEAGUE... --tied LEAGUE
"""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import scheduler
from satcore.linear.choice import AT_MOST_ONE, Encodings
from scheduler import League
from scheduler.planning.search import Search, Settings, Tuning
from scheduler.planning.solve.stages import solve

_DEFAULT = Tuning()
_FIRST = {
    "Default": _DEFAULT,
    **{
        f"At-most-one: {name}": Tuning(Encodings(at_most_one=name, heule_k=6))
        for name in AT_MOST_ONE[1:]
    },
    "Cardinality networks": Tuning(Encodings(cardinality="network")),
    "No pattern tier, coefficient 4": Tuning(patterns_first=False),
    "No pattern tier, coefficient 1": Tuning(patterns_first=False, pattern_coefficient=1),
    "Harsh cleanup": Tuning(kernel={"reduce_interval": 300, "reduce_share": 0.9, "tier_glue": 2}),
    "No textbook start": Tuning(textbook_start=False),
}
_BOUND_ONLY = Tuning(
    neighbourhoods=False, preferences=False, annealing=False, cores=False, few_breaks=False
)
_WISHES = {
    "Default": _DEFAULT,
    "No neighbourhoods": Tuning(neighbourhoods=False),
    "No preferences": Tuning(preferences=False),
    "No annealing": Tuning(annealing=False),
    "No limits on each team's breaks": Tuning(few_breaks=False),
    "Only tightening the bound": _BOUND_ONLY,
    "The same, without last-solution phases": replace(_BOUND_ONLY, last_solution_phases=False),
}


def _seconds(leagues: Sequence[League], tuning: Tuning, args: argparse.Namespace) -> str:
    runs = [
        solve(league, Search(Settings(args.time_limit, seed, tuning=tuning)), first=True)
        for league in leagues
        for seed in range(args.seeds)
    ]
    failed = sum(run.report is None for run in runs)
    return f"{geometric_mean(run.seconds for run in runs):.2f} s, {failed} of {len(runs)} timed out"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=Path, nargs="+", required=True)
    parser.add_argument("--wishes", type=Path, nargs="+", required=True)
    parser.add_argument("--tied", type=Path, required=True, help="a league of two tied divisions")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=3, help="for a first schedule")
    parser.add_argument("--wishes-limit", type=float, default=8)
    args = parser.parse_args()
    first, wishes, (tied,) = (
        [scheduler.read_league(path) for path in paths]
        for paths in (args.first, args.wishes, [args.tied])
    )
    print("| Job | Tuning | Result |\n| --- | --- | --- |")
    for name, tuning in _FIRST.items():
        print(f"| First schedule | {name} | {_seconds(first, tuning, args)} |", flush=True)
    top = tied.divisions[0].model_copy(update={"priority": 1})
    ranked = tied.edited(divisions=[top, *tied.divisions[1:]])
    for name, league in (("Default", tied), ("A tier for each", ranked)):
        print(f"| Two divisions | {name} | {_seconds([league], _DEFAULT, args)} |", flush=True)
    for name, tuning in _WISHES.items():
        costs = (
            solve(league, Search(Settings(args.wishes_limit, tuning=tuning))).cost
            for league in wishes
        )
        print(f"| Wishes | {name} | cost {', '.join(map(str, costs))} |", flush=True)


if __name__ == "__main__":
    main()
