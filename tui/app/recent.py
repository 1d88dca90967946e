"""The leagues that were last opened or saved, for the start screen."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

from scheduler import InputError
from scheduler.files import write_bytes

_MOST = 9
"""One for each digit key."""


class RecentLeague(NamedTuple):
    path: Path
    name: str
    fixtures: Path | None = None
    """The list that it was opened with."""


class RecentLeagues:
    """Only a convenience, so a list that cannot be read or written is passed over."""

    def __init__(self, file: Path | None = None) -> None:
        self._file = file or platformdirs.user_state_path("matchday") / "recent.json"

    def existing(self) -> list[RecentLeague]:
        """The latest first."""
        with suppress(OSError):
            return [league for league in self._stored() if league.path.is_file()]
        return []

    def note(self, league: RecentLeague) -> None:
        stored = self._stored()
        leagues = [league, *(own for own in stored if own.path != league.path)]
        if leagues != stored:
            with suppress(OSError, InputError):
                self._file.parent.mkdir(parents=True, exist_ok=True)
                write_bytes(self._file, json.dumps(leagues[:_MOST], default=str).encode())

    def _stored(self) -> list[RecentLeague]:
        with suppress(OSError, ValueError, TypeError):
            entries = json.loads(self._file.read_bytes())
            return [
                RecentLeague(Path(path), str(name), Path(fixtures) if fixtures else None)
                for path, name, fixtures in entries
            ]
        return []
