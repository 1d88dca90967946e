from collections import Counter
from itertools import combinations

import pytest

import scheduler
from scheduler.planning.search import Search, Settings, Tuning
from scheduler.planning.solve import first_model
from scheduler.planning.solve.first_model import FirstModelParameters
from scheduler.planning.solve.stages import solve
from tests.planning.helpers import (
    division,
    first_schedule,
    games_each,
    league,
    meetings,
    names,
    weekly,
)

ORDERS = ["phased", "mirrored", "inverted", "english", "french", "paired", "free"]


def test_seven_teams_have_one_bye_each():
    games = first_schedule(league(division(7, legs=1)))
    assert len(games) == 21
    assert Counter(game.round for game in games) == dict.fromkeys(range(1, 8), 3)
    assert set(games_each(games).values()) == {6}


@pytest.mark.parametrize(("teams", "hosted"), [(5, [2] * 5), (6, [2, 2, 2, 3, 3, 3])])
def test_one_leg_shares_hosting_evenly(teams, hosted):
    solution = scheduler.solve(league(division(teams, legs=1)))
    assert sorted(row.home for row in solution.report.fairness) == hosted


def test_eight_teams_have_six_breaks_at_best():
    rules = [{"rule": "total-breaks", "max": 0, "weight": 1}]
    solution = scheduler.solve(league(division(8, legs=1), rules=rules))
    assert (solution.status, solution.cost, solution.breaks) == ("optimal", 6, 6)


@pytest.mark.parametrize(
    "rule",
    [
        {"rule": "total-breaks", "max": 0},
        {"rule": "breaks", "max": 0},
        {"rule": "max-run", "max": 1},
    ],
)
@pytest.mark.parametrize("teams", [8, 20])
def test_no_breaks_at_all_is_refused_with_the_reason(rule, teams):
    explanation = scheduler.explain(league(division(teams, legs=1), rules=[rule]))
    assert (explanation.conflict, explanation.minimal) == ([1], True)
    assert f"at least {teams - 2} breaks" in explanation.numbers


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("teams", [6, 8, 10, 14, 20])
def test_a_league_with_no_rules_is_fair(order, teams):
    solution = scheduler.solve(league(division(teams, order=order)))
    assert solution.status == "optimal"
    assert solution.breaks <= 3 * teams - 6
    assert all(max(r.longest_home_run, r.longest_away_run) <= 2 for r in solution.report.fairness)
    first_leg = Counter(game.home for game in solution.games if game.round < teams)
    assert max(first_leg.values()) - min(first_leg.values()) <= 1


@pytest.mark.parametrize(
    ("teams", "legs", "rounds"), [(7, 2, 14), (9, 3, 27), (6, 2, 14), (4, 4, 12)]
)
def test_home_counts_are_even_in_every_leg(teams, legs, rounds):
    solution = scheduler.solve(league(division(teams, legs=legs), season={"rounds": rounds}))
    for leg in range(legs):
        hosted = Counter(g.home for g in solution.games if (g.round - 1) // (rounds // legs) == leg)
        assert len(hosted) == teams
        assert max(hosted.values()) - min(hosted.values()) <= 1


def test_games_across_divisions_fill_the_byes():
    crossovers = [{"divisions": ["Division E", "Division W"], "games": 4}]
    divisions = division(7, "E", legs=3), division(7, "W", legs=3)
    games = first_schedule(league(*divisions, season=weekly(22), crossovers=crossovers))
    across = [game for game in games if game.home[0] != game.away[0]]
    assert (len(games) - len(across), len(across)) == (126, 28)
    assert set(games_each(games).values()) == {22}
    assert set(meetings(across).values()) == {1}


def test_a_part_cycle_follows_a_full_one():
    games = first_schedule(league(division(10, games=13), season=weekly(13)))
    assert len(games) == 65
    assert len(meetings(game for game in games if game.round <= 9)) == 45
    assert Counter(meetings(games).values()) == {1: 25, 2: 20}


def test_a_given_list_of_games_is_scheduled_as_given():
    matches = [["T1", "T2"], ["T1", "T2"], ["T3", "T1"], ["T2", "T4"], ["T4", "T3"]]
    games = first_schedule(league(division(4, matches=matches)))
    assert sorted(list(game.teams) for game in games) == sorted(matches)


def test_a_season_that_is_too_short_blames_no_rule():
    short = league(division(6), season={"rounds": 9}, rules=[{"rule": "max-run", "max": 2}])
    explanation = scheduler.explain(short)
    assert (explanation.status, explanation.conflict) == ("infeasible", [])
    assert "needs 10 rounds, and has 9" in explanation.numbers
    assert len(first_schedule(explanation.ways_out[0].league)) == 30


@pytest.mark.parametrize("annealing", [True, False])
def test_running_out_of_effort_gives_the_closest_schedule_and_what_it_breaks(
    annealing, monkeypatch
):
    monkeypatch.setattr(first_model, "PARAMETERS", FirstModelParameters(relaxing_delay=0))
    # Sixteen rounds each need a game between these six teams, who have only fifteen.
    pairs = [[a, b] for a, b in combinations(names(6), 2)]
    rules = [{"rule": "match-count", "matches": pairs, "rounds": r, "min": 1} for r in range(1, 17)]
    tuning = Tuning(annealing=annealing)
    search = Search(Settings(600, workers=1, effort=2, tuning=tuning))
    solution = solve(league(division(18, legs=1), rules=rules), search)
    assert (solution.status, solution.games, solution.cost) == ("unknown", (), None)
    assert len(solution.near_miss.games) == 153
    assert all(violation.rule for violation in solution.near_miss.broken)
    assert solution.near_miss.broken
