"""A league without its rules: all that a rule, a formula or a schedule may look at."""

import datetime as dt
from collections.abc import Mapping, Sequence
from functools import cached_property

from scheduler.competition.dates.calendar import Sitting, monday_of
from scheduler.competition.distances import Distances
from scheduler.competition.grounds import Grounds
from scheduler.competition.plan import SeasonPlan


class Competition(SeasonPlan):
    @cached_property
    def grounds(self) -> Grounds:
        return Grounds(self)

    @cached_property
    def playing_dates(self) -> dict[str, dict[dt.date, bool]]:
        """By division: the dates on which it has a place, and whether any is not a reserve."""
        grounds, found = self.grounds, {}
        for division in self.all_divisions:
            dates = dict.fromkeys(self.calendar.reserve, False)
            rounds = [round for leg in self.legs[division.name] for round in leg.rounds]
            for team in dict.fromkeys(map(grounds.alike, division.teams)):
                dates = dict.fromkeys(grounds.catch_up_days(team), False) | dates
                for place in (p for round in rounds for p in grounds.places_in(team, round)):
                    if place.date:
                        dates[place.date] = dates.get(place.date, False) or not place.reserve
            found[division.name] = dict(sorted(dates.items()))
        return found

    def playing_weeks(self, team: str) -> frozenset[dt.date]:
        """The Mondays of the weeks in which its division could play, reserves aside."""
        return self.weeks_of_play[team]

    @cached_property
    def weeks_of_play(self) -> dict[str, frozenset[dt.date]]:
        weeks = dict.fromkeys(self.guests, frozenset[dt.date]())
        for division in self.divisions:
            dates = [date for date, usual in self.playing_dates[division.name].items() if usual]
            weeks |= dict.fromkeys(division.teams, frozenset(map(monday_of, dates)))
            for team in (*division.joined, *division.withdrawn):
                weeks[team] = frozenset(monday_of(d) for d in dates if self.takes_part(team, d))
        return weeks

    def may_play(self, team: str, sitting: Sitting) -> bool:
        """False only where the team surely has no place then."""
        dates = self.playing_dates[self.division_of[team].name]
        return sitting.date in dates or bool(self.crossover_games[team])

    @cached_property
    def geography(self) -> Distances:
        return Distances(self)

    @cached_property
    def outside_games(self) -> Mapping[str, Sequence[tuple[int, dt.date]]]:
        """By team: its cup ties and the like, each as the number of its rule and its date."""
        return {}

    @property
    def tells_pitches_apart(self) -> bool:
        """Whether it matters which of a venue's pitches a game has."""
        return False
