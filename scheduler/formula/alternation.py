"""A leg with an odd number of teams, one bye each, and no break.

There is only one such leg, but for the teams' names and turning every game round (Fronček and
Meszka, 2005). Counting rounds modulo their number, two teams meet midway between their byes, and
all teams come back from their byes on the same side. Clause learning does not find that out.
"""

from collections.abc import Sequence
from itertools import combinations, product

from scheduler.formula.variables import MatchVariables


def state_unbroken_leg(
    variables: MatchVariables, teams: Sequence[str], rounds: Sequence[int], unbroken: int
) -> None:
    """What follows while `unbroken` is true."""
    size, broken = len(teams), -unbroken
    flat, back_at_home = variables.circuit.formula.flat_clauses, variables.circuit.new_var()
    plays = {team: [variables.plays[team][round] for round in rounds] for team in teams}
    places = [
        (bye, (bye + step) % size, step) for bye, step in product(range(size), range(1, size))
    ]
    for team, (bye, index, step) in product(teams, places):
        at_home = back_at_home if step % 2 else -back_at_home
        flat += (broken, plays[team][bye], -at_home, variables.home[team][rounds[index]], 0)
        flat += (broken, plays[team][bye], at_home, variables.away[team][rounds[index]], 0)
    for first, second in combinations(teams, 2):
        meets = [variables.meet[first, second][round] for round in rounds]
        for bye, index, step in places:
            one, other, meet = plays[first][bye], plays[second][(index + step) % size], meets[index]
            flat += (one, other, meet, broken, 0)
            flat += (one, -meet, -other, broken, 0)
            flat += (other, -meet, -one, broken, 0)
