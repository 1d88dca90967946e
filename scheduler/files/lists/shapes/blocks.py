"""Cutting a sheet that holds several lists, one under another or side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.shapes.columns import is_header
from scheduler.files.lists.tables import Row, Table, text_of

_STANDINGS = {"p", "pld", "played", "w", "won", "d", "drawn", "l", "lost", "pts", "points", "pos"}
_STANDINGS |= {"gd", "gf", "ga", "sp", "spiele", "punkte", "platz", "diff", "s", "u", "n"}
_CONTACTS = {"captain", "phone", "tel", "telephone", "mobile", "email", "contact", "address"}
_TEAMS = ("home", "away", "opponent")
_MOST_BLOCKS = 200


def blocks_of(table: Table) -> list[Table]:
    """Each keeps its cells' own rows and columns. League tables and contacts are left out."""
    blocks = [block for part in _stacked(table) for block in _side_by_side(part)]
    return blocks if len(blocks) <= _MOST_BLOCKS else [table]


def _stacked(table: Table) -> Iterator[Table]:
    """A header that differs from the last one begins another list, with the headings above it."""
    rows: list[Row] = []
    header: list[str] | None = None
    is_other = False
    for number, row in table.rows:
        texts = [text_of(cell) for cell in row]
        if is_header(texts) and not _heads_something_else(texts):
            keys = [key_of(text) if meaning_of(text) else "" for text in texts]
            keys = keys[: max(index for index, key in enumerate(keys) if key) + 1]
            if header and keys != header:
                kept = len(rows)
                while kept and sum(bool(text_of(cell)) for cell in rows[kept - 1][1]) == 1:
                    kept -= 1
                yield replace(table, rows=rows[:kept])
                rows = rows[kept:]
            header, is_other = keys, False
        elif header and _heads_something_else(texts):
            is_other = True
        if not is_other or sum(map(bool, texts)) == 1:
            rows.append((number, row))
    yield replace(table, rows=rows)


def _heads_something_else(texts: Sequence[str]) -> bool:
    keys = set(map(key_of, texts))
    is_table = len(keys & _STANDINGS) > 3 or len(keys & _CONTACTS) > 1
    return is_table and not any(text[:1].isdigit() for text in texts) and "date" not in keys


def _has_opponents(texts: Sequence[str]) -> bool:
    """In several columns, as when a club's teams stand side by side."""
    meanings = (meaning_of(text) for text in texts if len(text) > 2)
    return sum(bool(meaning and meaning[0] == "opponent") for meaning in meanings) > 1


def _side_by_side(table: Table) -> Iterator[Table]:
    """Columns to the left of the first block, such as a date, belong to every block."""
    texts = ([text_of(cell) for cell in row] for _, row in table.rows[:60])
    header = next((own for own in texts if is_header(own) or _has_opponents(own)), [])
    keys = [(meaning_of(text) or (key_of(text),))[0] for text in header]
    first = next((index for index, key in enumerate(keys) if key in _TEAMS), 0)
    marks = [index for index, text in enumerate(header) if text == header[first]]
    is_repeated = min(keys.count("home"), keys.count("away")) > 1 or _has_opponents(header)
    if len(marks) < 2 or not is_repeated:
        yield table
        return
    lead = 0
    while (
        lead < first
        and keys[first - lead - 1] == keys[marks[1] - lead - 1]
        and keys[marks[1] - lead - 1] not in _TEAMS
    ):
        lead += 1
    starts = [mark - lead for mark in marks]
    for start, end in zip(starts[:_MOST_BLOCKS], [*starts[1:], None], strict=False):
        rows: list[Row] = []
        for number, row in table.rows:
            own = row[start:end]
            shared = row[: starts[0]]
            is_wide_heading = sum(bool(text_of(cell)) for cell in row) == 1 and any(shared)
            if any(map(text_of, own)) or is_wide_heading:
                rows.append((number, [*shared, *[None] * (start - len(shared)), *own]))
        yield replace(table, rows=rows)
