"""A locked game may have a time or venue of its own, and a repair plans around it."""

import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from scheduler import League

LEAGUE = League.from_data(
    {
        "season": {"start": "2027-04-24", "reserve": ["2027-05-15"]},
        "divisions": [{"name": "One", "teams": list("ABCD"), "legs": 1, "venues": ["Rec"]}],
        "venues": [{"name": "Rec", "times": ["10:00", "12:00"], "minutes": 90}],
    }
)


@pytest.fixture(scope="module")
def games():
    solved = scheduler.solve(LEAGUE, first=True, workers=1).games
    return sorted(solved, key=lambda game: (game.date, game.time))


@pytest.mark.parametrize("change", [{"time": dt.time(18)}, {"venue": "School"}], ids=str)
def test_unusual_place_is_a_fault_unless_locked_and_outlasts_a_repair(games, change):
    moved = replace(games[0], **change)
    assert not scheduler.check(LEAGUE, [moved, *games[1:]]).valid
    agreed = replace(moved, status="locked")
    assert scheduler.check(LEAGUE, [agreed, *games[1:]]).valid
    listed = [agreed, *games[1:-1], replace(games[-1], status="postponed")]
    repair = scheduler.repair(LEAGUE, listed, workers=1)
    assert agreed in repair.games
    assert (repair.changed, repair.changes.retimed) == (1, ())


def test_agreed_time_that_overlaps_another_game_moves_that_game(games):
    agreed = replace(games[0], time=dt.time(12, 30), status="locked")
    assert not scheduler.check(LEAGUE, [agreed, *games[1:]]).valid
    repair = scheduler.repair(LEAGUE, [agreed, *games[1:]], workers=1)
    assert agreed in repair.games
    assert [move.new for move in repair.changes.retimed] == [replace(games[1], time=dt.time(10))]


def test_lock_does_not_open_a_closed_pitch(games):
    closed = LEAGUE.edited(closures=[{"venue": "Rec", "dates": ["2027-04-24"], "start": "17:00"}])
    listed = [replace(games[0], time=dt.time(18), status="locked"), *games[1:]]
    assert not scheduler.check(closed, listed).valid
    assert scheduler.repair(closed, listed, workers=1).status == "infeasible"


def test_host_with_no_venue_takes_up_the_one_that_it_borrows():
    league = LEAGUE.edited(
        divisions=[{"name": "One", "teams": list("ABCD"), "legs": 1}],
        venues=[{"name": "Crown", "teams": ["A"]}],
    )
    games = list(scheduler.solve(league, first=True, workers=1).games)
    own = next(game for game in games if game.home == "A")
    other = next(game for game in games if game.date == own.date and game != own)
    games[games.index(other)] = agreed = replace(other, venue="Crown", status="locked")
    assert "Crown is overbooked" in scheduler.check(league, games).violations[0].message
    repair = scheduler.repair(league, games, workers=1)
    assert agreed in repair.games and own not in repair.games
    assert repair.changed == 1
