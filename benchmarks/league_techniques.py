"""satcore's optional techniques on leagues with weighted wishes and budgets, at equal work.

python -m benchmarks.league_techniques LEAGUE...

Each run is the scheduler's branch and bound alone, from the first schedule of the default setting.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

import scheduler
from benchmarks.toolkit.report import publish, table
from satcore import Circuit, Encodings, Status, Stop
from satcore.search import portfolio
from satcore.search.minimise import branch_and_bound
from scheduler import League
from scheduler.competition.game import Game
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.planning.optimise.improve import starting_from
from scheduler.planning.search import Settings, Tuning
from scheduler.planning.solvers import bounding_solver

_TECHNIQUES = {
    "default": Tuning(),
    "lazy decomposition": Tuning(kernel={"lazy_variables": 3000, "lazy_share": 0.02}),
    "BDDs": Tuning(encodings=Encodings(sums="bdd")),
    "static bound": Tuning(kernel={"objective_bound": 1}),
    "dynamic bound": Tuning(kernel={"objective_bound": 2}),
    "dearest first": Tuning(kernel={"cost_order": 1}),
}
_SIGNS_OF_USE = {"merges": "Merges", "bound_conflicts": "Bound conflicts"}

Start = tuple[League, Sequence[Game], int]
"""A league, its first schedule, and the seed."""


def _lowered(start: Start, tuning: Tuning, effort: float) -> tuple[int, dict[str, int]]:
    """The cost that is reached, and the solver's counters."""
    league, games, seed = start
    settings = Settings(seed=seed, tuning=tuning)
    variables = SeasonVariables(league, league.divisions, Circuit(tuning.encodings), Stop())
    encoding = Encoding(league, variables)
    encoding.impose_all()
    costs, lits = encoding.costs(), literals_of(variables, games)
    completing = bounding_solver(variables, Settings(seed=seed))
    completing.kernel.force_phases([-lit for _, lit in costs])
    assert completing.solve(lits) == Status.SATISFIABLE
    best = starting_from(completing, completing.model(), costs, Stop())
    solver = bounding_solver(variables, settings)
    portfolio.run([portfolio.Strategy(branch_and_bound(solver, best))], 1, best.stop, effort)
    return best.cost, solver.kernel.counters()


def _rows(leagues: Sequence[League], seeds: int, effort: float) -> Iterator[list[object]]:
    starts = [
        [
            (league, scheduler.solve(league, first=True, seed=seed, workers=1).games, seed)
            for seed in range(seeds)
        ]
        for league in leagues
    ]
    defaults: list[int] = []
    for name, tuning in _TECHNIQUES.items():
        runs = [[_lowered(start, tuning, effort) for start in own] for own in starts]
        costs = [cost for own in runs for cost, _ in own]
        defaults = defaults or costs
        changes = [cost - default for cost, default in zip(costs, defaults, strict=True)]
        yield [
            name,
            *(round(fmean(cost for cost, _ in own)) for own in runs),
            f"{sum(change < 0 for change in changes)} / {sum(change > 0 for change in changes)}",
            *(sum(counters[sign] for own in runs for _, counters in own) for sign in _SIGNS_OF_USE),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("leagues", nargs="+", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--effort", type=float, default=4, help="millions of propagations a run")
    parser.add_argument("--docs", action="store_true", help="put the table in the manual")
    args = parser.parse_args()
    leagues = [scheduler.read_league(path) for path in args.leagues]
    names = [f"`{path.stem}`" for path in args.leagues]
    header = ["Technique", *names, "Better / worse runs", *_SIGNS_OF_USE.values()]
    caption = f"Mean cost over {args.seeds} seeds, after {args.effort:g} million propagations."
    rows = _rows(leagues, args.seeds, args.effort * 1e6)
    publish("leagues", f"{caption}\n\n{table(header, rows)}", to_docs=args.docs)


if __name__ == "__main__":
    main()
