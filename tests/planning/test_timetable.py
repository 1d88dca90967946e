"""The timetable annealer: it solves leagues with no formula."""

from collections import Counter
from random import Random

import pytest

import scheduler
from benchmarks.community import fairness_figures
from benchmarks.community_leagues import permits_league
from scheduler.kernel import TimetableAnnealer
from scheduler.local_search.timetable import NONE, Costs, Design, Division, Team
from scheduler.planning.parts import Part
from scheduler.planning.solve import part_search
from scheduler.planning.timetable.problem import TimetableProblem
from scheduler.setup import starter_league
from tests.crosscheck.combined import annealed
from tests.planning.helpers import division, league, names, weekly


def test_a_league_on_permits_is_solved_fairly_with_no_formula(monkeypatch):
    monkeypatch.setattr(part_search, "Formula", None)
    solution = scheduler.solve(permits_league(24, 1), workers=1, effort=3, time_limit=600)
    longest_run, _, closest_rematch, _, _ = fairness_figures(solution.games)
    assert (solution.status, solution.cost, longest_run) == ("optimal", 0, 2)
    assert closest_rematch >= 3


def test_start_times_are_shared_unasked_and_never_at_a_wishs_expense():
    season = weekly(10, times=["18:00", "19:00", "20:00"], minutes=60)
    wish = {"rule": "not-at", "teams": "T1", "times": "20:00", "weight": 1}
    venues = [{"name": "Hall"}]
    own = league(division(6, venues=["Hall"]), season=season, venues=venues, rules=[wish])
    solution = scheduler.solve(own, workers=1, effort=2, time_limit=600)
    starts = Counter((team, game.time.hour) for game in solution.games for team in game.teams)
    assert (solution.cost, starts["T1", 18], starts["T1", 19]) == (0, 5, 5)
    assert {count for (team, _), count in starts.items() if team != "T1"} == {3, 4}


def test_the_paired_order_is_annealed():
    random = Random(0)
    wishes = [
        {"rule": "home", "teams": team, "rounds": random.sample(range(1, 15), 4), "weight": 1}
        for team in names(8)
    ]
    own = league(division(8, order="paired"), rules=wishes)
    problem = TimetableProblem(Part(own, own.divisions))
    games = problem.best_games(annealed(problem, 0))
    report = scheduler.check(own, games)
    assert report.valid
    assert report.cost < problem.annealer([], 0).score()[1]
    # Only a second leg in another order than the first lets a team be at home in both of these.
    both = own.edited(rules=[{"rule": "home", "teams": "T1", "rounds": [1, 8], "weight": 100}])
    assert annealed(TimetableProblem(Part(both, both.divisions)), 0).best_score()[:2] == (0, 0)


@pytest.mark.parametrize("teams", [7, 16])
def test_the_starter_league_is_as_fair_as_one_with_no_rules(teams):
    starter = starter_league(teams=teams)
    figures = [
        fairness_figures(scheduler.solve(own, workers=1, effort=2, time_limit=600).games)
        for own in (starter, starter.edited(rules=[]))
    ]
    assert figures[0] == figures[1]
    assert figures[0][2] >= teams - 3


def test_a_problem_with_an_index_out_of_range_is_refused():
    design = Design([0], [0], [[0]], [[0]], [], [Team(0, 1)], [Division([NONE])], [], [])
    with pytest.raises(ValueError, match="a team's offer"):
        TimetableAnnealer(design, Costs(), 0)
