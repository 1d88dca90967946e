"""What happens to a season, each as a function from one `Season` to the next.

A repair then follows. Nothing here searches, and nothing played is touched.
"""

import datetime as dt
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from scheduler import words
from scheduler.competition.dates.calendar import Sitting, When
from scheduler.competition.game import Game, ground_of
from scheduler.competition.values.fields import Stretch
from scheduler.editing.entries import rename_team
from scheduler.editing.games import day_of, lasting_name, team_unavailable, venue_of
from scheduler.editing.lengthening import with_room_for, with_settings
from scheduler.errors import InputError, Problem, unknown
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.rules.base import when_words
from scheduler.standings.bracket import stage_games
from scheduler.standings.scores import uncounted


class Event(NamedTuple):
    season: Season
    """With the event recorded. It may now need a repair."""
    summary: str
    """What has been recorded, as a sentence."""


def record_result(season: Season, index: int, result: str) -> Event:
    """A result is understood whole, or refused. An empty one erases what was there."""
    game = replace(season.games[index], result=result.strip())
    if game.result and game.status == "postponed":
        game = replace(game, status="")
    for fault in uncounted(season.league, [game]):
        raise InputError(fault)
    summary = f"{game.title}: {game.result}." if game.result else f"{game.title} has no result."
    return Event(season.with_game(index, game), summary)


def lose_date(season: Season, date: dt.date) -> Event:
    """Nothing is played that day, and its games are postponed."""
    league, games = season.league, season.games
    _require_dates(league)
    calendar = league.calendar
    if not any(game.date == date for game in games) and not (
        calendar.rounds_on(date) or date in calendar.reserve
    ):
        dates = [game.date for game in games if game.date]
        near = min(dates, key=lambda other: abs(other - date), default=date)
        raise InputError(f"nothing is planned on {words.day(date)}. The nearest date is {near}.")
    games = tuple(
        replace(game, status="postponed") if game.date == date and not game.result else game
        for game in games
    )
    summary = f"{words.day(date)} is called off."
    rounds = calendar.rounds_on(date)
    # Skipping the first day of a longer round would call off its other days too.
    if not rounds or len(calendar.days(rounds[0])) == 1:
        # The league may need the date all the same: for legs of equal length, or for a rule.
        with suppress(InputError):
            edited = with_settings(league, skip=sorted({*league.season.skip, date}))
            return Event(season.with_league(edited).with_games(games), summary)
    rule = {"rule": "unavailable", "rounds": [date], "note": "Called off"}
    return Event(season.with_league(league.with_rules(rule)).with_games(games), summary)


def add_date(season: Season, date: dt.date) -> Event:
    """A reserve date, on which repairs may put games."""
    league = season.league
    _require_dates(league)
    settings = league.season
    if league.calendar.rounds_on(date) or date in league.calendar.reserve:
        raise InputError(f"{words.day(date)} is already a date of the season; choose another.")
    edited = with_settings(
        league,
        reserve=sorted({*settings.reserve, date}),
        skip=[day for day in settings.skip if day != date],
        dates=[day for day in settings.dates if day != date],
    )
    summary = f"{words.day(date)} is a reserve date."
    if league.slots and not any(slot.place.date == date for slot in league.permits.listed):
        edited = edited.edited(slots=[*league.slots, *league.permits.usual_slots([date])])
        summary += " It has been given the usual slots; check that they are booked."
    return Event(season.with_league(edited), summary)


def make_unavailable(season: Season, team: str, rounds: Sequence[Stretch], note: str = "") -> Event:
    league = season.league
    edited = team_unavailable(league, team, rounds, note)
    return Event(season.with_league(edited), f"{edited.rules[-1].sentence(edited)}.")


