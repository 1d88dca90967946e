"""When and where a team must, or cannot, play."""

from collections.abc import Iterator
from itertools import product
from typing import ClassVar, Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.fields import Names, Times
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import (
    Problems,
    Side,
    TeamRoundRule,
    off_date_problems,
    when_words,
)


class _Demand(TeamRoundRule):
    side: ClassVar[Side]

    def sentence(self, league: Competition) -> str:
        where = "at home" if self.side == "home" else "away"
        return f"{self.who} must play {where}{when_words(self.rounds, 'in every round')}"

    def problems(self, league: Competition) -> Problems:
        return off_date_problems(league, self.rounds)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        periods = schedule.calendar.periods(self.rounds)
        for team, period in product(self.concerns(schedule.league), periods):
            cell = schedule.team_cell(team, period, self.side)
            if not cell.hits and schedule.league.takes_part(team, period.when):
                message = f"{team} has no {self.side} game {schedule.calendar.at(period.when)}"
                yield Finding(1, not cell.is_open, message, (team,), period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team, period in product(
            variables.among(self.teams), variables.calendar.periods(self.rounds)
        ):
            if variables.league.takes_part(team, period.when):
                yield Count(
                    variables.games_of(team, period, self.side), 1, None, (team,), period.when
                )


class Home(_Demand):
    """Must play at home in each of the rounds."""

    rule: Literal["home"] = "home"
    side = "home"


class Away(_Demand):
    """Must play away in each of the rounds."""

    rule: Literal["away"] = "away"
    side = "away"


class NotHome(TeamRoundRule):
    """Cannot host in the rounds."""

    rule: Literal["not-home"] = "not-home"

    def sentence(self, league: Competition) -> str:
        return f"{self.who} cannot host{when_words(self.rounds, 'at all')}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team, period in product(self.concerns(schedule.league), schedule.periods(self.rounds)):
            for entry in schedule.during(team, period):
                if entry.at_home:
                    message = f"{team} hosts {entry.opponent} {schedule.calendar.at(period.when)}"
                    yield Finding(1, entry.played, message, (team,), period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team, period in product(variables.among(self.teams), variables.periods(self.rounds)):
            yield Count(variables.games_of(team, period, "home"), 0, 0, (team,), period.when)


class Unavailable(TeamRoundRule):
    """Cannot play at all in the rounds."""

    rule: Literal["unavailable"] = "unavailable"

    def sentence(self, league: Competition) -> str:
        return f"{self.who} cannot play{when_words(self.rounds, 'at all')}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team, period in product(self.concerns(schedule.league), schedule.periods(self.rounds)):
            if entries := schedule.during(team, period):
                message = f"{team} plays {entries[0].opponent} {schedule.calendar.at(period.when)}"
                played = any(entry.played for entry in entries)
                yield Finding(1, played, message, (team,), period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team, period in product(variables.among(self.teams), variables.periods(self.rounds)):
            yield Count([variables.has_game(team, period)], 0, 0, (team,), period.when)


class NotAt(TeamRoundRule):
    """Cannot play at some start times or venues."""

    rule: Literal["not-at"] = "not-at"
    times: Times = Field((), description="Start times to avoid")
    venues: Names = Field((), description="Venues to avoid")

    def sentence(self, league: Competition) -> str:
        places = words.listing([*map(words.clock, self.times), *self.venues], "or")
        return f"{self.who} cannot play at {places}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        if not self.times and not self.venues:
            yield "times", "give times, venues or both"
        if self.times and not league.grounds.timed:
            yield "times", "the league has no start times; give its season or venues some"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team, period in product(self.concerns(schedule.league), schedule.periods(self.rounds)):
            for entry in schedule.during(team, period):
                use = schedule.use_of(entry.game)
                if use.time in self.times or (use.venue and use.venue.name in self.venues):
                    place = ", ".join(filter(None, (entry.game.when, entry.game.venue)))
                    message = f"{team} plays {entry.opponent} ({place})"
                    yield Finding(1, entry.played, message, (team,), period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team, period in product(variables.among(self.teams), variables.periods(self.rounds)):
            barred = [
                lit
                for round in variables.bookings.rounds_reaching(period)
                for (sitting, time, venue), lit in variables.bookings.split(
                    team, round, ("sitting", "time", "venue")
                ).items()
                if sitting in period.sittings and (time in self.times or venue in self.venues)
            ]
            yield Count(barred, 0, 0, (team,), period.when)
