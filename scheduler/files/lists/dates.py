"""Dates and times as people write them. A file has one order of day, month and year."""

import datetime as dt
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from scheduler.competition.fields import WEEKDAYS, parse_date
from scheduler.files.lists.names import folded
from scheduler.files.lists.tables import Cell, text_of

ORDERS = ("dmy", "mdy", "ymd")

_MONTHS = (
    "january januar jänner janvier enero gennaio januari janeiro",
    "february februar février febrero febbraio februari fevereiro",
    "march märz mrz mars marzo maart mrt março",
    "april avril abril aprile",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
)
_CLOCK = r"(\d\d?)(?:[:.h](\d\d)(?::\d\d(?:\.\d+)?)?)? ?(?:([ap])\.?m\b\.?)?"
_ZONE = r" ?(?:z|[+-]\d\d:?\d\d|\(?[a-z]{1,5}\)?)?"
_TIME_AFTER_DATE = re.compile(
    r"(?:[ ,]+|(?<=\d)t)((?:\d\d?[:h]\d\d|\d\d?\.\d\d(?![\d.])|\d\d? ?[ap]\.?m\b).*)"
)
_EXCEL_DAY_ZERO = dt.datetime(1899, 12, 30)
_EXCEL_DAYS = range(20_000, 80_000)
_LONGEST_LIST_DAYS = 3 * 366
_LAST_SHORT_YEAR = 59


class Written(NamedTuple):
    """What a date cell may mean."""

    meanings: dict[str, dt.date]
    """Under each order that makes a date of it."""
    time: dt.time | None = None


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
    text = " ".join(text.lower().split()).replace("noon", "12:00")
    if re.fullmatch(r"0[.,]\d{3,}|0[.,](5|75)", text):
        return time_of(float(text.replace(",", ".")))
    text = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", text)
    clock = re.fullmatch(f"{_CLOCK}{_ZONE}(?: ?[-–] ?{_CLOCK})?", text)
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


def looks_like_date(cell: Cell) -> bool:
    return not text_of(cell).isdecimal() and bool(written(cell).meanings)


def is_weekday(text: str) -> bool:
    return len(text) > 2 and any(day.startswith(text.title().rstrip(".")) for day in WEEKDAYS)


@lru_cache(4096)
def written(cell: Cell) -> Written:
    text = " ".join(text_of(cell).lower().split())
    if re.fullmatch(r"\d{5}(\.\d+)?", text) and int(float(text)) in _EXCEL_DAYS:
        cell = _EXCEL_DAY_ZERO + dt.timedelta(float(text))
    if isinstance(cell, dt.date):
        return Written(_under_every_order(cell.year, cell.month, cell.day), _unless_midnight(cell))
    if len(text) > 80:
        return Written({})
    if after := _TIME_AFTER_DATE.search(text, 6):
        if time_of(after[1]) is None:
            return Written({})
        return Written(_meanings(text[: after.start()]), _unless_midnight(after[1]))
    return Written(_meanings(text))


def _unless_midnight(cell: Cell) -> dt.time | None:
    """Exports pad a bare date with 00:00."""
    time = time_of(cell)
    return None if time == dt.time.min else time


def _meanings(text: str) -> dict[str, dt.date]:
    text = re.sub(r"^([12]\d{3})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    if re.search(r"\d:\d", text):
        return {}
    numbers = re.findall(r"[0-9]+", text)
    # The last, since "mar." may be a Tuesday.
    month = next(filter(None, map(_month, re.findall(r"[^\W\d_]{3,}", text)[::-1])), None)
    if len(numbers) == 2 and month:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return _under_every_order(_year(year), month, int(day))
    if len(numbers) != 3:
        return {}
    if len(numbers[0]) == 4:
        return _under_every_order(*map(int, numbers))
    meanings = {}
    for order in ORDERS:
        part = dict(zip(order, numbers, strict=True))
        if dates := _under_every_order(_year(part["y"]), int(part["m"]), int(part["d"])):
            meanings[order] = dates[order]
    return meanings


def _year(digits: str) -> int:
    if len(digits) != 2:
        return int(digits)
    return int(digits) + (2000 if int(digits) <= _LAST_SHORT_YEAR else 1900)


def _under_every_order(year: int, month: int, day: int) -> dict[str, dt.date]:
    try:
        return dict.fromkeys(ORDERS, parse_date(dt.date(year, month, day)))
    except (ValueError, OverflowError):
        return {}


@cache
def _month_names() -> list[tuple[str, int]]:
    return [(folded(name), n) for n, names in enumerate(_MONTHS, 1) for name in names.split()]


def _month(word: str) -> int | None:
    word = folded(word)
    months = {number for name, number in _month_names() if name.startswith(word)}
    return months.pop() if len(months) == 1 else None


def order_hinted(heading: str) -> str | None:
    """From a heading such as "Date dd/mm/yyyy"."""
    hint = re.search(r"\b([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])\3*\b", heading.lower())
    order = "".join(hint.groups()) if hint else None
    return order if order in ORDERS else None


def possible_orders(cells: Iterable[Written]) -> list[str]:
    """The orders that read the most dates, one for each different outcome."""
    meanings = [cell.meanings for cell in cells]
    readings = {order: tuple(own.get(order) for own in meanings) for order in ORDERS}
    fewest_misses = min(dates.count(None) for dates in readings.values())
    outcomes: dict[tuple[dt.date | None, ...], str] = {}
    for order, dates in readings.items():
        if dates.count(None) == fewest_misses:
            outcomes.setdefault(dates, order)
    # Days read as two-digit years would spread one season over decades.
    seasons = [order for dates, order in outcomes.items() if _span(dates) <= _LONGEST_LIST_DAYS]
    return seasons or list(outcomes.values())


def _span(dates: Iterable[dt.date | None]) -> int:
    days = [date.toordinal() for date in dates if date]
    return max(days, default=0) - min(days, default=0)
