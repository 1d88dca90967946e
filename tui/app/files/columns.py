"""A list that was not understood: its first rows, for the user to say which column is which."""

from collections.abc import Callable, Sequence
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from scheduler import InputError
from scheduler.errors import Problem
from scheduler.files import ReadOptions
from tui.app.widgets.dialogs import Choice, Dialog, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import capitalised, lines, plain, shortened

Answer = TypeVar("Answer")

_ROLES = {
    "h": ("home", "Home team"),
    "a": ("away", "Away team"),
    "b": ("match", "Both teams"),
    "x": ("opponent", "Opponent"),
    "d": ("date", "Date"),
    "t": ("time", "Time"),
    "v": ("venue", "Venue"),
    "p": ("pitch", "Pitch"),
    "n": ("round", "Round"),
    "l": ("division", "Division"),
    "r": ("result", "Result"),
    "s": ("status", "Status"),
}
"""By key: a field of a fixture list, and its name here."""
_ORDERS = {
    "dmy": "Day first: 03/04 is 3 April",
    "mdy": "Month first: 03/04 is 4 March",
    "ymd": "Year first",
}
SETTINGS = [
    FormField(
        "date_order", "choice", choices=tuple(_ORDERS), title="Dates are written", meanings=_ORDERS
    ),
    FormField("year", "text", "Of the first game, if the dates have none"),
    FormField("own_team", "text", "If the list is one team's, and names only its opponents"),
    FormField("sheet", "text", "Its name, if a workbook has games on several", more=True),
    FormField("grid", "choice", choices=("home", "away"), title="A grid's rows are", more=True),
    FormField("timezone", "text", "For a calendar's times, like Europe/London", more=True),
    FormField("encoding", "text", "If accents come out wrong, like cp1252", more=True),
]
_WIDEST_CELL = 14
_MOST_PROBLEMS = 2


class ColumnsScreen(Dialog[Answer]):
    """`read` takes `SETTINGS` and "columns", and raises `InputError` until they are right."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "choose_role", "This column is…"),
        Binding("delete,backspace", "point('')", "Clear"),
        Binding("o", "settings", "Date order, year…"),
        Binding("enter", "read", "Read", priority=True),
    ]

    def __init__(
        self,
        name: str,
        rows: Sequence[Sequence[str]],
        error: InputError | None,
        read: Callable[[Answers], Answer],
    ) -> None:
        keys = ", ".join(f"{key} {label.lower()}" for key, (_, label) in _ROLES.items())
        super().__init__(f"What is in {name}?", f"Move to a column and press its key: {keys}.")
        self.add_class("full")
        self._rows, self._read, self._first_error = rows, read, error
        self._roles: dict[int, str] = {}
        """By column, from 0: its key in `_ROLES`."""
        self._settings: Answers = {}
        self._sheet, self._problem = Sheet(grid=True), Static(classes="problem")

    def body(self) -> ComposeResult:
        yield from (self._sheet, self._problem)

    def on_mount(self) -> None:
        self._draw()
        if self._first_error:
            self._complain(self._first_error)
        self._sheet.focus()

    def _draw(self) -> None:
        width = max(map(len, self._rows))
        names = (_ROLES[self._roles[n]][1] if n in self._roles else "?" for n in range(width))
        rows = []
        for number, row in enumerate(self._rows, 1):
            texts = [*row, *[""] * (width - len(row))]
            cells = (
                Cell(shortened(text, _WIDEST_CELL), "home" if n in self._roles else "plain")
                for n, text in enumerate(texts)
            )
            rows.append(Row(number, [Cell(""), *cells]))
        self._sheet.show(Table([["", *names]], rows))

    def _complain(self, error: InputError) -> None:
        problems = (capitalised(str(problem)) for problem in error.problems[:_MOST_PROBLEMS])
        faults = (plain(f"✗ {text}", "$text-error") for text in problems)
        self._problem.update(lines(*faults, "The keys above, and o, stand for a command's flags."))

    def on_key(self, event: events.Key) -> None:
        if event.key in _ROLES:
            event.stop()
            self.action_point(event.key)

    def on_sheet_chosen(self) -> None:
        self.action_choose_role()

    def action_choose_role(self) -> None:
        choices = [Choice(key, label, key) for key, (_, label) in _ROLES.items()]
        self.app.push_screen(Menu("This column holds", choices), self.action_point)

    def action_point(self, key: str | None) -> None:
        """An empty key clears the column, and None leaves it."""
        if key is None:
            return
        column = self._sheet.column
        self._roles = {n: own for n, own in self._roles.items() if own != key and n != column}
        if key:
            self._roles[column] = key
        self._draw()
        self._problem.update("Press Enter to read it like this.")

    def action_settings(self) -> None:
        def keep(settings: Answers | None) -> None:
            if settings is not None:
                self._settings = settings
                self.call_after_refresh(self.action_read)

        self.app.push_screen(Form("How to read it", SETTINGS, self._settings, _checked), keep)

    def action_read(self) -> None:
        columns = {_ROLES[key][0]: str(column + 1) for column, key in self._roles.items()}
        try:
            self.answer(self._read(self._settings | {"columns": columns}))
        except InputError as error:
            self._complain(error)


def _checked(answers: Answers) -> Answers:
    read_options(answers)
    return answers


def read_options(answers: Answers) -> ReadOptions:
    """From the answers to `SETTINGS`, with any "columns"."""
    settings = dict(answers)
    if "year" in settings:
        if not settings["year"].isdecimal():
            raise InputError(Problem("write it like 2027", ("year",)))
        settings["year"] = int(settings["year"])
    named = {key: settings.pop(key) for key in ("sheet", "grid") if key in settings}
    return ReadOptions(columns=settings.pop("columns", {}) | named, **settings)
