"""Small questions and messages."""

from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Footer, OptionList, Static

from tui.app.widgets.text import fitted, plain

Answer = TypeVar("Answer")


class Dialog(ModalScreen[Answer | None]):
    """A titled box over a footer of its own keys. Escape answers None."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "cancel", "Cancel")]

    def __init__(self, heading: str, text: Content | str = "") -> None:
        super().__init__()
        self.heading, self.text = heading, plain(text) if isinstance(text, str) else text

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_title = plain(self.heading)
            if self.text:
                yield Static(self.text, classes="intro")
            yield from self.body()
        yield Footer(compact=True, show_command_palette=False)

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def answer(self, answer: Answer | None) -> None:
        # A key that repeats can arrive after the dialog has gone.
        if self.app.screen is self:
            self.dismiss(answer)

    def after_typing(self, step: Callable[[], None]) -> None:
        """Enter can overtake the letters that came with it, as on a slow connection."""
        (self.focused or self).call_later(self.call_later, step)

    def action_cancel(self) -> None:
        self.answer(None)


class MessageBox(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,enter", "cancel", "Close")]

    def __init__(self, heading: str, message: Content | str) -> None:
        super().__init__(heading)
        self.message = plain(message) if isinstance(message, str) else message

    def body(self) -> ComposeResult:
        with VerticalScroll(classes="scrolling"):
            yield Static(self.message)


class Choice(NamedTuple, Generic[Answer]):
    answer: Answer
    label: str
    key: str = ""
    hint: str = ""


class Menu(Dialog[Answer]):
    """Choose by a choice's own key, by the arrows and Enter, or by a click."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "choose", "Choose", priority=True)]

    def __init__(
        self, heading: str, choices: Sequence[Choice[Answer]], text: Content | str = "", at: int = 0
    ) -> None:
        super().__init__(heading, text)
        self.choices, self._at = choices, at

    def body(self) -> ComposeResult:
        keyed = any(choice.key for choice in self.choices)
        width = max((cell_len(c.label) for c in self.choices if c.hint), default=0)
        yield OptionList(*(_prompt(choice, keyed, width) for choice in self.choices), compact=True)

    def on_mount(self) -> None:
        self.query_one(OptionList).highlighted = self._at

    def action_choose(self) -> None:
        self.query_one(OptionList).action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(self.choices[event.option_index].answer)

    def on_key(self, event: events.Key) -> None:
        for choice in self.choices:
            if choice.key and choice.key == event.character:
                event.stop()
                self.answer(choice.answer)


def _prompt(choice: Choice[Answer], keyed: bool, width: int) -> Content:
    return Content.assemble(
        plain(f" {choice.key or ' '}  " if keyed else " ", "bold"),
        plain(fitted(choice.label, width) if choice.hint else choice.label),
        plain(f"  {choice.hint}" if choice.hint else "", "dim"),
    )
