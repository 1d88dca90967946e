"""What is being typed into a cell."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from textual import events
from textual.content import Content

from tui.app.widgets.text import plain


@dataclass
class CellEntry:
    cell: tuple[Hashable, int]
    """The key of its row, and its column."""
    text: str
    names: Sequence[str] = ()
    """As in a spreadsheet, the only name that begins with the text completes it."""
    questioned: str | None = None
    """The text as it was when the user was asked whether it is right."""
    _completes: bool = False

    def take(self, event: events.Key) -> None:
        if event.is_printable and event.character:
            self.text, self._completes = self.text + event.character, True
        elif event.key == "ctrl+u":
            self.text = ""
        elif event.key in ("backspace", "delete"):
            if self.value == self.text:
                self.text = self.text[:-1]
            self._completes = False

    @property
    def value(self) -> str:
        found = [name for name in self.names if name.casefold().startswith(self.text.casefold())]
        return found[0] if self._completes and self.text and len(found) == 1 else self.text

    @property
    def shown(self) -> Content:
        rest = self.value[len(self.text) :]
        return Content.assemble(plain(self.text), "▏", plain(rest, "dim"))
