"""Trials on leagues that combine rules with later stages, duty teams, officials and splits."""

from contextlib import suppress
from dataclasses import replace
from random import Random

from scheduler import api
from scheduler.checker.report import score
from scheduler.competition.dates.past import Past
from scheduler.competition.schedule import Schedule
from scheduler.constraints.counting import Apart
from scheduler.constraints.sequences import Leads
from scheduler.errors import InputError
from scheduler.planning.optimise.preferences import preferences
from scheduler.planning.parts import Part
from scheduler.planning.timetable.problem import TimetableProblem
from tests.random_features import random_split, random_staged_shape, with_random_result
from tests.random_leagues import random_league, random_schedule, with_random_rules

_SEARCH = {"time_limit": 120, "workers": 1}


def annealed(problem, seed, games=()):
    annealer = problem.annealer(games, seed)
    for temperature, games_out in ((40, 2), (10, 0)):
        if seed % 2:
            annealer.keep_out(games_out)
        annealer.run(40_000, temperature, (400, 20, 1, 1), (0.5, 0, 0, 0), (0, 0, 0))
    return annealer


def _planted(random):
    while not (games := random_schedule(random, shape := random_staged_shape(random))):
        pass
    return shape, games


def local_search_scores_as_checker(seed):
    """On a random schedule, and on the one that the search makes of it."""
    random = Random(seed)
    shape, games = _planted(random)
    with suppress(InputError):
        if random.random() < 0.5:
            split = random_split(random, shape, games)[0]
            shape, games = (
                (split, own) if (own := random_schedule(random, split)) else (shape, games)
            )
    league = with_random_rules(random, shape, games, 0.2)
    return assert_annealer_agrees(league, games, seed)


def local_search_scores_the_solvers_leagues(seed):
    """The leagues on which the solver is compared with CP-SAT and with enumeration."""
    league = random_league(seed // 2, tiny=bool(seed % 2))
    games = random_schedule(Random(seed), league)
    return assert_annealer_agrees(league, games, seed) if games else "no schedule"


def assert_annealer_agrees(league, games, seed=0):
    problem = TimetableProblem(Part(league, league.divisions))
    if not problem.is_usable:
        return "replayed legs with gaps"
    _assert_same_score(problem, games, problem.annealer(games, seed).score())
    annealer = annealed(problem, seed, games)
    if annealer.best_score()[0]:
        return "rules broken"
    games = problem.best_games(annealer)
    _assert_same_score(problem, games, annealer.best_score())
    assert problem.annealer(games, seed).score() == annealer.best_score()
    return "valid"


def _assert_same_score(problem, games, scored):
    (broken, cost, unfairness), league = scored, problem.part.league
    # The annealer leaves room for duty teams, and only the checker knows if names can be found.
    violations = [v for v in problem.part.violations_in(games) if v.rule or "dut" not in v.message]
    if league.calendar.span > 1 and any(rule.rule == "rematch-gap" for rule in league.rules):
        return  # It takes a game to be on the first day of its round.
    expected = sum(violation.cost for violation in violations)
    # A long lead, or a long clash, is felt at each moment that it lasts.
    wishes = [
        c for _, rule in league.active_rules() if rule.weight for c in rule.lower(problem.scope)
    ]
    is_rough = any(isinstance(constraint, Apart | Leads) for constraint in wishes)
    if is_rough:
        assert cost >= expected, violations
        assert bool(cost) == bool(expected), violations
    else:
        assert cost == expected, violations
    if broken and league.duty_teams and league.crossovers:
        return  # It does not count on a duty team whose own game is across divisions.
    if cost == expected or not league.budgeted_teams:
        assert bool(broken) == any(violation.invalidates for violation in violations), violations
    assert unfairness == unfairness_of(Schedule(league, games, Past()), league.divisions)


def unfairness_of(schedule, divisions):
    wishes = preferences(schedule.league, divisions)
    return sum(weight * f.deviation for rule, weight, *_ in wishes for f in rule.score(schedule))


def features_combine(seed):
    """A season is solved, perhaps split, and played to its end, with some games put off."""
    random = Random(seed)
    shape, planted = _planted(random)
    league = with_random_rules(random, shape, planted, 0)
    assert_annealer_agrees(league, planted, seed)
    try:
        return _played_to_the_end(random, league, planted, seed)
    except InputError as error:
        if "no date was found" not in str(error):
            raise
        return "no date for a tie"


def _played_to_the_end(random, league, planted, seed):
    solution = api.solve(league, first=True, seed=seed, **_SEARCH)
    if not solution.games:
        # The planted schedule may overspend a budget, or leave no place for a later stage.
        assert solution.status == "infeasible"
        assert league.stages.later or not score(league, planted).valid
        return "refused"
    games, outcome = list(solution.games), "played out"
    assert api.check(league, games).valid
    with suppress(InputError):
        league, games = random_split(random, league, games)
        outcome = "split"
    for _ in range(len(games) + 1):
        repair = _after_a_day(random, league, games)
        if repair.status == "infeasible":
            assert repair.explanation
            return "refused"
        games = list(repair.games)
        assert (report := api.check(league, games)).valid, report.violations
        if all(game.result for game in games):
            return outcome
        first = min(game.date or game.round for game in games if not game.result)
        due = [game for game in games if not game.result and (game.date or game.round) == first]
        games = [with_random_result(random, game) if game in due else game for game in games]
    raise AssertionError("the season never ends")


def _after_a_day(random, league, games):
    """A game is postponed, if it can be made up."""
    coming = [game for game in games if not game.result]
    if coming and random.random() < 0.3:
        off = random.choice(coming)
        marked = [replace(game, status="postponed") if game == off else game for game in games]
        with suppress(InputError):  # a tie may have no date left
            if (repair := api.repair(league, marked, options=False, **_SEARCH)).games:
                return repair
    return api.repair(league, games, options=False, **_SEARCH)


AGREEMENTS = (local_search_scores_as_checker, local_search_scores_the_solvers_leagues)
TRIALS = (*AGREEMENTS, features_combine)
