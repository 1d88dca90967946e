"""The shape of a division's season: its legs, and who takes part in each."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from scheduler.competition.dates.calendar import Calendar
from scheduler.competition.meetings import Ranges
from scheduler.competition.tables import Division
from scheduler.linking import linked_groups


@dataclass(frozen=True)
class Leg:
    rounds: tuple[int, ...]
    teams: tuple[str, ...]
    """Those that have joined, and have not withdrawn before it begins."""
    leaving: frozenset[str]
    """Those that withdraw during it, and so need not meet everyone."""
    games_each: int | None
    """Set for a part cycle, in which a pair meets at most once."""

    number: int = 1
    """Counts from the last leg, so that a team that joins late still meets every opponent."""
    ranges: Ranges | None = field(default=None, compare=False)
    """Set where the division has `meetings`. Only pairs with `number` or more have this leg."""

    def may_meet(self, first: str, second: str) -> bool:
        present = first in self.teams and second in self.teams
        return present and self._is_within(1, first, second)

    def must_meet(self, first: str, second: str) -> bool:
        stay = first not in self.leaving and second not in self.leaving
        return stay and self.may_meet(first, second) and self.is_owed(first, second)

    def is_owed(self, first: str, second: str) -> bool:
        """Whether the pair's game is no optional one, whoever comes or goes."""
        return self.games_each is None and self._is_within(0, first, second)

    def _is_within(self, end: int, *pair: str) -> bool:
        return not self.ranges or self.number <= self.ranges.get(frozenset(pair), (0, 0))[end]


def rounds_for_cycle(teams: int) -> int:
    return teams - 1 + teams % 2


def rounds_needed(division: Division) -> list[int]:
    """For each leg, with every team in it."""
    size = len(division.teams)
    if division.matches is not None:
        busiest = max(Counter(t for match in division.matches for t in match).values(), default=1)
        # A group of odd size leaves a team idle in every round, whatever the other groups do.
        hosted = Counter(home for home, _ in division.matches)
        shares = (
            -(-sum(hosted[team] for team in group) // (len(group) // 2 or 1))
            for group in linked_groups(division.matches)
        )
        return [max([busiest, *shares])]
    if division.meetings:
        games = size * (division.games or 0) // 2
        return [-(-games // (size // 2)), *[0] * (division.leg_count - 1)]
    needs = [rounds_for_cycle(size)] * division.leg_count
    if division.part_cycle:
        needs[-1] = -(-(size * division.part_cycle // 2) // (size // 2))
    return needs


def cut_into_legs(
    division: Division, calendar: Calendar, rounds: list[int], ranges: Ranges | None
) -> tuple[Leg, ...]:
    first = {t: calendar.first_round_from(when) for t, when in division.joined.items()}
    last = {t: calendar.last_round_by(when) for t, when in division.withdrawn.items()}
    legs = []
    for index, (start, end) in enumerate(pairwise(_cuts(division, calendar, rounds)), 1):
        own = tuple(rounds[start:end])
        begins, ends = (own[0], own[-1]) if own else (calendar.length, calendar.length)
        # With no legs, a game of any cycle may have been played before a team left.
        since, until = (begins, ends) if division.has_legs else (0, max(rounds, default=0))
        teams = tuple(
            t for t in division.teams if first.get(t, 0) <= begins and last.get(t, since) >= since
        )
        leaving = frozenset(t for t in teams if last.get(t, until) < until)
        part = division.part_cycle if index == division.leg_count else 0
        number = division.leg_count + 1 - index
        legs.append(Leg(own, teams, leaving, part or None, number, ranges))
    return tuple(legs)


def _cuts(division: Division, calendar: Calendar, rounds: list[int]) -> list[int]:
    if division.leg_starts is not None:
        starts = [calendar.first_round_from(when) for when in division.leg_starts]
        return [0, *(sum(number < start for number in rounds) for start in starts), len(rounds)]
    count = division.leg_count
    needs = rounds_needed(division) if division.part_cycle else [0] * count
    share, extra = divmod(max(0, len(rounds) - sum(needs)), count)
    sizes = (need + share + (index < extra) for index, need in enumerate(needs))
    return [min(cut, len(rounds)) for cut in accumulate(sizes, initial=0)]
