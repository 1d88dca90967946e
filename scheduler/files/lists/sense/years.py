"""Years for dates that are written without one. A season may run over New Year."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from scheduler.competition.values.written_dates import YEARS, Day

_LEAP_YEAR = 2000
# A weekday fits about one year in six. Old lists are commoner than ones far ahead.
_YEARS_BACK, _YEARS_AHEAD = 9, 2
_MISFITS = attrgetter("misfits")


class Said(NamedTuple):
    day: Day
    weekdays: frozenset[int]


class YearHint(NamedTuple):
    year: int
    source: str
    """In words."""
    spans_new_year: bool = False


class Years(NamedTuple):
    dates: dict[Day, dt.date | None]
    source: str
    misfits: int
    """Dates that are not on the weekday that they name."""
    is_guess: bool = False


def year_in(texts: Iterable[str], source: str) -> YearHint | None:
    """From a title such as "Winter League 2026/27"."""
    hints = []
    for text in texts:
        for found in re.finditer(
            r"(?<!\d)(?:(20)?(\d\d) ?[-–/_] ?(?:20)?(\d\d)|20(\d\d))(?!\d)", text
        ):
            if found[2] and int(found[3]) == int(found[2]) + 1 and (found[1] or int(found[2]) > 12):
                hints.append(YearHint(2000 + int(found[2]), source, spans_new_year=True))
            elif found[4] or found[1]:
                hints.append(YearHint(2000 + int(found[4] or found[2]), source))
    return max(hints, key=lambda hint: (hint.spans_new_year, hint.year), default=None)


def with_years(
    said: Sequence[Said], year: int | None, hint: YearHint | None, near: dt.date | None
) -> Years | None:
    """`year` is the user's word, and `near` the middle of the league's season.

    None if nothing gives the year.
    """
    bare = [own for own in said if own.day.year is None]
    full = sorted(filter(None, (own.day.in_year(own.day.year or 0) for own in said)))
    if not bare:
        return _judged(said, {own.day: own.day.nearest(dt.date.min) for own in said}, "")
    openings = _openings([own.day for own in bare])
    if year:
        return min((_from(said, year, day, "--year") for day in openings), key=_MISFITS)
    choices = []
    if full:
        choices += _around(said, full[len(full) // 2], openings, "the other dates")
    if hint:
        for opening in openings:
            is_one_year = all(own.day[1:] >= opening[1:] for own in bare)
            is_second_half = hint.spans_new_year and is_one_year and opening.month < 7
            choices.append(_from(said, hint.year + is_second_half, opening, hint.source))
    if near:
        choices += _around(said, near, openings, "the league")
    named = sum(bool(own.weekdays) for own in bare)
    best = min(choices, key=_MISFITS, default=None)
    if not named or (best and 2 * best.misfits <= named):
        return best
    today = dt.date.today().year
    years = sorted(range(today - _YEARS_BACK, today + _YEARS_AHEAD), key=lambda y: abs(y - today))
    guess = min(
        (_from(said, y, day, "the weekdays") for day in openings for y in years), key=_MISFITS
    )
    return guess._replace(is_guess=True) if 2 * guess.misfits < named else best


def _ordinal(day: Day) -> int:
    return dt.date(_LEAP_YEAR, day.month, day.day).timetuple().tm_yday


def _openings(days: Sequence[Day]) -> list[Day]:
    """The days that may open the season: after a long gap, and best with the list in order."""
    ordinals = {day: _ordinal(day) for day in days}
    ordered = sorted(ordinals, key=ordinals.__getitem__)
    gaps = {
        day: (ordinals[day] - ordinals[earlier] - 1) % 366
        for earlier, day in pairwise([ordered[-1], *ordered])
    }
    steps = [(ordinals[a], ordinals[b]) for a, b in pairwise(days) if a != b]

    def disorder(opening: Day) -> int:
        start = ordinals[opening]
        back = sum((b - start) % 366 < (a - start) % 366 for a, b in steps)
        return min(back, len(steps) - back)

    longest = max(gaps.values())
    likely = sorted((day for day in gaps if 3 * gaps[day] >= longest), key=lambda day: -gaps[day])
    return sorted(likely[:4], key=disorder)


def _from(said: Sequence[Said], year: int, opening: Day, source: str) -> Years:
    dates = {day: day.in_year(day.year or year + (day[1:] < opening[1:])) for day, _ in set(said)}
    return _judged(said, dates, source)


def _around(
    said: Sequence[Said], near: dt.date, openings: Sequence[Day], source: str
) -> list[Years]:
    def distance(years: Years) -> int:
        return sum(abs((date - near).days) for date in years.dates.values() if date)

    years = [year for year in range(near.year - 1, near.year + 2) if year in YEARS]
    return [
        min((_from(said, year, day, source) for year in years), key=distance) for day in openings
    ]


def _judged(said: Sequence[Said], dates: dict[Day, dt.date | None], source: str) -> Years:
    misfits = 0
    for day, weekdays in said:
        date = dates[day]
        misfits += bool(weekdays) and (date is None or date.weekday() not in weekdays)
    return Years(dates, source, misfits)
