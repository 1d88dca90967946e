"""Where the teams of a closed venue could host instead."""

from collections.abc import Iterator
from contextlib import suppress

from scheduler import words
from scheduler.competition.tables import Team
from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.planning.results import WayOut

_MOST_VENUES_OFFERED = 3


def other_grounds(league: League, closed: str) -> Iterator[WayOut]:
    for venue in lenders(league, closed):
        with suppress(InputError):
            yield borrowing(league, closed, venue)
    with suppress(InputError):
        yield hosting_away(league, closed)


def lenders(league: League, closed: str) -> list[str]:
    """Those with the most pitches for their users are likeliest to have room."""
    grounds = league.grounds
    others = [name for name in grounds.venues if name != closed]
    others.sort(key=lambda name: len(grounds.users[name]) / len(grounds.venues[name].all_pitches))
    return others[:_MOST_VENUES_OFFERED]


def borrowing(league: League, closed: str, other: str) -> WayOut:
    users = league.grounds.users
    if not (movers := [team for team in users[closed] if team not in users[other]]):
        raise InputError(f"the teams of {closed} can use {other} already; name another venue.")
    who = words.listing(users[closed], most=3)
    text = f"Let {who} host at {other} when {closed} is closed (second_venue)."
    return _with_teams(league, movers, text, second_venue=other)


def hosting_away(league: League, closed: str) -> WayOut:
    teams = league.grounds.users[closed]
    if not teams or len({league.division_of[team].name for team in teams}) < len(teams):
        raise InputError(f"teams of {closed} meet each other there; borrow another venue instead.")
    who = words.listing(teams, most=3)
    text = f"Play all the remaining home games of {who} at their opponents' grounds (no_home)."
    return _with_teams(league, teams, text, no_home=True)


def _with_teams(league: League, teams: list[str], text: str, **details: object) -> WayOut:
    changed: dict[str, Team] = {
        team: league.grounds.details(team).model_copy(update=details) for team in teams
    }
    return WayOut(text, league=league.edited(teams=league.teams | changed))
