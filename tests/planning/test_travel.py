"""Travel and carry-over through whole solves, repairs and explanations."""

from itertools import combinations
from random import Random

import pytest

import scheduler
from satcore.circuit import Circuit
from satcore.kernel import Stop
from scheduler import api
from scheduler.checker.report import score
from scheduler.errors import InputError
from scheduler.formula.decoding import whole_season
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.local_search.annealing import TOURING, WITH_GAPS
from scheduler.local_search.starters import starter
from scheduler.planning.optimise import starts
from scheduler.planning.optimise.annealing import SeasonAnnealing
from scheduler.planning.optimise.sequence_costs import sequence_costs
from tests.random_leagues import random_schedule
from tests.rules.lists import fixtures, league_of

LEAST = {"rule": "travel", "weight": 1}
ROAD = {"A": 0, "B": 10, "C": 30, "D": 70}


def fields_league(*rules):
    """Three teams live at km 0, two at km 10 and three at km 20, where the fields are too."""
    homes = dict(zip("ABCDEFGH", [0, 0, 0, 10, 10, 20, 20, 20], strict=True))
    fields = {"West": 0, "Middle": 10, "East": 20}
    venues = [{"name": name, "pitches": 2 if km == 10 else 1} for name, km in fields.items()]
    return league_of(homes, legs=1, venues=venues, km=homes | fields, rules=rules)


@pytest.mark.parametrize(("kind", "cost"), [("travel", 600), ("nearest-venue", 0)])
def test_central_venues_are_shared_out_for_the_least_travel(kind, cost):
    # 6 games take 10 km, 6 more take 10, and 9 take 20: 300 one way, even with room everywhere.
    solution = api.solve(fields_league({"rule": kind, "weight": 1}), workers=1, effort=0.5)
    assert (solution.status, solution.cost) == ("optimal", cost)
    assert sum(row.distance for row in solution.report.fairness) == 2 * 300


def test_a_limit_below_the_least_travel_is_explained():
    # The six pairs are 230 km apart, and each makes the trip twice, there and back.
    explanation = api.explain(league_of(km=ROAD, rules=[{"rule": "travel", "max": 919}]), workers=1)
    assert list(explanation.conflict) == [1]
    assert "920 km" in explanation.numbers


@pytest.mark.parametrize(
    ("season", "distance"),
    [
        ({}, 20 + 60 + 140),
        ({"road_trips": True}, 10 + 20 + 40 + 70),
        # The bye in round 3 sends it home before its last game.
        ({"road_trips": True, "road_trip_days": 7}, 10 + 20 + 30 + 140),
    ],
)
def test_a_road_trip_goes_from_one_away_game_to_the_next(season, distance):
    league = league_of(legs=1, km=ROAD, season={"rounds": 4, **season})
    report = api.check(league, fixtures(league, "BA CD | CA DB | | DA BC"))
    assert report.fairness[0].distance == distance


def test_a_rule_names_the_distance_that_it_lacks():
    with pytest.raises(InputError, match=r"how far A is from D.*give D coordinates"):
        league_of(km={"A": 0, "B": 1, "C": 2}, rules=[LEAST])


def test_a_repair_keeps_long_trips_off_a_holiday():
    league = league_of(legs=1, km=ROAD)
    games = fixtures(league, "AD BC | CA DB | AB CD")
    holiday = league.with_rules({"rule": "long-trips", "max": 40, "rounds": [1]})
    repaired = api.repair(holiday, games, workers=1, effort=1)
    assert repaired.changed == 4
    assert {frozenset(g.teams) for g in repaired.games if g.round == 1} == {
        frozenset("AB"),
        frozenset("CD"),
    }


@pytest.mark.parametrize("seed", range(8))
def test_the_annealer_prices_sequences_as_the_checker_does(seed):
    random = Random(seed)
    teams, order = "ABCDEF"[: 5 + seed % 2], ["free", "phased", "mirrored", "french"][seed // 2]
    season = {
        "road_trips": True,
        "road_trip_days": [None, 7][seed % 2],
        "rounds": 10 + seed // 6 * 2,
    }
    rules = [
        LEAST | {"weight": 2},
        LEAST | {"per": "team", "max": 90, "teams": ["A", "B"]},
        {"rule": "fair-travel", "max": 5, "weight": 3},
        {"rule": "carry-over", "weight": 4, "matches": [["A", "B"]], "weights": [5]},
    ]
    km = {team: random.randint(0, 40) for team in teams}
    league = league_of(teams, order=order, season=season, km=km, rules=rules)
    variables = SeasonVariables(league, league.divisions, Circuit(), Stop())
    costs = sequence_costs(league, variables)
    games = random_schedule(random, league.edited(rules=[]))
    annealing = SeasonAnnealing(variables, games, [], seed, costs.costs)
    assert annealing.annealer.best_score() == (0, score(league, games).cost)
    annealing.step(WITH_GAPS if seed % 3 == 0 else TOURING, 0.5)
    report = score(league, whole_season(variables, annealing.best_games()))
    assert report.valid
    assert annealing.annealer.best_score() == (0, report.cost)


@pytest.mark.parametrize(("size", "value"), [(8, 56), (10, 108), (16, 240), (20, 380)])
def test_a_starter_spreads_carry_over(size, value):
    teams = [f"T{number}" for number in range(size)]
    league = league_of(teams, legs=1, rules=[{"rule": "carry-over", "max": 0, "weight": 1}])
    first_round = starter(size - 1, 5_000_000, 0, Stop())
    report = score(
        league, starts.rotated_season(league, league.divisions[0], first_round, Random(0))
    )
    assert (report.valid, report.cost) == (True, value)


def test_an_even_spread_is_proved_and_still_alternates_hosts():
    league = league_of("ABCDEFGH", legs=1, rules=[{"rule": "carry-over", "weight": 1}])
    solution = api.solve(league, workers=1, effort=0.3)
    assert (solution.status, solution.cost) == ("optimal", 0)
    assert max(max(r.longest_home_run, r.longest_away_run) for r in solution.report.fairness) <= 2


def test_teams_on_a_circle_reach_the_known_optimum():
    # The travelling tournament CIRC6 (Easton, Nemhauser and Trick, 2001).
    teams = "ABCDEF"
    distances = {team: {} for team in teams}
    for first, second in combinations(range(6), 2):
        distances[teams[first]][teams[second]] = min(second - first, 6 + first - second)
    league = League.from_data(
        {
            "season": {"road_trips": True},
            "divisions": [{"name": "Circle", "teams": list(teams), "order": "free"}],
            "distances": distances,
            "rules": [LEAST, {"rule": "max-run", "max": 3}, {"rule": "min-gap", "min": 2}],
        }
    )
    assert api.solve(league, workers=1, effort=2).cost == 64


def test_a_hard_limit_of_no_travel_is_saved_with_its_max(tmp_path):
    data = {
        "format": 1,
        "divisions": [{"name": "A", "teams": ["Ash", "Oak"]}],
        "distances": {"Ash": {"Oak": 3}},
        "rules": [{"rule": "travel", "teams": ["Ash"], "rounds": [1], "max": 0}],
    }
    league = scheduler.League.from_data(data)
    for name in ("league.toml", "league.xlsx"):
        scheduler.write_league(tmp_path / name, league)
        assert scheduler.read_league(tmp_path / name).rules == league.rules
