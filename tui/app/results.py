"""A week's results: chasing those that are outstanding, and entering those that have come in."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static, TextArea

from scheduler import InputError, Season, editing, words
from scheduler.editing import Incoming
from scheduler.files import write_bytes
from scheduler.fixtures import reminders
from tui.app import clock
from tui.app.controller import Controller
from tui.app.files import saving
from tui.app.files.picker import FilePicker
from tui.app.views.annotations import short_day
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import capitalised, lines, plain
from tui.phrases import shown

_FROM_A_FILE = "\0file"


async def take_in(controller: Controller, message: str | None = None) -> None:
    """From a message, which is asked for if there is none, or from a form's spreadsheet."""
    controller.require_games()
    league = controller.league
    message = message or await controller.ask(PasteScreen())
    if message == _FROM_A_FILE:
        if not (path := await controller.ask(FilePicker("Results", editing.RESULT_SUFFIXES))):
            return
        sent = editing.results_in_file(league, path)
    elif message:
        sent = editing.results_in_message(league, message)
    else:
        return
    if not sent:
        raise InputError("There is no result in that. Write each like Ashby 2-1 Brook.")
    if chosen := await controller.ask(PreviewScreen(editing.matched(controller.draft, sent))):
        count = words.plural(len({each.index for each in chosen}), "result")
        controller.commit(editing.with_results(controller.draft, chosen), f"enter {count}")
        controller.notify(f"Entered {count}.")


async def chase(controller: Controller) -> None:
    controller.require_games()
    season = controller.draft
    if season.league.calendar.dated and not season.today:
        # The clock stops with the last game, whose result may be owed too.
        season = replace(season, today=clock.now().date())
    if not reminders(season):
        controller.notify("No result is outstanding.")
    elif text := await controller.ask(OutstandingScreen(season)):
        start = saving.suggested_path(controller, "-reminders.txt")
        if path := await saving.choose_target(controller, "Save the reminders", [".txt"], start):
            write_bytes(path, text.encode())
            await saving.note_written(controller, path, [])
            controller.notify(f"Saved {shown(path)}.")


class PasteScreen(Dialog[str]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "read", "Preview", priority=True),
        Binding("ctrl+o", "from_file", "Read a form's spreadsheet", priority=True),
    ]

    def __init__(self) -> None:
        text = "Paste or type messages, like Ashby 6-4 Brook. You see each before it is entered."
        super().__init__("Results in", text)
        self.add_class("full")

    def body(self) -> ComposeResult:
        yield TextArea(compact=True)

    def action_read(self) -> None:
        self.after_typing(lambda: self.answer(self.query_one(TextArea).text))

    def action_from_file(self) -> None:
        self.answer(_FROM_A_FILE)


class PreviewScreen(Dialog[list[Incoming]]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "accept", "Enter those ticked", priority=True),
        Binding("space", "tick", "Tick or untick"),
    ]

    def __init__(self, found: Sequence[Incoming]) -> None:
        super().__init__("Results in")
        self.add_class("full")
        # A form's sheet holds the whole season's answers, and the week's would be lost among them.
        self._found = sorted(found, key=lambda each: each.verdict == "known")
        self._ticked = {n for n, each in enumerate(self._found) if each.verdict == "new"}
        self._summary, self._sheet = Static(classes="intro"), Sheet()
        self._detail = Static(classes="detail")

    def body(self) -> ComposeResult:
        yield from (self._summary, self._sheet, self._detail)

    @property
    def _chosen(self) -> list[Incoming]:
        return [self._found[number] for number in sorted(self._ticked)]

    def on_mount(self) -> None:
        self._show()
        self._sheet.focus()

    def _show(self) -> None:
        self._summary.update(plain(editing.summary_of(self._found, self._chosen)))
        rows = [self._row(number, each) for number, each in enumerate(self._found)]
        self._sheet.show(Table([("", "Date", "Game", "Result", "")], rows).without_blank_columns())

    def _row(self, number: int, each: Incoming) -> Row:
        if not (game := each.game):
            return Row.of(number, "✗", "", each.sent.text, "", each.remark, tone="broken")
        cells = (short_day(game.date) if game.date else game.when, game.title, game.result)
        if number in self._ticked:
            return Row.of(number, Cell("✓", "good"), *cells, Cell(each.remark, "muted"))
        if each.verdict == "doubtful":
            return Row.of(number, "?", *cells, each.remark, tone="wish")
        return Row.of(number, " ", *cells, each.remark, tone="muted")

    def on_sheet_moved(self) -> None:
        each = self._found[self._sheet.row]
        source = f"{capitalised(each.sent.place)}: {each.sent.text}"
        self._detail.update(lines(source, plain(capitalised(each.remark), "$text-warning")))

    def action_tick(self) -> None:
        each = self._found[self._sheet.row]
        if each.game and each.verdict != "known":
            rivals = {n for n in self._ticked if self._found[n].index == each.index}
            self._ticked = (self._ticked - rivals) | ({self._sheet.row} - rivals)
            self._show()

    def action_accept(self) -> None:
        self.answer(self._chosen)


class OutstandingScreen(Dialog[str]):
    """Answers with every reminder, if they are to be saved: some terminals cannot copy."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("c,enter", "copy", "Copy the reminder"),
        Binding("s", "save", "Save them all"),
        Binding("escape", "cancel", "Close"),
    ]

    def __init__(self, season: Season) -> None:
        self._reminders = reminders(season)
        count = sum(len(reminder.games) for reminder in self._reminders)
        super().__init__(words.plural(count, "outstanding result"))
        self.add_class("full")
        self._sheet, self._text = Sheet(), Static(classes="reminder")

    def body(self) -> ComposeResult:
        yield from (self._sheet, self._text)

    def on_mount(self) -> None:
        rows = [
            Row.of(number, game.when, game.title, Cell(reminder.to, "muted"))
            for number, reminder in enumerate(self._reminders)
            for game in reminder.games
        ]
        self._sheet.show(Table([("Date", "Game", "Host's contact")], rows).without_blank_columns())
        self._sheet.focus()

    def on_sheet_moved(self) -> None:
        if isinstance(number := self._sheet.key, int):
            reminder = self._reminders[number]
            self._text.update(lines(plain(reminder.heading, "bold"), *reminder.text.splitlines()))

    def action_copy(self) -> None:
        if isinstance(number := self._sheet.key, int):
            self.app.copy_to_clipboard(self._reminders[number].text)
            self.app.clear_notifications()
            self.notify("Copied. If it will not paste, press s to save them all.")

    def action_save(self) -> None:
        self.answer("".join(f"{each.heading}\n{each.text}\n\n" for each in self._reminders))
