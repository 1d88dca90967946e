"""Keeping a copy of a file before it is replaced, if it holds work that the new one lacks."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

from scheduler.errors import InputError
from scheduler.files.disk import WriteError, read_bytes, spare_names, write_bytes


class KeptCopy(str):
    """The warning that an old file has been kept, which also gives programs its path."""

    __slots__ = ("path",)
    path: Path


@contextlib.contextmanager
def keeping_old(path: Path, loss: Callable[[], str]) -> Iterator[list[str]]:
    """Write `path` inside this. It gives the warning, if any; `loss` says what would be lost."""
    lost = ""
    if os.path.isfile(path) and path.stat().st_size:  # noqa: PTH113 (Path raises on a long name)
        try:
            lost = loss()
        except InputError:
            lost = "all that it held"
    if not lost:
        yield []
        return
    copy, is_new = _copied(path)
    warning = KeptCopy(f"The file that was there is kept as {copy}, with {lost}.")
    warning.path = copy
    try:
        yield [warning]
    except InputError:
        if is_new:
            _discard(copy)  # the file itself is untouched
        raise


def write_keeping(path: Path, content: bytes, loss: Callable[[], str]) -> list[str]:
    """Returns the warning, if any. A file that holds `content` already has nothing to lose."""
    with keeping_old(path, lambda: "" if read_bytes(path) == content else loss()) as kept:
        write_bytes(path, content)
    return kept


def _copied(path: Path) -> tuple[Path, bool]:
    """Also whether the copy is new: an earlier one that is just the same will do."""
    import filecmp

    names = spare_names(path, "old")
    while os.path.lexists(copy := next(names)):
        with contextlib.suppress(OSError):
            if not copy.samefile(path) and filecmp.cmp(path, copy, shallow=False):
                return copy, False
    try:
        shutil.copyfile(path, copy)
        with contextlib.suppress(OSError):  # a FAT disk keeps no modes
            shutil.copymode(path, copy)
        with copy.open("rb") as file, contextlib.suppress(OSError):
            os.fsync(file.fileno())
    except OSError as cause:
        _discard(copy)
        raise WriteError(
            f"holds work that would be lost, and no copy of it can be kept ({cause.strerror});"
            " choose another name or folder",
            path,
        ) from None
    return copy, True


def _discard(copy: Path) -> None:
    with contextlib.suppress(OSError):
        copy.chmod(0o600)  # Windows deletes no read-only file, and a copy of one is one
        copy.unlink()
