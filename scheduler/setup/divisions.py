"""The divisions of a published list, each with the strictest shape that its games keep."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import mode
from typing import Any

from scheduler.checker.report import score
from scheduler.competition.game import Game
from scheduler.competition.tables import REPLAYING_ORDERS
from scheduler.errors import InputError
from scheduler.league.model import League

Shape = dict[str, Any]

# With this share of its pairs meeting equally often, a list is a round robin with mistakes.
_MOSTLY = 0.8


def split_into_divisions(games: Sequence[Game]) -> dict[str, list[Game]]:
    """Teams that are linked by games form a division, named as most of those games are."""
    linked: dict[str, set[str]] = {}
    for game in games:
        first, second = (linked.setdefault(team, {team}) for team in game.teams)
        if first is not second:
            first |= second
            linked.update(dict.fromkeys(second, first))
    parts: dict[int, list[Game]] = defaultdict(list)
    for game in games:
        parts[id(linked[game.home])].append(game)
    divisions: dict[str, list[Game]] = {}
    for number, own in enumerate(parts.values(), 1):
        name = mode(game.division for game in own) or f"Division {number}"
        while name in divisions or name in linked:
            name = f"{name} ({number})"
        divisions[name] = own
    return divisions


def division_of(
    name: str, games: Sequence[Game], season: Mapping[str, Any], notes: list[str]
) -> Shape:
    teams = sorted({team for game in games for team in game.teams})
    games = [game for game in games if game.home != game.away]
    length = season.get("rounds") or len(season["dates"]) * season["rounds_per_day"]
    division: Shape = {"name": name, "teams": teams}
    meetings: dict[frozenset[str], list[int]] = defaultdict(list)
    for game in sorted(games, key=lambda game: game.round):
        meetings[frozenset(game.teams)].append(game.round)
    counts = Counter(map(len, meetings.values()))
    legs, regular = counts.most_common(1)[0] if counts else (1, 0)
    pairs = len(teams) * (len(teams) - 1) // 2
    used = sorted({game.round for game in games} - {0})
    own_rounds = {"rounds": _stretches(used)} if 0 < len(used) < length else {}
    if regular == pairs:
        shapes = list(_round_robins(legs, list(meetings.values()), own_rounds))
    else:
        each = {"games": 2 * len(games) // len(teams)}
        shapes = [each | own_rounds, each | {"order": "free"}]
    undated = [replace(game, date=None) for game in games]
    # A team booked twice in a round is at fault whatever the shape.
    bookings = Counter((team, game.round) for game in games if game.round for team in game.teams)
    unavoidable = sum(count > 1 for count in bookings.values()) + sum(not g.round for g in games)
    for shape in shapes:
        if _fault_count(division | shape, undated, length) == unavoidable:
            return division | shape
    if _MOSTLY * pairs <= regular < pairs:
        return division | {"legs": legs, "order": "free"}
    why = "is not a round robin" if regular < pairs else "has pairs that host each other unevenly"
    notes.append(f"{name} {why}, so its games are listed one by one, under matches.")
    return division | {"matches": [game.teams for game in games]}


def _round_robins(legs: int, meetings: Sequence[list[int]], own_rounds: Shape) -> Iterator[Shape]:
    """Strictest first."""
    by_leg = list(zip(*meetings, strict=True))
    if all(max(earlier) < min(later) for earlier, later in pairwise(by_leg)):
        base = {"legs": legs, **own_rounds}
        starts = {"leg_starts": [min(rounds) for rounds in by_leg[1:]]}
        yield from (base | {"order": order} for order in REPLAYING_ORDERS if legs > 1)
        for hosting in ({}, {"take_turns": False}):
            yield base | hosting
            yield base | hosting | starts
    yield {"legs": legs, "order": "free"}


def _fault_count(division: Shape, games: Sequence[Game], length: int) -> int | None:
    """None if no league can have such a division."""
    try:
        league = League.from_data({"season": {"rounds": length}, "divisions": [division]})
    except InputError:
        return None
    return len(score(league, games).violations)


def _stretches(numbers: Sequence[int]) -> list[int | str]:
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return [a if a == b else f"{a}..{b}" for a, b in zip(starts, ends, strict=True)]
