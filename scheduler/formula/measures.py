"""What a rule lowers to for the timetable annealer, which works on games and has no formula.

A measure selects games by their teams and by their spots, and limits a number that follows from
them. The annealer keeps each number up to date, a move at a time.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from scheduler.competition.dates.calendar import Period, Sitting
from scheduler.competition.model import Competition
from scheduler.competition.values.fields import Stretch

Item = TypeVar("Item")
Attributes = tuple[str, ...]
"""Names of some of a spot's fields. A value is that field or, if there are several, a tuple."""


class Spot(NamedTuple):
    """A place, in the round that it belongs to."""

    sitting: Sitting
    time: dt.time | None
    minutes: range
    venue: str
    pitch: str

    @property
    def round(self) -> int:
        return self.sitting.round or 0


class GamesOf(NamedTuple):
    """Some of one team's games. Each adds `weight`."""

    team: str
    side: str = "any"
    against: Collection[str] | None = None
    not_against: Collection[str] = ()
    weight: int = 1


class Span(NamedTuple):
    """The spots that have one of these values, and limits on the games there."""

    values: Collection[Hashable]
    low: int | None
    high: int | None
    group: int = 0
    """Only in `Conditions`."""


class Tally(NamedTuple):
    """In each span, the games added together deviate by their distance from its limits.

    Tallies that have the same spans should share one list, which is then converted only once.
    """

    games: Sequence[GamesOf]
    spans: Sequence[Span]
    by: Attributes = ("sitting",)


class Conditions(NamedTuple):
    """For what is not a sum. Each span of the tallies is a condition, made by `some` or `under`,
    and each group of those deviates by how many more than `most` hold."""

    tallies: Sequence[Tally]
    most: int


def some(values: Collection[Hashable], group: int = 0) -> Span:
    """Holds if there is a game."""
    return Span(values, 0, 0, group)


def under(games: int, values: Collection[Hashable], group: int = 0) -> Span:
    """Holds if there are fewer games than that."""
    return Span(values, games, None, group)


class Stretches(NamedTuple):
    """Each `length` of a team's games in a row lies so far outside `low` and `high` in the games
    that count. Those distances are added up, and the sum deviates from `total`."""

    teams: Sequence[str]
    length: int
    low: int | None
    high: int | None
    side: str = "any"
    against: Collection[str] | None = None
    by: Attributes = ()
    values: Collection[Hashable] = ()
    """With `by`: only games at such spots count."""
    ending_in: Sequence[int] | None = None
    total: tuple[int | None, int | None] = (0, 0)
    together: bool = False
    """Whether there is one sum for all the teams, rather than one for each."""


class Rematches(NamedTuple):
    """Each two meetings running of two of the teams deviate by `prices[their distance]`."""

    teams: Sequence[str]
    prices: Sequence[int]
    positions: Sequence[int] | None
    """By round, from round 1. With none, each team counts the distance in its own games."""


class Budget(NamedTuple):
    """A limit on what the team's own wishes cost."""

    team: str
    most: int


Measure = Tally | Conditions | Stretches | Rematches | Budget


class Spots:
    """All that the games of some divisions may take."""

    MOMENT: Attributes = ("sitting", "minutes")
    WHOLE: Attributes = Spot._fields

    def __init__(self, league: Competition, spots: Sequence[Spot]) -> None:
        self.league, self.calendar, self.all = league, league.calendar, spots
        self.on_each_day = cache(self._on_each_day)
        self.values, self.one_at_a_time = cache(self._values), cache(self._one_at_a_time)

    def _values(self, by: Attributes) -> dict[Any, int]:
        """Each value that a spot has, with a number from 0."""
        values = dict.fromkeys(map(attrgetter(*by), self.all))
        return {value: number for number, value in enumerate(values)}

    def _one_at_a_time(
        self, margin: int = 0, during: frozenset[Sitting] | None = None
    ) -> list[Span]:
        """By `MOMENT`: at most one game among those that are less than `margin` minutes apart."""
        days = defaultdict(list)
        for sitting, minutes in self.values(self.MOMENT):
            if during is None or sitting in during:
                held = range(minutes.start, minutes.stop + margin)
                days[self.league.grounds.day_of(sitting)].append(((sitting, minutes), held))
        return [Span(crowd, 0, 1) for day in days.values() for crowd in crowds(day)]

    def _on_each_day(self) -> dict[tuple[str, dt.date], list[Spot]]:
        """By venue and date."""
        days = defaultdict(list)
        for spot in self.all:
            if spot.sitting.date:
                days[spot.venue, spot.sitting.date].append(spot)
        return dict(days)

    def during(self, rounds: Iterable[Stretch] | None) -> frozenset[Sitting]:
        return frozenset(s for period in self.calendar.periods(rounds) for s in period.sittings)

    def by_date(self) -> dict[dt.date, list[Sitting]]:
        """In order."""
        dates = defaultdict(list)
        for sitting in sorted(s for s in self.values(("sitting",)) if s.date):
            dates[sitting.date].append(sitting)
        return dict(sorted(dates.items()))


def crowds(stretches: Sequence[tuple[Item, range]]) -> Iterator[list[Item]]:
    """The largest sets of items whose stretches all overlap."""
    starts = sorted({stretch.start for _, stretch in stretches})
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        under_way = [(item, stretch) for item, stretch in stretches if start in stretch]
        if following is None or any(following not in stretch for _, stretch in under_way):
            yield [item for item, _ in under_way]


def in_each(periods: Iterable[Period], low: int | None, high: int | None) -> list[Span]:
    return [Span(period.sittings, low, high) for period in periods]


def in_all(periods: Iterable[Period], low: int | None, high: int | None) -> list[Span]:
    return [Span([sitting for period in periods for sitting in period.sittings], low, high)]


def for_each_team(
    teams: Iterable[str], spans: Sequence[Span], side: str = "any", by: Attributes = ("sitting",)
) -> list[Tally]:
    return [Tally([GamesOf(team, side)], spans, by) for team in teams]
