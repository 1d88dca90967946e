"""What follows from a competition's teams and dates: its rounds, legs and games due."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Self

from scheduler.competition.dates.calendar import Calendar
from scheduler.competition.dates.date_calendar import DateCalendar
from scheduler.competition.game import Game
from scheduler.competition.legs import Leg, cut_into_legs, rounds_needed
from scheduler.competition.meetings import Ranges, ranges_of, totals_of
from scheduler.competition.roster import Roster
from scheduler.competition.stages.windows import Windows, rounds_up_to
from scheduler.competition.tables import (
    Division,
)


class SeasonPlan(Roster):
    """Who plays whom, and in which rounds."""

    @cached_property
    def windows(self) -> Windows:
        return Windows(self.stages, self.calendar)

    def with_dates_of(self, played: Iterable[Game]) -> Self:
        """A calendar season in which these games have a round, though their slots have gone."""
        if not self.season.calendar:
            return self
        rounds = {name: set(own) for name, own in self._rounds_with_slots.items()}
        starts = frozenset(
            (game.date, game.time)
            for game in played
            if game.date and game.home in self.division_of
            if self.calendar.round_at(game.date, game.time)
            not in rounds[self.division_of[game.home].name]
        )
        if not starts:
            return self
        known = self.shape.played_off_slots
        return self.as_published(replace(self.shape, played_off_slots=known | starts))

    def numbered_by_date(self, games: Iterable[Game]) -> list[Game]:
        """In a calendar season a game's start tells its round: 0, if nothing starts then."""
        calendar = self.calendar
        numbered = ((game, calendar.round_at(game.date, game.time)) for game in games)
        return [g if g.round == round else replace(g, round=round) for g, round in numbered]

    @cached_property
    def playoffs_start(self) -> dict[str, dt.date]:
        """By division: its games come before this date, on which a later stage needs its table."""
        return self.windows.deadlines

    @cached_property
    def shortest_season(self) -> int:
        """The fewest rounds that could hold every division."""
        lengths = [1, *(rounds_up_to(self.stages, stage) for stage in self.stages.later)]
        for division in self.divisions:
            lengths.append(sum(rounds_needed(division)))
            extra = max(self.crossover_games[team] for team in division.teams)
            if division.meetings:
                totals = list(map(self.games_within, division.teams))
                lengths += (max(totals) + extra, -(-(sum(totals) // 2) // (len(totals) // 2)))
            elif extra:
                # A team that would have had a bye can use it to play across divisions.
                lengths.append(
                    extra + (division.games or division.legs * (len(division.teams) - 1))
                )
        return max(lengths)

    @cached_property
    def meeting_ranges(self) -> dict[str, Ranges]:
        """Of the divisions that have `meetings`, by name."""
        return {
            own.name: ranges_of(own.teams, own.legs, own.meetings, self.named_sets)
            for own in self.divisions
            if own.meetings
        }

    @cached_property
    def crossover_games(self) -> Counter[str]:
        games: Counter[str] = Counter()
        for crossover in self.crossovers:
            games.update(team for match in crossover.matches or () for team in match)
            games.update(dict.fromkeys(self.members(crossover.divisions or ()), crossover.games))
        return games

    @cached_property
    def calendar(self) -> Calendar:
        places = [slot.place for slot in self.permits.slots]
        if self.season.calendar:
            starts = {(place.date, place.time) for place in places if place.date}
            return DateCalendar(self.season, starts | self.shape.played_off_slots)
        weekly = any(d.days for d in self.divisions) or any(t.days for t in self.teams.values())
        span = self.season.span or (7 if weekly else 1)
        reserve = {place.date for place in places if place.reserve and place.date}
        season = self.season
        if not (self.divisions or season.start or season.dates) and self.playoff_dates:
            season = season.model_copy(update={"start": min(self.playoff_dates)})
        return Calendar(season, self.shortest_season, span, reserve, self.shape)

    @cached_property
    def _rounds_with_slots(self) -> dict[str, list[int]]:
        """Of a calendar season, by division."""
        calendar = self.calendar
        by_users: dict[frozenset[str] | None, set[int]] = defaultdict(set)
        by_users[None].update(calendar.round_at(*start) for start in self.shape.played_off_slots)
        for place, divisions in self.permits.slots:
            by_users[divisions].add(calendar.round_at(place.date, place.time))
        found = {division.name: set(by_users[None]) for division in self.all_divisions}
        for divisions, rounds in by_users.items():
            for name in found.keys() & (divisions or ()):
                found[name] |= rounds
        return {name: sorted(rounds) for name, rounds in found.items()}

    def _rounds_of_division(self, division: Division) -> list[int]:
        if not self.season.calendar:
            return self.calendar.select(division.rounds)
        with_slots = self._rounds_with_slots[division.name]
        if division.rounds is None:
            return with_slots
        return sorted(set(with_slots).intersection(self.calendar.select(division.rounds)))

    @cached_property
    def legs(self) -> dict[str, tuple[Leg, ...]]:
        """By the name of the division."""
        return {division.name: self._legs_of(division) for division in self.all_divisions}

    def _legs_of(self, division: Division) -> tuple[Leg, ...]:
        if starts := self.shape.leg_starts.get(division.name):
            division = division.model_copy(update={"leg_starts": starts})
        rounds = self.windows.in_time(division.name, self._rounds_of_division(division))
        legs = cut_into_legs(
            division, self.calendar, rounds, self.meeting_ranges.get(division.name)
        )
        if self._shape is None:
            return legs
        # A game of any leg may have been put off until after its team had left.
        gone = frozenset(division.withdrawn)
        return tuple(replace(leg, leaving=gone.intersection(leg.teams)) for leg in legs)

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

    @cached_property
    def series_games(self) -> Mapping[str, int]:
        """By the name of a division that plays series: how many games make one."""
        return {}

    def hosts_evenly(self, division: Division) -> bool:
        """Whether home and away games may differ by one at most, for each pair and each team."""
        steady = not (division.withdrawn or division.joined or division.name in self.series_games)
        is_free = self.season.calendar or bool(division.meetings)
        return is_free and steady and division.matches is None

    def most_hosted(self, division: Division, meetings: int) -> int:
        """By one team of a pair that meets so often: half of its games, or of its series."""
        games = self.series_games.get(division.name, 1)
        return min(meetings, -(-meetings // (2 * games)) * games)

    def plays_to_the_end(self, team: str) -> bool:
        """In a published season, even one that leaves after the last round may miss make-ups."""
        if self._shape is not None:
            return team not in self.division_of[team].withdrawn
        return self.calendar.length < self.stay[team].stop

    def rounds_of(self, team: str) -> list[int]:
        """The rounds of the team's division, while it is in the league."""
        legs = self.legs[self.division_of[team].name]
        return [round for leg in legs for round in leg.rounds if round in self.stay[team]]

    def games_due(self, team: str) -> int:
        """How many games the team has, if nobody withdraws from a leg that has begun."""
        return self.games_within(team) + self.crossover_games[team]

    def games_within(self, team: str) -> int:
        """Those of its games that are in its own division."""
        division = self.division_of[team]
        if division.matches is not None:
            return sum(team in match for match in division.matches)
        if division.meetings:
            return division.games or totals_of(team, self.meeting_ranges[division.name])[0]
        legs = [leg for leg in self.legs[division.name] if team in leg.teams]
        return sum(leg.games_each or len(leg.teams) - 1 for leg in legs)

    def takes_part(self, team: str, when: int | dt.date) -> bool:
        """Whether the team is in the league in that round, or on that date."""
        if isinstance(when, int):
            return when in self.stay[team]
        came = self.division_of[team].joined.get(team)
        if self.season.calendar and isinstance(came, dt.date) and when < came:
            return False
        left = self.division_of[team].withdrawn.get(team)
        last = self.calendar.last_day(left) if left else when
        return not isinstance(last, dt.date) or when <= last
