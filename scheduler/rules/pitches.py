"""A venue's day: no idle pitches, as few pitches and days as will do, and who plays first."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.dates.calendar import Sitting, by_date
from scheduler.competition.findings import Finding
from scheduler.competition.grounds import most_in_a_row
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, Use
from scheduler.competition.values.fields import Amount, Names, Rounds
from scheduler.constraints.counting import Conditional, Conditions, GamesOf, Span, Tally, none, some
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.spots import WHOLE, Spot
from scheduler.errors import unknown
from scheduler.rules.base import (
    ROUNDS,
    Problems,
    Rule,
    TeamRule,
    timing_problems,
    undated_problems,
    when_words,
)

Day = tuple[str, dt.date]
"""A venue and a date."""


def _fewest_to_hold(games: int, capacities: Iterable[int]) -> int:
    """Games beyond all the capacities go to reserve dates, each taken to be like the largest."""
    sizes = sorted(capacities, reverse=True)
    held = accumulate([*sizes, *sizes[:1] * games], initial=0)
    return sum(total < games for total in held)


def _home_games(hosts: Iterable[str]) -> list[GamesOf]:
    return [GamesOf(host, "home") for host in hosts]


def _by_pitch(day: Iterable[Spot]) -> dict[str, list[Spot]]:
    pitches = defaultdict(list)
    for spot in day:
        pitches[spot.pitch].append(spot)
    return pitches


class _VenueRule(Rule):
    venues: Names = Field((), description="By default every venue")

    def _names(self, league: Competition) -> Sequence[str]:
        return self.venues or tuple(league.grounds.venues)

    def _at(self) -> str:
        return f" at {words.listing(self.venues)}" if self.venues else ""

    def concerns(self, league: Competition) -> Sequence[str]:
        users = league.grounds.users
        return tuple(dict.fromkeys(team for name in self._names(league) for team in users[name]))

    def problems(self, league: Competition) -> Problems:
        yield from timing_problems(league)
        if not self.concerns(league):
            yield "venues", "no team plays at a venue of these; give the league venues or slots"

    def _uses(self, schedule: Schedule, rounds: Rounds | None) -> dict[Day, list[Use]]:
        names, calendar = set(self._names(schedule.league)), schedule.calendar
        chosen = schedule.sittings(rounds)
        found: dict[Day, list[Use]] = defaultdict(list)
        for use in map(schedule.use_of, schedule.games):
            sitting = calendar.sitting(use.game.round, use.game.date)
            if use.venue and use.venue.name in names and sitting.date and sitting in chosen:
                found[use.venue.name, sitting.date].append(use)
        return found

    def _days(self, scope: Scope, rounds: Rounds | None) -> dict[str, dict[dt.date, list[Spot]]]:
        """The spots of each venue, by date."""
        names, chosen = set(self._names(scope.league)), scope.during(rounds)
        found: dict[str, dict[dt.date, list[Spot]]] = defaultdict(dict)
        for (venue, date), day in scope.spots.on_each_day().items():
            if venue in names and (spots := [spot for spot in day if spot.sitting in chosen]):
                found[venue][date] = spots
        return found


class NoGaps(_VenueRule):
    """A pitch's games of one day run one after another, with no slot idle between them."""

    rule: Literal["no-gaps"] = "no-gaps"
    reads_pitches = True
    rounds: Rounds | None = ROUNDS

    def sentence(self, league: Competition) -> str:
        return f"No pitch{self._at()} is idle between games{when_words(self.rounds)}"

    def _slots(self, league: Competition, day: Day, pitch: str) -> list[range]:
        places = (slot.place for slot in league.grounds.slots_at(*day))
        return [place.minutes for place in places if place.pitch == pitch and not place.reserve]

    def _idle(self, slots: Iterable[range], uses: Iterable[Use]) -> int:
        games = [use.minutes for use in uses if use.minutes]
        idle = 0
        for slot in slots:
            before = sum(game.stop <= slot.start for game in games)
            after = sum(game.start >= slot.stop for game in games)
            idle += before > 0 and after > 0 and before + after == len(games)
        return idle

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for (venue, date), uses in self._uses(schedule, self.rounds).items():
            for pitch in dict.fromkeys(use.pitch for use in uses):
                own = [use for use in uses if use.pitch == pitch]
                slots = self._slots(schedule.league, (venue, date), pitch)
                if idle := self._idle(slots, own):
                    played = [use for use in own if schedule.past.is_played(use.game)]
                    over = schedule.past.is_over(Sitting(None, date))
                    past = min(idle, self._idle(slots, played)) if over else 0
                    message = (
                        f"{own[0].game.where or venue} has {words.plural(idle, 'idle slot')}"
                        f" between games on {words.day(date)}"
                    )
                    yield Finding(idle, past, message, (), date)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for venue, days in self._days(scope, self.rounds).items():
            spans: list[Span] = []
            for date, day in days.items():
                for pitch, spots in _by_pitch(day).items():
                    for slot in self._slots(scope.league, (venue, date), pitch):
                        timed = [spot for spot in spots if spot.minutes]
                        before = [spot for spot in timed if spot.minutes.stop <= slot.start]
                        after = [spot for spot in timed if spot.minutes.start >= slot.stop]
                        during = [
                            spot for spot in timed if spot not in before and spot not in after
                        ]
                        if before and after:
                            group = len(spans) // 3
                            spans += (
                                some(before, group, date),
                                some(after, group),
                                none(during, group),
                            )
            yield Conditions([Tally(_home_games(scope.hosts_at(venue)), spans, WHOLE)], 2)


