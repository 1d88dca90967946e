"""Each game's date. A file has one order of day, month and year."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from scheduler import words
from scheduler.competition.values.date_words import weekdays_of
from scheduler.competition.values.written_dates import ORDERS
from scheduler.files.lists import dates
from scheduler.files.lists.lines import Line
from scheduler.files.lists.sense.years import Said, YearHint, Years, with_years
from scheduler.files.lists.source import Findings, ReadOptions
from scheduler.files.lists.tables import Cell, text_of

_SAME_WEEKEND_DAYS = 3
_LONGEST_LIST_DAYS = 3 * 366
_ORDER_WORDS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


@dataclass(frozen=True)
class DateHints:
    """These settle only what the dates and the user do not."""

    order: str | None
    year: YearHint | None
    near: dt.date | None
    """The middle of the league's season."""


def order_shown(cells: Iterable[Cell]) -> str | None:
    """The one order that reads the most of these dates, if there is one."""
    written = [dates.written(cell) for cell in set(cells)]
    counts = {order: sum(order in own.days for own in written) for order in ("dmy", "mdy")}
    return None if counts["dmy"] == counts["mdy"] else max(counts, key=counts.__getitem__)


def add_dates(
    lines: Sequence[Line], options: ReadOptions, hints: DateHints, findings: Findings
) -> str:
    """Returns the order that was used."""
    dated = [line for line in lines if line.date]
    keys = list(dict.fromkeys((line.date, line.entry.text("weekday")) for line in dated))
    orders = [options.date_order] if options.date_order else _reading_most(keys)
    years = {
        order: with_years(_said(keys, order), options.year, hints.year, hints.near)
        for order in orders
    }
    outcomes = {order: own for order, own in years.items() if own}
    if not outcomes:
        line = next(line for line in dated if _lacks_year(line.date))
        findings.refuse(
            f'"{text_of(line.date)}" has no year, and nothing else gives it. Add the year of the'
            f" first game, like this: --year {dt.date.today().year}",
            line.place("date"),
        )
        return orders[0]
    orders = _likely(keys, outcomes)
    if len(orders) > 1 and hints.order not in orders:
        _ask_order(dated, {order: outcomes[order] for order in orders}, findings)
        return orders[0]
    order = hints.order if hints.order and hints.order in orders else orders[0]
    _give_dates(dated, order, outcomes[order], findings)
    if any(len(set(dates.written(cell).days.values())) > 1 for cell, _ in keys):
        findings.assume(f"dates are {_ORDER_WORDS[order]}")
    _mark_postponed(lines)
    return order


Key = tuple[Cell, str]
"""A date cell, and the weekday beside it."""


def _lacks_year(cell: Cell) -> bool:
    return any(day.year is None for day in dates.written(cell).days.values())


def _said(keys: Sequence[Key], order: str) -> list[Said]:
    said = []
    for cell, weekday in keys:
        written = dates.written(cell)
        if order in written.days:
            said.append(Said(written.days[order], written.weekdays or weekdays_of(weekday)))
    return said


def _reading_most(keys: Sequence[Key]) -> list[str]:
    counts = {order: len(_said(keys, order)) for order in ORDERS}
    return [order for order in ORDERS if counts[order] == max(counts.values())]


def _likely(keys: Sequence[Key], outcomes: dict[str, Years]) -> list[str]:
    """One order for each different outcome that fits the weekdays and looks like one season."""
    fewest = min((years.is_guess, years.misfits) for years in outcomes.values())
    different: dict[tuple[dt.date | None, ...], str] = {}
    for order, years in outcomes.items():
        if (years.is_guess, years.misfits) == fewest:
            different.setdefault(tuple(years.dates[own.day] for own in _said(keys, order)), order)
    # Days read as two-digit years would spread one season over decades.
    seasons = [order for own, order in different.items() if _span(own) <= _LONGEST_LIST_DAYS]
    return seasons or list(different.values())


def _span(own: Iterable[dt.date | None]) -> int:
    days = [date.toordinal() for date in own if date]
    return max(days, default=0) - min(days, default=0)


def _date(cell: Cell, order: str, years: Years) -> dt.date | None:
    day = dates.written(cell).days.get(order)
    return years.dates[day] if day else None


def _ask_order(lines: Sequence[Line], outcomes: dict[str, Years], findings: Findings) -> None:
    def readings(line: Line) -> list[dt.date]:
        own = (_date(line.date, order, years) for order, years in outcomes.items())
        return list(dict.fromkeys(filter(None, own)))

    line = max(lines, key=lambda line: len(readings(line)))
    flags = words.listing((f"--date-order {order}" for order in outcomes), "or")
    findings.refuse(
        f'"{line.date}" could be {words.listing(map(words.day, readings(line)), "or")}, and no'
        f" other date settles it. Add {flags}.",
        line.place("date"),
    )


def _give_dates(lines: Sequence[Line], order: str, years: Years, findings: Findings) -> None:
    misfits = []
    for line in lines:
        written, date = dates.written(line.date), _date(line.date, order, years)
        if date is None:
            findings.refuse(_not_a_date(line.date, order), line.place("date"))
            continue
        line.game = replace(line.game, date=date, time=line.game.time or written.time)
        weekdays = written.weekdays or weekdays_of(line.entry.text("weekday"))
        if weekdays and date.weekday() not in weekdays:
            misfits.append((line.place("date"), date))
    if misfits:
        place, date = misfits[0]
        others = f", and likewise for {len(misfits) - 1} more" if misfits[1:] else ""
        message = f"the date is {words.day(date)}, but another weekday is written{others}"
        findings.doubt(f"{message}. The date is believed; correct one or the other.", place)
    if years.source and (first := min(filter(None, years.dates.values()), default=None)):
        findings.assume(f"the season begins in {first.year}, from {years.source}")
        if years.is_guess:
            findings.doubt(
                f"the dates have no year, and their weekdays fit a season that begins in"
                f" {first.year}. If that is wrong, add --year."
            )


def _not_a_date(cell: Cell, order: str) -> str:
    days = dates.written(cell).days
    if days and order not in days:
        return f'"{cell}" is not in the date order {order}; correct it or --date-order'
    return f'"{text_of(cell)[:40]}" is not a date; write it like 2027-04-24, or TBC if it has none'


def _mark_postponed(lines: Sequence[Line]) -> None:
    """A "(P)" on a date far from its round's is the date to which the game has been moved."""
    days: dict[int, list[dt.date]] = defaultdict(list)
    for line in lines:
        if line.game.round and line.game.date:
            days[line.game.round].append(line.game.date)
    for line in lines:
        game = line.game
        if line.date_is_marked and not game.result:
            late = game.date and game.round and (game.date - median_low(days[game.round])).days
            if abs(late or 0) <= _SAME_WEEKEND_DAYS:
                line.game = replace(game, status="postponed")
