"""The main screen: the tabs, and the keys that work in all of them."""

from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult, SystemCommand
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.events import Paste
from textual.screen import Screen
from textual.widgets import ContentSwitcher, Footer, Input, Static, Tab, Tabs

from tui.app import desk, results, status
from tui.app.controller import Controller, Selection
from tui.app.files import exporting, importing, publishing, saving
from tui.app.pane import Pane
from tui.app.planning import events, repairing, solving, today
from tui.app.planning.game_actions import GAME_ACTIONS
from tui.app.season.brackets import BracketPane
from tui.app.season.days import DaysPane
from tui.app.season.fairness import FairnessPane, FaultsPane
from tui.app.season.games import GROUPINGS, GamesPane
from tui.app.season.panes import FixturesPane, GridPane
from tui.app.season.standings import TablePane
from tui.app.setup import points
from tui.app.setup.availability import AvailabilityPane
from tui.app.setup.league import LeaguePane, add_part
from tui.app.setup.rules import RulesPane, add_rule
from tui.app.widgets.text import capitalised

_PANES = (
    GridPane,
    GamesPane,
    DaysPane,
    FairnessPane,
    FaultsPane,
    RulesPane,
    AvailabilityPane,
    LeaguePane,
    TablePane,
    BracketPane,
)


async def _undo(controller: Controller, redo: bool = False) -> None:
    history, verb = controller.document.history, "redo" if redo else "undo"
    label = history.redo() if redo else history.undo()
    controller.changed()
    controller.notify(
        f"{verb.capitalize()}ne: {label}." if label else f"There is nothing to {verb}."
    )


class Command(NamedTuple):
    keys: str
    name: str
    help: str
    run: Callable[[Controller], Awaitable[object]]
    in_footer: bool = False


_COMMANDS = (
    Command("s", "Solve", "Make a schedule", solving.solve, True),
    Command("c", "Change", "Say what has changed, and see the repair", events.choose_event, True),
    Command("r", "Repair", "Mend the schedule, moving the fewest games", repairing.repair),
    Command("u ctrl+z", "Undo", "Take back the last step", _undo),
    Command("U ctrl+y", "Redo", "Take the undone step again", partial(_undo, redo=True)),
    Command("D", "Desk", "Several schedules, comparisons, the price of a wish", desk.open_desk),
    Command("R", "Results in", "From a pasted message or a form's spreadsheet", results.take_in),
    Command("O", "Outstanding results", "With a reminder for each captain", results.chase),
    Command("P", "Publish", "Write the page, calendars and notices", publishing.publish, True),
    Command("H", "Published history", "What the teams were sent, when", publishing.show_history),
    Command("e", "Export", "Write one workbook, page, calendar or upload", exporting.export),
    Command("i", "Import fixtures", "Read a list into this league", importing.import_fixtures),
    Command(
        "", "Import booked slots", "From a permit or a list of bookings", importing.import_slots
    ),
    Command("ctrl+s", "Save", "Save the league and its fixtures", saving.save, True),
    Command("", "Save as", "Save them under other names", partial(saving.save, rename=True)),
    Command("t", "Played through", "Set how far the season has got", today.set_played),
    Command("T", "Today", "Set the day, before which nothing moves", today.set_today),
    Command("", "Mark as published", "Count changes from here on", publishing.mark_published),
    Command("comma", "Search settings", "Time, seed and cores", solving.set_preferences),
    Command("", "Points and ties", "The sport, its points and its tie-breaks", points.edit_scoring),
    Command("", "Deduct points", "From a team, with a date and a reason", points.deduct),
    Command("", "Add a rule", "Of any kind", add_rule),
    Command("", "Add to the league", "A team, division, venue or group", add_part),
)


def _command_bindings() -> Iterator[Binding]:
    """Keys that could be typed into a cell have an action of their own, to be switched off."""
    for index, command in enumerate(_COMMANDS):
        for rank, key in enumerate(command.keys.split()):
            action = "command" if key.startswith("ctrl+") else "letter"
            is_shown = command.in_footer and rank == 0
            yield Binding(key, f"{action}({index})", command.name, show=is_shown)


