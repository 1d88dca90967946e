"""The order in which a team meets its opponents."""

import sys
from collections.abc import Collection, Iterator
from itertools import combinations, pairwise
from typing import Literal

from pydantic import Field

from scheduler import limits, words
from scheduler.competition.dates.calendar import Calendar
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount, Moment, Names
from scheduler.constraints.counting import (
    BY_PERIOD,
    BY_ROUND,
    Conditions,
    GamesOf,
    Span,
    Tally,
    none,
    some,
)
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Rematches, Turns
from scheduler.rules.base import Problems, TeamRoundRule, TeamRule, when_words


class MinGap(TeamRule):
    """Keeps a pair's meetings apart."""

    rule: Literal["min-gap"] = "min-gap"
    min: Amount = Field(le=limits.ROUNDS, description="Rounds from one meeting to the next")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: at least {words.plural(self.min, 'round')} until a pair meets again"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = set(self.concerns(schedule.league))
        for (team, other), met in list(schedule.meetings.items()):
            if not (team < other and {team, other} <= teams):
                continue
            for first, second in pairwise(sorted(met, key=schedule.rank)):
                rounds = schedule.rank(first), schedule.rank(second)
                if (short := self.min - (rounds[1] - rounds[0])) > 0 and first.round:
                    when = schedule.at_both(first, second)
                    message = f"{team} and {other} meet {when}"
                    past = short * (first.played and second.played)
                    yield Finding(short, past, message, (team, other), second.round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Rematches(scope.among(self.teams), self.min, "rounds")


class AlternateHosts(TeamRule):
    """Two teams never meet at the same one's home twice running."""

    rule: Literal["alternate-hosts"] = "alternate-hosts"

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: a pair's host changes from each meeting to the next"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for pair in combinations(self.concerns(schedule.league), 2):
            for first, second in pairwise(schedule.meetings.get(pair, ())):
                if first.at_home == second.at_home:
                    may_meet_between = any(
                        all(schedule.round_is_open(team, round) for team in pair)
                        for round in range(first.round + 1, second.round)
                    )
                    past = first.played and second.played and not may_meet_between
                    when = schedule.calendar.at_both(first.round, second.round)
                    message = f"{first.game.home} hosts {first.game.away} {when}"
                    yield Finding(1, past, message, pair, second.round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Turns(scope.among(self.teams))


class StrongOpponents(TeamRoundRule):
    """Never two of the given opponents in consecutive rounds."""

    rule: Literal["strong-opponents"] = "strong-opponents"
    opponents: Names = Field(description="The strong teams")

    def sentence(self, league: Competition) -> str:
        strong = words.listing(self.opponents, "or")
        return f"{self.who} cannot meet {strong} two rounds running{when_words(self.rounds)}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        strong, rounds = schedule.league.members(self.opponents), self._rounds(schedule.calendar)
        for team in self.concerns(schedule.league):
            hard = [entry for entry in schedule.sequence[team] if entry.opponent in strong]
            for first, second in pairwise(sorted(hard, key=schedule.rank)):
                early, late = schedule.rank(first), schedule.rank(second)
                # Two games that fall in one round share two pairs of rounds.
                if times := sum(round in rounds for round in range(late, early + 2)):
                    when = schedule.at_both(first, second)
                    message = f"{team} meets {first.opponent} and {second.opponent} {when}"
                    past = times * (first.played and second.played)
                    yield Finding(times, past, message, (team,), second.round)

    def _rounds(self, calendar: Calendar) -> Collection[int]:
        """By dates, catch-up weeks after the last round count as further rounds."""
        if calendar.goes_by_dates and self.rounds is None:
            return range(1, sys.maxsize)
        return calendar.select(self.rounds)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        strong, rounds = scope.members(self.opponents), self._rounds(scope.calendar)
        if scope.calendar.goes_by_dates:
            ranked, by = scope.calendar.by_rank(scope.all_periods()), BY_PERIOD
            ends = [round for round in range(1, max(ranked) + 2) if round in rounds]
            spans = [Span([*ranked[round - 1], *ranked[round]], 0, 1) for round in ends]
        else:
            spans, by = [Span((round - 1, round), 0, 1, round) for round in rounds], BY_ROUND
        for team in scope.among(self.teams):
            yield Tally([GamesOf(team, against=strong)], spans, by, (team,))


class SameOpponents(TeamRule):
    """Pairs of rounds that hold the same games."""

    rule: Literal["same-opponents"] = "same-opponents"
    round_pairs: tuple[tuple[Moment, Moment], ...] = Field(description="Such as [[1, 8], [2, 9]]")

    def sentence(self, league: Competition) -> str:
        pairs = words.listing(
            (f"{first} and {second}" for first, second in self.round_pairs), "and in"
        )
        return f"{self.who}: the same opponents in rounds {pairs}"

    def problems(self, league: Competition) -> Problems:
        if league.season.calendar:
            yield "round_pairs", "a calendar season has no rounds to compare; remove this rule"
            return
        for when in (when for pair in self.round_pairs for when in pair):
            rounds = league.calendar.rounds
            if not (when in rounds if isinstance(when, int) else league.calendar.rounds_on(when)):
                yield "round_pairs", f"{when} is not a round of the season; name one that is"

    def _rounds(self, league: Competition) -> list[list[int]]:
        return [list(map(league.calendar.first_round_from, pair)) for pair in self.round_pairs]

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for pair in combinations(self.concerns(schedule.league), 2):
            met = {entry.round: entry.played for entry in schedule.meetings.get(pair, ())}
            for first, second in self._rounds(schedule.league):
                if (first in met) != (second in met):
                    there, gone = (first, second) if first in met else (second, first)
                    past = met[there] and not all(schedule.round_is_open(t, gone) for t in pair)
                    message = f"{pair[0]} and {pair[1]} meet in round {there}, but not in {gone}"
                    yield Finding(1, past, message, pair, there)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        spans: list[Span] = []
        for first, second in self._rounds(scope.league):
            for there, gone in ((first, second), (second, first)):
                group = len(spans) // 2
                spans += (some([there], group, first), none([gone], group))
        for pair in combinations(scope.among(self.teams), 2):
            yield Conditions(
                [Tally([GamesOf(pair[0], against=pair[1:])], spans, BY_ROUND)], 1, pair
            )
