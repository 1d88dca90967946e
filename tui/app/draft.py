"""The season as it stands at one moment, and the moments that undo and redo lead to."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import scheduler
from scheduler import Game, InputError, League
from scheduler.checker import Report, Violation
from scheduler.competition import Past, When
from scheduler.editing import Event
from scheduler.files import Publication, SeasonState, marked_published
from scheduler.fixtures import Changes, Move, fitted
from scheduler.league import Bendable
from scheduler.planning import Option


@dataclass(frozen=True)
class Draft:
    league: League
    games: tuple[Game, ...] = ()
    played_through: When | None = None
    published: tuple[Game, ...] = ()
    """The fixtures as the teams last had them. Exports say what has changed since."""
    publications: tuple[Publication, ...] = ()

    @cached_property
    def _fitted(self) -> tuple[League, list[Game]]:
        return fitted(self.league, self.games) if self.games else (self.league, [])

    @property
    def shaped(self) -> League:
        """The league with the rounds that its list has, though their dates may since be lost."""
        return self._fitted[0]

    @property
    def listed(self) -> list[Game]:
        """The games in the same order, under the league's names and round numbers."""
        return self._fitted[1]

    @cached_property
    def past(self) -> Past:
        return Past.of(self.shaped.calendar, self.listed, self.played_through)

    @cached_property
    def report(self) -> Report | None:
        if not self.games:
            return None
        return scheduler.check(self.league, self.games, played_through=self.played_through)

    @property
    def violations(self) -> Sequence[Violation]:
        return self.report.violations if self.report else ()

    @property
    def broken(self) -> list[Violation]:
        """What makes the list invalid, other than a postponed game's standing where it was."""
        waiting = {
            (team, when)
            for game in self.postponed
            for team in game.teams
            for when in (game.round, game.date)
        }
        return [
            violation
            for violation in self.violations
            if violation.invalidates
            if not (
                violation.teams and all((t, violation.when) in waiting for t in violation.teams)
            )
        ]

    @property
    def bent(self) -> set[Bendable | None]:
        """The hard rules that the list keeps only because the user has let them bend."""
        return {violation.bendable for violation in self.violations if violation.allowed}

    @cached_property
    def news(self) -> tuple[Move, ...]:
        """All that the teams have yet to be told, with the games that are only postponed."""
        if not self.published or not self.games:
            return ()
        # After most results there is none, and working out causes is slow in a large league.
        if _as_told(self.published) in (_as_told(self.games), _as_told(self.listed)):
            return ()
        season = marked_published(SeasonState(published=self.published), self.league, self.games)
        return season.publications[-1].moves

    @cached_property
    def unpublished_changes(self) -> Changes | None:
        if not self.published or not self.games:
            return None
        changes = scheduler.diff(self.published, self.games, self.league)
        return changes if changes.moves or changes.retimed else None

    @property
    def postponed(self) -> list[Game]:
        """The games that await a new date."""
        return [game for game in self.listed if game.status == "postponed" and not game.result]

    @property
    def next_game(self) -> int | None:
        """The index of the earliest game that is neither played nor postponed."""
        games = ((index, self.listed[index]) for index in self.in_order)
        due = (
            i for i, game in games if not self.past.is_played(game) and game.status != "postponed"
        )
        return next(due, None)

    @cached_property
    def in_order(self) -> list[int]:
        """The indexes of the games, by when and then by where they are played."""

        def place(index: int) -> tuple[object, ...]:
            game = self.listed[index]
            round = 0 if self.league.calendar.dated else game.round
            return round, game.date or dt.date.max, game.time or dt.time.min, game.where

        return sorted(range(len(self.listed)), key=place)

    def with_league(self, league: League) -> "Draft":
        through = self.played_through
        if isinstance(through, int):
            through = min(through, league.calendar.length)
        return replace(self, league=league, played_through=through)

    def with_event(self, event: Event) -> "Draft":
        return replace(self.with_league(event.league), games=event.games)

    def with_list(self, games: tuple[Game, ...], is_own: bool = False) -> "Draft":
        """With fixtures read from a file. Any but the season's own were published elsewhere."""
        draft = replace(self, games=games)
        if not is_own and not self.published:
            draft = replace(draft, published=games)
        try:
            _ = draft.past
        except InputError:  # a date means nothing to a list that has none
            return replace(draft, played_through=None)
        return draft

    def with_option(self, option: Option) -> "Draft":
        return replace(self, league=option.saved_in(self.league), games=option.games)


def _as_told(games: Sequence[Game]) -> set[tuple[object, ...]]:
    return {
        (g.teams, g.date or g.round, g.time, g.venue, g.pitch, g.status == "postponed")
        for g in games
    }


class History:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._undone: list[tuple[Draft, str]] = []
        self._done: list[tuple[Draft, str]] = []

    def record(self, draft: Draft, label: str) -> None:
        # Only the draft on screen needs its cached report, so a bare copy is kept.
        self._done.append((replace(self.draft), label))
        self._undone.clear()
        self.draft = draft

    def mark_published(self, games: tuple[Game, ...], history: tuple[Publication, ...]) -> None:
        """In every step, since undoing a move does not unsend it: the teams must be told again."""
        marked = partial(replace, published=games, publications=history)
        self.draft = marked(self.draft)
        for steps in (self._done, self._undone):
            steps[:] = [(marked(draft), label) for draft, label in steps]

    def undo(self) -> str | None:
        """The label of the step taken back, if there was one."""
        return self._step(self._done, self._undone)

    def redo(self) -> str | None:
        return self._step(self._undone, self._done)

    def _step(self, source: list[tuple[Draft, str]], target: list[tuple[Draft, str]]) -> str | None:
        if not source:
            return None
        draft, label = source.pop()
        target.append((replace(self.draft), label))
        self.draft = draft
        return label
