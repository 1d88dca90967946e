"""A postponed game goes no earlier than it stood.

A pair's games have no names in a formula, so this is said by counting: before the postponed game's
date, the pair meets no more often than the list had it, and its host receives no more often.
"""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler.competition.calendar import Calendar, Sitting
from scheduler.competition.game import Game
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


class Postponement(NamedTuple):
    game: Game
    meetings: tuple[Game, ...]
    """All of the pair's games in the list."""


def postponements(games: Sequence[Game], postponed: Sequence[Game]) -> list[Postponement]:
    return [
        Postponement(game, tuple(other for other in games if {*other.teams} == {*game.teams}))
        for game in postponed
    ]


def no_earlier(variables: SeasonVariables, postponement: Postponement) -> Iterator[Count]:
    game, meetings = postponement
    if game.teams not in variables.meet:
        return
    calendar = variables.calendar
    periods = [
        period._replace(sittings=frozenset(early))
        for period in variables.periods(None)
        if (early := [s for s in period.sittings if _is_before(calendar, s, game)])
    ]
    earlier = [m for m in meetings if _is_before(calendar, Sitting(m.round, m.date), game)]
    # Games that the list lacks may go anywhere.
    due = variables.pairing(*game.teams).least
    missing = max(0, due - len(meetings))
    missing_at_home = max(0, (due + 1) // 2 - sum(m.home == game.home for m in meetings))
    limits = {
        "any": len(earlier) + missing,
        "home": sum(m.home == game.home for m in earlier) + min(missing, missing_at_home),
    }
    for side, most in limits.items():
        lits = [lit for period in periods for lit in variables.meetings(*game.teams, period, side)]
        yield Count(lits, 0, most, game.teams, game.date if calendar.dated else game.round)


def _is_before(calendar: Calendar, sitting: Sitting, game: Game) -> bool:
    if calendar.dated:
        return (sitting.date or dt.date.max) < (game.date or dt.date.min)
    return (sitting.round or 0) < game.round
