"""A postponed game goes no earlier than it stood, and is made up soon, with the rest of its day.

A pair's games have no names in a formula, so the first is said by counting: before the postponed
game's date, the pair meets no more often than the list had it, and its host receives no more often.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from satcore.circuit import FALSE, TRUE
from scheduler.competition.dates.calendar import Calendar, Period, Sitting, When
from scheduler.competition.game import Game
from scheduler.encoding.encoding import merged
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


class Postponement(NamedTuple):
    game: Game
    meetings: tuple[Game, ...]
    """All of the pair's games in the list."""


def postponements(games: Sequence[Game], postponed: Sequence[Game]) -> list[Postponement]:
    meetings: dict[frozenset[str], list[Game]] = defaultdict(list)
    for game in games:
        meetings[frozenset(game.teams)].append(game)
    return [Postponement(game, tuple(meetings[frozenset(game.teams)])) for game in postponed]


def day_of(variables: SeasonVariables, game: Game) -> Period:
    """Every sitting on the game's date or, without dates, its round."""
    calendar = variables.calendar
    rounds = calendar.rounds_on(game.date) if game.date and calendar.dated else ()
    sittings = {calendar.sitting(round, game.date) for round in (*rounds, game.round)}
    return Period(game.date or game.round, frozenset(sittings), False)


def off_its_day(
    variables: SeasonVariables, postponement: Postponement, postponed: Sequence[Game]
) -> Iterator[Count]:
    """The pair keeps only its other games of that day, such as the first of a double-header."""
    game, meetings = postponement
    day = day_of(variables, game)
    others = [
        other
        for other in meetings
        if variables.calendar.sitting(other.round, other.date) in day.sittings
        if other not in postponed
    ]
    yield Count(variables.meetings(*game.teams, day), 0, len(others))
    if others:
        hosted = sum(other.home == game.home for other in others)
        yield Count(variables.meetings(*game.teams, day, "home"), 0, hosted)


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


def in_time(variables: SeasonVariables, postponement: Postponement) -> Iterator[Count]:
    """By the league's deadline, the pair has met as often as the list had it."""
    game, meetings = postponement
    days = variables.league.season.make_up_days
    if not days or not game.date or game.teams not in variables.meet:
        return
    last = game.date + dt.timedelta(days)
    periods = variables.periods([f"{dt.date(1900, 1, 1)}..{last}"])
    lits = [lit for period in periods for lit in variables.meetings(*game.teams, period)]
    due = sum(meeting.date is not None and meeting.date <= last for meeting in meetings)
    yield Count(lits, due, None, game.teams, game.date)


def distances(
    variables: SeasonVariables, games: Iterable[tuple[Postponement, int]]
) -> list[tuple[int, int]]:
    """An objective: the days between each game's date and its new one.

    Each game comes with the literal that it stays. It pays for each step that it is not yet
    placed by, which lets a search prove the nearest date at once.
    """
    terms = []
    for postponement, placed in games:
        if placed == TRUE:
            continue
        variables.check_time()
        game, steps, reached = postponement.game, defaultdict[int, list[int]](list), 0
        own = _position(game.date or game.round if variables.calendar.dated else game.round)
        for day, lit in _new_days(variables, postponement).items():
            steps[abs(_position(day) - own)].append(lit)
        for distance in sorted(steps):
            terms.append((distance - reached, -placed))
            placed, reached = variables.circuit.any_of([placed, *steps[distance]]), distance
    return merged(terms)


def _position(when: When) -> int:
    return when if isinstance(when, int) else when.toordinal()


def scatter(variables: SeasonVariables, postponed: Sequence[Postponement]) -> list[tuple[int, int]]:
    """An objective: the days over which the games of each lost day are spread."""
    by_day: dict[When, list[Postponement]] = defaultdict(list)
    for postponement in postponed:
        by_day[postponement.game.date or postponement.game.round].append(postponement)
    terms = []
    for together in by_day.values():
        if len(together) < 2:
            continue
        made_up: dict[When, list[int]] = defaultdict(list)
        for postponement in together:
            for day, lit in _new_days(variables, postponement).items():
                made_up[day].append(lit)
        terms += [(1, variables.circuit.any_of(lits)) for lits in made_up.values()]
    return merged(terms)


def _new_days(variables: SeasonVariables, postponement: Postponement) -> dict[When, int]:
    """For each day that it may go to: the game is played then, though the list has none such."""
    game, meetings = postponement
    if game.teams not in variables.meet:
        return {}
    calendar = variables.calendar
    # Where each of the two hosts the other, a change of host makes it the other game.
    side = "home" if any(other.home == game.away for other in meetings) else "any"
    alike = [other for other in meetings if other.home == game.home]
    taken = {other.date if calendar.dated else other.round for other in alike}
    if side == "any" and len(meetings) == 1:
        taken = set()
    days = {
        day.when: variables.circuit.any_of(variables.meetings(*game.teams, day, side))
        for day in variables.days
        if day.when not in taken
    }
    return {day: lit for day, lit in days.items() if lit != FALSE}


def _is_before(calendar: Calendar, sitting: Sitting, game: Game) -> bool:
    if calendar.dated:
        return (sitting.date or dt.date.max) < (game.date or dt.date.min)
    return (sitting.round or 0) < game.round
