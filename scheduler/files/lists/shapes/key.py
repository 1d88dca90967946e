"""The key that gives names to teams that a list calls by numbers or letters."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import meaning_of
from scheduler.files.lists.pairings import is_sure_pairing
from scheduler.files.lists.shapes.entries import Shape, heading_fields
from scheduler.files.lists.shapes.matrix import Box, matrices
from scheduler.files.lists.tables import Table

_CODE = r"\d{1,3}|[A-Z]"


def has_codes(shape: Shape) -> bool:
    sides = (entry.text(side) for entry in shape.entries for side in ("home", "away"))
    return all(re.fullmatch(_CODE, name) for name in sides)


def apply_key(shape: Shape, tables: Sequence[Table]) -> None:
    """From the first of `tables` that names nearly every team. One with no name has byes."""
    codes = {entry.text(side) for entry in shape.entries for side in ("home", "away")}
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
    shape.entries = [
        entry
        for entry in shape.entries
        if not (cells.is_bye(entry.text("home")) or cells.is_bye(entry.text("away")))
    ]


def _keys(table: Table) -> Iterator[dict[str, str]]:
    """Each column of codes with a column of names; then all of them, for a key in two halves."""
    found: dict[tuple[int, int], dict[str, str]] = defaultdict(dict)
    beside: dict[str, str] = {}
    for line in matrices(table)[0]:
        boxes = list(line.values())
        for index, box in enumerate(boxes):
            column = box.spot[1]
            for part in re.split(r"[\n,;]", box.text):
                both = re.fullmatch(
                    rf"(?:Team )?({_CODE})(?:[.):=-]| [=–-]| ) ?(\D.*)", part.strip()
                )
                if not both or is_sure_pairing(part) or heading_fields(part):
                    continue
                if _is_name(Box(both[2], both[2], box.spot)):
                    found[column, column][both[1]] = beside[both[1]] = both[2].strip()
            code = re.fullmatch(rf"(?:Team )?({_CODE})\.?", box.text)
            if not code:
                continue
            for other in (
                boxes[index + 1 : index + 2] + boxes[-1:] + boxes[max(index - 1, 0) : index]
            ):
                if _is_name(other):
                    found[column, other.spot[1]].setdefault(code[1], other.text)
                    if other.spot[1] == column + 1:
                        beside[code[1]] = other.text
    for key in (*(found[columns] for columns in sorted(found)), beside):
        names = [name for name in key.values() if not cells.is_bye(name)]
        if len(set(names)) == len(names):
            yield key


def _is_name(box: Box) -> bool:
    if not re.search(r"[^\W\d_]{2}", box.text) or meaning_of(box.text) or is_sure_pairing(box.text):
        return False
    return not heading_fields(box.value) and not dates.looks_like_time(box.value)
