"""A league's formula, written out and given to other solvers."""

import shlex

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, WCNF
from pysat.solvers import Solver as OtherSolver

from satcore.formats import files
from satcore.kernel import Status
from satcore.solver import Solver
from scheduler import api
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.solver_formats import write_formula
from tests.rules.lists import league_of

RULES = [
    {"rule": "max-run", "max": 2},
    {"rule": "total-breaks", "max": 0, "weight": 3},
    {"rule": "unavailable", "teams": "A", "rounds": 1, "weight": 5},
]
LEAGUE = league_of(rules=RULES)
LOWEST_COST = 4 * 3 + 5  # four breaks, and A has no bye


def games_in(path, model):
    rows = [
        shlex.split(line)[1:] for line in path.read_text().splitlines() if line.startswith("c ")
    ]
    true = [row for row in rows if row[0] in ("meet", "home") and int(row[1]) in model]
    hosts = {(round, teams[0]) for kind, _, round, *teams in true if kind == "home"}
    return [
        Game(int(round), *(teams if (round, teams[0]) in hosts else teams[::-1]))
        for kind, _, round, *teams in true
        if kind == "meet"
    ]


def test_a_model_of_the_cnf_is_a_valid_schedule(tmp_path):
    write_formula(path := tmp_path / "league.cnf", LEAGUE)
    with OtherSolver(bootstrap_with=CNF(from_file=str(path))) as solver:
        assert solver.solve()
        assert api.check(LEAGUE, games_in(path, solver.get_model())).valid


@pytest.mark.parametrize(
    "shape", [{"rules": [{"rule": "max-run", "max": 1}]}, {"season": {"rounds": 5}}]
)
def test_an_impossible_league_has_no_model(tmp_path, shape):
    write_formula(path := tmp_path / "league.cnf", league_of(**shape))
    with OtherSolver(bootstrap_with=CNF(from_file=str(path))) as solver:
        assert not solver.solve()


def test_the_optimum_of_the_wcnf_is_the_lowest_cost(tmp_path):
    write_formula(path := tmp_path / "league.wcnf", LEAGUE)
    with RC2(WCNF(from_file=str(path))) as solver:
        games = games_in(path, solver.compute())
        assert solver.cost == api.check(LEAGUE, games).cost == LOWEST_COST


def test_the_optimum_of_the_opb_is_the_lowest_cost(tmp_path):
    write_formula(path := tmp_path / "league.opb", LEAGUE)
    problem = files.read(path)
    solver = Solver(problem.formula)
    for cost, status in (
        (LOWEST_COST, Status.SATISFIABLE),
        (LOWEST_COST - 1, Status.UNSATISFIABLE),
    ):
        assert solver.solve([solver.bound_literal(problem.objective, cost)]) == status


@pytest.mark.parametrize("name", ["league.sat", "missing/league.cnf"])
def test_a_bad_name_is_refused(tmp_path, name):
    with pytest.raises(InputError, match=name):
        write_formula(tmp_path / name, LEAGUE)
    assert not list(tmp_path.iterdir())
