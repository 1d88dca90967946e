"""The one place that reads and writes a season's files as a unit."""

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from scheduler.errors import InputError
from scheduler.files.disk import fingerprint, keep_beside, read_bytes, real
from scheduler.files.fixture_writing import write_fixtures
from scheduler.files.fixtures import read_fixtures
from scheduler.files.journal import finish_interrupted_save, saving_together
from scheduler.files.leagues import read_league, write_league
from scheduler.files.listing import CALENDAR, WORKBOOK
from scheduler.files.seasons import published_folder
from scheduler.files.seasons.belonging import why_foreign
from scheduler.files.seasons.fingerprints import Fingerprints
from scheduler.files.seasons.side_file import SeasonState, read_season, season_path, write_season
from scheduler.fixtures.season import Season
from scheduler.league.model import League

if TYPE_CHECKING:
    from scheduler.files.publishing import PublishedFolder

FilePath = str | PathLike[str]
WHOLE_LISTS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
"""The kinds of file that hold all that a list can, and so can be a season's own."""


class SeasonStore:
    """The files of one season: its league, its fixture list, and the season file beside the league.

    They are saved all or nothing, and never over a change that something else has made meanwhile.
    """

    def __init__(self, league: FilePath, fingerprints: Fingerprints | None = None) -> None:
        self.league_path = Path(league)
        self.fingerprints = Fingerprints() if fingerprints is None else fingerprints
        self.state = SeasonState()
        """The season file, as it was last read or written."""
        self.league: League | None = None
        """The league as its file has it."""
        self.fault: InputError | None = None
        """Why the season file could not be used: it is damaged, or it is another season's."""
        self.is_foreign = False
        self.warnings: list[str] = []
        """What the user should hear of the last `open`."""

    def open(self, fixtures: FilePath | None = None, **reading: Any) -> Season:
        """The season with its saved list, or the one named. `reading` goes to `read_fixtures`."""
        season = self.caught_up(self.read())
        if self.fault and not self.is_foreign:
            raise self.fault
        if not (path := Path(fixtures) if fixtures else self.state.fixtures):
            return season
        self.fingerprints.note(path)
        reading.setdefault("on_warning", self.warnings.append)
        return season.with_list(read_fixtures(path, season.league, **reading), self.owns(path))

    def read(self) -> Season:
        """The league and its history, with no games. See `fault` for a history that is left out."""
        finish_interrupted_save(self.league_path)
        # Noted before they are read, so that a save in between is noticed.
        self.fingerprints.note(self.league_path)
        self.fingerprints.note(self.season_path)
        self.league = league = read_league(self.league_path)
        self.state, self.fault, self.is_foreign, self.warnings = SeasonState(), None, False, []
        try:
            state = read_season(self.league_path)
        except InputError as error:
            self.fault = error
            return Season(league)
        if reason := why_foreign(state, league):
            self.is_foreign = True
            message = f"is of another season, and is not used: {reason}"
            self.fault = InputError(f"{message}. Name this season's list.", self.season_path)
            self.warnings.append(f"{self.season_path} {message}.")
            return Season(league)
        self.state = state
        history = Season(league, (), state.played_through, state.published, state.publications)
        return history.with_league(league)

    def caught_up(self, season: Season, folder: Path | None = None) -> Season:
        """With what the published folder shows, if the season file is lost or is older than it."""
        folder = folder or self.folder
        if not (later := published_folder.caught_up(season, folder)):
            return season
        cause = "is older than" if season.publications else "knows nothing of"
        self.warnings.append(
            f"{self.season_path} {cause} what is published in {folder}; changes count from that."
        )
        return later

    def owns(self, fixtures: Path) -> bool:
        return real(fixtures) == self.state.fixtures

    @property
    def season_path(self) -> Path:
        return season_path(self.league_path)

    @property
    def folder(self) -> Path:
        """Where the season was last published, or else would be."""
        path = self.league_path
        return self.state.folder or path.with_name(f"{path.stem}-published")

    def save(self, season: Season, fixtures: FilePath | None = None) -> list[str]:
        """Returns warnings. The list goes where it was saved before, or else beside the league."""
        path = Path(fixtures or self.state.fixtures or self.league_path.with_suffix(".csv"))
        if path.suffix.lower() not in WHOLE_LISTS or real(path) == real(self.league_path):
            raise InputError("cannot hold the season's list; name a .csv or .xlsx file", path)
        if not season.games:
            return self.write(season.league, self.state_of(season))
        return self.write(
            season.league,
            self.state_of(season).with_list(path),
            path,
            lambda: write_fixtures(path, season.games, season.league),
            is_plain=True,
        )

    def state_of(self, season: Season) -> SeasonState:
        history = ("played_through", "published", "publications")
        return self.state.model_copy(update={key: getattr(season, key) for key in history})

    def write(
        self,
        league: League,
        state: SeasonState | None,
        list_path: Path | None = None,
        write_list: Callable[[], list[str]] = list,
        is_plain: bool = False,
    ) -> list[str]:
        """Writes the list, the league if it differs and any `state`, together. Returns warnings.

        `is_plain` says that the list is in no layout of the user's, and so may be written again.
        """
        paths = [list_path] if list_path else []
        paths += [self.league_path] if league != self.league else []
        paths += [self.season_path] if state is not None else []
        with saving_together(self.league_path, paths) as drafts:
            for path in filter(self.fingerprints.has_changed, paths):
                raise InputError(
                    "has been changed by something else since it was read, so nothing was written."
                    " Do the same again, and it will start from that change.",
                    path,
                )
            warnings = write_list()
            if league != self.league:
                warnings += write_league(self.league_path, league)
            if state is not None:
                known: dict[str, object] = {"league_name": league.name, "teams": league.team_names}
                if list_path and is_plain:
                    known["fixtures_sha256"] = fingerprint(drafts[real(list_path)])
                state = state.model_copy(update=known)
                warnings += self._keep_unused_season_file()
                write_season(self.league_path, state)
        for path in paths:
            self.fingerprints.note(path)
        self.league = league
        if state is not None:
            self.state, self.fault, self.is_foreign = state, None, False
        return warnings

    def _keep_unused_season_file(self) -> list[str]:
        path = self.season_path
        if not (self.fault or self.fingerprints.would_overwrite(path)) or not path.is_file():
            return []
        kept = keep_beside(path, read_bytes(path), "old")
        return [f"the season file that was there is kept as {kept}."] if kept else []

    def publish(
        self,
        season: Season,
        folder: FilePath | None = None,
        *,
        draft: bool = False,
        **options: Any,
    ) -> "PublishedFolder":
        """Writes the folder that the teams get and, unless it is a draft, records that.

        The result's `season` is the one to go on with. It saves no list: `save` comes first.
        """
        from scheduler.files.publishing import publish

        folder = Path(folder or self.folder)
        if self.state.fixtures in (real(folder) / WORKBOOK, real(folder) / CALENDAR):
            raise InputError(
                "holds the list that is being published; choose another folder", folder
            )
        result = publish(folder, season, last_folder=self.state.folder, **options)
        published_folder.stamp(folder, None if draft else result.season.publications[-1].when)
        if draft:
            return result
        state = self.state_of(result.season).model_copy(update={"folder": real(folder)})
        return replace(result, warnings=result.warnings + self.write(season.league, state))
