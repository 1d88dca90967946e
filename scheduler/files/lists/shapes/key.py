"""The key that gives names to teams that a list calls by numbers or letters."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import meaning_of
from scheduler.files.lists.pairings import is_sure_pairing
from scheduler.files.lists.shapes.entries import Shape, heading_fields
from scheduler.files.lists.shapes.matrix import matrices
from scheduler.files.lists.tables import Cell, Table, text_of

_CODE = r"\d{1,3}|[A-Z]"
_CODE_AND_NAME = re.compile(rf"(?:Team )?({_CODE})(?:[.):=-]| [=–-]| ) ?(\D.*)")


def has_codes(shape: Shape) -> bool:
    return all(re.fullmatch(_CODE, name) for entry in shape.entries for name in entry.teams)


def apply_key(shape: Shape, tables: Sequence[Table]) -> None:
    """From the first of `tables` that names nearly every team. One with no name has byes."""
    codes = {name for entry in shape.entries for name in entry.teams}
    keys = (key for table in tables for key in _keys(table))
    key = next((own for own in keys if len(codes - own.keys()) <= (len(codes) > 3)), None)
    if key is None:
        return
    shape.findings.assume("teams are named by the key")
    for code in codes - key.keys():
        shape.findings.doubt(f"the key has no name for team {code}; add one, or write BYE there")
    for entry in shape.entries:
        for side in ("home", "away"):
            entry.values[side] = key.get(entry.text(side), entry.text(side))
    shape.entries = [entry for entry in shape.entries if not any(map(cells.is_bye, entry.teams))]


def _keys(table: Table) -> Iterator[dict[str, str]]:
    """Each column of codes with a column of names; then all of them, for a key in two halves."""
    found: dict[tuple[int, int], dict[str, str]] = defaultdict(dict)
    beside: dict[str, str] = {}
    for line in matrices(table)[0]:
        boxes = list(line.values())
        for index, box in enumerate(boxes):
            column = box.spot[1]
            for part in re.split(r"[\n,;]", box.text):
                both = _CODE_AND_NAME.fullmatch(part.strip())
                if not both or is_sure_pairing(part) or heading_fields(part):
                    continue
                if _is_name(both[2]):
                    found[column, column][both[1]] = beside[both[1]] = both[2].strip()
            code = re.fullmatch(rf"(?:Team )?({_CODE})\.?", box.text)
            if not code:
                continue
            following, preceding = boxes[index + 1 : index + 2], boxes[:index][-1:]
            for other in (*following, boxes[-1], *preceding):
                if _is_name(other.value):
                    found[column, other.spot[1]].setdefault(code[1], other.text)
                    if other.spot[1] == column + 1:
                        beside[code[1]] = other.text
    for key in (*(found[columns] for columns in sorted(found)), beside):
        names = [name for name in key.values() if not cells.is_bye(name)]
        if len(set(names)) == len(names):
            yield key


def _is_name(cell: Cell) -> bool:
    text = text_of(cell)
    if not re.search(r"[^\W\d_]{2}", text) or meaning_of(text) or is_sure_pairing(text):
        return False
    return not heading_fields(cell) and not dates.looks_like_time(cell)
