"""Why there is no schedule, and the ways out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import OptionList
from textual.widgets.option_list import Option as Line

from scheduler import League, Season
from scheduler.editing import with_status
from scheduler.league import bend_in_words
from scheduler.planning import Explanation, Option, WayOut
from tui.app.planning.proposal import count_of
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.text import plain, printable
from tui.phrases import VERDICTS, clash_heading

Step = int | WayOut | Option
"""A number is that of a rule to go to."""


def with_way_out(draft: Season, way: WayOut) -> Season:
    if eased := way.season:
        return replace(
            draft, league=eased.league, games=eased.games, played_through=eased.played_through
        )
    if way.unlock:
        return with_status(draft, draft.listed.index(way.unlock), "")
    return draft.with_league(way.league or draft.league)


def _can_be_taken(way: WayOut) -> bool:
    return bool(way.season or way.league or way.unlock or way.allow_earlier or way.partial)


class _Entry(Line):
    def __init__(self, bullet: str, text: str, step: Step | None) -> None:
        hanging = Table.grid(padding=(0, 2))
        hanging.add_row(Text(f" {bullet}", "bold"), Text(printable(text)))
        super().__init__(hanging)
        self.step = step


class ClashScreen(Dialog[Step]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("1", "take(0)", "Take a way out", key_display="1-9"),
        *(Binding(str(index + 1), f"take({index})", show=False) for index in range(1, 9)),
        Binding("enter", "choose", "Go to the rule, or take the way", priority=True),
    ]

    def __init__(
        self, league: League, explanation: Explanation, options: Sequence[Option] = ()
    ) -> None:
        super().__init__("There is no valid schedule", explanation.numbers)
        self._league, self.explanation = league, explanation
        usable = (way for way in explanation.ways_out if _can_be_taken(way))
        self.ways: list[WayOut | Option] = [*usable, *options]

    def body(self) -> ComposeResult:
        yield OptionList(*self._lines(), compact=True)

    def _lines(self) -> Iterator[Line]:
        explanation, reasons = self.explanation, self.explanation.reasons
        if reasons:
            yield Line(plain(clash_heading(explanation), "bold $text-error"), disabled=True)
        for reason in reasons:
            yield _Entry("•", reason.text, reason.rule)
        advice = [way for way in explanation.ways_out if not _can_be_taken(way)]
        if self.ways or advice:
            heading = "\nWays out" if reasons else "Ways out"
            yield Line(plain(heading, "bold $text-success"), disabled=True)
        yield from (
            _Entry(str(n), _described(self._league, way), way) for n, way in enumerate(self.ways, 1)
        )
        yield from (_Entry("•", way.text, None) for way in advice)

    def on_mount(self) -> None:
        self.query_one(OptionList).action_first()

    def action_take(self, index: int) -> None:
        if index < len(self.ways):
            self.answer(self.ways[index])

    def action_choose(self) -> None:
        self.query_one(OptionList).action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if isinstance(event.option, _Entry) and event.option.step:
            self.answer(event.option.step)


def _described(league: League, way: WayOut | Option) -> str:
    if isinstance(way, WayOut):
        return way.text + VERDICTS[way.enough]
    changes = count_of(way.changes).lower()
    return f"Let {bend_in_words(league, way.allow)} bend, with {changes}."
