"""Several searches within one time limit."""

import time
from typing import Any

from scheduler.api import Stop
from scheduler.planning.results import Progress
from scheduler.planning.search import DEFAULT_TIME_LIMIT


class Searches:
    """Hands the API's search settings to one search after another, and notes each one's costs."""

    def __init__(self, time_limit: float = DEFAULT_TIME_LIMIT, **settings: Any) -> None:
        self._end, self._settings = time.monotonic() + time_limit, settings
        self._stop: Stop | None = settings.get("stop")
        self.trace: list[tuple[float, int]] = []
        """Of the latest search."""

    @property
    def are_over(self) -> bool:
        return time.monotonic() >= self._end or bool(self._stop and self._stop.is_set())

    def next_of(self, count: int) -> dict[str, Any]:
        """The settings for the first of so many searches, which share the time that is left."""
        self.trace = []
        seconds = max(0, self._end - time.monotonic()) / count
        return self._settings | {"time_limit": seconds, "on_progress": self._note}

    def _note(self, progress: Progress) -> None:
        if progress.cost is not None:
            self.trace.append((progress.seconds, progress.cost))
        if listener := self._settings.get("on_progress"):
            listener(progress)
