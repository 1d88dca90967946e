"""What cells and whole columns hold, told by their looks and not by any language."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from scheduler.competition.values.date_words import month_of, weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import Heading, heading_of, key_of
from scheduler.files.lists.pairings import is_sure_pairing
from scheduler.files.lists.tables import Cell, Row, column_letters, filled, text_of

VALUES = ("date", "time", "count", "score", "round", "match", "pending", "figure")
"""The kinds of cell that a header does not have."""
SIGNS = ("v", "vs", "v.", "vs.", "@", "at", "-", "–", "—", "x", ":", "gegen", "contre")

_SAMPLE_ROWS, _WIDEST = 200, 120
_NEUTRAL = ("n", "neutral")
_SCORE = re.compile(r"(?:[WLDT],? )?\d{1,3} ?[-–—:x] ?\d{1,3}(?:[ ,]*[(\d].*\d\)?| ?[^\d:]{1,8})?")


@lru_cache(16384)
def kind_of(cell: Cell) -> str:
    text = text_of(cell)
    if not text or text.lower() in SIGNS:
        return text and "sign"
    if any(map(str.isdigit, text)):
        if re.fullmatch(r"\d{1,3}(?:\.0)?", text):
            return "count"
        if dates.looks_like_date(cell) or re.fullmatch(r"20\d\d[01]\d[0-3]\d", text):
            return "date"
        if dates.looks_like_time(cell):
            return "time"
        if _SCORE.fullmatch(text):
            return "score"
        if cells.round_named(text):
            return "round"
    if "://" in text or not any(map(str.isalpha, text)):
        return "figure" if key_of(text) else "mark"
    if key_of(text) in ("tbc", "tba", "tbd", "na", "nan", "null"):
        return "pending"
    if weekdays_of(text):
        return "weekday"
    if (word := re.fullmatch(r"([^\W\d]{3,12})\.?(?: \d{4})?", text)) and month_of(word[1]):
        return "month"
    return "match" if is_sure_pairing(text) else "name"


def may_be_score(text: str) -> bool:
    """ "3/1" is more often a date, so it is a score only where the games have their dates."""
    return kind_of(text) == "score" or bool(re.fullmatch(r"\d\d? ?(?:/|a|à|to|vs?) ?\d\d?", text))


def share(truths: Iterable[object]) -> float:
    counts = Counter(map(bool, truths))
    return counts[True] / (counts.total() or 1)


def follows_from(keys: Iterable[Hashable], values: Iterable[Hashable], fewest: int = 3) -> bool:
    """Whether each key nearly always has one value, where `fewest` keys have come again."""
    seen: dict[Hashable, Counter[Hashable]] = defaultdict(Counter)
    for key, value in zip(keys, values, strict=True):
        if key and value:
            seen[key][value] += 1
    repeats = sum(own.total() - 1 for own in seen.values())
    misfits = sum(own.total() - max(own.values()) for own in seen.values())
    return repeats >= fewest and 10 * misfits <= repeats


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    heading: Heading
    cells: list[Cell]
    """One for each row of a sample."""

    @cached_property
    def texts(self) -> list[str]:
        return list(map(text_of, self.cells))

    @cached_property
    def values(self) -> list[str]:
        return [text for text in self.texts if key_of(text) or text == "@"]

    @cached_property
    def kind(self) -> str:
        """That of most of its cells; else "mixed", or nothing for an empty column."""
        kinds = Counter(map(kind_of, self.cells))
        signs = kinds.pop("sign", 0)
        for other in ("", "pending", "mark"):
            del kinds[other]
        # 23:21 may be a time or a score, and 1930 a time or any number; the rest decide.
        clocks = [time for text in self.values if len(text) > 2 and (time := dates.time_of(text))]
        is_regular = share(time.minute % 5 == 0 for time in clocks) > 0.7
        if kinds["score"] and not is_regular:
            kinds["score"] += kinds.pop("time", 0)
        elif is_regular and share(map(dates.time_of, self.values)) > 0.9 and kinds["time"]:
            return "time"
        if not kinds or (signs > kinds.total() and not kinds.keys() & VALUES):
            return "sign" if signs else ""
        sides = [cells.side_of(text) for text in self.values if text.lower() not in _NEUTRAL]
        if share(sides) > 0.8 and ("home" in sides or max(map(len, self.values)) > 3):
            return "side"
        kind, count = kinds.most_common(1)[0]
        return kind if 2 * count >= kinds.total() else "mixed"

    @property
    def variety(self) -> int:
        """How many different values it has, without strays such as a heading."""
        return len({text for text in self.values if kind_of(text) == self.kind})

    @property
    def title(self) -> str:
        text = self.heading.text
        return f'"{text[:30]}"' if text else f"column {column_letters(self.index)}"

    @property
    def number(self) -> str:
        """As `--columns` takes it."""
        return str(self.index + 1)


def columns_of(headings: Sequence[str], rows: Sequence[Row]) -> list[Column]:
    """From rows all through the list, without the headings that stand between them."""
    spread = [*rows[: _SAMPLE_ROWS // 2], *rows[_SAMPLE_ROWS // 2 :: len(rows) // _SAMPLE_ROWS + 1]]
    body = [row for _, row in spread if list(map(text_of, row)) != headings]
    wide = [row for row in body if filled(row)[1:] and set(map(kind_of, filled(row))) != {"date"}]
    sample = wide if 5 * len(wide) >= len(body) else body
    width = max([len(headings), *(min(len(row), _WIDEST) for row in sample)])
    return [
        Column(
            index,
            heading_of(headings[index] if index < len(headings) else ""),
            [row[index] if index < len(row) else None for row in sample],
        )
        for index in range(width)
    ]
