"""Whom a team may meet, and where those games may take it."""

from scheduler.competition.model import Competition


def opponents_of(league: Competition, team: str) -> list[str]:
    others = dict.fromkeys(league.division_of[team].teams)
    for crossover in league.crossovers:
        for group in (league.members(crossover.divisions or ()), *(crossover.matches or ())):
            if team in group:
                others.update(dict.fromkeys(group))
    return [other for other in others if other != team]


def venues_provided_by(league: Competition, provider: str) -> list[str]:
    """A team with no venue in the league hosts at one without a name."""
    return [venue.name for venue in league.grounds.own_venues(provider)] or [""]


def sites_of(league: Competition, team: str, host: str, guest: str) -> list[str]:
    """Where the team, which is one of the two, may have to go for that game."""
    provider = league.grounds.provider(host, guest)
    venues = venues_provided_by(league, provider)
    return [league.geography.site(team, provider, venue) for venue in venues]


def sites_open_to(league: Competition, team: str) -> list[str]:
    games = (
        game for other in opponents_of(league, team) for game in ((team, other), (other, team))
    )
    return list(dict.fromkeys(site for game in games for site in sites_of(league, team, *game)))
