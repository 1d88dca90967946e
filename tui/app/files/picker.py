"""Naming a file: type its path, or walk through folders."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList, Static

from scheduler import words
from scheduler.files import real
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.text import plain, printable
from tui.phrases import shown

_MOST_LISTED = 300


class FilePicker(Dialog[Path]):
    """With `saving`, the file need not exist, and a name with no extension gets the first."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "OK", priority=True),
        Binding("down", "step(1)", "Browse", key_display="↑↓", priority=True),
        Binding("up", "step(-1)", show=False, priority=True),
        Binding("tab", "complete", "Complete", priority=True),
    ]

    def __init__(
        self, heading: str, suffixes: Sequence[str], start: Path | None = None, saving: bool = False
    ) -> None:
        super().__init__(heading, f"A {words.listing(suffixes, 'or', most=len(suffixes))} file")
        self._suffixes, self._saving = suffixes, saving
        self._input = Input(
            printable(str(shown(start))) if start else "", "file name", compact=True
        )
        self._list, self._error = OptionList(compact=True, classes="files"), Static(classes="error")
        self._list.can_focus = False
        self._entries: list[str] = []

    def body(self) -> ComposeResult:
        yield from (self._input, self._error, self._list)

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        folder, begun = os.path.split(self._input.value)
        names = self._names_in(typed_path(folder), begun)[:_MOST_LISTED]
        self._entries = [os.path.join(folder, name) for name in names]  # noqa: PTH118 (keeps the "/")
        self._list.set_options([plain(f" {name}") for name in names])
        self._error.remove_class("shown")

    def _names_in(self, folder: Path, begun: str) -> list[str]:
        try:
            names = [
                entry.name + os.sep if entry.is_dir() else entry.name
                for entry in os.scandir(folder)
                if entry.is_dir() or entry.name.lower().endswith(tuple(self._suffixes))
            ]
        except (OSError, ValueError):
            return []
        names = [name for name in names if begun.startswith(".") or not name.startswith(".")]
        names.sort(key=lambda name: (name.endswith(os.sep), name.casefold()))
        return [n for n in (*names, f"..{os.sep}") if n.casefold().startswith(begun.casefold())]

    def action_step(self, direction: int) -> None:
        (self._list.action_cursor_down if direction > 0 else self._list.action_cursor_up)()

    def action_complete(self) -> None:
        if self._entries:
            self._fill(self._entries[self._list.highlighted or 0])

    def _fill(self, text: str) -> None:
        self._input.value = text
        self._input.action_end()

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        self.after_typing(self._choose)

    def _choose(self) -> None:
        text = self._input.value.strip()
        if self._list.highlighted is not None:
            text = self._entries[self._list.highlighted]
        path = typed_path(text)
        if os.path.isdir(path):  # noqa: PTH112 (never raises, whatever was typed)
            self._fill(text.rstrip(os.sep) + os.sep if text else "")
            return
        if self._saving and not path.suffix:
            path = path.with_suffix(self._suffixes[0])
        if complaint := self._complaint(path):
            self._error.update(plain(f"✗ {complaint}"))
            self._error.add_class("shown")
        else:
            self.answer(path)

    def _complaint(self, path: Path) -> str:
        if not self._saving:
            return "" if os.access(path, os.F_OK) else "There is no such file."
        if path.suffix.lower() not in self._suffixes:
            return f"End the name with {words.listing(self._suffixes, 'or')}."
        return "" if os.access(path.parent, os.F_OK) else "There is no such folder."


def typed_path(text: str) -> Path:
    # Path.expanduser raises for an unknown user, which any name that begins with ~ looks like.
    return real(Path(os.path.expanduser(text.replace("\0", ""))))  # noqa: PTH111
