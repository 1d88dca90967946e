"""The screen that runs a search in another thread, and shows how it is going."""

import asyncio
import gc
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from typing import Any, ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Static

import scheduler
from scheduler import League, Season, words
from scheduler.planning import Option, Progress
from tui.app.controller import Controller
from tui.app.planning.plot import Plot, Sample
from tui.app.views.annotations import Annotations
from tui.app.views.grid import Grid
from tui.app.widgets.dialogs import Dialog
from tui.app.widgets.sheet import Sheet
from tui.app.widgets.table import Table
from tui.app.widgets.text import capitalised

Result = TypeVar("Result")

_TICK_SECONDS, _PREVIEW_SECONDS = 0.4, 1.5
_SWITCH_SECONDS = 0.001
_UNSEEN_SECONDS = 0.5
"""How long a search may go on before its screen is shown."""
_TIDYING_SECONDS = 1
_YOUNG_OBJECTS_ONLY = (5_000, 10**9, 10**9)
_THREAD = ThreadPoolExecutor(1)


@contextmanager
def _sharing_the_interpreter() -> Iterator[None]:
    """Much of a search is Python. A frame needs the interpreter back many times over, and would
    wait 5 ms each time; and a collection that walks a whole formula stalls every thread."""
    interval, thresholds = sys.getswitchinterval(), gc.get_threshold()
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.set_threshold(*_YOUNG_OBJECTS_ONLY)
    try:
        yield
    finally:
        sys.setswitchinterval(interval)
        gc.set_threshold(*thresholds)


async def search(
    controller: Controller,
    heading: str,
    measure: str,
    job: Callable[..., Result],
    shown: League | None = None,
) -> tuple[Result, bool]:
    """Gives the result of `job`, and whether the user ended it early.

    `job` takes the API's search settings. With `shown`, its best schedule is on screen.
    """
    preferences = controller.preferences
    screen = SearchScreen(heading, measure, preferences.seconds, shown)
    job = partial(
        job,
        time_limit=preferences.seconds,
        **preferences.model_dump(exclude={"seconds"}),
        stop=screen.stop,
        on_progress=screen.note,
    )
    try:
        with _sharing_the_interpreter():
            running = _THREAD.submit(job)
            # Most repairs take less time than their screen would. Keys wait, so nothing is edited.
            if shown or not wait([running], _UNSEEN_SECONDS).done:
                controller.app.clear_notifications()
                await controller.app.push_screen(screen)
            return await asyncio.wrap_future(running), screen.stop.is_set()
    finally:
        # Also reached when the app quits, which must not wait for the search.
        screen.stop.set()
        await screen.close()
        # A formula has too few objects to set a collection off, and the result is drawn first.
        controller.app.set_timer(_TIDYING_SECONDS, gc.collect)


class SearchScreen(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space,escape", "cancel", "Stop, and keep the best so far")
    ]

    def __init__(self, heading: str, measure: str, limit: int, shown: League | None) -> None:
        super().__init__(heading)
        self.set_class(shown is not None, "full")
        self.stop, self.sheet = scheduler.Stop(), Sheet(grid=True)
        self._measure, self._limit, self._league = measure, limit, shown
        self._status, self._plot, self._started = Static(classes="status"), Plot(), time.monotonic()
        self._latest = Progress(0, "starting")
        self._best: Progress | None = None
        self._samples: list[Sample] = []
        self._options: tuple[Option, ...] = ()

    def body(self) -> ComposeResult:
        yield self._status
        yield self._plot
        if self._league:
            yield self.sheet

    def on_mount(self) -> None:
        self._tick()
        self.set_interval(_TICK_SECONDS, self._tick)
        if self._league:
            self.sheet.show(Table(empty="The best schedule so far will appear here."))
            self.run_worker(self._follow_best(self._league), exit_on_error=False)

    def note(self, progress: Progress) -> None:
        """Called from the search's threads, so it only stores; the timer draws."""
        self._latest = progress
        self._options = progress.options or self._options
        if progress.cost is not None:
            self._samples.append(Sample(progress.seconds, progress.cost, progress.bound))
        if progress.games:
            self._best = progress

    def action_cancel(self) -> None:
        self.stop.set()
        self._tick()

    async def close(self) -> None:
        """Waits for anything that was opened on top, such as the help."""
        while self.app.is_running and self in self.app.screen_stack[:-1]:
            await asyncio.sleep(_TICK_SECONDS / 5)
        if self.app.is_running:
            self.answer(None)

    def _tick(self) -> None:
        if not self.is_current:
            return
        seconds, samples = time.monotonic() - self._started, list(self._samples)
        stage = "stopping" if self.stop.is_set() else self._latest.stage
        parts: list[Any] = [(f"{capitalised(stage)}…", "bold"), f"  {seconds:.0f}/{self._limit} s"]
        if samples:
            parts += [
                (f"   ⠒⠒ {self._measure} {samples[-1].cost}", "$text-accent"),
                (f"   ⠂⠂ never below {samples[-1].bound}", "$text-success"),
            ]
        if self._options:
            fewest = words.plural(min(own.changes.changed for own in self._options), "change")
            parts.append((f"\nIf a rule may bend, {fewest} will do. Space shows how.", "bold"))
        self._status.update(Content.assemble(*parts), layout=False)
        self._plot.show(samples, seconds)

    async def _follow_best(self, league: League) -> None:
        shown = None
        while True:
            if (best := self._best) and best.games and best.cost != shown and self.is_current:
                shown, games = best.cost, best.games
                self.sheet.show(await asyncio.to_thread(_grid_of, league, games))
                await asyncio.sleep(_PREVIEW_SECONDS)
            await asyncio.sleep(_TICK_SECONDS)


def _grid_of(league: League, games: Callable[[], list[scheduler.Game]]) -> Table:
    return Grid(Annotations(Season(league, tuple(games())))).table()
