"""Totals that the season fixes, and what they imply for a rule that limits each round."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from satcore.circuit import FALSE, TRUE
from scheduler.formula.count import Count
from scheduler.formula.lowering import relax
from scheduler.formula.pairings import Pair
from scheduler.formula.variables import MatchVariables

_TIGHT = 0.25
"""With more than this share of a capacity to spare, saying so does not help."""


class SeasonTotal(NamedTuple):
    """Literals of which between `least` and `most` are true in any season."""

    name: str
    noun: str
    lits: Sequence[int]
    least: int
    most: int


class SeasonTotals:
    def __init__(self, variables: MatchVariables) -> None:
        self._variables, self._circuit = variables, variables.circuit
        self.all = list(_totals(variables))
        self.owner = {lit: index for index, total in enumerate(self.all) for lit in total.lits}

    def limit_waste(self, counts: Sequence[Count], guard: int) -> None:
        """Two teams that share a ground, and fill it, must use it on every date.

        That follows by counting alone, so the solver is told how many places may go unused.
        """
        seen, limits = set[int](), list[Count]()
        for count in counts:
            lits = [lit for lit in count.lits if abs(lit) != TRUE]
            if count.high and seen.isdisjoint(lits) and len(set(lits)) == len(lits):
                seen.update(lits)
                room = max(0, count.high - count.lits.count(TRUE))
                limits.append(Count(lits, min(room, len(lits)), None))
        touched = (self.all[index] for index in {self.owner.get(lit, -1) for lit in seen} - {-1})
        demand = sum(max(0, s.least - sum(lit not in seen for lit in s.lits)) for s in touched)
        capacity = sum(limit.low or 0 for limit in limits)
        if capacity - demand <= _TIGHT * capacity:
            unused = [unit for limit in limits for unit in relax(self._circuit, limit)]
            self._circuit.at_most(unused, capacity - demand, guard)

    def limit_spare(self, counts: Sequence[Count], guard: int) -> None:
        """Ten top matches, of which each of ten rounds needs one, must all be played in those.

        So the solver is told how much of what could meet the lower limits may be spared.
        """
        seen, need = set[int](), 0
        for count in counts:
            lits = [lit for lit in count.lits if lit != FALSE]
            plain = count.weights is None and seen.isdisjoint(lits) and len(set(lits)) == len(lits)
            if count.low and plain:
                seen.update(lits)
                need += count.low
        if not need:
            return
        supplies = list(self._supplies(seen))
        spare = sum(most for _, most in supplies) - need
        if spare <= _TIGHT * need:
            shortfalls = (relax(self._circuit, Count(lits, most, None)) for lits, most in supplies)
            self._circuit.at_most([unit for units in shortfalls for unit in units], spare, guard)

    def _supplies(self, lits: set[int]) -> Iterator[tuple[list[int], int]]:
        """The literals in disjoint groups, each with the most that can be true."""
        left, hostings = set(lits), defaultdict[Pair, dict[int, int]](dict)
        for (host, guest, round), lit in self._variables.hosted_games.items():
            if lit in left:
                left.remove(lit)
                hostings[host, guest][round] = lit
        for pair, by_round in hostings.items():
            pairing = self._variables.pairing(*pair)
            most = sum(s.most for s in pairing.stages if not by_round.keys().isdisjoint(s.rounds))
            yield list(by_round.values()), min(most, pairing.hostings[0], len(by_round))
        owned = defaultdict(list)
        for lit in sorted(left):
            if lit in self.owner:
                owned[self.owner[lit]].append(lit)
            else:
                yield [lit], 1
        for index, own in owned.items():
            yield own, min(self.all[index].most, len(own))


def limits_each_round(counts: Sequence[Count]) -> bool:
    plain = (c.given == TRUE and c.weights is None and c.when and not c.teams for c in counts)
    return len(counts) > 1 and all(plain)


def _totals(variables: MatchVariables) -> Iterator[SeasonTotal]:
    for team in variables.teams:
        total = _still_open(team, "home game", variables.home[team], *variables.home_games(team))
        if len(set(total.lits)) == len(total.lits):
            yield total
    for pair, pairing in variables.pairings.items():
        copies = variables.copies[variables.league.division_of[pair[0]].name]
        for stage in pairing.stages:
            if stage.most and stage.rounds and stage.rounds[0] not in copies:
                lits = [variables.meet[pair][round] for round in stage.rounds]
                yield _still_open("{} v {}".format(*pair), "game", lits, stage.least, stage.most)


def _still_open(name: str, noun: str, lits: Sequence[int], least: int, most: int) -> SeasonTotal:
    """What the fixed games leave of a total."""
    fixed = lits.count(TRUE)
    free = [lit for lit in lits if abs(lit) != TRUE]
    return SeasonTotal(name, noun, free, max(0, least - fixed), most - fixed)
