"""Several good schedules that really differ."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from scheduler import api
from scheduler.competition.game import Game
from scheduler.desk.comparison import Trace
from scheduler.desk.sharing import Searches
from scheduler.league.model import League
from scheduler.planning.gate import require_no_faults, with_bound
from scheduler.planning.results import Solution

LEAST_DIFFERENCE = 0.25
"""The share of the games that are not kept in which any two of the schedules must differ."""


class Choice(NamedTuple):
    solution: Solution
    trace: Trace


def several_schedules(league: League, count: int, seed: int = 0, **settings: Any) -> list[Choice]:
    """Up to `count`, the cheapest first. It takes `solve`'s keywords; they share the time limit.

    With no schedule at all, the one entry says why.
    """
    searches, found = Searches(**settings), list[Choice]()
    free_games = 0

    def is_new(solution: Solution) -> bool:
        differences = (api.diff(each.solution.games, solution.games).changed for each in found)
        return bool(solution.report) and min(differences) >= max(1, LEAST_DIFFERENCE * free_games)

    for index in range(count):
        solution = api.solve(league, seed=seed + index, **searches.next_of(count - index))
        if not found and solution.status == "unknown" and not searches.are_over:
            solution = api.solve(league, seed=seed, **searches.next_of(1))
        if not found:
            found.append(Choice(solution, searches.trace))
            free_games = len(solution.games) - len(settings.get("keep") or ())
            if not solution.report:
                break
        elif is_new(solution):
            found.append(Choice(solution, searches.trace))
        elif not searches.are_over:
            avoiding = league.with_rules(*_wishes_against(league, found))
            steered = api.solve(avoiding, seed=seed + index, **searches.next_of(count - index))
            if is_new(steered):
                found.append(Choice(_as_of(league, steered.games, found[0].solution.bound), ()))
        if searches.are_over:
            break
    return sorted(found, key=lambda each: (each.solution.cost or 0, each.solution.breaks or 0))


def _wishes_against(league: League, found: Sequence[Choice]) -> list[dict[str, object]]:
    """The lightest wishes that no game is where an earlier schedule has it."""
    matches = defaultdict(set)
    for game in (game for each in found for game in each.solution.games):
        if all(team in league.division_of for team in game.teams):
            matches[game.date if league.season.calendar else game.round].add(game.teams)
    return [
        {"rule": "no-match", "matches": sorted(own), "rounds": [when], "hosted": True, "weight": 1}
        for when, own in matches.items()
        if when
    ]


def _as_of(league: League, games: tuple[Game, ...], bound: int) -> Solution:
    """Scored without the wishes that steered it."""
    report = api.check(league, games)
    require_no_faults("schedule", [each for each in report.violations if each.invalidates])
    return with_bound(Solution("feasible", games, report), bound)
