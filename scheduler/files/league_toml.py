"""Reading a league from TOML."""

import tomllib
from pathlib import Path

from scheduler import limits
from scheduler.errors import InputError
from scheduler.files.disk import read_text
from scheduler.league.model import League


def read_toml(path: Path) -> League:
    try:
        data = tomllib.loads(read_text(path, limits.LEAGUE_FILE_BYTES))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"not valid TOML: {error}", path) from None
    return League.from_data(data, path)
