"""The cells of a workbook, within the limits on size."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from scheduler.errors import InputError
from scheduler.files.disk import read_bytes
from scheduler.files.lists.tables import MOST_CELLS, TOO_MANY_CELLS, Row, Table, text_of
from scheduler.files.workbooks.archives import check_unpacked_size
from scheduler.files.workbooks.as_seen import as_seen

_LAST_ROW = 1_048_576


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    content = io.BytesIO(read_bytes(path))
    try:
        with zipfile.ZipFile(content) as archive:
            check_unpacked_size(archive, path)
            # Counted unparsed, so that the refusal does not take minutes.
            parts = map(archive.read, archive.namelist())
            if sum(sum(map(part.count, (b"<c ", b"<c>", b"<si>"))) for part in parts) > MOST_CELLS:
                raise InputError(TOO_MANY_CELLS, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features of Excel that do not matter here
            yield load_workbook(content, read_only=True, data_only=True, keep_links=False)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file can make the library fail in almost any way
        message = "is not a readable workbook; save it again as .xlsx, with no password"
        raise InputError(message, path) from None


def sheet_names(path: Path) -> list[str]:
    with _opened(path) as book:
        return list(book.sheetnames)


def read_sheets(
    path: Path, only: Sequence[str] = (), hidden: bool = False, seen: bool = False
) -> list[Table]:
    """Of the sheets that `only` names, the first that is there is read alone.

    `seen` fills in merged cells, and formulas that have no stored value.
    """
    sources = {}
    tables, cells = [], 0
    with _opened(path) as book:
        named = [book[name] for name in only if name in book.sheetnames]
        for sheet in named[:1] or book.worksheets:
            sheet.reset_dimensions()  # other programs often state them wrongly
            rows: list[Row] = []
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                cells += len(row) + 1
                if cells > MOST_CELLS or number > _LAST_ROW:
                    raise InputError(TOO_MANY_CELLS, path)
                if any(map(text_of, row)):
                    rows.append((number, list(row)))
            if hidden or sheet.sheet_state == "visible":
                tables.append(Table(rows, sheet.title))
                if seen:
                    with sheet._get_source() as source:
                        sources[sheet.title] = source.read()
        return as_seen(tables, sources) if seen else tables
