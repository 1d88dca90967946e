"""How far teams travel over the season, in all and compared with each other."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import Any, Literal

from pydantic import Field

from scheduler.competition.break_bounds import is_plain
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Rounds, Total
from scheduler.constraints.counting import Prices
from scheduler.constraints.kinds import Constraint, Sum
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Tours
from scheduler.constraints.sites import sites_of
from scheduler.rules.base import ROUNDS, Problems, when_words
from scheduler.rules.sites import DistanceRule


class _TourRule(DistanceRule):
    is_a_quantity = True

    def follows_tours(self, league: Competition) -> bool:
        return league.season.road_trips

    @staticmethod
    def _travelled(schedule: Schedule, team: str) -> tuple[int, int]:
        """In all, and for certain whatever becomes of the games that are still to be played."""
        geography, stops = schedule.league.geography, schedule.tour(team)
        open_rounds = [r for r in schedule.calendar.rounds if schedule.round_is_open(team, r)]
        total = certain = 0
        for (start, before), (end, entry) in pairwise([*((team, e) for _, e in stops[:1]), *stops]):
            total += (way := geography.way(start, end))
            if not entry.played:
                continue
            # A game that is still to be placed could break into this way, or take its place.
            if before is entry and start != team:
                rivals = [(entry.round, r) for r in open_rounds if r > entry.round]
            else:
                since = before.round if before.played and before is not entry else 0
                rivals = [(r, entry.round) for r in open_rounds if since < r < entry.round]
            if not any(geography.continues(*rounds) for rounds in rivals):
                certain += way
        return total, certain


class Travel(_TourRule):
    """Limits the distance travelled. As a wish with no max, it asks for as little as can be."""

    floor_reads_venues = True
    limited = "travel"

    rule: Literal["travel"] = "travel"
    rounds: Rounds | None = ROUNDS
    max: Total = Field(0, description="The distance that is allowed, there and back")
    per: Literal["total", "team"] = Field("total", description="For all together, or each team")

    def sentence(self, league: Competition) -> str:
        when = when_words(self.rounds)
        if not self.max and self.weight is not None:
            return f"{self.who}: as little travel as can be{when}"
        each = "in all" if self.per == "total" else "each"
        return f"{self.who}: at most {self.max:,} {league.geography.unit} of travel {each}{when}"

    def problems(self, league: Competition) -> Problems:
        if self.weight is None and "max" not in self.model_fields_set:
            yield "max", "give the distance that is allowed, or a weight to ask for the least"
        yield from super().problems(league)

    def to_data(self) -> dict[str, Any]:
        """A hard rule must state its max, even where that is the default of 0."""
        return super().to_data() | ({"max": self.max} if self.weight is None else {})

    def follows_tours(self, league: Competition) -> bool:
        return self.rounds is None and league.season.road_trips

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)] if self.per == "total" and self.max else []

    def groups(self, teams: Sequence[str]) -> list[Sequence[str]]:
        """The sets of teams that each have `max` to themselves."""
        return [[team] for team in teams] if self.per == "team" or not self.max else [teams]

    def floor(self, league: Competition) -> tuple[int, str]:
        if self.rounds is not None or league.season.road_trips:
            return 0, ""
        teams = self.concerns(league)
        sets = self.groups(teams) if self.max else [teams]
        least = [_least_travel(league, set(own)) for own in sets]
        needed = f"{max(least, default=0):,} {league.geography.unit}"
        reason = f"Even with the nearest hosts and venues, the games take {needed} of travel."
        return sum(max(0, distance - self.max) for distance in least), reason

    def _distance(self, schedule: Schedule, team: str) -> tuple[int, int]:
        if self.rounds is None:
            return self._travelled(schedule, team)
        trips = [
            (
                schedule.league.geography.there_and_back(team, schedule.site_of(team, e.game)),
                e.played,
            )
            for period in schedule.periods(self.rounds)
            for e in schedule.during(team, period)
        ]
        return sum(way for way, _ in trips), sum(way for way, played in trips if played)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league = schedule.league
        for teams in self.groups(self.concerns(league)):
            distances = [self._distance(schedule, team) for team in teams]
            total, certain = sum(d for d, _ in distances), sum(d for _, d in distances)
            if total > self.max:
                who = f"{teams[0]} travels" if len(teams) == 1 else "The teams travel"
                allowed = f", where {self.max:,} is allowed" if self.max else ""
                message = (
                    f"{who} {total:,} {league.geography.unit}{when_words(self.rounds)}{allowed}"
                )
                yield Finding(total - self.max, max(0, certain - self.max), message, tuple(teams))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        league, groups = scope.league, self.groups(scope.among(self.teams))
        if self.follows_tours(league):
            yield Tours(groups, self.max)
            return

        def there_and_back(team: str, _: str, provider: str, venue: str) -> int:
            return league.geography.there_and_back(
                team, league.geography.site(team, provider, venue)
            )

        periods = None if self.rounds is None else scope.periods(self.rounds)
        for teams in groups:
            ways = [Prices(team, partial(there_and_back, team), periods) for team in teams]
            yield Sum(ways, 0, self.max, tuple(teams) if len(teams) == 1 else ())


def _least_travel(league: Competition, teams: set[str]) -> int:
    """With every game of a whole round robin at the venue that suits these teams best."""
    total = 0
    for division in league.divisions:
        if division.allow or not is_plain(league, division):
            continue
        for pair in combinations(division.teams, 2):
            going = [team for team in pair if team in teams]
            shortest = []
            for game in (pair, pair[::-1]):
                ways = [
                    [
                        league.geography.there_and_back(t, site)
                        for site in sites_of(league, t, *game)
                    ]
                    for t in going
                ]
                shortest.append(min(map(sum, zip(*ways, strict=True)), default=0))
            total += division.leg_count // 2 * sum(shortest) + division.leg_count % 2 * min(
                shortest
            )
    return total


class FairTravel(_TourRule):
    """Keeps the teams of each division close to each other in the distance that they travel."""

    rule: Literal["fair-travel"] = "fair-travel"
    max: Total = Field(0, description="The difference that is allowed")

    def sentence(self, league: Competition) -> str:
        if not self.max:
            return f"{self.who}: the same distance to travel as the others of its division"
        return f"{self.who}: within {self.max:,} {league.geography.unit} of each other in travel"

    def groups(self, league: Competition, teams: Sequence[str]) -> list[Sequence[str]]:
        groups = ([team for team in teams if team in d.teams] for d in league.divisions)
        return [group for group in groups if len(group) > 1]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league = schedule.league
        for teams in self.groups(league, self.concerns(league)):
            distance = {team: self._travelled(schedule, team)[0] for team in teams}
            most, least = max(teams, key=distance.__getitem__), min(teams, key=distance.__getitem__)
            if (excess := distance[most] - distance[least] - self.max) > 0:
                message = (
                    f"{most} travels {distance[most]:,} {league.geography.unit},"
                    f" and {least} only {distance[least]:,}"
                )
                over = not any(
                    schedule.round_is_open(t, r) for t in teams for r in league.calendar.rounds
                )
                yield Finding(excess, excess if over else 0, message, (most, least))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Tours(self.groups(scope.league, scope.among(self.teams)), self.max, spread=True)
