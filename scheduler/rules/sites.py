"""What the rules about distance share: where a team's games may take it."""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from itertools import combinations

from scheduler import words
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.model import Competition
from scheduler.formula.measures import GamesOf, Span, Spots
from scheduler.rules.base import Problems, TeamRule

AT = ("sitting", "venue")


class DistanceRule(TeamRule):
    """It needs to know how far its teams are from wherever they may play."""

    def problems(self, league: Competition) -> Problems:
        geography = league.geography
        for team in self.needs_distances_of(league):
            sites = [team, *sites_open_to(league, team)]
            ways = (
                combinations(sites, 2) if self.follows_tours(league) else ((team, s) for s in sites)
            )
            for start, end in ways:
                if geography.between(start, end) is None:
                    cure = "add it to the distances"
                    if geography.unit != "minutes":
                        lost = [site for site in (start, end) if not geography.is_located(site)]
                        cure += f", or give {words.listing(lost or (start, end))} coordinates"
                    yield "rule", f"this needs to know how far {start} is from {end}; {cure}"
                    return

    def needs_distances_of(self, league: Competition) -> Sequence[str]:
        return self.concerns(league)

    def follows_tours(self, league: Competition) -> bool:
        """Whether what it counts of one game depends on where the team's last was."""
        return False


def sites_of(league: Competition, team: str, host: str, guest: str) -> list[str]:
    """Where the team, which is one of the two, may have to go for that game."""
    provider = league.grounds.provider(host, guest)
    return [league.geography.site(team, provider, venue) for venue in _venues_of(league, provider)]


def _venues_of(league: Competition, provider: str) -> list[str]:
    return [venue.name for venue in league.grounds.own_venues(provider)] or [""]


def opponents_of(league: Competition, team: str) -> list[str]:
    others = dict.fromkeys(league.division_of[team].teams)
    for crossover in league.crossovers:
        for group in (league.members(crossover.divisions or ()), *(crossover.matches or ())):
            if team in group:
                others.update(dict.fromkeys(group))
    return [other for other in others if other != team]


def sites_open_to(league: Competition, team: str) -> list[str]:
    games = (
        game for other in opponents_of(league, team) for game in ((team, other), (other, team))
    )
    return list(dict.fromkeys(site for game in games for site in sites_of(league, team, *game)))


def weighed_games(
    league: Competition, team: str, venue: str, weight: Callable[[str, str], int]
) -> list[GamesOf]:
    """The team's games at the venue. `weight` is given the opponent and the provider."""
    opponents = defaultdict(list)
    for other in opponents_of(league, team):
        for side, game in (("home", (team, other)), ("away", (other, team))):
            provider = league.grounds.provider(*game)
            if venue in _venues_of(league, provider) and (amount := weight(other, provider)):
                opponents[side, amount].append(other)
    return [GamesOf(team, side, own, weight=amount) for (side, amount), own in opponents.items()]


def spans_by_venue(
    spots: Spots, sittings: Container[Sitting] | None = None
) -> dict[str, list[Span]]:
    """By `AT`: no game at the venue in those sittings."""
    values = defaultdict(list)
    for sitting, venue in spots.values(AT):
        if sittings is None or sitting in sittings:
            values[venue].append((sitting, venue))
    return {venue: [Span(own, 0, 0)] for venue, own in values.items()}
