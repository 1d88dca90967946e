"""A form for any list of fields. Whatever refuses the answers says which field is at fault."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar, TypeVar

from pydantic import BaseModel, ValidationError
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalGroup, VerticalScroll
from textual.timer import Timer
from textual.widgets import Button, Select, Static

from scheduler import InputError, League
from scheduler.errors import Location, Problem
from scheduler.league import problems_from
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.field_row import FieldRow
from tui.app.widgets.fields import FormField
from tui.app.widgets.text import capitalised, plain
from tui.dates import middle_of, year_from

Answer = TypeVar("Answer")
Model = TypeVar("Model", bound=BaseModel)
Answers = dict[str, Any]

_PAUSE_SECONDS = 0.3


def validated(model: type[Model], answers: Answers) -> Model:
    try:
        return model.model_validate(answers)
    except ValidationError as error:
        raise InputError(problems_from(error, model, answers)) from None


class Form(Dialog[Answer]):
    """`build` turns the answers into a result, or raises `InputError` with places under `at`."""

    AUTO_FOCUS = "Input, Select, Checkbox"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "submit", show=False),
        Binding("enter", "submit", "OK", priority=True),
        Binding("down", "step(1)", "Next", key_display="↑↓", priority=True),
        Binding("up", "step(-1)", show=False, priority=True),
        Binding("f2", "more", "More", priority=True),
    ]

    def __init__(
        self,
        heading: str,
        fields: Sequence[FormField],
        values: Mapping[str, Any],
        build: Callable[[Answers], Answer],
        *,
        league: League | None = None,
        at: Location = (),
        text: str = "",
        preview: Callable[[Answer], str] | None = None,
    ) -> None:
        super().__init__(heading, text)
        if league:
            say = league.worded
            fields = [
                replace(f, title=say(f.label), description=say(f.description)) for f in fields
            ]
        self.rows = {f.name: FieldRow(f, values.get(f.name), league) for f in fields}
        self._build, self._at, self._preview = build, at, preview
        self._hint, self._sentence = Static(classes="hint"), Static(classes="sentence")
        self._error = Static(classes="error")
        self._more = Button("More…", action="screen.more", compact=True, classes="more")
        self._more.display = bool(self._hidden())
        self._near = middle_of(league)
        self._refused = False
        self._pause: Timer | None = None

    def body(self) -> ComposeResult:
        yield VerticalScroll(*self.rows.values(), self._more, classes="scrolling", can_focus=False)
        with VerticalGroup(classes="closing"):
            yield self._hint
            if self._preview:
                yield self._sentence
            yield self._error
            with Horizontal(classes="buttons"):
                yield Button("OK", "primary", action="screen.submit", compact=True)
                yield Button("Cancel", action="screen.cancel", compact=True)

    def on_mount(self) -> None:
        self._try()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """An open list of choices needs the arrows and Enter, and so does a button."""
        if action in ("step", "submit") and any(s.expanded for s in self.query(Select)):
            return False
        if action == "more":
            return bool(self._hidden())
        on_other = isinstance(self.focused, Button) and self.focused.variant != "primary"
        return not (action == "submit" and on_other)

    def _hidden(self) -> list[FieldRow]:
        return [row for row in self.rows.values() if not row.display]

    def action_more(self) -> None:
        hidden = self._hidden()
        for row in hidden:
            row.display = True
        self.set_focus(hidden[0].editor)
        self._more.display = False
        self.refresh_bindings()

    def action_step(self, direction: int) -> None:
        if direction > 0:
            self.focus_next()
        else:
            self.focus_previous()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if event.widget is self._more:
            labels = (row.field.label.lower() for row in self._hidden())
            self._hint.update(plain(capitalised(", ".join(labels))))
        for row in self.rows.values():
            row.label.set_class(row.editor is event.widget, "current")
            if row.editor is event.widget:
                self._hint.update(plain(row.hint))

    def _on_edit(self) -> None:
        if self._pause:
            self._pause.stop()
        if self._preview or self._refused:
            self._pause = self.set_timer(_PAUSE_SECONDS, self._try)

    on_input_changed = on_checkbox_changed = on_select_changed = _on_edit

    def action_submit(self) -> None:
        self.after_typing(self._submit)

    def _submit(self) -> None:
        self._refused = True
        if (answer := self._try()) is not None:
            self.answer(answer)
        elif faulty := [row for row in self.rows.values() if row.error.has_class("shown")]:
            faulty[0].editor.focus()
            self.call_after_refresh(faulty[0].scroll_visible, animate=False)

    def _try(self) -> Answer | None:
        """Mistakes are pointed out only once OK has been tried, not while they are half typed."""
        try:
            answer, problems = self._build(self._answers()), []
        except InputError as error:
            answer, problems = None, error.problems
        except ValueError as error:
            answer, problems = None, [Problem(str(error))]
        self._show(problems if self._refused else ())
        if self._preview:
            self._sentence.update(plain("" if answer is None else self._preview(answer)))
        return answer

    def _answers(self) -> Answers:
        answers, problems, near = {}, [], self._near
        for name, row in self.rows.items():
            try:
                if (value := row.read(near)) is not None:
                    answers[name] = value
                    if name == "start" and isinstance(value, dt.date):
                        near = year_from(value)
                elif row.field.required:
                    raise ValueError("this is needed")
            except ValueError as error:
                problems.append(Problem(str(error), (name,)))
        if problems:
            raise InputError(problems)
        return answers

    def _show(self, problems: Iterable[Problem]) -> None:
        texts: dict[Static, str] = {}
        for problem in problems:
            place = problem.location
            place = place[len(self._at) :] if place[: len(self._at)] == self._at else place
            # A longer path that begins like a field, such as teams.Ashby.days, is another table's.
            foreign = place == problem.location and bool(self._at) and len(place) > 1
            if place and place[0] in self.rows and not foreign:
                row = self.rows[str(place[0])]
                row.display = True
                texts.setdefault(row.error, problem.message)
            elif len(self.rows) == 1:
                texts.setdefault(next(iter(self.rows.values())).error, problem.message)
            else:
                texts.setdefault(self._error, str(problem))
        for label in (self._error, *(row.error for row in self.rows.values())):
            label.set_class(label in texts, "shown")
            if label in texts:
                label.update(plain(f"✗ {capitalised(texts[label])}"))
