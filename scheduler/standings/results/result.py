"""What a result says, in any sport. The host's number is always the first."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Manner = Literal[
    "", "overtime", "shoot-out", "awarded", "walkover", "double forfeit", "void", "abandoned"
]
ALL_OUT = 10
"""The wickets of a side that is all out."""


class ResultError(ValueError):
    """Its message says why, in words that follow the result itself."""


class Pair(NamedTuple):
    home: float
    away: float
    """Either is whole, unless the sport has halves."""

    @property
    def lead(self) -> int:
        return (self.home > self.away) - (self.home < self.away)

    @property
    def swapped(self) -> "Pair":
        return Pair(self.away, self.home)


class Innings(NamedTuple):
    runs: int
    wickets: int | None = None
    balls: int | None = None


@dataclass(frozen=True)
class Result:
    lead: int = 0
    """1 for a home win, -1 for an away win, and 0 for neither."""
    score: Pair | None = None
    """Goals, rubbers, sets won or runs. A result in words alone has none."""
    manner: Manner = ""
    decider: int = 0
    """Like `lead`, for a shoot-out that is given apart from the score."""
    shoot_out: Pair | None = None
    sets: tuple[Pair, ...] = ()
    periods: tuple[Pair, ...] = ()
    """The score at half time, or in each period."""
    tallies: tuple[tuple[str, Pair], ...] = ()
    """Whatever else was counted, such as tries, by name."""
    innings: tuple[Innings, Innings] | None = None

    @property
    def is_void(self) -> bool:
        return self.manner in ("void", "abandoned")

    @property
    def winner(self) -> int:
        """Like `lead`, for a single game that must have a winner."""
        return self.lead or self.decider

    @property
    def swapped(self) -> "Result":
        """As it would be if the other team were the host."""
        return replace(
            self,
            lead=-self.lead,
            decider=-self.decider,
            score=self.score and self.score.swapped,
            shoot_out=self.shoot_out and self.shoot_out.swapped,
            sets=tuple(each.swapped for each in self.sets),
            periods=tuple(each.swapped for each in self.periods),
            tallies=tuple((name, pair.swapped) for name, pair in self.tallies),
            innings=self.innings and (self.innings[1], self.innings[0]),
        )

    def score_with(self, walkover: int) -> Pair:
        """The score for a table, in which a walkover is won by `walkover` to nil."""
        if self.score is not None:
            return self.score
        goals = walkover if self.manner in ("walkover", "awarded") else 0
        return Pair(goals * (self.lead > 0), goals * (self.lead < 0))


def sets_won(sets: tuple[Pair, ...]) -> Pair:
    return Pair(sum(each.lead > 0 for each in sets), sum(each.lead < 0 for each in sets))
