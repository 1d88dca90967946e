"""Reading and writing users' files, so that nothing is lost and every failure has a cure."""

import codecs
import errno
import os
import shutil
import uuid
from pathlib import Path

from scheduler import limits
from scheduler.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class WriteError(InputError):
    """A file could not be written. Whatever was there before is untouched."""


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


def read_text(path: Path, limit: int = limits.FILE_BYTES) -> str:
    """In whatever encoding it was saved, with plain line ends."""
    content = read_bytes(path, limit)
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8-sig")
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_bytes(path: Path, content: bytes) -> None:
    """The file is replaced whole or not at all."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.exists() and not target.is_file() and not target.is_dir():
            target.write_bytes(content)  # a pipe or a device has nothing to lose
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cure = "free some space" if error.errno == errno.ENOSPC else "choose another name or folder"
        raise WriteError(f"cannot be written ({error.strerror}); {cure}", path) from None
