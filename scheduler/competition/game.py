"""One game of a fixture list."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from scheduler import words

GameStatus = Literal["", "postponed", "locked"]
UNPLACED = ("Note", "NOT PLACED: this schedule is partial")
"""Among the extras of a game for which there was no slot."""
STAGE, DUTY, OFFICIAL = "Stage", "Duty", "Official"
"""Headings of extras: which tie it is, the duty team and the official."""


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
    """Further columns, as (heading, text). They travel with the game."""
    id: str = field(default="", compare=False)
    """It stays through every repair, and no other game of the season gets it."""
    leg: int = field(default=0, compare=False)
    """Counts from 1. It is given only where the league would cut its legs elsewhere."""
    round_date: dt.date | None = field(default=None, compare=False)
    """The date that its round was published for, if it has left it and a date has been lost."""

    @property
    def teams(self) -> tuple[str, str]:
        return self.home, self.away

    @property
    def title(self) -> str:
        return f"{self.home} v {self.away}"

    @property
    def day(self) -> dt.date | int:
        """Its date or, where it has none, its round."""
        return self.date or self.round

    @property
    def when(self) -> str:
        undated = f"round {self.round}" if self.round else "no date"
        text = words.day(self.date) if self.date else undated
        return f"{text}, {words.clock(self.time)}" if self.time else text

    @property
    def where(self) -> str:
        return where(self.venue, self.pitch)

    @property
    def is_waiting(self) -> bool:
        """Whether it is postponed, and so needs a new date."""
        return self.status == "postponed" and not self.result

    @property
    def is_walkover(self) -> bool:
        """Whether its result is the one that a repair gives a tie when a team has withdrawn."""
        return self.result.endswith(" walkover")

    @property
    def involved(self) -> tuple[str, ...]:
        """Everyone who has to be there."""
        if not self.extras:
            return self.teams
        return (*self.teams, *filter(None, (self.extra(DUTY), self.extra(OFFICIAL))))

    @property
    def placeholders(self) -> tuple[str, ...]:
        return tuple(name for name in self.teams if is_placeholder(name, self))

    def extra(self, heading: str) -> str:
        for own, text in self.extras:
            if own.title() == heading:
                return text
        return ""

    def with_extra(self, heading: str, text: str) -> "Game":
        if text == self.extra(heading):
            return self
        others = tuple(extra for extra in self.extras if extra[0].title() != heading)
        return replace(self, extras=(*others, (heading, text)) if text else others)

    def but(self, **changes: Any) -> "Game":
        """Like `replace`, which is slow, for where most games are as wanted already."""
        for key, value in changes.items():
            if getattr(self, key) != value:
                return replace(self, **changes)
        return self

    def opponent_of(self, team: str) -> str:
        return self.away if team == self.home else self.home


def is_placeholder(name: str, game: Game | None = None) -> bool:
    """Whether it reads like a side that is not yet known. A league's `stages` know for sure.

    A team may be called "Hawks #2", so that is taken for a finisher only in a tie.
    """
    if game and game.extra(STAGE) and re.search(r" #\d+$", name):
        return True
    return bool(re.search(r" (?:seed|seat) \d+$|(?:final|game)(?: \d+)? (?:winner|loser)$", name))


def where(venue: str, pitch: str, word: str = "pitch") -> str:
    return ", ".join(filter(None, (venue, f"{word} {pitch}" if pitch.isdigit() else pitch)))


def ground_of(team: str) -> str:
    """For a league that does not name its venues."""
    return f"{team}'s ground"


def in_playing_order(games: Iterable[Game]) -> list[Game]:
    return sorted(
        games,
        key=lambda g: (g.date or dt.date.min, g.round, g.division, g.time or dt.time.min, g.home),
    )


def teams_in(games: Iterable[Game]) -> set[str]:
    return {team for game in games for team in game.teams}


def games_per_team(games: Iterable[Game]) -> Counter[str]:
    return Counter(team for game in games for team in game.teams)
