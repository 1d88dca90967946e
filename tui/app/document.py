"""The work in hand, and the files that it came from."""

from dataclasses import dataclass, field
from pathlib import Path

from scheduler import Game, League, Season, SeasonStore
from scheduler.files import Fingerprints, ReadOptions
from tui.app.history import History


@dataclass(frozen=True)
class Source:
    """A fixture list, and how it was read."""

    path: Path
    options: ReadOptions


@dataclass
class Document:
    history: History
    store: SeasonStore | None = None
    """None until the league has a file."""
    fixtures_path: Path | None = None
    """Only a file that this app wrote: a list from elsewhere may be in a layout worth keeping."""
    template: Path | None = None
    """The example that it began as, whose comments a first save keeps."""
    source: Source | None = None
    """The list from elsewhere that the fixtures came from, if that was in this sitting."""
    saved_league: League | None = None
    saved_games: tuple[Game, ...] = ()
    saved_history: tuple[object, ...] = (None, (), ())
    fingerprints: Fingerprints = field(default_factory=Fingerprints)
    opening_warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, league: League) -> "Document":
        return cls(History(Season(league)))

    @property
    def draft(self) -> Season:
        return self.history.draft

    @property
    def league_is_saved(self) -> bool:
        return self.draft.league == self.saved_league

    @property
    def games_are_saved(self) -> bool:
        return not self.draft.games or self.draft.games == self.saved_games

    @property
    def league_path(self) -> Path | None:
        return self.store.league_path if self.store else None

    @property
    def season_is_saved(self) -> bool:
        return _history_of(self.draft) == self.saved_history

    @property
    def is_saved(self) -> bool:
        return self.league_is_saved and self.games_are_saved and self.season_is_saved

    @property
    def title(self) -> str:
        return self.draft.league.name or (self.league_path.name if self.league_path else "League")

    def note_history(self) -> None:
        """Once the season file holds it."""
        self.saved_history = _history_of(self.draft)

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


def _history_of(season: Season) -> tuple[object, ...]:
    return season.played_through, season.published, season.publications
