"""Literals about a team's games in order: breaks, runs and running totals. Byes are passed over."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from satcore.circuit import FALSE, TRUE
from scheduler.competition.aspects import Structure
from scheduler.competition.break_bounds import has_one_bye_a_leg
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.formula.alternation import state_unbroken_leg
from scheduler.formula.bookings import Bookings
from scheduler.formula.variables import MatchVariables

_FEW_BREAKS, _MOST_TEAMS = 1, 0.75
"""Breaks for each team within legs, and the share of a division held to them. With any more
freedom there are seasons enough for the search to find one unaided."""


class _Step(NamedTuple):
    """A round or a date, at which a team has one game at most."""

    when: When
    games: dict[int, int]
    """By round: its game of that round is played then."""


class Sequences:
    def __init__(self, variables: MatchVariables, bookings: Bookings, past: Past) -> None:
        self._variables, self._circuit = variables, variables.circuit
        self._bookings, self._past, self._steps = bookings, past, cache(self._steps_of)
        self.by_dates = variables.calendar.goes_by_dates and bookings.can_be_out_of_order()
        """Whether the order of play can differ from that of the rounds, and has to be followed."""
        self._known: dict[tuple[str, str], list[int]] = {}
        self._totals = cache(self._running_totals)
        league = variables.league
        self._odd = {
            division.name: division
            for division in variables.divisions
            if has_one_bye_a_leg(league, division) and variables.is_plain(division)
            if Structure("legs", division.name) not in variables.loose and not self.by_dates
        }
        self.unbroken: dict[tuple[str, int], int] = {}
        """By division and first round: no team has a break in that leg. Worth trying first."""

    def latest(self, team: str, hits: Sequence[int], size: int) -> Iterator[tuple[When, list[int]]]:
        """For each step: whether its game is a hit, then whether each of those before it was.

        `hits` is by round.
        """
        return ((step.when, run) for step, run in self._latest(team, hits, size))

    def _latest(
        self, team: str, hits: Sequence[int], size: int
    ) -> Iterator[tuple[_Step, list[int]]]:
        circuit, steps = self._circuit, self._steps(team)
        if size > len(steps):
            return
        before = earlier = [FALSE] * (size - 1)
        follows_a_game = self._single_byes(team)
        for number, step in enumerate(steps, 1):
            plays = circuit.any_of(step.games.values())
            shifted = [circuit.any_of(self._if_then(team, step, hits)), *before]
            if number >= size and plays != FALSE:
                yield step, shifted
            # Looking back no further than needed lets a replayed leg share the first one's gates.
            if_bye = earlier if step.when in follows_a_game else before
            before = [circuit.choose(plays, shifted[n], if_bye[n]) for n in range(size - 1)]
            earlier = shifted

    def _if_then(self, team: str, step: _Step, hits: Sequence[int]) -> Iterator[int]:
        """For each round whose game may be at that step: it is, and is a hit."""
        plays = self._variables.plays[team]
        for round, there in step.games.items():
            is_sure = there == plays[round]
            yield hits[round] if is_sure else self._circuit.all_of((there, hits[round]))

    def _steps_of(self, team: str) -> list[_Step]:
        variables = self._variables
        if not self.by_dates:
            return [_Step(r, {r: variables.plays[team][r]}) for r in variables.calendar.rounds]
        once_a_day = variables.calendar.season.rounds_per_day == 1
        days: dict[tuple[When, int], dict[int, int]] = defaultdict(dict)
        for round in variables.calendar.rounds:
            for sitting, lit in self._bookings.split(team, round, ("sitting",)).items():
                is_alone = once_a_day and not self._past.is_over(sitting)
                days[sitting.date, 0 if is_alone else round][round] = lit
        return [_Step(day, games) for (day, _), games in sorted(days.items())]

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
            self._latest(team, hits[team], 2) for hits in (variables.home, variables.away)
        )
        for (step, home), (_, away) in zip(homes, aways, strict=True):
            if side != "any":
                broken = circuit.all_of(home if side == "home" else away)
            elif home == [-lit for lit in away]:
                broken = circuit.same(*home)
            else:
                broken = circuit.any_of(map(circuit.all_of, (home, away)))
            for round, there in step.games.items():
                own = broken if len(step.games) == 1 else circuit.all_of((broken, there))
                lits[round] = circuit.any_of((lits[round], own))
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
