"""Travel and carry-over as costs that the annealer works out along each team's games."""

from collections.abc import Sequence
from itertools import product

from scheduler.competition.tables import Division
from scheduler.constraints import sequences
from scheduler.constraints.kinds import Constraint
from scheduler.constraints.scope import Scope
from scheduler.constraints.sites import sites_of
from scheduler.encoding.counts import rule_constraints
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.local_search.tours import CarryOver, SequenceCost, Steps, TourLimit, Tours
from scheduler.rules import Rule

_LONGEST_TRIP = 5
"""For a start, where no rule limits runs. Annealing joins trips more easily than it parts them."""


def sequence_costs(league: League, variables: SeasonVariables) -> dict[int, SequenceCost]:
    """By the number of the rule. The annealer sees other rules through their counts."""
    costs = {}
    for number, rule in league.active_rules():
        if rule.weight == 0 or not is_along_games(rule, variables.scope):
            continue
        for constraint in rule_constraints(variables, rule):
            if cost := _cost_of(constraint, rule.weight or 0, variables):
                costs[number] = cost
    return costs


def is_along_games(rule: Rule, scope: Scope) -> bool:
    """Whether the rule is about travel from game to game, or about carry-over."""
    kinds = sequences.Tours | sequences.Successions
    return rule.is_a_quantity and any(isinstance(each, kinds) for each in rule.lower(scope))


def steps_of(variables: SeasonVariables) -> Steps:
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


def longest_trip(league: League, division: Division) -> int:
    """How many away games in a row the rules on runs allow, or wish for."""
    from scheduler.rules.runs import MaxRun
    from scheduler.rules.totals import Window

    lengths = [_LONGEST_TRIP]
    for _, rule in league.active_rules():
        if not set(division.teams) <= set(rule.concerns(league)):
            continue
        if isinstance(rule, MaxRun):
            lengths.append(rule.max)
        elif isinstance(rule, Window) and rule.side != "any" and rule.opponents is None:
            is_run = not any(rule.places)
            lengths += [rule.max] if is_run and rule.max and rule.max < rule.length else []
    return min(lengths)


def _cost_of(
    constraint: Constraint, penalty: int, variables: SeasonVariables
) -> SequenceCost | None:
    teams = variables.teams
    if isinstance(constraint, sequences.Successions) and constraint.teams:
        weights = [constraint.weight(*pair) for pair in product(teams, repeat=2)]
        counted = [int(team in constraint.teams) for team in teams]
        return CarryOver(weights, counted, constraint.most, penalty)
    if not isinstance(constraint, sequences.Tours) or not any(constraint.groups):
        return None
    groups, most, spread = constraint
    players = [list(map(teams.index, group)) for group in groups]
    if not (most or spread):
        players = [[player for group in players for player in group]]
    return _tours(variables, [TourLimit(group, spread, most, penalty) for group in players])


def _tours(variables: SeasonVariables, limits: Sequence[TourLimit]) -> Tours | None:
    """None if some game has a choice of venue."""
    league, teams, rounds = variables.league, variables.teams, variables.calendar.rounds
    numbers = {team: number for number, team in enumerate(teams)}
    sites = []
    for team, other in product(teams, repeat=2):
        for game in ((other, team), (team, other)):
            site, *others = sites_of(league, team, *game)
            if others:
                return None
            sites.append(numbers.setdefault(site, len(numbers)))
    geography = league.geography
    distances = [[geography.way(start, end) for end in numbers] for start in numbers]
    reach = [
        max(later for later in rounds if later <= round or geography.continues(round, later)) - 1
        for round in rounds
    ]
    return Tours(range(len(teams)), sites, distances, reach, limits)