class Workspace(Screen[None]):
    AUTO_FOCUS = None
    BINDINGS: ClassVar[list[BindingType]] = [
        *_command_bindings(),
        *(Binding(str(i + 1)[-1], f"show({i})", show=False) for i in range(len(_PANES))),
        Binding("tab", "next(1)", show=False),
        Binding("shift+tab", "next(-1)", show=False),
        Binding("slash", "search", "Find"),
        Binding("escape", "end_search", show=False),
        Binding("ctrl+o", "app.open", show=False),
        Binding("question_mark", "app.help", show=False),
    ]

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self.controller = controller
        self.panes: list[Pane] = [kind(controller) for kind in _PANES]
        self.pane: Pane = self.panes[0 if controller.draft.games else _PANES.index(LeaguePane)]
        self._title, self._summary = Static(id="title"), Static(id="summary")
        self._search = Input(placeholder="Find in this tab", compact=True, id="search")
        controller.on_change, controller.show_rule = self._update_view, self._show_rule
        controller.show_games, controller.cursor = self._show_games, self._cursor

    def compose(self) -> ComposeResult:
        yield Horizontal(self._title, self._summary, id="top")
        labels = (Tab(f"{n % 10} {p.TITLE}", id=f"tab-{p.id}") for n, p in enumerate(self.panes, 1))
        tabs = Tabs(*labels, active=f"tab-{self.pane.id}")
        tabs.can_focus = False
        yield tabs
        yield self._search
        yield ContentSwitcher(*self.panes, initial=self.pane.id)
        with Horizontal(id="bottom"):
            yield Footer(compact=True, show_command_palette=False)
            yield Static("[@click=app.help][b]F1[/b] Help[/]", id="help")

    def on_mount(self) -> None:
        self._update_view()
        self.pane.sheet.focus()
        if warnings := self.controller.document.opening_warnings:
            self.controller.notify("\n".join(warnings), warning=True)
        elif not self.controller.draft.games:
            beside = self.controller.document.list_beside()
            saved = f", or i to read the fixtures in {beside.name}" if beside else ""
            self.controller.notify(f"Press s to make a schedule{saved}.")

    def on_resize(self) -> None:
        """The tabs' names draw closer together until they all fit."""
        needed = sum(len(f" 1 {pane.TITLE} ") for pane in self._shown_panes())
        self.set_class(needed > self.size.width, "narrow")
        gap = "" if needed - len(self._shown_panes()) > self.size.width else " "
        for number, (pane, tab) in enumerate(zip(self.panes, self.query(Tab), strict=True), 1):
            tab.label = f"{number % 10}{gap}{pane.TITLE}"

    def commands(self) -> Iterator[SystemCommand]:
        for command in _COMMANDS:
            yield SystemCommand(
                command.name, command.help, partial(self.controller.start, command.run)
            )
        for event in events.EVENTS:
            run = partial(self.controller.start, event.answer, self._cursor())
            yield SystemCommand(event.label, capitalised(event.hint), run)
        for index, pane in enumerate(self._shown_panes()):
            yield SystemCommand(
                f"Show {pane.TITLE}", f"Tab {(index + 1) % 10}", partial(self.action_show, index)
            )
        yield SystemCommand("Enter results", "Type scores down the list", self._enter_results)
        yield SystemCommand("Day sheet", "Pitches by times, with free slots", self._show_day)
        for grouping in GROUPINGS:
            yield SystemCommand(f"Games by {grouping}", "List them", partial(self._list, grouping))
        if isinstance(self.pane, FixturesPane):
            for index, action in enumerate(GAME_ACTIONS):
                if action.key not in "txv":  # those are listed above
                    yield SystemCommand(
                        action.label, action.hint, partial(self.pane.action_act, index)
                    )

    def action_command(self, index: int) -> None:
        self.controller.start(_COMMANDS[index].run)

    action_letter = action_command

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "letter" or not self.pane.takes_typing

    def _shown_panes(self) -> list[Pane]:
        """The last is only for a league with a knock-out."""
        return self.panes if BracketPane.suits(self.controller.draft) else self.panes[:-1]

    def action_show(self, index: int) -> None:
        if index >= len(self._shown_panes()):
            return
        self.pane = self.panes[index]
        self.app.clear_notifications()
        self.query_one(Tabs).active = f"tab-{self.pane.id}"
        self.query_one(ContentSwitcher).current = self.pane.id
        self.action_end_search()

    def action_next(self, step: int) -> None:
        self.action_show((self.panes.index(self.pane) + step) % len(self._shown_panes()))

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        # A key has already done the work, and its message may be stale; this is for clicks.
        index = [f"tab-{pane.id}" for pane in self.panes].index(event.tabs.active)
        if self.panes[index] is not self.pane:
            self.action_show(index)

    def action_search(self) -> None:
        self._search.add_class("shown")
        self.set_focus(self._search)

    def action_end_search(self) -> None:
        self._search.value = ""
        self._search.remove_class("shown")
        self.pane.update_view("")
        self.set_focus(self.pane.sheet)

    def on_paste(self, event: Paste) -> None:
        if event.text.strip() and not self.pane.takes_typing:
            self.controller.start(results.take_in, event.text)

    def on_input_changed(self) -> None:
        self.pane.update_view(self._search.value)

    def on_input_submitted(self) -> None:
        self.set_focus(self.pane.sheet)

    def _update_view(self) -> None:
        self._title.update(status.title_of(self.controller.document))
        self._summary.update(status.summary_of(self.controller.draft))
        self.query(Tab).last().display = self.panes[-1] in self._shown_panes()
        self.pane.update_view()
        self.refresh_bindings()

    def _cursor(self) -> Selection:
        if isinstance(self.pane, FixturesPane) and self.pane.sheet.key is not None:
            return self.pane.selection()
        return Selection()

    def _show_games(self) -> None:
        if not isinstance(self.pane, FixturesPane):
            self.action_show(_PANES.index(GridPane))

    def _show_rule(self, number: int) -> None:
        self.action_show(_PANES.index(RulesPane))
        self.pane.sheet.go_to(number)

    def _enter_results(self) -> None:
        self.action_show(_PANES.index(GamesPane))
        self.query_one(GamesPane).go_to_results()

    def _show_day(self) -> None:
        self.action_show(_PANES.index(DaysPane))
        self.query_one(DaysPane).open_day()

    def _list(self, grouping: str) -> None:
        self.action_show(_PANES.index(GamesPane))
        self.query_one(GamesPane).group_by(grouping)
