"""The app: how work begins and ends. Everything in between is the workspace's."""

import asyncio
from collections.abc import Iterable
from typing import Any, ClassVar

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen

from tui.app.controller import Controller, showing_errors
from tui.app.document import Document
from tui.app.files import opening, saving
from tui.app.help import HelpScreen
from tui.app.next_season import next_document
from tui.app.palette import Commands
from tui.app.planning.searching import SearchScreen
from tui.app.preferences import Preferences
from tui.app.recent import RecentLeagues
from tui.app.recovery import Recovery
from tui.app.themes import DARK, LIGHT
from tui.app.workspace import Workspace


class MatchdayApp(App[None]):
    TITLE = "matchday"
    CSS_PATH = "app.tcss"
    COMMANDS: ClassVar = {Commands}
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f1", "help", show=False, priority=True),
        Binding("ctrl+t", "light_or_dark", show=False, priority=True),
    ]

    def __init__(
        self,
        document: Document | None = None,
        preferences: Preferences | None = None,
        recovery: Recovery | None = None,
        recent: RecentLeagues | None = None,
    ) -> None:
        super().__init__()
        self.controller: Controller | None = None
        self.recovery, self.recent = recovery or Recovery(), recent or RecentLeagues()
        self._first, self._preferences = document, preferences or Preferences()
        self._quitting = False
        self.animation_level = "none"
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = DARK.name

    def on_mount(self) -> None:
        self.run_worker(self._begin(self._first))

    async def _begin(self, document: Document | None) -> None:
        if document:
            document = await self._recovered(document) or document
        else:
            document = await opening.choose_document(self, self.recovery, self.recent)
        if document:
            await self._work_on(document)
        else:
            self.exit()

    async def _recovered(self, document: Document) -> Document | None:
        for copy in self.recovery.copies():
            if copy.document.league_path == document.league_path:
                return await opening.offer_recovery(self, self.recovery, copy)
        return None

    async def _work_on(self, document: Document) -> None:
        show = self.switch_screen if self.controller else self.push_screen
        preferences = self.controller.preferences if self.controller else self._preferences
        self.controller = Controller(self, document, self.recovery, self.recent, preferences)
        await show(Workspace(self.controller))
        self.controller.autosave()
        self.controller.note_recent()

    def action_open(self) -> None:
        async def open_another(controller: Controller) -> None:
            if not await saving.save_or_discard(controller):
                return
            if document := await opening.choose_document(self, self.recovery, self.recent):
                await self._work_on(document)

        if self.controller:
            self.controller.start(open_another)

    def action_next_season(self) -> None:
        async def go_on(controller: Controller) -> None:
            if document := await next_document(controller):
                await self._work_on(document)

        if self.controller:
            self.controller.start(go_on)

    async def action_quit(self) -> None:
        if not self._quitting:
            self._quitting = True
            self.run_worker(self._leave())

    async def _leave(self) -> None:
        # The best schedule of a running search is unsaved work too.
        while isinstance(self.screen, SearchScreen):
            self.screen.action_cancel()
            await asyncio.sleep(0.05)
        if self.controller is None or await showing_errors(
            self, saving.save_or_discard(self.controller)
        ):
            self.recovery.discard()
            self.exit()
        self._quitting = False

    def action_help(self) -> None:
        if not isinstance(self.screen, HelpScreen):
            self.push_screen(HelpScreen())

    def action_light_or_dark(self) -> None:
        self.theme = (LIGHT if self.current_theme.dark else DARK).name

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, Workspace):
            yield from screen.commands()
            yield SystemCommand("Open", "Another league, list or example", self.action_open)
            about = "Start it from this one, with promotion and relegation"
            yield SystemCommand("Next season", about, self.action_next_season)
        yield SystemCommand("Light or dark", "Switch between the two", self.action_light_or_dark)
        yield SystemCommand("Theme", "Choose among all the themes", self.action_change_theme)
        yield SystemCommand("Help", "Keys, signs and words", self.action_help)
        yield SystemCommand("Quit", "Asks first if there is unsaved work", self.action_quit)
