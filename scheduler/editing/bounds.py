"""What a repair has proved, where an event had laid games out before it."""

from collections import Counter

from scheduler.league.model import League
from scheduler.planning.gate import with_bound
from scheduler.planning.results import Repair


def with_bound_of_any_split(repair: Repair, before: League, after: League) -> Repair:
    """A split lays its games out for fairness, so only the pairings that are new had to change."""
    were_split = {division.name for division in before.divisions if division.sections}
    if not (
        repair.report and any(d.sections and d.name not in were_split for d in after.divisions)
    ):
        return repair
    moves = repair.changes.moves
    new = Counter(frozenset(move.new.teams) for move in moves if move.new)
    old = Counter(frozenset(move.old.teams) for move in moves if move.old)
    return with_bound(repair, (new - old).total())
