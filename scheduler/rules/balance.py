"""Keeping home games and byes even as the season goes."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Literal, NamedTuple

from pydantic import Field

from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import BY_ROUND, GamesOf, Span, Tally, for_each_team
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Leads
from scheduler.rules.base import Side, TeamRoundRule, TeamRule, side_words, when_words


class HomeBalance(TeamRoundRule):
    """After each round, a team's home and away games so far are close in number."""

    rule: Literal["home-balance"] = "home-balance"
    max: Amount = Field(description="The largest difference allowed")

    def sentence(self, league: Competition) -> str:
        after = when_words(self.rounds, "all season")
        return f"{self.who}: home and away games so far differ by at most {self.max}{after}"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            home, away = (_so_far(schedule, team, side) for side in ("home", "away"))
            for round in schedule.calendar.select(self.rounds):
                if (excess := abs(home[round].games - away[round].games) - self.max) > 0:
                    message = (
                        f"{team} has had {home[round].games} home and {away[round].games} away"
                        f" games {schedule.calendar.after(round)}"
                    )
                    past = max(0, _certain_gap(home[round], away[round]) - self.max)
                    yield Finding(excess, min(past, excess), message, (team,), round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        rounds = scope.calendar.select(self.rounds)
        spans = [Span(range(1, round + 1), -self.max, self.max, round) for round in rounds]
        for team in scope.among(self.teams):
            lead = [GamesOf(team, "home"), GamesOf(team, "away", weight=-1)]
            yield Tally(lead, spans, BY_ROUND, (team,))


class HomeDifference(TeamRoundRule):
    """After each round, any two teams have had about as many home games."""

    rule: Literal["home-difference"] = "home-difference"
    links_its_teams = True
    max: Amount = Field(description="The largest difference allowed")
    side: Side = Field("home", description="Count home games, away games or any")

    def sentence(self, league: Competition) -> str:
        return (
            f"{self.who}: any two differ by at most {self.max} in"
            f" {side_words(self.side, 'games')} so far{when_words(self.rounds, 'all season')}"
        )

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        rounds = schedule.calendar.select(self.rounds)
        so_far = {
            team: _so_far(schedule, team, self.side) for team in self.concerns(schedule.league)
        }
        if not rounds:
            return
        for (first, one), (second, two) in combinations(so_far.items(), 2):
            gap, round = max((abs(one[r].games - two[r].games), r) for r in rounds)
            if gap > self.max:
                message = (
                    f"{first} and {second} differ by {gap} in"
                    f" {side_words(self.side, 'games')} {schedule.calendar.after(round)}"
                )
                past = max(0, max(_certain_gap(one[r], two[r]) for r in rounds) - self.max)
                yield Finding(gap - self.max, past, message, (first, second), round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        yield Leads(
            scope.among(self.teams), self.side, scope.calendar.select(self.rounds), self.max
        )


class ByeGap(TeamRule):
    """Spreads a team's byes out."""

    rule: Literal["bye-gap"] = "bye-gap"
    min: Amount = Field(ge=2, description="Rounds from one bye to the next")

    def sentence(self, league: Competition) -> str:
        return f"{self.who}: at least {self.min} rounds from one bye to the next"

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for team in self.concerns(schedule.league):
            busy = {entry.round for entry in schedule.sequence[team]}
            byes = [round for round in schedule.league.rounds_of(team) if round not in busy]
            for first, second in combinations(byes, 2):
                if second - first < self.min:
                    past = not any(schedule.round_is_open(team, round) for round in (first, second))
                    message = f"{team} has byes {schedule.calendar.at_both(first, second)}"
                    yield Finding(1, past, message, (team,), second)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for team in scope.among(self.teams):
            pairs = combinations(scope.league.rounds_of(team), 2)
            spans = [Span(pair, 1, None, pair[1]) for pair in pairs if pair[1] - pair[0] < self.min]
            yield from for_each_team([team], spans, by=BY_ROUND)


class _SoFar(NamedTuple):
    games: int
    least: int
    most: int
    """With `least`: what the played games leave possible."""


def _so_far(schedule: Schedule, team: str, side: str) -> list[_SoFar]:
    """By round."""
    hits = [entry for entry in schedule.sequence[team] if entry.is_on(side)]
    games, played = Counter(e.round for e in hits), Counter(e.round for e in hits if e.played)
    totals = [_SoFar(0, 0, 0)]
    for round in schedule.calendar.rounds:
        last, room = totals[-1], played[round] + schedule.round_is_open(team, round)
        totals.append(
            _SoFar(last.games + games[round], last.least + played[round], last.most + room)
        )
    return totals


def _certain_gap(one: _SoFar, two: _SoFar) -> int:
    return max(one.least - two.most, two.least - one.most)
