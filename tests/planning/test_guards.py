"""Wrong results are withheld, and running out of time loses nothing that is proved."""

from dataclasses import replace
from itertools import product

import pytest

import scheduler
from satcore.circuit import Circuit
from satcore.formula import cost_of
from satcore.kernel import Status
from satcore.solver import Solver
from scheduler.errors import InternalError
from scheduler.formula.count import Count
from scheduler.formula.lowering import deviation_terms
from scheduler.planning.explain import conflict as explain
from scheduler.planning.optimise.annealing import rows_of
from scheduler.planning.repair import nearest
from scheduler.planning.repair.trouble import Trouble
from scheduler.planning.solve import part_search as solve
from tests.planning.helpers import division, first_schedule, league, week, weekly
from tui.commands.main import run

FOUR = league(division(4), season=weekly(6, reserve=[week(8)]))
CLASHING = FOUR.with_rules(
    {"rule": "home", "teams": "T1", "rounds": [1, 3]},
    {"rule": "not-home", "teams": "T2", "rounds": 4, "weight": 3},
    {"rule": "min-gap", "min": 1},
    {"rule": "away", "teams": "T1", "rounds": [1, 2]},
)


def with_one_postponed():
    first, *rest = first_schedule(FOUR)
    return [replace(first, status="postponed"), *rest]


def test_a_schedule_that_the_checker_refuses_is_withheld(monkeypatch):
    games, games_in, decode = with_one_postponed(), solve.games_in, nearest.decode
    monkeypatch.setattr(solve, "games_in", lambda *args: games_in(*args)[1:])
    monkeypatch.setattr(nearest, "decode", lambda *args: decode(*args)[1:])
    with pytest.raises(InternalError, match="refuses the schedule"):
        scheduler.solve(FOUR, first=True, workers=1)
    with pytest.raises(InternalError, match="refuses the repair"):
        scheduler.repair(FOUR, games, workers=1)


def test_a_withheld_result_has_an_exit_status_of_its_own(monkeypatch, tmp_path, capsys):
    scheduler.write_league(path := tmp_path / "league.toml", FOUR)
    monkeypatch.setattr(solve, "games_in", lambda *_: [])
    assert run(["solve", str(path), "--first", "-o", str(tmp_path / "out.csv")]) == 4
    assert "a fault in matchday" in capsys.readouterr().err
    assert not (tmp_path / "out.csv").exists()


def test_a_bound_above_the_result_is_no_proof(monkeypatch):
    monkeypatch.setattr(Trouble, "fewest_changes", lambda self, total_games: 2)
    with pytest.raises(InternalError, match="lower bound of 2"):
        scheduler.repair(FOUR, with_one_postponed(), workers=1)


@pytest.mark.parametrize(
    ("step", "conflict"),
    [("__init__", [1, 3, 4]), ("_shrink", [1, 4]), ("_needed_facts", [1, 4]), ("_narrow", [1, 4])],
)
def test_a_stop_keeps_the_clash_as_far_as_it_is_proved(monkeypatch, step, conflict):
    stop, original = scheduler.Stop(), getattr(explain._ConflictSearch, step)

    def stopping(*args):
        stop.set()
        return original(*args)

    monkeypatch.setattr(explain._ConflictSearch, step, stopping)
    explanation = scheduler.explain(CLASHING, stop=stop, workers=1)
    assert (explanation.status, explanation.conflict) == ("infeasible", conflict)


def test_no_effort_is_no_work():
    assert scheduler.solve(FOUR, effort=0, workers=1).status == "unknown"


def test_a_weighted_count_deviates_by_its_weights_while_it_is_given():
    circuit, weights, low, high = Circuit(), [10**6, 7, 3], 5, 9
    *lits, given = circuit.formula.new_vars(4)
    count = Count(lits, low, high, given=given, weights=weights)
    terms = deviation_terms(circuit, count)
    assert len(terms) < 50
    for *values, is_given in product((False, True), repeat=4):
        total = sum(weight for weight, value in zip(weights, values, strict=True) if value)
        deviation = max(0, total - high, low - total) if is_given else 0
        true = [v if on else -v for v, on in zip([*lits, given], [*values, is_given], strict=True)]
        enough, too_little = circuit.new_var(), circuit.new_var()
        circuit.weighted_at_most(terms, deviation, enough)
        circuit.weighted_at_most(terms, deviation - 1, too_little)
        solver = Solver(circuit.formula)
        assert solver.solve([*true, too_little]) == Status.UNSATISFIABLE
        assert solver.solve([*true, enough]) == Status.SATISFIABLE
        assert cost_of(solver.model(), terms) == deviation
        annealed = 0
        for row in rows_of([count], 1):
            size = sum(w for w, lit in zip(row.weights, row.lits, strict=True) if lit in true)
            annealed += max(0, size - row.high, row.low - size)
        assert annealed == deviation


def test_a_budget_bends_by_just_what_is_allowed():
    games = first_schedule(FOUR)
    host = games[0].home
    edited = FOUR.with_rules(
        {"rule": "not-home", "teams": host, "rounds": 1, "weight": 10**6, "by": host},
        {"rule": "wish-budget", "max": 0},
    )
    result = scheduler.repair(edited, games, allow={2: 10**6 - 1}, options=True, workers=1)
    assert (result.status, result.cost) == ("optimal", 0)
