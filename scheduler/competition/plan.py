"""The tables of a competition, and what follows from its teams and dates."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from pydantic import Field

from scheduler import limits
from scheduler.competition.calendar import Calendar
from scheduler.competition.fields import Name, Names, Record
from scheduler.competition.legs import Leg, cut_into_legs, rounds_needed
from scheduler.competition.tables import Crossover, Division, Season, Team, Venue


class SeasonPlan(Record):
    """Who plays whom, and in which rounds."""

    name: str = ""
    season: Season = Season.model_construct()
    divisions: tuple[Division, ...] = Field(min_length=1)
    crossovers: tuple[Crossover, ...] = ()
    venues: tuple[Venue, ...] = Field((), max_length=limits.TEAMS)
    teams: dict[Name, Team] = {}
    groups: dict[Name, Names] = {}
    aliases: dict[Name, Name] = {}

    @cached_property
    def division_of(self) -> dict[str, Division]:
        return {team: division for division in self.divisions for team in division.teams}

    @cached_property
    def team_names(self) -> tuple[str, ...]:
        return tuple(self.division_of)

    @cached_property
    def named_sets(self) -> dict[str, tuple[str, ...]]:
        """The teams that each team, division or group name stands for."""
        sets = {team: (team,) for team in self.team_names} | {
            division.name: division.teams for division in self.divisions
        }
        groups = {
            name: tuple(team for member in members for team in sets.get(member, ()))
            for name, members in self.groups.items()
        }
        return sets | groups

    def members(self, names: Iterable[str] | None) -> tuple[str, ...]:
        if names is None:
            return self.team_names
        return tuple(dict.fromkeys(team for name in names for team in self.named_sets[name]))

    @cached_property
    def shortest_season(self) -> int:
        """The fewest rounds that could hold every division."""
        lengths = []
        for division in self.divisions:
            if not (extra := max(self.crossover_games[team] for team in division.teams)):
                lengths.append(sum(rounds_needed(division)))
                continue
            # A team that would have had a bye can use it to play across divisions.
            own = division.games or division.legs * (len(division.teams) - 1)
            lengths.append(max(sum(rounds_needed(division)), own + extra))
        return max(lengths)

    @cached_property
    def crossover_games(self) -> Counter[str]:
        games: Counter[str] = Counter()
        for crossover in self.crossovers:
            games.update(team for match in crossover.matches or () for team in match)
            games.update(dict.fromkeys(self.members(crossover.divisions or ()), crossover.games))
        return games

    @cached_property
    def calendar(self) -> Calendar:
        weekly = any(d.days for d in self.divisions) or any(t.days for t in self.teams.values())
        return Calendar(self.season, self.shortest_season, self.season.span or (7 if weekly else 1))

    @cached_property
    def legs(self) -> dict[str, tuple[Leg, ...]]:
        """By the name of the division."""
        return {d.name: cut_into_legs(d, self.calendar) for d in self.divisions}

    @cached_property
    def stay(self) -> dict[str, range]:
        """The rounds from each team's joining to its withdrawal."""
        calendar = self.calendar
        return {
            team: range(
                calendar.first_round_from(division.joined.get(team, 1)),
                calendar.last_round_by(division.withdrawn.get(team, calendar.length)) + 1,
            )
            for team, division in self.division_of.items()
        }

    def rounds_of(self, team: str) -> list[int]:
        """The rounds of the team's division, while it is in the league."""
        legs = self.legs[self.division_of[team].name]
        return [round for leg in legs for round in leg.rounds if round in self.stay[team]]

    def games_due(self, team: str) -> int:
        """How many games the team has, if nobody withdraws from a leg that has begun."""
        division = self.division_of[team]
        if division.matches is not None:
            own = sum(team in match for match in division.matches)
        else:
            legs = [leg for leg in self.legs[division.name] if team in leg.teams]
            own = sum(leg.games_each or len(leg.teams) - 1 for leg in legs)
        return own + self.crossover_games[team]

    def takes_part(self, team: str, when: int | dt.date) -> bool:
        """Whether the team is in the league in that round, or on that date."""
        if isinstance(when, int):
            return when in self.stay[team]
        left = self.division_of[team].withdrawn.get(team)
        last = self.calendar.last_day(left) if left else when
        return not isinstance(last, dt.date) or when <= last
