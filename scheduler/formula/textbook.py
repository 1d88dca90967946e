"""The classical season with few breaks (de Werra), as a place for the search to start."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise, product

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.formula.variables import replay_shift

Cycle = list[list[tuple[int, int]]]
"""By round: (host, guest) pairs of positions. The last position of an odd division is the bye."""


def textbook_season(league: Competition, division: Division, teams: Sequence[str]) -> list[Game]:
    """`teams` are the division's, in the order in which they take the classical positions."""
    legs, size = league.legs[division.name], len(teams)
    games = []
    for leg, cycle in zip(legs, textbook_cycles(division), strict=True):
        spread = max(1.0, len(leg.rounds) / len(cycle))
        for index, pairs in enumerate(cycle[: len(leg.rounds)]):
            round = leg.rounds[int(index * spread)]
            games += [Game(round, teams[h], teams[a]) for h, a in pairs if max(h, a) < size]
    return games


def textbook_cycles(division: Division) -> list[Cycle]:
    """One for each leg."""
    order = division.order if replay_shift(division.order, 1) else "french"
    if division.order == "paired":
        order = "mirrored"
    return _fairest_season(len(division.teams), order, division.leg_count)


def across_circle(size: int, idle: int, stride: int = 1) -> list[tuple[int, int]]:
    """One round of the circle method, for an odd number of positions.

    Those that are equally many strides from `idle` meet, the nearest first.
    """
    offsets = (step * stride for step in range(1, size // 2 + 1))
    return [((idle + offset) % size, (idle - offset) % size) for offset in offsets]


@cache
def _fairest_season(size: int, order: str, legs: int) -> list[Cycle]:
    seasons = (_season(cycle, order, legs) for cycle in _cycles(size + size % 2))
    return min(seasons, key=lambda season: _unfairness(season, size))


def _cycles(size: int) -> Iterator[Cycle]:
    """The circle method, with variations that move the breaks away from the turn of the season."""
    last = size - 1
    for swapped, start in product((0, 3), range(min(last, 3))):
        cycle = []
        for round in range(last):
            at_home = (round % 2 == 0) != (round >= last - swapped)
            pairs = [(last, round) if at_home else (round, last)]
            for step, pair in enumerate(across_circle(last, round), 1):
                pairs.append(pair[::-1] if step % 2 else pair)
            cycle.append(pairs)
        yield cycle[start:] + cycle[:start]


def _season(cycle: Cycle, order: str, legs: int) -> list[Cycle]:
    season = [cycle]
    while len(season) < legs:
        sources = replay_shift(order, len(cycle)) or ()
        season.append([[(guest, host) for host, guest in season[-1][s]] for s in sources])
    return season


def _unfairness(season: list[Cycle], size: int) -> tuple[int, int, int]:
    """The spread of home counts in a leg, then runs of three, then breaks."""
    sides: list[list[bool]] = [[] for _ in range(size)]
    for host, guest in (pair for cycle in season for pairs in cycle for pair in pairs):
        if max(host, guest) < size:
            sides[host].append(True)
            sides[guest].append(False)
    homes = [sum(own[: size - 1]) for own in sides]
    breaks = [[first == second for first, second in pairwise(own)] for own in sides]
    triples = sum(first and second for own in breaks for first, second in pairwise(own))
    return max(homes) - min(homes), triples, sum(map(sum, breaks))
