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
from scheduler.constraints.counting import Apart, GamesOf, Span, Tally, in_each
from scheduler.constraints.kinds import Constraint, Sum
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    SEASON_DAYS,
    Problems,
    Room,
    Sight,
    TeamRule,
    undated_problems,
    untimed_problems,
    when_words,
)
from scheduler.rules.quotas import Miss, Quota, QuotaRule, each_team


class OutsideFixture(QuotaRule, TeamRule):
    """A cup tie or other game outside the league: no league game that day, and rest around it."""

    rule: Literal["outside-fixture"] = "outside-fixture"
    only_forbids = True
    affects_other_rules = True
    dates: Dates = Field(min_length=1, description="When the outside games are")

    @property
    def sight(self) -> Sight:
        return Sight()

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: a game outside the league{when_words(self.dates)}"

    def problems(self, league: Competition) -> Problems:
        return undated_problems(league, "dates")

    @property
    def _rounds(self) -> Dates:
        return self.dates

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return each_team(self.concerns(league), "any", "round", 0, 0)

    def complaint(self, miss: Miss) -> str:
        game = miss.entries[0].game
        return f"{game.title} ({game.when}) is on the day of an outside game"


class Rest(TeamRule):
    """Clear days between a team's games, outside ones included, or minutes within a day."""

    rule: Literal["rest"] = "rest"
    only_forbids = True
    days: Amount = Field(0, le=366, description="Clear days between games")
    minutes: Amount = Field(0, le=1440, description="From the end of a game to the next, that day")
    max: Amount = Field(
        0, description="How often each team may have fewer clear days between league games"
    )

    @property
    def sight(self) -> Sight:
        return Sight(SEASON_DAYS if self.max else self.days)

    @property
    def room(self) -> Room | None:
        return None if self.max else Room(rest_days=self.days)

    def sentence(self, league: Competition) -> str:
        parts = []
        if self.days:
            parts.append(words.plural(self.days, "clear day"))
        if self.minutes:
            parts.append(f"{words.plural(self.minutes, 'minute')} within a day")
        but = f", with at most {words.plural(self.max, 'exception')} each" if self.max else ""
        return f"{self.who}: at least {words.listing(parts)} between games{but}"

    def problems(self, league: Competition) -> Problems:
        if not self.days and not self.minutes:
            yield "days", "give days, minutes or both"
        yield from undated_problems(league, "days")
        if self.max and not self.days:
            yield "max", "this counts games with too few clear days; give days too"
        if self.minutes:
            yield from untimed_problems(league, "minutes")

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            yield from self._short_rests(schedule, team)

    def _back_to_back(self, team: str, played: dict[dt.date, bool]) -> Iterator[Finding]:
        for first, second in combinations(sorted(played), 2):
            if (second - first).days <= self.days:
                message = f"{team} plays on {words.day(first)} and on {words.day(second)}"
                yield Finding(1, played[first] and played[second], message, (team,), second)

    def _short_rests(self, schedule: Schedule, team: str) -> Iterator[Finding]:
        by_date: dict[dt.date, list[TeamGame]] = defaultdict(list)
        for entry in schedule.sequence[team]:
            if entry.sitting.date:
                by_date[entry.sitting.date].append(entry)
        played = {date: any(e.played for e in entries) for date, entries in by_date.items()}
        short = list(self._back_to_back(team, played))
        if not self.max:
            yield from short
        elif len(short) > self.max:
            past = max(0, sum(finding.past for finding in short) - self.max)
            message = (
                f"{team} is short of rest {len(short)} times, and may be {words.times(self.max)}"
            )
            yield Finding(len(short) - self.max, past, message, (team,))
        for date, (_, cup) in product(by_date, schedule.league.outside_games.get(team, ())):
            if 0 < abs((date - cup).days) <= self.days:
                message = f"{team} plays on {words.day(date)}, and outside on {words.day(cup)}"
                yield Finding(1, played[date], message, (team,), date)
        for date, entries in by_date.items() if self.minutes else ():
            for one, two in combinations(entries, 2):
                if schedule.use_of(one.game).overlaps(schedule.use_of(two.game), self.minutes):
                    message = f"{team} has too little rest on {words.day(date)}"
                    yield Finding(1, one.played and two.played, message, (team,), date)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        days = {
            day.when: day for day in by_date(scope.all_periods()) if isinstance(day.when, dt.date)
        }
        gaps = [dt.timedelta(ahead) for ahead in range(1, self.days + 1)]
        too_near = [
            Span((days[date], days[date + gap]), 0, 1, date)
            for date, gap in product(days, gaps)
            if date + gap in days
        ]
        for team in scope.among(self.teams):
            games = [GamesOf(team)]
            short = Tally(games, too_near, teams=(team,), once=True)
            yield Sum([short], 0, self.max, (team,)) if self.max else short
            for number, cup in scope.league.outside_games.get(team, ()):
                near = (
                    day for date, day in days.items() if 0 < abs((date - cup).days) <= self.days
                )
                yield Tally(games, in_each(near, 0, 0), teams=(team,), once=True, needs=number)
            if self.minutes:
                yield Apart(GamesOf(team), GamesOf(team), minutes=self.minutes)
