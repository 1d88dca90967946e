"""Games written as "A v B" anywhere on a sheet or in pasted text, under headings.

That covers courts as columns and blocks side by side. A heading holds for its own column, and for
those to its right as far as the next column that has had one.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates, statuses
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.pairings import Pairing, games_in_texts
from scheduler.files.lists.shapes import pieces
from scheduler.files.lists.shapes.carrying import add_lone_values
from scheduler.files.lists.shapes.entries import (
    Context,
    Entry,
    Shape,
    heading_fields,
    kind_of_label,
    passed_over,
)
from scheduler.files.lists.shapes.pieces import Piece
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, Spot, Table, fault_in


def scattered_shape(table: Table, context: Context, is_bare: bool = False) -> Shape | None:
    """`is_bare` also takes "1-2", or two names side by side, for a game, if there are dates."""
    table = replace(table, rows=pieces.with_games_on_one_line(table))
    rows = [(number, pieces.pieces_of(row)) for number, row in table.rows]
    if is_bare:
        rows = [(number, list(pieces.with_signs(row))) for number, row in rows]
    texts = [p.text for _, row in rows for p in row if not pieces.is_when(p)]
    games = _credible(games_in_texts(texts, context.known), texts)
    if not games:
        return None
    reader = _Reader(table, games)
    entries = [entry for number, row in rows for entry in reader.entries(number, row)]
    if is_bare and not _are_bare_games(entries):
        return None
    if len({entry.text("division") for entry in entries}) == 1:
        for entry in entries:
            entry.values.pop("division", None)
    teams = {name for pairing in games.values() for name in pairing[:2] if len(name) > 2}
    missed = [
        spot
        for spot, text, is_among_games in reader.unread
        if is_among_games or sum(team in text for team in teams) > 1
    ]
    passed_over(table, missed, len(entries), reader.findings, 'Write a game like "Ashby v Brook".')
    description = (
        'games written like "A v B", each with the date, time and place above or beside it'
    )
    add_lone_values(table, entries)
    shape = Shape(table, "text", description, entries, reader.findings)
    shape.trust = 0.6 if is_bare else 0.8
    shape.accounted = {
        (number, column)
        for number, row in rows
        for piece in row
        if piece.text in games
        for column in range(piece.column, piece.column + piece.width)
    }
    return shape


def _are_bare_games(entries: Sequence[Entry]) -> bool:
    """Names in a league turn up on both sides, and never against themselves, as scores do."""
    hosts, guests = ({entry.text(side) for entry in entries} for side in ("home", "away"))
    return (
        2 * len(hosts & guests) >= len(hosts | guests) > 2
        and "0" not in hosts | guests
        and all(entry.text("home") != entry.text("away") for entry in entries)
        and all(entry.values.keys() & {"date", "round"} for entry in entries)
    )


def _credible(games: Mapping[str, Pairing], texts: Sequence[str]) -> dict[str, Pairing]:
    """A dash also parts a title from its subtitle, so there the names must be seen again."""
    names = Counter(name for text in texts if text in games for name in games[text][:2])
    return {
        text: pairing
        for text, pairing in games.items()
        if (pairing.sign == 0 and all(pairing[:2])) or max(names[n] for n in pairing[:2]) > 1
        if not any(map(cells.is_only_no_game, pairing[:2])) or any(map(cells.is_bye, pairing[:2]))
    }


class _Reader:
    def __init__(self, table: Table, games: Mapping[str, Pairing]) -> None:
        self.table, self.games, self.findings = table, games, Findings()
        self.unread: list[tuple[Spot, str, bool]] = []
        """With whether it stands in a column of games."""
        self._above: dict[str, dict[int, tuple[Cell, Spot]]] = {}
        """By field, then by column: the latest heading."""
        self._column_venues: dict[int, tuple[Cell, Spot]] = {}
        """Other words in a header: each names the place of the games straight below it."""
        self._game_columns: set[int] = set()

    def entries(self, number: int, row: Sequence[Piece]) -> Iterator[Entry]:
        games = [piece for piece in row if piece.text in self.games]
        others = [piece for piece in row if piece.text not in self.games]
        others = self._note_headings(number, others, has_games=bool(games))
        self._game_columns.update(piece.column for piece in games)
        for piece in others:
            if fault := fault_in(piece.value):
                self.findings.refuse(fault, self.table.place(number, piece.column))
            elif not cells.says_no_game(piece.text) and not pieces.is_label(piece):
                is_among_games = piece.column in self._game_columns and len(row) > 1
                self.unread.append(((number, piece.column), piece.text, is_among_games))
        for game in games:
            pairing = self.games[game.text]
            is_bye = any(map(cells.is_bye, (*pairing[:2], *pairing.labels)))
            if not is_bye and (number, game.column) not in self.table.merged:
                yield self._entry(number, game, others, games)

    def _note_headings(self, number: int, row: Sequence[Piece], has_games: bool) -> list[Piece]:
        """Returns the pieces that are not headings."""
        is_header = not has_games and any(meaning_of(piece.text) for piece in row[:2])
        rest = []
        for piece in row:
            fields = heading_fields(piece.value)
            if not fields and not has_games and not meaning_of(piece.text):
                kind = kind_of_label(piece.value)
                times = sum(dates.looks_like_time(own.value) for own in row)
                is_row_of_times = kind == "time" and (times == len(row) or times > 2)
                if kind in ("venue", "division") or is_row_of_times:
                    fields = {kind: piece.value}
                elif is_header and len(row) > 2 and not pieces.is_label(piece):
                    if not meaning_of(piece.text.rstrip("0123456789")):
                        self._column_venues[piece.column] = piece.value, (number, piece.column)
                    continue
            for name, value in fields.items():
                self._above.setdefault(name, {})[piece.column] = value, (number, piece.column)
            if not fields:
                rest.append(piece)
        return rest

    def _entry(
        self, number: int, game: Piece, others: Sequence[Piece], games: Sequence[Piece]
    ) -> Entry:
        entry = Entry()
        entry.put_pairing(self.games[game.text], (number, game.column))
        end = min((own.column for own in games if own.column > game.column), default=None)
        left = [piece for piece in reversed(others) if piece.column <= game.column]
        right = [p for p in others if p.column > game.column and (end is None or p.column < end)]
        if len(right) > 1 and all(re.fullmatch(r"\d{1,3}", piece.text) for piece in right[:2]):
            entry.put("result", f"{right[0].text}-{right[1].text}", (number, right[0].column))
            right = right[2:]
        for piece in (*left, *right):
            name = "time" if pieces.is_time(piece) else kind_of_label(piece.text)
            is_own = len(games) == 1 or piece in right
            if statuses.in_place_of_when(piece.text) == "postponed":
                name = "status"
            elif weekdays_of(piece.text) and not name:
                name = "weekday"
            if name and (is_own or name not in ("result", "status")):
                entry.put(name, piece.value, (number, piece.column))
            elif len(games) == 1 and key_of(piece.text):
                entry.remark(piece.text)
        if game.column in self._column_venues:
            entry.put("venue", *self._column_venues[game.column])
        for name, headings in self._above.items():
            column = max((own for own in headings if own <= game.column), default=min(headings))
            entry.put(name, *headings[column])
        return entry
