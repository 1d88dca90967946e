"""A model's fields as lines of text, going by their types: a new field needs no code here."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

Shape = Literal["flag", "choice", "text", "list", "pairs", "mapping"]

_JOINERS = {"pairs": " v ", "mapping": " = "}
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_EXAMPLES = {"pairs": "Ashby v Brook, Colne v Denton", "mapping": "name = value, name = value"}
_OWN_HINTS = {
    "round_pairs": "Such as 1 v 8, 2 v 9",
    "ids": "What a website calls it, as layout = id",
}


@dataclass(frozen=True)
class FormField:
    name: str
    shape: Shape
    description: str = ""
    default: Any = None
    required: bool = False
    choices: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def hint(self) -> str:
        how = _EXAMPLES.get(self.shape, "with commas between" if self.shape == "list" else "")
        if self.name in _OWN_HINTS:
            return _OWN_HINTS[self.name]
        return (
            f"{self.description} ({how})" if self.description and how else self.description or how
        )

    def to_text(self, value: Any) -> str:
        if value is None:
            return ""
        if self.shape == "list":
            return ", ".join(map(quoted, value))
        if self.shape in _JOINERS:
            pairs = value.items() if isinstance(value, Mapping) else value
            return ", ".join(_JOINERS[self.shape].join(map(quoted, pair)) for pair in pairs)
        return _spelled(value)

    def from_text(self, text: str) -> Any:
        """Strings, which the model then reads as it would a file's. Raises `ValueError`."""
        if self.shape == "text":
            return text.strip()
        items = [item for item in _split(text, ",") if item.strip()]
        if self.shape == "list":
            return list(map(_unquoted, items))
        joiner = r"\s+vs?\s+" if self.shape == "pairs" else "="
        pairs = [list(map(_unquoted, _split(item, joiner))) for item in items]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError(f"write it like {_EXAMPLES[self.shape]}")
        return pairs if self.shape == "pairs" else {pair[0]: pair[1] for pair in pairs}


def fields_of(model: type[BaseModel], last: type[BaseModel] | None = None) -> list[FormField]:
    """`last`: a base class whose general fields follow the model's own."""
    fields = [_field(name, info) for name, info in model.model_fields.items()]
    return sorted(fields, key=lambda field: bool(last and field.name in last.model_fields))


def _field(name: str, info: FieldInfo) -> FormField:
    kind = _bare(info.annotation)
    shape: Shape = "flag" if kind is bool else "text"
    if get_origin(kind) is Literal:
        shape = "choice"
    elif get_origin(kind) is dict:
        shape = "mapping"
    elif get_origin(kind) is tuple:
        shape = "pairs" if get_origin(_bare(get_args(kind)[0])) is tuple else "list"
    default = None if info.is_required() else info.default
    choices = get_args(kind) if shape == "choice" else ()
    return FormField(name, shape, info.description or "", default, info.is_required(), choices)


def _bare(annotation: Any) -> Any:
    if get_origin(annotation) in (Annotated, Union, UnionType):
        return _bare(next(part for part in get_args(annotation) if part is not NoneType))
    return annotation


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
