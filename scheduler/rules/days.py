"""A team's or a club's day: double-headers, waits and late games."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Period, Sitting, by_date
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame, Use
from scheduler.competition.values.fields import Amount, Times
from scheduler.formula.count import Count
from scheduler.formula.measures import (
    Conditions,
    GamesOf,
    Span,
    Spots,
    Stretches,
    Tally,
    for_each_team,
    some,
    under,
)
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import Problems, TeamRoundRule, TeamRule, timing_problems, when_words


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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        days = by_date(variables.periods(self.rounds))
        for team, day in product(variables.among(self.teams), days):
            games = variables.games_of(team, day)
            yield Count(games, 2, None, (team,), day.when, given=variables.circuit.any_of(games))

    def measures(self, spots: Spots) -> Iterator[Conditions]:
        spans: list[Span] = []
        for group, day in enumerate(by_date(spots.calendar.periods(self.rounds))):
            spans += (some(day.sittings, group), under(2, day.sittings, group))
        for tally in for_each_team(self.concerns(spots.league), spans):
            yield Conditions([tally], 1)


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

    def _wait_counts(
        self, variables: SeasonVariables, teams: Sequence[str], day: Period
    ) -> Iterator[Count]:
        circuit, games = variables.circuit, defaultdict[range, list[int]](list)
        for team in teams:
            for game in variables.bookings.engagements(team).get(day.when, ()):
                if game.minutes and game.sitting in day.sittings:
                    games[game.minutes].append(game.lit)
        taken = {stretch: circuit.any_of(lits) for stretch, lits in games.items()}
        for start in sorted({stretch.start for stretch in taken}):
            earlier = [stretch for stretch in taken if stretch.start < start]
            distant = [stretch for stretch in earlier if stretch.stop + self.minutes < start]
            if distant:
                waits = (
                    circuit.any_of(lit for own, lit in taken.items() if own.start == start),
                    circuit.any_of(taken[stretch] for stretch in distant),
                    -circuit.any_of(taken[own] for own in earlier if own not in distant),
                )
                yield Count(waits, 0, 2, tuple(teams), day.when)

    def _wait_spans(self, spots: Spots) -> list[Span]:
        """By `MOMENT`. The three conditions of a group all hold where there is a long wait."""
        chosen, days = spots.during(self.rounds), defaultdict(list)
        for sitting, minutes in spots.values(Spots.MOMENT):
            if sitting in chosen:
                days[sitting.date].append((sitting, minutes))
        spans: list[Span] = []
        for day in days.values():
            for start in sorted({minutes.start for _, minutes in day}):
                earlier = [moment for moment in day if moment[1].start < start]
                distant = [moment for moment in earlier if moment[1].stop + self.minutes < start]
                if distant:
                    group = len(spans) // 3
                    spans += (
                        some([moment for moment in day if moment[1].start == start], group),
                        some(distant, group),
                        under(1, [moment for moment in earlier if moment not in distant], group),
                    )
        return spans


def _uses(schedule: Schedule, entries: Iterable[TeamGame]) -> list[Use]:
    return [schedule.use_of(entry.game) for entry in entries]


class MaxWait(_WaitRule):
    """Limits a team's wait between its games of one day."""

    rule: Literal["max-wait"] = "max-wait"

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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        days = by_date(variables.periods(self.rounds))
        for team, day in product(variables.among(self.teams), days):
            yield from self._wait_counts(variables, [team], day)

    def measures(self, spots: Spots) -> Iterator[Conditions]:
        teams = self.concerns(spots.league)
        for tally in for_each_team(teams, self._wait_spans(spots), by=Spots.MOMENT):
            yield Conditions([tally], 2)


class BackToBack(_WaitRule):
    """On any day, a club's or a coach's games are next to each other, at one venue."""

    rule: Literal["back-to-back"] = "back-to-back"

    def sentence(self, league: Competition) -> str:
        wait = words.plural(self.minutes, "minute")
        return (
            f"{self.who}: each day's games at one venue, and at most {wait} apart"
            f"{when_words(self.rounds)}"
        )

    def problems(self, league: Competition) -> Problems:
        return timing_problems(league)

    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        teams, bookings = variables.among(self.teams), variables.bookings
        for day in by_date(variables.periods(self.rounds)):
            yield from self._wait_counts(variables, teams, day)
            at_venue: dict[str, list[int]] = defaultdict(list)
            for team, round in product(teams, bookings.rounds_reaching(day)):
                split = bookings.split(team, round, ("sitting", "venue"))
                for (sitting, venue), lit in split.items():
                    if venue and sitting in day.sittings:
                        at_venue[venue].append(lit)
            if len(at_venue) > 1:
                used = [variables.circuit.any_of(lits) for lits in at_venue.values()]
                yield Count(used, 0, 1, tuple(teams), day.when)

    def measures(self, spots: Spots) -> Iterator[Conditions]:
        league, teams = spots.league, self.concerns(spots.league)
        games = [GamesOf(team) for team in teams]
        yield Conditions([Tally(games, self._wait_spans(spots), Spots.MOMENT)], 2)
        hosts = league.members(
            None if league.crossovers else (league.division_of[t].name for t in teams)
        )
        venues = dict.fromkeys(v.name for host in hosts for v in league.grounds.own_venues(host))
        used = [
            some([(sitting, venue) for sitting in day.sittings], group)
            for group, day in enumerate(by_date(spots.calendar.periods(self.rounds)))
            for venue in venues
        ]
        if len(venues) > 1:
            yield Conditions([Tally(games, used, ("sitting", "venue"))], 1)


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
        if not league.grounds.timed:
            yield "times", "the league has no start times; give its season or venues some"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            games, times = schedule.sequence[team], self.late_times(schedule.league, team)
            late = [schedule.use_of(entry.game).time in times for entry in games]
            for start in range(len(games) - self.max):
                if all(late[start : start + self.max + 1]):
                    run = games[start : start + self.max + 1]
                    when = schedule.calendar.between(run[0].round, run[-1].round)
                    message = f"{team} has {len(run)} late games in a row, {when}"
                    settled = schedule.is_settled(team, run)
                    yield Finding(1, settled, message, (team,), run[-1].round)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team in variables.among(self.teams):
            times = self.late_times(variables.league, team)
            splits = (
                variables.bookings.split(team, r, ("time",)) for r in variables.calendar.rounds
            )
            late = [
                variables.circuit.any_of(lit for time, lit in split.items() if time in times)
                for split in ({}, *splits)
            ]
            for round, run in variables.sequences.latest(team, late, self.max + 1):
                yield Count(run, 0, self.max, (team,), round)

    def measures(self, spots: Spots) -> Iterator[Stretches]:
        for team in self.concerns(spots.league):
            late = self.late_times(spots.league, team)
            yield Stretches([team], self.max + 1, 0, self.max, by=("time",), values=late)
