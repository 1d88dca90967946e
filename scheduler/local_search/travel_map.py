"""Where games take teams, and how far apart those sites are, numbered for the annealer."""

from collections.abc import Sequence

from scheduler.constraints.scope import Scope
from scheduler.constraints.sites import venues_provided_by
from scheduler.local_search.timetable import NONE, TravelMap


def travel_map(scope: Scope, teams: Sequence[str]) -> TravelMap:
    """The first sites are the teams' bases, in the order of `teams`."""
    league, geography = scope.league, scope.league.geography
    provided = {team: list(filter(None, venues_provided_by(league, team))) for team in teams}
    names = [*teams, *dict.fromkeys(venue for venues in provided.values() for venue in venues)]
    venue_sites = {name: site for site, name in enumerate(names) if site >= len(teams)}
    grounds, home_sites = [], []
    for number, team in enumerate(teams):
        first = venue_sites[provided[team][0]] if provided[team] else number
        grounds.append(NONE if league.grounds.details(team).no_home else first)
        at_base = (s for v, s in venue_sites.items() if geography.site(team, team, v) == team)
        home_sites.append(next(at_base, NONE))
    reach = [last - 1 for last in geography.reach.values()]
    distances = [[geography.way(start, end) for end in names] for start in names]
    places = [venue_sites.get(spot.venue, NONE) for spot in scope.spots.all]
    return TravelMap(distances, grounds, home_sites, places, reach)
