"""A stage's ties, as they stand before anything is played."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler.competition.tables import Division

Pair = tuple[str, str]


class Source(NamedTuple):
    """What a placeholder stands for: a finisher, a tie's winner or loser, or a Swiss seat."""

    stage: str
    place: int = 0
    tie: str = ""
    wins: bool = True


class Tie(NamedTuple):
    """Two sides meet, once or in several games. A side is a team or a placeholder."""

    name: str
    round: int
    """Within its stage, counting from 0. A tie comes in a later round than those that settle it."""
    sides: Pair
    heading: str
    """What the ties of its round and bracket have in common, such as "Semi-final"."""
    turns: tuple[int, ...] = ()
    """For each of its games, which of the stage's dates it takes."""
    is_series: bool = False
    """Whether it goes to the first to win most of its games, and not on aggregate."""
    is_drawn: bool = False
    """Whether `sides` is only one of the ways in which its round may be drawn."""

    def label(self, game: int) -> str:
        """What a list has under Stage."""
        if len(self.turns) == 1:
            return self.name
        return f"{self.name}, {'game' if self.is_series else 'leg'} {game + 1}"


def outcome_name(label: str, tie: str, wins: bool) -> str:
    return f"{label} {tie.lower()} {'winner' if wins else 'loser'}"


def circle_rounds(teams: Sequence[str], meetings: int) -> Iterator[list[Pair]]:
    """By the circle method. A later cycle swaps the hosts of the one before."""
    circle = ["", *teams] if len(teams) % 2 else list(teams)
    for cycle in range(meetings):
        for turn in range(len(circle) - 1):
            pairs = []
            for seat in range(len(circle) // 2):
                pair = circle[seat], circle[-1 - seat]
                if all(pair):
                    pairs.append(pair if ((seat or turn) + cycle) % 2 else (pair[1], pair[0]))
            yield pairs
            circle.insert(1, circle.pop())


def group_ties(division: Division, entrants: Sequence[str], met: Sequence[set[str]]) -> list[Tie]:
    """Of a division of finishers. Those within a set of `met` bring a meeting with them."""
    if division.matches is not None:
        rounds = _in_rounds(division.matches)
    else:
        rounds = list(circle_rounds(entrants, division.leg_count))[: division.games]
    if met and division.matches is None:
        pairs = [pair for own in rounds for pair in own if not any({*pair} <= m for m in met)]
        rounds = min(_in_rounds(pairs), _across(pairs, met), key=len)
    ties: list[Tie] = []
    for round, pairs in enumerate(rounds):
        for pair in pairs:
            ties.append(Tie(f"Game {len(ties) + 1}", round, pair, f"Round {round + 1}", (round,)))
    return ties


def _in_rounds(pairs: Sequence[Pair]) -> list[list[Pair]]:
    """Each in the first round in which both its teams are free."""
    rounds: list[list[Pair]] = []
    for pair in pairs:
        free = (own for own in rounds if all({*pair}.isdisjoint(other) for other in own))
        if (round := next(free, None)) is None:
            rounds.append(round := [])
        round.append(pair)
    return rounds


def _across(pairs: Sequence[Pair], groups: Sequence[set[str]]) -> list[list[Pair]]:
    """Rotating one group against another wastes no round, as taking pairs in any order may."""
    seats = {name: seat for group in groups for seat, name in enumerate(sorted(group))}
    size = max(map(len, groups))
    return _in_rounds(sorted(pairs, key=lambda pair: sum(seats.get(n, 0) for n in pair) % size))


def swiss_ties(name: str, entrants: Sequence[str], rounds: int) -> list[Tie]:
    """The first round pairs the teams in the order listed."""
    ties = []
    for round in range(rounds):
        heading = f"Round {round + 1}"
        seats = [f"{name} {heading.lower()} seat {n + 1}" for n in range(len(entrants))]
        sides = seats if round else entrants
        for index in range(len(entrants) // 2):
            pair = sides[2 * index], sides[2 * index + 1]
            ties.append(Tie(f"{heading} game {index + 1}", round, pair, heading, (round,)))
    return ties
