"""Fits a season of rounds between its first date and a last one."""

import datetime as dt

from scheduler import limits, words
from scheduler.errors import InputError, Problem
from scheduler.league.model import League

_LAST_CATCH_UPS = 2


def ending_by(league: League, end: dt.date, catch_ups: int = _LAST_CATCH_UPS) -> League:
    """Every spare date is a catch-up date: `catch_ups` at the end, and the rest spread evenly."""
    season, rounds = league.season, league.calendar.length
    if season.start is None:
        raise InputError(Problem("this season lists its dates or slots; edit those", ("end",)))
    needed = -(-rounds // season.rounds_per_day)
    steps = range(limits.ROUNDS + len(season.skip))
    offered = (season.start + dt.timedelta(season.every * step) for step in steps)
    dates = [date for date in offered if date not in season.skip]
    # A round of home nights needs its whole week.
    days = dt.timedelta(min(league.calendar.span, season.every) - 1)
    usable = [date for date in dates if date + days <= end]
    if (spare := len(usable) - needed) < 0:
        message = (
            f"{words.plural(rounds, 'round')} cannot end before"
            f" {words.day(dates[needed - 1] + days)}; end then, start earlier, or meet less often"
        )
        raise InputError(Problem(message, ("end",)))
    within = max(0, spare - catch_ups)
    last = needed + within - 1
    playing = {usable[round(n * last / max(1, needed - 1))] for n in range(needed)}
    reserve = [date for date in usable if date not in playing]
    return league.edited(season=season.model_dump(exclude_defaults=True) | {"reserve": reserve})
