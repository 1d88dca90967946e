"""The part of a season that one search plans, as a rule sees it when it is lowered."""

import datetime as dt
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property

from scheduler.competition.dates.calendar import Period, Sitting
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.values.fields import Stretch
from scheduler.constraints.spots import Spots


class Scope:
    """`off_dates` have no round, but may take games. `listed` games may be at any venue."""

    def __init__(
        self,
        league: Competition,
        teams: Collection[str],
        find_spots: Callable[[], Spots],
        off_dates: Sequence[dt.date] = (),
        listed: Sequence[Game] = (),
    ) -> None:
        self.league, self.calendar, self.teams = league, league.calendar, frozenset(teams)
        self._find_spots, self.off_dates, self._listed = find_spots, off_dates, listed

    @cached_property
    def spots(self) -> Spots:
        """Few rules look at them, so they are listed on first use."""
        return self._find_spots()

    def among(self, names: Iterable[str] | None) -> list[str]:
        """The named teams that are planned here."""
        return [team for team in self.league.members(names) if team in self.teams]

    def members(self, names: Iterable[str] | None) -> frozenset[str] | None:
        """The named teams, wherever they are planned. None stands for everyone."""
        return None if names is None else frozenset(self.league.members(names))

    def periods(self, rounds: Iterable[Stretch] | None) -> list[Period]:
        return self.calendar.periods(rounds, self.off_dates)

    def all_periods(self) -> list[Period]:
        return self.calendar.all_periods(self.off_dates)

    def during(self, rounds: Iterable[Stretch] | None) -> frozenset[Sitting]:
        return frozenset(sitting for period in self.periods(rounds) for sitting in period.sittings)

    def hosts_at(self, venue: str) -> list[str]:
        """The teams whose home games may be played there."""
        league = self.league
        homeless = [team for team in league.teams if league.grounds.details(team).no_home]
        listed = [game.home for game in self._listed if game.venue == venue]
        hosts = dict.fromkeys([*league.grounds.users[venue], *homeless, *listed])
        return [team for team in hosts if team in self.teams]

    def venues_of(self, teams: Collection[str]) -> list[str]:
        """The venues at which those teams may play, at home or away."""
        league = self.league
        divisions = None if league.crossovers else (league.division_of[t].name for t in teams)
        hosts = league.members(divisions)
        usual = [venue.name for host in hosts for venue in league.grounds.own_venues(host)]
        listed = [g.venue for g in self._listed if g.venue and any(t in teams for t in g.teams)]
        return list(dict.fromkeys([*usual, *listed]))
