"""What a rule finds when it reads a fixture list."""

from collections.abc import Iterable
from typing import NamedTuple

from scheduler.competition.dates.calendar import When


class Finding(NamedTuple):
    deviation: int
    past: int
    """The part of the deviation that the played games alone make certain."""
    message: str
    teams: tuple[str, ...] = ()
    when: When | None = None


class Cell(NamedTuple):
    """One place where something may happen that a rule counts."""

    hits: int
    played: int
    """The hits that nothing can undo."""
    is_open: bool
    """Whether the unplayed games could put a hit here."""
    is_place: bool = True
    """False where it is listed only because an unplayed game happens to be there."""


class Tally(NamedTuple):
    hits: int
    deviation: int
    past: int


def tally(cells: Iterable[Cell], low: int | None, high: int | None) -> Tally:
    """How far the hits lie outside the limits, and how much of that is beyond repair."""
    hits = played = room = places = 0
    for cell in cells:
        hits, played = hits + cell.hits, played + cell.played
        room, places = room + cell.is_open, places + cell.is_place
    if high is not None and hits > high:
        return Tally(hits, hits - high, max(0, played - high))
    short = max(0, (low or 0) - hits)
    # A limit that there was never room for is not the fault of the played games.
    return Tally(hits, short, min(short, max(0, min(low or 0, places) - played - room)))
