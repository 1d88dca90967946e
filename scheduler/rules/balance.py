"""Keeping home games and byes even as the season goes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import Literal, NamedTuple

from pydantic import Field

from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.formula.count import Count
from scheduler.formula.measures import GamesOf, Span, Spots, Tally
from scheduler.formula.season import SeasonVariables
from scheduler.rules.base import (
    Side,
    TeamRoundRule,
    TeamRule,
    side_words,
    when_words,
)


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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team, round in product(
            variables.among(self.teams), variables.calendar.select(self.rounds)
        ):
            lits = variables.home[team][1 : round + 1] + [
                -lit for lit in variables.away[team][1 : round + 1]
            ]
            yield Count(lits, round - self.max, round + self.max, (team,), round)

    def measures(self, spots: Spots) -> Iterator[Tally]:
        rounds = spots.calendar.select(self.rounds)
        spans = [Span(range(1, round + 1), -self.max, self.max) for round in rounds]
        for team in self.concerns(spots.league):
            lead = [GamesOf(team, "home"), GamesOf(team, "away", weight=-1)]
            yield Tally(lead, spans, ("round",))


class HomeDifference(TeamRoundRule):
    """After each round, any two teams have had about as many home games."""

    rule: Literal["home-difference"] = "home-difference"
    max: Amount = Field(description="The largest difference allowed")
    side: Side = Field("home", description="Count home games, away games or any")

    def sentence(self, league: Competition) -> str:
        return (
            f"{self.who}: any two differ by at most {self.max} in"
            f" {side_words(self.side, 'games')} so far{when_words(self.rounds, 'all season')}"
        )

    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        rounds = variables.calendar.select(self.rounds)
        for pair in combinations(variables.among(self.teams), 2):
            gaps = variables.sequences.widest_gap(*pair, self.side, rounds, self.max)
            yield Count(gaps, 0, 0, pair)

    def guides(self, variables: SeasonVariables) -> list[Count]:
        # Teams that each stay near an even balance cannot be far from each other.
        balance = HomeBalance.model_construct(
            teams=self.teams, rounds=self.rounds, max=max(1, self.max)
        )
        counts = balance.counts(variables) if self.side != "any" else ()
        return [count._replace(high=(count.high or 0) + 1) for count in counts]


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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for team in variables.among(self.teams):
            for first, second in combinations(variables.league.rounds_of(team), 2):
                if second - first < self.min:
                    plays = variables.plays[team]
                    yield Count([plays[first], plays[second]], 1, None, (team,), second)

    def measures(self, spots: Spots) -> Iterator[Tally]:
        for team in self.concerns(spots.league):
            pairs = combinations(spots.league.rounds_of(team), 2)
            spans = [Span(pair, 1, None) for pair in pairs if pair[1] - pair[0] < self.min]
            yield Tally([GamesOf(team)], spans, ("round",))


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
