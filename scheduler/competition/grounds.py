"""Where, on which days and at what times a game may be played."""

import datetime as dt
from functools import cache

from scheduler.competition.calendar import Sitting
from scheduler.competition.fields import WEEKDAYS
from scheduler.competition.plan import SeasonPlan
from scheduler.competition.tables import Team, Venue

_ORDINARY = Team.model_construct()


def minute_of(time: dt.time) -> int:
    return 60 * time.hour + time.minute


class Grounds:
    def __init__(self, league: SeasonPlan) -> None:
        self._league = league
        self.venues = {venue.name: venue for venue in league.venues}
        self._homes = {t: venue for venue in league.venues for t in league.members(venue.teams)}
        self.users: dict[str, list[str]] = {name: [] for name in self.venues}
        for team in league.team_names:
            for venue in self.own_venues(team):
                self.users[venue.name].append(team)
        self.is_closed = cache(self._is_closed)
        tables = (league.season, *league.divisions, *league.venues, *league.teams.values())
        self.timed = any(getattr(table, "times", ()) for table in tables)

    def details(self, team: str) -> Team:
        return self._league.teams.get(team, _ORDINARY)

    def own_venues(self, team: str) -> tuple[Venue, ...]:
        """First choice first. A team's own home comes before its division's central venues."""
        central = [self.venues[name] for name in self._league.division_of[team].venues]
        venues = [self._homes[team]] if team in self._homes else central
        second = self.venues.get(self.details(team).second_venue or "")
        return (*venues, second) if second and second not in venues else tuple(venues)

    def provider(self, host: str, guest: str) -> str:
        """The team whose venue, night and times the game uses."""
        return guest if self.details(host).no_home else host

    def venue_cost(self, team: str, venue: str) -> int:
        details = self.details(team)
        return details.second_venue_cost if venue == details.second_venue else 0

    def weekdays(self, team: str) -> tuple[str, ...]:
        return self.details(team).days or self._league.division_of[team].days

    def match_days(self, team: str, round: int) -> tuple[dt.date, ...]:
        """The days of a round on which the team can host."""
        weekdays, days = self.weekdays(team), self._league.calendar.days(round)
        return tuple(d for d in days if not weekdays or WEEKDAYS[d.weekday()] in weekdays)

    def times(self, team: str, venue: Venue | None) -> tuple[dt.time, ...]:
        """The start times of the team's home games there; empty if the league gives none."""
        wanted = self.details(team).times or self._league.division_of[team].times
        if wanted and venue and venue.times:
            wanted = tuple(time for time in wanted if time in venue.times)
        elif not wanted:
            wanted = (venue.times if venue else ()) or self._league.season.times
        return tuple(sorted(set(wanted)))

    def minutes(self, team: str, venue: Venue | None) -> int | None:
        """How long the team's home games last, if the league says."""
        own = self._league.division_of[team].minutes
        return own or (venue.minutes if venue else None) or self._league.season.minutes

    def stretch(self, team: str, venue: Venue | None, time: dt.time | None) -> range:
        """The minutes of the day that a game takes up: all of them if it has no start time."""
        if time is None or not self.times(team, venue):
            return range(24 * 60)
        return range(minute_of(time), minute_of(time) + (self.minutes(team, venue) or 1))

    def day_of(self, sitting: Sitting) -> Sitting:
        """Games can clash only within one of these. Without times, each round of a day is one."""
        if not self.timed or sitting.date is None:
            return sitting
        return self._league.calendar.sitting(0, sitting.date)

    def games_per_pitch(self, venue: Venue) -> int:
        """The most that one pitch can take in a day."""
        users = self.users[venue.name]
        stretches = {self.stretch(t, venue, time) for t in users for time in self.times(t, venue)}
        games = free_from = 0
        for stretch in sorted(stretches, key=lambda stretch: stretch.stop):
            if stretch.start >= free_from:
                games, free_from = games + 1, stretch.stop
        return max(games, 1)

    def _is_closed(self, venue: str, sitting: Sitting) -> bool:
        closed = self.venues[venue].closed
        return bool(closed) and self._league.calendar.covers(closed, sitting)
