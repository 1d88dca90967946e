"""The planner's desk: choose among schedules, compare lists, price a wish, report to clubs."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from scheduler import InputError, desk, words
from scheduler.desk import Candidate
from tui.app.controller import Controller
from tui.app.files.importing import pick_list
from tui.app.files.picker import FilePicker
from tui.app.planning.searching import search
from tui.app.widgets.dialogs import Choice, Dialog, Menu, MessageBox
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Row, Table
from tui.app.widgets.text import bullets, lines, plain
from tui.phrases import shown

_SCHEDULES = 3
_PAGE, _ADD = "page", "add"


class ComparisonScreen(Dialog[int | str]):
    """It answers with the index of the schedule to take, or with what to do before that."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("1", "take(0)", "Take that one", key_display="1-9"),
        *(Binding(str(index + 1), f"take({index})", show=False) for index in range(1, 9)),
        Binding("a", f"step('{_ADD}')", "Add a list"),
        Binding("p", f"step('{_PAGE}')", "Page with pictures"),
    ]

    def __init__(self, candidates: Sequence[Candidate], text: str) -> None:
        super().__init__("Comparison", text)
        self.add_class("full")
        self._candidates, self._sheet, self._label = candidates, Sheet(), Static(classes="detail")
        self.tables = desk.compare(candidates)

    def body(self) -> ComposeResult:
        yield from (self._sheet, self._label)

    def on_mount(self) -> None:
        rows = []
        for block in self.tables:
            rows.append(Row.of(None, block.title))
            rows += [Row.of((block.title, line.values[0]), *line.values) for line in block.lines]
        names = (f"{number} {each.name}" for number, each in enumerate(self._candidates, 1))
        self._sheet.show(Table([("", *names)], rows))
        self._sheet.focus()

    def on_sheet_moved(self) -> None:
        if isinstance(self._sheet.key, tuple):
            self._label.update(plain(self._sheet.key[1]))

    def action_take(self, index: int) -> None:
        if index < len(self._candidates):
            self.answer(index)

    def action_step(self, step: str) -> None:
        self.answer(step)


async def open_desk(controller: Controller) -> None:
    choices = [
        Choice(_choose_among, "Several schedules", "s", "that really differ, to choose from"),
        Choice(_compare, "Compare lists", "c", "cost by rule, fairness, travel and requests"),
        Choice(_choose_wish, "What does a wish cost?", "w", "force it, and see who pays"),
        Choice(_report, "Reports for clubs", "r", "a private one for each, on its requests"),
    ]
    if task := await controller.ask(Menu("The planner's desk", choices)):
        await task(controller)


async def _show(controller: Controller, candidates: list[Candidate], text: str = "") -> None:
    while (step := await controller.ask(screen := ComparisonScreen(candidates, text))) is not None:
        if isinstance(step, int):
            chosen = candidates[step]
            controller.commit(controller.draft.with_games(chosen.season.games), chosen.name)
            controller.show_games()
            return
        if step == _ADD:
            candidates += await _from_a_file(controller)
        elif path := await controller.ask(
            FilePicker("Save the comparison", (".html",), Path("comparison.html"), saving=True)
        ):
            warnings = desk.write_comparison(path, candidates, screen.tables)
            text = " ".join([f"Written to {shown(path)}.", *warnings])


def _present(controller: Controller) -> list[Candidate]:
    return [Candidate("Now", controller.draft)] if controller.draft.games else []


async def _from_a_file(controller: Controller) -> list[Candidate]:
    if not (picked := await pick_list(controller.app, "Compare with", controller.league, None)):
        return []
    source, reading = picked
    return [Candidate(source.path.name, controller.draft.with_games(reading.games))]


async def _choose_among(controller: Controller) -> None:
    season = controller.draft
    job = partial(desk.several_schedules, season.league, _SCHEDULES, keep=season.settled)
    found, _ = await search(controller, "Looking for several", "weight of unmet wishes", job)
    if not found[0].solution.report:
        raise InputError("No schedule was found. Press s to see why, or allow more time.")
    candidates = [
        Candidate(f"Plan {chr(ord('A') + index)}", season.with_games(solution.games), trace)
        for index, (solution, trace) in enumerate(found)
    ]
    text = "Played and locked games stay in each." if season.settled else ""
    await _show(controller, [*candidates, *_present(controller)], text)


async def _compare(controller: Controller) -> None:
    season, candidates = controller.draft, _present(controller)
    if season.unpublished_changes:
        candidates.append(Candidate("Published", season.with_games(season.published)))
    if candidates := candidates or await _from_a_file(controller):
        await _show(controller, candidates)


async def _choose_wish(controller: Controller) -> None:
    controller.require_games()
    if not (wishes := desk.unmet_wishes(controller.draft)):
        raise InputError("There is no unmet wish to price. Add wishes under Rules.")
    choices = [Choice(number, controller.league.describe_rule(number)) for number in wishes]
    if not (rule := await controller.ask(Menu("Which wish?", choices))):
        return
    job = partial(desk.price_of, controller.draft, rule)
    price, _ = await search(controller, f"Forcing rule {rule}", "changed games", job)
    if price.repair.report:
        await _show(controller, price.candidates, price.sentence())
        return
    reasons = bullets(reason.text for reason in price.repair.verdict.reasons)
    await controller.ask(MessageBox(f"Rule {rule}", lines(price.sentence(), *reasons)))


async def _report(controller: Controller) -> None:
    controller.require_games()
    job = partial(desk.club_reports, controller.draft)
    reports, _ = await search(controller, "Pricing the unmet requests", "changed games", job)
    store = controller.document.store
    league = store.league_path if store else Path("league").resolve()
    folder = league.with_name(f"{league.stem}-requests")
    desk.write_reports(folder, reports, store.folder if store else None)
    heading = f"{words.plural(len(reports), 'report')}, written to {shown(folder)}"
    await controller.ask(MessageBox(heading, lines(*reports.values())))
