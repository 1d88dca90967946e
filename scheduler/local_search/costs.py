"""From constraints, which name teams and spots, to the annealer's costs, which number them."""

from collections.abc import Collection, Iterable, Sequence
from itertools import product
from operator import attrgetter
from typing import Any, assert_never

from scheduler.constraints.counting import (
    BY_PERIOD,
    Apart,
    Conditional,
    Conditions,
    Prices,
    Span,
    Tally,
    some,
)
from scheduler.constraints.kinds import AnyMiss, Budget, Constraint, Sum
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import (
    BreakCount,
    Leads,
    Rematches,
    Stretches,
    Successions,
    Tours,
    Trips,
    Turns,
)
from scheduler.constraints.spots import Attributes
from scheduler.local_search import timetable
from scheduler.local_search.reductions import Reductions
from scheduler.local_search.timetable import (
    HOSTING,
    NO_LIMIT,
    NONE,
    VISITING,
    Costs,
    Penalty,
    Row,
    Tier,
)
from scheduler.local_search.travel_map import travel_map

_SIDES = {"home": HOSTING, "away": VISITING, "any": HOSTING | VISITING}


class CostBuilder:
    """Games of teams that are not among the players never count."""

    def __init__(self, players: dict[str, int], scope: Scope) -> None:
        self.costs, self._players, self._scope = Costs(), players, scope
        self._reductions = Reductions(scope)
        self._budgets: dict[str, list[int]] = {}
        """By team: the rows of its budgets."""
        self._axes: dict[Attributes, int] = {}
        self._opponent_sets: dict[tuple[frozenset[str], bool], int] = {(frozenset(), True): 0}
        # By the identity of the spans, which are kept so that it is not used again.
        self._layouts: dict[int, tuple[int, Sequence[Span]]] = {}

    def add(self, constraints: Iterable[Constraint], penalty: Penalty) -> None:
        for constraint in constraints:
            self._add(constraint, penalty)

    def _add(self, constraint: Constraint, penalty: Penalty) -> None:
        match constraint:
            case Tally():
                self._add_tally(constraint, penalty)
            case Conditions(tallies, most):
                groups = max((span.group + 1 for t in tallies for span in t.spans), default=0)
                self._add_conditions(tallies, [(None, most)] * groups, penalty)
            case Conditional():
                self._add(self._reductions.of_conditional(constraint), penalty)
            case Prices():
                self.add(self._reductions.of_prices(constraint), penalty)
            case Apart():
                self.add(self._reductions.of_apart(constraint), penalty)
            case Leads():
                self.add(self._reductions.of_leads(constraint), penalty)
            case Stretches():
                self._add_stretches(constraint, penalty)
            case BreakCount():
                self._add_breaks(constraint, penalty)
            case Trips():
                self._add_trips(constraint, penalty)
            case Rematches() | Turns():
                self._add_spacing(constraint, penalty)
            case Tours():
                self._add_tours(constraint, penalty)
            case Successions():
                self._add_successions(constraint, penalty)
            case Sum(parts, low, 0) if not low:
                self.add(parts, penalty)
            case Sum(parts, low, high):
                self.add(parts, Penalty(Tier.PART, 1, self._row(low, high, penalty)))
            case AnyMiss(parts):
                missed = self._row(0, 0, Penalty(Tier.CONDITION, 1, self._row(0, 0, penalty)))
                self.add(parts, Penalty(Tier.PART, 1, missed))
            case Budget(team, most):
                self._budgets.setdefault(team, []).append(self._row(None, most, penalty))
            case _:
                assert_never(constraint)

    def account_of(self, team: str | None) -> int:
        """A team with several budgets is held to the tightest."""
        rows = self._budgets.get(team or "", ())
        return min(rows, key=lambda row: self.costs.rows[row].high, default=NONE)

    def allowance(self, amount: int) -> int:
        """An account that may come to so much."""
        return self._row(None, amount, Penalty(Tier.HARD))

    def _add_tally(self, tally: Tally, penalty: Penalty) -> None:
        if tally.once and self._may_hold_two(tally):
            # Each team's having a game in each period becomes a condition of its span.
            spans = [
                some([p], group) for group, span in enumerate(tally.spans) for p in span.values
            ]
            limits = [(span.low, span.high) for span in tally.spans]
            self._add_conditions([Tally([games], spans) for games in tally.games], limits, penalty)
            return
        terms = [
            (self._players[team], _SIDES[side], self._opponents(against, not_against), weight)
            for team, side, against, not_against, weight, _ in tally.games
            if team in self._players
        ]
        if tally.spans and (terms or any(span.low for span in tally.spans)):
            self.costs.tallies.append(timetable.Tally(self._layout(tally), terms, penalty))

    def _may_hold_two(self, tally: Tally) -> bool:
        """Whether some period of the tally could have two games of one team."""
        if self._scope.league.season.rounds_per_day == 1:
            return False
        periods: list[Any] = [period for span in tally.spans for period in span.values]
        return any(len({s.round for s in period.sittings}) != 1 for period in periods)

    def _add_conditions(
        self,
        tallies: Iterable[Tally],
        limits: Iterable[tuple[int | None, int | None]],
        penalty: Penalty,
    ) -> None:
        """Each group of conditions adds to an account, which has those limits."""
        condition = Penalty(Tier.CONDITION, 1, len(self.costs.rows))
        for low, high in limits:
            self._row(low, high, penalty)
        self.add(tallies, condition)

    def _layout(self, tally: Tally) -> int:
        if id(tally.spans) not in self._layouts:
            by, spans = ("sitting",) if tally.by == BY_PERIOD else tally.by, []
            for span in tally.spans:
                values: Iterable[Any] = span.values
                if tally.by == BY_PERIOD:
                    values = (sitting for period in values for sitting in period.sittings)
                spans.append((self._values(by, values), *_limits(span.low, span.high), span.group))
            self._layouts[id(tally.spans)] = len(self.costs.layouts), tally.spans
            self.costs.layouts.append(timetable.Layout(self._axis(by), spans))
        return self._layouts[id(tally.spans)][0]

    def _add_stretches(self, stretches: Stretches, penalty: Penalty) -> None:
        teams, length, low, high, side, against, by, values = stretches
        axis, chosen = (self._axis(by), self._values(by, values)) if by else (NONE, [])
        limits = low or 0, length if high is None else min(high, length)
        games = _SIDES[side], self._opponents(against)
        pattern = self._pattern(timetable.Stretch(*games, axis, chosen, length, *limits, []))
        for team in teams:
            self._measure([team], pattern, self._row(0, 0, penalty))

    def _add_breaks(self, limit: BreakCount, penalty: Penalty) -> None:
        """Two games running are a break if both are at home, or neither is."""
        hosted = (int(limit.side != "home"), 1 + int(limit.side == "away"))
        pattern = self._pattern_within(limit.rounds, HOSTING, 0, 2, *hosted)
        for teams in limit.groups:
            self._measure(teams, pattern, row := self._row(limit.low, limit.high, penalty))
            if limit.rivals:
                self._measure(limit.rivals, pattern, self._row(0, 0, Penalty(Tier.PART, -1, row)))

    def _add_trips(self, trips: Trips, penalty: Penalty) -> None:
        limits = trips.low or 0, NO_LIMIT if trips.high is None else trips.high
        opponents = self._opponents(trips.against)
        pattern = self._pattern_within(trips.rounds, VISITING, opponents, 0, *limits)
        for team in trips.teams:
            self._measure([team], pattern, self._row(0, 0, penalty))

    def _pattern_within(
        self, rounds: Sequence[int], sides: int, opponents: int, length: int, low: int, high: int
    ) -> int:
        """With no rounds, there is nothing to measure."""
        if not rounds:
            return NONE
        last = [] if len(rounds) == self._scope.calendar.length else [r - 1 for r in rounds]
        return self._pattern(timetable.Stretch(sides, opponents, NONE, [], length, low, high, last))

    def _pattern(self, stretch: timetable.Stretch) -> int:
        if not self.costs.stretches or self.costs.stretches[-1] != stretch:
            self.costs.stretches.append(stretch)
        return len(self.costs.stretches) - 1

    def _measure(self, teams: Iterable[str], pattern: int, row: int) -> None:
        if pattern != NONE:
            self.costs.stretch_measures += [(self._players[team], pattern, row) for team in teams]

    def _add_spacing(self, constraint: Rematches | Turns, penalty: Penalty) -> None:
        """Where a round lasts several days, a game is taken to be on its first."""
        calendar, opponents = self._scope.calendar, self._opponents(constraint.teams)
        if isinstance(constraint, Turns):
            spacing = timetable.Spacing(opponents, (), (), False, same_host=True)
        elif constraint.unit == "days":
            days = [date.toordinal() for date in map(calendar.date, calendar.rounds) if date]
            spacing = timetable.Spacing(opponents, days, [1] * constraint.least, False)
        else:
            in_games, prices = constraint.unit == "games", range(constraint.least, 0, -1)
            spacing = timetable.Spacing(
                opponents, () if in_games else calendar.rounds, prices, in_games
            )
        self.costs.spacings.append(spacing)
        for team in constraint.teams:
            measure = self._players[team], len(self.costs.spacings) - 1, self._row(0, 0, penalty)
            self.costs.spacing_measures.append(measure)

    def _add_tours(self, tours: Tours, penalty: Penalty) -> None:
        self.costs.map = self.costs.map or travel_map(self._scope, list(self._players))
        groups = tours.groups
        if not (tours.most or tours.spread):  # Every kilometre counts, so one row will do.
            groups = [[team for group in groups for team in group]]
        for teams in filter(None, groups):
            players, row = (
                [self._players[team] for team in teams],
                self._row(None, tours.most, penalty),
            )
            self.costs.tour_limits.append(timetable.TourLimit(players, tours.spread, row))

    def _add_successions(self, constraint: Successions, penalty: Penalty) -> None:
        weights = [constraint.weight(*pair) for pair in product(self._players, repeat=2)]
        counted = [int(team in constraint.teams) for team in self._players]
        row = self._row(None, constraint.most, penalty)
        self.costs.carry_overs.append(timetable.CarryOver(weights, counted, row))

    def _row(self, low: int | None, high: int | None, penalty: Penalty) -> int:
        self.costs.rows.append(Row(*_limits(low, high), penalty))
        return len(self.costs.rows) - 1

    def _axis(self, by: Attributes) -> int:
        if by not in self._axes:
            spots = self._scope.spots
            numbers, value_of = spots.values(by), attrgetter(*by)
            self._axes[by] = len(self.costs.axes)
            self.costs.axes.append([numbers[value_of(spot)] for spot in spots.all])
        return self._axes[by]

    def _values(self, by: Attributes, values: Iterable[object]) -> list[int]:
        numbers = self._scope.spots.values(by)
        return sorted({numbers[value] for value in values if value in numbers})

    def _opponents(self, against: Collection[str] | None, not_against: Collection[str] = ()) -> int:
        if against is None:
            key = frozenset(not_against), True
        else:
            key = frozenset(against).difference(not_against), False
        if key not in self._opponent_sets:
            self._opponent_sets[key] = len(self.costs.opponent_sets)
            listed = [self._players[team] for team in key[0] if team in self._players]
            self.costs.opponent_sets.append((listed, key[1]))
        return self._opponent_sets[key]


def _limits(low: int | None, high: int | None) -> tuple[int, int]:
    return -NO_LIMIT if low is None else low, NO_LIMIT if high is None else min(high, NO_LIMIT)
