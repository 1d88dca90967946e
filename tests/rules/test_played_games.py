"""What the played games put beyond repair, and games off their round's date."""

import datetime as dt
from dataclasses import replace

import pytest

from scheduler import api
from tests.rules.lists import MIRRORED, START, fixtures, league_of

RESERVE = START + dt.timedelta(70)


@pytest.mark.parametrize(
    ("rule", "through", "deviation", "past"),
    [
        # B hosts in rounds 3, 4 and 5.
        ({"rule": "not-home", "teams": "B"}, 4, 3, 2),
        ({"rule": "max-run", "teams": "B", "max": 2}, 4, 1, 0),
        ({"rule": "max-run", "teams": "B", "max": 2}, 5, 1, 1),
        # B's breaks are in rounds 2, 4 and 5.
        ({"rule": "breaks", "teams": "B", "max": 1}, 4, 2, 1),
        # B starts away twice, so only one of the three rounds can still be at home.
        ({"rule": "games", "teams": "B", "side": "home", "rounds": "1..3", "min": 3}, 2, 2, 2),
        ({"rule": "games", "teams": "B", "side": "home", "rounds": "1..3", "min": 3}, 1, 2, 1),
        # They have met in this leg already, so they cannot in round 3.
        ({"rule": "match", "matches": [["A", "B"]], "rounds": 3}, 1, 1, 1),
        ({"rule": "match", "matches": [["A", "C"]], "rounds": 3}, 1, 1, 0),
    ],
)
def test_only_what_is_certain_is_past(rule, through, deviation, past):
    league = league_of(rules=[rule])
    report = api.check(league, fixtures(league, MIRRORED), played_through=through)
    assert sum(violation.deviation for violation in report.violations) == deviation
    assert sum(violation.past for violation in report.violations) == past
    assert report.valid == (deviation == past)


def test_a_postponed_game_does_not_hide_a_missed_demand_from_repair():
    rule = {"rule": "home", "teams": "A", "rounds": 1}
    league = league_of(rules=[rule], season={"reserve": RESERVE})
    first, *others = fixtures(league, MIRRORED)
    repair = api.repair(league, [replace(first, status="postponed"), *others], played_through=2)
    assert (repair.status, repair.changed) == ("optimal", 1)
    assert [(v.rule, v.deviation, v.past) for v in repair.report.violations] == [(1, 1, 1)]


def test_a_moved_game_keeps_its_round_only_for_rules_about_sequence():
    rules = [
        {"rule": "not-home", "teams": "B", "rounds": 4},
        {"rule": "not-home", "teams": "B", "rounds": RESERVE},
        {"rule": "max-run", "teams": "B", "max": 2},
    ]
    league = league_of(rules=rules, season={"reserve": RESERVE})
    games = [
        replace(game, date=RESERVE) if game.teams == ("B", "A") else game
        for game in fixtures(league, MIRRORED)
    ]
    assert [violation.rule for violation in api.check(league, games).violations] == [2, 3]
