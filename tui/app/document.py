"""The work in hand, and the files that it came from."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path

from scheduler import Game, League
from scheduler.files import ReadOptions, SeasonState
from tui.app.draft import Draft, History


def fingerprint(path: Path) -> str:
    """Of the contents, since a clock can stand still and a mere touch is no change."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""


@dataclass(frozen=True)
class Source:
    """A fixture list, and how it was read."""

    path: Path
    options: ReadOptions


@dataclass
class Document:
    history: History
    league_path: Path | None = None
    fixtures_path: Path | None = None
    """Only a file that this app wrote: a list from elsewhere may be in a layout worth keeping."""
    template: Path | None = None
    """The example that it began as, whose comments a first save keeps."""
    source: Source | None = None
    """The list from elsewhere that the fixtures came from, if that was in this sitting."""
    folder: Path | None = None
    """Where it was last published."""
    saved_league: League | None = None
    saved_games: tuple[Game, ...] = ()
    saved_season: SeasonState = field(default_factory=SeasonState)
    fingerprints: dict[Path, str] = field(default_factory=dict)
    """Of the files that may be written again without asking, while they stay like this."""
    opening_warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, league: League) -> "Document":
        return cls(History(Draft(league)))

    @property
    def draft(self) -> Draft:
        return self.history.draft

    @property
    def league_is_saved(self) -> bool:
        return self.draft.league == self.saved_league

    @property
    def games_are_saved(self) -> bool:
        return not self.draft.games or self.draft.games == self.saved_games

    @property
    def season_is_saved(self) -> bool:
        draft, saved = self.draft, self.saved_season
        return (
            draft.played_through == saved.played_through
            and draft.published == saved.published
            and draft.publications == saved.publications
            and self.folder == saved.folder
        )

    @property
    def is_saved(self) -> bool:
        return self.league_is_saved and self.games_are_saved and self.season_is_saved

    @property
    def season(self) -> SeasonState:
        path = self.fixtures_path
        return SeasonState(
            fixtures=path,
            fixtures_sha256=self.fingerprints.get(path, "") if path else "",
            played_through=self.draft.played_through,
            published=self.draft.published,
            publications=self.draft.publications,
            folder=self.folder,
        )

    @property
    def title(self) -> str:
        return self.draft.league.name or (self.league_path.name if self.league_path else "League")

    def note_contents(self, path: Path) -> None:
        self.fingerprints[path] = fingerprint(path)

    def note_list(self, source: Source, games: tuple[Game, ...]) -> None:
        """After reading a fixture list. That gives no leave to write over it."""
        self.saved_games = games
        if source.path != self.fixtures_path:
            self.source, self.fixtures_path = source, None
            self.fingerprints.pop(source.path, None)

    def list_beside(self) -> Path | None:
        """Where the league's fixtures would have been saved, if there is such a file."""
        path = self.league_path and self.league_path.with_suffix(".csv")
        return path if path and path.is_file() else None

    def would_overwrite(self, path: Path) -> bool:
        """Whether the file holds anything that writing it again could lose."""
        return fingerprint(path) not in ("", self.fingerprints.get(path))
