"""Why there is no schedule, and the ways out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import OptionList
from textual.widgets.option_list import Option as Line

from scheduler import words
from scheduler.editing.games import with_status
from scheduler.planning.results import Explanation, Option, WayOut
from tui.app.draft import Draft
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.text import plain

_VERDICTS = {True: " That is enough.", False: " Another clash would remain.", None: ""}


@dataclass(frozen=True)
class GoToRule:
    number: int


Step = GoToRule | WayOut | Option


def taken(draft: Draft, way: WayOut) -> Draft:
    if way.unlock:
        return replace(draft, games=with_status(draft.games, draft.listed.index(way.unlock), ""))
    return draft.with_league(way.league or draft.league)


class ClashScreen(Dialog[Step]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("1", "take(0)", "Take a way out", key_display="1-9"),
        *(Binding(str(index + 1), f"take({index})", show=False) for index in range(1, 9)),
        Binding("enter", "choose", "Go to the rule, or take the way", priority=True),
    ]

    def __init__(self, explanation: Explanation, options: Sequence[Option] = ()) -> None:
        super().__init__("There is no valid schedule", explanation.numbers)
        self.explanation = explanation
        usable = (way for way in explanation.ways_out if way.league or way.unlock)
        self.ways: list[WayOut | Option] = [*usable, *options]
        self._steps: list[Step | None] = []

    def body(self) -> ComposeResult:
        entries = self._entries()
        self._steps = [step for _, step, _ in entries]
        yield OptionList(*(Line(text, disabled=off) for text, _, off in entries), compact=True)

    def _entries(self) -> list[tuple[Content, Step | None, bool]]:
        """Each as its text, what Enter does there, and whether it is only a heading."""
        explanation, entries = self.explanation, list[tuple[Content, Step | None, bool]]()
        if reasons := explanation.reasons:
            heading = "These clash" if len(reasons) > 1 else "This cannot be met"
            proved = (
                "" if explanation.minimal else " (the search ended early: some may be harmless)"
            )
            entries.append((plain(heading + proved, "bold $text-error"), None, True))
            entries += [
                (plain(f" • {r.text}"), GoToRule(r.rule) if r.rule else None, False)
                for r in reasons
            ]
        advice = [way for way in explanation.ways_out if not (way.league or way.unlock)]
        if self.ways or advice:
            entries.append(
                (plain("\n" * bool(reasons) + "Ways out", "bold $text-success"), None, True)
            )
        for number, way in enumerate(self.ways, 1):
            text = Content.assemble((f" {number}  ", "bold"), plain(_described(way)))
            entries.append((text, way, False))
        return entries + [(plain(f" •  {way.text}"), None, False) for way in advice]

    def on_mount(self) -> None:
        self.query_one(OptionList).action_first()

    def action_take(self, index: int) -> None:
        if index < len(self.ways):
            self.answer(self.ways[index])

    def action_choose(self) -> None:
        self.query_one(OptionList).action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if step := self._steps[event.option_index]:
            self.answer(step)


def _described(way: WayOut | Option) -> str:
    if isinstance(way, WayOut):
        return way.text + _VERDICTS[way.enough]
    changes = words.plural(way.changes.changed, "change")
    return f"Let rule {words.listing(way.allow)} bend, with {changes}."
