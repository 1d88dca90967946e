"""Noticing games in the columns of a list that were not read."""

import re
from collections.abc import Sequence

from scheduler import words
from scheduler.files.lists import dates
from scheduler.files.lists.headings import meaning_of
from scheduler.files.lists.pairings import pairings
from scheduler.files.lists.shapes import contents
from scheduler.files.lists.shapes.columns import Columns
from scheduler.files.lists.shapes.entries import Entry, Shape, mostly
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Table, text_of

_RETURN = r"(?i)return|reverse|(?:2nd|second) (?:leg|half)|rück|retour|vuelta|ritorno|volta"
_HEADER_WITHIN = 10


def check_unused_columns(
    table: Table, columns: Columns, entries: Sequence[Entry], findings: Findings
) -> None:
    rows = columns.rows[: contents.SAMPLE_ROWS]
    width = min(max((len(row) for _, row in rows), default=0), contents.WIDEST_GUESS)
    teams = {entry.text(side) for entry in entries for side in ("home", "away")} - {""}
    read = {
        (number, frozenset((entry.text("home"), entry.text("away"))))
        for entry in entries[: contents.SAMPLE_ROWS]
        for number, _ in entry.spots.values()
    }
    of_games, of_teams = [], []
    for index in set(range(width)).difference(columns.at.values()):
        texts = {n: text_of(row[index]) for n, row in rows if index < len(row) and row[index]}
        found = pairings(texts.values(), teams)
        unread = [
            pairing
            for number, text in texts.items()
            if (pairing := found.get(text))
            and (pairing.sign == 0 or {pairing.home, pairing.away} <= teams)
            and (number, frozenset(pairing[:2])) not in read
        ]
        if 2 * len(unread) > len(texts):
            of_games.append(index)
        elif _may_head_teams(columns, index) and mostly(list(texts.values()), teams.__contains__):
            of_teams.append(index)
    if len(of_teams) > 1:
        of_games += of_teams
    if of_games and not columns.layout:
        names = words.listing(f'"{columns.heading(index)}"' for index in sorted(of_games))
        findings.doubt(
            f"more games seem to stand under {names}, and they were not read."
            " Leave out --columns, or give each set of games the headings Home and Away.",
            table.place(rows[0][0], min(of_games)),
        )


def _may_head_teams(columns: Columns, index: int) -> bool:
    heading = "".join(columns.headings[index : index + 1]).rstrip(" 0123456789")
    meaning = meaning_of(heading)
    return not heading or bool(meaning and meaning[0] in ("home", "away", "team"))


def check_return_dates(shape: Shape, findings: Findings) -> None:
    """Some lists give each pairing once, with the dates of both of its games."""
    read = {
        spot for entry in shape.entries[: contents.SAMPLE_ROWS] for spot in entry.spots.values()
    }
    rows = shape.table.rows[: contents.SAMPLE_ROWS]
    for position, (number, row) in enumerate(rows[:_HEADER_WITHIN]):
        for column, cell in enumerate(row):
            if not re.match(_RETURN, text_of(cell)):
                continue
            below = [(own, column) for own, _ in rows[position : position + 3]]
            if any(dates.looks_like_date(shape.table.cell(spot)) for spot in set(below) - read):
                findings.doubt(
                    "these seem to be the dates of return games, which were not read."
                    " Give each return game a row of its own.",
                    shape.table.place(number, column),
                )
