"""The season's dates, from a published list."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from scheduler import words
from scheduler.competition.game import Game

_WEEK = dt.timedelta(7)
_RESERVE_WITHIN, _RESERVE_AFTER = 2, 2
_DATES_TRIED = 10


class _Chain(NamedTuple):
    rounds: int
    games: int
    stops: tuple[tuple[int, dt.date], ...]
    """Rounds, counted from 0, with their dates."""


def season_of(games: Sequence[Game], notes: list[str]) -> dict[str, Any]:
    length = max(game.round for game in games)
    played: dict[int, Counter[dt.date]] = defaultdict(Counter)
    for game in games:
        if game.date and game.round:
            played[game.round][game.date] += 1
    if not played:
        notes.append("The list has no dates, so there are no reserve dates for postponed games.")
        return {"rounds": length}
    usual = {n: max(sorted(own), key=own.__getitem__) for n, own in sorted(played.items())}
    repeats = {len(list(run)) for _, run in groupby(usual.values())}
    per_day = repeats.pop() if len(repeats) == 1 and len(usual) == length else 1
    dates = _in_order([played[n] for n in range(1, length + 1, per_day)])
    if dates is None:
        notes.append("The rounds do not each have a date of their own, so the season has none.")
        return {"rounds": length}
    reserve = _reserve_dates(dates, {game.date for game in games if game.date})
    # Unless the season knows its date, a round that was moved whole would count as lost.
    moved = {usual[n] for n in usual if dates[(n - 1) // per_day] not in played[n]} - set(dates)
    return {"dates": dates, "reserve": sorted({*reserve, *moved}), "rounds_per_day": per_day}


def reserve_note(season: dict[str, Any]) -> str:
    dates = words.listing(map(words.day, season["reserve"]))
    return f"Reserve dates for postponed games are {dates}; change them to suit."


def _in_order(played: Sequence[Counter[dt.date]]) -> list[dt.date] | None:
    """A date for each round: real ones for as many rounds as can be, and then for most games.

    A round that was played out of turn, or not at all, gets a date between its neighbours'.
    """
    chains = [_Chain(0, 0, ())]
    for index, own in enumerate(played):
        longer = []
        for date, games in own.most_common(_DATES_TRIED):
            fits = (
                c
                for c in chains
                if not c.stops or (date - c.stops[-1][1]).days >= index - c.stops[-1][0]
            )
            best = max(fits, key=lambda c: c[:2])
            longer.append(_Chain(best.rounds + 1, best.games + games, (*best.stops, (index, date))))
        chains += longer
    chain = max(chains, key=lambda c: c[:2]).stops
    if 4 * len(chain) < 3 * sum(map(bool, played)):
        return None
    (first, opening), (last, closing) = chain[0], chain[-1]
    dates = [opening - _WEEK * (first - index) for index in range(first)]
    for (start, earlier), (end, later) in pairwise(chain):
        step = (later - earlier).days // (end - start)
        dates += [earlier + dt.timedelta(step * offset) for offset in range(end - start)]
    return dates + [closing + _WEEK * offset for offset in range(len(played) - last)]


def _reserve_dates(dates: Sequence[dt.date], used: set[dt.date]) -> list[dt.date]:
    """The last blank weeks of the season, and the weeks after it."""
    used = used | set(dates)
    blank = [
        date
        for date in (earlier + _WEEK for earlier in dates[:-1])
        if date < dates[-1]
        and all(date + dt.timedelta(offset) not in used for offset in range(-2, 3))
        and (1, 3) < (date.month, date.day) < (12, 20)
    ]
    weeks_over = ((max(used) - dates[-1]).days + 2) // 7
    after = [dates[-1] + _WEEK * (weeks_over + week + 1) for week in range(_RESERVE_AFTER)]
    return blank[-_RESERVE_WITHIN:] + after
