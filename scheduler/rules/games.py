"""Prices on single games, and games that depend on others."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal

from pydantic import Field

from scheduler import words
from scheduler.competition.fields import Amounts, Names, Rounds, Stretch, Total
from scheduler.competition.findings import Finding
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables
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
    income: Total = Field(
        0, description="Taken off the cost of every schedule, so that games can be worth money"
    )

    def sentence(self, league: Competition) -> str:
        return f"Costs of {self.titles()}{when_words(self.rounds)}"

    def problems(self, league: Competition) -> Problems:
        yield from super().problems(league)
        if len(self.costs) != len(self.matches):
            yield "costs", f"give one for each of the {words.plural(len(self.matches), 'pair')}"

    @property
    def rebate(self) -> int:
        return self.income * (self.weight or 0)

    def score(self, schedule: Schedule) -> Iterator[Finding]:
        periods = schedule.periods(self.rounds)
        for (match, cost), period in product(zip(self.matches, self.costs, strict=True), periods):
            for entry in schedule.during(match[0], period):
                if cost and entry.opponent == match[1] and entry.is_on(self.side):
                    message = f"{entry.game.title} is played {schedule.calendar.at(period.when)}"
                    yield Finding(cost, cost if entry.played else 0, message, match, period.when)

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        for period in variables.periods(self.rounds):
            terms = [
                (cost, lit)
                for match, cost in zip(self.matches, self.costs, strict=True)
                if cost and match[0] in variables.home
                for lit in variables.meetings(*match, period, self.side)
            ]
            yield Count.of_terms(terms, 0, (), period.when)


class IfThen(TeamRoundRule):
    """If one kind of game is played, then another must be, or must not be."""

    rule: Literal["if-then"] = "if-then"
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

    def ties(self, league: Competition) -> Iterable[Sequence[str]]:
        return [self.concerns(league)]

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

    def counts(self, variables: SeasonVariables) -> Iterator[Count]:
        cause = _any_game(variables, self.teams, self.opponents, self.side, self.rounds)
        effect = _any_game(
            variables, self.then_teams, self.then_opponents, self.then_side, self.then_rounds
        )
        yield Count([cause, -effect if self.then == "some" else effect], 0, 1)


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


def _any_game(
    variables: SeasonVariables,
    teams: Selection,
    others: Selection,
    side: str,
    rounds: Sequence[Stretch] | None,
) -> int:
    opponents = variables.league.members(others)
    return variables.circuit.any_of(
        lit
        for team, period in product(variables.among(teams), variables.periods(rounds))
        for lit in variables.games_against(team, opponents, period, side)
    )
