"""Rounds, their dates, and what a list of `rounds` selects."""

import datetime as dt
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from scheduler import words
from scheduler.competition.dates.published_shape import PublishedShape
from scheduler.competition.tables import SeasonSettings
from scheduler.competition.values.fields import Stretch, ends_of
from scheduler.errors import InputError

When = int | dt.date


class Sitting(NamedTuple):
    """When a game is really played: its date, and the round that falls on that date, if any."""

    round: int | None
    date: dt.date | None


class Period(NamedTuple):
    """What a rule counts over: a round (or some of its days), or a date with no round."""

    when: When
    sittings: frozenset[Sitting]
    is_round: bool
    """Lower limits and demands for a game apply to rounds only."""

    @property
    def in_order(self) -> list[Sitting]:
        return sorted(self.sittings, key=lambda own: (own.date or dt.date.min, own.round or 0))


class Calendar:
    lost: frozenset[dt.date] = frozenset()
    """The days of rounds that keep their number, though nothing is played on them."""

    def __init__(
        self,
        season: SeasonSettings,
        shortest: int,
        span: int,
        reserve_slots: Iterable[dt.date],
        shape: PublishedShape,
    ) -> None:
        """A reserve slot on a date with no round makes that a reserve date."""
        self.season, self.span = season, span
        starts = _in_shape(_round_dates(season, shortest), shape, season.rounds_per_day)
        self._lay_out(starts, len(starts) or season.rounds or shortest)
        spare = {date for date in reserve_slots if not self.rounds_on(date)}
        reserve = {*season.reserve, *spare, *shape.as_reserve}
        self.reserve = tuple(sorted(reserve - {*season.skip, *shape.as_rounds}))
        self.lost = frozenset(
            day for date in shape.lost for n in self.rounds_on(date)[:1] for day in self.days(n)
        )

    def _lay_out(self, starts: Sequence[dt.date], length: int) -> None:
        season = self.season
        self.dated, self.length = bool(starts), length
        self.rounds = range(1, self.length + 1)
        self._days: dict[int, tuple[dt.date, ...]] = dict.fromkeys(self.rounds, ())
        self._rounds_on: dict[dt.date, list[int]] = defaultdict(list)
        barred, self._begins = {*season.skip, *season.reserve}, set(starts)
        for number, start in enumerate(starts, 1):
            days = self._days[number] = self._days_from(start, barred)
            for date in days:
                self._rounds_on[date].append(number)
        self._whole = {
            number: Period(number, frozenset(Sitting(number, d) for d in days or (None,)), True)
            for number, days in self._days.items()
        }

    def _days_from(self, start: dt.date, barred: Container[dt.date]) -> tuple[dt.date, ...]:
        later = (start + dt.timedelta(offset) for offset in range(1, self.span))
        within = takewhile(lambda date: date not in self._begins, later)
        return start, *(date for date in within if date not in barred)

    def opened_by(self, reserve: dt.date) -> tuple[dt.date, ...]:
        """The days that a round would have if it began on that reserve date."""
        return self._days_from(reserve, {*self.season.skip, *self.lost})

    @cached_property
    def catch_up_days(self) -> frozenset[dt.date]:
        """All that the reserve dates open. Which of them a host may use is for its grounds."""
        return frozenset(day for date in self.reserve for day in self.opened_by(date))

    def days(self, round: int) -> tuple[dt.date, ...]:
        return self._days.get(round, ())

    def date(self, round: int) -> dt.date | None:
        return next(iter(self.days(round)), None)

    def rounds_on(self, date: dt.date) -> Sequence[int]:
        return self._rounds_on.get(date, ())

    def is_called_off(self, round: int, date: dt.date | None) -> bool:
        """Whether the date is lost, or is a skipped day of that round or of its make-up."""
        start = self.date(round)
        if date is None or start is None:
            return False
        is_own = start <= date < start + dt.timedelta(self.span)
        is_own = is_own or (start in self.lost and date > start)
        return date in self.lost or (is_own and date in self.season.skip)

    def start_time(self, round: int) -> dt.time | None:
        """Set where the round is one start time of a date."""
        return None

    def round_at(self, date: dt.date | None, time: dt.time | None) -> int:
        """The first round that a game played then could be of; 0 if there is none."""
        return next(iter(self.rounds_on(date)), 0) if date else 0

    def sitting(self, round: int, date: dt.date | None) -> Sitting:
        """Of a game that belongs to `round` and is played on `date`."""
        if date is None or not self.dated:
            return Sitting(round, self.date(round))
        there = self.rounds_on(date)
        return Sitting(round if round in there else next(iter(there), None), date)

    @property
    def goes_by_dates(self) -> bool:
        """Whether rules about sequence see a game where it is played, and not in its round."""
        return self.season.sequence == "dates" and self.dated and not self.season.calendar

    def rank(self, sitting: Sitting) -> int:
        """The round that has last begun by then. After the last, rounds are counted on."""
        if sitting.round or sitting.date is None:
            return sitting.round or 0
        last = self.last_round_by(sitting.date)
        if last < self.length:
            return last
        return last + (sitting.date - self.days(last)[0]).days // self.season.every

    def by_rank(self, periods: Iterable[Period]) -> dict[int, list[Period]]:
        ranked = defaultdict(list)
        for period in periods:
            ranked[self.rank(next(iter(period.sittings)))].append(period)
        return ranked

    def last_day(self, when: When) -> When:
        """A round as its last date, where there are dates."""
        return self.days(when)[-1] if isinstance(when, int) and self.days(when) else when

    def last_round_by(self, when: When) -> int:
        """The last round that has begun by then; 0 if none has."""
        if isinstance(when, int):
            return when
        return sum(days[0] <= when for days in self._days.values() if days)

    def first_round_from(self, when: When) -> int:
        """The first round that is not over before then."""
        if isinstance(when, int):
            return when
        return 1 + sum(days[-1] < when for days in self._days.values() if days)

    def label(self, when: When) -> str:
        if isinstance(when, dt.date):
            return words.day(when)
        date = self.date(when)
        return f"round {when} ({words.day(date)})" if date else f"round {when}"

    def at(self, when: When) -> str:
        return f"{'in' if isinstance(when, int) else 'on'} {self.label(when)}"

    def between(self, first: int, last: int) -> str:
        return f"in rounds {first} to {last}"

    def at_both(self, first: int, second: int) -> str:
        return f"in rounds {first} and {second}"

    def after(self, round: int) -> str:
        return f"after round {round}"

    def periods(
        self, rounds: Iterable[Stretch] | None, off_dates: Iterable[dt.date] = ()
    ) -> list[Period]:
        """The periods selected, given the dates with no round on which games may be played."""
        periods = self._periods(rounds, off_dates)
        if not self.lost:
            return periods
        # No rule can ask for a game on a lost date.
        return [p for p in periods if any(s.date not in self.lost for s in p.sittings)]

    def all_periods(self, off_dates: Iterable[dt.date] = ()) -> list[Period]:
        """Lost dates too, since some games may have been played before the day was given up."""
        return self._periods(None, off_dates)

    def _periods(
        self, rounds: Iterable[Stretch] | None, off_dates: Iterable[dt.date] = ()
    ) -> list[Period]:
        if rounds is None:
            return [*self._whole.values(), *map(_off_period, off_dates)]
        chosen: dict[int, set[Sitting]] = defaultdict(set)
        off: set[dt.date] = set()
        for item in rounds:
            first, last = self.checked_ends(item)
            if isinstance(first, int) and isinstance(last, int):
                for number in range(first, last + 1):
                    chosen[number] |= self._whole[number].sittings
                continue
            low = self.days(first)[0] if isinstance(first, int) else first
            high = self.days(last)[-1] if isinstance(last, int) else last
            for date in [low] if low == high else self._rounds_on:
                if low <= date <= high:
                    for number in self.rounds_on(date):
                        chosen[number].add(Sitting(number, date))
            off.update(date for date in off_dates if low <= date <= high)
        return [*(self._part(n, chosen[n]) for n in sorted(chosen)), *map(_off_period, sorted(off))]

    def select(self, rounds: Iterable[Stretch] | None) -> list[int]:
        """The numbers of the rounds selected."""
        return sorted({s.round or 0 for period in self._periods(rounds) for s in period.sittings})

    def covers(self, rounds: Iterable[Stretch], sitting: Sitting) -> bool:
        off = [sitting.date] if sitting.round is None and sitting.date else []
        return any(sitting in period.sittings for period in self.periods(rounds, off))

    def checked_ends(self, item: Stretch) -> tuple[When, When]:
        first, last = ends_of(item)
        for end in (first, last):
            if isinstance(end, int) and end > self.length:
                raise InputError(
                    f"there is no round {end}: the season has {words.plural(self.length, 'round')}."
                    " Name an earlier one, or lengthen the season."
                )
            if isinstance(end, dt.date) and not self.dated:
                raise InputError(
                    f"{end} is a date, but the season has none."
                    " Give the season a start or dates, or use a round number."
                )
        if first != last and ordinal(self.last_day(first)) > ordinal(self.last_day(last)):
            raise InputError(f'"{item}" runs backwards; put the earlier end first')
        return first, last

    def _part(self, number: int, sittings: set[Sitting]) -> Period:
        whole = self._whole[number]
        if sittings == whole.sittings:
            return whole
        only = next(iter(sittings)).date if len(sittings) == 1 else None
        return Period(only or number, frozenset(sittings), True)


