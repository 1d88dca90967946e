"""League files of every kind. The extension picks the format."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from scheduler.errors import InputError
from scheduler.files.disk import read_text, write_bytes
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


def write_league(path: str | PathLike[str], league: League) -> None:
    """A TOML file that is already there keeps its comments, and every line that still holds."""
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix in FORMULA_SUFFIXES:
        from scheduler.files.solver_formats import write_formula

        write_formula(path, league)
        return
    check_league_name(path)
    if suffix == ".xml":
        from scheduler.files.robinx import write_instance

        write_instance(path, league)
    elif suffix == ".xlsx":
        from scheduler.files.workbooks.league_writing import league_book

        write_bytes(path, league_book(league))
    else:
        write_bytes(path, _toml_text(path, league.to_data()).encode(errors="replace"))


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
