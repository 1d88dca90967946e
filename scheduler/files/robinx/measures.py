"""A league's wishes as the one objective that an instance can have, with its table."""

from collections import Counter
from itertools import combinations, product
from typing import NamedTuple

from scheduler.competition.break_bounds import is_plain
from scheduler.files.robinx.objectives import FEWEST_BREAKS
from scheduler.files.robinx.solution import team_ids
from scheduler.files.robinx.statements import InexpressibleError, Statement
from scheduler.league.model import League
from scheduler.rules import Rule, parse_rule
from scheduler.rules.carry_over import CarryOver
from scheduler.rules.games import GameCosts
from scheduler.rules.travel import Travel


class Objective(NamedTuple):
    name: str
    rules: list[int]
    """The numbers of those that it stands for."""
    table: list[Statement]


def objective_of(league: League) -> Objective:
    """Raises `InexpressibleError` if the wishes that call for one cannot be it."""
    rules = dict(league.active_rules())
    wishes = {number: rule for number, rule in rules.items() if rule.weight is not None}
    if priced := {n: r for n, r in wishes.items() if isinstance(r, GameCosts) and r.max is None}:
        return Objective("CR", list(priced), _costs(league, list(priced.values())))
    for number, rule in wishes.items():
        if isinstance(rule, Travel) and _is_whole(league, rule) and rule.rounds is None:
            return Objective("TR", [number], _distances(league, rule.weight or 0))
        if isinstance(rule, CarryOver) and _is_whole(league, rule):
            return Objective("CO", [number], _weights(league, rule))
    if rules and rules[max(rules)] == parse_rule(FEWEST_BREAKS):
        return Objective("BM", [max(rules)], [])
    return Objective("SC", [], [])


def _is_whole(league: League, rule: Rule) -> bool:
    return getattr(rule, "max", None) == 0 and len(rule.concerns(league)) == len(league.team_names)


def _distances(league: League, weight: int) -> list[Statement]:
    if not league.season.road_trips or league.season.road_trip_days is not None:
        raise InexpressibleError("travel without unlimited road trips")
    ids, way = team_ids(league), league.geography.way
    return [
        ("distance", {"team1": ids[start], "team2": ids[end], "dist": weight * way(start, end)})
        for start, end in product(ids, repeat=2)
    ]


def _weights(league: League, rule: CarryOver) -> list[Statement]:
    if len(league.divisions) > 1:
        raise InexpressibleError("carry-over in several divisions")
    ids = team_ids(league)
    weights = {p: (rule.weight or 0) * rule.weight_of(league, *p) for p in product(ids, repeat=2)}
    return [
        ("COEWeight", {"team1": ids[giver], "team2": ids[receiver], "weight": weight})
        for (giver, receiver), weight in weights.items()
        if weight != 1
    ]


def _costs(league: League, rules: list[GameCosts]) -> list[Statement]:
    costs: Counter[tuple[str, str, int]] = Counter()
    for rule in rules:
        for rounds, prices in rule.prices().items():
            for (match, cost), round in product(prices, league.calendar.select(rounds)):
                for host, guest in [match] if rule.hosted else [match, match[::-1]]:
                    costs[host, guest, round] += (rule.weight or 0) * cost
    _take_off(league, costs, sum(rule.rebate for rule in rules))
    ids = team_ids(league)
    return [
        ("cost", {"team1": ids[a], "team2": ids[b], "slot": round - 1, "cost": costs[a, b, round]})
        for a, b, round in product(ids, ids, league.calendar.rounds)
    ]


def _take_off(league: League, costs: Counter[tuple[str, str, int]], income: int) -> None:
    """Spreads the income over pairs that meet a known number of times."""
    rounds = league.calendar.rounds
    divisions = [division for division in league.divisions if is_plain(league, division)]
    pairs = [(pair, d.leg_count) for d in divisions for pair in combinations(d.teams, 2)]
    for index, (pair, legs) in enumerate(pairs):
        games = [(host, guest, round) for host, guest in (pair, pair[::-1]) for round in rounds]
        share = income // legs
        if index < len(pairs) - 1:
            share = min(share, max(costs[game] for game in games))
        costs.subtract(dict.fromkeys(games, share))
        income -= share * legs
    if income:
        raise InexpressibleError("an income that cannot be shared among the games")
