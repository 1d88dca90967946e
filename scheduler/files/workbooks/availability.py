"""The team × date grid, as rules.

A team's marks of one kind are one rule. Those rules take, in the grid's order, the numbers that
the Rules sheet leaves free, so a league keeps its rule numbers on its way through a workbook.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from scheduler.competition.dates.calendar import When
from scheduler.league.model import League

WISH_WEIGHT = 5

MARKS: dict[str, tuple[str, int | None]] = {
    "cannot play": ("unavailable", None),
    "cannot host": ("not-home", None),
    "must host": ("home", None),
    "would rather not host": ("not-home", WISH_WEIGHT),
    "would rather not play": ("unavailable", WISH_WEIGHT),
}
SHORT_MARKS = {"would rather not": "would rather not host"}


def rule_for(team: str, mark: str, moments: Sequence[When]) -> dict[str, Any]:
    kind, weight = MARKS[mark]
    wish = {"weight": weight, "by": team} if weight else {}
    return {"rule": kind, "teams": [team], "rounds": list(moments), **wish}


def grid_columns(league: League) -> list[When]:
    """Dates, unless rounds last several days: a date would then stand for only one of them."""
    days = [league.calendar.days(round) for round in league.calendar.rounds]
    if any(len(own) != 1 for own in days):
        return list(league.calendar.rounds)
    return sorted({own[0] for own in days} | set(league.calendar.reserve))


def marks_of(
    league: League, rules: Sequence[Mapping[str, Any]]
) -> tuple[dict[tuple[str, When], str], set[int]]:
    """The grid, and the indexes of the rules that reading it will give back exactly."""
    columns = grid_columns(league)
    rows = {team: row for row, team in enumerate(league.team_names)}
    grid: dict[tuple[str, When], str] = {}
    shown, reached = set(), (-1, -1)
    for index, rule in enumerate(rules):
        team, rounds = next(iter(rule.get("teams", ())), ""), rule.get("rounds")
        if team not in rows or not rounds:
            continue
        free = [when for when in columns if when in rounds and (team, when) not in grid]
        for rank, mark in enumerate(MARKS):
            if (rows[team], rank) > reached and rule == rule_for(team, mark, free):
                grid |= {(team, when): mark for when in free}
                shown.add(index)
                reached = rows[team], rank
    return grid, shown
