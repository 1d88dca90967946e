"""The sheets of .xls, .xlsb and .ods files, through calamine."""

import io
import pickle
import subprocess
import sys
import zipfile
from collections import defaultdict
from pathlib import Path

from defusedxml import ElementTree

from scheduler.errors import InputError
from scheduler.files.lists.tables import MOST_CELLS, TOO_MANY_CELLS, Merge, Table, text_of
from scheduler.files.workbooks.archives import check_unpacked_size

_READER = Path(__file__).with_name("calamine_process.py")
_MOST_SECONDS = 120
_UNREADABLE = "is not a readable spreadsheet; save it again as .xlsx, with no password"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def read_spreadsheet(content: bytes, is_open_document: bool) -> list[Table]:
    try:
        if content.startswith(b"PK"):
            check_unpacked_size(zipfile.ZipFile(io.BytesIO(content)))
        spans = _open_document_merges(content) if is_open_document else {}
        command = [sys.executable, "-P", str(_READER), str(MOST_CELLS)]
        command += [] if is_open_document else ["--merges"]
        done = subprocess.run(
            command, input=content, capture_output=True, check=True, timeout=_MOST_SECONDS
        )
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file can make the libraries fail in almost any way
        raise InputError(_UNREADABLE) from None
    sheets = pickle.loads(done.stdout)
    if sheets is None:
        raise InputError(TOO_MANY_CELLS)
    tables = []
    for name, rows, ranges in sheets:
        filled = [(number, row) for number, row in enumerate(rows, 1) if any(map(text_of, row))]
        merges = [Merge(column, first + 1, last + 1) for (first, column), (last, _) in ranges]
        tables.append(Table(filled, name).with_merges(spans.get(name, merges)))
    return tables


def _open_document_merges(content: bytes) -> dict[str, list[Merge]]:
    """By sheet. Calamine gives none for this format."""
    merges: dict[str, list[Merge]] = defaultdict(list)
    sheet, row, column = "", 1, 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("content.xml") as xml:
        for event, element in ElementTree.iterparse(xml, ("start", "end")):
            tag = element.tag.removeprefix(_TABLE)
            if event == "start":
                if tag == "table":
                    sheet, row, column = element.get(f"{_TABLE}name", ""), 1, 0
                continue
            if tag == "table-row":
                row, column = row + int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
            elif tag in ("table-cell", "covered-table-cell"):
                if (rows := int(element.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    merges[sheet].append(Merge(column, row, row + rows - 1))
                column += int(element.get(f"{_TABLE}number-columns-repeated", 1))
            element.clear()
    return merges
