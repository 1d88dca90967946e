"""A workbook as a zip archive: its size, and whether it is still as matchday wrote it."""

import io
from hashlib import sha256
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from scheduler import limits
from scheduler.errors import InputError


def check_unpacked_size(archive: ZipFile, path: Path | None = None) -> None:
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        size = limits.UNPACKED_BYTES // 10**6
        raise InputError(f"unpacks to more than {size} MB; remove unused sheets", path)


def seal_of(archive: ZipFile) -> bytes:
    """It is stored as the archive's comment, which no spreadsheet shows."""
    parts = [(part.filename, part.CRC, part.file_size) for part in archive.infolist()]
    return b"matchday " + sha256(repr(parts).encode()).hexdigest().encode()


def is_sealed(content: bytes) -> bool:
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            return archive.comment == seal_of(archive)
    except (BadZipFile, ValueError, NotImplementedError):
        return False
