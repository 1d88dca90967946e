"""League data as TOML. What has not changed stays as it was typed, and no comment is ever lost."""

import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any

import tomlkit

from scheduler.errors import Location
from scheduler.files.toml.outline import Section, Statement, sections_of

Data = Mapping[str, Any]
Tables = dict[Location, Data]

_WIDTH = 100


def dumps(data: Data) -> str:
    return "\n".join(_table(path, table) for path, table in _tables(data).items())


def updated(text: str, old: Data, new: Data, means_new: Callable[[Data], bool]) -> str:
    """`old` is what `text` means, in the same form as `new`, so that defaults are not changes."""
    sections = sections_of(text)
    result = _merged(sections, _tables(old), _tables(new))
    try:
        if means_new(tomllib.loads(result)):
            return result
    except tomllib.TOMLDecodeError:
        pass
    # An unusual arrangement, such as dotted keys, which cannot be edited in place.
    return _comments(s for section in sections for s in section.statements) + dumps(new)


def _tables(data: Data) -> Tables:
    tables: Tables = {(): {k: v for k, v in data.items() if not isinstance(v, dict | list)}}
    for key, value in data.items():
        if isinstance(value, list):
            tables |= {(key, index): entry for index, entry in enumerate(value)}
        elif isinstance(value, dict) and all(isinstance(entry, dict) for entry in value.values()):
            tables |= {(key, name): entry for name, entry in value.items()}
        elif isinstance(value, dict):
            tables[key,] = value
    return tables


def _key(name: object) -> str:
    return tomlkit.key(str(name)).as_string()


def _value(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{_key(k)} = {_value(v)}' for k, v in value.items())} }}"
    # tomlkit has a shorthand for the escape character that only TOML 1.1 reads.
    parts = value.split("\x1b") if isinstance(value, str) else ()
    if len(parts) > 1:
        return '"' + "\\u001b".join(_value(part)[1:-1] for part in parts) + '"'
    return str(tomlkit.item(value).as_string())


def _assignment(key: str, value: Any) -> str:
    line = f"{_key(key)} = {_value(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return line
    rows = ["   "]
    for item in map(_value, value):
        if len(rows[-1]) + len(item) + 2 > _WIDTH and rows[-1].strip():
            rows.append("   ")
        rows[-1] += f" {item},"
    return "\n".join([f"{_key(key)} = [", *rows, "]"])


def _table(path: Location, table: Data) -> str:
    lines = [_assignment(key, value) for key, value in table.items()]
    if path:
        header = f"[[{path[0]}]]" if isinstance(path[-1], int) else f"[{'.'.join(map(_key, path))}]"
        lines.insert(0, header)
    return "".join(f"{line}\n" for line in lines)


def _comments(statements: Iterable[Statement]) -> str:
    text = "".join(f"{comment}\n" for statement in statements for comment in statement.comments)
    return f"{text}\n" if text else ""


def _successors(old: Tables, new: Tables) -> dict[Location, Location]:
    """For each old table that lives on, its new path. Entries of a list may have shifted."""
    paths = {path: path for path in old if path in new and not _is_entry(path)}
    for key in {path[0] for path in old if _is_entry(path)}:
        before, after = ([t[p] for p in t if p[:1] == (key,)] for t in (old, new))
        matcher = SequenceMatcher(None, list(map(repr, before)), list(map(repr, after)), False)
        for _, start, end, new_start, new_end in matcher.get_opcodes():
            for index in range(start, end):
                if new_start == new_end:
                    break
                spare = (new_end - new_start) - (end - index)
                entries = range(new_start, new_start + max(spare, 0) + 1)
                best = max(entries, key=lambda n: _likeness(before[index], after[n]))
                rivals = range(index, index + max(-spare, 0) + 1)
                if index == max(rivals, key=lambda n: _likeness(before[n], after[best])):
                    paths[key, index], new_start = (key, best), best + 1
    return paths


def _likeness(first: Data, second: Data) -> int:
    return sum(key in second and second[key] == value for key, value in first.items())


def _is_entry(path: Location) -> bool:
    return len(path) == 2 and isinstance(path[1], int)


def _merged(sections: Sequence[Section], old: Tables, new: Tables) -> str:
    def under(tables: Tables, key: object) -> Tables:
        return {path: table for path, table in tables.items() if path[:1] == (key,)}

    keys = {path[0] for path in (*old, *new) if path}
    changed = {key for key in keys if under(old, key) != under(new, key)}
    successors = _successors(old, new)
    present = {successors.get(section.path) for section in sections}
    waiting = [path for path in new if path and path[0] in changed and path not in present]
    last = {section.path[:1]: section for section in sections}
    pieces: list[str] = []

    def add_new(paths: Iterable[Location]) -> None:
        for path in list(paths):
            gap = "" if pieces and pieces[-1].endswith("\n\n") else "\n"
            pieces.append(f"{gap}{_table(path, new[path])}\n")
            waiting.remove(path)

    for section in sections:
        path, top = successors.get(section.path), section.path[:1]
        if top and top[0] not in changed:
            piece = "".join(statement.text for statement in section.statements)
        elif path is None:
            piece = _comments(section.statements)
        else:
            if _is_entry(path):
                add_new(p for p in waiting if p[:1] == top and int(p[1]) < int(path[1]))
            inline = changed if not path else set()
            piece = "".join(_edited(section, old[section.path], new[path], inline))
        pieces += filter(None, [piece])
        if last[top] is section:
            add_new(path for path in waiting if path[:1] == top)
    add_new(waiting)
    return "".join(pieces).strip("\n") + "\n"


def _edited(section: Section, old: Data, new: Data, moved_out: set[str | int]) -> Iterator[str]:
    """`moved_out`: keys whose tables are written under headers of their own from now on."""
    statements = section.statements
    end = max((n + 1 for n, statement in enumerate(statements) if statement.key), default=0)
    missing = dict(new)
    for statement in statements[:end]:
        key = statement.key[0] if statement.key and not statement.is_header else None
        if key is None or (old.get(key) == new.get(key) and key not in moved_out):
            yield statement.text
        elif key in missing:
            *above, beside = statement.comments or ("",)
            yield from (f"{comment}\n" for comment in above)
            yield f"{_assignment(key, new[key])}  {beside}".rstrip() + "\n"
        else:
            yield from (f"{comment}\n" for comment in statement.comments)
        missing.pop(key or "", None)
    yield from (f"{_assignment(key, value)}\n" for key, value in missing.items())
    yield from (statement.text for statement in statements[end:])
