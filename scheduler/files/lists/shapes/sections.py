"""Cutting a sheet at its headers. A header is a row of words above columns of values."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from scheduler.files.lists import cells
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.shapes.entries import heading_fields
from scheduler.files.lists.shapes.profiles import SIGNS, VALUES, kind_of, share
from scheduler.files.lists.tables import Cell, Row, Table, filled, text_of

_OF_CONTACTS = {"captain", "phone", "tel", "telephone", "mobile", "email", "contact", "address"}
_MOST_SECTIONS, _TITLE_ROWS, _WIDE_ROW_WITHIN, _STANDINGS_WITHIN = 200, 3, 8, 2_000
_PLAIN_OPENINGS = (["Round", "Home", "Away"], ["Home", "Away", "Division", "Date"])
_LETTERS = {"": " ", "name": "a", "count": "0", "figure": "0", "score": "0"}


@dataclass
class Section:
    above: list[Row] = field(default_factory=list)
    header: Row | None = None
    rows: list[Row] = field(default_factory=list)

    @property
    def headings(self) -> list[str]:
        """A header of two rows may name some columns only in the upper one."""
        own = [cells.unguarded(text_of(cell)) for cell in self.header[1]] if self.header else []
        upper = list(map(text_of, self.above[-1][1])) if self.above and own else []
        if len(filled(upper)) < 2:
            return own
        own += [""] * (len(upper) - len(own))
        return [
            text or (upper[index] if upper[index:] and meaning_of(upper[index]) else "")
            for index, text in enumerate(own)
        ]


def signature_of(row: Row | None) -> str:
    keys = ("" if heading_fields(cell) else key_of(text_of(cell)) for cell in (row or (0, []))[1])
    return "|".join(keys).rstrip("|")


def sections_of(table: Table, named: Collection[str] = ()) -> list[Section]:
    """`named` are headings that the user has given. A header that is repeated begins nothing."""
    if not named and _is_one_plain_list(table):
        return [Section([], table.rows[0], table.rows[1:])]
    sections = [Section()]
    headers = set(_headers(table.rows, set(map(key_of, named))))
    for row in table.rows:
        last = sections[-1]
        is_new = row[0] in headers and signature_of(row) != signature_of(last.header)
        if not is_new or len(sections) > _MOST_SECTIONS:
            last.rows.append(row)
            continue
        kept = len(last.rows)
        while kept and not _has_values(last.rows[kept - 1], fewest_cells=3):
            if last.header and len(filled(last.rows[kept - 1][1])) > 1:
                break
            kept -= 1
        above, last.rows = last.rows[kept:], last.rows[:kept]
        if not last.rows and last.header:
            above = [*last.above, last.header, *above]
        sections.append(Section(above if last.header else [*last.rows, *above], row))
    return [section for section in sections if section.rows] or sections[-1:]


def opens_plainly(headings: Sequence[Cell]) -> bool:
    """As the lists that matchday writes do: with rounds, or in a calendar season."""
    return any(headings[: len(opening)] == opening for opening in _PLAIN_OPENINGS)


def _is_one_plain_list(table: Table) -> bool:
    """If each row below a plain header has its round or its date, none is another header."""
    if not table.rows[1:] or not opens_plainly(header := table.rows[0][1]):
        return False
    column, kind = (0, "count") if header[0] == "Round" else (header.index("Date"), "date")
    return all(row[column:] and kind_of(row[column]) == kind for _, row in table.rows[1:])


def without_standings(table: Table) -> Table:
    """A league table stands apart, and has a line for each team: its name, and then numbers."""
    lines: dict[range, list[int]] = defaultdict(list)
    for position, (_, row) in enumerate(table.rows[:_STANDINGS_WITHIN]):
        if sum(text_of(cell).isdecimal() for cell in row) < 3:
            continue
        kinds = "".join(_LETTERS.get(kind_of(cell), "?") for cell in row)
        for found in re.finditer(r"(?<![^ ])(0?)a0{3,}(?![^ ])", kinds):
            lines[range(found.end(1), found.end())].append(position)
    rows = list(table.rows)
    for span, positions in lines.items():
        names = [text_of(table.rows[position][1][span.start]) for position in positions]
        is_beside = span.start > 1
        if 2 < len(names) == len(set(names)) and not (is_beside and _are_new(names, span, table)):
            start, stop = max(span.start - 1, 0), span.stop
            above = (p - 1 for p in positions if p)
            headers = [p for p in above if len(filled(rows[p][1][span.start : stop])) > 3]
            for position in {*positions, *headers}:
                number, row = rows[position]
                rows[position] = number, [*row[:start], *[None] * (stop - start), *row[stop:]]
    return replace(table, rows=[row for row in rows if filled(row[1])]) if lines else table


def _are_new(names: Sequence[str], span: range, table: Table) -> bool:
    """Guests after an empty column may have numbers too, but are not found to their own left."""
    left = "|".join(text_of(cell) for _, row in table.rows[:200] for cell in row[: span.start])
    return share(name in left for name in names) < 0.3


def names_both_sides(texts: Sequence[str]) -> bool:
    """Teams may really be called "Team 1" and "Team 2", so those need a further heading."""
    fields = {meaning[0]: text for text in texts if len(text) > 1 and (meaning := meaning_of(text))}
    if not {"home", "away"} <= fields.keys():
        return False
    if re.search(r"(?i)\d|\b[ab]$|one$", fields["home"]):
        return len(fields) > 2 and not any(text[:1].isdigit() for text in texts)
    return True


def _has_values(row: Row, fewest_cells: int = 2) -> bool:
    own = filled(row[1])
    return len(own) >= fewest_cells and any(kind_of(cell) in VALUES for cell in own)


def _headers(rows: Sequence[Row], named: set[str]) -> Iterator[int]:
    """The numbers of their rows. The first needs less proof than one that stands among games."""
    uses = Counter(
        text for row in {frozenset(map(text_of, row)) for _, row in rows} for text in row
    )
    data_rows, has_header = 0, False
    for position, (number, row) in enumerate(rows):
        texts = list(map(text_of, row))
        words = [text for text in texts if text and text.lower() not in SIGNS]
        is_first = data_rows <= _TITLE_ROWS and not (has_header and data_rows)
        is_header = names_both_sides(texts) or bool(named and named <= set(map(key_of, words)))
        if not is_header and _has_values((number, row)):
            data_rows += 1
            continue
        fields = {meaning[0] for text in words if text[1:] and (meaning := meaning_of(text))}
        following = rows[position + 1 : position + _WIDE_ROW_WITHIN]
        below = next((own for _, own in following if filled(own)[1:]), [])
        if is_header or len(_OF_CONTACTS.intersection(map(key_of, words))) > 1:
            is_header = True
        elif len(words) == 1:
            is_header = not has_header and not below and bool(fields & {"match", "opponent"})
        elif is_first and not has_header and len(fields) > 1 and fields != {"home", "away"}:
            is_header = True
        elif 2 * sum(uses[text] > 1 and not meaning_of(text) for text in words) < len(words):
            kinds = [kind_of(cell) for text, cell in zip(texts, below, strict=False) if text]
            is_whole = 4 * len(words) >= 3 * sum(kind_of(c) not in ("", "sign") for c in below)
            over_values = sum(kind in VALUES for kind in kinds)
            is_header = over_values > (data_rows > 0) and (is_first or is_whole)
            # With no values below it, it is the one row whose words never come again.
            is_unique = all(uses[text] == 1 for text in words) and not data_rows and not has_header
            heads_empty_columns = len(words) > len(filled(below)) + 1
            fewest = 2 if heads_empty_columns else 3
            is_header |= (
                is_unique and share(uses[text_of(c)] >= fewest for c in filled(below)) > 0.5
            )
        if is_header:
            has_header = True
            yield number
