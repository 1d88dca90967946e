"""The places that games may take, and ways to group them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from scheduler.competition.dates.calendar import Sitting

Item = TypeVar("Item")
Attributes = tuple[str, ...]
"""Names of some of a spot's fields. A value is that field or, if there are several, a tuple."""

MOMENT: Attributes = ("sitting", "time", "minutes")
WHOLE: Attributes = (*MOMENT, "venue", "pitch")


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

    @property
    def date(self) -> dt.date | None:
        return self.sitting.date


class Spots:
    """All that the games of some divisions may take."""

    def __init__(self, spots: Sequence[Spot]) -> None:
        self.all = spots
        self.on_each_day, self.values = cache(self._on_each_day), cache(self._values)
        self.in_each_round = cache(self._in_each_round)

    def _values(self, by: Attributes) -> dict[Any, int]:
        """Each value that a spot has, with a number from 0."""
        values = dict.fromkeys(map(attrgetter(*by), self.all))
        return {value: number for number, value in enumerate(values)}

    def _in_each_round(self) -> dict[int, list[Spot]]:
        rounds = defaultdict(list)
        for spot in self.all:
            rounds[spot.round].append(spot)
        return dict(rounds)

    def _on_each_day(self) -> dict[tuple[str, dt.date], list[Spot]]:
        """By venue and date."""
        days = defaultdict(list)
        for spot in self.all:
            if spot.date:
                days[spot.venue, spot.date].append(spot)
        return dict(days)


def crowds(stretches: Sequence[tuple[Item, range]]) -> Iterator[list[Item]]:
    """The largest sets of items whose stretches all overlap."""
    starts = sorted({stretch.start for _, stretch in stretches})
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        under_way = [(item, stretch) for item, stretch in stretches if start in stretch]
        if following is None or any(following not in stretch for _, stretch in under_way):
            yield [item for item, _ in under_way]
