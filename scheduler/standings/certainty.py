"""Where teams are sure to finish, whatever happens in the games that are left.

A team is sure of the top k places if no results put k others level with it or above. The solver
looks for such results, and only its proof that there are none counts. Teams that could end level
on points are taken to end in either order, since goals are not foreseen.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from scheduler.competition.scoring.awards import Limit
from scheduler.competition.scoring.keys import Scoring
from scheduler.standings.prospects import prospects_of

_MOST_CONFLICTS = 3000
# This stands for points that have no cap. It is far beyond any gap in a table.
_UNCAPPED = 100_000


class Runner(NamedTuple):
    """A team as it stands."""

    position: int
    points: float
    played: int
    section: float = math.inf


@dataclass(frozen=True)
class Race:
    scoring: Scoring
    runners: Mapping[str, Runner]
    left: Sequence[tuple[str, str]]
    """A team that is not among the runners may be in these too."""

    def is_sure_of_top(self, team: str, places: int) -> bool:
        return places > 0 and not self._can_be_passed(team, places, 1)

    def is_sure_of_bottom(self, team: str, places: int) -> bool:
        return places > 0 and not self._can_be_passed(team, places, -1)

    def sure_finisher(self, place: int) -> str | None:
        """The team that must end in exactly that place, counting from 1."""
        from_bottom = len(self.runners) - place + 1
        for team in self.runners:
            if self.is_sure_of_top(team, place) and self.is_sure_of_bottom(team, from_bottom):
                return team
        return None

    @cached_property
    def _to_play(self) -> Counter[str]:
        return Counter(team for game in self.left for team in game)

    @cached_property
    def _weights(self) -> dict[str, int]:
        """What a point is worth to each team, so that all values are whole and compare rightly."""
        if self.scoring.rank_by == "points":
            return dict.fromkeys(self.runners, 4)
        games = {t: (each.played + self._to_play[t]) or 1 for t, each in self.runners.items()}
        common = math.lcm(*games.values())
        return {team: 4 * common // count for team, count in games.items()}

    def _value(self, team: str, points: float, sign: int) -> int:
        bounded = max(-_UNCAPPED, min(_UNCAPPED, points))
        return math.ceil(sign * Fraction(bounded) * self._weights[team])

    @cached_property
    def _gains(self) -> dict[int, dict[tuple[str, int], list[Limit]]]:
        """By direction, and by team and side: the worst and best that each prospect adds."""
        prospects = prospects_of(self.scoring)
        by_weight = {weight: team for team, weight in self._weights.items()}
        found = {
            (sign, weight, side): [
                Limit(*sorted(self._value(team, end, sign) for end in prospect[side]))
                for prospect in prospects
            ]
            for sign in (1, -1)
            for weight, team in by_weight.items()
            for side in (0, 1)
        }
        return {
            sign: {(t, s): found[sign, w, s] for t, w in self._weights.items() for s in (0, 1)}
            for sign in (1, -1)
        }

    @cached_property
    def _ranges(self) -> dict[int, dict[str, Limit]]:
        """By direction: the worst and best value that each team can end with."""
        games = Counter((team, side) for game in self.left for side, team in enumerate(game))
        ranges: dict[int, dict[str, Limit]] = {1: {}, -1: {}}
        for sign, gains in self._gains.items():
            for team, runner in self.runners.items():
                now = self._value(team, runner.points, sign)
                low = sum(games[team, s] * min(g.low for g in gains[team, s]) for s in (0, 1))
                high = sum(games[team, s] * max(g.high for g in gains[team, s]) for s in (0, 1))
                ranges[sign][team] = Limit(now + low, now + high)
        return ranges

    def _is_surely_past(self, rival: str, team: str, sign: int) -> bool | None:
        """Whether the rival ends level with the team or beyond it; None if results will tell."""
        ours, theirs, ranges = self.runners[team], self.runners[rival], self._ranges[sign]
        if ours.section != theirs.section:
            return (theirs.section < ours.section) == (sign > 0)
        if ranges[rival].high < ranges[team].low:
            return False
        if ranges[rival].low < ranges[team].high:
            return None
        is_over = not (self._to_play[team] or self._to_play[rival])
        if is_over and ranges[rival] == ranges[team]:
            # A third team that ends level with them could change their head-to-head table.
            others = (ranges[other] for other in self.runners if self._to_play[other])
            if not any(other.holds(ranges[team].low) for other in others):
                return sign * theirs.position <= sign * ours.position
        return True

    def _can_be_passed(self, team: str, count: int, sign: int) -> bool:
        """By `count` teams, upwards or downwards. It is also True if the search gives up."""
        past = {r: self._is_surely_past(r, team, sign) for r in self.runners if r != team}
        needed = count - sum(answer is True for answer in past.values())
        rivals = [rival for rival, answer in past.items() if answer is None]
        if needed <= 0 or needed > len(rivals):
            return needed <= 0
        return self._is_plainly_passed(team, rivals, needed, sign) or self._search(
            team, rivals, needed, sign
        )

    def _is_plainly_passed(self, team: str, rivals: list[str], needed: int, sign: int) -> bool:
        """Tries giving each game to the best-placed rivals, which spares most searches."""
        gains, ranges = self._gains[sign], self._ranges[sign]
        chosen = set(sorted(rivals, key=lambda rival: -ranges[rival].high)[:needed])
        value = {t: float(self._value(t, self.runners[t].points, sign)) for t in (team, *chosen)}
        for game in self.left:
            if not (sides := [(t, side) for side, t in enumerate(game) if t in value]):
                continue
            first = min(sides, key=lambda entry: (entry[0] != team, value[entry[0]]))
            worths = [-g.low if first[0] == team else g.high for g in gains[first]]
            prospect = worths.index(max(worths))
            for name, side in sides:
                value[name] += gains[name, side][prospect][name != team]
        return all(value[rival] >= value[team] for rival in chosen)

    def _search(self, team: str, rivals: list[str], needed: int, sign: int) -> bool:
        from satcore import Formula, Solver, Status
        from satcore.formula import guarded

        gains, ranges, formula = self._gains[sign], self._ranges[sign], Formula()
        # For a rival these are the points that it drops, and for the team those that it takes.
        setbacks: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for game in self.left:
            sides = [(t, side) for side, t in enumerate(game) if t == team or t in rivals]
            costs = [_setbacks(gains[entry], is_rival=entry[0] != team) for entry in sides]
            options = _unbeaten(set(zip(*costs, strict=True)))
            if len(options) > 1 or any(map(any, options)):
                chosen = formula.new_vars(len(options))
                formula.add_clause(chosen)
                for literal, option in zip(chosen, options, strict=True):
                    for (name, _), cost in zip(sides, option, strict=True):
                        setbacks[name] += [(cost, literal)] * bool(cost)
        passing = formula.new_vars(len(rivals))
        for literal, rival in zip(passing, rivals, strict=True):
            slack = int(ranges[rival].high - ranges[team].low)
            formula.add_sum(*guarded([*setbacks[rival], *setbacks[team]], slack, literal))
        formula.add_at_most([-literal for literal in passing], len(rivals) - needed)
        return Solver(formula).solve(conflicts=_MOST_CONFLICTS) != Status.UNSATISFIABLE


def _setbacks(gains: Sequence[Limit], is_rival: bool) -> list[int]:
    values = [-gain.high if is_rival else gain.low for gain in gains]
    return [int(value - min(values)) for value in values]


def _unbeaten(options: set[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """Those that no other improves on for one side without costing the other more."""
    kept: list[tuple[int, ...]] = []
    for option in sorted(options):
        if not kept or option[-1] < kept[-1][-1]:
            kept.append(option)
    return kept
