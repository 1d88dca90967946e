"""The list of games, which takes typing as a spreadsheet does."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.timer import Timer

from scheduler import Game, InputError, Season, words
from scheduler.editing import venue_of
from tui.app.controller import Controller, Selection
from tui.app.planning import by_hand, typed
from tui.app.season.panes import NO_FIXTURES, FixturesPane
from tui.app.views.annotations import Annotations, played_when
from tui.app.views.grid import with_fault
from tui.app.widgets.cell_entry import CellEntry
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import capitalised, lines, plain

GROUPINGS = ("date", "team", "venue", "division")

_PAUSE_SECONDS = 0.3
_STEPS = {
    "enter": (1, 0),
    "down": (1, 0),
    "up": (-1, 0),
    "tab": (0, 1),
    "right": (0, 1),
    "left": (0, -1),
    "shift+tab": (0, -1),
}
"""The keys that end an entry, and where each takes the cursor."""


class GamesPane(FixturesPane):
    TITLE = "Games"
    LEGEND: ClassVar[Mapping[str, str]] = {
        "→": "to a cell, and type a result, date, time, venue or pitch",
        " !": "broken",
        "?": "wish",
    }
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("g", "regroup", "Group"),
        Binding("f2", "cell('edit')", "Edit"),
        Binding("delete,backspace", "cell('clear')", "Clear"),
        Binding("escape", "cell('leave')", "Leave the cells"),
    ]

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self.grouping = GROUPINGS[0]
        self._entry: CellEntry | None = None
        self._was_in_cells = False
        self._pause: Timer | None = None

    def action_regroup(self) -> None:
        self.group_by(GROUPINGS[(GROUPINGS.index(self.grouping) + 1) % len(GROUPINGS)])

    def group_by(self, grouping: str) -> None:
        self.grouping = grouping
        self.update_view(rebuild=True)
        self.controller.notify(f"Games by {grouping}.")

    def table(self) -> Table:
        self.annotations, games = Annotations(self.controller.draft), self.controller.draft.listed
        sections: dict[str, list[Row]] = defaultdict(list)
        for index in self.controller.draft.in_order:
            row = self._row(index, games[index])
            for name in self._sections_of(games[index]):
                sections[name].append(row)
        ranks = {name: rank for rank, name in enumerate(self.controller.draft.shaped.named_sets)}
        names = list(sections)
        if self.grouping != "date":
            names.sort(key=lambda name: (ranks.get(name, len(ranks)), name))
        rows = [row for name in names for row in (Row.of(None, name), *sections[name])]
        headings = (
            "Home",
            "Away",
            *(self.controller.league.worded(field.title()) for field in self._typed),
        )
        return Table([headings], rows, NO_FIXTURES, lead=2)

    def _sections_of(self, game: Game) -> Iterable[str]:
        league = self.controller.draft.shaped
        if self.grouping == "date":
            when = played_when(league, game)
            return [capitalised(league.calendar.label(when)) if when else "No round"]
        if self.grouping == "venue":
            return [game.venue or venue_of(league, game) or f"At {game.home}"]
        return game.teams if self.grouping == "team" else [game.division or "No division"]

    def _row(self, index: int, game: Game) -> Row:
        state, aliases = self.annotations.state_of(game), self.controller.league.aliases
        day = f"{game.date:%a} {game.date.day:2} {game.date:%b}" if game.date else f"R{game.round}"
        return Row.of(
            index,
            # As the list has them: a team that was replaced keeps the games that it played.
            *(aliases.get(team, team) for team in self.controller.draft.games[index].teams),
            Cell(game.result) if game.result else Cell(state, "muted"),
            with_fault(Cell(day), self.annotations.faults_of(game)),
            words.clock(game.time) if game.time else "",
            game.venue,
            *(typed.text_of(game, field) for field in self._typed[self._typed.index("pitch") :]),
            tone="muted" if state == "played" else "plain",
        )

    def selection(self) -> Selection:
        game = self.controller.draft.listed[self._index]
        return Selection(None, played_when(self.controller.draft.shaped, game), self._index)

    def go_to_game(self, index: int) -> None:
        self.sheet.go_to(index)

    def go_to_results(self) -> None:
        self.sheet.action_move(0, 1 + self._typed.index("result") - self.sheet.column)

    @property
    def _typed(self) -> tuple[str, ...]:
        return typed.fields_in(self.controller.league)

    @property
    def _index(self) -> int:
        assert isinstance(self.sheet.key, int)
        return self.sheet.key

    @property
    def _field(self) -> str:
        return self._typed[self.sheet.column - 1]

    @property
    def takes_typing(self) -> bool:
        return self.sheet.column > 0 and self.sheet.key is not None

    def describe(self) -> Content:
        details = self.annotations.details(self.controller.draft.listed[self._index])
        if not self.takes_typing:
            return details
        return lines(plain(f"Type {typed.FIELDS[self._field]}.", "$text-primary"), details)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.takes_typing:
            return action in ("cell", "choose")
        return action != "cell" and super().check_action(action, parameters)

    def action_cell(self, what: str) -> None:
        if what == "leave":
            self.sheet.action_move(0, -self.sheet.column)
        else:
            self._begin(keeping=what == "edit")
        if what == "clear":
            self._finish(0, 0)

    def on_sheet_moved(self) -> None:
        if self._was_in_cells != self.takes_typing:
            self._was_in_cells = self.takes_typing
            self.refresh_bindings()

    def action_choose(self) -> None:
        if self.takes_typing:
            self._begin(keeping=True)
        else:
            super().action_choose()

    def on_descendant_blur(self) -> None:
        if self.app.app_focus:  # a look at another window keeps what is half typed
            self._end()

    def on_key(self, event: events.Key) -> None:
        """Keys are taken here and at once, so that quick typing loses none and runs no command."""
        if self._takes(event):
            event.stop()
            event.prevent_default()

    def _takes(self, event: events.Key) -> bool:
        if self._entry:
            self._continue(self._entry, event)
        elif event.key in ("up", "down", "left", "right"):
            self.sheet.action_move(*_STEPS[event.key])
        elif self.takes_typing and event.character and event.character.isalnum():
            self._continue(self._begin(keeping=False), event)
        else:
            return False
        return True

    def _begin(self, keeping: bool) -> CellEntry:
        self.app.clear_notifications()
        draft = self.controller.draft
        game = draft.listed[self._index]
        text = typed.text_of(game, self._field) if keeping else ""
        names = typed.known_names(draft, game, self._field)
        self._entry = CellEntry((self._index, self.sheet.column), text, names)
        self._show_entry()
        return self._entry

    def _continue(self, entry: CellEntry, event: events.Key) -> None:
        if event.key == "escape":
            self._end()
        elif event.key in _STEPS:
            self._finish(*_STEPS[event.key])
        elif event.key.startswith("ctrl+") and event.key != "ctrl+u":
            self._show_entry(plain("Press Enter to keep this first, or Esc.", "$text-error"))
        else:
            entry.take(event)
            self._show_entry()
            if self._pause:
                self._pause.stop()
            self._pause = self.set_timer(_PAUSE_SECONDS, self._preview)

    def _edited(self, entry: CellEntry) -> Season:
        return typed.with_typed(self.controller.draft, self._index, {self._field: entry.value})

    def _preview(self) -> None:
        if not self._entry or self._field == "result":
            return
        try:
            text, is_bad = typed.verdict(self.controller.draft, self._edited(self._entry))
        except InputError:  # it is half typed
            return
        self._show_entry(plain(text, "$text-error" if is_bad else "$text-success"))

    def _finish(self, down: int, right: int) -> None:
        assert self._entry is not None
        draft, index = self.controller.draft, self._index
        try:
            edited = self._edited(self._entry)
            broken = typed.newly_broken(draft, edited)
        except InputError as error:
            self._show_entry(plain(f"✗ {capitalised(error.problems[0].message)}", "$text-error"))
            return
        question = typed.question(draft, edited, index)
        if question and self._entry.questioned != self._entry.text:
            self._entry.questioned = self._entry.text
            self._show_entry(plain(f"{question} Enter again keeps it.", "$text-warning"))
            return
        self._end()
        if broken:
            self.controller.start(by_hand.settle, edited, index)
            return
        # The cursor goes first, since a new date takes its row elsewhere.
        self.sheet.action_move(down, right)
        by_hand.keep(self.controller, edited, index)

    def _end(self) -> None:
        if self._entry:
            self._entry = None
            self.sheet.show_typing(None)
            self.show_details()

    def _show_entry(self, remark: Content | None = None) -> None:
        assert self._entry is not None
        game = self.controller.draft.listed[self._index]
        self.sheet.show_typing(self._entry.text)
        label = plain(f"{self._field.title()} of {game.title}: ", "bold")
        remark = remark or plain("Enter keeps it; Esc leaves it as it was.", "$text-muted")
        self.detail.update(lines(label + self._entry.shown, remark), layout=False)

    def show_details(self) -> None:
        if self._entry and self._entry.cell != (self.sheet.key, self.sheet.column):
            self._end()  # a click has moved the cursor
        if not self._entry:
            super().show_details()
