"""Which columns name the teams. Each way is given points, for its headings and its contents.

Teams turn up on both sides, never meet themselves, are never in two places at once, and seldom
have the same game twice. Headings that are understood outweigh all of that.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, zip_longest
from typing import NamedTuple

from scheduler.files.lists.headings import key_of, order_of
from scheduler.files.lists.pairings import games_in_texts, opponent_in
from scheduler.files.lists.shapes.profiles import Column, kind_of, share

HEADED, SURE, CLOSE = 7.0, 3.2, 1.0
"""Points: from headings alone; enough to need no question; and a lead that settles nothing."""

_MOST_NAME_COLUMNS = 40
_WHEN = ("date", "time")
_PERSON = re.compile(r"[^\W\d_a-z](?:\.|[^\W\dA-Z]+,?)(?: [a-z]{2,3})*[ -]?[^\W\d_a-z][^\W\dA-Z]+")
_YES_OR_NO = {"yes", "no", "y", "n", "true", "false", "ja", "nein", "oui", "non", "si", "1", "0"}


class Teams(NamedTuple):
    points: float
    columns: dict[str, Column]
    """By field."""
    is_headed: bool = False
    prior: float = 0
    """Points that put rivals in order, but make none of them surer."""

    @property
    def standing(self) -> float:
        return self.points + self.prior

    @property
    def span(self) -> range:
        indexes = [column.index for name, column in self.columns.items() if name != "side"]
        return range(min(indexes), max(indexes) + 1)

    @property
    def games(self) -> list[set[str]]:
        return [set(row) for row in zip(*(own.texts for own in self.columns.values()), strict=True)]


def ways_of_teams(columns: Sequence[Column], free: Sequence[Column]) -> list[Teams]:
    """The likeliest first."""
    days, times = (next((own.texts for own in columns if own.kind == kind), []) for kind in _WHEN)
    moments = list(zip_longest(accumulate(days, _own_or_last), times))
    names = [column for column in free if _may_hold_teams(column)][:_MOST_NAME_COLUMNS]
    side = next(filter(_holds_sides, free), None)
    ways = [
        *(_pair(a, b, columns, names, moments) for a, b in combinations(names, 2)),
        *_matches(free, moments),
    ]
    ways += _opponents(names, side, ways)
    ways.sort(key=lambda way: -way.standing)
    likely = [way for way in ways if way.points > 0]
    return likely or [way for way in ways[:1] if days and way.columns]


def _own_or_last(last: str, own: str) -> str:
    return own or last


def _may_hold_teams(column: Column) -> bool:
    heading = column.heading
    if heading.field in ("home", "away", "opponent", "team"):
        return not _holds_sides(column) or set(column.values) <= set("AH")
    if heading.field not in ("", "match") or heading.hints & {"official", "points", "result"}:
        return False
    return column.kind == "name" or (column.kind in ("count", "figure") and "team" in heading.hints)


def _holds_sides(column: Column) -> bool:
    is_answer = column.values and {text.lower() for text in column.values} <= _YES_OR_NO
    has_marks = column.kind == "sign" and "@" in column.texts
    is_headed = column.heading.field == "side" or (column.heading.field == "home" and is_answer)
    return column.kind == "side" or has_marks or bool(is_headed and column.values)


def _looks(games: Sequence[tuple[str, str]], moments: Sequence[tuple[str, ...]]) -> float:
    """Up to 5 points, for how much these look like a competition's games."""
    bare = [tuple(re.sub(r" ?\(.*\)$", "", name) for name in game) for game in games]
    both = [game for game in bare if all(game)]
    apart = [game for game in both if game[0] != game[1]]
    sides = [{game[side] for game in apart} for side in (0, 1)]
    # Clubs share words such as "FC", even in a list too short for any of them to come again.
    users: list[dict[str, set[str]]] = [defaultdict(set), defaultdict(set)]
    for side, names in enumerate(sides):
        for name in names:
            for word in re.findall(r"[^\W\d]{2,}", name):
                users[side][word].add(name)
    crossing = share(game[side] in sides[1 - side] for game in apart for side in (0, 1))
    alike = share(
        any(users[1 - side][word] - {game[1 - side]} for word in re.findall(r"\w+", game[side]))
        for game in apart
        for side in (0, 1)
    )
    slots = [(*when, name) for when, game in zip(moments, bare, strict=False) for name in game]
    at_once = Counter(slot for slot in slots if all(slot))
    in_a_day = Counter((day, name) for day, _, name in slots if day and name)
    return (
        3 * min(1, crossing / 0.4)
        + 2 * max(0.75 * alike, min(1, crossing / 0.4))
        - 2 * (1 - len(set(both)) / len(both) if both else 1)
        - sum(1.5 * share(count > 1 for count in own.values()) for own in (at_once, in_a_day))
        - 2 * share(not all(game) for game in bare if any(game))
        - 10 * max(0, share(game[0] == game[1] for game in both) - 0.15)
    )


