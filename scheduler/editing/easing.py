"""Changes that leave a repair more room. Each is an event, whose summary says what to do."""

import datetime as dt
from dataclasses import replace

from scheduler import words
from scheduler.editing.events import Event
from scheduler.editing.lengthening import (
    with_later_groups,
    with_legs_stored,
    with_more_rounds,
    with_settings,
)
from scheduler.errors import InputError, unknown
from scheduler.fixtures.season import Season
from scheduler.planning.explain.lost_grounds import borrowing, hosting_away
from scheduler.planning.explain.ways_out import as_a_wish, later_playoffs, with_more_weeks
from scheduler.planning.results import WayOut


def unlock_game(season: Season, home: str, away: str) -> Event:
    """All the locked games in which the one hosts the other."""
    teams = season.listed[season.index_of(home, away)].teams
    games = [
        replace(own, status="") if listed.teams == teams and own.status == "locked" else own
        for own, listed in zip(season.games, season.listed, strict=True)
    ]
    if tuple(games) == season.games:
        raise InputError(f"{home} v {away} is not locked; leave this out.")
    return Event(season.with_games(games), f"Unlock {home} v {away}.")


def make_a_wish(season: Season, number: int) -> Event:
    count = len(season.league.rules)
    if not 0 < number <= count:
        raise InputError(
            f"there is no rule {number}: the league has {words.plural(count, 'rule')}."
        )
    return _taken(season, as_a_wish(season.league, number))


def drop_deadline(season: Season) -> Event:
    edited = season.with_league(with_settings(season.league, make_up_days=None))
    return Event(edited, "Drop the deadline for make-ups (make_up_days).")


def use_free_nights(season: Season) -> Event:
    edited = season.with_league(with_settings(season.league, free_nights=True))
    return Event(edited, "Let a game take any home night on which both teams are free.")


def borrow_venue(season: Season, closed: str, other: str) -> Event:
    return _taken(season, borrowing(season.league, _venue(season, closed), _venue(season, other)))


def host_away(season: Season, closed: str) -> Event:
    return _taken(season, hosting_away(season.league, _venue(season, closed)))


def add_rounds(season: Season, rounds: int) -> Event:
    """At the season's end. A season without rounds gains that many weeks of its usual slots."""
    league = season.league
    if league.season.calendar:
        text = f"Book the usual slots for {words.plural(rounds, 'more week')}."
        return Event(season.with_league(with_more_weeks(with_legs_stored(season), rounds)), text)
    text = f"Add {words.plural(rounds, 'round')} at the end of the season."
    longer, phased = with_more_rounds(league, rounds)
    if phased:
        text += f" The legs of {words.listing(phased)} are then unequal, and so phased."
    return Event(season.with_league(longer), text)


def put_playoffs_back(season: Season, date: dt.date) -> Event:
    """Every stage that needs a table, and begins by that date."""
    league, texts = season.league, []
    if later := with_later_groups(league, date):
        league, windows = later, later.windows
        first = min(rounds[0] for rounds in windows.rounds.values())
        texts.append(f"Start {words.listing(windows.rounds)} in round {first}.")
        date = league.calendar.days(max(rounds[-1] for rounds in windows.rounds.values()))[-1]
    if way := later_playoffs(league, date):
        league = way.league or league
        texts.append(way.text)
    if not texts:
        raise InputError(f"no play-offs begin by {words.day(date)}; give a later date.")
    return Event(season.with_league(league), " ".join(texts))


def _taken(season: Season, way: WayOut) -> Event:
    return Event(season.with_league(way.league or season.league), way.text)


def _venue(season: Season, name: str) -> str:
    if name not in (venues := season.league.grounds.venues):
        raise InputError(unknown("venue", name, venues))
    return name
