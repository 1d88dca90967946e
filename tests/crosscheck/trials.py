"""Each trial takes a seed, asserts that two ways to an answer agree, and says what they found."""

from collections import Counter
from contextlib import suppress
from random import Random

from satcore.circuit import Circuit
from satcore.kernel import Status, Stop
from satcore.solver import Solver
from scheduler import api
from scheduler.baseline.comparison import crosscheck
from scheduler.baseline.solving import Baseline
from scheduler.checker.report import certain_deviations, score
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.dates.past import Past
from scheduler.encoding.encoding import Encoding
from scheduler.fixtures.changes import compare
from scheduler.formula.season import SeasonVariables
from scheduler.planning.repair.literals import exactly
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search, Settings
from tests.crosscheck.enumeration import TooManyError, candidates
from tests.random_leagues import (
    random_continuation,
    random_league,
    random_mishap,
    random_schedule,
    with_random_rules,
)
from tests.random_rules import random_rule
from tests.random_shapes import random_shape

# Far more than these leagues take, so that a busy machine changes no outcome.
_SEARCH = {"time_limit": 120, "workers": 1}
# CP-SAT runs its strategies for lower bounds only when it has this many workers.
_BASELINE = {"baseline_workers": 8}
_WORKERS = (1, 2, 1, 4)
_REDRAWS = 1000


def _settings(seed):
    """Half the seeds run our side with several workers."""
    return _SEARCH | {"seed": seed, "workers": _WORKERS[seed % len(_WORKERS)]}


def formula_scores_as_checker(seed):
    random = Random(seed)
    while not (games := random_schedule(random, shape := random_shape(random))):
        pass
    assert score(shape, games).valid, score(shape, games).violations
    league = with_random_rules(random, shape, games, 0.4)
    return "valid" if assert_same_scores(league, games).valid else "invalid"


def assert_same_scores(league, games):
    """The formula, with these games fixed, has the checker's cost and breaks the same rules."""
    report = score(league, games)
    encoding = Encoding(
        league, SeasonVariables(league, league.divisions, circuit := Circuit(), Stop())
    )
    for game in games:
        circuit.clause(exactly(encoding.variables, game))
    circuit.at_most(
        [lit for hosts in encoding.variables.home.values() for lit in hosts], len(games)
    )
    broken = {violation.rule for violation in report.violations if violation.hard}
    expected = {}
    for requirement in encoding.requirements:
        encoding.impose(requirement, guard := circuit.new_var())
        expected[guard] = requirement.rule not in broken, requirement
    assert broken <= {requirement.rule for requirement in encoding.requirements}
    for cost in (report.cost, report.cost - 1):
        circuit.weighted_at_most(encoding.costs(), cost, guard := circuit.new_var())
        expected[guard] = cost == report.cost, f"a cost of {cost}"
    solver = Solver(encoding.formula)
    for guard, (possible, what) in expected.items():
        assert (solver.solve([guard]) == Status.SATISFIABLE) == possible, (what, report.violations)
    return report


def past_depends_on_played_games_alone(seed):
    """Repair takes each rule's allowance from the old list, and `check` from the new one."""
    random, mishap = Random(seed), random_mishap(seed)
    lists = [games for _ in range(3) if (games := random_continuation(random, mishap))]
    league = mishap.league.edited(rules=[random_rule(random, mishap.league) for _ in range(12)])
    published = Published(league, *mishap[1:], {})
    league = published.league
    allowed = certain_deviations(league, published.games, published.past)
    # Once a postponed game has another round, nothing shows that it might have kept its own.
    exact = not (published.postponed and league.calendar.reserve)
    for games in lists:
        certain = Counter()
        for violation in score(league, games, published.past).violations:
            certain[violation.rule] += violation.past if violation.rule else 0
        for number, rule in league.active_rules():
            before, after = allowed[number], certain[number]
            assert before == after or (before < after and not exact), (rule, before, after)
    return "some past" if lists and allowed else "no past"


def _agreed(comparison):
    assert not comparison.contradictions, comparison.contradictions
    return comparison.ours.status if comparison.verdict == "agree" else "inconclusive"


def solve_agrees_with_cp_sat(seed):
    def cp_sat_finds_one(league):
        search = Search(Settings(**_SEARCH))
        return Baseline(league, search).answer(search).report is not None

    comparison = crosscheck(league := random_league(seed), **_settings(seed), **_BASELINE)
    if (outcome := _agreed(comparison)) == "infeasible":
        _assert_minimal(league, comparison.ours.explanation, cp_sat_finds_one)
    return outcome


def _assert_minimal(league, explanation, has_schedule):
    def allows(numbers):
        return has_schedule(league.edited(rules=[league.rules[number - 1] for number in numbers]))

    conflict = explanation.conflict
    assert explanation.minimal
    assert not allows(conflict), f"rules {conflict} do not clash"
    for spare in conflict:
        assert allows(set(conflict) - {spare}), f"{conflict} clash without {spare}"


