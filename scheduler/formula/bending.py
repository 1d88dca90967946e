"""The order, turns and legs as counts, for divisions in which they may bend.

Elsewhere they are built into the variables, which is much faster. Each count here is of one
literal, which must be true if its round or its pair deviates.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise

from satcore.circuit import FALSE, TRUE
from scheduler.competition.aspects import Structure
from scheduler.competition.legs import Leg
from scheduler.competition.tables import Division
from scheduler.formula.count import Count
from scheduler.formula.pairings import Pair, Pairing, staying_pairs
from scheduler.formula.variables import MatchVariables, replay_shift


def structure_counts(variables: MatchVariables, structure: Structure) -> list[Count]:
    division = next(d for d in variables.divisions if d.name == structure.division)
    counts = {"order": _order, "turns": _turns, "legs": _legs}[structure.aspect]
    return list(counts(variables, division))


def _regular_pairs(variables: MatchVariables, division: Division) -> Iterator[tuple[Pair, Pairing]]:
    """A pair that has already met too often has no legs or turns left to keep."""
    for pair in combinations(division.teams, 2):
        pairing = variables.pairings[pair]
        if pairing.most and not pairing.surplus:
            yield pair, pairing


def _legs(variables: MatchVariables, division: Division) -> Iterator[Count]:
    circuit = variables.circuit
    for pair, _ in _regular_pairs(variables, division):
        bent = circuit.new_var()
        for leg in variables.league.legs[division.name]:
            meetings = [variables.meet[pair][round] for round in leg.rounds]
            circuit.between(meetings, leg.must_meet(*pair), leg.may_meet(*pair), when=-bent)
        yield Count([bent], 0, 0, pair)


def _turns(variables: MatchVariables, division: Division) -> Iterator[Count]:
    circuit, legs = variables.circuit, variables.league.legs[division.name]
    evenly = variables.league.hosts_evenly(division)
    for pair, pairing in _regular_pairs(variables, division):
        if pairing.most < 2:
            continue
        bent = circuit.new_var()
        if division.has_legs and division.take_turns:
            for round, first_hosts in _whose_turn(variables, pair, pairing):
                apart = -variables.meet[pair][round]
                for (host, guest), turn in ((pair, first_hosts), (pair[::-1], -first_hosts)):
                    circuit.clause(bent, apart, -turn, variables.home[host][round])
                    circuit.clause(bent, apart, -turn, variables.away[guest][round])
        else:
            half = variables.league.most_hosted(division, sum(leg.may_meet(*pair) for leg in legs))
            rounds = [round for stage in pairing.stages for round in stage.rounds]
            for way in (pair, pair[::-1]):
                circuit.at_most([variables.hosted(*way, r) for r in rounds], half, when=-bent)
        if evenly:
            host_half_each(variables, pair, -bent)
        yield Count([bent], 0, 0, pair)
    if not evenly:
        return
    for team in division.teams:
        bent = circuit.new_var()
        host_half_of_all(variables, team, -bent)
        yield Count([bent], 0, 0, (team,))


def host_half_each(variables: MatchVariables, pair: Pair, when: int) -> None:
    pairing, rounds = variables.pairings[pair], variables.calendar.rounds
    there, back = ([variables.hosted(*way, r) for r in rounds] for way in (pair, pair[::-1]))
    for games in (there, back):
        variables.circuit.at_least(games, pairing.least // 2, when)
    if pairing.most - pairing.least > 1:
        # With so wide a range, the fewest and the most that each may host leave the two uneven.
        lead = [*there, *(-game for game in back)]
        variables.circuit.between(lead, len(back) - 1, len(back) + 1, when)


def host_half_of_all(variables: MatchVariables, team: str, when: int) -> None:
    """Its home and away games in its division differ by one at most."""
    league, rounds = variables.league, variables.calendar.rounds
    due = variables.games_due(team) - league.crossover_games[team]
    for side in ("home", "away"):
        games = [variables.against(team, league.division_of[team].teams, r, side) for r in rounds]
        variables.circuit.between(games, due // 2, (due + 1) // 2, when)


def _whose_turn(
    variables: MatchVariables, pair: Pair, pairing: Pairing
) -> Iterator[tuple[int, int]]:
    """Each round in which the pair may meet, and the literal that its first team is due to host."""
    turn = variables.circuit.new_var()
    for stage in pairing.stages:
        for round in stage.rounds:
            meet = variables.meet[pair][round]
            if meet == FALSE:
                continue
            yield round, turn
            if stage.most > 1:
                turn = variables.circuit.choose(meet, -turn, turn)
        if stage.most == 1:
            turn = -turn


def _order(variables: MatchVariables, division: Division) -> Iterator[Count]:
    for leg, following in pairwise(variables.league.legs[division.name]):
        meets = [variables.meet[pair] for pair in staying_pairs(division, leg, following)]
        shift = replay_shift(division.order, len(leg.rounds))
        for position, round in enumerate(leg.rounds):
            if shift:
                kept = _replayed(variables, meets, round, following.rounds[shift.index(position)])
            else:
                kept = _replayed_somewhere(variables, meets, round, following)
            yield Count([-kept], 0, 0, (), round)


def _replayed(variables: MatchVariables, meets: list[list[int]], round: int, later: int) -> int:
    """A literal that makes the two rounds hold the same pairs."""
    differing = [meet for meet in meets if meet[round] != meet[later]]
    if any(meet[round] == -meet[later] for meet in differing):
        return FALSE
    if not differing:
        return TRUE
    same = variables.circuit.new_var()
    for meet in differing:
        variables.circuit.equate(meet[round], meet[later], when=same)
    return same


def _replayed_somewhere(
    variables: MatchVariables, meets: list[list[int]], round: int, following: Leg
) -> int:
    """A round with no games needs no replay."""
    empty = variables.circuit.all_of(-meet[round] for meet in meets)
    links = [_replayed(variables, meets, round, later) for later in following.rounds]
    return variables.circuit.any_of([empty, *links])
