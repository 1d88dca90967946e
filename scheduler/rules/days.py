"""A team's or a club's day: double-headers, waits and late games."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Period, Sitting, by_date
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame, Use
from scheduler.competition.values.fields import Amount, Times
from scheduler.constraints.counting import (
    Conditional,
    Conditions,
    GamesOf,
    Span,
    Tally,
    for_each_team,
    none,
    some,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Stretches
from scheduler.constraints.spots import MOMENT
from scheduler.rules.base import (
    Problems,
    Sight,
    TeamRoundRule,
    TeamRule,
    timing_problems,
    untimed_problems,
    when_words,
)


def _several_a_day(league: Competition) -> Problems:
    if league.season.rounds_per_day < 2:
        yield "rule", "a team plays once a day; set rounds_per_day = 2 in the season"


def _is_settled(schedule: Schedule, team: str, day: Period) -> bool:
    """Whether the team's games of the day are all played, and it can have no other."""
    played = sum(entry.played for entry in schedule.during(team, day))
    over = schedule.past.is_over(Sitting(None, next(iter(day.sittings)).date))
    return over or played >= schedule.calendar.season.rounds_per_day


class DoubleHeaders(TeamRoundRule):
    """On any day, a team plays at least twice or not at all."""

    rule: Literal["double-headers"] = "double-headers"

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: never just one game in a day{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        return _several_a_day(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        days = by_date(schedule.periods(self.rounds))
        for team, day in product(self.concerns(schedule.league), days):
            if len(entries := schedule.during(team, day)) == 1:
                past = entries[0].played and _is_settled(schedule, team, day)
                message = f"{team} has just one game {schedule.calendar.at(day.when)}"
                yield Finding(1, past, message, (team,), day.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        days = by_date(scope.periods(self.rounds))
        spans = [Span([day], 2, None, day.when) for day in days]
        for tally in for_each_team(scope.among(self.teams), spans):
            yield Conditional(tally, given=tally)


class _WaitRule(TeamRoundRule):
    """A long wait is one before a start, when every earlier game ended over `minutes` before."""

    minutes: Amount = Field(15, le=1440, description="From the end of one game to the next")

    def _long_waits(self, uses: Iterable[Use]) -> int:
        stretches = sorted((use.minutes for use in uses if use.minutes), key=lambda own: own.start)
        waits, busy_until = 0, None
        for stretch in stretches:
            if busy_until is not None and stretch.start > busy_until + self.minutes:
                waits += 1
            busy_until = max(busy_until or 0, stretch.stop)
        return waits

    def _wait_spans(self, scope: Scope) -> list[Span]:
        """By `MOMENT`. The three conditions of a group all hold where there is a long wait."""
        chosen, days = scope.during(self.rounds), defaultdict(list)
        for sitting, time, minutes in scope.spots.values(MOMENT):
            if minutes and sitting in chosen:
                days[sitting.date].append(((sitting, time, minutes), minutes))
        spans: list[Span] = []
        for date, moments in days.items():
            for start in sorted({minutes.start for _, minutes in moments}):
                starting, distant, recent = [], [], []
                for moment, minutes in moments:
                    if minutes.start == start:
                        starting.append(moment)
                    elif minutes.stop + self.minutes < start:
                        distant.append(moment)
                    elif minutes.start < start:
                        recent.append(moment)
                if distant:
                    group = len(spans) // 3
                    spans += (
                        some(starting, group, date),
                        some(distant, group),
                        none(recent, group),
                    )
        return spans


def _uses(schedule: Schedule, entries: Iterable[TeamGame]) -> list[Use]:
    return [schedule.use_of(entry.game) for entry in entries]


class MaxWait(_WaitRule):
    """Limits a team's wait between its games of one day."""

    rule: Literal["max-wait"] = "max-wait"

    @property
    def sight(self) -> Sight:
        return Sight(0, takes_two=True)

    def sentence(self, league: Competition) -> str:
        wait = words.plural(self.minutes, "minute")
        return f"{self.who} waits at most {wait} between games{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from timing_problems(league)
        yield from _several_a_day(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        days = by_date(schedule.periods(self.rounds))
        for team, day in product(self.concerns(schedule.league), days):
            entries = schedule.during(team, day)
            if waits := self._long_waits(_uses(schedule, entries)):
                played = [e for e in entries if e.played and _is_settled(schedule, team, day)]
                past = min(waits, self._long_waits(_uses(schedule, played)))
                message = f"{team} has a long wait {schedule.calendar.at(day.when)}"
                yield Finding(waits, past, message, (team,), day.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for tally in for_each_team(scope.among(self.teams), self._wait_spans(scope), by=MOMENT):
            yield Conditions([tally], 2, tally.teams)


class BackToBack(_WaitRule):
    """On any day, a club's or a coach's games are next to each other, at one venue."""

    rule: Literal["back-to-back"] = "back-to-back"
    links_its_teams = True

    def sentence(self, league: Competition) -> str:
        wait = words.plural(self.minutes, "minute")
        return (
            f"{self.who}: each day's games at one venue, and at most {wait} apart"
            f"{when_words(self.rounds)}"
        )

    def problems(self, league: Competition) -> Problems:
        return timing_problems(league)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = tuple(self.concerns(schedule.league))
        for day in by_date(schedule.periods(self.rounds)):
            entries = [entry for team in teams for entry in schedule.during(team, day)]
            uses, played = (_uses(schedule, own) for own in (entries, _played(entries)))
            waits, moves = self._long_waits(uses), _changes_of_venue(uses)
            if not waits and not moves:
                continue
            past = _changes_of_venue(played)
            if all(_is_settled(schedule, team, day) for team in teams):
                past += min(waits, self._long_waits(played))
            fault = "at more than one venue" if moves else "not next to each other"
            message = f"the games of {words.listing(teams)} {schedule.calendar.at(day.when)} are"
            yield Finding(waits + moves, past, f"{message} {fault}", teams, day.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        teams = tuple(scope.among(self.teams))
        games = [GamesOf(team) for team in teams]
        yield Conditions([Tally(games, self._wait_spans(scope), MOMENT)], 2, teams)
        if len(venues := scope.venues_of(teams)) > 1:
            used = [
                some([(sitting, venue) for sitting in day.in_order], group, day.when)
                for group, day in enumerate(by_date(scope.periods(self.rounds)))
                for venue in venues
            ]
            yield Conditions([Tally(games, used, ("sitting", "venue"))], 1, teams)


def _played(entries: Iterable[TeamGame]) -> list[TeamGame]:
    return [entry for entry in entries if entry.played]


def _changes_of_venue(uses: Iterable[Use]) -> int:
    return max(0, len({use.venue.name for use in uses if use.venue}) - 1)


class LateRun(TeamRule):
    """Limits a team's late games in a row."""

    rule: Literal["late-run"] = "late-run"
    times: Times = Field((), description="The late start times; by default its division's last")
    max: Amount = Field(1, ge=1, description="The longest run allowed")

    def late_times(self, league: Competition, team: str) -> Collection[dt.time]:
        return self.times or league.grounds.start_times(team)[-1:]

    def sentence(self, league: Competition) -> str:
        late = words.listing(map(words.clock, self.times), "or") or "the last start time"
        return f"{self.who}: at most {words.plural(self.max, 'game')} in a row at {late}"

    def problems(self, league: Competition) -> Problems:
        return untimed_problems(league, "times")

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            games, times = schedule.in_order(team), self.late_times(schedule.league, team)
            late = [schedule.use_of(entry.game).time in times for entry in games]
            for start in range(len(games) - self.max):
                if all(late[start : start + self.max + 1]):
                    run = games[start : start + self.max + 1]
                    when = schedule.between(run)
                    message = f"{team} has {len(run)} late games in a row, {when}"
                    settled = schedule.is_past(team, run)
                    yield Finding(1, settled, message, (team,), run[-1].round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for team in scope.among(self.teams):
            late = self.late_times(scope.league, team)
            yield Stretches([team], self.max + 1, 0, self.max, by=("time",), values=late)
