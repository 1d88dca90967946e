"""League files of every kind. The extension picks the format."""

import contextlib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from scheduler.errors import InputError
from scheduler.files.disk import read_bytes, read_text, write_bytes
from scheduler.files.journal import finish_interrupted_save
from scheduler.files.keeping import keeping_old, write_keeping
from scheduler.files.league_problems import Places, validated
from scheduler.files.toml.parsing import read_toml
from scheduler.league.model import League

LEAGUE_SUFFIXES = (".toml", ".xlsx", ".xml")
FORMULA_SUFFIXES = (".cnf", ".wcnf", ".opb")


def check_league_name(path: Path) -> None:
    if path.suffix.lower() not in LEAGUE_SUFFIXES:
        raise InputError("a league is a .toml, .xlsx or RobinX .xml file; check the name", path)


def is_league(path: Path) -> bool:
    """Rather than a fixture list, which may have the same extension."""
    suffix = path.suffix.lower()
    if suffix == ".xml":
        from scheduler.files.robinx import is_instance

        return is_instance(path)
    if suffix == ".xlsx":
        from scheduler.files.workbooks.league_reading import is_league_book

        return is_league_book(path)
    return suffix == ".toml"


def read_league(path: str | PathLike[str]) -> League:
    """Raises `InputError` with every problem found, each with its line or cell."""
    path = Path(path)
    check_league_name(path)
    finish_interrupted_save(path)
    if path.suffix.lower() == ".xml":
        from scheduler.files.robinx import read_instance

        return read_instance(path)
    if path.suffix.lower() == ".xlsx":
        from scheduler.files.workbooks.league_reading import read_league_book

        return read_league_book(path)
    data, text = read_toml(path)

    def lines() -> Places:
        from scheduler.files.toml.outline import lines_of

        return lines_of(text)

    return validated(data, path, lines)


def write_league(path: str | PathLike[str], league: League) -> list[str]:
    """Returns warnings for the user. A file that holds more than a league is kept beside it.

    A TOML file that is already there keeps its comments, and every line that still holds. A
    workbook keeps its formatting, its remarks and its other sheets.
    """
    return replace_league(Path(path), league, is_edit=True)


def replace_league(path: Path, league: League, is_edit: bool = False) -> list[str]:
    """Unless the league is an edit of the one at `path`, that is kept if it says anything else."""
    if path.suffix.lower() in FORMULA_SUFFIXES:
        from scheduler.files.solver_formats import write_formula

        write_formula(path, league)
        return []
    check_league_name(path)
    if path.suffix.lower() == ".xlsx":
        return _write_book(path, league, is_edit)
    with keeping_old(path, lambda: _loss(path, league, is_edit)) as kept:
        if path.suffix.lower() == ".xml":
            from scheduler.files.robinx import write_instance

            write_instance(path, league)
        else:
            write_bytes(path, _toml_text(path, league.to_data()).encode(errors="replace"))
    return kept


def _write_book(path: Path, league: League, is_edit: bool) -> list[str]:
    """One that someone has worked on is updated where it stands, if that can be done."""
    from scheduler.files.losses import foreign_work
    from scheduler.files.workbooks.league_writing import league_book
    from scheduler.files.write_back.league import updated_league_book

    content, loss = None, ""
    with contextlib.suppress(InputError, OSError):
        loss = foreign_work(".xlsx", read_bytes(path)) if path.is_file() else ""
        if loss and (read_league(path).name == league.name or is_edit):
            content, loss = updated_league_book(path, league) or (None, loss)
    content = content or league_book(league)
    return write_keeping(path, content, lambda: loss or _loss(path, league, is_edit))


def _loss(path: Path, league: League, is_edit: bool) -> str:
    old = read_league(path)
    return "" if is_edit or _is_within(old.to_data(), league.to_data()) else "its own league"


def _is_within(old: object, new: object) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_is_within(value, new.get(key)) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) <= len(new) and all(map(_is_within, old, new))
    return old == new


def _toml_text(path: Path, data: Mapping[str, Any]) -> str:
    from scheduler.files.toml.writing import dumps, updated

    if not path.is_file():
        return dumps(data)
    try:
        typed, text = read_toml(path)
    except InputError:
        return _comment_lines(path) + dumps(data)
    return updated(text, _meaning(typed) or {}, data, lambda result: _meaning(result) == data)


def _meaning(data: Mapping[str, Any]) -> dict[str, Any] | None:
    try:
        return League.from_data(data).to_data()
    except InputError:
        return None


def _comment_lines(path: Path) -> str:
    """All that can be saved from a file that is not TOML any more."""
    try:
        lines = read_text(path).splitlines()
    except InputError:
        return ""
    return "".join(f"{line}\n" for line in lines if line.startswith("#") and line.isprintable())
