"""Reading and writing users' files, so that nothing is lost and every failure has a cure."""

import contextlib
import errno
import hashlib
import os
import shutil
import time
import unicodedata
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from itertools import count
from pathlib import Path

from scheduler import limits
from scheduler.errors import InputError
from scheduler.files.encodings import decoded

# A crash leaves its marker behind, so one older than a working day is not believed.
_MARKER_SECONDS = 12 * 3600
_PAUSES = (0.05, 0.15, 0.3)

HELD_BACK: ContextVar[Mapping[Path, Path] | None] = ContextVar("held_back", default=None)
"""While files are saved together: for each of them, the draft that is written in its place."""


class WriteError(InputError):
    """A file could not be written. Whatever was there before is untouched."""

    kept: Path | None = None
    """Where the result is instead."""


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file; check its name and folder", path) from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); name a readable file", path) from None
    if len(content) > limit:
        raise InputError(f"is larger than {limit // 10**6} MB; split it, or check its name", path)
    return content


def read_text(path: Path, limit: int = limits.FILE_BYTES, encoding: str | None = None) -> str:
    return decoded(read_bytes(path, limit), encoding, path)


def fingerprint(path: Path) -> str:
    """Of the contents, since a clock can stand still and a mere touch is no change."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""


def write_bytes(path: Path, content: bytes) -> None:
    """The file is replaced whole or not at all. If not, the error says where the content is."""
    try:
        _replace(real(path), content)
    except OSError as cause:
        cures = {errno.ENOSPC: "free some space"}
        if cause.errno == errno.EBUSY and cause.filename:
            cures[errno.EBUSY] = f"close it or, if it is not open, delete {cause.filename}"
        cure = cures.get(
            cause.errno or 0, "close it if it is open, or choose another name or folder"
        )
        kept = keep_beside(path, content, "new")
        where = f" The result is kept in {kept}" if kept else ""
        error = WriteError(f"cannot be written ({cause.strerror}); {cure}.{where}", path)
        error.kept = kept
        raise error from None


def keep_beside(path: Path, content: bytes, label: str) -> Path | None:
    """Saves under a name that is not in use: next to `path` or, failing that, wherever it can."""
    for folder in _refuges(path):
        with contextlib.suppress(OSError):
            names = spare_names(folder / path.name, label)
            spare = next(name for name in names if not os.path.lexists(name))
            _replace(spare, content)
            return spare
    return None


def real(path: Path) -> Path:
    """One name for each file: links are followed, and a disk that ignores case gives its own."""
    resolved = Path(os.path.realpath(path))
    spelt = Path(resolved.anchor)
    for name in resolved.parts[1:]:
        with contextlib.suppress(OSError):
            # Listing a folder of a thousand calendars is slow, and needless where case counts.
            may_differ = (spelt / (name.swapcase() if name.isascii() else name)).exists()
            if may_differ and (spelt / name).exists() and name not in (names := os.listdir(spelt)):  # noqa: PTH208
                name = next((each for each in names if _folded(each) == _folded(name)), name)
        spelt /= name
    return spelt


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def relative(path: Path, folder: Path) -> Path:
    try:
        return Path(os.path.relpath(real(path), real(folder)))
    except ValueError:  # on another Windows drive
        return path


def spare_names(path: Path, label: str) -> Iterator[Path]:
    stem = path.stem[:100]
    return (path.parent / f"{stem}-{label}{n or ''}{path.suffix}" for n in count())


def _refuges(path: Path) -> Iterator[Path]:
    import tempfile

    if not path.is_char_device():
        yield path.parent
    with contextlib.suppress(OSError):
        yield Path(tempfile.mkdtemp(prefix="matchday-"))


def _open_marker(path: Path) -> Path | None:
    """Excel and LibreOffice each leave a marker beside a file while it is open."""
    for marker in map(path.with_name, (f"~${path.name}", f".~lock.{path.name}#")):
        with contextlib.suppress(OSError):
            if abs(time.time() - marker.lstat().st_mtime) < _MARKER_SECONDS:
                return marker
    return None


@contextlib.contextmanager
def draft_holding(content: bytes, name: str) -> Iterator[Path]:
    """A temporary file, for reading back what is about to be saved."""
    import tempfile

    with tempfile.TemporaryDirectory(prefix="matchday-") as folder:
        (draft := Path(folder, name)).write_bytes(content)
        yield draft


def draft_for(target: Path) -> Path:
    return target.with_name(f".{os.urandom(6).hex()}.tmp")


def _replace(target: Path, content: bytes) -> None:
    if target.is_dir():
        raise OSError(errno.EISDIR, "it is a folder")
    if target.exists():
        if not target.is_file():
            target.write_bytes(content)  # a pipe or a device has nothing to lose
            return
        if marker := _open_marker(target):
            raise OSError(errno.EBUSY, "it is open in Excel or LibreOffice", str(marker))
        if not os.access(target, os.W_OK) or not target.stat().st_mode & 0o222:
            raise OSError(errno.EACCES, "it is read-only")
    draft = draft_for(target)
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):  # a new file has no mode, nor has one on a FAT disk
            shutil.copymode(target, draft)
        move_over(draft, (HELD_BACK.get() or {}).get(target, target))
    finally:
        draft.unlink(missing_ok=True)


def move_over(draft: Path, target: Path) -> None:
    """Windows refuses while anything has the file open, as a virus scanner does for a moment."""
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)
