"""Teams with a coach or players in common."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, combinations_with_replacement, product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import When
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import Apart, GamesOf
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import Problems, Sight, when_words
from scheduler.rules.sharing import SharingRule


class SharedPeople(SharingRule):
    """Teams with a coach or players in common never play at once, unless against each other."""

    rule: Literal["shared-people"] = "shared-people"
    only_forbids = True
    apart: Literal["time", "day"] = Field("time", description="Never at the same time, or day")
    minutes: Amount = Field(0, le=1440, description="To get from one venue to another")
    speed: Amount = Field(0, le=1000, description="Km or miles an hour, for the way between")

    @property
    def sight(self) -> Sight:
        return Sight(0, is_shared=True, takes_two=True)

    def sentence(self, league: Competition) -> str:
        at_once = "at the same time" if self.apart == "time" else "on the same day"
        travel = ", and have time to get between venues" if self.allows_travel(league) else ""
        return f"{self.who} never play {at_once}{travel}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        if (self.minutes or self.speed) and self.apart == "day":
            yield "apart", "games on different days need no time to travel; leave that out"
        if self.speed and (not league.geography or league.geography.unit == "minutes"):
            yield "speed", "this needs distances in km or miles; give them, or just give minutes"

    def allows_travel(self, league: Competition) -> bool:
        timed_ways = league.geography.unit == "minutes" and bool(league.geography)
        return self.apart == "time" and bool(self.minutes or self.speed or timed_ways)

    def travel_time(self, league: Competition, start: str, end: str) -> int:
        """Minutes, from one venue to another."""
        if not (start and end) or start == end:
            return 0
        way = league.geography.way(start, end)
        if league.geography.unit == "minutes":
            return self.minutes + way
        return self.minutes + (math.ceil(60 * way / self.speed) if self.speed else 0)

    def _pairs(self, league: Competition, teams: Sequence[str]) -> list[tuple[str, str]]:
        """Its people travel between one team's games of a day too."""
        if self.allows_travel(league) and league.season.rounds_per_day > 1:
            return list(combinations_with_replacement(teams, 2))
        return list(combinations(teams, 2))

    def _counted_with(self, teams: Sequence[str], team: str) -> Sequence[str]:
        """A game against one of these counts as that team's, and so only once."""
        return teams[: teams.index(team)] if self.apart == "time" else ()

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        chosen = schedule.sittings(self.rounds)
        league, teams = schedule.league, self.concerns(schedule.league)
        days: dict[str, dict[When, list[TeamGame]]] = {team: defaultdict(list) for team in teams}
        for team in teams:
            others = self._counted_with(teams, team)
            for entry in schedule.sequence[team]:
                if entry.sitting in chosen and entry.opponent not in others:
                    days[team][entry.sitting.date or entry.round].append(entry)
        for pair in self._pairs(league, teams):
            for when, own in days[pair[0]].items():
                theirs = days[pair[1]].get(when, ())
                games = combinations(own, 2) if pair[0] == pair[1] else product(own, theirs)
                for first, second in games:
                    if first.game is not second.game and self._clash(schedule, first, second):
                        message = f"{words.listing(pair)} both play ({first.game.when})"
                        if self.allows_travel(league):
                            message = (
                                f"there is no time to get between {first.game.title}"
                                f" and {second.game.title} ({first.game.when})"
                            )
                        yield Finding(1, first.played and second.played, message, pair, when)

    def _clash(self, schedule: Schedule, first: TeamGame, second: TeamGame) -> bool:
        if self.apart == "day":
            return True
        uses = (schedule.use_of(entry.game) for entry in (first, second))
        early, late = sorted(uses, key=lambda use: use.minutes.start if use.minutes else 0)
        start, end = (use.venue_name for use in (early, late))
        return early.overlaps(late, self.travel_time(schedule.league, start, end))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        league, teams, sittings = scope.league, scope.among(self.teams), scope.during(self.rounds)
        games = {team: GamesOf(team, not_against=self._counted_with(teams, team)) for team in teams}
        minutes = 0 if self.apart == "time" else None
        travel = partial(self.travel_time, league) if self.allows_travel(league) else None
        for first, second in self._pairs(league, teams):
            yield Apart(games[first], games[second], sittings, minutes, travel)
