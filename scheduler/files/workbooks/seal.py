"""Telling a workbook that is as matchday wrote it from one that someone has worked on."""

import io
from hashlib import sha256
from zipfile import BadZipFile, ZipFile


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
