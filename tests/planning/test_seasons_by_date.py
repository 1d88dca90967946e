"""Seasons with one round a day and road trips, which are annealed with no formula."""

import datetime as dt
from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

import scheduler
from scheduler.planning.parts import Part
from scheduler.planning.repair.trouble import Trouble
from scheduler.planning.solve import part_search
from scheduler.planning.timetable.problem import TimetableProblem
from tests.planning.helpers import SATURDAY, first_schedule, league, names

DAYS = 64
TELEVISED = ("T1", "T2"), SATURDAY + dt.timedelta(days=20)


def arena_league(seed, listed=True, *more_rules):
    random, teams = Random(seed), names(8)
    days = [SATURDAY + dt.timedelta(days=day) for day in range(DAYS)]
    venues = [
        {
            "name": f"{team} arena",
            "teams": [team],
            "coordinates": f"{random.uniform(30, 48):.2f}, {random.uniform(-120, -75):.2f}",
            "closed": [day for day in random.sample(days, DAYS // 2) if day != TELEVISED[1]],
        }
        for team in teams
    ]
    rules = [
        {"rule": "window", "length": 3, "max": 2},
        {"rule": "window", "length": 8, "max": 4},
        {"rule": "max-run", "max": 5},
        {"rule": "match", "matches": [TELEVISED[0]], "hosted": True, "rounds": TELEVISED[1]},
        {"rule": "travel", "weight": 1},
        {"rule": "rest", "days": 1, "weight": 1000},
        {"rule": "rematch-gap", "days": 7, "weight": 1000},
        *more_rules,
    ]
    games = {"matches": list(permutations(teams, 2))} if listed else {"order": "free"}
    season = {"start": SATURDAY, "every": 1, "rounds": DAYS}
    season |= {"road_trips": True, "road_trip_days": 3}
    return league(
        {"name": "All", "teams": teams, **games}, season=season, venues=venues, rules=rules
    )


@pytest.mark.parametrize("listed", [True, False])
def test_road_trips_are_shortened_with_no_formula(monkeypatch, listed):
    monkeypatch.setattr(part_search, "Formula", None)
    own = arena_league(0, listed)
    first = scheduler.solve(own, first=True, workers=1, time_limit=600)
    solution = scheduler.solve(own, workers=1, effort=3, time_limit=600)
    assert solution.cost < 0.9 * first.cost
    assert TELEVISED in {(game.teams, game.date) for game in solution.games}


@pytest.mark.parametrize("seed", range(4))
def test_the_search_scores_as_the_checker_does_while_games_come_and_go(seed):
    wish = {"rule": "window", "length": 6 + seed, "max": 2, "weight": 70}
    own = arena_league(seed, seed % 2 == 0, wish)
    problem = TimetableProblem(Part(own, own.divisions))
    annealer = problem.annealer([], seed, fair=False)
    for games_out in (3, 0):
        annealer.keep_out(games_out)
        annealer.run(2_000_000, 300, (6000, 1, 0, 0), (0.3, 0, 0, 0), (0, 0, 0))
    report = scheduler.check(own, problem.best_games(annealer))
    assert report.valid
    assert annealer.best_score() == (0, report.cost, 0)


def test_a_clash_is_still_proved_and_named():
    own = arena_league(0, True, {"rule": "unavailable", "teams": "T2", "rounds": TELEVISED[1]})
    solution = scheduler.solve(own, workers=1, time_limit=600)
    assert solution.status == "infeasible"


def test_a_game_with_no_free_date_is_repaired_as_the_whole_formula_would(monkeypatch):
    own = arena_league(1)
    own = own.edited(rules=[rule for rule in own.rules if rule.weight is None])
    games = first_schedule(own)
    hosted = [game for game in games if game.home == "T3"]
    late = hosted[-3]
    # From then on, its host can play only on the dates of its other home games.
    days = (late.date + dt.timedelta(days=day) for day in range(DAYS - late.round + 1))
    taken = [day for day in days if day not in (hosted[-2].date, hosted[-1].date)]
    own = own.with_rules({"rule": "not-home", "teams": "T3", "rounds": taken})
    listed = [replace(game, status="postponed") if game == late else game for game in games]
    narrow = scheduler.repair(own, listed, workers=1, options=False)
    monkeypatch.setattr(Trouble, "holds", lambda _: ())
    whole = scheduler.repair(own, listed, workers=1, options=False)
    assert (narrow.status, narrow.changed) == (whole.status, whole.changed)
    assert narrow.status == "optimal"
    assert narrow.changed >= 2
