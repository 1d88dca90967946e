"""Travel from game to game, and carry-over, as counts. Both take n² literals a team and round."""

from collections import defaultdict
from collections.abc import Iterator

from scheduler.constraints.sequences import Successions, Tours
from scheduler.formula import journeys
from scheduler.formula.count import Count
from scheduler.formula.pairings import Pair
from scheduler.formula.season import SeasonVariables


def tour_counts(variables: SeasonVariables, constraint: Tours) -> Iterator[Count]:
    for teams in constraint.groups:
        tours = [journeys.tour(variables, team) for team in teams]
        if constraint.spread:
            yield Count.of_terms(_spread(variables, tours), constraint.most)
        else:
            terms = [term for tour in tours for term in tour]
            yield Count.of_terms(terms, constraint.most, tuple(teams) if len(teams) == 1 else ())


def _spread(variables: SeasonVariables, tours: list[journeys.Terms]) -> journeys.Terms:
    """Every distance lies between `least` and `least` + `gap`, two numbers in binary."""
    circuit = variables.circuit
    digits = max(sum(way for way, _ in tour) for tour in tours).bit_length()
    least, gap = ([(2**n, circuit.new_var()) for n in range(digits)] for _ in range(2))
    for tour in tours:
        circuit.weighted_at_most([*least, *((-way, lit) for way, lit in tour)], 0)
        circuit.weighted_at_most([*tour, *((-size, lit) for size, lit in least + gap)], 0)
    return gap


def succession_counts(variables: SeasonVariables, constraint: Successions) -> Iterator[Count]:
    """A count's square is the sum of so many odd numbers."""
    circuit, effects = variables.circuit, defaultdict[Pair, list[int]](list)
    for team in constraint.teams:
        for pair, lits in journeys.successions(variables, team).items():
            if constraint.weight(*pair):
                most = variables.pairing(team, pair[0]).most
                effects[pair] += journeys.in_unary(circuit, lits, most)
    terms = []
    for pair, lits in effects.items():
        variables.check_time()
        weight, total = constraint.weight(*pair), journeys.in_unary(circuit, lits, len(lits))
        terms += [(weight * (2 * before + 1), lit) for before, lit in enumerate(total)]
    yield Count.of_terms(terms, constraint.most)


def literals_needed(variables: SeasonVariables, constraint: object) -> int:
    """About how many the constraint would make, if that is more than the season has."""
    if isinstance(constraint, Successions):
        teams = [*constraint.teams] * 2  # Half are for the pairs, and half to add them up.
    elif isinstance(constraint, Tours) and variables.league.season.road_trips:
        teams = [team for group in constraint.groups for team in group]
    else:
        return 0
    return sum(len(variables.opponents[team]) ** 2 for team in teams) * variables.calendar.length
