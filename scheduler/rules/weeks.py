"""How a team's games are spread over the calendar: by week, and between rematches."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Period, Sitting, monday_of
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import (
    Span,
    for_each_team,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import (
    Rematches,
)
from scheduler.rules.base import MAX, MIN, Problems, TeamRule, limit_problems


def _undated(league: Competition, key: str) -> Problems:
    if not league.calendar.dated:
        yield key, "the season has no dates; give it a start"


def _by_week(periods: Iterable[Period]) -> dict[dt.date, frozenset[Sitting]]:
    """By Monday."""
    sittings: dict[dt.date, set[Sitting]] = defaultdict(set)
    for period in periods:
        for sitting in period.sittings:
            if sitting.date:
                sittings[monday_of(sitting.date)].add(sitting)
    return {monday: frozenset(sittings[monday]) for monday in sorted(sittings)}


class PerWeek(TeamRule):
    """Limits a team's games in each week, from Monday to Sunday."""

    rule: Literal["per-week"] = "per-week"
    min: Amount | None = MIN
    max: Amount | None = MAX

    def sentence(self, league: Competition) -> str:
        noun = "game" if (self.min if self.max is None else self.max) == 1 else "games"
        return f"{self.who}: {words.limits(self.min, self.max)} {noun} a week"

    def problems(self, league: Competition) -> Problems:
        yield from limit_problems(self.min, self.max)
        yield from _undated(league, "rule")

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        league = schedule.league
        weeks = _by_week(schedule.calendar.all_periods(schedule.catch_up_dates))
        for team in self.concerns(league):
            due = league.playing_weeks(team) if self.min else frozenset()
            counts: dict[dt.date, int] = defaultdict(int)
            for entry in schedule.sequence[team]:
                if entry.sitting.date:
                    counts[monday_of(entry.sitting.date)] += 1
            for monday, sittings in weeks.items():
                low = self.min if monday in due else None
                if (low or 0) <= counts[monday] and (
                    self.max is None or counts[monday] <= self.max
                ):
                    continue
                found = tally(self._cells(schedule, team, sittings), low, self.max)
                message = (
                    f"{team} has {words.plural(found.hits, 'game')} in the week of"
                    f" {words.day(monday)}, and should have {words.limits(low, self.max)}"
                )
                yield Finding(found.deviation, found.past, message, (team,), monday)

    def _cells(self, schedule: Schedule, team: str, sittings: Iterable[Sitting]) -> Iterator[Cell]:
        for sitting in sittings:
            period = Period(sitting.date or 0, frozenset([sitting]), False)
            entries = schedule.during(team, period)
            is_open = schedule.is_open(team, period) and schedule.league.may_play(team, sitting)
            if entries or is_open or schedule.past.is_over(sitting):
                yield Cell(len(entries), sum(entry.played for entry in entries), is_open)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        weeks = [
            Period(monday, days, False) for monday, days in _by_week(scope.all_periods()).items()
        ]
        spans: dict[frozenset[dt.date], list[Span]] = {}
        for team in scope.among(self.teams):
            due = scope.league.playing_weeks(team) if self.min else frozenset()
            if due not in spans:
                spans[due] = [
                    Span([week], self.min if week.when in due else None, self.max, week.when)
                    for week in weeks
                ]
            yield from for_each_team([team], spans[due])


class RematchGap(TeamRule):
    """Days between one meeting of two teams and their next."""

    rule: Literal["rematch-gap"] = "rematch-gap"
    days: Amount = Field(le=366, description="From one meeting to the next, at least")

    def sentence(self, league: Competition) -> str:
        whose = "Two teams" if self.teams is None else f"Two of {self.who}"
        return f"{whose} meet again only after {words.plural(self.days, 'day')} or more"

    def problems(self, league: Competition) -> Problems:
        return _undated(league, "days")

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = set(self.concerns(schedule.league))
        for pair, met in schedule.meetings.items():
            if pair[0] > pair[1] or not teams.issuperset(pair):
                continue
            dates = sorted((e.sitting.date, not e.played) for e in met if e.sitting.date)
            for (first, first_open), (second, second_open) in pairwise(dates):
                if (second - first).days < self.days:
                    message = (
                        f"{words.listing(pair)} meet on {words.day(first)}"
                        f" and again on {words.day(second)}"
                    )
                    yield Finding(1, not (first_open or second_open), message, pair, second)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Rematches(scope.among(self.teams), self.days, "days")
