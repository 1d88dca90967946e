"""Saving several files all or nothing.

Each is first written as a draft beside its place. A journal beside the league then names the
drafts, and they are moved into place. A run that is killed before the journal exists has changed
nothing; after that, whatever reads the league next completes the save.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from scheduler.errors import InputError
from scheduler.files import disk
from scheduler.files.disk import real

_LOCK_SECONDS = 60
_DRAFT_NAME = re.compile(r"\.[0-9a-f]{12}\.tmp")


@contextmanager
def saving_together(league_path: Path, paths: Iterable[Path]) -> Iterator[Mapping[Path, Path]]:
    """What is written to `paths` inside this takes effect at its end. It gives each one's draft."""
    drafts = {real(path): disk.draft_for(real(path)) for path in paths}
    with _lock(league_path):
        _finish(_journal(league_path))
        outer = disk.HELD_BACK.set(drafts)
        try:
            yield drafts
            written = {target: draft for target, draft in drafts.items() if draft.exists()}
            if len(written) > 1:
                _write_journal(_journal(league_path), written)
        except BaseException as error:
            kept = _discard(drafts, keeps=isinstance(error, disk.WriteError))
            if isinstance(error, disk.WriteError) and kept:
                raise disk.WriteError(f"{error}\nNothing was changed. Also kept: {kept}") from None
            raise
        finally:
            disk.HELD_BACK.reset(outer)
        for target, draft in written.items():
            _move(draft, target)
        with suppress(OSError):
            _journal(league_path).unlink()


def finish_interrupted_save(league_path: Path) -> None:
    if disk.HELD_BACK.get() is None and os.path.isfile(journal := _journal(league_path)):  # noqa: PTH113
        with _lock(league_path):
            _finish(journal)


def _journal(league_path: Path) -> Path:
    return real(league_path).with_name(f".{real(league_path).name[:100]}.saving")


@contextmanager
def _lock(league_path: Path) -> Iterator[None]:
    """The lock's file is kept out of the league's folder, which people copy and send."""
    import tempfile

    import filelock

    owner = f"{Path.home()}\n{os.path.normcase(real(league_path))}".encode(errors="replace")
    path = Path(tempfile.gettempdir(), f"matchday-{hashlib.sha256(owner).hexdigest()[:24]}.lock")
    lock: AbstractContextManager[object] = nullcontext()
    try:
        lock = filelock.FileLock(path).acquire(timeout=_LOCK_SECONDS)
    except filelock.Timeout:
        raise InputError(
            "another matchday is saving it; try again when that ends", league_path
        ) from None
    except OSError:
        pass  # with nowhere to keep a lock, the store's fingerprints still notice another's save
    with lock:
        yield


def _write_journal(journal: Path, drafts: Mapping[Path, Path]) -> None:
    entries = [
        [disk.relative(target, journal.parent).as_posix(), draft.name, disk.fingerprint(target)]
        for target, draft in drafts.items()
    ]
    disk.write_bytes(journal, json.dumps(entries).encode())


def _finish(journal: Path) -> None:
    """A file that has been edited since the interruption is kept beside its replacement."""
    if not journal.is_file():
        return
    try:
        entries = [
            (journal.parent / target, draft, before)
            for target, draft, before in json.loads(disk.read_bytes(journal))
            if _DRAFT_NAME.fullmatch(draft)
        ]
    except (ValueError, TypeError):
        raise InputError("is damaged; delete it, and check the season's files", journal) from None
    for target, name, before in entries:
        if (draft := target.with_name(name)).is_file():
            if disk.fingerprint(target) not in ("", before):
                disk.keep_beside(target, disk.read_bytes(target), "old")
            _move(draft, target)
    journal.unlink()


def _move(draft: Path, target: Path) -> None:
    try:
        disk.move_over(draft, target)
    except OSError as cause:
        cure = f"close it if it is open, and try again. The result waits in {draft}"
        raise InputError(f"cannot be replaced ({cause.strerror}); {cure}", target) from None


def _discard(drafts: Mapping[Path, Path], keeps: bool) -> str:
    """Where they are kept instead, if they are: a search's result is not lost to a locked file."""
    kept = []
    for target, draft in drafts.items():
        if keeps and draft.is_file():
            kept.append(disk.keep_beside(target, draft.read_bytes(), "new"))
        with suppress(OSError):
            draft.unlink()
    return ", ".join(str(path) for path in kept if path)
