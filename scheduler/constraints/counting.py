"""Constraints that count games, by whose they are and by when and where they are played."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import NamedTuple, Protocol

from scheduler.competition.dates.calendar import Period, Sitting, When
from scheduler.constraints.spots import Attributes

BY_PERIOD: Attributes = ("period",)
"""Games are told apart by their real dates, and the values of a span are `Period`s."""
BY_ROUND: Attributes = ("round",)
"""Games are told apart by the rounds that they belong to, whenever they are played."""


class GamesOf(NamedTuple):
    """Some of one team's games. Each adds `weight`."""

    team: str
    side: str = "any"
    against: Collection[str] | None = None
    not_against: Collection[str] = ()
    weight: int = 1
    is_listed: bool = False
    """Whether a rule names these very games, which then deserve literals of their own."""


class Span(NamedTuple):
    """The games that have one of these values, and limits on them."""

    values: Collection[Hashable]
    low: int | None
    high: int | None
    when: When | None = None
    """What an explanation calls it."""
    group: int = 0
    """Which group of `Conditions` it belongs to."""


class Tally(NamedTuple):
    """In each span, the games added together deviate by their distance from its limits.

    Tallies that have the same spans should share one list, which is then converted only once.
    """

    games: Sequence[GamesOf]
    spans: Sequence[Span]
    by: Attributes = BY_PERIOD
    teams: tuple[str, ...] = ()
    """Whom an explanation says that it is about."""
    once: bool = False
    """Whether the games of one `GamesOf` in one period count as one."""
    needs: int | None = None
    """The number of another rule, without which this would not be asked."""


class Conditions(NamedTuple):
    """Each span of the tallies is a condition, which holds while the span deviates. Each group of
    conditions deviates by how many more than `most` of them hold."""

    tallies: Sequence[Tally]
    most: int
    teams: tuple[str, ...] = ()


class Conditional(NamedTuple):
    """Each span of the tally counts only while there is a game in the same span of `given`."""

    tally: Tally
    given: Tally


class Prices(NamedTuple):
    """Each of the team's games in the periods deviates by its price."""

    team: str
    price: Callable[[str, str, str], int]
    """It is given the opponent, the team that provides the venue, and the venue."""
    periods: Sequence[Period] | None = None


class Timed(Protocol):
    @property
    def minutes(self) -> range: ...
    @property
    def venue(self) -> str: ...


class Apart(NamedTuple):
    """Deviates by 1 for each two games of a day, one of each kind, with too little time between.

    The two kinds may be the same.
    """

    first: GamesOf
    second: GamesOf
    sittings: frozenset[Sitting] | None = None
    minutes: int | None = 0
    """With None, no two may be on one day at all."""
    travel: Callable[[str, str], int] | None = None
    """Further minutes, from the earlier game's venue to the later one's."""

    def is_too_near(self, one: Timed, two: Timed) -> bool:
        """For two games of one day. A played game whose start is unknown is near no other."""
        if self.minutes is None:
            return True
        early, late = (one, two) if one.minutes.start <= two.minutes.start else (two, one)
        needed = self.minutes + (self.travel(early.venue, late.venue) if self.travel else 0)
        gap = late.minutes.start - min(early.minutes.stop, late.minutes.stop)
        return bool(one.minutes and two.minutes) and gap < needed


def some(values: Collection[Hashable], group: int = 0, when: When | None = None) -> Span:
    """A condition that holds if there is a game."""
    return Span(values, 0, 0, when, group)


def none(values: Collection[Hashable], group: int = 0, when: When | None = None) -> Span:
    """A condition that holds if there is no game."""
    return Span(values, 1, None, when, group)


def in_each(periods: Iterable[Period], low: int | None, high: int | None) -> list[Span]:
    """A date with no round is owed no games, so the lower limit holds in rounds only."""
    return [Span([p], low if p.is_round else 0, high, p.when) for p in periods]


def for_each_team(
    teams: Iterable[str],
    spans: Sequence[Span],
    side: str = "any",
    by: Attributes = BY_PERIOD,
    once: bool = False,
) -> list[Tally]:
    return [Tally([GamesOf(team, side)], spans, by, (team,), once) for team in teams]