def close_venue(season: Season, name: str, rounds: Sequence[Stretch]) -> Event:
    """`name` is a venue's, or a team's where the league does not name that team's ground."""
    league = season.league
    team = next((team for team in league.team_names if name in (team, ground_of(team))), None)
    if team and name not in league.grounds.venues:
        if not (own := league.grounds.own_venues(team)):
            return _close_unnamed_ground(season, team, rounds)
        name = own[0].name
    if name not in league.grounds.venues:
        raise InputError(unknown("venue", name, [*league.grounds.venues, *league.team_names]))
    data = league.to_data()
    venues = data.setdefault("venues", [])
    if not (venue := next((entry for entry in venues if entry["name"] == name), None)):
        venues.append(venue := {"name": name})
    venue["closed"] = [*venue.get("closed", ()), *rounds]
    return Event(
        season.with_league(League.from_data(data)), f"{name} is closed{when_words(rounds)}."
    )


def _close_unnamed_ground(season: Season, team: str, rounds: Sequence[Stretch]) -> Event:
    """No rule sees another host's game that was agreed for it, so that is postponed."""
    edited = season.league.with_rules({"rule": "not-home", "teams": [team], "rounds": rounds})
    calendar, games = season.shaped.calendar, list(season.games)
    for index, game in enumerate(season.listed):
        is_there = game.venue == ground_of(team) and not season.past.is_played(game)
        if is_there and calendar.covers(rounds, calendar.sitting(game.round, game.date)):
            games[index] = replace(games[index], status="postponed")
    closed = season.with_league(edited).with_games(games)
    return Event(closed, f"{edited.rules[-1].sentence(edited)}.")


def close_pitch(
    season: Season,
    venue: str,
    pitches: Sequence[str],
    dates: Sequence[Stretch],
    start: dt.time | None = None,
    end: dt.time | None = None,
) -> Event:
    """No `pitches` means all of them, and no times the whole day."""
    league = season.league
    closure = {"venue": venue, "pitches": pitches, "dates": dates, "start": start, "end": end}
    edited = league.edited(closures=[*league.closures, closure])
    names = (f"{league.pitch_word} {pitch}" if pitch.isdigit() else pitch for pitch in pitches)
    where = f"{venue}, {words.listing(names)}" if pitches else venue
    since = f" from {words.clock(start)}" if start else ""
    until = f" until {words.clock(end)}" if end else ""
    return Event(season.with_league(edited), f"{where} is closed{when_words(dates)}{since}{until}.")


def postpone_game(season: Season, index: int) -> Event:
    game = _unplayed(season.games[index])
    edited = season.with_game(index, replace(game, status="postponed"))
    return Event(edited, f"{game.title} ({game.when}) is postponed.")


def postpone_next(season: Season, home: str, away: str) -> Event:
    """The pair's first unplayed game that is not postponed already, if there is one."""
    index = season.index_of(home, away)
    teams, past = season.listed[index].teams, season.past
    games = ((i, season.listed[i]) for i in season.in_order)
    due = (i for i, g in games if g.teams == teams and not (g.is_waiting or past.is_played(g)))
    return postpone_game(season, next(due, index))


def agree_game(
    season: Season,
    index: int,
    date: dt.date,
    time: dt.time | None = None,
    venue: str = "",
    pitch: str = "",
) -> Event:
    """The captains have settled on this. The game keeps its round, and is locked there."""
    league, game = season.league, _unplayed(season.games[index])
    _require_dates(league)
    venues = league.grounds.venues
    if venue and venue not in venues and venue_of(league, season.listed[index]):
        raise InputError(unknown("venue", venue, venues))
    pitch = pitch or (game.pitch if venue in ("", game.venue) else "")
    agreed = replace(game, date=date, venue=venue or game.venue, pitch=pitch, status="locked")
    agreed = _in_a_slot(season, index, agreed, time)
    # Without this, a date of another round could make its own look renumbered.
    agreed = replace(agreed, round_date=season.shaped.calendar.date(season.listed[index].round))
    place = ", ".join(filter(None, (agreed.when, league.where(agreed))))
    rules = _without_pins(league, game)
    edited = season.with_league(
        league.edited(rules=rules) if len(rules) < len(league.rules) else league
    )
    return Event(
        edited.with_game(index, agreed), f"{game.title} is agreed for {place}, and locked."
    )


