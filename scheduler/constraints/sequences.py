"""Constraints on a team's games in order. Byes are passed over."""

from collections.abc import Callable, Collection, Sequence
from typing import Literal, NamedTuple

from scheduler.constraints.spots import Attributes


class Stretches(NamedTuple):
    """Each `length` of a team's games in a row deviates by how far those that count lie outside
    `low` and `high`."""

    teams: Sequence[str]
    length: int
    low: int | None
    high: int | None
    side: str = "any"
    against: Collection[str] | None = None
    by: Attributes = ()
    values: Collection[object] = ()
    """With `by`: only games at such spots count."""


class BreakCount(NamedTuple):
    """Limits on the breaks of each group of teams together, less the breaks of `rivals`."""

    groups: Sequence[Sequence[str]]
    side: str
    rounds: Sequence[int]
    low: int | None
    high: int | None
    rivals: Sequence[str] = ()


class Trips(NamedTuple):
    """Within the rounds, each whole run of two or more away games deviates by how far its games
    against those opponents lie outside `low` and `high`."""

    teams: Sequence[str]
    against: Collection[str] | None
    rounds: Sequence[int]
    low: int | None
    high: int | None


class Rematches(NamedTuple):
    """Two of the teams meet again no sooner than `least` rounds, days or games later.

    Too few days deviate by 1. Too few rounds deviate by the shortfall, as do too few games, which
    each of the two teams counts among its own.
    """

    teams: Sequence[str]
    least: int
    unit: Literal["rounds", "days", "games"]


class Turns(NamedTuple):
    """Two of the teams deviate by 1 whenever they meet twice running with the same host."""

    teams: Sequence[str]


class Leads(NamedTuple):
    """Each two of the teams deviate by how far one is ever more than `most` games on that side
    ahead of the other, after any of the rounds."""

    teams: Sequence[str]
    side: str
    rounds: Sequence[int]
    most: int


class Tours(NamedTuple):
    """Each group of teams deviates by how much further than `most` it travels, from game to game.

    With `spread`, the limit is on the difference between its longest and its shortest way.
    """

    groups: Sequence[Sequence[str]]
    most: int
    spread: bool = False


class Successions(NamedTuple):
    """A limit on a sum over each two opponents: their weight, times the square of how often one of
    the teams meets the second straight after the first. A team's first game follows its last."""

    teams: Sequence[str]
    weight: Callable[[str, str], int]
    most: int
