"""Which cells of a list belong to which game. A move may change those, and no others."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists.cells import unguarded
from scheduler.files.lists.tables import Spot, Table
from scheduler.files.write_back.edits import Listed

_HELPING = re.compile(r"(?i)duty|official|ref|ump|work|scorer|winner")


def with_notes(listed: Sequence[Listed], table: Table, teams: Collection[str]) -> list[Listed]:
    """The games on that sheet, each with the cells beside it that the reader did not use."""
    listed = [one for one in listed if one.origin.sheet == table.sheet]
    blocks: dict[int, list[Listed]] = defaultdict(list)
    for one in listed:
        blocks[one.anchor[1]].append(one)
    read = {spot for one in listed for spot in one.origin.cells.values()}
    names = {team.casefold() for team in teams}
    found = {
        column: _Block(games, table, read, names, is_alone=len(blocks) == 1)
        for column, games in blocks.items()
    }
    return [
        one if one.origin.shape == "grid" else found[one.anchor[1]].completed(one) for one in listed
    ]


class _Block:
    """The games whose first team stands in one column."""

    def __init__(
        self, games: list[Listed], table: Table, read: set[Spot], teams: set[str], is_alone: bool
    ) -> None:
        self._table, self._read, self._teams = table, read, teams
        self._rows = sorted(one.anchor[0] for one in games)
        anchor = games[0].anchor[1]
        above = (n for n, _ in table.rows if n < self._rows[0] and self._text((n, anchor)))
        self._header = max((n for n in above if (n, anchor) not in read), default=0)
        rows = {self._header, *self._rows}
        self._filled = sorted({column for row, column in table.filled_spots if row in rows})
        fields = {c for one in games for n, c in one.origin.cells.values() if n == one.anchor[0]}
        kept = {column for one in games for column in self._columns_of_extras(one)}
        self._notes = [
            column
            for run in self._runs()
            if fields.intersection(run) or self._is_about_games(run)
            for column in run
            if column not in fields and (is_alone or column in kept)
        ]

    def _text(self, spot: Spot) -> str:
        return unguarded(self._table.text(spot))

    def _heading(self, column: int) -> str:
        return self._text((self._header, column))

    def _names_team(self, spot: Spot) -> bool:
        is_helper = _HELPING.search(self._heading(spot[1]))
        return self._text(spot).casefold() in self._teams and not is_helper

    def _runs(self) -> list[list[int]]:
        """The filled columns, cut at each empty one."""
        runs = groupby(enumerate(self._filled), lambda pair: pair[1] - pair[0])
        return [[column for _, column in run] for _, run in runs]

    def _is_about_games(self, run: Sequence[int]) -> bool:
        """Columns that stand apart may be a league table, a key or a notice."""
        has_teams = any(self._names_team((row, column)) for row in self._rows for column in run)
        return all(map(self._heading, run)) and not has_teams

    def _columns_of_extras(self, one: Listed) -> set[int]:
        row, anchor = one.anchor
        columns: set[int] = set()
        for _, text in one.game.extras:
            same = (c for c in self._unread(row) if self._text((row, c)) == text)
            columns.update(sorted(set(same) - columns, key=lambda c: abs(c - anchor))[:1])
        return columns

    def _unread(self, row: int) -> list[int]:
        return [c for c in self._filled if (row, c) not in self._read and self._text((row, c))]

    def completed(self, one: Listed) -> Listed:
        cells = dict(one.origin.cells)
        if weekday := self._weekday(one):
            cells.setdefault("weekday", weekday)
        spots = ((one.anchor[0], column) for column in self._notes)
        notes = tuple(s for s in spots if s not in self._read and s not in cells.values())
        return one._replace(
            origin=replace(one.origin, cells=cells),
            notes=notes,
            unread_game=self._unread_game(one),
            unclear=next(filter(self._names_team, notes), None),
        )

    def _weekday(self, one: Listed) -> Spot | None:
        """A weekday belongs to the date, which several games may share."""
        date, spot = one.game.date, one.origin.cells.get("date")
        if date is None or spot is None:
            return None
        for row in (one.anchor[0], spot[0]):
            for column in (spot[1] - 1, spot[1] + 1, *self._notes):
                cell = self._table.cell((row, column))
                is_day = isinstance(cell, str) and date.weekday() in weekdays_of(cell)
                is_copy = isinstance(cell, dt.date) and cell == self._table.cell(spot)
                if (is_day or is_copy) and (row, column) not in self._read:
                    return self._table.merged.get((row, column), (row, column))
        return None

    def _unread_game(self, one: Listed) -> Spot | None:
        """Where the row seems to hold a second game, which would share this one's date."""
        row = one.anchor[0]
        headings = {self._heading(column) for _, column in one.team_spots} - {""}
        unread = [(row, column) for column in self._unread(row)]
        named = list(filter(self._names_team, unread))
        for spot in unread:
            sides = re.split(r" (?:vs?\.?|[-@]) ", self._text(spot).casefold())
            is_pairing = len(sides) == 2 and self._teams.issuperset(sides)
            is_repeat = len(headings) > 1 and self._heading(spot[1]) in headings
            if is_pairing or is_repeat or (spot in named and len(named) > 1):
                return spot
        return None
