"""A wish with `once` costs its weight once, however far it is missed."""

import pytest

import scheduler
from scheduler.files.robinx import write_instance
from tests.rules.lists import MIRRORED, fixtures, league_of

NEVER_HOME = {"rule": "not-home", "teams": "A", "weight": 5}


@pytest.mark.parametrize(("once", "cost"), [(False, 15), (True, 5)])
def test_three_misses_are_paid_for_once(once, cost):
    league = league_of(rules=[NEVER_HOME | {"once": once}])
    assert scheduler.check(league, fixtures(league, MIRRORED)).cost == cost
    solution = scheduler.solve(league, workers=1)
    assert (solution.status, solution.cost) == ("optimal", cost)


def test_a_wish_that_is_lost_anyway_gives_way_to_a_lighter_one():
    lighter = {"rule": "home", "teams": "A", "rounds": [1, 2], "weight": 1}
    heavier = NEVER_HOME | {"rounds": "1..4"}
    assert scheduler.solve(league_of(rules=[heavier, lighter]), workers=1).cost == 6
    once = league_of(rules=[heavier | {"once": True}, lighter])
    assert scheduler.solve(once, workers=1).cost == 5


def test_it_is_paid_once_for_all_its_divisions():
    league = league_of(juniors="WXYZ", rules=[NEVER_HOME | {"teams": ["A", "W"], "once": True}])
    solution = scheduler.solve(league, workers=1)
    assert (solution.cost, solution.bound) == (5, 5)


def test_what_cannot_take_it_says_so(tmp_path):
    with pytest.raises(scheduler.InputError, match="cannot be all or nothing"):
        league_of(rules=[{"rule": "carry-over", "weight": 1, "once": True}])
    with pytest.raises(scheduler.InputError, match="all-or-nothing"):
        write_instance(tmp_path / "a.xml", league_of(rules=[NEVER_HOME | {"once": True}]))
