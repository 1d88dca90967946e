"""The season as it stands, and the seasons that undo and redo lead to."""

from dataclasses import replace
from functools import partial

from scheduler import Game, Season
from scheduler.fixtures import Publication


class History:
    def __init__(self, draft: Season) -> None:
        self.draft = draft
        self._undone: list[tuple[Season, str]] = []
        self._done: list[tuple[Season, str]] = []

    def record(self, draft: Season, label: str) -> None:
        # Only the draft on screen needs its cached report, so a bare copy is kept.
        self._done.append((replace(self.draft), label))
        self._undone.clear()
        self.draft = draft

    def mark_published(self, games: tuple[Game, ...], history: tuple[Publication, ...]) -> None:
        """In every step, since undoing a move does not unsend it: the teams must be told again."""
        marked = partial(replace, published=games, publications=history)
        self.draft = marked(self.draft)
        for steps in (self._done, self._undone):
            steps[:] = [(marked(draft), label) for draft, label in steps]

    def undo(self) -> str | None:
        """The label of the step taken back, if there was one."""
        return self._step(self._done, self._undone)

    def redo(self) -> str | None:
        return self._step(self._undone, self._done)

    def _step(
        self, source: list[tuple[Season, str]], target: list[tuple[Season, str]]
    ) -> str | None:
        if not source:
            return None
        draft, label = source.pop()
        target.append((replace(self.draft), label))
        self.draft = draft
        return label
