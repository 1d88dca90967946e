"""Every mistake in a league file at once, each with its place."""

import copy
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from scheduler.errors import InputError, Location, Problem
from scheduler.league.model import League

Places = Mapping[Location, str]

_PASSES = 3
_HARMLESS_RULE = {"rule": "max-run", "max": 1}
# Without these, a second look would only report the gap that they leave.
_FOUNDATIONS = ("name", "teams", "start", "dates", "rounds", "matches", "games", "divisions")


def validated(
    data: dict[str, Any], path: Path, places: Callable[[], Places], known: Iterable[Problem] = ()
) -> League:
    """Validation goes in stages, so faulty parts are set aside to let the later ones run too."""
    problems = list(known)
    for _ in range(_PASSES):
        try:
            league = League.from_data(data)
        except InputError as error:
            problems += error.problems
            if not any(problem.location for problem in problems):
                raise InputError(problems, path) from None  # it is too large to go through again
            data = copy.deepcopy(data)
            set_aside = [_set_aside(data, problem.location) for problem in error.problems]
            if all(set_aside):
                continue
        if not problems:
            return league
        break
    where = places()
    raise InputError([_placed(problem, where) for problem in dict.fromkeys(problems)], path)


def _set_aside(data: dict[str, Any], location: Location) -> bool:
    depth = 1 if location[:1] == ("season",) else 2
    try:
        if location[0] == "rules":
            data["rules"][location[1]] = _HARMLESS_RULE
        elif location[depth] in _FOUNDATIONS:
            return False
        else:
            table = data["season"] if depth == 1 else data[str(location[0])][location[1]]
            table.pop(location[depth], None)
    except (LookupError, TypeError, AttributeError):
        return False
    return True


def _placed(problem: Problem, places: Places) -> Problem:
    """At the most exact place that is known: an entry of a list is found by the name it quotes."""
    location = problem.location
    quoted = problem.message.split('"')[1:2]
    paths = [(*location, *quoted), *(location[:size] for size in range(len(location), 0, -1))]
    return replace(problem, place=problem.place or next(filter(None, map(places.get, paths)), ""))
