"""A repair of a list that was edited first, stated against the list as it was before the edit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from scheduler.competition.game import Game
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.changes import compare
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.moves import Changes, Move
from scheduler.fixtures.takeovers import handed_over, under_names_of_the_day
from scheduler.league.model import League
from scheduler.planning.gate import with_bound
from scheduler.planning.results import Repair


def with_successors(league: League, games: Sequence[Game]) -> Sequence[Game]:
    """The list that a repair starts from, where teams have taken over others' games."""
    return handed_over(fitted(league, games)[0], games) if league.successors else games


def after_takeovers(repair: Repair, league: League, old: Sequence[Game]) -> Repair:
    """Undoes the names that the search used, and counts a game with a new name as changed."""
    if not league.successors:
        return repair
    league = fitted(league, old)[0]
    options = tuple(
        replace(option, games=tuple(under_names_of_the_day(league, option.games)))
        for option in repair.options
    )
    games = tuple(under_names_of_the_day(league, repair.games))
    named = replace(repair, games=games, options=options)
    return counted_from(named, league, old, handed_over(league, old), "its team has changed")


def counted_from(
    repair: Repair, league: League, old: Sequence[Game], edited: Sequence[Game], cause: str
) -> Repair:
    """`repair` is of `edited`. What differs between that and `old` had to change, for `cause`."""
    league = fitted(league, old)[0]

    def changes(games: Sequence[Game], known: Changes) -> Changes:
        found = _compare(league, old, games)
        forced = {move.game.teams: move for move in (*known.retimed, *known.moves)}

        def explained(move: Move) -> Move:
            why = forced.get(move.game.teams, Move(None, None, cause))
            return replace(move, cause=why.cause, reason=why.reason)

        return Changes(tuple(map(explained, found.moves)), tuple(map(explained, found.retimed)))

    options = tuple(replace(o, changes=changes(o.games, o.changes)) for o in repair.options)
    if repair.report is None:
        return replace(repair, options=options)
    whole = changes(repair.games, repair.changes)
    # A game that the edit changed may be one of those that must move, so the two do not add up.
    bound = min(whole.changed, max(repair.bound, _compare(league, old, edited).changed))
    return with_bound(replace(repair, changes=whole, options=options), bound)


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


def _compare(league: League, old: Sequence[Game], new: Sequence[Game]) -> Changes:
    before, after = aligned(league, old), aligned(league, new)
    if not league.calendar.dated:
        before, after = ([replace(game, date=None) for game in own] for own in (before, after))
    return compare(before, after)
