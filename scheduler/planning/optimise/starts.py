"""Seasons with a structure that annealing does not find by itself, for it to start from."""

from collections.abc import Callable, Sequence
from itertools import combinations
from random import Random

from scheduler.competition.break_bounds import is_plain
from scheduler.competition.game import Game
from scheduler.competition.legs import rounds_for_cycle
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.formula.textbook import Cycle, across_circle


def has_room(league: Competition, division: Division) -> bool:
    """Whether each of its legs can take one whole cycle."""
    size = rounds_for_cycle(len(division.teams))
    legs = league.legs[division.name]
    return is_plain(league, division) and all(len(leg.rounds) >= size for leg in legs)


def rotated_season(
    league: Competition, division: Division, starter: Sequence[int], random: Random
) -> list[Game]:
    """Each round is the one before with every team but the last moved on by one place."""
    last = len(starter)
    cycle = []
    for round in range(last):
        pairs = [(round, last) if round % 2 else (last, round)]
        for place, other in enumerate(starter):
            if 0 < place < other:
                pair = (place + round) % last, (other + round) % last
                pairs.append(pair if place % 2 else pair[::-1])
        cycle.append(pairs)
    return _season(league, division, random.sample(division.teams, len(division.teams)), cycle, 0)


def touring_season(
    league: Competition, division: Division, trip: int, random: Random
) -> list[Game]:
    """The circle method, with teams in the order of a short tour, and trips of so many games.

    Each team then meets neighbours one after another (Fujiwara et al., 2007). A later leg opens
    with the last two rounds of the one before, which keeps runs short where they join (Westphal
    and Noparlik, 2014).
    """
    teams, last = list(division.teams), rounds_for_cycle(len(division.teams))
    way = league.geography.way
    # The team that stays put crosses the circle each round, so it should be a central one.
    teams.sort(key=lambda team: random.uniform(1, 1.3) * sum(way(team, o) for o in division.teams))
    fixed = teams[: len(teams) - last]
    order = _short_tour(teams[len(fixed) :], way, random)
    first_round, shift = random.randrange(last), random.randrange(2 * trip)
    cycle = []
    for round in range(first_round, first_round + last):
        idle = round * (last + 1) // 2 % last  # twice this is the round
        hosts = (round - first_round + shift) // trip % 2
        pairs = [(last, idle) if hosts else (idle, last)]
        for apart, pair in enumerate(across_circle(last, idle, last // 2), 1):
            pairs.append(pair if apart // trip % 2 else pair[::-1])
        cycle.append(pairs)
    return _season(league, division, order + fixed, cycle, 2)


def length_of(league: Competition, games: Sequence[Game]) -> int:
    """With every team going from host to host."""
    tours = {team: [team] for game in games for team in game.teams}
    for game in sorted(games, key=lambda game: game.round):
        for team in game.teams:
            tours[team].append(game.home)
    return sum(league.geography.along([*tour, team]) or 0 for team, tour in tours.items())


def _short_tour(teams: list[str], way: Callable[[str, str], int], random: Random) -> list[str]:
    """The best of a few descents by 2-opt."""
    tours = []
    for _ in range(5):
        tour, improved = random.sample(teams, len(teams)), True

        def both_ways(first: int, second: int, tour: list[str] = tour) -> int:
            start, end = tour[first], tour[second % len(tour)]
            return way(start, end) + way(end, start)

        while improved:
            improved = False
            for start, end in combinations(range(len(tour)), 2):
                old = both_ways(start, start + 1) + both_ways(end, end + 1)
                if both_ways(start, end) + both_ways(start + 1, end + 1) < old:
                    tour[start + 1 : end + 1] = tour[end:start:-1]
                    improved = True
        tours.append((sum(both_ways(n, n + 1) for n in range(len(tour))), tour))
    return min(tours)[1]


def _season(
    league: Competition, division: Division, teams: Sequence[str], cycle: Cycle, turn: int
) -> list[Game]:
    """Each leg has the hosts of the one before reversed, and its last `turn` rounds first."""
    games = []
    for leg in league.legs[division.name]:
        for index, pairs in enumerate(cycle):
            round = leg.rounds[index * len(leg.rounds) // len(cycle)]
            games += [Game(round, teams[h], teams[a]) for h, a in pairs if max(h, a) < len(teams)]
        cycle = [[(a, h) for h, a in pairs] for pairs in cycle[-turn:] + cycle[:-turn]]
    return games
