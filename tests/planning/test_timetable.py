"""The timetable annealer: it agrees with the checker, and solves leagues with no formula."""

from random import Random

import pytest

import scheduler
from satcore.kernel import Stop
from scheduler.competition.past import Past
from scheduler.competition.schedule import Schedule
from scheduler.planning.optimise.preferences import unfairness_of
from scheduler.planning.parts import Part
from scheduler.planning.timetable.problem import TimetableProblem
from tests.random_rules import as_wish, random_rule
from tests.random_shapes import random_shape

# These deviate exactly when the checker says so, though not always by as much.
ROUGH = {"start-order", "shared-people", "rest", "unavailable", "complementary", "max-home"}


def annealed(problem, seed, games=()):
    annealer = problem.annealer(games, seed)
    for temperature in (40, 10):
        annealer.run(40_000, temperature, (400, 20, 1, 1), (0.5, 0, 0, 0), (0, 0, 0), Stop())
    return annealer


def check_agreement(seed):
    random = Random(seed)
    shape = random_shape(random, False)
    wish = as_wish(random, shape, random_rule(random, shape))
    own = shape.edited(rules=[wish])
    problem = TimetableProblem(Part(own, own.divisions))
    if not (problem.sees_all and problem.can_start):
        return False
    annealer = annealed(problem, seed)
    broken, cost, unfairness = annealer.best_score()
    if broken:
        return False
    games = problem.best_games(annealer)
    report = scheduler.check(own, games)
    assert report.valid, report.violations
    assert cost == report.cost or (own.rules[0].rule in ROUGH and cost and report.cost), own.rules
    assert unfairness == unfairness_of(Schedule(own, games, Past()), own.divisions)
    assert problem.annealer(games, seed).score() == annealer.best_score()
    return True


def test_its_scores_are_the_checkers_on_random_leagues():
    assert sum(map(check_agreement, range(120))) > 40
