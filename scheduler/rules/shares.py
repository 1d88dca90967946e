"""Even shares of start times, pitches and long waits."""

import datetime as dt
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations, pairwise
from typing import ClassVar, Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Calendar, Sitting
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import Conditions, Span, for_each_team, some
from scheduler.constraints.kinds import AnyMiss, Constraint, Sum
from scheduler.constraints.scope import Scope
from scheduler.constraints.spots import MOMENT
from scheduler.rules.base import Problems, TeamRule, limit_problems


class _ShareRule(TeamRule):
    min: Amount | None = Field(None, description="By default an even share, rounded down")
    max: Amount | None = Field(None, description="By default an even share, rounded up")

    def _limits(self, total: int, shares: int) -> tuple[int | None, int | None]:
        if self.min is None and self.max is None:
            return total // shares, -(-total // shares)
        return self.min, self.max

    def _amount(self, otherwise: str) -> str:
        given = self.min is not None or self.max is not None
        return words.limits(self.min, self.max) if given else otherwise

    def problems(self, league: Competition) -> Problems:
        if self.min is not None:
            yield from limit_problems(self.min, self.max)


class _SpreadRule(_ShareRule):
    """Spreads each team's games over the values of some attribute of their bookings."""

    attribute: ClassVar[tuple[str, ...]]
    noun: ClassVar[str]

    def values(self, league: Competition, team: str) -> dict[Hashable, str]:
        """What the team's games are spread over, each with its name."""
        raise NotImplementedError

    def value_of(self, schedule: Schedule, entry: TeamGame) -> Hashable:
        raise NotImplementedError

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: {self._amount('an even share of')} games for each {self.noun}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if not any(self.values(league, team) for team in self.concerns(league)):
            yield "teams", f"these teams have no {self.noun} to share; give their venues some"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            values = self.values(schedule.league, team)
            games = [
                (self.value_of(schedule, entry), entry.played) for entry in schedule.sequence[team]
            ]
            missing = schedule.league.games_due(team) - len(games)
            games += [(None, False)] * max(schedule.waiting[team], missing)
            for value, name in values.items():
                low, high = self._limits(schedule.league.games_due(team), len(values))
                cells = (
                    Cell(own == value, played and own == value, not played) for own, played in games
                )
                if (found := tally(cells, low, high)).deviation:
                    message = (
                        f"{team} has {words.plural(found.hits, 'game')} at {name},"
                        f" where {words.limits(low, high)} would be fair"
                    )
                    yield Finding(found.deviation, found.past, message, (team,))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for team in scope.among(self.teams):
            values, due = self.values(scope.league, team), scope.league.games_due(team)
            spans = [Span([value], *self._limits(due, len(values))) for value in values]
            yield from for_each_team([team], spans, by=self.attribute)


class FairTimes(_SpreadRule):
    """Each team gets early and late start times equally often."""

    rule: Literal["fair-times"] = "fair-times"
    attribute = ("time",)
    noun = "start time"

    def values(self, league: Competition, team: str) -> dict[Hashable, str]:
        return {time: words.clock(time) for time in league.grounds.start_times(team)}

    def value_of(self, schedule: Schedule, entry: TeamGame) -> Hashable:
        return schedule.use_of(entry.game).time


class FairPitches(_SpreadRule):
    """Each team gets each pitch of its division's central venues equally often."""

    rule: Literal["fair-pitches"] = "fair-pitches"
    attribute = ("venue", "pitch")
    reads_pitches = True
    noun = "pitch of a central venue"

    def values(self, league: Competition, team: str) -> dict[Hashable, str]:
        hosts = league.division_of[team].teams
        return {
            (venue.name, pitch): f"{venue.name} {pitch}".strip()
            for venue in league.grounds.own_venues(team)
            if all(venue in league.grounds.own_venues(host) for host in hosts)
            for pitch in venue.all_pitches
        }

    def value_of(self, schedule: Schedule, entry: TeamGame) -> Hashable:
        use = schedule.use_of(entry.game)
        return (use.venue.name, use.pitch) if use.venue else None


def _playing_dates(calendar: Calendar) -> list[dt.date]:
    return [*calendar.reserve, *(day for round in calendar.rounds for day in calendar.days(round))]


class FairWaits(_ShareRule):
    """With several games a day, each team sits out a start time between them equally often."""

    rule: Literal["fair-waits"] = "fair-waits"

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: {self._amount('an even share of')} long waits between a day's games"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if league.season.rounds_per_day != 2 or not league.grounds.timed:
            yield "rule", "this needs start times, and rounds_per_day = 2 in the season"

    def _long_waits(
        self, league: Competition, team: str
    ) -> tuple[set[tuple[dt.time, dt.time]], tuple[int | None, int | None]]:
        """The pairs of start times with another between them, and the team's limits."""
        times = league.grounds.start_times(team)
        pairs = list(combinations(times, 2))
        long = set(pairs) - set(pairwise(times))
        return long, self._limits(league.games_due(team) // 2 * len(long), max(1, len(pairs)))

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            long, limits = self._long_waits(schedule.league, team)
            by_date = defaultdict(list)
            for entry in schedule.sequence[team]:
                # A game with no round is on a date that the season has lost.
                if entry.round:
                    by_date[entry.sitting.date].append(entry)
            cells = []
            for date in {*by_date, *_playing_dates(schedule.calendar)}:
                entries = by_date[date]
                times = [schedule.use_of(entry.game).time for entry in entries]
                waits = any(first in times and second in times for first, second in long)
                over = sum(entry.played for entry in entries) > 1 or (
                    schedule.past.is_over(Sitting(None, date))
                )
                cells.append(Cell(waits, waits and over, not over))
            if (found := tally(cells, *limits)).deviation:
                message = (
                    f"{team} has {words.plural(found.hits, 'long wait')},"
                    f" where {words.limits(*limits)} would be fair"
                )
                yield Finding(found.deviation, found.past, message, (team,))

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        days: dict[dt.date, dict[dt.time, list[Hashable]]] = defaultdict(lambda: defaultdict(list))
        for sitting, time, minutes in scope.spots.values(MOMENT):
            days[sitting.date][time].append((sitting, time, minutes))
        for team in scope.among(self.teams):
            long, limits = self._long_waits(scope.league, team)
            waits = []
            for day in days.values():
                pairs = enumerate(
                    pair for pair in sorted(long) if all(time in day for time in pair)
                )
                both = [some(day[time], group) for group, pair in pairs for time in pair]
                waits.append(AnyMiss([Conditions(for_each_team([team], both, by=MOMENT), 1)]))
            yield Sum(waits, *limits, (team,))
