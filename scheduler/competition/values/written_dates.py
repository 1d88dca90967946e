"""Dates as people write them: the one reader for lists, flags, sheets and forms."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from scheduler import words
from scheduler.competition.values.date_words import is_filler, month_of, weekdays_of

ORDERS = ("dmy", "mdy", "ymd")
YEARS = range(1850, 3000)

_LAST_SHORT_YEAR = 59
_LONGEST_TEXT = 80
_LEAP_YEAR = 2000


class Day(NamedTuple):
    year: int | None
    month: int
    day: int

    def in_year(self, year: int) -> dt.date | None:
        try:
            return dt.date(year, self.month, self.day) if year in YEARS else None
        except (ValueError, OverflowError):
            return None

    def nearest(self, date: dt.date) -> dt.date | None:
        """In its own year or, if it has none, the one that brings it closest to `date`."""
        years = [self.year] if self.year else range(date.year - 1, date.year + 2)
        dates = filter(None, map(self.in_year, years))
        return min(dates, key=lambda own: abs(own - date), default=None)


class WrittenDate(NamedTuple):
    """What a text may mean."""

    days: dict[str, Day]
    """Under each order that makes a date of it."""
    weekdays: frozenset[int] = frozenset()
    """Those that a word in it may name."""
    is_bare: bool = True
    """Whether it holds no words but those of a date."""


@lru_cache(4096)
def written_date(text: str) -> WrittenDate:
    text = " ".join(text.lower().split())
    if len(text) > _LONGEST_TEXT or re.search(r"\d:\d", text):
        return WrittenDate({})
    text = re.sub(r"^([12]\d{3})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th|er|º)\b|[年月日]", " ", text)
    names = re.findall(r"[^\W\d_]+", text)
    numbers = re.findall(r"[0-9]+", _first_of_two_days(text))
    month = None
    # The last, since "mar." may be a Tuesday.
    if name := next(filter(month_of, reversed(names)), None):
        month = month_of(name)
        names.remove(name)
    weekdays = next(filter(None, map(weekdays_of, names)), frozenset[int]())
    is_bare = all(weekdays_of(name) or is_filler(name) for name in names)
    if month and len(numbers) < 3:
        days = dict.fromkeys(ORDERS, _in_month(numbers, month))
    else:
        days = _by_order(numbers, text)
    return WrittenDate(
        {
            order: day
            for order, day in days.items()
            if day.in_year(_LEAP_YEAR if day.year is None else day.year) and (day.year or is_bare)
        },
        weekdays,
        is_bare,
    )


def _first_of_two_days(text: str) -> str:
    """A weekend such as "12/13 Sep" or "Sep 12-13" is read as its first day."""
    second = r" ?[-–/&+] ?\d\d?(?!\d)"
    before = re.match(rf"(\D*\d\d?)\.?{second}(\W*([^\W\d]+).*)", text)
    if before and month_of(before[3]):
        return before[1] + before[2]
    after = re.match(rf"(\D*?([^\W\d]+)\.? \d\d?){second}(.*)", text)
    if after and month_of(after[2]) and not re.match(r"[-/.]\d", after[3]):
        return after[1] + after[3]
    return text


def _in_month(numbers: list[str], month: int) -> Day:
    if len(numbers) < 2:
        return Day(None, month, int(numbers[0]) if numbers else 0)
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return Day(_year(year), month, int(day))


def _by_order(numbers: list[str], text: str) -> dict[str, Day]:
    if len(numbers) == 2 and re.search(r"\d ?[-/. ] ?\d", text):
        first, second = map(int, numbers)
        if re.search(r"\d\. ?\d\d?\.", text):  # only ever written day first
            return dict.fromkeys(ORDERS, Day(None, second, first))
        return {
            "dmy": Day(None, second, first),
            **dict.fromkeys(ORDERS[1:], Day(None, first, second)),
        }
    if len(numbers) != 3:
        return {}
    if len(numbers[0]) == 4:
        return dict.fromkeys(ORDERS, Day(*map(int, numbers)))
    parts = {order: dict(zip(order, numbers, strict=True)) for order in ORDERS}
    return {order: Day(_year(p["y"]), int(p["m"]), int(p["d"])) for order, p in parts.items()}


def _year(digits: str) -> int:
    if len(digits) != 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) <= _LAST_SHORT_YEAR else 1900)


def typed_moment(text: str, order: str | None = None, near: dt.date | None = None) -> dt.date:
    """As `typed_date`, but a datetime if the text ends in a time."""
    match = re.fullmatch(r"(.+?)(?:,? +|(?<=\d)T)(\d\d?):(\d\d)(?::\d\d)?", text.strip())
    if not match:
        return typed_date(text, order, near)
    hour, minute = int(match[2]), int(match[3])
    if hour > 23 or minute > 59:
        raise ValueError(f"there is no time {match[2]}:{match[3]}; write it like 19:30")
    return dt.datetime.combine(typed_date(match[1], order, near), dt.time(hour, minute))


def typed_date(text: str, order: str | None = None, near: dt.date | None = None) -> dt.date:
    """One date that someone has typed. Raises `ValueError` with the cure.

    `near` is a date in the middle of the season. It gives the year where the text has none.
    """
    days, weekdays, is_bare = written_date(text)
    if order:
        days = {order: days[order]} if order in days else {}
    elif len(days) > 1:
        days = {own: day for own, day in days.items() if own != "ymd"}
    if not days and re.fullmatch(r"\s*\d{4}-\d\d-\d\d\s*", text):
        if int(text.strip()[:4]) not in YEARS:
            raise ValueError(f"check the year of {text}")
        raise ValueError(f"there is no date {text}; check its day and month")
    if not days or not is_bare:
        raise ValueError(f"{text!r} is not a date; write it like 2027-04-24 or 24 Apr 2027")
    if near is None and not all(day.year for day in days.values()):
        raise ValueError(f"{text!r} has no year; write it like 24 Apr 2027")
    dates = sorted(set(filter(None, (day.nearest(near or dt.date.min) for day in days.values()))))
    if not dates:
        raise ValueError(f"there is no date {text} in this season; check its day and month")
    fitting = [date for date in dates if not weekdays or date.weekday() in weekdays]
    if not fitting:
        raise ValueError(f"{text!r} is {words.day(dates[0])}; correct the date or its weekday")
    if len(fitting) > 1:
        choices = words.listing(map(words.day, fitting), "or")
        raise ValueError(f"{text!r} could be {choices}; write the month's name")
    return fitting[0]
