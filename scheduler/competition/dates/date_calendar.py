"""The calendar of a season without rounds.

Inside, each date that has a slot is a round, so that rules, formula and repair need nothing new.
Where a team may play several times a day, each start time of a date is one: the order of rounds
is then still the order of play, and a game's date and time tell its round. Rules count by date,
and no message names a round.
"""

import datetime as dt
from collections.abc import Iterable

from scheduler import words
from scheduler.competition.dates.calendar import Calendar, Period, Sitting, When
from scheduler.competition.tables import SeasonSettings
from scheduler.competition.values.fields import Stretch

Start = tuple[dt.date, dt.time | None]


class DateCalendar(Calendar):
    def __init__(self, season: SeasonSettings, starts: Iterable[Start]) -> None:
        by_time = season.rounds_per_day > 1
        kept = {(date, time if by_time else None) for date, time in starts}
        self._starts = sorted(kept, key=lambda start: (start[0], start[1] or dt.time.min))
        self._numbers = {start: number for number, start in enumerate(self._starts, 1)}
        self.season, self.span, self.reserve = season, 1, ()
        self._lay_out([date for date, _ in self._starts], len(self._starts))
        self._dates = {
            date: Period(date, frozenset(Sitting(number, date) for number in numbers), True)
            for date, numbers in self._rounds_on.items()
        }

    def start_time(self, round: int) -> dt.time | None:
        return self._starts[round - 1][1]

    def round_at(self, date: dt.date | None, time: dt.time | None) -> int:
        if date is None:
            return 0
        return self._numbers.get((date, time if self.season.rounds_per_day > 1 else None), 0)

    def label(self, when: When) -> str:
        date = self.date(when) if isinstance(when, int) else when
        return words.day(date) if date else "no date"

    def at(self, when: When) -> str:
        return f"on {self.label(when)}"

    def between(self, first: int, last: int) -> str:
        return f"from {self.label(first)} to {self.label(last)}"

    def at_both(self, first: int, second: int) -> str:
        return f"on {self.label(first)} and {self.label(second)}"

    def after(self, round: int) -> str:
        return f"after {self.label(round)}"

    def periods(
        self, rounds: Iterable[Stretch] | None, off_dates: Iterable[dt.date] = ()
    ) -> list[Period]:
        periods = super().periods(rounds, off_dates)
        dates = dict.fromkeys(next(iter(p.sittings)).date for p in periods if p.is_round)
        whole = [self._dates[date] for date in dates if date]
        return whole + [period for period in periods if not period.is_round]
