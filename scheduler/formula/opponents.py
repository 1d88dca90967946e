"""One choice of who plays whom, and where, for a division whose meetings are ranges."""

from collections import Counter
from itertools import combinations

from satcore.circuit import Circuit
from satcore.kernel import Status
from satcore.solver import Solver
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.formula.pairings import Pair

_MOST_CONFLICTS = 20_000


def chosen_games(league: Competition, division: Division) -> list[Pair]:
    """As (host, guest), with each pair's games spread through the list.

    If no choice is found that gives every team its total, each pair has only its fewest.
    """
    counts, teams = _counts(league, division), division.teams
    odd_hosts = _in_trails([pair for pair, count in counts.items() if count % 2])
    games = []
    for pair, count in counts.items():
        host, guest = pair[::-1] if pair[::-1] in odd_hosts else pair
        offset = (teams.index(host) + teams.index(guest)) % len(teams) / len(teams)
        for number in range(count):
            game = (guest, host) if number % 2 else (host, guest)
            games.append(((number + offset) / count, game))
    return [game for _, game in sorted(games)]


def _counts(league: Competition, division: Division) -> dict[Pair, int]:
    ranges, circuit = league.meeting_ranges[division.name], Circuit()
    counts, optional = dict[Pair, int](), dict[Pair, list[int]]()
    for pair in combinations(division.teams, 2):
        counts[pair], most = ranges[frozenset(pair)]
        optional[pair] = list(circuit.formula.new_vars(most - counts[pair]))
    for team in division.teams:
        own = [pair for pair in counts if team in pair]
        spare = league.games_within(team) - sum(counts[pair] for pair in own)
        circuit.between([lit for pair in own for lit in optional[pair]], spare, spare)
    solver = Solver(circuit.formula)
    if solver.solve([], conflicts=_MOST_CONFLICTS) != Status.SATISFIABLE:
        return counts
    model = solver.model()
    return {
        pair: count + sum(model[lit] for lit in optional[pair]) for pair, count in counts.items()
    }


def _in_trails(pairs: list[Pair]) -> set[Pair]:
    """Each pair turned so that every team is first as often as second, give or take one.

    A trail enters and leaves each team on its way, and starts where an odd number are left.
    """
    left, turned = list(pairs), set[Pair]()
    while left:
        degrees = Counter(team for pair in left for team in pair)
        team = max(degrees, key=lambda team: degrees[team] % 2)
        while pair := next((pair for pair in left if team in pair), None):
            left.remove(pair)
            other = pair[pair[0] == team]
            turned.add((team, other))
            team = other
    return turned
