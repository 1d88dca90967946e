"""Travel and carry-over as costs that the annealer works out along each team's games."""

from typing import NamedTuple

from scheduler.competition.tables import Division
from scheduler.constraints.scope import Scope
from scheduler.constraints.sequences import Stretches, Successions, Tours
from scheduler.constraints.sites import venues_provided_by
from scheduler.encoding.counts import rule_constraints
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.local_search.annealing import Replays
from scheduler.local_search.costs import CostBuilder
from scheduler.local_search.timetable import Costs, Penalty, Tier
from scheduler.rules import Rule

_LONGEST_TRIP = 5
"""For a start, where no rule limits runs. Annealing joins trips more easily than it parts them."""


class SequenceCosts(NamedTuple):
    rules: dict[int, Rule]
    """By number. The annealer sees other rules through their counts."""
    costs: Costs


def sequence_costs(league: League, variables: SeasonVariables) -> SequenceCosts:
    """Where a host has several venues, tours are left to the annealer that chooses places."""
    teams, rules = variables.teams, dict[int, Rule]()
    has_choice = any(len(venues_provided_by(league, team)) > 1 for team in teams)
    kinds = (Successions,) if has_choice else (Successions, Tours)
    builder = CostBuilder({team: number for number, team in enumerate(teams)}, variables.scope)
    for number, rule in league.active_rules():
        if rule.weight == 0 or not is_along_games(rule, variables.scope):
            continue
        if own := [each for each in rule_constraints(variables, rule) if isinstance(each, kinds)]:
            rules[number] = rule
            builder.add(own, Penalty(Tier.COST, rule.weight) if rule.weight else Penalty(Tier.HARD))
    return SequenceCosts(rules, builder.costs)


def is_along_games(rule: Rule, scope: Scope) -> bool:
    """Whether the rule is about travel from game to game, or about carry-over."""
    kinds = Tours | Successions
    return rule.is_a_quantity and any(isinstance(each, kinds) for each in rule.lower(scope))


def replays_of(variables: SeasonVariables) -> Replays:
    """A round that replays another is played with that one's games."""
    steps = []
    for team in variables.teams:
        copies = variables.copies[variables.league.division_of[team].name]
        own = [(0, False)]
        for round in variables.calendar.rounds:
            source = copies.get(round)
            own.append((own[source][0], not own[source][1]) if source else (round, False))
        steps.append(own[1:])
    return steps


def longest_trip(league: League, scope: Scope, division: Division) -> int:
    """How many away games in a row the rules on runs allow, or wish for."""
    lengths = [_LONGEST_TRIP]
    for _, rule in league.active_rules():
        for run in (each for each in rule.lower(scope) if isinstance(each, Stretches)):
            is_of_sides = run.side != "any" and run.against is None and not run.by
            if is_of_sides and run.high and run.high < run.length:
                lengths += [run.high] if set(division.teams) <= set(run.teams) else []
    return min(lengths)
