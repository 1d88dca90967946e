"""The events of an iCalendar text, and their properties."""

import re
from collections.abc import Iterator, Mapping

Properties = Mapping[str, str]
"""Whole content lines, by name. Those that may come several times are joined by line breaks."""

_REPEATABLE = ("RDATE", "EXDATE")
_VALUE, _ESCAPE = re.compile(r'(?:[^:"]+|"[^"]*")*+:(.*)'), re.compile(r"\\([\\;,nN])")


def events_in(text: str) -> Iterator[tuple[int, Properties]]:
    """Only the lines that are wanted get parsed: whole components take ten times as long."""
    properties: dict[str, str] = {}
    start = depth = 0
    number = 1
    for folded in re.split(r"\n(?![ \t])", text):
        line = re.sub(r"\n[ \t]", "", folded).rstrip() if "\n" in folded else folded.rstrip()
        name = line.partition(":")[0].partition(";")[0].upper()
        if name == "BEGIN" and (depth or line.upper() == "BEGIN:VEVENT"):
            start, depth = start if depth else number, depth + 1
        elif name == "END" and depth:
            depth -= 1
            if not depth:
                yield start, properties
                properties = {}
        elif depth == 1 and name in _REPEATABLE and name in properties:
            properties[name] += f"\n{line}"
        elif depth == 1:
            properties[name] = line
        number += 1 + folded.count("\n")


def value_of(properties: Properties, name: str) -> str:
    value = _VALUE.match(properties.get(name, ""))
    return _ESCAPE.sub(_unescaped, value[1]).strip() if value else ""


def _unescaped(escape: re.Match[str]) -> str:
    return "\n" if escape[1] in "nN" else escape[1]
