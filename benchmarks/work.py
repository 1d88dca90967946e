"""One search at a time on leagues, by counts of work, which repeat exactly on any machine.

python -m benchmarks.work JOB LEAGUE... --against reduce_interval=5000 mode=0,target=2
"""

import argparse
import gc
from collections.abc import Callable, Mapping
from pathlib import Path
from statistics import geometric_mean
from time import process_time
from typing import NamedTuple

import scheduler
from satcore.circuit import Circuit
from satcore.formula import Terms
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from satcore.search.lower_bound import raise_bound_by_cores
from satcore.search.minimise import BranchAndBoundParameters, branch_and_bound, first_model
from satcore.search.portfolio import Steps
from scheduler.encoding.encoding import Encoding, merged
from scheduler.formula.season import SeasonVariables
from scheduler.planning import solvers
from scheduler.planning.search import Settings, Tuning


class Case:
    def __init__(self, path: Path) -> None:
        self.path, self.league = path, scheduler.read_league(path)
        self.variables = SeasonVariables(self.league, self.league.divisions, Circuit(), Stop())
        self.encoding = Encoding(self.league, self.variables)
        self.encoding.impose_all()


class Outcome(NamedTuple):
    best: Incumbent
    steps: Steps


def _first(case: Case, settings: Settings) -> Outcome:
    """A first schedule."""
    solver = solvers.finding_solver(case.variables, settings, 0, patterns_first=True)
    solvers.start_from_textbook(solver, case.variables, settings.seed)
    best = Incumbent([], Stop())
    return Outcome(best, first_model(solver, best))


def _cost(case: Case, settings: Settings, forced: bool = False) -> Outcome:
    """The cost of the wishes, by branch and bound."""
    best = Incumbent(case.encoding.costs(), Stop())
    solver = solvers.bounding_solver(case.variables, settings)
    solvers.start_from_textbook(solver, case.variables, settings.seed)
    parameters = BranchAndBoundParameters(forces_model=forced)
    return Outcome(best, branch_and_bound(solver, best, parameters=parameters))


def _forced_cost(case: Case, settings: Settings) -> Outcome:
    """The same, with every phase forced to that of the best schedule."""
    return _cost(case, settings, forced=True)


def _bound(case: Case, settings: Settings) -> Outcome:
    """A lower bound on that cost, by cores."""
    best = Incumbent(case.encoding.costs(), Stop())
    solver = solvers.new_solver(case.variables, settings, patterns_first=True)
    return Outcome(best, raise_bound_by_cores(solver, best))


def _changes(case: Case, settings: Settings) -> Outcome:
    """A lower bound on the changes from NAME.csv to NAME-EDIT.toml, by cores."""
    published = case.path.with_name(f"{case.path.stem.rpartition('-')[0]}.csv")
    games, variables = scheduler.read_fixtures(published, case.league), case.variables
    terms: Terms = merged([(1, -variables.hosted(*game.teams, game.round)) for game in games])
    best, solver = Incumbent(terms, Stop()), solvers.repair_solver(variables, settings, 0)
    solver.kernel.force_phases(solvers.polarity(solver, variables, games))
    return Outcome(best, raise_bound_by_cores(solver, best))


JOBS: Mapping[str, Callable[[Case, Settings], Outcome]] = {
    "first": _first,
    "cost": _cost,
    "cost-forced": _forced_cost,
    "bound": _bound,
    "changes": _changes,
}


def _measure(job: str, case: Case, settings: Settings, allowed: float) -> tuple[int, int, float]:
    """The cost or the bound that was reached, the propagations, and the seconds."""
    (best, steps), work, started = JOBS[job](case, settings), 0, process_time()
    for done in steps:
        work += done
        if work >= allowed:
            break
    return best.cost if job.startswith("cost") else best.bound, work, process_time() - started


def _options(text: str) -> dict[str, float]:
    pairs = (option.partition("=") for option in text.split(",") if option)
    return {name: float(value) for name, _, value in pairs}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name}: {job.__doc__}" for name, job in JOBS.items()),
        formatter_class=argparse.RawTextHelpFormatter,
    )
    parser.add_argument("job", choices=JOBS)
    parser.add_argument("leagues", type=Path, nargs="+")
    parser.add_argument("--against", nargs="*", default=[], help="kernel options, for each row")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--work", type=float, default=10, help="millions of propagations a run")
    args = parser.parse_args()
    gc.disable()
    cases = [Case(path) for path in args.leagues]
    print("| Options | Reached | Its mean | Millions of propagations | Seconds |")
    print("| --- | --- | --- | --- | --- |")
    for text in ("", *args.against):
        tuning = Tuning(kernel=_options(text))
        runs = [
            _measure(args.job, case, Settings(seed=seed, tuning=tuning), args.work * 1e6)
            for case in cases
            for seed in range(args.seeds)
        ]
        values, works, seconds = zip(*runs, strict=True)
        print(
            f"| {text or 'default'} | {' '.join(map(str, values))}"
            f" | {geometric_mean(value + 1 for value in values) - 1:.1f}"
            f" | {geometric_mean(works) / 1e6:.2f} | {geometric_mean(seconds):.3f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
