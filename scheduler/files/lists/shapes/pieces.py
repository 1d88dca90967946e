"""A row or a line of free text, cut into dates, times, games and labels."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import meaning_of
from scheduler.files.lists.shapes.entries import heading_fields, kind_of_label
from scheduler.files.lists.shapes.profiles import SIGNS, kind_of
from scheduler.files.lists.tables import Cell, Row, Table, fault_in, filled, text_of

_TIME = r"\d\d?(?:[:.h]\d\d(?: ?[ap]\.?m\b\.?| Uhr)?| ?[ap]m\b)"
_GAP = r"[\s,:|–-]+"
_MOST_DATE_WORDS = 6
_LONGEST_LINE = 300


class Piece(NamedTuple):
    """A cell, or a part of one."""

    column: int
    value: Cell
    width: int = 1
    """The columns that it was joined from."""

    @property
    def text(self) -> str:
        return text_of(self.value)


def pieces_of(row: Sequence[Cell]) -> list[Piece]:
    """Joins "A", "v", "B" into one, and takes dates and times off the ends of a line."""
    given = [Piece(column, cell) for column, cell in enumerate(row) if text_of(cell)]
    whole = ", ".join(piece.text for piece in given)
    if 1 < len(given) < 4 and not any(map(is_when, given[:1])) and heading_fields(whole):
        return [Piece(given[0].column, whole)]  # a date that its commas have cut up
    joined: list[Piece] = []
    index = 0
    while index < len(given):
        own = given[index : index + 3]
        is_sign = len(own) == 3 and (own[1].text.lower() in SIGNS or _is_score(own[1]))
        if is_sign and not any(map(is_when, own)) and own[2].column - own[0].column == 2:
            joined.append(Piece(own[0].column, " ".join(piece.text for piece in own), 3))
            index += 3
        else:
            joined.append(own[0])
            index += 1
    return [piece._replace(value=part) for piece in joined for part in _parts(piece)]


def with_games_on_one_line(table: Table) -> list[Row]:
    """A page may give "A", "v" and "B" a line each."""
    rows: list[Row] = []
    for row in table.rows:
        rows.append(row)
        own = [filled(cells) for _, cells in rows[-3:]]
        kinds = [kind_of(cells[0]) if len(cells) == 1 else "" for cells in own]
        if kinds in (["name", "sign", "name"], ["name", "score", "name"]):
            rows[-3:] = [(rows[-3][0], [" ".join(text_of(cells[0]) for cells in own)])]
    return rows


def as_columns(table: Table) -> Table | None:
    """Lines of text whose columns are kept apart by spaces."""
    if any(len(row) > 1 for _, row in table.rows):
        return None
    rows: list[Row] = []
    for number, (line, *_) in table.rows:
        parts = re.split(r"\s{2,}|\t|(?<=\s\s[-–]) ", text_of(line))
        rows.append((number, [own for part in parts for own in _parts(Piece(0, part)) if part]))
    return Table(rows, table.sheet) if any(len(row) > 2 for _, row in rows) else None


def with_signs(row: Sequence[Piece]) -> Iterator[Piece]:
    names = {p.column: p for p in row if not is_when(p) and not is_label(p) and p.text[0].isalpha()}
    for piece in row:
        column = piece.column
        if re.fullmatch(r"\d\d? ?[-–] ?\d\d?", piece.text):
            yield Piece(column, re.sub(r" ?[-–] ?", " v ", piece.text))
        elif names.keys() & range(column - 1, column + 3) == {column, column + 1}:
            yield Piece(column, f"{piece.text} v {names[column + 1].text}", 2)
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
    if len(lines) == 3 and lines[1].strip().lower() in SIGNS:
        lines = [" ".join(lines)]
    for line in lines:
        text = re.sub(r"^[\s*•·>#-]+(?=\D|\d\d?[:.]\d)|^\d\d?\) |\*+$", "", line).strip()
        text = re.sub(rf"^\d{{1,3}}\.? (?={_TIME} )", "", " ".join(text.split()))  # its number
        text = re.sub(r"\b(\d+) : (\d+)$", r"\1-\2", text)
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
