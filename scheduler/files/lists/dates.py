"""Dates and times in single cells."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from scheduler.competition.values.date_words import month_of, weekdays_of
from scheduler.competition.values.written_dates import ORDERS, Day, written_date
from scheduler.files.lists.tables import Cell, text_of

_CLOCK = r"(\d\d?)(?:[:.h](\d\d)(?::\d\d(?:\.\d+)?)?)? ?(?:([ap])\.?m\b\.?)?"
_ZONE = r" ?(?:z|[+-]\d\d:?\d\d|\(?[a-z]{1,5}\)?)?"
_TIME_AFTER_DATE = re.compile(
    r"(?:[ ,]+(?:[-–@] ?|at |um |om |à )?|(?<=\d)t)"
    r"((?:\d\d?[:h]\d\d|\d\d?\.\d\d(?![\d.])|\d\d? ?[ap]\.?m\b).*)"
)
_EXCEL_DAY_ZERO = dt.datetime(1899, 12, 30)
_EXCEL_DAYS = range(20_000, 80_000)


class Written(NamedTuple):
    """What a date cell may mean."""

    days: dict[str, Day]
    """Under each order that makes a date of it."""
    time: dt.time | None = None
    weekdays: frozenset[int] = frozenset()
    is_bare: bool = True
    """Whether it holds no words but those of a date."""

    @property
    def meanings(self) -> dict[str, dt.date]:
        """Those that have a year."""
        dates = {order: day.in_year(day.year or 0) for order, day in self.days.items()}
        return {order: date for order, date in dates.items() if date}


def time_of(cell: Cell) -> dt.time | None:
    """None if it is not a time."""
    if isinstance(cell, dt.datetime | dt.time):
        cell = dt.timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    elif isinstance(cell, float) and 0 <= cell < 1:
        cell = dt.timedelta(cell)
    if isinstance(cell, dt.timedelta):
        # Spreadsheets keep fractions of a day, which can fall just short of the minute.
        return dt.time(*divmod(round(cell.total_seconds() / 60) % 1440, 60))
    return _time_in(f"{cell:.2f}" if isinstance(cell, float) else text_of(cell))


@lru_cache(4096)
def _time_in(text: str) -> dt.time | None:
    text = " ".join(text.lower().split()).replace("12 noon", "noon").replace("noon", "12:00")
    text = re.sub(r"^(?:kl|ko|k\.o|at|um|om|à|ore)\.? ?(?=\d)", "", text)
    text = re.sub(r"(?<=\d) ?[hu] ?(?=\d\d)", ":", text)
    text = re.sub(r"(?<=\d)([ap])$", r"\1m", text)
    text = re.sub(r"^(\d\d?)\.(\d)$", r"\1.\g<2>0", text) if text[:2] != "0." else text
    if re.fullmatch(r"0[.,]\d{3,}|0[.,](5|75)", text):
        return time_of(float(text.replace(",", ".")))
    text = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", text)
    clock = re.fullmatch(f"{_CLOCK}{_ZONE}(?: ?(?:[-–]|to|bis) ?{_CLOCK}{_ZONE})?", text)
    if not clock:
        return None
    hour, minute, half = int(clock[1]), int(clock[2] or 0), clock[3]
    if not half and clock[6] and hour % 12 <= int(clock[4]) % 12:
        half = clock[6]  # "7:30-9pm"
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "p")
    return dt.time(hour, minute) if hour < 24 and minute < 60 else None


def looks_like_time(cell: Cell) -> bool:
    plain = isinstance(cell, dt.time) or re.search(r"\d[:.h]\d\d|\d ?[ap]m", text_of(cell).lower())
    return bool(plain) and time_of(cell) is not None


def typed_time(text: str) -> dt.time:
    """One time that someone has typed. Raises `ValueError` with the cure."""
    if (time := time_of(text)) is None:
        raise ValueError(f"{text!r} is not a time; write it like 19:30 or 7:30pm")
    return time


def time_and_mark(cell: Cell) -> tuple[dt.time | None, str]:
    """A time, and any footnote that stands after it, as in "19:30 *"."""
    if (time := time_of(cell)) is not None:
        return time, ""
    marked = re.fullmatch(
        r"(?i)(\d\d?[:.h]\d\d(?: ?[ap]m)?|\d\d? ?[ap]m) ?([^\d:.].*)", text_of(cell)
    )
    return (time_of(marked[1]), marked[2]) if marked else (None, "")


@lru_cache(4096)
def looks_like_date(cell: Cell) -> bool:
    """For a cell that may hold anything, so "2-1" and "9.10" are not taken for dates."""
    text, own = text_of(cell), written(cell)
    if not own.days or text.isdecimal() or re.fullmatch(r"\d+ ?[-–.,] ?\d+", text):
        return False
    if re.fullmatch(r"[\d.:]+ ?[-–] ?[\d.:]+", text):
        return False
    return own.is_bare or bool(re.match(r"\W*(?:\w+\W+)?\d+([-/.])\w+\1\d+", text))


def is_day(text: str) -> bool:
    """Of a month, such as "14" or "Mon 14th"."""
    day = re.fullmatch(r"(?:([^\W\d]+)\.?,? )?\d\d?(?:st|nd|rd|th|\.)?", text)
    return bool(day and (not day[1] or (weekdays_of(day[1]) and not month_of(day[1]))))


def is_weekday(text: str) -> bool:
    return len(text) > 2 and bool(weekdays_of(text))


@lru_cache(4096)
def written(cell: Cell) -> Written:
    text = " ".join(text_of(cell).lower().split())
    if re.fullmatch(r"\d{5}(\.\d+)?", text) and int(float(text)) in _EXCEL_DAYS:
        cell = _EXCEL_DAY_ZERO + dt.timedelta(float(text))
    if isinstance(cell, dt.date):
        day = Day(cell.year, cell.month, cell.day)
        days = dict.fromkeys(ORDERS, day) if day.in_year(cell.year) else {}
        return Written(days, _unless_midnight(cell))
    if len(text) > 80:
        return Written({})
    text = re.sub(r" (?:gmt|utc)[+-]\d+(?: \(.*\))?$", "", text)
    time = None
    after = _TIME_AFTER_DATE.search(text, 3)
    if after and re.search(r"\d", text[: after.start()]):
        if time_of(after[1]) is None:
            return Written({})
        text, time = text[: after.start()], _unless_midnight(after[1])
    days, weekdays, is_bare = written_date(text)
    return Written(days, time, weekdays, is_bare)


def _unless_midnight(cell: Cell) -> dt.time | None:
    """Exports pad a bare date with 00:00."""
    time = time_of(cell)
    return None if time == dt.time.min else time


def order_hinted(heading: str) -> str | None:
    """From a heading such as "Date dd/mm/yyyy"."""
    hint = re.search(r"\b([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])\3*\b", heading.lower())
    order = "".join(hint.groups()) if hint else None
    return order if order in ORDERS else None
