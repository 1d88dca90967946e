"""Which pairs of teams meet, how often, and in which rounds."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from scheduler.competition.aspects import Structure
from scheduler.competition.game import Game
from scheduler.competition.legs import Leg
from scheduler.competition.model import Competition
from scheduler.competition.tables import Crossover, Division

Pair = tuple[str, str]


class Stage(NamedTuple):
    """Rounds in which a pair meets between `least` and `most` times."""

    rounds: tuple[int, ...]
    least: int
    most: int


class Pairing(NamedTuple):
    stages: tuple[Stage, ...]
    hostings: tuple[int, int]
    """The most games that the first team, and the second, may host."""
    take_turns: bool = False
    surplus: int = 0
    """The games that the pair has played beyond its due. It then has no others."""

    @property
    def most(self) -> int:
        return sum(stage.most for stage in self.stages)

    @property
    def least(self) -> int:
        return sum(stage.least for stage in self.stages)

    def may_repeat_within(self, first: int, last: int) -> bool:
        touched = (
            s for s in self.stages if s.rounds and s.rounds[0] <= last and s.rounds[-1] >= first
        )
        return first < last and sum(stage.most for stage in touched) > 1


def pairings_of(
    league: Competition, divisions: Sequence[Division], published: Sequence[Game] | None
) -> dict[Pair, Pairing]:
    """Where teams have come or gone, a published list settles the games that would be optional."""
    pairings = {pair: p for division in divisions for pair, p in _within(league, division)}
    teams = {team for division in divisions for team in division.teams}
    for crossover in league.crossovers:
        pairings |= {pair: p for pair, p in _across(league, crossover) if pair[0] in teams}
    listed: dict[frozenset[str], list[Game]] = defaultdict(list)
    for game in published or ():
        listed[frozenset(game.teams)].append(game)
    for pair, pairing in pairings.items():
        if not has_changes(league, pair):
            continue
        stages = [
            stage._replace(
                rounds=tuple(r for r in stage.rounds if all(r in league.stay[t] for t in pair))
            )
            for stage in pairing.stages
        ]
        if published is not None:
            stages = _as_published(stages, listed[frozenset(pair)])
        pairings[pair] = pairing._replace(stages=tuple(stages))
    return pairings


def with_surplus(
    league: Competition, pairings: dict[Pair, Pairing], played: Sequence[Game]
) -> dict[Pair, Pairing]:
    """Pairs of one division that have met more often than they should keep just those games."""
    met: dict[Pair, list[int]] = {}
    for game in played:
        pair = game.teams if game.teams in pairings else (game.away, game.home)
        division = league.division_of[game.home]
        if pair in pairings and game.away in division.teams and division.matches is None:
            met.setdefault(pair, []).append(game.round)
    pairings = dict(pairings)
    for pair, rounds in met.items():
        legs = league.legs[league.division_of[pair[0]].name]
        count = len(rounds)
        surplus = count - sum(leg.may_meet(*pair) for leg in legs)
        if surplus > 0:
            usable = set(rounds).intersection(round for leg in legs for round in leg.rounds)
            stage = Stage(tuple(sorted(usable)), count, count)
            pairings[pair] = Pairing((stage,), (count, count), surplus=surplus)
    return pairings


def as_often_as_listed(pairings: dict[Pair, Pairing], games: Sequence[Game]) -> dict[Pair, Pairing]:
    """For pairs with no legs, whose games need no round to be counted."""
    listed, pairings = Counter(frozenset(game.teams) for game in games), dict(pairings)
    for pair, pairing in pairings.items():
        if len(pairing.stages) == 1:
            count = min(pairing.most, max(pairing.least, listed[frozenset(pair)]))
            pairings[pair] = pairing._replace(
                stages=(Stage(pairing.stages[0].rounds, count, count),)
            )
    return pairings


def loosened(
    league: Competition, pairings: dict[Pair, Pairing], loose: Collection[Structure]
) -> dict[Pair, Pairing]:
    """Without the turns and the legs that `bending` states instead."""
    pairings = dict(pairings)
    for division in league.divisions:
        if Structure("turns", division.name) not in loose:
            continue
        has_legs = Structure("legs", division.name) not in loose
        for pair in combinations(division.teams, 2):
            pairing = pairings[pair]
            stages = pairing.stages
            if not has_legs:
                rounds = tuple(round for stage in stages for round in stage.rounds)
                stages = (Stage(rounds, pairing.least, pairing.most),)
            pairings[pair] = Pairing(stages, (pairing.most, pairing.most), False, pairing.surplus)
    return pairings


def staying_pairs(division: Division, leg: Leg, following: Leg) -> list[Pair]:
    pairs = combinations(division.teams, 2)
    return [pair for pair in pairs if leg.must_meet(*pair) and following.must_meet(*pair)]


def has_changes(league: Competition, teams: Sequence[str]) -> bool:
    """Whether anyone joins or leaves the divisions of these teams."""
    return any(league.division_of[t].withdrawn or league.division_of[t].joined for t in teams)


def crossing_pairs(league: Competition, crossover: Crossover) -> list[Pair]:
    if crossover.divisions is None:
        return list(dict.fromkeys((min(match), max(match)) for match in crossover.matches or ()))
    first, second = (league.named_sets[name] for name in crossover.divisions)
    return [(min(pair), max(pair)) for pair in product(first, second)]


def _as_published(stages: list[Stage], games: Sequence[Game]) -> list[Stage]:
    rounds = [game.round for game in games]
    # A game that was brought forward and played stands, though a team left before its round.
    beyond = {game.round for game in games if game.result and game.round}
    if stages and (beyond := beyond.difference(*(stage.rounds for stage in stages))):
        last = stages[-1]
        stages = [*stages[:-1], last._replace(rounds=tuple(sorted({*last.rounds, *beyond})))]
    counts = [min(s.most, max(s.least, sum(r in s.rounds for r in rounds))) for s in stages]
    # A game that has lost its round is still to be played, in the last stage with room for it.
    waiting = min(rounds.count(0), len(rounds) - sum(counts))
    for index, stage in reversed(list(enumerate(stages))):
        if waiting > 0 and stage.rounds:
            extra = min(waiting, stage.most - counts[index])
            counts[index], waiting = counts[index] + extra, waiting - extra
    return [Stage(s.rounds, count, count) for s, count in zip(stages, counts, strict=True)]


def _within(league: Competition, division: Division) -> Iterator[tuple[Pair, Pairing]]:
    legs = league.legs[division.name]
    rounds = tuple(round for leg in legs for round in leg.rounds)
    listed = Counter(division.matches or ())
    for pair in combinations(division.teams, 2):
        if division.matches is not None:
            yield pair, _listed(league, pair, listed, rounds)
            continue
        stages = [Stage(leg.rounds, leg.must_meet(*pair), 1) for leg in legs if leg.may_meet(*pair)]
        half = league.most_hosted(division, len(stages))
        if not division.has_legs:
            stages = [Stage(rounds, sum(stage.least for stage in stages), len(stages))]
        yield pair, Pairing(tuple(stages), (half, half), division.has_legs and division.take_turns)


def _across(league: Competition, crossover: Crossover) -> Iterator[tuple[Pair, Pairing]]:
    rounds, listed = (
        tuple(league.calendar.select(crossover.rounds)),
        Counter(crossover.matches or ()),
    )
    for pair in crossing_pairs(league, crossover):
        if crossover.matches is not None:
            yield pair, _listed(league, pair, listed, rounds)
        else:
            cycles = (crossover.games or 0) / len(league.division_of[pair[0]].teams)
            most = math.ceil(cycles)
            least = math.floor(cycles) if most > 1 and not has_changes(league, pair) else 0
            yield pair, Pairing((Stage(rounds, least, most),), ((most + 1) // 2, (most + 1) // 2))


def _listed(
    league: Competition, pair: Pair, listed: Counter[Pair], rounds: tuple[int, ...]
) -> Pairing:
    hostings = listed[pair], listed[pair[::-1]]
    whole = all(map(league.plays_to_the_end, pair))
    stages = (Stage(rounds, sum(hostings) * whole, sum(hostings)),) if any(hostings) else ()
    return Pairing(stages, hostings)
