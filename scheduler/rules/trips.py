"""Single trips: how long they are, which venue they lead to, and whom a run of them takes in."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amount, Names, Rounds, Weekdays
from scheduler.constraints.counting import Prices
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Trips
from scheduler.rules.base import (
    MAX,
    MIN,
    ROUNDS,
    Problems,
    TeamRoundRule,
    limit_problems,
    when_words,
)
from scheduler.rules.selection import Places
from scheduler.rules.sites import DistanceRule


class LongTrips(DistanceRule):
    """No game far from home on some weekdays or dates, such as weeknights or holidays."""

    rule: Literal["long-trips"] = "long-trips"
    max: Amount = Field(description="The furthest from home, one way")
    rounds: Rounds | None = ROUNDS
    days: Weekdays = Field((), description="Only on these weekdays")

    def sentence(self, league: Competition) -> str:
        days = Places(self.days).in_words
        limit = f"{self.max:,} {league.geography.unit}"
        return f"{self.who}: no game over {limit} from home{days}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from Places(self.days).problems(league)
        yield from super().problems(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        geography = schedule.league.geography
        for team in self.concerns(schedule.league):
            for period in schedule.periods(self.rounds):
                for entry in schedule.during(team, period):
                    game = entry.game
                    way = geography.way(team, schedule.site_of(team, game))
                    if way > self.max and Places(self.days).has_date(entry.sitting.date):
                        message = (
                            f"{team} goes {way:,} {geography.unit} for {game.title} ({game.when})"
                        )
                        yield Finding(1, entry.played, message, (team,), period.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        geography = scope.league.geography

        def is_long(team: str, _: str, provider: str, venue: str) -> int:
            return int(geography.way(team, geography.site(team, provider, venue)) > self.max)

        periods = Places(self.days).on_its_days(scope.periods(self.rounds))
        for team in scope.among(self.teams):
            yield Prices(team, partial(is_long, team), periods)


class NearestVenue(DistanceRule):
    """Each game is at the venue, of those that it may use, which its two teams reach soonest."""

    rule: Literal["nearest-venue"] = "nearest-venue"
    max: Amount = Field(0, description="How much further the two may go together, one way")

    def sentence(self, league: Competition) -> str:
        leeway = (
            f", or one at most {self.max:,} {league.geography.unit} further" if self.max else ""
        )
        return f"{self.who}: games at the venue nearest to the two teams{leeway}"

    def needs_distances_of(self, league: Competition) -> Sequence[str]:
        own = (league.division_of[team] for team in self.concerns(league))
        divisions = league.divisions if league.crossovers else own
        return league.members(division.name for division in divisions)

    def _detour(self, league: Competition, pair: tuple[str, str], provider: str, venue: str) -> int:
        """How far beyond `max`."""
        geography = league.geography

        def way_to(name: str) -> int:
            return sum(geography.way(team, geography.site(team, provider, name)) for team in pair)

        nearest = min(
            (way_to(own.name) for own in league.grounds.own_venues(provider)), default=None
        )
        return 0 if nearest is None else max(0, way_to(venue) - nearest - self.max)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league, teams = schedule.league, set(self.concerns(schedule.league))
        for game in schedule.games:
            use = schedule.use_of(game)
            venue = use.venue_name
            detour = self._detour(league, game.teams, use.provider, venue)
            if detour and not teams.isdisjoint(game.teams):
                message = (
                    f"{game.title} ({game.when}) is at {venue or game.venue},"
                    f" {detour + self.max:,} {league.geography.unit} further than the nearest venue"
                )
                past = detour if schedule.past.is_played(game) else 0
                yield Finding(detour, past, message, game.teams, game.round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams = scope.among(self.teams)

        def detour(team: str, other: str, provider: str, venue: str) -> int:
            if other in teams and other < team:  # A game counts once.
                return 0
            return self._detour(scope.league, (team, other), provider, venue)

        for team in teams:
            yield Prices(team, partial(detour, team))


class AwayTrips(TeamRoundRule):
    """Counts the games against some opponents in each run of two or more away games."""

    rule: Literal["away-trips"] = "away-trips"
    opponents: Names | None = Field(None, description="Count only games against these")
    min: Amount | None = MIN
    max: Amount | None = MAX

    def sentence(self, league: Competition) -> str:
        against = "" if self.opponents is None else f" at {words.listing(self.opponents, 'or')}"
        games = f"{words.limits(self.min, self.max)} games{against}"
        return f"{self.who}: {games} in each run of away games{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return limit_problems(self.min, self.max)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        opponents = schedule.league.members(self.opponents)
        rounds = schedule.calendar.select(self.rounds)
        for team in self.concerns(schedule.league):
            games = [entry for entry in schedule.sequence[team] if entry.round in rounds]
            certain = {
                trip[0].round: self._outside(trip, opponents, is_whole)
                for trip, is_whole in _settled_trips(schedule, team, rounds)
            }
            for trip in _trips(games):
                if deviation := self._outside(trip, opponents, True):
                    message = (
                        f"{team} visits {words.listing(entry.opponent for entry in trip)}"
                        f" in a row, in rounds {trip[0].round} to {trip[-1].round}"
                    )
                    past = min(deviation, sum(certain.get(entry.round, 0) for entry in trip))
                    yield Finding(deviation, past, message, (team,), trip[-1].round)

    def _outside(self, trip: Sequence[TeamGame], opponents: Sequence[str], is_whole: bool) -> int:
        hits = sum(entry.opponent in opponents for entry in trip)
        if self.max is not None and hits > self.max:
            return hits - self.max
        return max(0, (self.min or 0) - hits) if is_whole else 0

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        against, rounds = scope.members(self.opponents), scope.calendar.select(self.rounds)
        yield Trips(scope.among(self.teams), against, rounds, self.min, self.max)


def _trips(games: Sequence[TeamGame]) -> list[list[TeamGame]]:
    runs = (list(run) for _, run in groupby(games, key=lambda entry: entry.at_home))
    return [run for run in runs if len(run) > 1 and not run[0].at_home]


def _settled_trips(
    schedule: Schedule, team: str, rounds: Sequence[int]
) -> Iterator[tuple[list[TeamGame], bool]]:
    """Runs of played away games that nothing can split, each with whether nothing can extend it."""
    for is_open, own in groupby(rounds, key=partial(schedule.round_is_open, team)):
        stretch = list(own)
        games = [entry for entry in schedule.sequence[team] if entry.round in stretch]
        games = [entry for entry in games if entry.played and not is_open]
        for trip in _trips(games):
            begins = trip[0] is not games[0] or stretch[0] == rounds[0]
            ends = trip[-1] is not games[-1] or stretch[-1] == rounds[-1]
            yield trip, begins and ends
