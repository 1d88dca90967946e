"""Prices on single games, and games that depend on others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.values.fields import Amounts, Names, Rounds, Stretch, Total
from scheduler.constraints.counting import Conditions, GamesOf, Tally, in_each, none, some
from scheduler.constraints.kinds import Constraint, Sum
from scheduler.constraints.scope import Scope
from scheduler.rules.base import (
    ROUNDS,
    SIDE,
    MatchRule,
    Problems,
    Side,
    TeamRoundRule,
    side_words,
    when_words,
)


class GameCosts(MatchRule):
    """Each of some games has its own cost, if it is played in those rounds."""

    is_a_quantity = True

    rule: Literal["game-costs"] = "game-costs"
    costs: Amounts = Field(description="One for each of the matches")
    cost_rounds: Rounds = Field(
        (), description="In place of rounds: for each of the matches, when it has that cost"
    )
    max: Total | None = Field(None, description="The games may cost this much in all")
    income: Total = Field(
        0, description="Taken off the cost of every schedule, so that games can be worth money"
    )

    def sentence(self, league: Competition) -> str:
        limit = "" if self.max is None else f": at most {self.max} in all"
        return f"Costs of {self.titles()}{when_words(self.rounds)}{limit}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        one_each = f"give one for each of the {words.plural(len(self.matches), 'pair')}"
        if len(self.costs) != len(self.matches):
            yield "costs", one_each
        if self.cost_rounds and len(self.cost_rounds) != len(self.matches):
            yield "cost_rounds", one_each
        if self.cost_rounds and self.rounds is not None:
            yield "cost_rounds", "give either this or rounds, and not both"

    @property
    def rebate(self) -> int:
        return self.income * (self.weight or 0)

    def prices(self) -> dict[tuple[Stretch, ...] | None, list[tuple[tuple[str, str], int]]]:
        """Matches and their costs, by the rounds in which they apply."""
        prices = defaultdict(list)
        for index, (match, cost) in enumerate(zip(self.matches, self.costs, strict=True)):
            if cost:
                rounds = self.cost_rounds[index : index + 1] or self.rounds
                prices[rounds].append((match, cost))
        return prices

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        charges = list(self._charges(schedule))
        total, spent = sum(c.deviation for c in charges), sum(c.past for c in charges)
        if self.max is None:
            yield from charges
        elif total > self.max:
            message = f"the games cost {total} in all, where at most {self.max} is allowed"
            yield Finding(total - self.max, max(0, spent - self.max), message)

    def _charges(self, schedule: Schedule) -> Iterator[Finding]:
        for rounds, prices in self.prices().items():
            for (match, cost), period in product(prices, schedule.periods(rounds)):
                for entry in schedule.during(match[0], period):
                    if entry.opponent == match[1] and entry.is_on(self.side):
                        when = period.when
                        message = f"{entry.game.title} is played {schedule.calendar.at(when)}"
                        yield Finding(cost, cost if entry.played else 0, message, match, when)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        charges = [
            Tally(
                [
                    GamesOf(a, self.side, [b], weight=cost, is_listed=True)
                    for (a, b), cost in prices
                ],
                in_each(scope.periods(rounds), 0, 0),
            )
            for rounds, prices in self.prices().items()
        ]
        yield from charges if self.max is None else [Sum(charges, 0, self.max)]

    def links(self, league: Competition) -> Iterable[Sequence[str]]:
        return [] if self.max is None else [self.concerns(league)]


class IfThen(TeamRoundRule):
    """If one kind of game is played, then another must be, or must not be."""

    rule: Literal["if-then"] = "if-then"
    links_its_teams = True
    opponents: Names | None = Field(None, description="Count only games against these")
    side: Side = SIDE
    then: Literal["some", "none"] = Field("some", description="How many games must follow from it")
    then_teams: Names | None = Field(None, description="Whose; by default every team's")
    then_opponents: Names | None = Field(None, description="Against whom; by default anyone")
    then_side: Side = SIDE
    then_rounds: Rounds | None = ROUNDS

    def sentence(self, league: Competition) -> str:
        cause = _described(self.teams, self.opponents, self.side, self.rounds)
        effect = _described(self.then_teams, self.then_opponents, self.then_side, self.then_rounds)
        return f"If there is any {cause}, there must be {self.then.replace('none', 'no')} {effect}"

    def concerns(self, league: Competition) -> Sequence[str]:
        return tuple(dict.fromkeys((*league.members(self.teams), *league.members(self.then_teams))))

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        causes = _games(schedule, self.teams, self.opponents, self.side, self.rounds)
        effects = _games(
            schedule, self.then_teams, self.then_opponents, self.then_side, self.then_rounds
        )
        if not causes or bool(effects) == (self.then == "some"):
            return
        cause = causes[0].game
        if effects:
            message = f"so is {effects[0].game.title} ({effects[0].game.when})"
            settled = any(entry.played for entry in effects)
        else:
            message = "the game that must follow from it is not"
            teams, periods = (
                schedule.league.members(self.then_teams),
                schedule.periods(self.then_rounds),
            )
            settled = not any(schedule.is_open(*cell) for cell in product(teams, periods))
        past = settled and any(entry.played for entry in causes)
        message = f"{cause.title} ({cause.when}) is in the list, and {message}"
        yield Finding(1, past, message, cause.teams, cause.round)

    def lower(self, scope: Scope) -> Iterator[Constraint]:
        causes = _selected(scope, self.teams, self.opponents, self.side)
        effects = _selected(scope, self.then_teams, self.then_opponents, self.then_side)
        unmet = none if self.then == "some" else some
        cause = Tally(causes, [some(scope.periods(self.rounds))])
        yield Conditions([cause, Tally(effects, [unmet(scope.periods(self.then_rounds))])], 1)


Selection = Sequence[str] | None


def _described(
    teams: Selection, others: Selection, side: str, rounds: Sequence[Stretch] | None
) -> str:
    whose = "" if teams is None else f" of {words.listing(teams, 'or')}"
    against = "" if others is None else f" against {words.listing(others, 'or')}"
    return f"{side_words(side, 'game')}{whose}{against}{when_words(rounds)}"


def _games(
    schedule: Schedule,
    teams: Selection,
    others: Selection,
    side: str,
    rounds: Sequence[Stretch] | None,
) -> list[TeamGame]:
    opponents = schedule.league.members(others)
    return [
        entry
        for team, period in product(schedule.league.members(teams), schedule.periods(rounds))
        for entry in schedule.during(team, period)
        if entry.opponent in opponents and entry.is_on(side)
    ]


def _selected(scope: Scope, teams: Selection, others: Selection, side: str) -> list[GamesOf]:
    opponents = scope.members(others)
    return [GamesOf(team, side, opponents) for team in scope.among(teams)]
