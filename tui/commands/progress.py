"""A command's search: its settings, and a live line on the terminal while it runs."""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from shutil import get_terminal_size
from threading import Event, Thread
from typing import Any

from scheduler import League
from scheduler.planning import Progress
from tui.commands.arguments import search_settings

_REFRESH_SECONDS = 0.2


@contextmanager
def searching(
    args: argparse.Namespace, measure: str, league: League | None = None
) -> Iterator[dict[str, Any]]:
    """Gives the API's search settings. `measure` names what the search lowers."""
    settings = search_settings(args, league)
    if not sys.stderr.isatty():
        yield settings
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
            _overwrite(f"{time.monotonic() - started:5.1f} s  {text}")

    drawer = Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield settings | {"on_progress": note}
    finally:
        done.set()
        drawer.join()
        _overwrite("")


def _overwrite(line: str) -> None:
    """With spaces, since the older console of Windows prints escape codes as they are."""
    width = get_terminal_size().columns - 1
    print(f"\r{line[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)
