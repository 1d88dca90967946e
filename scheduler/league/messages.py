"""Pydantic's findings, in the words of someone who edits a league file."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from scheduler.errors import Location, Problem, unknown
from scheduler.rules import RULE_KINDS

_PLAIN = {
    "missing": "this is needed; add it",
    "int_parsing": "write a whole number",
    "int_type": "write a whole number",
    "int_from_float": "write a whole number",
    "bool_parsing": "write true or false",
    "bool_type": "write true or false",
    "string_type": "write text, in quotes",
    "tuple_type": "write a list, in square brackets",
    "dict_type": "write a table of names and values",
    "model_type": "write a table of keys and values",
    "greater_than_equal": "write {ge} or more",
    "less_than_equal": "write {le} or less",
    "too_short": "give at least {min_length}",
    "too_long": "give at most {max_length}",
    "literal_error": "write one of {expected}",
    "value_error": "{error}",
}


def problems_from(
    error: ValidationError, model: type[BaseModel], data: Mapping[str, Any]
) -> Iterator[Problem]:
    details = error.errors(include_url=False)
    inner = {d["loc"][:size] for d in details for size in range(len(d["loc"]))}
    for detail in details:
        # A list whose entries are faulty is also reported as too short, which only misleads.
        if detail["type"] != "too_short" or detail["loc"] not in inner:
            yield Problem(_message(detail, model, data), detail["loc"])


def _message(detail: ErrorDetails, model: type[BaseModel], data: Mapping[str, Any]) -> str:
    kind, location = detail["type"], detail["loc"]
    if kind == "extra_forbidden":
        return unknown("key", str(location[-1]), _keys_at(location[:-1], model, data))
    if "matches" in location[:-1] and kind in ("missing", "tuple_type", "too_long"):
        return 'write each match as a pair of teams, like [["Ashby", "Brook"]]'
    if kind == "tuple_type" and len(location) == 1:
        return f"write each entry under [[{location[0]}]], with double brackets"
    if kind not in _PLAIN:
        return detail["msg"]
    message = _PLAIN[kind].format(**detail.get("ctx", {}))
    shows_input = kind != "value_error" and isinstance(detail["input"], str | int | float)
    return f"{message}, not {detail['input']!r}" if shows_input else message


def _keys_at(location: Location, model: type[BaseModel], data: Mapping[str, Any]) -> list[str]:
    if location[:1] == ("rules",):
        model = RULE_KINDS[data["rules"][location[1]]["rule"].strip().lower()]
    elif location:
        annotation = model.model_fields[str(location[0])].annotation
        candidates = (annotation, *get_args(annotation))
        model = next(c for c in candidates if isinstance(c, type) and issubclass(c, BaseModel))
    return list(model.model_fields)
