"""Edits in a CSV file. Every cell that does not change keeps its very bytes."""

import datetime as dt
import re
from collections import defaultdict

from scheduler import words
from scheduler.files.lists.cells import guarded
from scheduler.files.lists.source import Dialect
from scheduler.files.lists.tables import Cell, text_of
from scheduler.files.write_back.edits import SheetEdits

_LINE_END = r"\r\n|\r|\n"
_TRAILER = "\x1a\0"


def edited_text(content: bytes, edits: SheetEdits, dialect: Dialect) -> bytes:
    """Raises `UnicodeError` if the file's encoding lacks a letter."""
    encoding = dialect.encoding or "utf-8"
    text = content.decode(encoding, "surrogateescape").rstrip(_TRAILER)
    ending = re.search(_LINE_END, text)
    changed: dict[int, dict[int, Cell]] = defaultdict(dict)
    for (row, column), value in edits.values.items():
        changed[row][column] = value
    records, line, width = [], 1, 0
    for fields, end in _records(text, dialect.separator):
        lines = 1 + len(re.findall(_LINE_END, "".join(fields)))
        width = max(width, len(fields))
        own = _with(fields, changed.pop(line, {}), dialect.separator)
        records.append(own + (end or (ending[0] if ending and changed else "")))
        line += lines
    for row in sorted(changed):
        records.append(_with([""] * width, changed[row], dialect.separator))
        records.append(ending[0] if ending else "\n")
    return "".join(records).encode(encoding, "surrogateescape")


def _records(text: str, separator: str) -> list[tuple[list[str], str]]:
    """Each one's fields as written, quotes and all, and its line end."""
    sign = re.escape(separator)
    quoted = r'(?: *"(?:[^"]|"")*+")?' if separator else ""
    field = re.compile(rf"({quoted}[^\r\n{sign}]*)({_LINE_END}|\Z|{sign})")
    records, fields = [], list[str]()
    for match in field.finditer(text):
        if match.start() == len(text) and not fields:
            break
        fields.append(match[1])
        if match[2] != separator or not separator:
            records.append((fields, match[2]))
            fields = []
    return records


def _with(fields: list[str], values: dict[int, Cell], separator: str) -> str:
    fields = fields + [""] * (max(values, default=0) + 1 - len(fields))
    for column, value in values.items():
        old = fields[column]
        text = words.clock(value) if isinstance(value, dt.time) else text_of(value)
        # A grid's own marks, such as -3 for an away game, are no formulas.
        if not re.fullmatch(r"[-+@] ?\d+|'.*", text):
            text = guarded(text)
        needs_quotes = any(sign in text for sign in (separator or "\n", '"', "\n", "\r"))
        if separator and (needs_quotes or old.lstrip().startswith('"')):
            text = '"' + text.replace('"', '""') + '"'
        fields[column] = old[: len(old) - len(old.lstrip(" "))] + text
    return separator.join(fields)
