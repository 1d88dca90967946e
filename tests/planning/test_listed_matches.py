"""Divisions whose matches are typed out."""

from itertools import combinations

import scheduler
from scheduler import League


def league_of(matches):
    teams = sorted({team for match in matches for team in match})
    return League.from_data({"divisions": [{"name": "One", "teams": teams, "matches": matches}]})


def test_two_groups_of_three_get_three_rounds():
    solution = scheduler.solve(league_of([*combinations("ABC", 2), *combinations("XYZ", 2)]))
    assert len(solution.games) == 6
    assert {game.round for game in solution.games} == {1, 2, 3}


def test_matches_that_no_count_shows_to_be_too_many_get_a_reason_and_a_cure():
    # The Petersen graph: everyone has three games, and three rounds cannot hold them.
    ring = [(f"O{n}", f"O{(n + 1) % 5}") for n in range(5)]
    star = [(f"I{n}", f"I{(n + 2) % 5}") for n in range(5)]
    clash = scheduler.explain(league_of([*ring, *star, *((f"O{n}", f"I{n}") for n in range(5))]))
    assert clash.numbers == "Even with no rules, the games cannot be fitted into 3 rounds."
    assert len(scheduler.solve(clash.ways_out[0].league, first=True).games) == 15
