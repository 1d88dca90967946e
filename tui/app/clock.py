"""Which day it is, as far as the season is concerned."""

import datetime as dt

from scheduler import Season, words


def now() -> dt.datetime:
    return dt.datetime.now().replace(second=0, microsecond=0)


def real_today(season: Season) -> dt.date | None:
    """None unless the season is under way. On a day of several games a team, to the minute."""
    moment, calendar = now(), season.league.calendar
    dates = {game.date for game in season.games if game.date}
    if not (dates and calendar.dated):
        return None
    if not min(dates) <= moment.date() <= max({*dates, *calendar.catch_up_days}):
        return None
    is_tournament = calendar.season.rounds_per_day > 1 and moment.date() in dates
    return moment if is_tournament else moment.date()


def in_words(today: dt.date) -> str:
    time = f" {words.clock(today.time())}" if isinstance(today, dt.datetime) else ""
    return f"{words.day(today)}{time}"
