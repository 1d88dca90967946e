"""Teams of one club in one division."""

from collections.abc import Iterator
from itertools import combinations
from typing import Literal

from pydantic import Field

from scheduler import limits, words
from scheduler.competition.findings import Finding
from scheduler.competition.legs import rounds_for_cycle
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule
from scheduler.competition.values.fields import Amount
from scheduler.constraints.counting import BY_ROUND, GamesOf, Span, Tally
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.rules.base import Problems, TeamRule


class ClubmatesFirst(TeamRule):
    """Teams of one club meet at the start of each leg, before a result could help one of them."""

    rule: Literal["clubmates-first"] = "clubmates-first"
    within: Amount | None = Field(
        None, ge=1, le=limits.ROUNDS, description="How many rounds they have; by default the fewest"
    )
    every_leg: bool = Field(True, description="Whether it holds for the return games too")

    def sentence(self, league: Competition) -> str:
        whose = "Teams" if self.teams is None else f"Among {self.who}, teams"
        noun = "date" if league.season.calendar else "round"
        soon = f"within {words.plural(self.within, noun)}" if self.within else "first"
        return f"{whose} of one club meet {soon}{', in every leg' * self.every_leg}"

    def problems(self, league: Competition) -> Problems:
        if not league.clubs:
            yield "rule", "no team has a club; give the teams of each club its name, under club"

    def _deadlines(self, league: Competition) -> Iterator[tuple[tuple[str, str], tuple[int, ...]]]:
        """Each pair of clubmates, with the rounds in which it is to meet; once for each leg."""
        named = set(self.concerns(league))
        for members in league.clubs.values():
            for pair in combinations(filter(named.__contains__, members), 2):
                division = league.division_of[pair[0]]
                mates = set(members).intersection(division.teams)
                listed = division.matches is None or {pair, pair[::-1]} & set(division.matches)
                legs = league.legs[division.name]
                for leg in legs if self.every_leg and division.has_legs else legs[:1]:
                    is_due = leg.may_meet(*pair) and leg.leaving.isdisjoint(pair)
                    if is_due and listed and (leg.must_meet(*pair) or len(legs) == 1):
                        rounds = leg.rounds if division.has_legs else league.rounds_of(pair[0])
                        yield pair, tuple(rounds[: self.within or rounds_for_cycle(len(mates))])

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        for pair, rounds in self._deadlines(schedule.league):
            if rounds and not any(entry.round in rounds for entry in schedule.meetings[pair]):
                is_open = any(all(schedule.round_is_open(t, r) for t in pair) for r in rounds)
                by = schedule.calendar.label(rounds[-1])
                message = f"{words.listing(pair)} are of one club, and do not meet by {by}"
                yield Finding(1, not is_open, message, pair, rounds[-1])

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        for pair, rounds in self._deadlines(scope.league):
            if rounds and pair[0] in scope.teams:
                games = GamesOf(pair[0], against=pair[1:], is_listed=True)
                yield Tally([games], [Span(rounds, 1, None, rounds[-1])], BY_ROUND, pair)
