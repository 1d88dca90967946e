"""A file's tables. Its content picks the reader, since websites export pages and text as ".xls"."""

import re
from collections.abc import Sequence
from pathlib import Path

from scheduler.errors import InputError
from scheduler.files.disk import read_bytes, read_text
from scheduler.files.lists.tables import Formula, Table, delimited, plain_lines

_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument.spreadsheet"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_REGULAR_SHARE = 0.7


def read_tables(path: Path, encoding: str | None = None, only: Sequence[str] = ()) -> list[Table]:
    """One for each visible sheet, or each table of a page, with merged cells filled in.

    The first sheet that `only` names, and that has anything below its header, is read alone.
    """
    try:
        tables = _tables(path, encoding, only)
    except InputError as error:
        raise InputError(error.problems, path) from None
    named = [table for name in only for table in tables if table.sheet == name and table.rows[1:]]
    return named[:1] or tables


def _tables(path: Path, encoding: str | None, only: Sequence[str]) -> list[Table]:
    content, suffix = read_bytes(path), path.suffix.lower()
    is_zip = content.startswith(b"PK\x03\x04")
    is_open_document = suffix == ".ods" or (is_zip and _OPEN_DOCUMENT in content[:200])
    if is_open_document or suffix == ".xlsb" or content.startswith(_OLD_EXCEL):
        from scheduler.files.tabular.spreadsheets import read_spreadsheet

        return read_spreadsheet(content, is_open_document)
    if is_zip or suffix in (".xlsx", ".xlsm"):
        from scheduler.files.workbooks.opening import read_sheets

        tables = read_sheets(path, only, seen=True)
        # A formula on the main sheet may need another sheet's cells.
        has_formulas = any(isinstance(c, Formula) for t in tables for _, row in t.rows for c in row)
        if len(tables) == 1 and (has_formulas or not tables[0].rows[1:]):
            return read_sheets(path, seen=True)
        return tables
    text = read_text(path, encoding=encoding)
    if suffix in (".html", ".htm") or re.match(r"(?i)\s*<(?:!doctype|html|table|meta|div)\b", text):
        from scheduler.files.tabular.pages import page_tables

        return page_tables(text)
    if suffix in (".csv", ".tsv"):
        return [delimited(text, path)]
    return [_table_or_lines(text, path)]


def _table_or_lines(text: str, path: Path) -> Table:
    """In pasted text, a comma is more often a part of a date than a separator."""
    try:
        table = delimited(text, path)
    except InputError:
        return plain_lines(text)
    wide = sum(len(row) > 2 for _, row in table.rows)
    if wide >= _REGULAR_SHARE * len(table.rows) or (wide and table.separator != ","):
        return table
    return plain_lines(text)
