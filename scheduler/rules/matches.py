"""When particular games are played."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from scheduler import words
from scheduler.competition.dates.calendar import Period, When
from scheduler.competition.findings import Finding, tally
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import (
    Span,
    Tally,
    in_each,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    MAX,
    MIN,
    MatchRule,
    Problems,
    limit_problems,
    off_date_problems,
    when_words,
)


class Match(MatchRule):
    """Each listed game is played in one of the rounds."""

    rule: Literal["match"] = "match"

    def sentence(self, league: Competition) -> str:
        choice = "" if len(league.calendar.select(self.rounds)) == 1 else "at some point"
        return f"{self.titles()} must be played {choice}".rstrip() + when_words(self.rounds)

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if not league.calendar.periods(self.rounds):
            yield from off_date_problems(league, self.rounds)

    def _due(self, league: Competition) -> list[tuple[str, str]]:
        """A game is not due if one of its teams is out of the league in all of the rounds."""
        rounds = league.calendar.select(self.rounds)
        return [
            match
            for match in self.matches
            if not rounds or any(all(r in league.stay[team] for team in match) for r in rounds)
        ]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        periods = schedule.periods(self.rounds)
        for match in self._due(schedule.league):
            met = tally(
                (schedule.match_cell(*match, period, self.side) for period in periods), 1, None
            )
            if met.deviation:
                message = f"{self.title(match)} is not played{when_words(self.rounds)}"
                when = periods[0].when if len(periods) == 1 else None
                yield Finding(1, met.past, message, match, when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        spans = [Span(scope.periods(self.rounds), 1, None)]
        for match in self._due(scope.league):
            if match[0] in scope.teams:
                yield Tally([self.games_of(match)], spans, teams=match)


class NoMatch(MatchRule):
    """None of the listed games is played in the rounds."""

    rule: Literal["no-match"] = "no-match"

    def sentence(self, league: Competition) -> str:
        return f"{self.titles()} cannot be played{when_words(self.rounds, 'at all')}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for match, period in product(self.matches, schedule.periods(self.rounds)):
            if (cell := schedule.match_cell(*match, period, self.side)).hits:
                message = f"{self.title(match)} is played {schedule.calendar.at(period.when)}"
                yield Finding(cell.hits, cell.played, message, match, period.when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        spans = in_each(scope.periods(self.rounds), 0, 0)
        for match in self.matches:
            if match[0] in scope.teams:
                yield Tally([self.games_of(match)], spans, teams=match)


class _Counted(MatchRule):
    min: Amount | None = MIN
    max: Amount | None = MAX

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        yield from limit_problems(self.min, self.max)
        if self.min:
            yield from off_date_problems(league, self.rounds)

    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

    def _find(
        self, schedule: Schedule, periods: Sequence[Period], low: int | None, when: When | None
    ) -> Iterator[Finding]:
        cells = (schedule.match_cell(*m, p, self.side) for m, p in product(self.matches, periods))
        found = tally(cells, low, self.max)
        if found.deviation:
            at = f" {schedule.calendar.at(when)}" if when else when_words(self.rounds)
            message = (
                f"{words.plural(found.hits, 'listed game')}{at},"
                f" where {words.limits(self.min, self.max)} should be"
            )
            yield Finding(found.deviation, found.past, message, (), when)


class TopMatches(_Counted):
    """Limits how many of the listed games are in each round."""

    rule: Literal["top-matches"] = "top-matches"

    def sentence(self, league: Competition) -> str:
        amount = words.limits(self.min, self.max)
        return f"Each round has {amount} of {self.titles()}{when_words(self.rounds)}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for period in schedule.periods(self.rounds):
            yield from self._find(
                schedule, [period], self.min if period.is_round else 0, period.when
            )

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        spans = in_each(scope.periods(self.rounds), self.min, self.max)
        yield Tally(list(map(self.games_of, self.matches)), spans)


class MatchCount(_Counted):
    """Limits how many of the listed games are in the rounds, taken together."""

    rule: Literal["match-count"] = "match-count"

    def sentence(self, league: Competition) -> str:
        amount = words.limits(self.min, self.max)
        return f"In all, {amount} of {self.titles()} are played{when_words(self.rounds)}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        return self._find(schedule, schedule.periods(self.rounds), self.min, None)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        spans = [Span(scope.periods(self.rounds), self.min, self.max)]
        yield Tally(list(map(self.games_of, self.matches)), spans)
