"""How a team's games are spread over the calendar: by week, and between rematches."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import Literal

from pydantic import Field

from satcore.circuit import FALSE
from scheduler import words
from scheduler.competition.dates.calendar import Period, Sitting, by_date, monday_of
from scheduler.competition.findings import Cell, Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.formula.count import Count
from scheduler.formula.measures import GamesOf, Rematches, Span, Spots, Tally
from scheduler.formula.season import SeasonVariables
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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        weeks = _by_week(variables.all_periods())
        for team in variables.among(self.teams):
            due = variables.league.playing_weeks(team) if self.min else frozenset()
            for monday, sittings in weeks.items():
                games = variables.games_of(team, Period(monday, sittings, False))
                yield Count(games, self.min if monday in due else None, self.max, (team,), monday)

    def measures(self, spots: Spots) -> Iterator[Tally]:
        weeks = _by_week(spots.calendar.periods(None))
        spans: dict[frozenset[dt.date], list[Span]] = {}
        for team in self.concerns(spots.league):
            due = spots.league.playing_weeks(team) if self.min else frozenset()
            if due not in spans:
                spans[due] = [
                    Span(sittings, self.min if monday in due else None, self.max)
                    for monday, sittings in weeks.items()
                ]
            yield Tally([GamesOf(team)], spans[due])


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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        days = by_date(variables.all_periods())
        teams = variables.among(self.teams)
        for pair in combinations(teams, 2):
            if pair not in variables.meet or variables.pairing(*pair).most < 2:
                continue
            games = [
                (day.when, lit)
                for day in days
                for lit in variables.meetings(*pair, day)
                if lit != FALSE and isinstance(day.when, dt.date)
            ]
            for index, (date, lit) in enumerate(games, 1):
                soon = [other for later, other in games[index:] if (later - date).days < self.days]
                if soon:
                    yield Count([lit, variables.circuit.any_of(soon)], 0, 1, pair, date)

    def measures(self, spots: Spots) -> list[Rematches]:
        """Where a round lasts several days, a game is taken to be on its first."""
        dates = (spots.calendar.date(round) for round in spots.calendar.rounds)
        days = [date.toordinal() for date in dates if date]
        return [Rematches(self.concerns(spots.league), [1] * self.days, days)]