def _in_a_slot(season: Season, index: int, game: Game, time: dt.time | None) -> Game:
    """At that time, or else its own. At a venue with slots it takes one, free if it can."""
    league, listed, date = season.league, season.listed[index], game.date
    game, grounds = replace(game, time=time or game.time), league.grounds
    if date and season.past.has_gone(Sitting(None, date), time):
        raise InputError(f"{game.when} has gone by; choose a later time, or enter the result.")
    venue = game.venue or venue_of(league, listed)
    if not date or venue not in grounds.booked or listed.home not in league.division_of:
        return game
    provider = grounds.provider(*listed.teams)
    places = [p for p in grounds.places_even_closed(provider, date) if p.venue == venue]
    if not places:
        if any(slot.place.date == date for slot in league.permits.listed):
            raise InputError(
                f"{venue} has no slot for {game.title} on {words.day(date)}; book one."
            )
        raise InputError(
            f"{venue} has no slot on {words.day(date)}."
            f" To book its usual ones then, add that date first (--add-date {date})."
        )
    if not (fitting := [place for place in places if time in (None, place.time)]):
        times = words.listing(dict.fromkeys(words.clock(p.time) for p in places if p.time), "or")
        raise InputError(f"{venue} has no slot on {game.when}; choose {times}.")
    others = (g for i, g in enumerate(season.listed) if i != index and not g.is_waiting)
    taken = {(other.date, other.time, other.venue, other.pitch) for other in others}
    best = min(fitting, key=lambda p: (p[:4] in taken, p.time != game.time, p.pitch != game.pitch))
    return replace(game, time=best.time, pitch=best.pitch if game.pitch else "")


def move_game(season: Season, index: int, when: When, time: dt.time | None = None) -> Event:
    """A move to a round becomes a rule. No rule names other dates or times, so it is locked."""
    league, games = season.league, season.games
    game = _unplayed(games[index])
    published, listed = season.shaped, season.listed
    calendar = published.calendar
    if isinstance(when, dt.date):
        _require_dates(league)
    summary = f"{game.title} is moved to {calendar.label(when)}"
    is_playoff = index in stage_games(league, games)
    if (
        time is None
        and not is_playoff
        and (isinstance(when, int) or league.calendar.rounds_on(when))
    ):
        if isinstance(when, dt.date):
            _in_a_slot(season, index, replace(game, date=when), None)
        match = {"matches": [game.teams], "hosted": True}
        rules = [{"rule": "match", **match, "rounds": [lasting_name(calendar, when)]}]
        if sum(other.teams == game.teams for other in games) > 1:
            rules.append({"rule": "no-match", **match, "rounds": [day_of(league, game)]})
        edited = league.edited(rules=[*_without_pins(league, game), *rules])
        moved = replace(game, status="")
    else:
        date = when if isinstance(when, dt.date) else calendar.date(when)
        moved = _in_a_slot(season, index, replace(game, date=date, status="locked"), time)
        there = calendar.sitting(0, date).round if date else when
        if (
            isinstance(there, int)
            and not is_playoff
            and _share_a_leg(published, listed[index], there)
        ):
            moved = replace(moved, round=game.round + there - listed[index].round)
        edited = league.edited(rules=_without_pins(league, game))
        summary += f", {words.clock(time)}, and locked" if time else ", and locked"
    return Event(season.with_league(edited).with_game(index, moved), f"{summary}.")


def withdraw_team(season: Season, team: str, last: When) -> Event:
    league = season.league
    data = league.to_data()
    last = lasting_name(season.shaped.calendar, last)
    if team in league.stages.guests:
        entries = (own for key in ("divisions", "knockouts", "swiss") for own in data.get(key, ()))
        homes = [own for own in entries if team in league.named_sets[own["name"]]]
    else:
        homes = [_division_of(data, league, team)]
    for entry in homes:
        entry.setdefault("withdrawn", {})[team] = last
    summary = f"{team} withdraws after {league.calendar.label(last)}."
    return Event(season.with_league(League.from_data(data)), summary)


