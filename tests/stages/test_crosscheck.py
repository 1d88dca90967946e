"""CP-SAT's verdict on what is said of the ties."""

import datetime as dt
from dataclasses import replace

import pytest

from scheduler import api
from scheduler.baseline import crosscheck
from scheduler.planning.results import Solution
from tests.stages.playing import cup_of, solved


def day_of_cup(starts):
    """Eight teams play for every place on three courts: twelve games."""
    hall = {"name": "Hall", "pitches": 3, "times": [dt.time(9 + n) for n in range(starts)]}
    tables = {"season": {"rounds_per_day": 3, "minutes": 60}, "venues": [hall]}
    return cup_of(rounds=1, tables=tables, venues=["Hall"], lower_places=True)


def verdict(league):
    found = crosscheck(league, workers=1)
    return found.verdict, found.ties.text


@pytest.mark.parametrize(
    ("starts", "text"),
    [(8, "13:00, and CP-SAT proved none earlier"), (4, "CP-SAT proved that there is none")],
)
def test_cp_sat_agrees(starts, text):
    found = verdict(day_of_cup(starts))
    assert found[0] == "agree"
    assert text in found[1]


@pytest.mark.parametrize(
    ("hour", "text"), [(15, "15:00, and that of CP-SAT on"), (9, "refuses our booking")]
)
def test_a_last_tie_that_is_late_or_too_soon_is_contradicted(monkeypatch, hour, text):
    league = day_of_cup(8)
    games = sorted(solved(league), key=lambda game: game.time)
    games[-1] = replace(games[-1], time=dt.time(hour))
    claim = Solution("feasible", tuple(games), api.check(league, games))
    monkeypatch.setattr(api, "solve", lambda *_, **__: claim)
    found = verdict(league)
    assert found[0] == "contradiction"
    assert text in found[1]


def test_a_wrong_refusal_is_contradicted(monkeypatch):
    monkeypatch.setattr(api, "solve", lambda *_, **__: Solution("infeasible"))
    assert verdict(day_of_cup(8))[0] == "contradiction"


def test_a_refusal_under_a_rule_that_the_model_lacks_is_inconclusive():
    rules = [{"rule": "max-home", "max": 1}]
    assert verdict(cup_of(rounds=3, tables={"rules": rules}))[0] == "inconclusive"
