"""What every task works with: the document, the live solver, and a way to ask the user."""

import datetime as dt
from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from textual.app import App

import scheduler
from scheduler import InputError, League, Season
from scheduler.competition import When
from tui.app import clock
from tui.app.document import Document
from tui.app.preferences import Preferences
from tui.app.recent import RecentLeague, RecentLeagues
from tui.app.recovery import Recovery
from tui.app.widgets.dialogs import Dialog, MessageBox
from tui.app.widgets.text import printable

Answer = TypeVar("Answer")


class Selection(NamedTuple):
    """What the cursor is on, as far as that is a team, a round or date, or a game."""

    team: str | None = None
    when: When = 0
    game: int | None = None
    """An index in the draft's games."""


async def showing_errors(app: App[Any], task: Awaitable[Answer]) -> Answer | None:
    """A failure ends the task with a message, and never the app with the user's work in it."""
    try:
        return await task
    except InputError as error:
        await app.push_screen_wait(MessageBox("That cannot be done", str(error)))
    except Exception as error:
        text = f"Your work is as it was. Please report this:\n\n{type(error).__name__}: {error}"
        await app.push_screen_wait(MessageBox("matchday has a fault", text))
    return None


class Controller:
    def __init__(
        self,
        app: App[Any],
        document: Document,
        recovery: Recovery,
        recent: RecentLeagues,
        preferences: Preferences,
    ) -> None:
        self.app, self.document, self.recovery = app, document, recovery
        self._recent, self.preferences = recent, preferences
        self.replanner = scheduler.Replanner()
        self.on_change: Callable[[], None] = lambda: None
        self.show_rule: Callable[[int], None] = lambda number: None
        self.show_games: Callable[[], None] = lambda: None
        self.cursor: Callable[[], Selection] = Selection
        self._is_busy = False
        self._warned_of_recovery = False
        self.today: dt.date | None = None
        """The day that the user has set, in place of the real one."""
        self.tick()

    @property
    def draft(self) -> Season:
        return self.document.draft

    @property
    def league(self) -> League:
        return self.draft.league

    def tick(self) -> bool:
        """Whether the draft's day had to be set. That is no step to undo."""
        today = self.today if self.league.calendar.dated else None
        today = today or clock.real_today(self.draft)
        if is_due := today != self.draft.today:
            self.document.history.draft = replace(self.draft, today=today)
        return is_due

    def start(self, task: Callable[..., Awaitable[object]], *arguments: Any) -> None:
        """Runs `task(controller, *arguments)`, which may wait on dialogs."""

        async def run() -> None:
            # A key can slip in between two dialogs of a task, and must not edit behind its back.
            if not self._is_busy:
                self._is_busy = True
                if self.tick():
                    self.on_change()
                try:
                    await showing_errors(self.app, task(self, *arguments))
                finally:
                    self._is_busy = False

        self.app.run_worker(run(), group="tasks")

    async def ask(self, screen: Dialog[Answer]) -> Answer | None:
        self.app.clear_notifications()
        return await self.app.push_screen_wait(screen)

    def notify(self, text: str, warning: bool = False) -> None:
        """One message at a time, since a pile of them hides a small screen."""
        self.app.clear_notifications()
        severity: Any = "warning" if warning else "information"
        self.app.notify(
            printable(text), severity=severity, markup=False, timeout=3 + len(text) / 30
        )

    def require_games(self) -> None:
        if not self.draft.games:
            raise InputError("There are no fixtures yet. Press s to solve, or i to import a list.")

    def commit(self, draft: Season, label: str) -> None:
        if draft != self.draft:
            # Checked first, so that a draft which cannot be shown never becomes the current one.
            _ = draft.report
            self.document.history.record(draft, label)
            self.changed()

    def commit_league(self, league: League, label: str) -> None:
        known = self.league.warnings()
        self.commit(self.draft.with_league(league), label)
        added = [warning for warning in league.warnings() if warning not in known]
        if added:
            self.notify(added[-1], warning=True)

    def changed(self) -> None:
        self.tick()
        self.on_change()
        self.autosave()

    def note_recent(self) -> None:
        if path := self.document.league_path:
            listed = self.document.source.path if self.document.source else None
            self._recent.note(RecentLeague(path, self.document.title, listed))

    def autosave(self) -> None:
        try:
            self.recovery.keep(self.document)
        except InputError as error:
            if not self._warned_of_recovery:
                self.notify(f"No copy is being kept against a crash: {error}", warning=True)
            self._warned_of_recovery = True
