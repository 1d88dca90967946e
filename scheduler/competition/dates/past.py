"""How much of a season has been played, and how much of its time has gone by.

The two differ where results are missing. A game with no result on a day gone by is outstanding.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from scheduler.competition.dates.calendar import Calendar, Sitting, When
from scheduler.competition.game import Game
from scheduler.errors import InputError, Problem


@dataclass(frozen=True)
class Past:
    through: When | None = None
    """Everything up to here is over: a date or, in a season without dates, a round."""
    now: dt.datetime | int | None = None
    """No game moves to before this moment or, in a season without dates, this round."""

    @classmethod
    def of(
        cls,
        calendar: Calendar,
        games: Sequence[Game],
        through: When | None,
        today: dt.date | None = None,
    ) -> "Past":
        """`today` may be a datetime. The results stand in for whichever is not given."""
        now = _moment_of(calendar, games, today) if today else _shown_by_results(calendar, games)
        if through:
            return cls(_checked(calendar, games, through), now)
        if today:
            # An evening may still be free, though every game of the day has its result.
            clock = cls(None, now)
            games = [game for game in games if clock.has_gone(Sitting(game.round, game.date))]
        return cls(_unbroken_results(calendar, games), now)

    def is_over(self, sitting: Sitting) -> bool:
        if isinstance(self.through, dt.date):
            return sitting.date is not None and sitting.date <= self.through
        return self.through is not None and 0 < (sitting.round or 0) <= self.through

    def has_gone(self, sitting: Sitting, time: dt.time | None = None) -> bool:
        """Whether it is too late to put a game there. With no time, the whole day is meant."""
        if self.is_over(sitting):
            return True
        if isinstance(self.now, int):
            return 0 < (sitting.round or 0) < self.now
        if self.now is None or sitting.date is None:
            return False
        return dt.datetime.combine(sitting.date, dt.time.max if time is None else time) < self.now

    def is_played(self, game: Game) -> bool:
        if game.result:
            return True
        return game.status != "postponed" and self.is_over(Sitting(game.round, game.date))

    def is_outstanding(self, game: Game) -> bool:
        """Its time has gone by, and the list says neither that it was played nor that it is off."""
        if self.now is None or game.status == "postponed" or self.is_played(game):
            return False
        return self.has_gone(Sitting(game.round, game.date), game.time)

    def is_agreed(self, game: Game) -> bool:
        """Whether an unplayed game may have a time, venue or weekday other than the usual ones."""
        return game.status == "locked" or self.is_outstanding(game)


def _checked(calendar: Calendar, games: Sequence[Game], through: When) -> When:
    if isinstance(through, dt.date) and not calendar.dated:
        if not any(game.date for game in games):
            cure = "the season has no dates; give a round number"
            raise InputError(Problem(cure, place="--played-through"))
        return max((g.round for g in games if g.date and g.date <= through), default=0)
    if isinstance(through, int) and calendar.season.calendar:
        cure = "this season has no rounds; give a date, like 2027-04-30"
        raise InputError(Problem(cure, place="--played-through"))
    if isinstance(through, int) and through not in calendar.rounds:
        cure = f"give a round from 1 to {calendar.length}, not {through}"
        raise InputError(Problem(cure, place="--played-through"))
    return calendar.last_day(through)


def _unbroken_results(calendar: Calendar, games: Sequence[Game]) -> When | None:
    """The last day up to which every game has a result, or is postponed."""
    if calendar.dated:
        days = [(game.date.toordinal(), game) for game in games if game.date]
    else:
        days = [(game.round, game) for game in games]
    due = min((d for d, g in days if not g.result and g.status != "postponed"), default=10**9)
    last = max((d for d, g in days if g.result and d < due), default=None)
    return dt.date.fromordinal(last) if calendar.dated and last else last


def _moment_of(calendar: Calendar, games: Sequence[Game], today: dt.date) -> dt.datetime | int:
    now = today if isinstance(today, dt.datetime) else dt.datetime.combine(today, dt.time.min)
    if calendar.dated:
        return now.replace(tzinfo=None)
    if not any(game.date for game in games):
        cure = "the season has no dates; give --played-through and a round number instead"
        raise InputError(Problem(cure, place="--today"))
    coming = (game.round for game in games if game.date and game.date >= now.date())
    return min(filter(None, coming), default=calendar.length + 1)


def _shown_by_results(calendar: Calendar, games: Sequence[Game]) -> dt.datetime | int | None:
    """The last day on which most games have results, and how far a day of play has got."""
    if not any(game.result for game in games):
        return None
    if not calendar.dated:
        rounds = {game.round for game in games if game.result}
        done = (r for r in rounds if _mostly_played([g for g in games if g.round == r]))
        return max(done, default=None)
    days: dict[dt.date, list[Game]] = defaultdict(list)
    for game in games:
        if game.date:
            days[game.date].append(game)
    last = max((date for date, listed in days.items() if _mostly_played(listed)), default=None)
    following = min((date for date in days if last is None or date > last), default=None)
    for date in (following, last):
        if date and (start := _last_start_played(days[date])) is not None:
            return dt.datetime.combine(date, start) + dt.timedelta(minutes=1)
    return dt.datetime.combine(last, dt.time.min) if last else None


def _last_start_played(day: Sequence[Game]) -> dt.time | None:
    """A lone result late in the day is a game conceded beforehand, and tells nothing."""
    timed = [(game.time, game) for game in day if game.time is not None]
    starts = {time for time, game in timed if game.result}
    reached = (
        start for start in starts if _mostly_played([game for time, game in timed if time <= start])
    )
    return max(reached, default=None)


def _mostly_played(games: Sequence[Game]) -> bool:
    return 2 * sum(bool(game.result) for game in games) > len(games)
