"""A row or a line of free text, cut into dates, times, games and labels."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import meaning_of
from scheduler.files.lists.shapes.entries import (
    heading_fields,
    kind_of_label,
)
from scheduler.files.lists.tables import Cell, fault_in, text_of

_SIGNS = ("v", "vs", "v.", "vs.", "@", "at", "-", "–", "x", "gegen")
_TIME = r"\d\d?(?:[:.h]\d\d(?: ?[ap]\.?m\b\.?| Uhr)?| ?[ap]m\b)"
_GAP = r"[\s,:|–-]+"
_MOST_DATE_WORDS = 6
_LONGEST_LINE = 300


class Piece(NamedTuple):
    """A cell, or a part of one."""

    column: int
    value: Cell

    @property
    def text(self) -> str:
        return text_of(self.value)


def pieces_of(row: Sequence[Cell]) -> list[Piece]:
    """Joins "A", "v", "B" into one, and takes dates and times off the ends of a line."""
    filled = [Piece(column, cell) for column, cell in enumerate(row) if text_of(cell)]
    whole = ", ".join(piece.text for piece in filled)
    if 1 < len(filled) < 4 and not any(map(is_when, filled[:1])) and heading_fields(whole):
        return [Piece(filled[0].column, whole)]  # a date that its commas have cut up
    joined: list[Piece] = []
    index = 0
    while index < len(filled):
        own = filled[index : index + 3]
        is_sign = len(own) == 3 and (own[1].text.lower() in _SIGNS or _is_score(own[1]))
        if is_sign and not any(map(is_when, own)) and own[2].column - own[0].column == 2:
            joined.append(Piece(own[0].column, " ".join(piece.text for piece in own)))
            index += 3
        else:
            joined.append(own[0])
            index += 1
    return [Piece(piece.column, part) for piece in joined for part in _parts(piece)]


def with_signs(row: Sequence[Piece]) -> Iterator[Piece]:
    names = {p.column: p for p in row if not is_when(p) and not is_label(p) and p.text[0].isalpha()}
    for piece in row:
        column = piece.column
        if re.fullmatch(r"\d\d? ?[-–] ?\d\d?", piece.text):
            yield Piece(column, re.sub(r" ?[-–] ?", " v ", piece.text))
        elif names.keys() & range(column - 1, column + 3) == {column, column + 1}:
            yield Piece(column, f"{piece.text} v {names[column + 1].text}")
        elif names.keys() & range(column - 2, column + 2) != {column - 1, column}:
            yield piece


def is_when(piece: Piece) -> bool:
    return bool(heading_fields(piece.value)) or dates.looks_like_time(piece.value)


def _is_score(piece: Piece) -> bool:
    return cells.is_score(piece.text) and not dates.looks_like_time(piece.value)


def _parts(piece: Piece) -> Iterator[Cell]:
    if type(piece.value) is not str or len(piece.value) > _LONGEST_LINE:
        yield piece.value
        return
    lines = piece.text.split("\n")
    if len(lines) == 3 and lines[1].strip().lower() in _SIGNS:
        lines = [" ".join(lines)]
    for line in lines:
        text = re.sub(r"^[\s*•·>#-]+(?=\D|\d\d?[:.]\d)|^\d\d?\) |\*+$", "", line).strip()
        text = text.replace("\t", " ")
        if fault_in(line) or is_when(Piece(0, text)):
            yield line if fault_in(line) else text
            continue
        cuts = list(re.finditer(r"[,:|]?\s+(?:[-–|]\s+)?", text))[:_MOST_DATE_WORDS]
        for cut in reversed(cuts):
            if _is_bare_heading(text[: cut.start()]):
                yield text[: cut.start()]
                text = text[cut.end() :]
                break
        if time := re.match(rf"(?i)({_TIME})(?: ?[-–] ?{_TIME})?{_GAP}", text):
            yield time[0].strip(" ,:|–-")
            text = text[time.end() :]
        elif time := re.search(rf"(?i)[\s,(–-]+(?:at |@ ?|ko )?({_TIME})\)?(?=$|[\s,])", text):
            yield time[1]
            text = text[: time.start()] + text[time.end() :]
        if text:
            yield text


def _is_bare_heading(text: str) -> bool:
    """Not with a word too many: "12 Sep Sunbury" and "12 Sep The" end in a team's."""
    fields = heading_fields(text)
    last = text.split()[-1] if text.split() else ""
    is_whole = any(map(str.isdigit, last)) or not heading_fields(text.removesuffix(last))
    return bool(fields) and is_whole and dates.written(fields.get("date")).is_bare


def is_time(piece: Piece) -> bool:
    """A spreadsheet shows 9.30 as 9.3."""
    is_decimal = re.fullmatch(r"\d\d?\.[1-5]", piece.text)
    return dates.looks_like_time(piece.value) or bool(is_decimal and dates.time_of(piece.value))


def is_label(piece: Piece) -> bool:
    is_word = meaning_of(piece.text) or weekdays_of(piece.text) or kind_of_label(piece.text)
    return bool(is_word) or is_time(piece) or cells.is_blank(piece.text)
