"""What the formula is told beyond the rules must rule out no season, and must save search."""

from itertools import combinations

import pytest

from benchmarks.odd_mirrored import OddMirrored
from satcore.circuit import Circuit
from satcore.kernel import Status, Stop
from satcore.solver import Solver
from scheduler import League
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import literals_of
from scheduler.formula.season import SeasonVariables
from scheduler.planning.search import Settings
from scheduler.planning.solvers import finding_solver


def encoded(league):
    variables = SeasonVariables(league, league.divisions, Circuit(), Stop())
    Encoding(league, variables).impose_all()
    return variables


def plain(size, rules=(), **division):
    teams = list("ABCDEFGHIJKL"[:size])
    return League.from_data(
        {"divisions": [{"name": "X", "teams": teams, **division}], "rules": rules}
    )


@pytest.mark.parametrize("size", [3, 5, 7])
def test_every_leg_with_no_break_is_the_one_that_is_stated(size):
    variables = encoded(plain(size, legs=1))
    teams, solver = variables.teams, Solver(variables.circuit.formula)
    solver.fix([-lit for team in teams for lit in variables.sequences.breaks(team, "any")])
    solver.fix([-variables.plays[team][round] for round, team in enumerate(teams, 1)])
    assert not variables.sequences.unbroken
    assert solver.solve() == Status.SATISFIABLE
    for (one, first), (other, second) in combinations(enumerate(teams), 2):
        midway = (one + other) * (size + 1) // 2 % size
        assert solver.solve([-variables.meet[first, second][midway + 1]]) == Status.UNSATISFIABLE
        back = variables.home[first][one + 2], variables.away[second][(other + 1) % size + 1]
        assert solver.solve(back) == Status.UNSATISFIABLE


@pytest.mark.parametrize("shape", ["hub", "hub-stirred"])
def test_a_hint_of_few_breaks_rules_out_no_season(shape):
    planted = OddMirrored(7, shape, 0)
    variables = encoded(planted.league)
    variables.sequences.expect_breaks(variables.teams, 0)
    assert variables.sequences.unbroken
    lits = literals_of(variables, planted.games)
    assert Solver(variables.circuit.formula).solve(lits) == Status.SATISFIABLE


def test_an_odd_mirrored_league_with_one_break_each_takes_few_conflicts():
    variables = encoded(OddMirrored(17, "hub", 0).league)
    solver = finding_solver(variables, Settings(), 0, patterns_first=True)
    assert solver.solve(conflicts=3000) == Status.SATISFIABLE


@pytest.mark.parametrize(("spare", "status"), [(0, Status.UNSATISFIABLE), (1, Status.SATISFIABLE)])
def test_top_matches_that_are_all_needed_are_all_hosted_as_listed(spare, status):
    matches = list(combinations("ABCDEFGHIJKL", 2))[::5][: 11 + spare]
    top = {"rule": "top-matches", "matches": matches, "hosted": True, "rounds": "1..11", "min": 1}
    variables = encoded(plain(12, [top]))
    turned = -variables.first_hosts[matches[0]]
    assert Solver(variables.circuit.formula).solve([turned], conflicts=3000) == status
