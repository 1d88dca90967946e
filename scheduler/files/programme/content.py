"""A season in the order in which people read it. Page, workbook and notices all start here."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from scheduler import words
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.fixtures.changes import appointed
from scheduler.fixtures.moves import Move
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.standings.stages.diagrams import Diagram, diagrams_of
from scheduler.standings.stages.progress import all_tables
from scheduler.standings.table import Table

# Causes are stored as text, and one that comes from a rule gives the rule's number.
_RULE = re.compile(r"(?i)\brules? \d")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")


class Update(NamedTuple):
    """Changes that the teams were told of together."""

    moves: Sequence[Move]
    date: dt.date | None = None

    def for_team(self, team: str | None) -> "Update":
        return self._replace(moves=[m for m in self.moves if team in (None, *m.involved)])


class Programme:
    """`updates` come newest first, and the first is highlighted. `team` keeps only its games.

    Rules, with their notes and weights, are private unless `with_requests` is set. `season`
    is the one that the games come from, where that is known.
    """

    def __init__(
        self,
        games: Sequence[Game],
        league: League | None,
        updates: Sequence[Update] = (),
        team: str | None = None,
        season: Season | None = None,
        with_requests: bool = False,
    ) -> None:
        past = season.past if season else Past()
        season = season or (Season(league, tuple(games)) if league else None)
        self.league = season.shaped if season else None
        self.checked = None if team else season
        """Whose tables and fairness are shown."""
        self.team, self.past = team, past
        self.title = " – ".join(filter(None, (league.name if league else "", team))) or "Fixtures"
        self.has_rounds = any(game.round for game in games)
        names = [division.name for division in league.divisions] if league else []
        names += sorted({game.division for game in games}.difference(names))
        self._division_rank = {name: rank for rank, name in enumerate(names)}
        self.season = sorted(games, key=self._position)
        self.games = [game for game in self.season if team in (None, *game.teams)]
        self.with_requests = with_requests
        self.updates = [self._as_told(update.for_team(team)) for update in updates]
        self.latest = self.updates[0] if self.updates else Update(())
        self._moves = {_identity(move.new): move for move in self.latest.moves if move.new}

    def _as_told(self, update: Update) -> Update:
        moves = [m.on_a(self.league.pitch_word) if self.league else m for m in update.moves]
        if not self.with_requests:
            moves = [replace(m, cause=m.reason) if _RULE.search(m.cause) else m for m in moves]
        return update._replace(moves=moves)

    def _position(self, game: Game) -> tuple[dt.date, int, int, dt.time, str]:
        rank = self._division_rank[game.division]
        # On one date, divisions stay together, though they may be in different rounds.
        first, second = (rank, 0 if game.time else game.round) if game.date else (game.round, rank)
        return game.date or dt.date.max, first, second, game.time or dt.time.min, game.home

    def move_of(self, game: Game) -> Move | None:
        """If the latest update changed it."""
        return self._moves.get(_identity(game))

    @property
    def summary(self) -> str:
        dates = [game.date for game in self.games if game.date]
        span = f", {words.day(dates[0])} to {words.day(dates[-1])}" if dates else ""
        return f"{words.plural(len(self.games), 'game')}{span}."

    @cached_property
    def of_team(self) -> dict[str, list[Game]]:
        games: dict[str, list[Game]] = defaultdict(list)
        for game in self.games:
            for team in game.teams:
                games[team].append(game)
        others = sorted(team for team, own in games.items() if team not in own[0].placeholders)
        order = [*(self.league.team_names if self.league else ()), *others]
        return {team: games[team] for team in order if team in games and self.team in (None, team)}

    @cached_property
    def appointments(self) -> dict[str, list[Game]]:
        """By duty team, and by official."""
        games: dict[str, list[Game]] = defaultdict(list)
        for game in sorted(self.season, key=_ground_position):
            for name in game.involved[2:]:
                games[name].append(game)
        return dict(games)

    @cached_property
    def of_division(self) -> dict[str, list[Game]]:
        """A game between two divisions is in both. A cup's games stand under its own name."""
        own = {team: name for name, teams in self.divisions.items() for team in teams}
        games: dict[str, list[Game]] = {name: [] for name in self.divisions}
        for game in self.games:
            names = {game.division}
            if game.division in self.divisions or not game.division:
                names = {own[team] for team in game.teams if team in own} or names
            for name in names:
                games.setdefault(name, []).append(game)
        return games

    @cached_property
    def tables(self) -> list[Table]:
        """Empty until there is a result."""
        if not self.checked or not any(game.result for game in self.season):
            return []
        tables = all_tables(self.checked.shaped, self.checked.listed)
        return [table for table in tables if table.is_by_points]

    @cached_property
    def diagrams(self) -> list[Diagram]:
        return diagrams_of(self.checked.shaped, self.checked.listed) if self.checked else []

    @cached_property
    def addresses(self) -> Mapping[str, str]:
        return self.league.addresses if self.league else {}

    def where(self, game: Game) -> str:
        return self.league.where(game) if self.league else game.where

    @cached_property
    def right_to_left(self) -> list[str]:
        """The names that are written so, the longest first."""
        names = {name for g in self.season for name in (*g.involved, g.venue, g.division)}
        names.update(self.addresses.values(), [self.league.name] if self.league else [])
        return sorted(filter(_RIGHT_TO_LEFT.search, names), key=len, reverse=True)

    @cached_property
    def of_venue(self) -> dict[str, list[Game]]:
        """By date, then time and pitch, as whoever looks after the ground would have it."""
        games: dict[str, list[Game]] = defaultdict(list)
        for game in sorted(self.games, key=_ground_position):
            if game.venue:
                games[game.venue].append(game)
        return dict(sorted(games.items()))

    @cached_property
    def divisions(self) -> dict[str, list[str]]:
        """Their teams, both in the league's order."""
        teams: dict[str, list[str]] = {name: [] for name in self._division_rank}
        for team, games in self.of_team.items():
            if self.league and team in self.league.stages.guests:
                teams.setdefault(games[0].division, []).append(team)
            elif self.league and team in self.league.division_of:
                teams[self.league.division_of[team].name].append(team)
            else:
                teams[next((g for g in games if g.home == team), games[0]).division].append(team)
        return {name: own for name, own in teams.items() if own}

    def placed(self, game: Game) -> str:
        """When and where."""
        return ", ".join(filter(None, (game.when, self.where(game))))

    def was_and_now(self, move: Move) -> tuple[str, str]:
        old, new = move.old, move.new
        was = self.placed(old) if old else "not listed"
        now = self.placed(new) if new else "cancelled"
        if old is None or new is None:
            return was, now
        if old.teams == new.teams[::-1]:
            was += ", hosts reversed"
        elif old.teams != new.teams and was != now:
            was += f", as {old.title}"
        if was == now and old.involved != new.involved and not new.is_waiting:
            return f"{old.title}{appointed(old)}", f"{new.title}{appointed(new)}"
        if new.is_waiting:
            return was, "postponed"
        return "postponed" if was == now and old.is_waiting else was, now


def isolated(text: str, names: Sequence[str]) -> str:
    """With invisible marks around each name, so that it does not reorder what stands beside it."""
    if not names or not _RIGHT_TO_LEFT.search(text):
        return text
    return re.sub("|".join(map(re.escape, names)), "\u2068\\g<0>\u2069", text)


def _identity(game: Game) -> object:
    return game.teams, game.date or game.round, game.time


def _ground_position(game: Game) -> tuple[dt.date, int, dt.time, int, str]:
    round = 0 if game.date else game.round
    return game.date or dt.date.max, round, game.time or dt.time.min, len(game.pitch), game.pitch
