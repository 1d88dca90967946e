"""The keys by which a counting rule selects games, beyond their teams and rounds."""

import datetime as dt
from collections.abc import Iterable
from typing import NamedTuple

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Period
from scheduler.competition.game import STAGE, Game
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import WEEKDAYS, Names, Times, Weekdays
from scheduler.constraints.spots import Attributes
from scheduler.errors import unknown
from scheduler.rules.base import Problems, Rule, undated_problems, untimed_problems


class Places(NamedTuple):
    """Games on one of the weekdays, at one of the times and venues, and in one of the stages.

    An empty list asks nothing.
    """

    days: tuple[str, ...] = ()
    times: tuple[dt.time, ...] = ()
    venues: tuple[str, ...] = ()
    stages: tuple[str, ...] = ()
    """By the name that a list has under Division. A game between two divisions is of neither."""

    @property
    def attributes(self) -> Attributes:
        """A large league has many venues, so they are told apart only where that matters."""
        return ("sitting", "time", "venue") if self.venues else ("sitting", "time")

    def has_date(self, date: dt.date | None) -> bool:
        return not self.days or (date is not None and WEEKDAYS[date.weekday()] in self.days)

    def has(self, date: dt.date | None, time: dt.time | None, venue: str = "") -> bool:
        at_time = not self.times or time in self.times
        return at_time and self.has_date(date) and (not self.venues or venue in self.venues)

    def has_game(self, schedule: Schedule, entry: TeamGame) -> bool:
        if self.stages and _stage_of(schedule.league, entry.game) not in self.stages:
            return False
        if not (self.times or self.venues):
            return self.has_date(entry.sitting.date)
        use = schedule.use_of(entry.game)
        return self.has(entry.sitting.date, use.time, use.venue_name)

    def on_its_days(self, periods: Iterable[Period]) -> list[Period]:
        """A period with none of the weekdays is left out."""
        if not self.days:
            return list(periods)
        cut = ((p, frozenset(s for s in p.sittings if self.has_date(s.date))) for p in periods)
        return [period._replace(sittings=sittings) for period, sittings in cut if sittings]

    @property
    def in_words(self) -> str:
        """Such as " on a Monday at 20:00", with its leading space."""
        named = (
            ("on a", self.days),
            ("at", map(words.clock, self.times)),
            ("at", self.venues),
            ("in", self.stages),
        )
        listed = ((lead, words.listing(items, "or")) for lead, items in named)
        return "".join(f" {lead} {text}" for lead, text in listed if text)

    def problems(self, league: Competition) -> Problems:
        if self.times:
            yield from untimed_problems(league, "times")
        if self.days:
            yield from undated_problems(league, "days")
        known = [*(division.name for division in league.divisions), *league.stages.labelled]
        for name in (name for name in self.stages if name not in known):
            yield "stages", unknown("division or cup", name, known)


def _stage_of(league: Competition, game: Game) -> str:
    if game.extra(STAGE) and game.division in league.stages.labelled:
        return game.division
    home, away = (league.division_of[team].name for team in game.teams)
    return home if home == away else ""


class PlaceRule(Rule):
    days: Weekdays = Field((), description="Count only games on these weekdays")
    times: Times = Field((), description="Count only games that start at these times")
    venues: Names = Field((), description="Count only games at these venues")

    @property
    def places(self) -> Places:
        return Places(self.days, self.times, self.venues)