def by_date(periods: Iterable[Period]) -> list[Period]:
    """The same sittings, with a period for each date."""
    sittings: dict[dt.date, set[Sitting]] = defaultdict(set)
    for period in periods:
        for sitting in period.sittings:
            if sitting.date:
                sittings[sitting.date].add(sitting)
    return [Period(date, frozenset(sittings[date]), False) for date in sorted(sittings)]


def monday_of(date: dt.date) -> dt.date:
    return date - dt.timedelta(date.weekday())


def ordinal(when: When) -> int:
    """A number by which the rounds of a season, or its dates, can be compared and subtracted."""
    return when if isinstance(when, int) else when.toordinal()


def _off_period(date: dt.date) -> Period:
    return Period(date, frozenset([Sitting(None, date)]), False)


def _round_dates(season: SeasonSettings, shortest: int) -> list[dt.date]:
    repeat, barred = season.rounds_per_day, {*season.skip, *season.reserve}
    if season.start is None:
        return [date for date in season.dates if date not in barred for _ in range(repeat)]
    length, dates, date = season.rounds or shortest, list[dt.date](), season.start
    while len(dates) < length:
        if date not in barred and season.starts_a_round(date):
            dates += [date] * repeat
        date += dt.timedelta(1 if season.days else season.every)
    return dates[:length]


def _in_shape(starts: list[dt.date], shape: PublishedShape, per_day: int) -> list[dt.date]:
    """The last date may have fewer rounds than the others, whichever date that now is."""
    dates = sorted({*starts, *shape.lost, *shape.as_rounds} - shape.as_reserve)
    length = len(starts) + per_day * (len(dates) - len(set(starts)))
    return [date for date in dates for _ in range(per_day)][:length]
