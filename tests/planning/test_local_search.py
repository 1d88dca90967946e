"""The searches that lower a cost, each on its own and under a limit on work."""

from functools import partial
from itertools import islice
from random import Random

import pytest

from satcore.circuit import Circuit
from satcore.kernel import Stop
from satcore.search.incumbent import Incumbent
from scheduler.checker.report import score
from scheduler.encoding.encoding import Encoding
from scheduler.formula.decoding import games_in
from scheduler.formula.season import SeasonVariables
from scheduler.local_search.annealing import SATISFYING, WITH_GAPS
from scheduler.planning.optimise.annealing import (
    SeasonAnnealing,
    anneal_to_validity,
    hard_rows,
    wish_rows,
)
from scheduler.planning.optimise.annealing_runs import AnnealingRuns
from scheduler.planning.optimise.best import BestSchedule, price_of
from scheduler.planning.optimise.completion import Completion
from scheduler.planning.optimise.few_breaks import FewBreaks, widest_wish
from scheduler.planning.parts import Part
from scheduler.planning.search import Search, Settings
from scheduler.planning.solvers import new_solver, textbook_games
from tests.planning.helpers import division, league, names

SETTINGS = Settings(600, workers=1, effort=2)


def started(own):
    """With some valid schedule, found with no thought of its cost."""
    encoding = Encoding(own, SeasonVariables(own, own.divisions, Circuit(), Stop()))
    encoding.impose_all()
    pricing, decode = (
        partial(price_of, Part(own, own.divisions)),
        partial(games_in, encoding.variables),
    )
    best = BestSchedule(pricing, Stop(), encoding.costs(), decode)
    solver = new_solver(encoding.variables, SETTINGS)
    best.ask(solver, -1)
    return encoding, best, Completion(encoding.variables, solver, best)


