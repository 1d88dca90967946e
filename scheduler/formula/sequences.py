"""Literals about a team's games in order: breaks, runs and running totals. Byes are passed over."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import pairwise

from satcore.circuit import FALSE, TRUE
from scheduler.competition.aspects import Structure
from scheduler.competition.break_bounds import has_one_bye_a_leg
from scheduler.formula.alternation import state_unbroken_leg
from scheduler.formula.variables import MatchVariables

_FEW_BREAKS, _MOST_TEAMS = 1, 0.75
"""Breaks for each team within legs, and the share of a division held to them. With any more
freedom there are seasons enough for the search to find one unaided."""


class Sequences:
    def __init__(self, variables: MatchVariables) -> None:
        self._variables, self._circuit = variables, variables.circuit
        self._known: dict[tuple[str, str], list[int]] = {}
        self._totals = cache(self._running_totals)
        league = variables.league
        self._odd = {
            division.name: division
            for division in variables.divisions
            if has_one_bye_a_leg(league, division) and variables.is_plain(division)
            if Structure("legs", division.name) not in variables.loose
        }
        self.unbroken: dict[tuple[str, int], int] = {}
        """By division and first round: no team has a break in that leg. Worth trying first."""

    def latest(self, team: str, hits: Sequence[int], size: int) -> Iterator[tuple[int, list[int]]]:
        """For each round: whether its game is a hit, then whether each of those before it was."""
        plays, choose = self._variables.plays[team], self._circuit.choose
        if size >= len(plays):
            return
        before = earlier = [FALSE] * (size - 1)
        follows_a_game = self._single_byes(team)
        for round in self._variables.calendar.rounds:
            shifted = [hits[round], *before]
            if round >= size and plays[round] != FALSE:
                yield round, shifted
            # Looking back no further than needed lets a replayed leg share the first one's gates.
            if_bye = earlier if round in follows_a_game else before
            before = [choose(plays[round], shifted[back], if_bye[back]) for back in range(size - 1)]
            earlier = shifted

    def _single_byes(self, team: str) -> set[int]:
        """The rounds in which a bye means that the team played in the round before."""
        league = self._variables.league
        name = league.division_of[team].name
        if name not in self._odd:
            return set()
        pairs = (pair for leg in league.legs[name] for pair in pairwise(leg.rounds))
        return {second for first, second in pairs if first + 1 == second}

    def expect_breaks(self, teams: Collection[str], each: float) -> None:
        """A hint that the teams have about that many at most. It rules out no season."""
        variables = self._variables
        for name, division in self._odd.items():
            legs = variables.league.legs[name]
            # A leg with no break has an even number of games, so its mirror opens with one.
            at_turns = len(legs) - 1 if division.order == "mirrored" else 0
            limited = sum(team in teams for team in division.teams)
            if each >= at_turns + _FEW_BREAKS or limited < _MOST_TEAMS * len(division.teams):
                continue
            for leg in legs:
                first = leg.rounds[0]
                if first not in variables.copies[name] and (name, first) not in self.unbroken:
                    self.unbroken[name, first] = self._unbroken(division.teams, leg.rounds)

    def _unbroken(self, teams: Sequence[str], rounds: Sequence[int]) -> int:
        circuit, breaks = self._circuit, []
        for team in teams:
            own = self.breaks(team, "any")
            # After a bye in the leg's first round, a break in its second belongs to the turn.
            breaks.append(circuit.all_of((own[rounds[1]], self._variables.plays[team][rounds[0]])))
            breaks += [own[round] for round in rounds[2:]]
        unbroken = -circuit.any_of(breaks)
        state_unbroken_leg(self._variables, teams, rounds, unbroken)
        return unbroken

    def breaks(self, team: str, side: str) -> list[int]:
        """By round."""
        if (team, side) not in self._known:
            self._known[team, side] = self._breaks(team, side)
        return self._known[team, side]

    def known_breaks(self, team: str) -> list[int]:
        """Those that the formula has so far."""
        return [
            lit for side in ("any", "home", "away") for lit in self._known.get((team, side), ())
        ]

    def _breaks(self, team: str, side: str) -> list[int]:
        variables, circuit = self._variables, self._circuit
        lits = [FALSE] * (variables.calendar.length + 1)
        homes, aways = (
            self.latest(team, hits[team], 2) for hits in (variables.home, variables.away)
        )
        for (round, home), (_, away) in zip(homes, aways, strict=True):
            if side != "any":
                lits[round] = circuit.all_of(home if side == "home" else away)
            elif home == [-lit for lit in away]:
                lits[round] = circuit.same(*home)
            else:
                lits[round] = circuit.any_of(map(circuit.all_of, (home, away)))
        return lits

    def _running_totals(self, team: str, side: str) -> list[list[int]]:
        """Entry [round][n]: the team has had at least n games on that side by then."""
        variables, circuit = self._variables, self._circuit
        league, hits = variables.league, variables.side(team, side)
        most = variables.home_games(team)[1] if side == "home" else len(hits)
        compact = side == "home" and variables.is_compact(league.division_of[team])
        totals, rounds = [[TRUE]], 0
        for hit in hits[1:]:
            last, rounds = [*totals[-1], FALSE], rounds + (hit != FALSE)
            certain = max(0, rounds - most) if compact else 0
            totals.append(
                [
                    TRUE if n <= certain else circuit.choose(hit, last[n - 1], last[n])
                    for n in range(min(most, rounds) + 1)
                ]
            )
        return totals

    def widest_gap(
        self, first: str, second: str, side: str, rounds: Sequence[int], allowed: int
    ) -> list[int]:
        """Entry d is true if the two running totals ever differ by more than `allowed` + d."""
        circuit, gaps = self._circuit, list[int]()
        flat = circuit.formula.flat_clauses
        for ahead, behind in ((first, second), (second, first)):
            for round in rounds:
                lead, lag = (
                    self._totals(ahead, side)[round],
                    [*self._totals(behind, side)[round], FALSE],
                )
                certain = lag.count(TRUE)
                for has in range(certain + allowed, len(lead)):
                    for lacks in range(certain, min(has - allowed, len(lag) - 1) + 1):
                        excess = has - lacks - allowed
                        while len(gaps) <= excess:
                            gaps.append(circuit.new_var())
                            circuit.clause(-gaps[-1], gaps[-2] if len(gaps) > 1 else TRUE)
                        flat += (-lead[has], lag[lacks], gaps[excess], 0)
        return gaps
