"""Where each table and key stands in a valid TOML text."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from scheduler.errors import Location

_STRING = r'''"""(?:[^\\]|\\.)*?"{3,5}|\'\'\'.*?'{3,5}|"(?:[^"\\]|\\.)*+"|'[^']*+\''''
_TOKEN = re.compile(_STRING + r"|#[^\n]*|[\[\]{}\n]", re.S)
_KEY = re.compile(r"""[\s\[]*((?:"(?:[^"\\]|\\.)*"|'[^']*'|[^=\]#"'])+)""")


@dataclass(frozen=True)
class Statement:
    """A header, a key with its value, or a line with neither."""

    text: str
    line: int
    comments: tuple[str, ...]

    @property
    def is_header(self) -> bool:
        return self.text.lstrip().startswith("[")

    @property
    def key(self) -> tuple[str, ...]:
        key = _KEY.match(self.text)
        return _parts(key[1].strip()) if key else ()


@dataclass
class Section:
    """A header and what stands under it. Comments just above the header are part of it."""

    path: Location
    statements: list[Statement] = field(default_factory=list)


@lru_cache(1024)
def _parts(key: str) -> tuple[str, ...]:
    parts: list[str] = []
    table: Any = tomllib.loads(f"{key} = 0") if key else 0
    while table:
        name, table = next(iter(table.items()))
        parts.append(name)
    return tuple(parts)


def _statements(text: str) -> Iterator[Statement]:
    start, line, depth, comments = 0, 1, 0, list[str]()
    for token in _TOKEN.finditer(text):
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        if token[0].startswith("#"):
            comments.append(token[0])
        elif token[0] == "\n" and not depth:
            own = text[start : token.end()]
            yield Statement(own, line, tuple(comments))
            start, line, comments = token.end(), line + own.count("\n"), []


def sections_of(text: str) -> list[Section]:
    sections = [Section(())]
    entries: Counter[Location] = Counter()
    for statement in _statements(text.removesuffix("\n") + "\n"):
        if statement.is_header:
            path: Location = ()
            for depth, name in enumerate(statement.key, 1):
                path = (*path, name)
                if depth == len(statement.key) and statement.text.lstrip().startswith("[["):
                    entries[path] += 1
                if entries[path]:
                    path = (*path, entries[path] - 1)
            above, lead = sections[-1].statements, list[Statement]()
            while above and above[-1].text.lstrip().startswith("#"):
                lead.append(above.pop())
            sections.append(Section(path, lead[::-1]))
        sections[-1].statements.append(statement)
    return sections


def lines_of(text: str) -> dict[Location, str]:
    """The place of every table and key."""
    places: dict[Location, str] = {}
    for section in sections_of(text):
        for statement in section.statements:
            if statement.key:
                path = section.path if statement.is_header else (*section.path, *statement.key)
                for size in range(1, len(path) + 1):
                    places.setdefault(path[:size], f"line {statement.line}")
    return places