def add_team(season: Season, team: str, division: str, first: When) -> Event:
    """It plays the legs that have not begun by then. The season grows if they need that."""
    league = season.league
    data = league.to_data()
    entry = next((own for own in data["divisions"] if own["name"] == division), None)
    if entry is None:
        raise InputError(unknown("division", division, (own.name for own in league.divisions)))
    first = lasting_name(season.shaped.calendar, first)
    entry["teams"].append(team)
    entry.setdefault("joined", {})[team] = first
    try:
        edited, more = with_room_for(season, data, team)
    except InputError as error:
        if team in league.division_of or not any(own.location for own in error.problems):
            raise
        # The cure for such a problem cannot be written before the team is there.
        cure = (
            f"Make that change in the league file, add {team} there to the teams of {division}"
            f' with joined = {{ "{team}" = {first} }}, and repair.'
        )
        raise InputError([*error.problems, Problem(cure)]) from None
    summary = f"{team} joins from {league.calendar.label(first)}.{more}"
    return Event(season.with_league(edited), summary)


def replace_team(season: Season, old: str, new: str, last: When) -> Event:
    """`new` takes over the games of `old` after `last`. From another division, the two swap."""
    league = season.league
    data = league.to_data()
    last = lasting_name(season.shaped.calendar, last)
    swaps = {old: new}
    if new in league.division_of:
        swaps[new] = old
        if _division_of(data, league, old) is _division_of(data, league, new):
            raise InputError(f"{old} and {new} share a division; name a team from outside it.")
    details = data.setdefault("teams", {})
    histories = {team: details.get(team, {}).pop("replaces", {}) for team in swaps}
    for former, successor in swaps.items():
        names = _division_of(data, league, former)["teams"]
        names[names.index(former)] = successor
        details.setdefault(successor, {})["replaces"] = histories[former] | {former: last}
    summary = f"{old} and {new} swap divisions"
    if new not in league.division_of:
        _pass_on(data, old, new)
        summary = f"{new} takes over the games of {old}"
    summary += f" after {league.calendar.label(last)}."
    return Event(season.with_league(League.from_data(data)), summary)


def _pass_on(data: dict[str, Any], old: str, new: str) -> None:
    """The successor inherits the ground, the home night and the rules, for the user to edit."""
    inherited = data["teams"].pop(old, {})
    for key in ("club", "contact", "email", "phone", "public_contact"):
        inherited.pop(key, None)
    data["teams"][new] = inherited | data["teams"][new]
    rename_team(data, old, new)
    data["aliases"] = {a: team for a, team in data.get("aliases", {}).items() if team != old}


def _division_of(data: dict[str, Any], league: League, team: str) -> dict[str, Any]:
    if team not in league.division_of:
        raise InputError(unknown("team", team, league.team_names))
    if team in league.stages.guests:
        raise InputError(f"{team} is in no division; change its name in the league instead.")
    entry: dict[str, Any] = data["divisions"][league.divisions.index(league.division_of[team])]
    return entry


def _unplayed(game: Game) -> Game:
    if game.result:
        raise InputError(f"{game.title} has a result, so it stays. Remove the result first.")
    return game


def _without_pins(league: League, game: Game) -> list[object]:
    """An earlier move of the same game would clash with this one."""
    here = {"rule": "match", "matches": (game.teams,), "hosted": True}
    pin = here | {"rounds": (day_of(league, game),)}
    return [rule for rule in league.rules if rule.to_data() != pin]


def _share_a_leg(league: League, game: Game, round: int) -> bool:
    division = league.division_of.get(game.home)
    legs = league.legs[division.name] if division else ()
    return any(game.round in leg.rounds and round in leg.rounds for leg in legs)


def _require_dates(league: League) -> None:
    if not league.calendar.dated:
        raise InputError("the season has no dates; give it a start, or name a round.")
