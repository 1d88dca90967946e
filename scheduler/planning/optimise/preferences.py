"""What makes one schedule fairer than another of equal cost.

The preferences are rules that nobody has to write. So the checker scores them, the formula counts
them and the annealer measures them, just as it does the league's own.
"""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.tables import Division
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Rematches
from scheduler.rules.balance import ByeGap, HomeBalance
from scheduler.rules.base import Rule, TeamRule
from scheduler.rules.runs import Breaks, MaxRun
from scheduler.rules.shares import FairTimes
from scheduler.rules.weeks import PerWeek


@dataclass(frozen=True)
class PreferenceWeights:
    """What a captain would complain of first weighs most."""

    uneven_season: int = 100
    """For each home game too many or too few: it is gate money, and nothing evens it out later."""
    three_in_a_row: int = 60
    """More than the few breaks that it takes to avoid one."""
    four_in_a_row: int = 20
    """On top of its two threes, so that long runs are shared out rather than borne by one team."""
    quick_rematch: int = 30
    """For each of the two teams and each game too soon, so that one weighs as a three in a row."""
    quick_rematch_games: int = 4
    """Fewer games than this from one meeting to the next feels like the same fixture twice."""
    early_rematch: int = 1
    """Likewise, short of a whole cycle. It only decides what nothing else does."""
    break_: int = 10
    """The unit of the others."""
    uneven_leg: int = 10
    """The next leg evens it out."""
    close_byes: int = 10
    """A long wait is noticed about as much as a break."""
    bye_gap: int = 3
    """In rounds. Byes further apart than this are not noticed."""
    uneven_week: int = 10
    """A calendar season's counterpart of close byes."""
    start_time: int = 2
    """For each game off an even share, and again beyond one more. Times can be chosen once the
    rounds are settled, so a light weight loses them nothing."""


WEIGHTS = PreferenceWeights()


class Preference(NamedTuple):
    rule: Rule
    weight: int
    avoidable: bool = False
    """Whether most leagues can keep it in full."""
    counted: bool = True
    """Whether a formula has it too. The finer ones would double its size for little."""


def preferences(league: Competition, divisions: Sequence[Division]) -> list[Preference]:
    teams = tuple(team for division in divisions for team in division.teams)
    found = []
    # A series counts once. The breaks inside series are the same in every schedule.
    series = {team: league.series_games.get(league.division_of[team].name, 1) for team in teams}
    for games in sorted(set(series.values())):
        own = tuple(team for team in teams if series[team] == games)
        three, four = (MaxRun.model_construct(teams=own, max=most * games) for most in (2, 3))
        found.append(Preference(three, WEIGHTS.three_in_a_row // games or 1, True))
        found.append(Preference(four, WEIGHTS.four_in_a_row // games or 1, counted=False))
    found.append(Preference(Breaks.model_construct(teams=teams, max=0), WEIGHTS.break_))
    for division in divisions:
        for kind in (_rematches, _hosting, _waits, _start_times):
            found += kind(league, division)
    return found


def _rematches(league: Competition, division: Division) -> Iterator[Preference]:
    if division.leg_count == 1 and division.matches is None:
        return
    teams, cycle = division.teams, len(division.teams) - 1
    # A gap of a whole cycle forces the mirrored order, which has half as many breaks again.
    soon = min(WEIGHTS.quick_rematch_games, max(cycle - 1, 2))
    if games := league.series_games.get(division.name):
        if division.leg_count > games:
            apart = _GamesApart.model_construct(teams=teams, games=(soon - 1) * games + 1)
            yield Preference(apart, WEIGHTS.quick_rematch // games or 1, counted=False)
        return
    if cycle > 1:
        quick = _GamesApart.model_construct(teams=teams, games=soon)
        yield Preference(quick, WEIGHTS.quick_rematch, True)
    if cycle - 1 > soon:
        early = _GamesApart.model_construct(teams=teams, games=cycle - 1)
        yield Preference(early, WEIGHTS.early_rematch, counted=False)


def _hosting(league: Competition, division: Division) -> Iterator[Preference]:
    ends = [leg.rounds[-1] for leg in league.legs[division.name] if leg.rounds]
    if not ends or league.hosts_evenly(division):
        return
    if division.has_legs and len(ends) > 1:
        legs = HomeBalance.model_construct(teams=division.teams, rounds=tuple(ends[:-1:2]), max=1)
        yield Preference(legs, WEIGHTS.uneven_leg)
    games = league.series_games.get(division.name, 1)
    if division.leg_count % 2 or division.is_uneven or league.crossovers or games > 1:
        last = (league.calendar.length,)
        season = HomeBalance.model_construct(teams=division.teams, rounds=last, max=games)
        yield Preference(season, WEIGHTS.uneven_season, True)


def _waits(league: Competition, division: Division) -> Iterator[Preference]:
    team = max(division.teams, key=lambda team: len(league.stay[team]))
    games = league.games_due(team)
    if league.season.calendar:
        if weeks := len(league.playing_weeks(team)):
            limits = {"min": games // weeks, "max": math.ceil(games / weeks)}
            even = PerWeek.model_construct(teams=division.teams).model_copy(update=limits)
            yield Preference(even, WEIGHTS.uneven_week)
        return
    rounds = len(league.rounds_of(team))
    if rounds - games > 1:
        gap = max(2, min(WEIGHTS.bye_gap, rounds // (rounds - games)))
        yield Preference(ByeGap.model_construct(teams=division.teams, min=gap), WEIGHTS.close_byes)


def _home_times(league: Competition, host: str) -> set[dt.time]:
    venues = league.grounds.own_venues(host) or (None,)
    return {time for venue in venues for time in league.grounds.times(host, venue)}


def _start_times(league: Competition, division: Division) -> Iterator[Preference]:
    hosts = dict.fromkeys(map(league.grounds.alike, division.teams))
    if not any(len(_home_times(league, host)) > 1 for host in hosts):
        return
    even = FairTimes.model_construct(teams=division.teams)
    yield Preference(even, WEIGHTS.start_time)
    team = division.teams[0]
    share = league.games_due(team) / len(even.values(league, team))
    wider = {"min": max(0, math.floor(share) - 1), "max": math.ceil(share) + 1}
    yield Preference(even.model_copy(update=wider), WEIGHTS.start_time, counted=False)


class _GamesApart(TeamRule):
    """Rematches as a team feels them: in its own games, however many rounds those take."""

    rule: str = "games-apart"
    games: int

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        teams = self.concerns(schedule.league)
        for team in teams:
            last_met: dict[str, int] = {}
            for index, entry in enumerate(schedule.sequence[team]):
                short = last_met.get(entry.opponent, -self.games) + self.games - index
                if short > 0 and entry.opponent in teams:
                    yield Finding(short, 0, f"{team} meets {entry.opponent} again soon")
                last_met[entry.opponent] = index

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Rematches(scope.among(self.teams), self.games, "games")