class FewPitches(_VenueRule):
    """Limits the pitches that are booked, counting each once for each day on which it is used."""

    rule: Literal["few-pitches"] = "few-pitches"
    links_its_teams = True
    reads_pitches = True
    max: Amount | None = Field(None, description="By default the fewest that could hold the games")

    def _most(self, league: Competition) -> int:
        if self.max is not None:
            return self.max
        grounds, names = league.grounds, set(self._names(league))
        bound = [
            team
            for team in self.concerns(league)
            if names.issuperset(venue.name for venue in grounds.own_venues(team))
        ]
        by_pitch: dict[tuple[object, ...], list[range]] = defaultdict(list)
        dates = {date for own in league.playing_dates.values() for date in own}
        for name, date in product(names, dates):
            for place, _ in grounds.slots_at(name, date):
                if not place.reserve:
                    by_pitch[name, date, place.pitch].append(place.minutes)
        games = sum(map(league.games_due, bound)) // 2
        return _fewest_to_hold(games, map(most_in_a_row, by_pitch.values()))

    def sentence(self, league: Competition) -> str:
        return f"At most {self._most(league)} bookings of a pitch for a day{self._at()}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        used, played = set[tuple[Day, str]](), set[tuple[Day, str]]()
        most = self._most(schedule.league)
        for day, uses in self._uses(schedule, None).items():
            used.update((day, use.pitch) for use in uses)
            played.update((day, use.pitch) for use in uses if schedule.past.is_played(use.game))
        if len(used) > most:
            message = f"a pitch is booked for a day {len(used)} times, and {most} might do"
            yield Finding(len(used) - most, max(0, len(played) - most), message)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        tallies = []
        for venue, days in self._days(scope, None).items():
            used = [
                some([(date, venue, pitch)]) for date in days for pitch in _by_pitch(days[date])
            ]
            games = _home_games(scope.hosts_at(venue))
            tallies.append(Tally(games, used, ("date", "venue", "pitch")))
        yield Conditions(tallies, self._most(scope.league))


