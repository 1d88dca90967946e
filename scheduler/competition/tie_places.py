"""On which days, where and at what times a tie may be played."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from itertools import product

from scheduler.competition.dates.calendar import When
from scheduler.competition.game import STAGE, Game
from scheduler.competition.model import Competition
from scheduler.competition.slots import Place
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.ties import Tie
from scheduler.competition.tables import Venue
from scheduler.competition.values.fields import WEEKDAYS, minute_of

WHOLE_DAY = range(24 * 60)


def own_venues(league: Competition, stage: Stage, tie: Tie) -> Sequence[str]:
    """Those that the tie has whoever hosts it: neutral, central, or booked for its stage."""
    if neutral := stage.neutral_venue(tie):
        return [neutral]
    booked = (table.venue for table in league.slots if stage.name in (table.divisions or ()))
    return getattr(stage.entry, "venues", ()) or list(dict.fromkeys(booked))


def nights_of(league: Competition, stage: Stage, tie: Tie, host: str) -> Sequence[str]:
    """The weekdays that the tie takes where it has a choice; none if any will do."""
    if days := getattr(stage.entry, "days", ()):
        return list(days)
    is_at_home = host in league.division_of and not own_venues(league, stage, tie)
    return league.grounds.weekdays(host) if is_at_home else ()


def on_nights(days: Sequence[When], nights: Sequence[str]) -> Sequence[When]:
    """All of the days, if none is such a night."""
    return [d for d in days if isinstance(d, dt.date) and WEEKDAYS[d.weekday()] in nights] or days


def places_for(
    league: Competition, stage: Stage, tie: Tie, hosts: Collection[str], date: dt.date | None
) -> list[Place]:
    """Those that all the possible hosts have. With none in common, the venue is left open."""
    grounds = league.grounds
    if venues := own_venues(league, stage, tie):
        places = [p for v in venues for p in _at(league, stage, grounds.venues[v], None, date)]
    else:
        alike = sorted(set(map(grounds.alike, hosts)))
        places = _of_host(league, stage, alike[0], date)
        for host in alike[1:]:
            theirs = _of_host(league, stage, host, date)
            if theirs != places and not (places := [p for p in places if p in theirs]):
                starts = [{p.time for p in _of_host(league, stage, own, date)} for own in alike]
                time = min(filter(None, set.intersection(*starts)), default=None)
                return [Place(date, time, "", "", _minutes(league, stage, None, None, time))]
    return sorted(places, key=lambda place: (place.reserve, place.time or dt.time.min))


def _of_host(league: Competition, stage: Stage, host: str, date: dt.date | None) -> list[Place]:
    if not _has_own_hours(stage):
        return list(league.grounds.places(host, date))
    venues = league.grounds.own_venues(host) or (None,)
    return [place for venue in venues for place in _at(league, stage, venue, host, date)]


def _has_own_hours(stage: Stage) -> bool:
    return bool(getattr(stage.entry, "times", ()) or getattr(stage.entry, "minutes", None))


def _at(
    league: Competition, stage: Stage, venue: Venue | None, host: str | None, date: dt.date | None
) -> Iterator[Place]:
    grounds, wanted = league.grounds, getattr(stage.entry, "times", ())
    if venue and grounds.is_closed(venue.name, league.calendar.sitting(0, date)):
        return
    if venue and venue.name in grounds.booked:
        user = league.division_of[host].name if host else stage.name
        slots = (slot for slot in grounds.permits.on(venue.name, date) if slot.admits(user))
        yield from (slot.place for slot in slots if not wanted or slot.place.time in wanted)
        return
    usual = grounds.times(host, venue) if host else (venue and venue.times) or league.season.times
    name, pitches = (venue.name, venue.all_pitches) if venue else ("", ("",))
    for time, pitch in product(wanted or usual or (None,), pitches):
        place = Place(date, time, name, pitch, _minutes(league, stage, venue, host, time))
        if not grounds.permits.is_shut(place):
            yield place


def _minutes(
    league: Competition,
    stage: Stage | None,
    venue: Venue | None,
    host: str | None,
    time: dt.time | None,
) -> range:
    if time is None:
        return WHOLE_DAY
    usual = league.grounds.minutes(host, venue) if host else venue and venue.minutes
    length = getattr(stage and stage.entry, "minutes", None) or usual or league.season.minutes
    return range(minute_of(time), minute_of(time) + (length or 1))


def place_of(league: Competition, game: Game) -> Place:
    """What a listed game takes up, whether or not its teams are known."""
    grounds, provider = league.grounds, league.grounds.provider(*game.teams)
    host = provider if provider in league.division_of else None
    stage = league.stages.labelled.get(game.division) if game.extra(STAGE) else None
    offered: Sequence[Place] = ()
    if stage and game.venue in grounds.booked:
        offered = [slot.place for slot in grounds.permits.on(game.venue, game.date)]
    elif not (stage and _has_own_hours(stage)):
        teams = (
            [host] if host else sorted(league.stages.reach(provider) & league.division_of.keys())
        )
        if teams and (host or game.venue):
            offered = grounds.places_even_closed(teams[0], game.date)
    fitting = [p for p in offered if agrees(game, p) and not (stage and game.time and not p.time)]
    if fitting:
        # A slot with no pitch agrees with any game, so one on the game's own pitch comes first.
        return min(fitting, key=lambda place: bool(game.pitch) and place.pitch != game.pitch)
    venue = grounds.venues.get(game.venue)
    minutes = _minutes(league, stage, venue, host if stage else None, game.time)
    return Place(game.date, game.time, game.venue, game.pitch, minutes)


def agrees(game: Game, place: Place) -> bool:
    """What the league or the list does not say cannot differ."""
    pairs = ((game.time, place.time), (game.venue, place.venue), (game.pitch, place.pitch))
    return all(listed == offered for listed, offered in pairs if listed and offered)
