"""A model's fields as lines of text, going by their types: a new field needs no code here."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from scheduler.competition import typed_date
from scheduler.files import typed_time
from tui import dates

Shape = Literal["flag", "choice", "text", "list", "pairs", "mapping"]
Item = Literal["text", "number", "time", "date", "period", "when"]
"""What a field holds, or holds several of. A period is a date or a range of dates, and a "when"
may also be in rounds."""

_DATED = ("date", "period", "when")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_EXAMPLES = {"pairs": "Ashby v Brook, Colne v Denton", "mapping": "name = value, name = value"}
_HOW = {
    ("text", "date"): "like 24 Apr 2027",
    ("list", "date"): "like 29 May, 20 Dec to 3 Jan, Saturdays 5 Jun to 26 Jun",
    ("list", "period"): "like 12 Jun, 20 Dec to 3 Jan",
    ("list", "when"): "like 12 Jun, 20 Dec to 3 Jan; or rounds, like 3, 7 to 8",
    ("list", "text"): "with commas between",
    ("pairs", "text"): _EXAMPLES["pairs"],
    ("mapping", "text"): _EXAMPLES["mapping"],
    ("mapping", "when"): "like Ferry = 12 Jun",
}


@dataclass(frozen=True)
class FormField:
    name: str
    shape: Shape
    description: str = ""
    default: Any = None
    required: bool = False
    choices: tuple[str, ...] = ()
    item: Item = "text"
    title: str = ""
    """In place of the name."""
    meanings: Mapping[str, str] = field(default_factory=dict)
    """What to show for each of the choices."""
    more: bool = False
    """Whether it waits behind "More", until it has a value."""

    @property
    def label(self) -> str:
        return self.title or self.name.replace("_", " ").capitalize()

    @property
    def hint(self) -> str:
        how = "" if "like " in self.description else _HOW.get((self.shape, self.item), "")
        if self.description and how:
            return f"{self.description} ({how})"
        return self.description or how

    def to_text(self, value: Any) -> str:
        if value is None:
            return ""
        if self.shape == "list" and all(isinstance(item, dt.date) for item in value):
            return dates.dates_text(value)
        if self.shape == "list":
            return ", ".join(quoted(self._shown(item)) for item in value)
        if self.shape == "mapping":
            return ", ".join(f"{quoted(k)} = {quoted(self._shown(v))}" for k, v in value.items())
        if self.shape == "pairs":
            return ", ".join(" v ".join(map(quoted, pair)) for pair in value)
        return self._shown(value)

    def from_text(self, text: str, near: dt.date) -> Any:
        """What the model then reads as it would a file's. Raises `ValueError`.

        A date with no year falls as close as it can to `near`.
        """
        if self.shape == "text":
            return self._read(text.strip(), near)
        items = [item for item in _split(text, ",") if item.strip()]
        if self.shape == "list" and self.item == "date":
            return [date for item in items for date in dates.dates_from(item, near)]
        if self.shape == "list" and self.item in ("period", "when"):
            return [own for item in items for own in dates.stretches_from(item, near)]
        if self.shape == "list":
            return [self._read(_unquoted(item), near) for item in items]
        joiner = r"\s+vs?\s+" if self.shape == "pairs" else "="
        pairs = [list(map(_unquoted, _split(item, joiner))) for item in items]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError(f"write it like {_EXAMPLES[self.shape]}")
        return pairs if self.shape == "pairs" else {k: self._read(v, near) for k, v in pairs}

    def _shown(self, item: Any) -> str:
        return dates.stretch_text(item) if self.item in _DATED else _spelled(item)

    def _read(self, text: str, near: dt.date) -> Any:
        if self.item == "date":
            return typed_date(text, near=near)
        if self.item in _DATED:
            return dates.stretch_from(text, near)
        if self.item == "time":
            return typed_time(text)
        return _number(text) if self.item == "number" else text


class Wording(NamedTuple):
    """A field in a secretary's words. What is left empty comes from the model."""

    title: str = ""
    description: str = ""
    more: bool = False
    meanings: Mapping[str, str] = {}


def fields_of(model: type[BaseModel]) -> list[FormField]:
    return [_field(name, info) for name, info in model.model_fields.items()]


def worded(fields: list[FormField], wording: Mapping[str, Wording]) -> list[FormField]:
    """In the wording's order. A field that it leaves out follows, behind "More" if it can wait."""

    def reworded(own: FormField) -> FormField:
        title, description, more, meanings = wording.get(own.name, Wording(more=True))
        return replace(
            own,
            title=title or own.title,
            description=description or own.description,
            more=more and not own.required,
            meanings=meanings,
        )

    ranks = {name: rank for rank, name in enumerate(wording)}
    return sorted(map(reworded, fields), key=lambda f: (f.more, ranks.get(f.name, len(ranks))))


def _field(name: str, info: FieldInfo) -> FormField:
    kind = _bare(info.annotation)
    shape: Shape = "flag" if kind is bool else "text"
    if get_origin(kind) is Literal:
        shape = "choice"
    elif get_origin(kind) is dict:
        shape = "mapping"
    elif get_origin(kind) is tuple:
        shape = "pairs" if get_origin(_bare(get_args(kind)[0])) is tuple else "list"
    held = set(_leaves(info.annotation))
    item: Item = "text"
    if dt.date in held and shape != "pairs":
        item = "period" if str in held else "date"
        if int in held:
            item = "when"
    default = None if info.is_required() else info.default
    choices = get_args(kind) if shape == "choice" else ()
    description = info.description or ""
    return FormField(name, shape, description, default, info.is_required(), choices, item)


def _bare(annotation: Any) -> Any:
    if get_origin(annotation) in (Annotated, Union, UnionType):
        return _bare(next(part for part in get_args(annotation) if part is not NoneType))
    return annotation


def _leaves(annotation: Any) -> Iterator[type]:
    if parts := get_args(annotation):
        for part in parts:
            yield from _leaves(part)
    elif isinstance(annotation, type):
        yield annotation


def _number(text: str) -> int:
    if not re.fullmatch(r"0*[1-9][0-9]{0,3}", text):
        raise ValueError("write a whole number from 1 to 9999")
    return int(text)


def _spelled(value: object) -> str:
    return f"{value:%H:%M}" if isinstance(value, dt.time) else str(value)


def quoted(value: object) -> str:
    """A name that holds a separator goes in double quotes, as in a spreadsheet."""
    text = _spelled(value)
    return '"{}"'.format(text.replace('"', '""')) if re.search(r'[,="]|\svs?(\s|$)', text) else text


def _unquoted(text: str) -> str:
    match = _QUOTED.fullmatch(text.strip())
    return match[1].replace('""', '"') if match else text.strip()


def _split(text: str, separator: str) -> Iterator[str]:
    start = 0
    for match in re.finditer(f"{_QUOTED.pattern}|(?P<cut>{separator})", text):
        if match["cut"]:
            yield text[start : match.start()]
            start = match.end()
    yield text[start:]
