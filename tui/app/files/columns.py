"""A sheet beside its reading, for the user to say which column is which."""

from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Static

from scheduler import InputError
from scheduler.files import ReadingError, ReadOptions, View
from tui.app.widgets.dialogs import Choice, Dialog, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import capitalised, lines, plain, shortened
from tui.remembered import remember, with_remembered

Answer = TypeVar("Answer")

Roles = Mapping[str, tuple[str, str]]
"""By key: a field, and its name here."""

_WHEN_AND_WHERE = {
    "d": ("date", "Date"),
    "t": ("time", "Time"),
    "v": ("venue", "Venue"),
    "p": ("pitch", "Pitch"),
    "l": ("division", "Division"),
    "s": ("status", "Status"),
}
GAME_ROLES = {
    "h": ("home", "Home team"),
    "a": ("away", "Away team"),
    "b": ("match", "Both teams"),
    "x": ("opponent", "Opponent"),
    "w": ("side", "Side (H/A)"),
    **_WHEN_AND_WHERE,
    "n": ("round", "Round"),
    "r": ("result", "Result"),
    "1": ("home_score", "Home score"),
    "2": ("away_score", "Away score"),
}
BOOKING_ROLES = {
    **_WHEN_AND_WHERE,
    "e": ("end", "End time"),
    "u": ("last", "Last date"),
    "w": ("days", "Weekdays"),
    "m": ("minutes", "Length"),
}
_ORDERS = {
    "dmy": "Day first: 03/04 is 3 April",
    "mdy": "Month first: 03/04 is 4 March",
    "ymd": "Year first",
}
SETTINGS = [
    FormField(
        "date_order", "choice", choices=tuple(_ORDERS), title="Dates are written", meanings=_ORDERS
    ),
    FormField("year", "text", "Of the first game, if the dates have none", item="number"),
    FormField("own_team", "text", "If the list is one team's, and names only its opponents"),
    FormField("sheet", "text", "Its name, or all, if a workbook has games on several", more=True),
    FormField("grid", "choice", choices=("home", "away"), title="A grid's rows are", more=True),
    FormField("first_score", "choice", choices=("home", "away"), title="First score", more=True),
    FormField("timezone", "text", "For a calendar's times, like Europe/London", more=True),
    FormField("encoding", "text", "If accents come out wrong, like cp1252", more=True),
]
_WIDEST_CELL = 14
_MOST_PROBLEMS = 2


class ColumnsScreen(Dialog[Answer]):
    """`read` takes `SETTINGS` and "columns", and raises `InputError` until they are right."""

    DEFAULT_CSS = """
    ColumnsScreen Horizontal { height: 1fr; }
    ColumnsScreen Sheet { width: 3fr; }
    ColumnsScreen .reading {
        width: 2fr; padding-left: 1; text-wrap: nowrap; text-overflow: ellipsis;
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "choose_role", "This column is…"),
        Binding("delete,backspace", "point('')", "Clear"),
        Binding("o", "settings", "Date order, year…"),
        Binding("enter", "read", "Use it", priority=True),
    ]

    def __init__(
        self, name: str, roles: Roles, read: Callable[[Answers], tuple[Answer, View]]
    ) -> None:
        keys = ", ".join(f"{key} {label.lower()}" for key, (_, label) in roles.items())
        super().__init__(f"What is in {name}?", f"Move to a column and press its key: {keys}.")
        self.add_class("full")
        self._roles, self._read, self._view = roles, read, View()
        self._named: dict[str, str] = {}
        """What the user has said, as `--columns` takes it."""
        self._settings: Answers = {}
        self._sheet, self._problem = Sheet(grid=True), Static(classes="problem")
        self._reading = Static(classes="reading")

    def body(self) -> ComposeResult:
        yield from (Horizontal(self._sheet, self._reading), self._problem)

    def on_mount(self) -> None:
        self._try()
        self._sheet.focus()

    def _try(self, accept_guess: bool = False) -> tuple[Answer, View] | None:
        """Reads the file as the user has said so far, and shows what that gives."""
        found, said = None, [plain("Press Enter to use this reading.")]
        try:
            answers = self._settings | {"columns": self._named, "accept_guess": accept_guess}
            found = self._read(answers)
            self._view = found[1]
        except InputError as error:
            questions = error.questions if isinstance(error, ReadingError) else []
            self._view = error.view if isinstance(error, ReadingError) else self._view
            doubts = [plain(f"? {capitalised(own.message)}", "$text-warning") for own in questions]
            problems = (capitalised(str(own)) for own in error.problems[bool(questions) :])
            faults = [plain(f"✗ {text}", "$text-error") for text in problems]
            hint = plain("The keys above, and o, stand for a command's flags.")
            said = [*doubts, *faults[:_MOST_PROBLEMS], *([hint] if faults else said)]
        self._problem.update(lines(*said))
        self._draw()
        return found

    def _draw(self) -> None:
        view, labels = self._view, dict(self._roles.values())
        given = {name: int(own) - 1 for name, own in self._named.items() if own.isdecimal()}
        fields = {index: name for name, index in {**view.columns, **given}.items()}
        width = max((len(row) for _, row in view.rows), default=0)
        names = (labels.get(fields[n], fields[n]) if n in fields else "?" for n in range(width))
        rows = []
        for number, row in view.rows:
            texts = enumerate([*row, *[""] * (width - len(row))])
            cells = (
                Cell(shortened(text, _WIDEST_CELL), "home" if n in fields else "plain")
                for n, text in texts
            )
            rows.append(Row(number, [Cell(""), *cells]))
        self._sheet.show(Table([["", *names]], rows))
        readings = (view.read.get(number, " ") for number, _ in view.rows)
        self._reading.update(lines(plain("Is read as", "bold"), *readings))

    def on_key(self, event: events.Key) -> None:
        if event.key in self._roles:
            event.stop()
            self.action_point(event.key)

    def on_sheet_chosen(self) -> None:
        self.action_choose_role()

    def action_choose_role(self) -> None:
        choices = [Choice(key, label, key) for key, (_, label) in self._roles.items()]
        self.app.push_screen(Menu("This column holds", choices), self.action_point)

    def action_point(self, key: str | None) -> None:
        """An empty key clears the column, and None leaves it."""
        if key is None:
            return
        number = str(self._sheet.column + 1)
        held = [name for name, own in (self._view.answers | self._named).items() if own == number]
        self._named = {name: own for name, own in self._named.items() if own != number}
        self._named |= {self._roles[key][0]: number} if key else dict.fromkeys(held, "none")
        self._try()

    def action_settings(self) -> None:
        def keep(settings: Answers | None) -> None:
            if settings is not None:
                self._settings = settings
                self._try()

        self.app.push_screen(Form("How to read it", SETTINGS, self._settings, dict), keep)

    def action_read(self) -> None:
        if found := self._try(accept_guess=True):
            remember(found[1], found[1].answers | self._named)
            self.answer(found[0])


def read_options(answers: Answers) -> ReadOptions:
    """From the answers to `SETTINGS`, with any "columns"."""
    settings = dict(answers)
    named = {key: settings.pop(key) for key in ("sheet", "grid", "first_score") if key in settings}
    return with_remembered(ReadOptions(columns=settings.pop("columns", {}) | named, **settings))
