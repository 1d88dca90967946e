"""Where teams and venues are, and how far apart: from the league's table, else as the crow flies.

A site is the name of a team or of a venue. Either stands in for the other where only one of a team
and its home venue has been given a location.
"""

import math
from collections.abc import Iterable
from functools import cache, cached_property, partial
from itertools import product, takewhile
from typing import Any

from scheduler.competition.plan import SeasonPlan

_EARTH_RADIUS = {"km": 6371.0, "miles": 3958.8}


class Distances:
    def __init__(self, league: SeasonPlan) -> None:
        self._league, self._table = league, league.distances
        self.unit = league.season.distance_unit
        given = {venue.name: venue.coordinates for venue in league.venues if venue.coordinates}
        given |= {name: team.coordinates for name, team in league.teams.items() if team.coordinates}
        self._coordinates = {name: _radians(text) for name, text in given.items()}
        self._listed = {*self._table, *(name for row in self._table.values() for name in row)}
        self._stand_ins: dict[str, list[str]] = {}
        self._home_venues: dict[str, str] = {}
        for venue in league.venues:
            for team in league.members(venue.teams):
                self._home_venues[team] = venue.name
                self._stand_ins.setdefault(team, []).append(venue.name)
                self._stand_ins.setdefault(venue.name, []).append(team)
        self.between = cache(self._between)

    def __bool__(self) -> bool:
        """Whether the league says where anything is."""
        return bool(self._coordinates or self._listed)

    def site(self, team: str, provider: str, venue: str) -> str:
        """Where the team goes for a game at that venue, or at the provider's if none is named."""
        return team if venue and venue == self._home_venues.get(team) else venue or provider

    def way(self, start: str, end: str) -> int:
        """Like `between`, where a rule has made sure that the distance is known."""
        return self.between(start, end) or 0

    def there_and_back(self, team: str, site: str) -> int:
        return self.way(team, site) + self.way(site, team)

    def along(self, sites: Iterable[str]) -> int | None:
        """From each site to the next."""
        stops = list(sites)
        ways = list(map(self.between, stops, stops[1:]))
        return None if None in ways else sum(filter(None, ways))

    def continues(self, round: int, following: int) -> bool:
        """Whether a team goes straight from its game of one round to its next, of the other."""
        season, calendar = self._league.season, self._league.calendar
        if not season.road_trips or season.road_trip_days is None:
            return season.road_trips
        first, second = calendar.date(round), calendar.date(following)
        return bool(first and second and (second - first).days <= season.road_trip_days)

    @cached_property
    def reach(self) -> dict[int, int]:
        """By round: the last round to which a team goes straight on from it, or else itself."""
        rounds = self._league.calendar.rounds
        return {
            round: max(
                takewhile(partial(self.continues, round), rounds[index + 1 :]), default=round
            )
            for index, round in enumerate(rounds)
        }

    def is_located(self, site: str) -> bool:
        return any(name in self._listed or name in self._coordinates for name in self._names(site))

    def position(self, site: str) -> tuple[float, float] | None:
        """Its latitude and longitude, in radians."""
        return next(filter(None, map(self._coordinates.get, self._names(site))), None)

    def _names(self, site: str) -> list[str]:
        return [site, *self._stand_ins.get(site, ())]

    def _between(self, start: str, end: str) -> int | None:
        """One way, in whole units. None if the league does not say."""
        if start == end:
            return 0
        starts, ends = self._names(start), self._names(end)
        for first, second in product(starts, ends):
            for row, column in ((first, second), (second, first)):
                if column in self._table.get(row, ()):
                    return math.floor(self._table[row][column] + 0.5)
        if set(starts) & set(ends):
            return 0
        here, there = self.position(start), self.position(end)
        if here is None or there is None or self.unit not in _EARTH_RADIUS:
            return None
        return round(_EARTH_RADIUS[self.unit] * _angle(here, there))


def forget_unknown_sites(data: dict[str, Any]) -> None:
    """In the contents of a league file, drops the distances of teams and venues that have gone."""
    stages = (entry for key in ("divisions", "knockouts", "swiss") for entry in data.get(key, ()))
    known = {team for entry in stages for team in entry["teams"]}
    known.update(venue["name"] for venue in data.get("venues", ()))
    known.update(slots["venue"] for slots in data.get("slots", ()))
    data["distances"] = {
        start: {end: distance for end, distance in row.items() if end in known}
        for start, row in data.get("distances", {}).items()
        if start in known
    }


def _radians(coordinates: str) -> tuple[float, float]:
    latitude, longitude = (math.radians(float(part)) for part in coordinates.split(","))
    return latitude, longitude


def _angle(here: tuple[float, float], there: tuple[float, float]) -> float:
    """Along a great circle, by the haversine formula."""
    north, east = (math.sin((b - a) / 2) ** 2 for a, b in zip(here, there, strict=True))
    return 2 * math.asin(math.sqrt(min(1, north + math.cos(here[0]) * math.cos(there[0]) * east)))
