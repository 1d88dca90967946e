"""The season's dates, from a published list."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Any

from scheduler import words
from scheduler.league.game import Game

_WEEK = dt.timedelta(7)
_RESERVE_WITHIN, _RESERVE_AFTER = 2, 2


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
    dates = _in_order({n: usual.get(n) for n in range(1, length + 1, per_day)})
    if dates is None:
        notes.append("The rounds do not each have a date of their own, so the season has none.")
        return {"rounds": length}
    reserve = _reserve_dates(dates, {game.date for game in games if game.date})
    notes.append(
        f"Reserve dates for postponed games are {words.listing(map(words.day, reserve))};"
        " change them to suit."
    )
    return {"dates": dates, "reserve": reserve, "rounds_per_day": per_day}


def _in_order(usual: dict[int, dt.date | None]) -> list[dt.date] | None:
    """A round that was played out of turn, or not at all, gets a date between its neighbours'."""
    known = [(index, date) for index, date in enumerate(usual.values()) if date]
    chains: list[list[tuple[int, dt.date]]] = []
    for index, date in known:
        fits = (c for c in chains if (date - c[-1][1]).days >= index - c[-1][0])
        chains.append([*max(fits, key=len, default=[]), (index, date)])
    chain = max(chains, key=len)
    if 4 * len(chain) < 3 * len(known):
        return None
    (first, opening), (last, closing) = chain[0], chain[-1]
    dates = [opening - _WEEK * (first - index) for index in range(first)]
    for (start, earlier), (end, later) in pairwise(chain):
        step = (later - earlier).days // (end - start)
        dates += [earlier + dt.timedelta(step * offset) for offset in range(end - start)]
    return dates + [closing + _WEEK * offset for offset in range(len(usual) - last)]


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
