"""The season file: what is known of a running season, beyond its league and its fixture list."""

import json
from pathlib import Path

from pydantic import ValidationError

from scheduler.competition.game import Game
from scheduler.competition.values.fields import Moment, Record
from scheduler.errors import InputError
from scheduler.files.disk import read_text, real, relative, write_bytes
from scheduler.fixtures.publications import Publication

FORMAT = 1

_PATHS = ("fixtures", "newer_list", "folder")


class SeasonState(Record):
    league_name: str = ""
    teams: tuple[str, ...] = ()
    """With `league_name`, it tells this season's file from another's."""
    fixtures: Path | None = None
    """The season's own fixture list. It is stored relative to the file, so the folder can move."""
    fixtures_sha256: str = ""
    """Of that list when it was saved, to tell whether another program has edited it since."""
    newer_list: Path | None = None
    """A repair of some other list, written since `fixtures` became the season's list."""
    played_through: Moment | None = None
    published: tuple[Game, ...] = ()
    """The fixtures as the teams last had them. Changes and notices count from here."""
    publications: tuple[Publication, ...] = ()
    """Oldest first. The last is that of `published`."""
    folder: Path | None = None
    """Where it was last published, stored like `fixtures`."""

    def with_list(self, path: Path) -> "SeasonState":
        """Another list has no fingerprint, so the terminal UI asks before it writes over it."""
        sha256 = self.fixtures_sha256 if real(path) == self.fixtures else ""
        update = {"fixtures": real(path), "fixtures_sha256": sha256, "newer_list": None}
        return self.model_copy(update=update)


def season_path(league_path: Path) -> Path:
    return league_path.with_suffix(".season.json")


def read_season(league_path: Path) -> SeasonState:
    """An empty state if the league has no season file."""
    path = season_path(league_path)
    if not path.exists():
        return SeasonState()
    try:
        data = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise _damaged(path, f"line {error.lineno}") from None
    if not isinstance(data, dict) or not isinstance(version := data.pop("format", None), int):
        raise _damaged(path, "format")
    if version > FORMAT:
        raise InputError("was saved by a newer matchday; upgrade to open it", path)
    try:
        state = SeasonState.model_validate(data)
    except ValidationError as error:
        raise _damaged(path, ".".join(map(str, error.errors()[0]["loc"]))) from None
    paths = {key: real(path.parent / own) for key in _PATHS if (own := getattr(state, key))}
    return state.model_copy(update=paths)


def write_season(league_path: Path, state: SeasonState) -> None:
    path = season_path(league_path)
    data = state.model_dump(mode="json", exclude_defaults=True)
    for key in _PATHS:
        if own := getattr(state, key):
            data[key] = relative(own, path.parent).as_posix()
    write_bytes(path, json.dumps({"format": FORMAT, **data}).encode() + b"\n")


def _damaged(path: Path, place: str) -> InputError:
    cure = "restore it from a backup, or move it away to open the league without it"
    return InputError(f"is damaged at {place}; {cure}", path)
