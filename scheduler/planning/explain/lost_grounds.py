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
    grounds = league.grounds
    teams = grounds.users[closed]
    who = words.listing(teams, most=3)
    # Those with the most pitches for their users are likeliest to have room.
    others = sorted(
        (venue for name, venue in grounds.venues.items() if name != closed),
        key=lambda venue: len(grounds.users[venue.name]) / len(venue.all_pitches),
    )
    for venue in others[:_MOST_VENUES_OFFERED]:
        movers = [team for team in teams if venue not in grounds.own_venues(team)]
        text = f"Let {who} host at {venue.name} when {closed} is closed (second_venue)."
        yield from _with_teams(league, movers, text, second_venue=venue.name)
    text = f"Play all the remaining home games of {who} at their opponents' grounds (no_home)."
    if len({league.division_of[team].name for team in teams}) == len(teams):
        yield from _with_teams(league, teams, text, no_home=True)


def _with_teams(league: League, teams: list[str], text: str, **details: object) -> Iterator[WayOut]:
    changed: dict[str, Team] = {
        team: league.grounds.details(team).model_copy(update=details) for team in teams
    }
    if changed:
        with suppress(InputError):
            yield WayOut(text, league=league.edited(teams=league.teams | changed))
