"""One game of a fixture list."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from scheduler import words

GameStatus = Literal["", "postponed", "locked"]
UNPLACED = ("Note", "NOT PLACED: this schedule is partial")
"""Among the extras of a game for which there was no slot."""


@dataclass(frozen=True, slots=True)
class Game:
    round: int
    """Counts from 1. It is 0 for a game whose round is not known."""
    home: str
    away: str
    date: dt.date | None = None
    time: dt.time | None = None
    venue: str = ""
    pitch: str = ""
    division: str = ""
    result: str = ""
    status: GameStatus = ""
    extras: tuple[tuple[str, str], ...] = ()
    """Columns that mean nothing to us, as (heading, text). They travel with the game."""

    @property
    def teams(self) -> tuple[str, str]:
        return self.home, self.away

    @property
    def title(self) -> str:
        return f"{self.home} v {self.away}"

    @property
    def when(self) -> str:
        undated = f"round {self.round}" if self.round else "no date"
        text = words.day(self.date) if self.date else undated
        return f"{text}, {words.clock(self.time)}" if self.time else text

    @property
    def where(self) -> str:
        return where(self.venue, self.pitch)

    def opponent_of(self, team: str) -> str:
        return self.away if team == self.home else self.home


def where(venue: str, pitch: str) -> str:
    return ", ".join(filter(None, (venue, f"pitch {pitch}" if pitch.isdigit() else pitch)))


def in_playing_order(games: Iterable[Game]) -> list[Game]:
    return sorted(
        games,
        key=lambda g: (g.date or dt.date.min, g.round, g.division, g.time or dt.time.min, g.home),
    )
