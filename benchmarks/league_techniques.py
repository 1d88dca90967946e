"""satcore's optional techniques where a league might want them, each against the default.

python -m benchmarks.league_techniques FOLDER NAME...   (each with NAME.csv and NAME-edit1.toml)
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from time import monotonic

import scheduler
from satcore.circuit import Circuit
from satcore.encodings import relations
from satcore.encodings.domains import DirectVariable
from satcore.kernel import Status, Stop
from scheduler import League
from scheduler.encoding.encoding import Encoding
from scheduler.formula.season import SeasonVariables
from scheduler.planning.repair.replanner import Replanner
from scheduler.planning.search import Settings, Tuning
from scheduler.planning.solvers import new_solver
from scheduler.rules.opponents import MinGap

_SECONDS, _SEEDS = 3, 2
_KERNELS: dict[str, dict[str, float]] = {
    "default": {},
    "lazy decomposition": {"lazy_variables": 3000},
    "cardinality learning": {"learning": 2},
}


def first_schedule(league: League, encoding: str, seed: int) -> float:
    """With `min-gap` as a relation between a pair's two rounds. For two phased legs."""
    gap = next(rule.min for rule in league.rules if isinstance(rule, MinGap))
    if encoding != "windows (default)":
        league = league.edited(
            rules=[rule for rule in league.rules if not isinstance(rule, MinGap)]
        )
    started, variables = monotonic(), SeasonVariables(league, league.divisions, Circuit(), Stop())
    Encoding(league, variables).impose_all()
    half = league.calendar.length // 2
    if encoding in relations.RELATION_ENCODINGS:
        for pair in variables.pairings:
            lits = variables.meet[pair]
            first, second = (
                DirectVariable(variables.circuit, half, lits[r : r + half]) for r in (1, half + 1)
            )
            relations.require(first, second, lambda a, b: half + b - a >= gap, encoding)
    solver = new_solver(variables, Settings(seed=seed), patterns_first=True)
    assert solver.solve(stop=Stop(_SECONDS)) != Status.UNSATISFIABLE
    return monotonic() - started


def rows(folder: Path, names: list[str]) -> Iterator[tuple[str, str, list[float]]]:
    leagues = [scheduler.read_league(folder / f"{name}.toml") for name in names]
    for encoding in ("windows (default)", "direct", "support"):
        seconds = [first_schedule(own, encoding, seed) for own in leagues for seed in range(_SEEDS)]
        yield "First schedule, `min-gap` as", encoding, seconds
    for label, kernel in _KERNELS.items():
        seconds = []
        for name in names:
            league = scheduler.read_league(folder / f"{name}-edit1.toml")
            games = scheduler.read_fixtures(folder / f"{name}.csv", league)
            settings = Settings(_SECONDS, tuning=Tuning(kernel=kernel))
            seconds.append(Replanner().repair(league, games, settings, options=False).seconds)
        yield "Repair of one edit, with", label, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="+")
    args = parser.parse_args()
    print("| Job | Technique | Geometric mean |\n| --- | --- | --- |")
    for job, technique, seconds in rows(args.folder, args.names):
        print(f"| {job} | {technique} | {geometric_mean(seconds):.2f} s |", flush=True)


if __name__ == "__main__":
    main()
