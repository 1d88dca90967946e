"""A long menu in groups, which narrows as its user types."""

from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from tui.app.widgets.dialogs import Choice, Dialog
from tui.app.widgets.text import plain

Answer = TypeVar("Answer")


class SearchMenu(Dialog[Answer]):
    """A choice is found by its label, its hint, its group, or its `key`, which is not shown."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Choose", priority=True),
        Binding("down", "list('cursor_down')", "Move", key_display="↑↓", priority=True),
        Binding("up", "list('cursor_up')", show=False, priority=True),
        Binding("pagedown", "list('page_down')", show=False, priority=True),
        Binding("pageup", "list('page_up')", show=False, priority=True),
    ]

    def __init__(
        self, heading: str, groups: Mapping[str, Sequence[Choice[Answer]]], prompt: str
    ) -> None:
        super().__init__(heading)
        self._groups = groups
        self._query: str | None = None
        self._input, self._hint = Input(placeholder=prompt, compact=True), Static(classes="hint")
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._shown: list[Choice[Answer] | None] = []
        """By line. None for a group's heading."""

    def body(self) -> ComposeResult:
        yield from (self._input, self._list, self._hint)

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        if self._query == self._input.value:
            return
        self._query, self._shown, lines = self._input.value, [], []
        for group, choices in self._matching():
            self._shown += [None, *choices]
            lines.append(Option(plain(group, "bold $text-primary"), disabled=True))
            lines += [Option(plain(f"  {choice.label}")) for choice in choices]
        self._list.set_options(lines)
        self._list.action_first()
        if not lines:
            self._hint.update("Nothing matches. Try another word, or fewer.")

    def _matching(self) -> Iterator[tuple[str, list[Choice[Answer]]]]:
        wanted = self._input.value.casefold().split()
        for group, choices in self._groups.items():
            texts = (f"{group} {c.label} {c.key} {c.hint}".casefold() for c in choices)
            found = [
                choice
                for choice, text in zip(choices, texts, strict=True)
                if all(word in text for word in wanted)
            ]
            if found:
                yield group, found

    def on_option_list_option_highlighted(self) -> None:
        if self._list.highlighted is not None and (choice := self._shown[self._list.highlighted]):
            self._hint.update(plain(choice.hint))

    async def action_list(self, action: str) -> None:
        await self._list.run_action(action)

    def action_choose(self) -> None:
        self.after_typing(self._choose)

    def _choose(self) -> None:
        self.on_input_changed()
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if choice := self._shown[event.option_index]:
            self.answer(choice.answer)