def repair_agrees_with_cp_sat(seed):
    league, games, through = random_mishap(seed)
    comparison = crosscheck(league, games, played_through=through, **_settings(seed), **_BASELINE)
    outcome, ours, theirs = _agreed(comparison), comparison.ours, comparison.baseline
    # A list that stands is left as it is, even if other rounds of the same days would cost less.
    if outcome == "optimal" and (ours.changed or ours.changes.retimed):
        ranks = [(_upheaval(repair.changes), repair.cost) for repair in (ours, theirs)]
        assert ranks[0] == ranks[1], f"(retimed, cost) differ: {ranks}"
    return outcome


def _upheaval(changes):
    """Of the games that keep their date: how many change their time, and how many their place."""
    times = sum(move.old.time != move.new.time for move in changes.retimed)
    return times, sum(move.old.where != move.new.where for move in changes.retimed)


def _enumerable(seed, enumerate_from):
    for attempt in range(seed * _REDRAWS, (seed + 1) * _REDRAWS):
        with suppress(TooManyError):
            return enumerate_from(attempt)
    raise TooManyError


def tiny_league(seed):
    """With the checker's report on each candidate schedule."""

    def draw(attempt):
        league = random_league(attempt, tiny=True)
        return league, [score(league, games) for games in candidates(league)]

    return _enumerable(seed, draw)


def solve_agrees_with_enumeration(seed):
    league, reports = tiny_league(seed)
    solution = api.solve(league, **_settings(seed))
    costs = [report.cost for report in reports if report.valid]
    assert solution.status == ("optimal" if costs else "infeasible")
    assert solution.cost == min(costs, default=None)
    if not costs:
        _assert_minimal(league, solution.explanation, _has_schedule)
    return solution.status


def _has_schedule(league):
    return any(score(league, games).valid for games in candidates(league))


def tiny_mishap(seed):
    """With every list that its repair might be."""

    def draw(attempt):
        league, games, _ = mishap = random_mishap(attempt, tiny=True)
        # A game that goes to a reserve date keeps its round.
        rounds = {(game.round, frozenset(game.teams)) for game in games}
        reserve = league.calendar.reserve
        return mishap, candidates(
            league, lambda game: reserve * ((game.round, frozenset(game.teams)) in rounds)
        )

    return _enumerable(seed, draw)


def repair_agrees_with_enumeration(seed):
    (league, old, through), lists = tiny_mishap(seed)
    if league.season.calendar:  # a date that is added renumbers the rounds after it
        old = league.numbered_by_date(old)
    past = Past.of(league.calendar, old, through)
    # Not every outstanding game stays: one may have had no team or ground.
    staying = {(game.teams, game.round) for game in Published(league, old, through, {}).outstanding}
    ranks = []
    for games in filter(None, (_as_repair(old, games, past, staying) for games in lists)):
        if (report := score(league, games, past)).valid:
            changes = compare(old, games)
            ranks.append((changes.changed, _upheaval(changes), report.cost))
    repair = api.repair(league, old, played_through=through, options=False, **_settings(seed))
    assert repair.status == ("optimal" if ranks else "infeasible"), repair.status
    if ranks:
        found = repair.changed, _upheaval(repair.changes), repair.cost
        # A list that stands is left as it is.
        assert found == min(ranks) or (repair.games == tuple(old) and not min(ranks)[0]), (
            f"(changed, retimed, cost) is {found}, and the best is {min(ranks)}"
        )
    return repair.status


def _as_repair(old, games, past, staying):
    """The list with the games that have to stay marked; None if it does not respect them."""

    def place(game):
        return game.round, game.teams, game.date, game.time, game.venue, game.pitch

    def day(game):
        return {*game.teams}, game.date or game.round

    fixed = {
        place(game): game
        for game in old
        if past.is_played(game) or game.status == "locked" or (game.teams, game.round) in staying
    }
    others = [game for game in games if place(game) not in fixed]
    off = [game for game in old if game.status == "postponed"]
    if Counter(map(place, games)) & Counter(fixed.keys()) != Counter(fixed.keys()):
        return None
    if any(past.has_gone(Sitting(game.round, game.date), game.time) for game in others):
        return None
    for gone in off:
        now = [game.home for game in games if day(game) == day(gone)]
        rest = [game.home for game in old if day(game) == day(gone) and game not in off]
        if len(now) > len(rest) or now.count(gone.home) > rest.count(gone.home):
            return None
    if any(_goes_earlier(game, old, games) for game in old if game.status == "postponed"):
        return None
    return [*fixed.values(), *others]


def _goes_earlier(postponed, old, new):
    def hosts_before(games):
        return [
            game.home
            for game in games
            if {*game.teams} == {*postponed.teams}
            and (game.date or game.round) < (postponed.date or postponed.round)
        ]

    was, now = hosts_before(old), hosts_before(new)
    return len(now) > len(was) or now.count(postponed.home) > was.count(postponed.home)


TRIALS = (
    formula_scores_as_checker,
    past_depends_on_played_games_alone,
    solve_agrees_with_cp_sat,
    repair_agrees_with_cp_sat,
    solve_agrees_with_enumeration,
    repair_agrees_with_enumeration,
)


def outcomes_of(trial, seeds):
    found = set()
    for seed in seeds:
        try:
            found.add(trial(seed))
        except AssertionError as error:
            error.add_note(f"seed {seed}")
            raise
    return found
