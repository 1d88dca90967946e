"""A field of the league model as one cell, and back. The field's type decides how.

A list is `Ashby, Brook`; pairs are `Ashby v Brook, Colne v Denton`; a table is `Ferry = 3`. An
entry that could be misread stands in double quotes.
"""

import datetime as dt
import re
from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from scheduler.files.lists.dates import time_of, written
from scheduler.files.lists.tables import Cell, text_of

Form = Literal["single", "list", "pairs", "table"]

_EMPTY = "(none)"
_QUOTED = r'(?<!\S)"(?:[^"]|"")*+"'
_COMMA, _VERSUS, _EQUALS = r"[,;\n]", r"\s(?:v|vs\.?)\s", "="
_YES, _NO = ("yes", "y", "true", "x", "1"), ("no", "n", "false", "0")


@dataclass(frozen=True)
class Notation:
    form: Form
    kind: Any
    """The type of a single value, or of each entry."""
    help: str

    @classmethod
    def of(cls, field: FieldInfo) -> "Notation":
        kind = _bare(field.annotation)
        form: Form = "single"
        if get_origin(kind) is dict:
            form, kind = "table", _bare(get_args(kind)[1])
        elif get_origin(kind) is tuple:
            form, kind = "list", _bare(get_args(kind)[0])
            if get_origin(kind) is tuple:
                form, kind = "pairs", _bare(get_args(kind)[0])
        notation = cls(form, kind, field.description or "")
        if isinstance(field.default, int | str) and field.default != "":
            default = f"{notation.help} (default: {notation.to_cell(field.default)})"
            return cls(form, kind, default.strip())
        return notation

    @property
    def choices(self) -> tuple[str, ...]:
        if self.kind is bool:
            return ("yes", "no")
        return get_args(self.kind) if get_origin(self.kind) is Literal else ()

    def to_cell(self, value: Any) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if value is None or self.form == "single":
            return value
        if self.form == "table":
            return ", ".join(f"{_entry(key)} = {_entry(item)}" for key, item in value.items())
        if self.form == "pairs":
            return ", ".join(" v ".join(map(_entry, pair)) for pair in value) or _EMPTY
        if len(value) == 1 and isinstance(value[0], int | dt.date):
            return value[0]
        return ", ".join(map(_entry, value)) or _EMPTY

    def from_cell(self, cell: Cell) -> Any:
        """Raises `ValueError` with the cure. What the model can judge is left to it."""
        if self.form == "single":
            return self._single(cell)
        is_one = not isinstance(cell, str) or (self.kind is not str and _has_date_commas(cell))
        if is_one and self.form == "list":
            return [self._single(cell)]
        text = text_of(cell)
        entries = [] if text == _EMPTY else _split(text, _COMMA)
        if self.form == "list":
            return [self._single(_unquoted(entry)) for entry in entries]
        sign, example = (
            (_VERSUS, "Ashby v Brook") if self.form == "pairs" else (_EQUALS, "name = 3")
        )
        pairs = [list(map(_unquoted, _split(entry, sign))) for entry in entries]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError(f"write each entry like {example}, with commas between entries")
        return pairs if self.form == "pairs" else dict(pairs)

    def _single(self, cell: Cell) -> Any:
        text = text_of(cell)
        if self.kind is bool:
            if text.lower() not in (*_YES, *_NO):
                raise ValueError(f'write yes or no, not "{text}"')
            return text.lower() in _YES
        if self.kind is dt.time:
            return time_of(cell) or text
        if self.choices:
            return text.lower()
        if self.kind is str:
            return cell if isinstance(cell, str) else text
        if self.kind is not int and (date := date_in(cell)):
            return date
        if isinstance(cell, float) and cell.is_integer():
            return int(cell)
        return cell if isinstance(cell, int | float | dt.date) else text


def _has_date_commas(text: str) -> bool:
    """As in "Saturday, April 24, 2027"."""
    parts = text.split(",")
    is_whole = parts[0].strip().isalpha() or bool(re.fullmatch(r" ?\d{4}", parts[-1]))
    return is_whole and date_in(text) is not None


def date_in(cell: Cell) -> dt.date | None:
    """A date that was left as text is taken only if it can mean nothing else."""
    meanings = set(written(cell).meanings.values()) if ".." not in text_of(cell) else set()
    return meanings.pop() if len(meanings) == 1 else None


def _bare(kind: Any) -> Any:
    """Without its annotations, and without None."""
    if get_origin(kind) is Annotated:
        return _bare(get_args(kind)[0])
    options = [option for option in get_args(kind) if option is not NoneType]
    is_optional = get_origin(kind) in (Union, UnionType) and len(options) == 1
    return _bare(options[0]) if is_optional else kind


def _entry(value: object) -> str:
    text = str(value)
    if text == _EMPTY or re.search(f'{_COMMA}|{_VERSUS}|[="]', f" {text} "):
        return '"{}"'.format(text.replace('"', '""'))
    return text


def _unquoted(entry: str) -> str:
    return entry[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, entry) else entry


def _split(text: str, separator: str) -> list[str]:
    parts, start = [], 0
    for match in re.finditer(f"{_QUOTED}|(?P<cut>{separator})", text):
        if match["cut"]:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]
