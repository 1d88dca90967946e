"""A live line on the terminal while a search runs."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from shutil import get_terminal_size
from threading import Event, Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from scheduler.planning import Progress

_REFRESH_SECONDS = 0.2


@contextmanager
def live_progress(measure: str) -> Iterator[Callable[[Progress], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    started, done, text = time.monotonic(), Event(), "starting"

    def note(progress: Progress) -> None:
        nonlocal text
        best = (
            "" if progress.cost is None else f"  {measure} {progress.cost}, bound {progress.bound}"
        )
        text = f"{progress.stage}{best}  (Ctrl-C keeps the best so far)"

    def draw() -> None:
        while not done.wait(_REFRESH_SECONDS):
            line = f"{time.monotonic() - started:5.1f} s  {text}"[: get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    drawer = Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield note
    finally:
        done.set()
        drawer.join()
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
