"""Dates, and ranges of them, as a form shows them and as people type them."""

import datetime as dt
import re
from collections.abc import Sequence

from scheduler import League, words
from scheduler.competition import WEEKDAYS, ends_of, parse_moment, typed_date

_DAY, _WEEK = dt.timedelta(1), dt.timedelta(7)
_RANGE = re.compile(r"\s*(?:\.\.|–|\sto\s|\s-\s)\s*", re.IGNORECASE)
_ROUNDS = re.compile(r"(\d{1,3})-(\d{1,3})")
_EVERY = re.compile(r"(?:every\s+)?([a-z]+day)s\s+(?:from\s+)?(.*)", re.IGNORECASE)
_RECENT = dt.timedelta(60)
_SHORTEST_RUN = 3
_LONGEST_RANGE_DAYS = 2 * 366


def moment_from(text: str, near: dt.date) -> int | dt.date:
    """A round's number or a date. One with no year falls as close as it can to `near`."""
    number = re.fullmatch(r"(?:r|round)?\s*(\d{1,3})", text.strip(), re.IGNORECASE)
    return parse_moment(number[1]) if number else typed_date(text, near=near)


def stretch_from(text: str, near: dt.date) -> int | dt.date | str:
    """A round, a date, or a range of either, as the league file has it."""
    rounds = _ROUNDS.fullmatch(text.strip())
    ends = rounds.groups() if rounds else _RANGE.split(text.strip(), maxsplit=1)
    first = moment_from(ends[0], near)
    if len(ends) == 1:
        return first
    return f"{first}..{moment_from(ends[1], near if isinstance(first, int) else year_from(first))}"


def stretches_from(text: str, near: dt.date) -> Sequence[int | dt.date | str]:
    """A weekday's dates are listed, since a range would hold the days between them too."""
    return dates_from(text, near) if _EVERY.fullmatch(text.strip()) else [stretch_from(text, near)]


def dates_from(text: str, near: dt.date) -> list[dt.date]:
    """One date; every day of "20 Dec to 3 Jan"; or those of "Saturdays 24 Apr to 26 Jun"."""
    every = _EVERY.fullmatch(text.strip())
    ends = _RANGE.split(every[2] if every else text.strip(), maxsplit=1)
    first = typed_date(ends[0], near=near)
    last = typed_date(ends[1], near=year_from(first)) if len(ends) > 1 else first
    if last < first:
        raise ValueError(f'"{text.strip()}" runs backwards; put the earlier date first')
    if (last - first).days > _LONGEST_RANGE_DAYS:
        raise ValueError(f'"{text.strip()}" lasts for years; check its dates')
    days = [first + _DAY * step for step in range((last - first).days + 1)]
    if not every:
        return days
    days = [day for day in days if WEEKDAYS[day.weekday()] == every[1].capitalize()]
    if not days:
        raise ValueError(f"there is no {every[1].capitalize()} in {every[2]}")
    return days


def year_from(first: dt.date) -> dt.date:
    """What to read a date near, so that it falls within the year that begins then."""
    return first + dt.timedelta(182)


def middle_of(league: League | None) -> dt.date:
    """What to read a league's dates near. With none, they are mostly still to come."""
    first = league.calendar.date(1) if league else None
    last = league.calendar.date(league.calendar.length) if league else None
    if first and last:
        return first + (last - first) / 2
    return year_from(dt.date.today() - _RECENT)


def stretch_text(item: int | dt.date | str) -> str:
    ends = dict.fromkeys(ends_of(item))
    return " to ".join(str(end) if isinstance(end, int) else words.day(end) for end in ends)


def dates_text(dates: Sequence[dt.date]) -> str:
    """What `dates_from` reads, with commas between. Runs of days or of weeks become ranges."""
    parts, start = [], 0
    while start < len(dates):
        first = dates[start]
        days, weeks = _run(dates[start:], _DAY), _run(dates[start:], _WEEK)
        length = max(days, weeks)
        if length < _SHORTEST_RUN:
            parts.append(words.day(first))
            start += 1
            continue
        last = dates[start + length - 1]
        if days > weeks:
            parts.append(f"{words.day(first)} to {words.day(last)}")
        else:
            span = f"{first.day} {first:%b %Y} to {last.day} {last:%b %Y}"
            parts.append(f"{WEEKDAYS[first.weekday()]}s {span}")
        start += length
    return ", ".join(parts)


def _run(dates: Sequence[dt.date], step: dt.timedelta) -> int:
    length = 1
    while length < len(dates) and dates[length] - dates[length - 1] == step:
        length += 1
    return length
