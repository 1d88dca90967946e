"""What the cells of a permit list may hold: lists, ranges and lengths of time."""

import datetime as dt
import re

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import dates
from scheduler.files.lists.tables import Cell, text_of

_UNTIL = r"\.\.|\s(?:to|until|till|through|thru|bis|au)\s"
_AND = r"[,;&+\n]|\sand\s"
_RUNS_OF_DAYS = {"weekdays": range(5), "weekends": range(5, 7), "daily": range(7)}
_MOST_HOURS = 12
"""A bare number up to this is a length in hours, since no game takes so few minutes."""


def entries_in(cell: Cell) -> list[str]:
    return [part.strip() for part in re.split(_AND, text_of(cell)) if part.strip()]


def pitches_in(cell: Cell) -> list[str]:
    """ "1-3" and "A & B" are several. Any other name may hold a comma or an "and" of its own."""
    text = text_of(cell)
    if (run := re.fullmatch(r"(\d\d?) ?[-–] ?(\d\d?)", text)) and int(run[1]) < int(run[2]):
        return [str(number) for number in range(int(run[1]), int(run[2]) + 1)]
    parts = entries_in(text)
    return parts if parts and all(len(part) <= 2 for part in parts) else [text]


def date_ranges_in(cell: Cell) -> list[tuple[Cell, Cell]]:
    """Each as its first and last date, still as written."""
    if not isinstance(cell, str):
        return [(cell, cell)] if cell is not None else []
    if whole := _date_range(cell.strip()):
        return [whole]
    ranges = [_date_range(part) for part in entries_in(cell)]
    if ranges and all(ranges):
        return [each for each in ranges if each]
    return [(cell, cell)] if cell.strip() else []


def _date_range(text: str) -> tuple[Cell, Cell] | None:
    for sign in re.finditer(rf"{_UNTIL}|[-–]", text):
        first, last = text[: sign.start()].strip(), text[sign.end() :].strip()
        if dates.looks_like_date(first) and dates.looks_like_date(last):
            return first, last
        if first.isdecimal() and len(first) <= 2 and re.match(r"\d\d? ?[^\W\d]", last):
            return re.sub(r"^\d+", first, last), last  # "5-9 April"
    return (text, text) if dates.written(text).days else None


def weekdays_in(cell: Cell) -> set[int]:
    """Monday is 0. Raises `ValueError` with the cure."""
    days: set[int] = set()
    text = re.sub(r"(?i)^every\s+", "", text_of(cell)).replace("/", ",")
    for entry in entries_in(text):
        if entry.lower() in _RUNS_OF_DAYS:
            days.update(_RUNS_OF_DAYS[entry.lower()])
            continue
        ends = re.split(rf"{_UNTIL}|[-–]", entry)
        if len(ends) == 1:
            days.update(map(_weekday, entry.split()))
        else:
            first, last = _weekday(ends[0]), _weekday(ends[-1])
            days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    return days


def _weekday(word: str) -> int:
    word = word.strip()
    days = weekdays_of(word) or weekdays_of(word.removesuffix("s"))
    if len(days) != 1:
        raise ValueError(f'"{word}" is not a day of the week; write it like Tue, or Mon-Thu')
    return min(days)


def hours_in(cell: Cell) -> list[tuple[Cell, Cell]]:
    """Each start, with its end if it has one. A start keeps the end's "pm" beside it."""
    if not isinstance(cell, str):
        return [(cell, None)] if cell is not None else []
    parts = [cell] if dates.time_of(cell) else entries_in(cell.replace("/", ","))
    hours: list[tuple[Cell, Cell]] = []
    for part in parts:
        ends = re.split(rf"{_UNTIL}|[-–]", part, maxsplit=1)
        hours.append((part, None) if len(ends) == 1 else (" - ".join(ends), ends[1]))
    return hours


def minutes_in(cell: Cell, are_hours: bool = False) -> int:
    """Raises `ValueError` with the cure."""
    text = text_of(cell).lower().replace(",", ".")
    if isinstance(cell, dt.time | dt.timedelta) or re.fullmatch(r"\d\d?:\d\d(:00)?", text):
        time = dates.time_of(cell) or dt.time.min
        minutes = 60.0 * time.hour + time.minute
    elif re.fullmatch(r"\d{1,4}(\.\d+)?", text):
        minutes = float(text) * (60 if are_hours or float(text) <= _MOST_HOURS else 1)
    elif said := re.fullmatch(
        r"(?:(\d\d?(?:\.\d+)?) ?h\w*?\.? ?)?(?:(\d{1,4}) ?(?:m\w*\.?)?)?", text
    ):
        minutes = 60 * float(said[1] or 0) + int(said[2] or 0)
    else:
        minutes = 0
    if not 1 <= minutes <= 24 * 60:
        raise ValueError(f'"{text_of(cell)[:40]}" is not a length of time; write minutes, like 90')
    return round(minutes)
