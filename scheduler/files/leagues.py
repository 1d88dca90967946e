"""League files of every kind. The extension picks the format."""

from os import PathLike
from pathlib import Path

from scheduler.errors import InputError
from scheduler.files.league_toml import read_toml
from scheduler.league.model import League


def read_league(path: str | PathLike[str]) -> League:
    path = Path(path)
    if path.suffix.lower() == ".toml":
        return read_toml(path)
    raise InputError("a league is a .toml file; check the name", path)


def write_league(path: str | PathLike[str], league: League) -> None:
    import tomlkit

    from scheduler.files.disk import write_bytes

    write_bytes(Path(path), tomlkit.dumps(league.to_data()).encode())
