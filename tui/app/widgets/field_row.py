"""One line of a form: a label, an editor, and under them what is wrong with it."""

import datetime as dt
from dataclasses import replace
from typing import Any

from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalGroup
from textual.widgets import Checkbox, Input, Label, Select, Static

from scheduler import League
from tui.app.widgets.completion import NameCompleter, names_for
from tui.app.widgets.fields import FormField
from tui.app.widgets.text import capitalised, plain, printable


class FieldRow(VerticalGroup):
    def __init__(self, field: FormField, value: Any, league: League | None) -> None:
        super().__init__(id=f"field-{field.name}")
        if league and league.season.calendar and field.item == "when":
            field = replace(field, item="period")  # such a season has no rounds to ask for
        self.field, self._value, self.error = field, value, Static(classes="error")
        self._text = printable(field.to_text(value)).replace("\n", " ")
        self.display = not field.more or bool(self._text)
        self.label = Label(plain(field.label))
        self.editor: Input | Checkbox | Select[str]
        shown = field.default if value is None else value
        if field.shape == "flag":
            self.editor = Checkbox(_yes_or_no(bool(shown)), bool(shown), compact=True)
        elif field.shape == "choice":
            options = [(plain(field.meanings.get(c, c)), c) for c in field.choices]
            shown = shown if shown in field.choices else Select.NULL
            blank = field.default is None
            self.editor = Select(options, value=shown, allow_blank=blank, prompt="–", compact=True)
        else:
            names = names_for(field, league) if league else ()
            self.editor = Input(
                self._text,
                placeholder="needed" if field.required else field.to_text(field.default),
                suggester=NameCompleter(names, field.shape != "text") if names else None,
                # One stray key should not replace a whole list.
                select_on_focus="," not in self._text,
                compact=True,
            )

    def compose(self) -> ComposeResult:
        with Horizontal(classes="line"):
            yield self.label
            yield self.editor
        yield self.error

    @property
    def hint(self) -> str:
        keys = ""
        if not isinstance(self.editor, Input):
            keys = "Space changes it"
        elif self.editor.suggester:
            keys = "→ completes"
        return ". ".join(filter(None, (capitalised(self.field.hint), keys)))

    def on_checkbox_changed(self, event: Checkbox.Changed) -> None:
        event.checkbox.label = _yes_or_no(event.value)

    def read(self, near: dt.date) -> Any:
        """None for a field left at its default. An untouched one keeps its exact value."""
        value = self.editor.value
        if not isinstance(self.editor, Input):
            return None if value in (self.field.default, Select.NULL) else value
        if value == self._text:
            return self._value
        return self.field.from_text(str(value), near) if str(value).strip() else None


def _yes_or_no(flag: bool) -> str:
    return "yes" if flag else "no"
