"""Travel and carry-over as costs that the annealer works out along each team's games."""

from collections.abc import Sequence
from itertools import product

from scheduler.competition.tables import Division
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.local_search.tours import CarryOver, SequenceCost, Steps, TourLimit, Tours
from scheduler.rules import Rule

SEQUENCE_KINDS = ("travel", "fair-travel", "carry-over")

_LONGEST_TRIP = 5
"""For a start, where no rule limits runs. Annealing joins trips more easily than it parts them."""


def sequence_costs(league: League, variables: SeasonVariables) -> dict[int, SequenceCost]:
    """By the number of the rule. The annealer sees other rules through their counts."""
    costs = {}
    for number, rule in league.active_rules():
        if rule.rule not in SEQUENCE_KINDS or rule.weight == 0:
            continue
        if variables.among(rule.concerns(league)) and (cost := _cost_of(rule, variables)):
            costs[number] = cost
    return costs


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
            lengths += [rule.max] if rule.max and rule.max < rule.length else []
    return min(lengths)


def _cost_of(rule: Rule, variables: SeasonVariables) -> SequenceCost | None:
    from scheduler.rules import carry_over, travel

    league, penalty = variables.league, rule.weight or 0
    teams = variables.among(rule.concerns(league))
    if isinstance(rule, carry_over.CarryOver):
        weights = [rule.weight_of(league, *pair) for pair in product(variables.teams, repeat=2)]
        counted = [int(team in teams) for team in variables.teams]
        return CarryOver(weights, counted, rule.allowed(league), penalty)
    if isinstance(rule, travel.FairTravel):
        groups, spread = rule.groups(league, teams), True
    elif isinstance(rule, travel.Travel) and rule.follows_tours(league):
        groups, spread = rule.groups(teams) if rule.max else [teams], False
    else:
        return None
    players = [[variables.teams.index(team) for team in group] for group in groups]
    limits = [TourLimit(own, spread, rule.max, penalty) for own in players]
    return _tours(variables, limits) if limits else None


def _tours(variables: SeasonVariables, limits: Sequence[TourLimit]) -> Tours | None:
    """None if some game has a choice of venue."""
    from scheduler.rules.sites import sites_of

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
