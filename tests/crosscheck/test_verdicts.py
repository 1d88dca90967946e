"""The cross-check notices each way in which a solver can be wrong."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from scheduler import api
from scheduler.baseline.comparison import crosscheck
from scheduler.baseline.verdict import Comparison
from scheduler.files.fixture_writing import write_fixtures
from scheduler.files.leagues import write_league
from scheduler.fixtures.moves import Changes
from scheduler.planning.results import Solution
from scheduler.rules.runs import MaxRun
from tests.rules.lists import INVERTED, MIRRORED, fixtures, league_of
from tui.commands import main

FEW_BREAKS = league_of(rules=[{"rule": "total-breaks", "max": 0, "weight": 1}])
SHORT_RUNS = league_of(rules=[{"rule": "max-run", "max": 2}])


def claim(status, bound=0, text=None, league=FEW_BREAKS):
    """INVERTED has 4 breaks, which is the fewest, and MIRRORED 6."""
    if text is None:
        return Solution(status, bound=bound)
    games = fixtures(league, text)
    return Solution(status, tuple(games), api.check(league, games), bound)


@pytest.mark.parametrize(
    ("one", "other", "verdict"),
    [
        (("optimal", 4, INVERTED), ("optimal", 4, INVERTED), "agree"),
        (("infeasible",), ("infeasible",), "agree"),
        (("optimal", 4, INVERTED), ("feasible", 2, INVERTED), "inconclusive"),
        (("infeasible",), ("unknown",), "inconclusive"),
        (("unknown",), ("unknown",), "inconclusive"),
        (("infeasible",), ("feasible", 0, MIRRORED), "contradiction"),
        (("optimal", 6, MIRRORED), ("optimal", 4, INVERTED), "contradiction"),
        (("unknown", 5), ("feasible", 0, INVERTED), "contradiction"),
        (("optimal", 4, MIRRORED), ("unknown",), "contradiction"),
    ],
)
def test_verdict(one, other, verdict):
    assert Comparison(claim(*one), claim(*other)).verdict == verdict
    assert Comparison(claim(*other), claim(*one)).verdict == verdict


def contradictions(league, *games):
    comparison = crosscheck(league, *games, workers=1)
    assert comparison.verdict == "contradiction"
    return " ".join(comparison.contradictions)


@pytest.mark.parametrize("text", [MIRRORED, INVERTED.replace("AB", "")])
def test_cp_sat_refuses_a_schedule_that_is_invalid_or_incomplete(monkeypatch, text):
    monkeypatch.setattr(api, "solve", lambda *_, **__: claim("optimal", 0, text, SHORT_RUNS))
    assert "CP-SAT refuses" in contradictions(SHORT_RUNS)


def test_cp_sat_recounts_our_cost(monkeypatch):
    understated = replace(claim("optimal", 4, INVERTED), games=fixtures(FEW_BREAKS, MIRRORED))
    monkeypatch.setattr(api, "solve", lambda *_, **__: understated)
    assert "at 6, not 4" in contradictions(FEW_BREAKS)


def test_cp_sat_recounts_our_changes(monkeypatch):
    games = fixtures(SHORT_RUNS, MIRRORED)
    understated = replace(api.repair(SHORT_RUNS, games), changes=Changes(), bound=0)
    monkeypatch.setattr(api, "repair", lambda *_, **__: understated)
    assert "changes in our repair, not 0" in contradictions(SHORT_RUNS, games)


def test_the_checker_refuses_what_a_wrong_lowering_lets_through(monkeypatch):
    league = league_of(rules=[{"rule": "max-run", "max": 1}])
    monkeypatch.setattr(api, "solve", lambda *_, **__: claim("unknown"))
    monkeypatch.setattr(MaxRun, "lower", lambda *_: iter(()))
    assert "matchday refuses" in contradictions(league)


@pytest.fixture
def command(tmp_path, capsys):
    def run(league, *arguments):
        write_league(tmp_path / "league.toml", league)
        status = main.run(["crosscheck", str(tmp_path / "league.toml"), *map(str, arguments)])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in arguments else out + err

    return run


def test_the_command_compares_a_solve(command):
    status, data = command(FEW_BREAKS, "--json")
    assert (status, data["verdict"]) == (0, "agree")
    for side in (data["ours"], data["baseline"]):
        assert (side["status"], side["cost"], side["bound"], side["breaks"]) == ("optimal", 4, 4, 4)
    assert ["cost", "4", "4"] in map(str.split, command(FEW_BREAKS)[1].splitlines())


def test_the_command_compares_a_repair(command, tmp_path):
    league = league_of(rules=[{"rule": "not-home", "teams": "A", "rounds": [1, 3]}])
    write_fixtures(tmp_path / "old.csv", fixtures(league, MIRRORED), league)
    # Round 1 is over. A's game in round 3 changes hosts, and so does its return.
    status, data = command(league, tmp_path / "old.csv", "--played-through", 1, "--json")
    assert (status, data["ours"]["changed"], data["baseline"]["changed"]) == (0, 2, 2)


def test_exit_statuses(command, monkeypatch):
    assert command(league_of(rules=[{"rule": "max-run", "max": 1}]))[0] == 0
    status, data = command(FEW_BREAKS, "--time-limit", 0, "--json")
    assert (status, data["verdict"]) == (3, "inconclusive")
    assert command(FEW_BREAKS, "--played-through", 1)[0] == 2
    monkeypatch.setattr(api, "solve", lambda *_, **__: claim("infeasible"))
    status, text = command(FEW_BREAKS)
    assert status == 1
    assert "CP-SAT found a schedule, and matchday proved that there is none" in text


def test_without_or_tools_the_command_says_what_to_install(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)
    status, text = command(FEW_BREAKS)
    assert status == 2
    assert "pip install ortools" in text


def test_solve_and_repair_do_not_import_or_tools(tmp_path):
    league, games = str(tmp_path / "league.toml"), str(tmp_path / "games.csv")
    write_league(league, FEW_BREAKS)
    script = (
        "import sys; from tui.commands.main import run;"
        f"assert run(['solve', {league!r}, '-o', {games!r}]) == 0;"
        f"assert run(['repair', {league!r}, {games!r}]) == 0;"
        "assert 'ortools' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
