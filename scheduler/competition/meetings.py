"""How often the groups of a division meet: `meetings = { "East v West" = "2..3" }`."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, product
from typing import Annotated

from pydantic import PlainValidator

from scheduler import limits, words
from scheduler.competition.values.fields import AS_IS

Ranges = Mapping[frozenset[str], tuple[int, int]]
"""By pair: the fewest and the most times that it meets."""


def range_of(value: object) -> tuple[int, int]:
    ends = re.fullmatch(r"(\d{1,9})(?:\s*(?:\.\.|[-–]|to|or)\s*(\d{1,9}))?", str(value).strip())
    if not ends:
        raise ValueError(f'{value!r} is not a number of meetings; write it like 4 or "2..3"')
    least, most = int(ends[1]), int(ends[2] or ends[1])
    if not least <= most <= limits.LEGS:
        raise ValueError(f'"{value}" must run upwards, to {limits.LEGS} at most')
    return least, most


def _parse_meetings(value: object) -> int | str:
    least, most = range_of(value)
    return least if least == most else f"{least}..{most}"


HowOften = Annotated[int | str, PlainValidator(_parse_meetings), AS_IS]


def sides_of(title: str, known: Collection[str]) -> tuple[str, str]:
    """Of "East v West". One name alone stands for the games within that group."""
    cuts = [(title[: v.start()], title[v.end() :]) for v in re.finditer(r"\s+vs?\.?\s+", title)]
    readings = [(title, title), *cuts]
    return max(readings[::-1], key=lambda sides: sum(side in known for side in sides))


def title_with(title: str, known: Collection[str], old: str, new: str) -> str:
    """After a team or a group is renamed."""
    sides = sides_of(title, known)
    if old not in sides:
        return title
    return new if title == old else " v ".join(new if side == old else side for side in sides)


def ranges_of(
    teams: Sequence[str],
    usual: int,
    meetings: Mapping[str, int | str],
    named_sets: Mapping[str, Sequence[str]],
) -> Ranges:
    """A later entry overrides an earlier one, and other pairs meet as is `usual`."""
    ranges = dict.fromkeys(map(frozenset, combinations(teams, 2)), (usual, usual))
    for title, how_often in meetings.items():
        sides = (named_sets[side] for side in sides_of(title, named_sets))
        named = ranges.keys() & map(frozenset, product(*sides))
        ranges.update(dict.fromkeys(named, range_of(how_often)))
    return ranges


def totals_of(team: str, ranges: Ranges) -> tuple[int, int]:
    """The fewest and the most games that it can have."""
    own = [ends for pair, ends in ranges.items() if team in pair]
    return sum(least for least, _ in own), sum(most for _, most in own)


def why_not_each(games: int, teams: Sequence[str], ranges: Ranges) -> str:
    """Why the teams cannot each have that many games. Empty if counting finds no reason."""
    spare = {}
    for team in teams:
        least, most = totals_of(team, ranges)
        if not least <= games <= most:
            return f"{team} would have {words.limits(least, most)} games, and not {games}"
        spare[team] = games - least
    for sides, is_two_sided in _linked(teams, ranges):
        first, second = (sum(spare[team] for team in side) for side in sides)
        if is_two_sided and first != second:
            return (
                f"{words.listing(sides[0], most=4)} need {first} more games between them, and"
                f" their possible opponents need {second}"
            )
        if (first + second) % 2:
            who = words.listing([*sides[0], *sides[1]], most=4)
            return f"the games that {who} can choose among themselves do not pair up"
    return ""


def _linked(teams: Sequence[str], ranges: Ranges) -> list[tuple[list[list[str]], bool]]:
    """The sets of teams that optional games link, each in two sides, and whether every such game
    goes from one side to the other."""
    side_of, found = dict[str, int](), []
    for start in teams:
        if start in side_of:
            continue
        side_of[start], reached, is_two_sided = 0, [start], True
        for team in reached:
            for other in teams:
                least, most = ranges.get(frozenset((team, other)), (0, 0))
                if least < most and other not in side_of:
                    side_of[other] = 1 - side_of[team]
                    reached.append(other)
                elif least < most and side_of[other] == side_of[team]:
                    is_two_sided = False
        sides = [[team for team in reached if side_of[team] == side] for side in (0, 1)]
        found.append((sides, is_two_sided))
    return found
