"""When the games of each stage may be played, and by when a division must be over."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from scheduler.competition.dates.calendar import Calendar, When
from scheduler.competition.legs import rounds_needed
from scheduler.competition.stages.graph import Stages
from scheduler.competition.stages.stage import Stage
from scheduler.competition.stages.tables import Knockout, Swiss
from scheduler.competition.tables import Division
from scheduler.competition.values.fields import dates_in


class Window(NamedTuple):
    """Days are dates or, in a season that has none, rounds."""

    own: tuple[When, ...]
    spare: tuple[When, ...]
    """The stage's other days, to which a game may be put back."""
    reserve: tuple[When, ...]
    """The season's catch-up dates, which only a repair uses."""
    round: int
    """What a list has under Round."""

    @property
    def days(self) -> tuple[When, ...]:
        return *self.own, *self.spare, *self.reserve


def rounds_up_to(stages: Stages, stage: Stage) -> int:
    """The fewest of the season's rounds that hold a division, and those that it follows."""
    before = max((rounds_up_to(stages, stages.named[name]) for name in stage.follows), default=0)
    if not isinstance(stage.entry, Division):
        return before
    return before + (stage.turns if stage.ties else sum(rounds_needed(stage.entry)))


class Windows:
    def __init__(self, stages: Stages, calendar: Calendar) -> None:
        self._stages, self._calendar = stages, calendar
        self.of: dict[str, list[Window]] = {}
        """By stage, and then by turn."""
        self.followed_on: dict[str, dt.date] = {}
        """By stage: the first date of any that needs its finishers."""
        self.deadlines: dict[str, dt.date] = {}
        """By stage: its games come before this. It is a day later where teams play all day."""
        self.rounds: dict[str, list[int]] = {}
        """By division of finishers."""
        self._last_rounds: dict[str, int] = {}
        season = calendar.season
        # A calendar season has no catch-up dates of its own, since every date is a round there.
        own = sorted(set(season.reserve).difference(season.skip))
        self._reserve = own if season.calendar else calendar.reserve
        for stage in reversed(stages.later):
            if isinstance(stage.entry, Division):
                self.of[stage.name] = self._of_division(stage, stage.entry)
            elif isinstance(stage.entry, Knockout | Swiss):
                self.of[stage.name] = self._of_dates(stage, stage.entry.dates)

    def in_time(self, name: str, rounds: Sequence[int]) -> list[int]:
        """Those of the rounds that come before whatever follows the stage."""
        end, last = self.deadlines.get(name), self._last_rounds.get(name, self._calendar.length)
        return [
            n for n in rounds if n <= last and not (end and (self._calendar.date(n) or end) >= end)
        ]

    def _of_dates(self, stage: Stage, entries: Sequence[dt.date | str]) -> list[Window]:
        calendar, windows = self._calendar, []
        skipped, all_dates = set(calendar.season.skip), sorted(dates_in(entries))
        for turn in range(stage.turns):
            own = dates_in([entries[min(turn, len(entries) - 1)]])
            later = [date for date in all_dates if date > own[-1] and date not in skipped]
            reserve = [date for date in self._reserve if date >= own[0]]
            round = 0 if calendar.season.calendar else calendar.length + 1 + turn
            kept = tuple(date for date in own if date not in skipped)
            windows.append(Window(kept, tuple(later), tuple(reserve), round))
        for tie in stage.ties:
            first = dates_in([entries[min(tie.turns[0], len(entries) - 1)]])[0]
            # An open draw may give its byes to anyone, so every entrant must be known at the start.
            for side in stage.entrants if tie is stage.ties[0] and tie.is_drawn else tie.sides:
                source = self._stages.sources.get(side)
                for name in self._stages.settling(side) if source and source.place else ():
                    self._ends_by(name, first, shares_the_day=not stage.playoffs)
        return windows

    def _of_division(self, stage: Stage, division: Division) -> list[Window]:
        calendar, needed = self._calendar, stage.turns
        rounds = self.in_time(stage.name, calendar.select(division.rounds))
        if division.rounds is None:
            share = len(rounds) * needed // rounds_up_to(self._stages, stage)
            rounds = rounds[-max(needed, share) :]
        self.rounds[stage.name] = rounds
        if not rounds:
            return []
        for name in stage.follows:
            self._last_rounds[name] = min(self._last_rounds.get(name, rounds[0]), rounds[0] - 1)
            if first := calendar.date(rounds[0]):
                self._ends_by(name, first, shares_the_day=True)
        everything, windows = self._days(rounds), []
        for turn in range(needed):
            start, stop = (len(rounds) * n // needed for n in (turn, turn + 1))
            own = self._days(rounds[start : max(stop, start + 1)])
            spare = tuple(day for day in everything if day not in own)
            reserve = tuple(d for d in self._reserve if d >= (calendar.date(rounds[0]) or d))
            windows.append(Window(own, spare, reserve, rounds[start]))
        return windows

    def _days(self, rounds: Sequence[int]) -> tuple[When, ...]:
        calendar = self._calendar
        if not calendar.dated:
            return tuple(rounds)
        days = (day for round in rounds for day in calendar.days(round))
        return tuple(dict.fromkeys(day for day in days if day not in calendar.lost))

    def _ends_by(self, name: str, first: dt.date, shares_the_day: bool) -> None:
        shares_the_day &= self._calendar.season.rounds_per_day > 1
        deadline = first + dt.timedelta(shares_the_day)
        self.followed_on[name] = min(self.followed_on.get(name, first), first)
        self.deadlines[name] = min(self.deadlines.get(name, deadline), deadline)
