"""From measures, which name teams and spots, to the annealer's costs, which number them."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from operator import attrgetter

from scheduler.formula.measures import (
    Attributes,
    Budget,
    Conditions,
    Measure,
    Rematches,
    Span,
    Spots,
    Stretches,
    Tally,
)
from scheduler.local_search import timetable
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

_SIDES = {"home": HOSTING, "away": VISITING, "any": HOSTING | VISITING}


class CostBuilder:
    """Games of teams that are not among the players never count."""

    def __init__(self, players: dict[str, int], spots: Spots) -> None:
        self.costs, self._players, self._spots = Costs(), players, spots
        self._budgets: dict[str, list[int]] = {}
        """By team: the rows of its budgets."""
        self._axes: dict[Attributes, int] = {}
        self._opponent_sets: dict[tuple[frozenset[str], bool], int] = {(frozenset(), True): 0}
        # By the identity of the spans, which are kept so that it is not used again.
        self._layouts: dict[int, tuple[int, Sequence[Span]]] = {}

    def add(self, measures: Iterable[Measure], penalty: Penalty) -> None:
        for measure in measures:
            match measure:
                case Tally():
                    self._add_tally(measure, penalty)
                case Conditions():
                    self._add_conditions(measure, penalty)
                case Stretches():
                    self._add_stretches(measure, penalty)
                case Rematches():
                    self._add_rematches(measure, penalty)
                case Budget():
                    self._add_budget(measure, penalty)

    def account_of(self, team: str | None) -> int:
        """A team with several budgets is held to the tightest."""
        rows = self._budgets.get(team or "", ())
        return min(rows, key=lambda row: self.costs.rows[row].high, default=NONE)

    def allowance(self, amount: int) -> int:
        """An account that may come to so much."""
        return self._row(None, amount, Penalty(Tier.HARD))

    def _add_budget(self, budget: Budget, penalty: Penalty) -> None:
        self._budgets.setdefault(budget.team, []).append(self._row(None, budget.most, penalty))

    def _add_tally(self, tally: Tally, penalty: Penalty) -> None:
        terms = [
            (self._players[team], _SIDES[side], self._opponents(against, not_against), weight)
            for team, side, against, not_against, weight in tally.games
            if team in self._players
        ]
        if terms and tally.spans:
            self.costs.tallies.append(timetable.Tally(self._layout(tally), terms, penalty))

    def _add_conditions(self, measure: Conditions, penalty: Penalty) -> None:
        """An account has none of its own, so a budget over these is left to the checker."""
        groups = (span.group for tally in measure.tallies for span in tally.spans)
        condition = Penalty(Tier.CONDITION, 1, len(self.costs.rows))
        for _ in range(max(groups, default=-1) + 1):
            self._row(None, measure.most, penalty._replace(account=NONE))
        for tally in measure.tallies:
            self._add_tally(tally, condition)

    def _layout(self, tally: Tally) -> int:
        if id(tally.spans) not in self._layouts:
            spans = [
                (self._values(tally.by, values), *_limits(low, high), group)
                for values, low, high, group in tally.spans
            ]
            self._layouts[id(tally.spans)] = len(self.costs.layouts), tally.spans
            self.costs.layouts.append(timetable.Layout(self._axis(tally.by), spans))
        return self._layouts[id(tally.spans)][0]

    def _add_stretches(self, measure: Stretches, penalty: Penalty) -> None:
        pattern = len(self.costs.stretches)
        high = measure.length if measure.high is None else min(measure.high, measure.length)
        if measure.ending_in is not None and not measure.ending_in:
            measure, high = measure._replace(low=0), measure.length
        self.costs.stretches.append(
            timetable.Stretch(
                _SIDES[measure.side],
                self._opponents(measure.against, ()),
                self._axis(measure.by) if measure.by else NONE,
                self._values(measure.by, measure.values) if measure.by else (),
                measure.length,
                measure.low or 0,
                high,
                [round - 1 for round in measure.ending_in or ()],
            )
        )
        shared = self._row(*measure.total, penalty) if measure.together else None
        for team in measure.teams:
            row = self._row(*measure.total, penalty) if shared is None else shared
            self.costs.stretch_measures.append((self._players[team], pattern, row))

    def _add_rematches(self, measure: Rematches, penalty: Penalty) -> None:
        pattern, positions = len(self.costs.spacings), measure.positions
        opponents = self._opponents(measure.teams, ())
        self.costs.spacings.append(
            timetable.Spacing(opponents, positions or (), measure.prices, positions is None)
        )
        for team in measure.teams:
            row = self._row(0, 0, penalty)
            self.costs.spacing_measures.append((self._players[team], pattern, row))

    def _row(self, low: int | None, high: int | None, penalty: Penalty) -> int:
        self.costs.rows.append(Row(*_limits(low, high), penalty))
        return len(self.costs.rows) - 1

    def _axis(self, by: Attributes) -> int:
        if by not in self._axes:
            numbers, value_of = self._spots.values(by), attrgetter(*by)
            self._axes[by] = len(self.costs.axes)
            self.costs.axes.append([numbers[value_of(spot)] for spot in self._spots.all])
        return self._axes[by]

    def _values(self, by: Attributes, values: Iterable[Hashable]) -> list[int]:
        numbers = self._spots.values(by)
        return sorted({numbers[value] for value in values if value in numbers})

    def _opponents(self, against: Collection[str] | None, not_against: Collection[str]) -> int:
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