class FewDays(TeamRule):
    """Limits the dates on which any of the teams plays."""

    rule: Literal["few-days"] = "few-days"
    links_its_teams = True
    max: Amount | None = Field(None, description="By default the fewest that could hold the games")

    def problems(self, league: Competition) -> Problems:
        return undated_problems(league, "rule")

    def _most(self, league: Competition) -> int:
        if self.max is not None:
            return self.max
        teams, grounds = self.concerns(league), league.grounds
        busiest = max(map(league.games_due, teams), default=0)
        fewest = -(-busiest // league.season.rounds_per_day)
        hosts = {host for team in teams for host in league.division_of[team].teams}
        venues = {venue.name for host in hosts for venue in grounds.own_venues(host) or ()}
        if not all(map(grounds.own_venues, hosts)) or not venues <= grounds.booked:
            return fewest
        slots: dict[dt.date | None, int] = defaultdict(int)
        for place, _ in league.permits.slots:
            slots[place.date] += place.venue in venues and not place.reserve
        return max(fewest, _fewest_to_hold(sum(map(league.games_due, teams)) // 2, slots.values()))

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: games on at most {words.plural(self._most(league), 'date')} in all"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        entries = [e for team in self.concerns(schedule.league) for e in schedule.sequence[team]]
        dates = {entry.sitting.date for entry in entries} - {None}
        played = {entry.sitting.date for entry in entries if entry.played} - {None}
        if len(dates) > (most := self._most(schedule.league)):
            message = f"games are played on {len(dates)} dates, and {most} might do"
            yield Finding(len(dates) - most, max(0, len(played) - most), message)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        games = [GamesOf(team) for team in scope.among(self.teams)]
        used = [some([day]) for day in by_date(scope.all_periods())]
        yield Conditions([Tally(games, used)], self._most(scope.league))


class StartOrder(_VenueRule):
    """At a venue on one day, some divisions start no later than others: the youngest first."""

    rule: Literal["start-order"] = "start-order"
    only_forbids = True
    divisions: Names = Field((), description="The earliest first; by default all, as listed")
    rounds: Rounds | None = ROUNDS

    def _order(self, league: Competition) -> Sequence[str]:
        return self.divisions or [division.name for division in league.divisions]

    def _ranks(self, league: Competition) -> dict[str, int]:
        """By team. A game has its host's."""
        order = enumerate(self._order(league))
        return {team: rank for rank, name in order for team in league.named_sets[name]}

    def sentence(self, league: Competition) -> str:
        order = ", then ".join(self._order(league))
        return f"Games{self._at()} start in the order {order}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        known = [division.name for division in league.divisions]
        for name in self.divisions:
            if name not in known:
                yield "divisions", unknown("division", name, known)
        if len(set(self._order(league))) < max(2, len(self.divisions)):
            yield "divisions", "name two or more divisions, once each"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        ranks, is_played = self._ranks(schedule.league), schedule.past.is_played
        for (_, date), uses in self._uses(schedule, self.rounds).items():
            starts = [(use.time, use.game) for use in uses if use.time and use.game.home in ranks]
            for time, game in starts:
                ahead = [g for t, g in starts if t < time and ranks[g.home] > ranks[game.home]]
                if ahead:
                    past = is_played(game) and any(map(is_played, ahead))
                    message = f"{game.title} ({game.when}) starts after {ahead[0].title}"
                    yield Finding(1, past, message, game.teams, date)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        ranks, by = self._ranks(scope.league), ("date", "venue", "time")
        for venue, days in self._days(scope, self.rounds).items():
            starting, ahead = list[Span](), list[Span]()
            for date, day in days.items():
                starts = sorted({(date, venue, spot.time) for spot in day if spot.time})
                for index in range(1, len(starts)):
                    starting.append(Span([starts[index]], 0, 0, date))
                    ahead.append(some(starts[:index]))
            hosts = [host for host in scope.hosts_at(venue) if host in ranks]
            for rank in sorted({ranks[host] for host in hosts})[:-1]:
                early = _home_games(host for host in hosts if ranks[host] == rank)
                late = _home_games(host for host in hosts if ranks[host] > rank)
                yield Conditional(Tally(early, starting, by), given=Tally(late, ahead, by))
