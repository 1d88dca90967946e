"""Rest between games, and games outside the league."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import by_date
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amount, Dates
from scheduler.constraints.counting import Apart, GamesOf, Span, Tally, for_each_team, in_each
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    Problems,
    TeamRule,
    when_words,
)


class OutsideFixture(TeamRule):
    """A cup tie or other game outside the league: no league game that day, and rest around it."""

    rule: Literal["outside-fixture"] = "outside-fixture"
    affects_other_rules = True
    dates: Dates = Field(min_length=1, description="When the outside games are")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: a game outside the league{when_words(self.dates)}"

    def problems(self, league: Competition) -> Problems:
        if not league.calendar.dated:
            yield "dates", "the season has no dates; give it a start"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            for entry in schedule.sequence[team]:
                if entry.sitting.date in self.dates:
                    message = (
                        f"{entry.game.title} ({entry.game.when}) is on the day of an outside game"
                    )
                    yield Finding(1, entry.played, message, (team,), entry.sitting.date)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield from for_each_team(scope.among(self.teams), in_each(scope.periods(self.dates), 0, 0))


class Rest(TeamRule):
    """Clear days between a team's games, outside ones included, or minutes within a day."""

    rule: Literal["rest"] = "rest"
    days: Amount = Field(0, le=366, description="Clear days between games")
    minutes: Amount = Field(0, le=1440, description="From the end of a game to the next, that day")

    def sentence(self, league: Competition) -> str:
        parts = []
        if self.days:
            parts.append(words.plural(self.days, "clear day"))
        if self.minutes:
            parts.append(f"{words.plural(self.minutes, 'minute')} within a day")
        return f"{self.who}: at least {words.listing(parts)} between games"

    def problems(self, league: Competition) -> Problems:
        if not self.days and not self.minutes:
            yield "days", "give days, minutes or both"
        if not league.calendar.dated:
            yield "days", "the season has no dates; give it a start"
        if self.minutes and not league.grounds.timed:
            yield "minutes", "the league has no start times; give its season or venues some"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        outside = schedule.league.outside_games
        for team in self.concerns(schedule.league):
            by_date: dict[dt.date, list[TeamGame]] = defaultdict(list)
            for entry in schedule.sequence[team]:
                if entry.sitting.date:
                    by_date[entry.sitting.date].append(entry)
            played = {date: any(e.played for e in entries) for date, entries in by_date.items()}
            for first, second in combinations(sorted(by_date), 2):
                if (second - first).days <= self.days:
                    message = f"{team} plays on {words.day(first)} and on {words.day(second)}"
                    yield Finding(1, played[first] and played[second], message, (team,), second)
            for date, (_, cup) in product(by_date, outside.get(team, ())):
                if 0 < abs((date - cup).days) <= self.days:
                    message = f"{team} plays on {words.day(date)}, and outside on {words.day(cup)}"
                    yield Finding(1, played[date], message, (team,), date)
            if not self.minutes:
                continue
            for date, entries in by_date.items():
                for one, two in combinations(entries, 2):
                    if schedule.use_of(one.game).overlaps(schedule.use_of(two.game), self.minutes):
                        message = f"{team} has too little rest on {words.day(date)}"
                        yield Finding(1, one.played and two.played, message, (team,), date)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams = scope.among(self.teams)
        days = {
            day.when: day for day in by_date(scope.all_periods()) if isinstance(day.when, dt.date)
        }
        gaps = [dt.timedelta(ahead) for ahead in range(1, self.days + 1)]
        too_near = [
            Span((days[date], days[date + gap]), 0, 1, date)
            for date, gap in product(days, gaps)
            if date + gap in days
        ]
        yield from for_each_team(teams, too_near, once=True)
        for team in teams:
            for number, cup in scope.league.outside_games.get(team, ()):
                near = (
                    day for date, day in days.items() if 0 < abs((date - cup).days) <= self.days
                )
                spans = in_each(near, 0, 0)
                yield Tally([GamesOf(team)], spans, teams=(team,), once=True, needs=number)
            if self.minutes:
                yield Apart(GamesOf(team), GamesOf(team), minutes=self.minutes)
