"""A league file lists all its divisions together. The model holds those of finishers apart.

So everything that reads `divisions` sees only named teams, each in one division.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from scheduler.competition.stages.graph import takes_finishers
from scheduler.errors import Problem

LATER = "later_divisions"


class Parted:
    """A league's data, not yet checked, with its divisions in two lists."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.data = data
        tables = ("divisions", LATER, "rankings", "knockouts", "swiss")
        names = [_get(entry, "name") for key in tables for entry in _entries(data.get(key))]
        listed = _entries(data.get("divisions"))
        self._indexes: dict[object, list[int]] = {"divisions": [], LATER: []}
        for index, entry in enumerate(listed):
            others = [name for name in names if name != _get(entry, "name")]
            is_later = takes_finishers(_entries(_get(entry, "teams")), others)
            self._indexes[LATER if is_later else "divisions"].append(index)
        if not self._indexes[LATER]:
            self._indexes[LATER] = [len(listed) + n for n in range(len(_entries(data.get(LATER))))]
            return
        parts = {str(key): [listed[index] for index in own] for key, own in self._indexes.items()}
        given = [_get(entry, "name") for entry in parts[LATER]]
        kept = [entry for entry in _entries(data.get(LATER)) if _get(entry, "name") not in given]
        self._indexes[LATER] += range(len(listed), len(listed) + len(kept))
        self.data = {**data, **parts, LATER: [*parts[LATER], *kept]}

    def as_in_the_file(self, problems: Iterable[Problem]) -> list[Problem]:
        return [self._relocated(problem) for problem in problems]

    def _relocated(self, problem: Problem) -> Problem:
        match problem.location:
            case (key, int(index), *rest) if index < len(self._indexes.get(key, ())):
                return replace(problem, location=("divisions", self._indexes[key][index], *rest))
        return problem


def _entries(value: object) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else []


def _get(entry: object, key: str) -> object:
    return entry.get(key) if isinstance(entry, Mapping) else getattr(entry, key, None)
