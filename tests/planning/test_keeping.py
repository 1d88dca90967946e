"""Planning around a part-made list, and the choice of engine."""

import datetime as dt
import json
from dataclasses import replace
from random import Random

import pytest

import scheduler
from scheduler import Game
from scheduler.errors import InputError
from tests.planning.helpers import division, first_schedule, league, names, week, weekly
from tests.random_leagues import random_league
from tests.test_commands import matchday

PARK = {"name": "Park", "teams": names(6), "pitches": 2, "times": ["09:00", "11:00"]}
LEAGUES = {
    "rounds": league(division(6), rules=[{"rule": "max-run", "max": 2}]),
    "mirrored": league(division(6, order="mirrored"), season=weekly(10, reserve=[week(12)])),
    "pitches": league(division(6), season=weekly(10), venues=[PARK]),
}


@pytest.mark.parametrize("engine", ["auto", "sat"])
@pytest.mark.parametrize("name", LEAGUES)
def test_kept_games_stay_whole_and_the_rest_is_planned_in_rounds(name, engine):
    own = LEAGUES[name]
    kept = Random(1).sample(first_schedule(own, seed=5), 12)
    kept = [replace(game, extras=(("Note", "TV"),)) for game in kept]
    solution = scheduler.solve(own, keep=kept, engine=engine, workers=1, effort=0.05)
    assert solution.status == "optimal" and scheduler.check(own, solution.games).valid
    assert {(game, game.id) for game in kept} <= {(game, game.id) for game in solution.games}
    assert week(12) not in {game.date for game in solution.games}
    assert engine == "auto" or solution.found_by == "sat"


@pytest.mark.parametrize("seed", range(1, 13))
def test_half_of_any_random_season_can_be_kept(seed):
    own = random_league(seed)
    games = scheduler.solve(own, first=True, workers=1, seed=3).games
    kept = Random(seed).sample(games, (len(games) + 1) // 2)
    again = scheduler.solve(own, keep=kept, first=True, workers=1, engine=("auto", "sat")[seed % 2])
    assert set(kept) <= set(again.games)
    assert not games or scheduler.check(own, again.games).valid


def test_a_game_on_a_reserve_date_is_kept_there():
    own, moved = LEAGUES["mirrored"], Game(3, "T1", "T2", week(12))
    games = scheduler.solve(own, keep=[moved], first=True).games
    assert [game.teams for game in games if game.date == week(12)] == [moved.teams]
    assert scheduler.check(own, games).valid


def test_games_that_are_in_the_way_of_one_at_an_unusual_time_are_moved():
    late = Game(1, "T1", "T2", week(1), dt.time(10), "Park", "1")
    solution = scheduler.solve(LEAGUES["pitches"], keep=[late], first=True)
    assert replace(late, division="Division T", status="locked") in solution.games
    assert scheduler.check(LEAGUES["pitches"], solution.games).valid


def test_a_clash_names_the_kept_games_and_its_way_out_works():
    own = LEAGUES["rounds"]
    kept = [Game(round, "T1", f"T{round + 1}") for round in (1, 2, 3)] + [Game(5, "T3", "T4")]
    why = scheduler.solve(own, keep=kept).explanation
    assert why.conflict == [1] and why.minimal
    assert [r.text for r in why.reasons if "kept" in r.text] == [
        f"T1 v T{round + 1} (round {round}) is kept." for round in (1, 2, 3)
    ]
    assert len(why.ways_out) == 4
    for way in why.ways_out:
        rest = [game for game in kept if not way.unlock or game.teams != way.unlock.teams]
        assert len((way.league or own).rules) == 1
        assert scheduler.solve(way.league or own, keep=rest, first=True).report


@pytest.mark.parametrize(
    ("games", "words"),
    [
        ([Game(11, "T1", "T2")], "round 11, of only 10"),
        ([Game(1, "T1", "T2")] * 2, "listed twice"),
        ([Game(1, "T1", "Nobody")], "unknown team"),
    ],
)
def test_games_that_the_season_cannot_have_are_bad_input(games, words):
    with pytest.raises(InputError, match=words):
        scheduler.solve(LEAGUES["rounds"], keep=games)


@pytest.mark.parametrize(("engine", "found_by"), [("auto", "annealing"), ("sat", "sat")])
def test_the_command_keeps_games_and_names_the_search(tmp_path, engine, found_by):
    scheduler.write_league(path := tmp_path / "league.toml", LEAGUES["pitches"])
    (part := tmp_path / "part.csv").write_text("Round,Home,Away,Time\n4,T6,T2,11:00\n")
    flags = ["--keep", str(part), "--engine", engine, "--first", "--json"]
    said = json.loads(matchday("solve", path, *flags).stdout)
    assert said["found_by"] == found_by
    kept = [game for game in said["games"] if (game["home"], game["away"]) == ("T6", "T2")]
    assert [(game["round"], game["time"]) for game in kept] == [(4, "11:00")]
