"""When and where a team must, or cannot, play."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import ClassVar, Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import WEEKDAYS, Names, Times, Weekdays
from scheduler.constraints.counting import GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    Problems,
    Room,
    Side,
    Sight,
    TeamRoundRule,
    off_date_problems,
    when_words,
)
from scheduler.rules.quotas import Miss, Quota, QuotaRule, each_team
from scheduler.rules.selection import Places


class _Demand(QuotaRule, TeamRoundRule):
    side: ClassVar[Side]

    def sentence(self, league: Competition) -> str:
        where = "at home" if self.side == "home" else "away"
        return f"{self.who} must play {where}{when_words(self.rounds, 'in every round')}"

    def problems(self, league: Competition) -> Problems:
        return off_date_problems(league, self.rounds)

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return each_team(self.concerns(league), self.side, "round", 1, None)

    def complaint(self, miss: Miss) -> str:
        return f"{miss.quota.about[0]} has no {self.side} game{miss.at}"


class Home(_Demand):
    """Must play at home in each of the rounds."""

    rule: Literal["home"] = "home"
    side = "home"


class Away(_Demand):
    """Must play away in each of the rounds."""

    rule: Literal["away"] = "away"
    side = "away"


class NotHome(QuotaRule, TeamRoundRule):
    """Cannot host in the rounds."""

    rule: Literal["not-home"] = "not-home"
    only_forbids = True

    @property
    def sight(self) -> Sight:
        return Sight(is_hosting=True)

    def sentence(self, league: Competition) -> str:
        return f"{self.who} cannot host{when_words(self.rounds, 'at all')}"

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return each_team(self.concerns(league), "home", "round", 0, 0)

    def complaint(self, miss: Miss) -> str:
        return f"{miss.quota.about[0]} hosts {miss.opponents}{miss.at}"


class Unavailable(QuotaRule, TeamRoundRule):
    """Cannot play at all in the rounds."""

    rule: Literal["unavailable"] = "unavailable"
    only_forbids = True

    @property
    def sight(self) -> Sight:
        return Sight()

    @property
    def room(self) -> Room:
        return Room(bars=lambda *_: True, rounds=self.rounds)

    def sentence(self, league: Competition) -> str:
        return f"{self.who} cannot play{when_words(self.rounds, 'at all')}"

    def quotas(self, league: Competition) -> Iterator[Quota]:
        return each_team(self.concerns(league), "any", "round", 0, 0, once=True)

    def complaint(self, miss: Miss) -> str:
        return f"{miss.quota.about[0]} plays {miss.opponents}{miss.at}"


class NotAt(TeamRoundRule):
    """Cannot play at some start times or venues, or on some weekdays."""

    rule: Literal["not-at"] = "not-at"
    only_forbids = True
    times: Times = Field((), description="Start times to avoid")
    venues: Names = Field((), description="Venues to avoid")
    days: Weekdays = Field((), description="Weekdays to avoid, at home and away")

    @property
    def sight(self) -> Sight:
        return Sight()

    @property
    def room(self) -> Room:
        return Room(bars=self.bars, rounds=self.rounds)

    def sentence(self, league: Competition) -> str:
        places = words.listing([*map(words.clock, self.times), *self.venues], "or")
        parts = [f"at {places}"] if places else []
        if self.days:
            parts.append(f"on a {words.listing(self.days, 'or')}")
        return f"{self.who} cannot play {', or '.join(parts)}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        if not (self.times or self.venues or self.days):
            yield "times", "give times, venues or days"
        yield from Places(self.days, self.times).problems(league)

    def bars(self, date: dt.date | None, time: dt.time | None, venue: str) -> bool:
        on_day = date is not None and WEEKDAYS[date.weekday()] in self.days
        return on_day or time in self.times or venue in self.venues

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = self.concerns(schedule.league)
        for team, period in product(teams, schedule.periods(self.rounds)):
            for entry in schedule.during(team, period):
                # A game between two of the teams counts once, as its host's.
                if not entry.at_home and entry.opponent in teams:
                    continue
                use = schedule.use_of(entry.game)
                if self.bars(entry.sitting.date, use.time, use.venue_name):
                    place = ", ".join(filter(None, (entry.game.when, entry.game.venue)))
                    message = f"{team} plays {entry.opponent} ({place})"
                    yield Finding(1, entry.played, message, (team,), period.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        by = Places(venues=self.venues).attributes
        barred = defaultdict(list)
        for sitting, time, *venue in scope.spots.values(by):
            if self.bars(sitting.date, time, "".join(venue)):
                barred[sitting].append((sitting, time, *venue))
        spans = [
            Span(values, 0, 0, period.when)
            for period in scope.periods(self.rounds)
            if (values := [value for s in period.in_order for value in barred[s]])
        ]
        teams = scope.among(self.teams)
        hosts = frozenset(teams)
        for team in teams:
            yield Tally(
                [GamesOf(team, "home"), GamesOf(team, "away", None, hosts)], spans, by, (team,)
            )
