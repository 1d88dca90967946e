"""Another solver on our own model of a league. It prints one JSON object.

python -m benchmarks.peer cpsat|kissat404|cadical195 LEAGUE [--from OLD] [--hint OLD] [-o OUT]
"""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

import scheduler
from satcore.circuit import Circuit
from satcore.kernel import Stop
from satcore.linear.choice import CLAUSES_ONLY
from scheduler import Game, League
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in
from scheduler.formula.season import SeasonVariables
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search, Settings


def by_sat(name: str, league: League) -> tuple[str, Sequence[Game]]:
    """The first schedule only. These solvers take no time limit; the caller kills them."""
    from pysat.solvers import Solver

    variables = SeasonVariables(league, league.divisions, Circuit(CLAUSES_ONLY), Stop())
    Encoding(league, variables).impose_all()
    solver = Solver(name=name, bootstrap_with=variables.circuit.formula.clauses())
    if not solver.solve():
        return "infeasible", ()
    true = set(solver.get_model())
    model = bytes(var in true for var in range(variables.circuit.formula.variables + 1))
    return "feasible", games_in(variables, model)


def by_cpsat(league: League, args: argparse.Namespace) -> tuple[str, Sequence[Game]]:
    from scheduler.baseline.solving import Baseline

    if args.first:
        league = league.edited(rules=[rule for rule in league.rules if rule.weight is None])
    search = Search(Settings(args.time_limit, args.seed))
    old = args.old and Published(league, scheduler.read_fixtures(args.old, league), None, {})
    hint = args.hint and scheduler.read_fixtures(args.hint, league)
    answer = Baseline(league, search, old).answer(search, hint)
    return answer.status, answer.games


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=("cpsat", "kissat404", "cadical195"))
    parser.add_argument("league", type=Path)
    parser.add_argument("--from", dest="old", type=Path)
    parser.add_argument("--hint", type=Path)
    parser.add_argument("-o", dest="out", type=Path)
    parser.add_argument("--first", action="store_true")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    league = scheduler.read_league(args.league)
    status, games = by_cpsat(league, args) if args.peer == "cpsat" else by_sat(args.peer, league)
    if games and args.out:
        scheduler.write_fixtures(args.out, games, league)
    print(json.dumps({"status": status}))


if __name__ == "__main__":
    main()
