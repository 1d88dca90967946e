"""The league in which the divisions' games are planned, with room kept for the ties."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

from scheduler.checker.stages import takes_place
from scheduler.competition.game import Game
from scheduler.competition.slots import Place
from scheduler.competition.tie_places import place_of
from scheduler.league.model import League
from scheduler.rules.rest import Rest

RuleData = dict[str, Any]
Reach = Callable[[str], Collection[str]]
"""Gives the teams for whom a side's dates are kept free."""
_MOST_TOURNAMENT_DAYS = 3
NOTE = "kept free for a tie"


def shares_its_day(league: League, tie: Game) -> bool:
    """Whether a division that it waits for may still be playing on its date."""
    windows = league.windows
    names = league.stages.labelled[tie.division].follows
    return any(tie.date and tie.date < windows.deadlines.get(name, tie.date) for name in names)


def held_for(
    league: League, ties: Sequence[Game], reach: Reach, further: Iterable[RuleData] = ()
) -> League:
    """It is the league itself, if the ties are in nobody's way."""
    ties = [t for t in ties if t.date and takes_place(league, t) and not shares_its_day(league, t)]
    rules = [*_outside_games(league, ties, reach), *_shared_grounds(league, ties), *further]
    rules = [rule | {"note": NOTE} for rule in rules]
    closures = list(_closures(league, ties))
    if not (rules or closures):
        return league
    return league.edited(closures=(*league.closures, *closures), rules=(*league.rules, *rules))


def with_legs_of(shaped: League, held: League) -> League:
    """Slots that ties take would shorten a calendar's legs, and so cost a joiner its games."""
    if not (held.season.calendar and any(division.joined for division in held.divisions)):
        return held
    divisions = []
    for division in held.divisions:
        starts = [leg.rounds[0] for leg in shaped.legs[division.name][1:] if leg.rounds]
        if division.joined and starts and len(starts) == division.leg_count - 1:
            dates = tuple(map(shaped.calendar.date, starts))
            division = division.model_copy(update={"leg_starts": dates})
        divisions.append(division)
    return held.altered(divisions=tuple(divisions))


def leaves_enough_rounds(held: League) -> bool:
    """False if some team has fewer rounds that are not all tie dates than it has games."""
    for team, outside in held.outside_games.items():
        taken = {date for _, date in outside}
        free = sum(not taken.issuperset(held.calendar.days(n)) for n in held.rounds_of(team))
        if free < held.games_due(team) and not held.division_of[team].withdrawn:
            return False
    return True


def _is_playing(league: League, team: str, date: dt.date | None, within: int = 0) -> bool:
    """Whether the team's division could have a game within so many days."""
    division = league.division_of.get(team)
    if date is None or division is None or team in league.stages.guests:
        return False
    calendar, end = league.calendar, league.windows.deadlines.get(division.name, dt.date.max)
    days = (date + dt.timedelta(offset) for offset in range(-within, within + 1))
    reserve = (*calendar.reserve, *league.grounds.catch_up_days(team))
    return any(day < end and (calendar.rounds_on(day) or day in reserve) for day in days)


def _outside_games(league: League, ties: Sequence[Game], reach: Reach) -> Iterator[RuleData]:
    if league.season.rounds_per_day > 1:
        return
    rests = (rule for _, rule in league.active_rules() if isinstance(rule, Rest))
    within = max((rule.days for rule in rests), default=0)
    teams: dict[dt.date | None, set[str]] = defaultdict(set)
    for tie in ties:
        teams[tie.date].update(*map(reach, tie.teams))
    for date, own in teams.items():
        if busy := sorted(team for team in own if _is_playing(league, team, date, within)):
            yield {"rule": "outside-fixture", "teams": busy, "dates": [date]}


def _shared_grounds(league: League, ties: Sequence[Game]) -> Iterator[RuleData]:
    for _, rule in league.active_rules():
        most = getattr(rule, "max", None) if rule.rule == "max-home" else None
        if most is None or rule.weight is not None or getattr(rule, "rounds", None):
            continue
        teams = rule.concerns(league)
        for date, count in Counter(tie.date for tie in ties if tie.home in teams).items():
            if any(_is_playing(league, team, date) for team in teams):
                left = max(0, most - count)
                yield {"rule": "max-home", "teams": teams, "rounds": [date], "max": left}


def _closures(league: League, ties: Sequence[Game]) -> Iterator[dict[str, Any]]:
    grounds = league.grounds
    for place in (place_of(league, tie) for tie in ties):
        if any(_is_playing(league, t, place.date) for t in grounds.users.get(place.venue, ())):
            stop = place.minutes.stop
            yield {
                "venue": place.venue,
                "pitches": [place.pitch] if place.pitch else [],
                "dates": [place.date],
                "start": place.time,
                "end": dt.time(*divmod(stop, 60)) if stop < 1440 else None,
            }


def barring(league: League, game: Game) -> RuleData:
    """A rule that keeps a division's game from where it is."""
    if league.season.rounds_per_day > 1 and game.time:
        return {"rule": "not-at", "teams": game.teams, "rounds": [game.date], "times": [game.time]}
    return {"rule": "no-match", "matches": [game.teams], "rounds": [game.day]}


def finishing_times(league: League) -> list[tuple[tuple[dt.date, dt.time], list[RuleData]]]:
    """For divisions that may play on the day of what follows: each start, and rules to end before.

    The earliest comes first. Those that leave the divisions too few places are left out.
    """
    windows, places = league.windows, set[Place]()
    sharing = [
        division
        for division in league.divisions
        if (date := windows.followed_on.get(division.name))
        and date < windows.deadlines[division.name]
    ]
    for team in {league.grounds.alike(team) for own in sharing for team in own.teams}:
        places.update(p for n in league.rounds_of(team) for p in league.grounds.places_in(team, n))
    at = Counter((p.date, p.time) for p in places if p.date and p.time and not p.reserve)
    dates, starts = sorted({date for date, _ in at}), sorted(at)
    # A wish may be for a later game, and a league's weeks are not to be pressed together.
    has_wishes = any(rule.weight for _, rule in league.active_rules())
    days = set(dates) if len(dates) <= _MOST_TOURNAMENT_DAYS and not has_wishes else set()
    days.update(windows.followed_on[division.name] for division in sharing)
    games = sum(league.games_due(team) for own in sharing for team in own.teams) // 2
    is_counted = all(place.venue for place in places)
    names, found = [division.name for division in sharing], []
    for index, (date, time) in enumerate(starts):
        if date in days and (not is_counted or sum(map(at.__getitem__, starts[:index])) >= games):
            times = [own for day, own in starts[index:] if day == date]
            rules = [{"rule": "not-at", "teams": names, "rounds": [date], "times": times}]
            if later := [day for day in dates if day > date]:
                rules.append({"rule": "unavailable", "teams": names, "rounds": later})
            found.append(((date, time), rules))
    return found
