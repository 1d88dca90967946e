"""The divisions of a published list, each with the strictest shape that its games keep."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import mode
from typing import Any

from scheduler.checker.report import score
from scheduler.competition.game import Game, games_per_team, teams_in
from scheduler.competition.tables import REPLAYING_ORDERS
from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.linking import linked_groups

Shape = dict[str, Any]

# With this share of its pairs meeting equally often, a list is a round robin with mistakes.
_MOSTLY = 0.8


def split_into_divisions(games: Sequence[Game]) -> dict[str, list[Game]]:
    """Teams that are linked by games form a division, named as most of those games are."""
    groups = linked_groups(game.teams for game in games)
    linked = {team: number for number, teams in enumerate(groups, 1) for team in teams}
    parts: dict[int, list[Game]] = defaultdict(list)
    for game in games:
        parts[linked[game.home]].append(game)
    divisions: dict[str, list[Game]] = {}
    for number, own in parts.items():
        name = mode(game.division for game in own) or f"Division {number}"
        if name in linked:
            name = f"{name} division"
        while name in divisions or name in linked:
            name = f"{name} ({number})"
        divisions[name] = own
    return divisions


def division_of(
    name: str, games: Sequence[Game], season: Mapping[str, Any], notes: list[str]
) -> Shape:
    teams = sorted(teams_in(games))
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
        shapes = [*_with_leavers(games, meetings), each | own_rounds, each | {"order": "free"}]
    undated = [replace(game, date=None) for game in games]
    # A team booked twice in a round is at fault whatever the shape.
    bookings = Counter((team, game.round) for game in games if game.round for team in game.teams)
    unavoidable = sum(count > 1 for count in bookings.values()) + sum(not g.round for g in games)
    for shape in shapes:
        if _fault_count(division | shape, undated, length) == unavoidable:
            for team, last in shape.get("withdrawn", {}).items():
                notes.append(
                    f"{team} has no game after round {last}, so it is listed as withdrawn."
                )
            return division | shape
    if _MOSTLY * pairs <= regular < pairs:
        return division | {"legs": legs, "order": "free"}
    why = "is not a round robin" if regular < pairs else "has pairs that host each other unevenly"
    notes.append(f"{name} {why}, so its games are listed one by one, under matches.")
    return division | {"matches": [game.teams for game in games]}


def division_by_date(name: str, games: Sequence[Game]) -> Shape:
    """The simplest shape that its games might keep, in a season whose rounds are only dates."""
    teams = sorted(teams_in(games))
    division = {"name": name, "teams": teams, "order": "free"}
    legs, share = _usual_meetings(games)
    if share >= _MOSTLY and (share == 1 or is_round_robin_with_mistakes(games)):
        return division | {"legs": legs}
    totals = set(games_per_team(games).values())
    return division | {"games": totals.pop()} if len(totals) == 1 else as_matches(division, games)


def as_matches(division: Shape, games: Sequence[Game]) -> Shape:
    kept = {key: value for key, value in division.items() if key not in ("legs", "games", "order")}
    return kept | {"matches": [game.teams for game in games if game.home != game.away]}


def is_round_robin_with_mistakes(games: Sequence[Game]) -> bool:
    """Not if every team has as many games: that is a season with a part of a further leg."""
    totals = games_per_team(games)
    return _MOSTLY <= _usual_meetings(games)[1] < 1 and len(set(totals.values())) > 1


def _usual_meetings(games: Sequence[Game]) -> tuple[int, float]:
    """How often most pairs meet, and their share of all pairs."""
    size = len(teams_in(games))
    meetings = Counter(frozenset(game.teams) for game in games)
    legs, regular = Counter(meetings.values()).most_common(1)[0]
    return legs, regular / max(size * (size - 1) // 2, 1)


def _with_leavers(
    games: Sequence[Game], meetings: Mapping[frozenset[str], list[int]]
) -> Iterator[Shape]:
    """A round robin of the others, if a few teams' games stop early."""
    totals = games_per_team(games)
    last = {
        team: game.round for game in sorted(games, key=lambda g: g.round) for team in game.teams
    }
    most, end = max(totals.values(), default=0), max(last.values(), default=0)
    left = {team: n for team, n in last.items() if 0 < n <= end - 2 and totals[team] < most}
    rest = [rounds for pair, rounds in meetings.items() if pair.isdisjoint(left)]
    size = len(totals) - len(left)
    is_whole = len(rest) == size * (size - 1) // 2 and len(set(map(len, rest))) == 1
    if left and is_whole and size > 2 * len(left):
        for shape in _round_robins(len(rest[0]), rest, {}):
            yield shape | {"withdrawn": left}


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
