"""What the rules about distance share."""

from collections.abc import Sequence
from itertools import combinations

from scheduler import words
from scheduler.competition.model import Competition
from scheduler.constraints.sites import sites_open_to
from scheduler.rules.base import Problems, TeamRule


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
