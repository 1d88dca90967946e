"""How much of a season has been played."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from scheduler.competition.dates.calendar import Calendar, Sitting, When
from scheduler.competition.game import Game
from scheduler.errors import InputError, Problem


@dataclass(frozen=True)
class Past:
    through: When | None = None
    """Everything up to here is over: a date or, in a season without dates, a round."""

    @classmethod
    def of(cls, calendar: Calendar, games: Sequence[Game], through: When | None) -> "Past":
        """With no `through`, the past reaches as far as the results run without a gap."""
        if through is not None and through != 0:
            if isinstance(through, dt.date) and not calendar.dated:
                through = max((g.round for g in games if g.date and g.date <= through), default=0)
                if not any(game.date for game in games):
                    cure = "the season has no dates; give a round number"
                    raise InputError(Problem(cure, place="--played-through"))
            elif isinstance(through, int) and calendar.season.calendar:
                cure = "this season has no rounds; give a date, like 2027-04-30"
                raise InputError(Problem(cure, place="--played-through"))
            elif isinstance(through, int) and through not in calendar.rounds:
                cure = f"give a round from 1 to {calendar.length}, not {through}"
                raise InputError(Problem(cure, place="--played-through"))
            return cls(calendar.last_day(through))
        if calendar.dated:
            days = [(g.date.toordinal(), g) for g in games if g.date]
        else:
            days = [(game.round, game) for game in games]
        due = min((d for d, g in days if not g.result and g.status != "postponed"), default=10**9)
        last = max((d for d, g in days if g.result and d < due), default=None)
        return cls(dt.date.fromordinal(last) if calendar.dated and last else last)

    def is_over(self, sitting: Sitting) -> bool:
        if isinstance(self.through, dt.date):
            return sitting.date is not None and sitting.date <= self.through
        return self.through is not None and 0 < (sitting.round or 0) <= self.through

    def is_played(self, game: Game) -> bool:
        if game.result:
            return True
        return game.status != "postponed" and self.is_over(Sitting(game.round, game.date))
