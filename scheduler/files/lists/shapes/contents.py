"""What the cells of a column look like."""

import re
from collections.abc import Sequence
from itertools import islice

from scheduler.competition.values.date_words import month_of, weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.pairings import is_pairing, is_sure_pairing, opponent_in
from scheduler.files.lists.tables import Cell, Row, text_of

SAMPLE_ROWS = 200
WIDEST_GUESS = 50


def of_column(rows: Sequence[Row], index: int) -> list[Cell]:
    filled = (row[index] for _, row in rows if index < len(row) and text_of(row[index]))
    return list(islice(filled, SAMPLE_ROWS))


def is_match(cell: Cell) -> bool:
    return is_pairing(text_of(cell)) or bool(opponent_in(text_of(cell)).side)


def is_sure_match(cell: Cell) -> bool:
    return is_sure_pairing(text_of(cell))


def is_round(cell: Cell) -> bool:
    return cells.round_of(text_of(cell)) is not None


def is_named_round(cell: Cell) -> bool:
    return bool(cells.round_named(text_of(cell)))


def is_side(cell: Cell) -> bool:
    return bool(cells.side_of(text_of(cell)))


def is_count(cell: Cell) -> bool:
    return bool(re.fullmatch(r"\d{1,3}", text_of(cell)))


def is_filler(cell: Cell) -> bool:
    return bool(weekdays_of(text_of(cell))) or key_of(text_of(cell)) in ("", "v", "vs", "at", "x")


def is_name(cell: Cell) -> bool:
    return not is_filler(cell) and not is_side(cell)


def side(cell: Cell) -> str:
    return cells.side_of(text_of(cell))


def is_written_score(cell: Cell) -> bool:
    return cells.is_score(text_of(cell)) and not dates.looks_like_time(cell)


def is_heading(row: Row) -> bool:
    return sum(bool(text_of(cell)) for cell in row[1]) == 1


def is_month(cell: Cell) -> bool:
    """Such as "September" or "Sep 2026"."""
    named = re.fullmatch(r"([^\W\d]{3,12})\.?(?: \d{4})?", text_of(cell))
    return bool(named and month_of(named[1]))


def is_day_of_month(cell: Cell) -> bool:
    """Such as "14" or "Mon 14th"."""
    day = re.fullmatch(r"(?:([^\W\d]+)\.?,? )?\d\d?(?:st|nd|rd|th|\.)?", text_of(cell))
    return bool(day and (not day[1] or (weekdays_of(day[1]) and not month_of(day[1]))))
