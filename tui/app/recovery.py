"""A copy of unsaved work, rewritten at every change and offered again after a crash."""

import datetime as dt
import json
import os
import uuid
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import platformdirs
from filelock import FileLock, Timeout
from pydantic import TypeAdapter

from scheduler import Game, InputError, League, Season, SeasonStore, editing
from scheduler.competition import parse_moment
from scheduler.files import Fingerprints, write_bytes
from scheduler.fixtures import Publication
from tui.app.document import Document
from tui.app.history import History


@dataclass(frozen=True)
class RecoveryCopy:
    path: Path
    document: Document
    when: dt.datetime


class Recovery:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or platformdirs.user_state_path("matchday") / "recovery"
        self._own = self.folder / f"{os.getpid()}-{uuid.uuid4().hex[:8]}.json"
        self._lock = _lock_of(self._own)

    def keep(self, document: Document) -> None:
        if document.is_saved:
            self.discard()
            return
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._hold()
        except OSError as error:
            raise InputError(f"cannot be created ({error.strerror})", self.folder) from None
        write_bytes(self._own, json.dumps(_packed(document), default=str).encode())

    def discard(self, copy: RecoveryCopy | None = None) -> None:
        path = copy.path if copy else self._own
        if path == self._own:
            self._lock.release()
        for file in (path, path.with_suffix(".lock")):
            with suppress(OSError):
                file.unlink()

    def adopt(self, copy: RecoveryCopy) -> Document:
        with suppress(OSError):
            self._hold()
            copy.path.replace(self._own)
            self.discard(copy)
        return copy.document

    def _hold(self) -> None:
        """The lock tells other apps that this one is open. A crash releases it, on any system."""
        if not self._lock.is_locked:
            self._lock.acquire()

    def copies(self) -> list[RecoveryCopy]:
        """Newest first. A damaged copy is passed over, and so is one whose app is still open."""
        found = []
        for path in self.folder.glob("*.json"):
            with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
                if path != self._own and not _is_in_use(path):
                    when = dt.datetime.fromtimestamp(path.stat().st_mtime)
                    found.append(RecoveryCopy(path, _unpacked(json.loads(path.read_bytes())), when))
        return sorted(found, key=lambda copy: copy.when, reverse=True)


def _lock_of(copy: Path) -> FileLock:
    return FileLock(copy.with_suffix(".lock"), timeout=0, thread_local=False)


def _is_in_use(copy: Path) -> bool:
    if copy.name.startswith(f"{os.getpid()}-"):
        return False  # a process runs one app at a time
    try:
        with _lock_of(copy):
            return False
    except Timeout:
        return True


_PATHS = ("fixtures_path", "template")
_GAMES = TypeAdapter(tuple[Game, ...], config={"defer_build": True})


def _packed(document: Document) -> dict[str, Any]:
    draft = document.draft
    return {
        "league": draft.league.to_data(),
        "games": _GAMES.dump_python(draft.games, mode="json"),
        "published": _GAMES.dump_python(draft.published, mode="json"),
        "publications": [own.model_dump(mode="json") for own in draft.publications],
        "played_through": draft.played_through,
        "league_path": document.league_path,
        "folder": document.store and document.store.state.folder,
        "league_is_saved": document.league_is_saved,
        "fingerprints": {str(path): mark for path, mark in document.fingerprints.items()},
    } | {key: getattr(document, key) for key in _PATHS}


def _unpacked(data: dict[str, Any]) -> Document:
    league, through = League.from_data(data["league"]), data["played_through"]
    bends = data.get("allow", ())  # an earlier version kept them beside the league
    for number, amount in bends:
        league = editing.with_rule_changed(league, number - 1, allow=amount)
    draft = Season(
        league,
        _GAMES.validate_python(data["games"]),
        parse_moment(through) if through else None,
        _GAMES.validate_python(data.get("published", ())),
        tuple(map(Publication.model_validate, data.get("publications", ()))),
    )
    paths: dict[str, Any] = {key: Path(data[key]) for key in _PATHS if data.get(key)}
    document = Document(History(draft), **paths)
    document.saved_league = league if data["league_is_saved"] and not bends else None
    marks = data["fingerprints"]
    document.fingerprints = Fingerprints({Path(path): mark for path, mark in marks.items()})
    if data.get("league_path"):
        document.store = store = SeasonStore(data["league_path"], document.fingerprints)
        folder = Path(data["folder"]) if data.get("folder") else None
        store.state = store.state.model_copy(update={"folder": folder})
    return document
