"""A repair leaves alone what is played, and what stays; a postponed game goes later."""

import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from tests.planning.helpers import division, first_schedule, league, week, weekly

TIMES = ["18:00", "19:00"]


def hall_league(**venue):
    season = weekly(6, reserve=[week(8)])
    return league(division(4, venues="Hall"), season=season, venues=[{"name": "Hall", **venue}])


def repaired(league, games, **keys):
    return scheduler.repair(league, games, time_limit=120, workers=1, options=False, **keys)


def postponing(games, index):
    return [replace(g, status="postponed") if g is games[index] else g for g in games]


@pytest.mark.parametrize(
    "blanks",
    [{"pitch": ""}, {"time": None}, {"venue": "", "division": ""}, {"pitch": "", "time": None}],
)
def test_nothing_is_invented_for_games_that_stay(blanks):
    hall = hall_league(pitches=2, times=TIMES)
    games = postponing([replace(game, **blanks) for game in first_schedule(hall)], 7)
    result = repaired(hall, games, played_through=3)
    assert set(games) - set(result.games) == {games[7]}
    assert (result.changed, result.changes.retimed, result.report.violations) == (1, (), ())
    assert any(game.pitch for game in result.games) == ("pitch" not in blanks)


def test_a_played_game_keeps_a_place_that_the_league_does_not_have():
    hall = hall_league(pitches=2, times=TIMES)
    games = first_schedule(hall)
    games[0] = replace(games[0], venue="Park", pitch="9", time=dt.time(7), result="1-0")
    games[1] = replace(games[1], pitch="", time=None, result="2-2")
    result = repaired(hall, postponing(games, 7))
    assert set(games) - set(result.games) == {games[7]}


def test_a_blank_that_has_to_be_filled_is_reported():
    venues = [{"name": "Home", "teams": ["T1"]}, {"name": "Spare"}]
    base = league(
        division(4), season=weekly(6), venues=venues, teams={"T1": {"second_venue": "Spare"}}
    )
    games = [replace(game, venue="") for game in first_schedule(base)]
    shut = next(game for game in games if game.home == "T1")
    closed = base.edited(venues=[venues[0] | {"closed": [shut.date]}, venues[1]])
    result = repaired(closed, games)
    assert [(move.old, move.new.venue) for move in result.changes.retimed] == [(shut, "Spare")]
    assert set(games) - set(result.games) == {shut}


def test_a_postponed_game_goes_earlier_only_when_asked():
    base = league(division(4), season=weekly(6, reserve=[week(2) + dt.timedelta(3)]))
    games, planner = postponing(first_schedule(base), -1), scheduler.Replanner()
    explanation = planner.repair(base, games, options=False, workers=1).explanation
    assert any("earlier date" in reason.text for reason in explanation.reasons)
    earlier, reserve = explanation.ways_out
    assert (earlier.allow_earlier, earlier.enough) == (True, True)
    (move,) = planner.repair(base, games, allow_earlier=True, workers=1).changes.moves
    assert move.new.date == week(2) + dt.timedelta(3)
    (move,) = repaired(reserve.league, games).changes.moves
    assert move.new.date == week(7)


def test_a_game_leaves_a_reserve_date_that_is_then_skipped():
    base = league(division(4), season=weekly(6, reserve=[week(8), week(9)]))
    games = first_schedule(base)
    games[0] = replace(games[0], date=week(8))
    skipped = base.edited(season=weekly(6, reserve=[week(8), week(9)], skip=[week(8)]))
    assert [move.new.date for move in repaired(skipped, games).changes.moves] == [week(9)]


def test_without_dates_a_postponed_game_takes_no_earlier_round():
    base = league(division(4, legs=1), season={"rounds": 4})
    late = [replace(g, round=g.round + 1) for g in first_schedule(league(division(4, legs=1)))]
    games = postponing(late, -1)
    assert repaired(base, games).status == "infeasible"
    assert repaired(base, games, allow_earlier=True).changes.moves[0].new.round == 1


@pytest.mark.parametrize("result", ["1-0", ""])
def test_half_of_a_double_header_can_be_postponed(result):
    season = weekly(2, rounds_per_day=2, times=TIMES, reserve=[week(2)])
    pair = league(division(2), season=season)
    first, second = sorted(first_schedule(pair), key=lambda game: game.time)
    games = [replace(first, result=result), replace(second, status="postponed")]
    repair = repaired(pair, games)
    assert (repair.status, repair.changed) == ("optimal", 1)
    assert {(g.teams, g.date) for g in repair.games} == {
        (first.teams, week(1)),
        (second.teams, week(2)),
    }


def test_a_game_played_on_a_lost_date_still_counts_in_its_week():
    tuesday, next_week = week(1) + dt.timedelta(-4), week(2)
    dates = {"dates": [tuesday, week(3), week(4)], "reserve": [week(1), next_week]}
    games = first_schedule(whole := league(division(3, legs=1), season=dates))
    games = [replace(g, result="1-0") if g.date == tuesday else g for g in games]
    lost = whole.edited(season=dates | {"skip": [tuesday]})
    lost = lost.with_rules({"rule": "per-week", "max": 1})
    early = [replace(g, date=week(1)) if g.date == week(3) else g for g in games]
    assert [v.rule for v in scheduler.check(lost, early).violations if v.hard] == [1]
    assert repaired(lost, early).changed == 1


def test_no_game_is_due_in_a_week_that_is_lost():
    games = first_schedule(
        whole := league(division(4, legs=1), season=weekly(3, reserve=[week(4)]))
    )
    lost = whole.edited(
        season={"dates": [week(n) for n in (1, 2, 3)], "skip": [week(2)], "reserve": [week(4)]}
    )
    repair = repaired(lost.with_rules({"rule": "per-week", "min": 1}), games)
    assert (repair.changed, repair.report.violations) == (2, ())
