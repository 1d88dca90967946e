"""Draws that a bracket does not fix: names out of a hat, and the pairs of a Swiss round."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import count
from random import Random

from scheduler.competition.stages.ties import Pair

_MOST_STEPS = 20_000
"""Of one search for Swiss pairs. Only the last rounds of a nearly whole round robin come close."""
_MOST_DEALS = 50


def dealt(
    seats: Sequence[str], pool: Sequence[str], are_apart: Callable[[str, str], bool], random: Random
) -> list[Pair]:
    """Fills the empty seats, two to a tie, from those of the pool who have none."""
    seated = set(seats)
    hat = [name for name in pool if name not in seated]
    for _ in range(_MOST_DEALS):
        left, names = random.sample(hat, len(hat)), list(seats)
        for seat in (seat for seat, name in enumerate(seats) if not name):
            other = names[seat ^ 1]
            fitting = (name for name in left if not (other and are_apart(name, other)))
            names[seat] = next(fitting, left[0])
            left.remove(names[seat])
        _part_those_kept_apart(names, seats, are_apart)
        pairs = list(zip(names[::2], names[1::2], strict=True))
        if not any(are_apart(*pair) for pair in pairs):
            break
    return pairs


def _part_those_kept_apart(
    names: list[str], fixed: Sequence[str], are_apart: Callable[[str, str], bool]
) -> None:
    """The last names out of the hat may have only each other left, and then change places."""
    free = [seat for seat, name in enumerate(fixed) if not name]
    for seat in free:
        for other in free:
            if not are_apart(names[seat], names[seat ^ 1]):
                break
            if other != seat ^ 1 and not (
                are_apart(names[other], names[seat ^ 1]) or are_apart(names[seat], names[other ^ 1])
            ):
                names[seat], names[other] = names[other], names[seat]


def swiss_pairs(
    table: Sequence[str], met: Collection[frozenset[str]], had_bye: Collection[str]
) -> list[Pair] | None:
    """From the top, each hosts the highest team that it has not met and that leaves a pairing.

    The bye goes to the lowest team that has had none. None if no pairing was found.
    """
    steps = count()

    def pairings(teams: Sequence[str]) -> Iterator[list[Pair]]:
        if not teams:
            yield []
        for other in teams[1:]:
            if frozenset((teams[0], other)) not in met and next(steps) < _MOST_STEPS:
                for rest in pairings([team for team in teams[1:] if team != other]):
                    yield [(teams[0], other), *rest]

    byes = sorted(table, key=lambda team: (team in had_bye, -table.index(team)))
    byes = byes if len(table) % 2 else [""]
    found = (own for bye in byes for own in pairings([team for team in table if team != bye]))
    return next(found, None)