def scattered(teams, count, **extra):
    """Rules that each keep one pair apart in a third of the rounds."""
    random, rounds = Random(teams), range(1, 2 * teams - 1)
    return [
        {
            "rule": "no-match",
            "matches": [random.sample(names(teams), 2)],
            "rounds": random.sample(rounds, len(rounds) // 3),
            **extra,
        }
        for _ in range(count)
    ]


@pytest.mark.parametrize(("order", "fewest"), [("mirrored", 30), ("phased", 24)])
def test_limits_on_each_team_lead_to_few_breaks(order, fewest):
    rules = [{"rule": "total-breaks", "max": fewest, "weight": 1}]
    own = league(division(12, order=order), rules=rules)
    encoding, best, completion = started(own)
    assert best.cost > 0
    few = FewBreaks(encoding, widest_wish(encoding), best, SETTINGS, completion)
    for _ in few.steps():
        pass
    report = score(own, games_in(encoding.variables, best.model))
    assert few.count <= fewest
    assert (best.cost, report.cost, report.valid) == (0, 0, True)


def test_a_refused_limit_on_breaks_is_no_verdict_on_the_league():
    rules = [
        {"rule": "total-breaks", "max": 0, "weight": 1},
        {"rule": "breaks", "teams": names(1), "min": 8},
    ]
    encoding, best, completion = started(league(division(6), rules=rules))
    few = FewBreaks(encoding, widest_wish(encoding), best, SETTINGS, completion)
    for _ in few.steps():
        pass
    assert best.bound == 0
    assert best.cost >= 8


@pytest.mark.parametrize("order", ["phased", "mirrored", "free"])
@pytest.mark.parametrize("teams", [9, 10])
def test_annealing_and_the_checker_agree_on_a_valid_schedule(teams, order):
    rules = [*scattered(teams, 120, weight=3), {"rule": "max-run", "max": 2, "weight": 2}]
    own = league(division(teams, order=order), rules=rules)
    encoding, best, _ = started(own)
    games = games_in(encoding.variables, best.model)
    annealing = SeasonAnnealing(encoding.variables, games, wish_rows(encoding), 0)
    annealing.step(WITH_GAPS, 0.5)
    broken, cost = annealing.annealer.best_score()
    found = BestSchedule(lambda _: None, Stop(), best.terms)
    Completion(encoding.variables, new_solver(encoding.variables, SETTINGS), found).offer(
        annealing.best_games()
    )
    assert not broken
    assert (
        score(own, games_in(encoding.variables, found.model)).cost == cost == found.cost < best.cost
    )


def test_annealing_finds_its_way_out_of_a_schedule_that_breaks_rules():
    own = league(division(10), rules=scattered(10, 40))
    encoding, _, _ = started(own)
    games = textbook_games(encoding.variables, 0)
    annealing = SeasonAnnealing(encoding.variables, games, hard_rows(encoding), 0)
    assert annealing.annealer.best_score()[0] > 10
    annealing.step(SATISFYING, 1)
    assert not [v for v in score(own, annealing.best_games()).violations if v.invalidates]


def test_a_rule_against_most_opponents_costs_the_same_to_annealing_and_the_checker():
    # The formula says "anyone but the rest", which also holds of a game that is left out.
    many = {"opponents": names(10)[:7], "length": 3, "max": 1, "weight": 2}
    rules = [{"rule": "window", "side": side, **many} for side in ("home", "away", "any")]
    own = league(division(10, order="free"), rules=rules)
    encoding, _, _ = started(own)
    games = textbook_games(encoding.variables, 0)
    annealing = SeasonAnnealing(encoding.variables, games, wish_rows(encoding), 0)
    costs = {}
    for step in range(60):
        annealing.step(WITH_GAPS, step / 60)
        broken, cost = annealing.annealer.best_score()
        if not broken:
            costs[cost] = score(own, annealing.best_games()).cost
    assert list(costs) == list(costs.values())
    assert min(costs) < score(own, games).cost


def planted(teams):
    """Tight rules that a textbook season keeps, with its teams in another order."""
    variables = started(league(division(teams, order="phased")))[0].variables
    games, random = textbook_games(variables, 5), Random(0)
    away = random.sample(games, len(games) // 3)
    rules = [{"rule": "not-home", "teams": [game.away], "rounds": [game.round]} for game in away]
    rules += [
        {"rule": "match-count", "matches": [list(game.teams)], "rounds": [game.round], "min": 1}
        for game in random.sample(games, teams)
    ]
    return league(division(teams, order="phased"), rules=[*rules, {"rule": "max-run", "max": 3}])


def test_gaps_close_under_tight_rules_on_sides_and_on_single_games():
    own = planted(12)
    encoding, _, _ = started(own)
    games = textbook_games(encoding.variables, 0)
    annealing = SeasonAnnealing(encoding.variables, games, hard_rows(encoding), 0)
    assert annealing.annealer.best_score()[0] > 20
    for _ in range(100):
        annealing.step(SATISFYING, 0.5)
    assert not [v for v in score(own, annealing.best_games()).violations if v.invalidates]


def test_rules_that_clash_still_give_a_whole_season_that_breaks_few():
    rules = [{"rule": "not-home", "teams": names(8)[:6], "rounds": [1, 2, 3]}]
    own = league(division(8, order="phased"), rules=rules)
    encoding = Encoding(own, SeasonVariables(own, own.divisions, Circuit(), Stop()))
    games, closest = textbook_games(encoding.variables, 0), []
    steps = anneal_to_validity(
        encoding,
        games,
        Incumbent([], Stop()),
        Search(SETTINGS),
        lambda games, _: closest.append(games),
    )
    next(_ for _ in islice(steps, 300) if closest)
    assert len(closest[-1]) == len(games)
    assert {v.rule for v in score(own, closest[-1]).violations if v.invalidates} == {1}


def test_the_coolings_hand_over_what_they_find():
    own = league(division(10), rules=scattered(10, 120, weight=3))
    encoding, best, completion = started(own)
    at_first, search = best.cost, Search(SETTINGS)
    search.run(AnnealingRuns(encoding, best, search, None, completion).strategies(2), best.stop)
    assert score(own, games_in(encoding.variables, best.model)).cost == best.cost < at_first / 2


def test_a_cooling_ends_when_it_can_see_nothing_more_to_gain():
    # Stand-ins cover home and away games only, so annealing is blind to this wish.
    rules = [{"rule": "home-difference", "side": "any", "max": 0, "weight": 1}]
    encoding, best, completion = started(league(division(5), rules=rules))
    runs = AnnealingRuns(encoding, best, Search(SETTINGS), None, completion)
    assert best.cost > 0
    assert len(list(islice(next(runs.strategies(1)).steps, 100))) < 10
