"""One game of a tie, with its teams as far as results have settled them."""

from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.ties import Tie

Key = tuple[str, str]
"""The names of a stage and of one of its games."""


class Pairing(NamedTuple):
    stage: Stage
    tie: Tie
    number: int
    """Which of the tie's games it is, counting from 0."""
    home: str
    away: str
    """Either may be a placeholder."""
    listed: Game | None
    after: tuple[tuple[Key, str], ...] = ()
    """The games that its sides come from, each with that side."""
    follows: frozenset[str] = frozenset()
    """The stages whose finishers its sides are."""
    walkover: str = ""
    """The result that it is due, because a team has withdrawn."""

    @property
    def teams(self) -> tuple[str, str]:
        return self.home, self.away

    @property
    def label(self) -> str:
        return self.tie.label(self.number)

    @property
    def key(self) -> Key:
        return self.stage.name, self.label

    @property
    def turn(self) -> int:
        return self.tie.turns[self.number]

    @property
    def title(self) -> str:
        return f"{self.stage.label} {self.label.lower()}"
