"""Play stops for a while, and the rest of the day slips in order."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.slots import dates_of
from scheduler.competition.tables import Slots
from scheduler.editing.events import Event
from scheduler.editing.games import venue_of
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.bends import bend_in_words
from scheduler.league.model import League
from scheduler.planning.results import with_bends_saved

_ABOUT_WAITING = ("max-wait", "back-to-back", "no-gaps")


def delay_play(season: Season, since: dt.datetime, minutes: int) -> Event:
    """Every game of the day that has not begun by `since` starts that much later, where it was.

    The day's booked slots slip too. At other venues the games are locked at their new times.
    """
    league, games, slipped = season.league, list(season.games), 0
    if minutes < 1:
        raise InputError("give the length of the delay in minutes, like 40.")
    for index, game in enumerate(season.listed):
        if game.date != since.date() or game.result or game.is_waiting:
            continue
        venue = game.venue or venue_of(league, game)
        start = _start_of(league, game, venue)
        if start is not None and start >= since.time():
            status = game.status if venue in league.grounds.booked else "locked"
            time = _later(since, start, minutes)
            games[index] = replace(games[index], date=game.date, time=time, status=status)
            slipped += 1
    when = f"{words.day(since.date())} at {words.clock(since.time())}"
    if not slipped:
        raise InputError(f"no game of that day is still to start on {when}; check the time.")
    edited = league.edited(slots=list(_slipped_slots(league, since, minutes)))
    delayed = replace(season, league=edited, games=tuple(games), today=season.today or since)
    summary = f"Play stops on {when} for {words.plural(minutes, 'minute')}"
    return _with_waits_allowed(
        season, delayed, f"{summary}: {words.plural(slipped, 'game')} later."
    )


def _start_of(league: League, game: Game, venue: str) -> dt.time | None:
    if game.time is not None or game.home not in league.division_of:
        return game.time
    return league.grounds.timing(game, league.grounds.venues.get(venue))[0]


def _later(since: dt.datetime, time: dt.time, minutes: int) -> dt.time:
    later = dt.datetime.combine(since, time) + dt.timedelta(minutes=minutes)
    if later.date() != since.date():
        raise InputError("that would run past midnight; call off the rest of the day instead.")
    return later.time()


def _slipped_slots(league: League, since: dt.datetime, minutes: int) -> Iterator[Slots]:
    date = since.date()
    for table in league.slots:
        dates = dates_of(table)
        if date not in dates or max(table.times) < since.time():
            yield table
            continue
        if len(dates) > 1:
            yield table.model_copy(update={"skip": (*table.skip, date)})
        times = tuple(t if t < since.time() else _later(since, t, minutes) for t in table.times)
        yield table.model_copy(update={"dates": (date,), "days": (), "skip": (), "times": times})


def _with_waits_allowed(before: Season, delayed: Season, summary: str) -> Event:
    """Waiting is what a delay is, so the rules against it bend by as much as it makes them."""
    league, known = delayed.league, {violation.rule for violation in before.broken}
    waits = [
        violation
        for violation in delayed.violations
        if violation.rule and violation.rule not in known
        if league.rules[violation.rule - 1].rule in _ABOUT_WAITING
    ]
    if bent := dict.fromkeys(v.rule for v in waits if v.rule and v.invalidates):
        delayed = delayed.with_league(with_bends_saved(league, waits))
        summary += f" The wait bends {bend_in_words(league, bent)}, which is now allowed."
    return Event(delayed, summary)
