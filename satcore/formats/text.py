"""Reading and writing the text of a file, with errors that name the file, the line and the cure."""

import bz2
import codecs
import gzip
import lzma
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path

MAX_BYTES = 256 * 2**20
"""After decompression."""
MAX_VARIABLES = 5_000_000
MAX_WEIGHT_TOTAL = 2**60
"""Half of what the kernel takes, which leaves room to guard a sum."""

_COMPRESSORS: dict[str, Callable[[Path, str], object]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
}
_INTEGER = re.compile(r"[-+]?[0-9]{1,40}")
_INTEGERS = re.compile(r"[-+0-9\s]*")


class FormatError(ValueError):
    """A file that cannot be read or written. `line` counts from 1, and is 0 for the whole file."""

    def __init__(self, path: Path, line: int, message: str) -> None:
        super().__init__(f"{path}: line {line}: {message}" if line else f"{path}: {message}")
        self.path = path
        self.line = line


class Source:
    """The non-empty lines of a file, stripped. It remembers which one is being read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.line = 0
        self._text = _decode(path, _read_bytes(path))

    def __iter__(self) -> Iterator[str]:
        text = self._text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        for number, line in enumerate(text.split("\n"), 1):
            if stripped := line.strip():
                self.line = number
                yield stripped

    def error(self, message: str, line: int | None = None) -> FormatError:
        return FormatError(self.path, self.line if line is None else line, message)

    def integer(self, word: str) -> int:
        if not _INTEGER.fullmatch(word):
            raise self.error(f"expected a whole number, such as 3 or -12, but found {quoted(word)}")
        return int(word)

    def integers(self, line: str) -> list[int]:
        try:
            if _INTEGERS.fullmatch(line):
                return list(map(int, line.split()))
        except ValueError:
            pass  # the slow way names the word
        return [self.integer(word) for word in line.split()]

    def expect_variables(self, count: int) -> None:
        if count > MAX_VARIABLES:
            raise self.error(
                f"at most {MAX_VARIABLES:,} variables are supported. "
                "Number them from 1, without gaps."
            )

    def expect_weights(self, total: int, line: int | None = None) -> None:
        if total > MAX_WEIGHT_TOTAL:
            raise self.error("the weights total more than 2^60. Scale them down.", line)


def quoted(word: str) -> str:
    return repr(word if len(word) <= 30 else word[:30] + "…")


def kind_of(path: Path) -> str:
    """The extension that names the format, behind any that names a compression."""
    name = Path(path.name.lower())
    return (Path(name.stem) if name.suffix in _COMPRESSORS else name).suffix.lstrip(".")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` if all goes well."""
    if path.is_dir():
        raise FormatError(path, 0, "is a folder. Name a file.")
    # A pipe or a device must be written to, not replaced.
    in_place = path.exists() and not path.is_file()
    target = path.resolve()
    scratch = path if in_place else target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        scratch.touch()
        yield scratch
        if not in_place:
            scratch.replace(target)
    except OSError as error:
        message = f"cannot be written ({error.strerror or error}). Choose another place."
        raise FormatError(path, 0, message) from error
    finally:
        if not in_place and scratch.exists():
            scratch.unlink()


def write_lines(path: Path, lines: Iterable[str]) -> None:
    with replacing(path) as scratch, _open(scratch, "wb", like=path) as file:
        file.writelines(f"{line}\n".encode() for line in lines)


def _open(path: Path, mode: str, like: Path) -> BufferedIOBase:
    file = _COMPRESSORS.get(like.suffix.lower(), open)(path, mode)
    assert isinstance(file, BufferedIOBase)
    return file


def _read_bytes(path: Path) -> bytes:
    try:
        with _open(path, "rb", like=path) as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise FormatError(path, 0, f"cannot be read ({cause}). Check the file's name.") from error
    if len(data) > MAX_BYTES:
        raise FormatError(path, 0, f"holds more than the {MAX_BYTES >> 20} MiB of text supported")
    return data


def _decode(path: Path, data: bytes) -> str:
    """Only comments hold anything but ASCII, so a legacy code page does no harm."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    else:
        encoding = "utf-8-sig"
    text = data.decode(encoding, errors="replace")
    if "\0" in text:
        raise FormatError(path, 0, "is not plain text. Save it as ASCII or UTF-8.")
    return text