def _pair(
    a: Column,
    b: Column,
    columns: Sequence[Column],
    names: Sequence[Column],
    moments: Sequence[tuple[str, ...]],
) -> Teams:
    order, fields = order_of(a.heading, b.heading), {a.heading.field, b.heading.field}
    hints = a.heading.hints & b.heading.hints
    between = columns[a.index + 1 : b.index]
    kinds = {column.kind for column in between}
    is_headed = True
    if fields in ({"home", "away"}, {"home", "opponent"}):
        points = HEADED + 3 - (a.heading.rank + b.heading.rank) / 500
    elif (order or fields == {"team"}) and "team" in hints:
        points = HEADED
    elif "opponent" in fields or a.kind != b.kind or a.heading.side == b.heading.side != "":
        return Teams(-HEADED, {})
    else:
        points, is_headed = bool(a.heading.side and b.heading.side) + 2 * abs(order), False
    looks = _looks(list(zip(a.texts, b.texts, strict=True)), moments)
    points += max(looks, -3) if is_headed else looks
    points += 1.5 * (kinds <= {"", "count", "score", "sign"} and len(between) < 5)
    has_counts = [column.kind for column in between] == ["count", "count"]
    points += 2 * bool(has_counts or (kinds & {"sign", "score"} and "name" not in kinds))
    points += 1.5 * (not between and [own.kind for own in columns[b.index + 1 :][:1]] == ["score"])
    points += 2 * bool(not between and a.heading.hints & {"pitch", "venue"} and not b.heading.text)
    points -= 2.5 * (not is_headed and any(own in names and own.kind == a.kind for own in between))
    # Of blocks side by side, one's guests and the next one's hosts are no pair.
    turns = [sum(own.heading == end.heading for own in names[: names.index(end)]) for end in (a, b)]
    are_headed = len({a.heading.text, b.heading.text} - {""}) == 2
    points -= HEADED * (are_headed and turns[0] != turns[1])
    are_numbers = {a.kind, b.kind} <= {"count", "figure"}
    spelt = {*a.values, *b.values}
    commonest = max(Counter(word for name in spelt for word in name.split()).values(), default=0)
    are_people = share(map(_PERSON.fullmatch, spelt)) > 0.8 and 3 * commonest <= len(spelt) + 3
    prior = -min(0.3 * names.index(a), 0.9) - 1.5 * are_people - 7 * are_numbers
    signs = [text for column in between for text in column.texts if kind_of(text) == "sign"]
    is_at = share(sign in ("@", "at") for sign in signs) > 0.9
    if order < 0 or (is_at and not (a.heading.side and b.heading.side)):
        a, b = b, a
    return Teams(points, {"home": a, "away": b}, is_headed, prior)


def _own_team(columns: Sequence[Column]) -> dict[str, Column]:
    return next(({"team": own} for own in columns if own.heading.field == "team"), {})


def _matches(free: Sequence[Column], moments: Sequence[tuple[str, ...]]) -> Iterator[Teams]:
    """Both teams in one cell, or an opponent with a mark such as "(H)"."""
    team = _own_team(free)
    for column in free:
        field = column.heading.field
        if column.kind not in ("name", "match", "mixed") or field not in ("", "match"):
            continue
        found = games_in_texts(column.values)
        games = [found[text] for text in column.texts if text in found]
        if 3 * len(games) <= len(column.values):
            continue
        pairs = [found[text][:2] if text in found else ("", "") for text in column.texts]
        is_marked = share(game.sign < 3 for game in games) > 0.5
        looks = max(_looks(pairs, moments), 0)
        points = (looks + 3.5 * is_marked + 1) * len(games) / len(column.values)
        points += 4 * ("match" in column.heading.hints)
        yield Teams(points, {"match": column, **team}, is_headed=field == "match")


def _opponents(names: Sequence[Column], side: Column | None, ways: Sequence[Teams]) -> list[Teams]:
    """A list from one team's side, or from each team's in turn."""
    beside = _own_team(names)
    beside |= {"side": side} if side else {}
    found = []
    for column in (own for own in names if own not in beside.values() and own.kind != "count"):
        is_marked = share(opponent_in(text).side for text in column.values) > 0.5
        if column.heading.field == "opponent":
            pairs = ((own, list(zip(own.texts, column.texts, strict=True))) for own in names)
            fellows = ({"team": own} for own, games in pairs if _looks(games, ()) > SURE)
            fields = next(fellows, {}) | {"opponent": column, **beside}
            found.append(Teams(HEADED + 3, fields, True))
        elif "opponent" in column.heading.hints or (side and not is_marked):
            variety = len(set(map(key_of, column.values))) / len(column.values or "-")
            hinted = 4 * bool(column.heading.hints & {"opponent", "match"})
            points = 2 + hinted + 1.5 * min(1, 2.5 * variety)
            found.append(Teams(points, {"opponent": column, **beside}))
    for way in ways:
        if side and way.columns.keys() == {"home", "away"} and not way.is_headed:
            first, second = sorted(way.columns.values(), key=lambda own: own.index)
            # A sign between two names says who hosts. A letter elsewhere may be only the club's.
            marks = (mark == "@" for mark, n in zip(side.texts, second.texts, strict=True) if n)
            if side.kind != "sign" or (side.index in way.span and share(marks) < 0.9):
                points = way.points + (2 * CLOSE if side.index in way.span else -CLOSE / 2)
                found.append(Teams(points, {"team": first, "opponent": second, "side": side}))
    return found
