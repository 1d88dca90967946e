"""Teams with a coach or players in common."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import combinations, combinations_with_replacement, product
from typing import Literal

from pydantic import Field

from satcore.circuit import FALSE
from scheduler import words
from scheduler.competition.dates.calendar import Sitting, When
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amount
from scheduler.formula.bookings import Engagement
from scheduler.formula.count import Count
from scheduler.formula.measures import GamesOf, Spots, Tally
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import Problems, when_words
from scheduler.rules.sharing import SharingRule


class SharedPeople(SharingRule):
    """Teams with a coach or players in common never play at once, unless against each other."""

    rule: Literal["shared-people"] = "shared-people"
    apart: Literal["time", "day"] = Field("time", description="Never at the same time, or day")
    minutes: Amount = Field(0, le=1440, description="To get from one venue to another")
    speed: Amount = Field(0, le=1000, description="Km or miles an hour, for the way between")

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
        chosen = {
            sitting for period in schedule.periods(self.rounds) for sitting in period.sittings
        }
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
        start, end = (use.venue.name if use.venue else "" for use in (early, late))
        return early.overlaps(late, self.travel_time(schedule.league, start, end))

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        chosen = {
            sitting for period in variables.periods(self.rounds) for sitting in period.sittings
        }
        league, teams = variables.league, variables.among(self.teams)
        days = {team: self._engagements(variables, teams, team, chosen) for team in teams}
        for pair in self._pairs(league, teams):
            for when, own in days[pair[0]].items():
                theirs = days[pair[1]].get(when, ())
                games = combinations(own, 2) if pair[0] == pair[1] else product(own, theirs)
                for one, two in games:
                    same_round = one.round == two.round
                    if (same_round and pair[0] == pair[1]) or not self._may_clash(league, one, two):
                        continue
                    derby = FALSE
                    if same_round and self.apart == "day":
                        derby = variables.meeting(*pair, one.round)
                    yield Count([one.lit, two.lit], 0, 1, pair, when, given=-derby)

    def _engagements(
        self, variables: SeasonVariables, teams: Sequence[str], team: str, chosen: Set[Sitting]
    ) -> dict[When, list[Engagement]]:
        others = [t for t in self._counted_with(teams, team) if (team, t) in variables.meet]
        by_day = variables.bookings.engagements(team, self.allows_travel(variables.league))
        found: dict[When, list[Engagement]] = defaultdict(list)
        for when, games in by_day.items():
            for game in (game for game in games if game.sitting in chosen):
                if others:
                    derby = variables.against(team, others, game.round)
                    game = game._replace(lit=variables.circuit.all_of((game.lit, -derby)))
                found[when].append(game)
        return found

    def _may_clash(self, league: Competition, one: Engagement, two: Engagement) -> bool:
        if self.apart == "day":
            return True
        early, late = (one, two) if one.minutes.start <= two.minutes.start else (two, one)
        if not (one.minutes and two.minutes):
            return False
        if one.gap_to(two) >= self.travel_time(league, early.venue, late.venue):
            return False
        return league.grounds.day_of(one.sitting) == league.grounds.day_of(two.sitting)

    def measures(self, spots: Spots) -> list[Tally] | None:
        league, teams = spots.league, self.concerns(spots.league)
        if self.allows_travel(league) or (self.apart == "day" and league.season.rounds_per_day > 1):
            return None
        # A margin of a whole day keeps any two games of one day apart.
        spans = spots.one_at_a_time(
            24 * 60 if self.apart == "day" else 0, spots.during(self.rounds)
        )
        tallies = []
        for first, second in combinations(teams, 2):
            games = [
                GamesOf(first, not_against=self._counted_with(teams, first)),
                GamesOf(second, not_against=[first, *self._counted_with(teams, second)]),
            ]
            tallies.append(Tally(games, spans, Spots.MOMENT))
        return tallies
