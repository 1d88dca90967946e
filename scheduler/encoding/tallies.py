"""Tallies of games, and conditions on them, as counts of literals."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from operator import attrgetter
from typing import Any

from satcore.circuit import FALSE, TRUE
from scheduler.competition.dates.calendar import Period
from scheduler.constraints.counting import (
    BY_PERIOD,
    BY_ROUND,
    Conditional,
    Conditions,
    GamesOf,
    Span,
    Tally,
)
from scheduler.formula import journeys
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables


class TallyLiterals:
    """Finds a literal for each game that a tally may count. Gates are made only on demand."""

    def __init__(self, variables: SeasonVariables, tally: Tally) -> None:
        self._variables, self._circuit, self._tally = variables, variables.circuit, tally
        self._games = [
            (games, self._opponents(games)) for games in tally.games if games.team in variables.home
        ]
        self.is_plain = all(games.weight == 1 for games in tally.games)
        self._by_round: dict[tuple[int, int], int] = {}
        self._by_value: dict[int, dict[Hashable, list[tuple[int, int]]]] = {}

    def _opponents(self, games: GamesOf) -> Collection[str] | None:
        """None if every opponent counts."""
        if not games.not_against:
            return games.against
        possible = self._variables.opponents[games.team]
        allowed = (
            possible if games.against is None else filter(games.against.__contains__, possible)
        )
        chosen = frozenset(allowed).difference(games.not_against)
        return None if len(chosen) == len(possible) else chosen

    def terms(self, values: Collection[Any]) -> Iterator[tuple[int, Sequence[int]]]:
        """For each `GamesOf`: its weight, and the literals of its games that have those values."""
        for index, (games, opponents) in enumerate(self._games):
            if self._tally.by == BY_ROUND:
                lits = [self._in_round(index, round) for round in values]
            elif self._tally.by == BY_PERIOD:
                lits = [lit for p in values for lit in self._in_period(games, opponents, p)]
            else:
                found = self._at_values(index)
                lits = [
                    lit if opponents is None else self._against(lit, index, round)
                    for value in values
                    for round, lit in found.get(value, ())
                ]
            yield games.weight, lits

    def literals(self, values: Collection[Any]) -> list[int]:
        return [lit for _, lits in self.terms(values) for lit in lits]

    def any_game(self, values: Collection[Hashable]) -> int:
        """Spans of spots overlap, so they share a gate for each value."""
        any_of = self._circuit.any_of
        if self._tally.by in (BY_ROUND, BY_PERIOD):
            return any_of(self.literals(values))
        return any_of(any_of(self.literals([value])) for value in values)

    def may_have_game(self, values: Collection[Hashable]) -> bool:
        if self._tally.by in (BY_ROUND, BY_PERIOD):
            return any(lit != FALSE for lit in self.literals(values))
        found = map(self._at_values, range(len(self._games)))
        return any(not by_value.keys().isdisjoint(values) for by_value in found)

    def _against(self, lit: int, index: int, round: int) -> int:
        return self._circuit.all_of((lit, self._in_round(index, round)))

    def _in_round(self, index: int, round: int) -> int:
        if (lit := self._by_round.get((index, round))) is None:
            games, opponents = self._games[index]
            lit = self._variables.against(games.team, opponents, round, games.side)
            self._by_round[index, round] = lit
        return lit

    def _in_period(
        self, games: GamesOf, opponents: Collection[str] | None, period: Period
    ) -> list[int]:
        variables, team, side = self._variables, games.team, games.side
        if opponents is None:
            lits = variables.games_of(team, period, side)
        elif games.is_listed:
            lits = [lit for o in opponents for lit in variables.meetings(team, o, period, side)]
        else:
            lits = variables.games_against(team, opponents, period, side)
        return [self._circuit.any_of(lits)] if self._tally.once else lits

    def _at_values(self, index: int) -> dict[Hashable, list[tuple[int, int]]]:
        if index not in self._by_value:
            self._by_value[index] = self._new_at_values(index)
        return self._by_value[index]

    def _new_at_values(self, index: int) -> dict[Hashable, list[tuple[int, int]]]:
        """By value: each round in which the team may play there, with its literal."""
        (team, side, *_), opponents = self._games[index]
        bookings, by = self._variables.bookings, self._tally.by
        found: dict[Hashable, list[tuple[int, int]]] = defaultdict(list)
        if opponents is not None and not opponents:
            return {}
        value_of = attrgetter(*by)
        for round in self._variables.calendar.rounds:
            if side == "home":
                for booking, lit in bookings.options[team, round].items():
                    found[value_of(booking)].append((round, lit))
            else:
                for value, lit in bookings.split(team, round, by, side).items():
                    found[value].append((round, lit))
        return found

    def count(self, span: Span, given: int = TRUE) -> Count:
        """A game that weighs less than nothing is counted by its absence."""
        tally, low, high = self._tally, span.low, span.high
        if self.is_plain:
            lits = self.literals(span.values)
            return Count(lits, low, high, tally.teams, span.when, given, needs=tally.needs)
        lits, weights, shift = [], [], 0
        for weight, games in self.terms(span.values):
            lits += games if weight > 0 else [-lit for lit in games]
            weights += [abs(weight)] * len(games)
            shift -= min(0, weight) * len(games)
        low, high = (None if limit is None else limit + shift for limit in (low, high))
        sizes = weights if any(weight != 1 for weight in weights) else None
        return Count(lits, low, high, tally.teams, span.when, given, sizes, needs=tally.needs)

    def condition(self, span: Span) -> int:
        """True exactly while the span deviates."""
        if (span.low or 0, span.high) == (0, 0):
            return self.any_game(span.values)
        if (span.low, span.high) == (1, None):
            return -self.any_game(span.values)
        lits = self.literals(span.values)
        at_least = dict(enumerate([TRUE, *journeys.in_unary(self._circuit, lits, len(lits))]))
        too_many = FALSE if span.high is None else at_least.get(span.high + 1, FALSE)
        return self._circuit.any_of((too_many, -at_least.get(span.low or 0, FALSE)))


def tally_counts(variables: SeasonVariables, tally: Tally) -> Iterator[Count]:
    return map(TallyLiterals(variables, tally).count, tally.spans)


def conditional_counts(variables: SeasonVariables, constraint: Conditional) -> Iterator[Count]:
    counted, given = (TallyLiterals(variables, tally) for tally in constraint)
    for span, condition in zip(constraint.tally.spans, constraint.given.spans, strict=True):
        if span.low or counted.may_have_game(span.values):
            yield counted.count(span, given.any_game(condition.values))


def condition_counts(variables: SeasonVariables, constraint: Conditions) -> Iterator[Count]:
    """A group in which too few conditions could hold is left out, with all its gates."""
    groups = defaultdict(list)
    for tally in constraint.tallies:
        literals = TallyLiterals(variables, tally)
        for span in tally.spans:
            if span.low or literals.may_have_game(span.values):
                groups[span.group].append((literals, span))
    for group in groups.values():
        if len(group) > constraint.most:
            holding = [literals.condition(span) for literals, span in group]
            yield Count(holding, 0, constraint.most, constraint.teams, group[0][1].when)
