"""Which columns hold the result. Each way is given points, for its headings, place and contents."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from scheduler.files.lists import cells
from scheduler.files.lists.headings import order_of
from scheduler.files.lists.shapes.profiles import Column, follows_from, may_be_score, share
from scheduler.files.lists.shapes.teams import Teams

LIKELY, POSSIBLE, CLOSE = 2.5, 1.5, 0.5
"""Points: enough to be read; enough for a question; and a lead that settles nothing."""

_MOST_COUNT_COLUMNS = 40


class Scores(NamedTuple):
    points: float
    columns: dict[str, Column]
    pairs: list[tuple[str, str]]
    """By row."""

    def differs_from(self, other: "Scores") -> bool:
        return any(a != b for a, b in zip(self.pairs, other.pairs, strict=True) if all((*a, *b)))

    def may_be_part_of(self, other: "Scores") -> bool:
        """As a half-time score is of the final one."""
        numbers = [
            (int(own), int(whole))
            for row in zip(self.pairs, other.pairs, strict=True)
            for own, whole in zip(*row, strict=True)
            if own.isdecimal() and whole.isdecimal()
        ]
        own, whole = (sum(pair[side] for pair in numbers) for side in (0, 1))
        return all(a <= b for a, b in numbers) and own < whole < 4 * own + 10


def ways_of_scores(columns: Sequence[Column], free: Sequence[Column], teams: Teams) -> list[Scores]:
    """The likeliest first."""
    ways = [*_written(free, teams), *_in_two_columns(columns, free, teams)]
    return sorted((way for way in ways if way.points >= POSSIBLE), key=lambda way: -way.points)


def _written(free: Sequence[Column], teams: Teams) -> Iterator[Scores]:
    for column in free:
        if column.kind != "score" and share(map(may_be_score, column.values)) <= 0.7:
            continue
        hints = column.heading.hints
        points = 2.5 + (column.index in teams.span) + (column.index == teams.span.stop) / 2
        points += 3 * bool(hints & {"result", "points"}) + 3 * (column.heading.field == "result")
        points -= 5 * bool(hints & {"part", "number", "date", "end"})
        points -= share("," in text for text in column.values)
        points -= 5 * (column.heading.field not in ("", "result"))
        pairs = list(map(cells.scores_of, column.texts))
        yield Scores(points, {"result": column}, pairs)


def _in_two_columns(
    columns: Sequence[Column], free: Sequence[Column], teams: Teams
) -> Iterator[Scores]:
    counts = [own for own in free if _may_count_points(own, teams)][:_MOST_COUNT_COLUMNS]
    first, last = teams.span[0], teams.span[-1]
    for a, b in combinations(counts, 2):
        pairs = list(zip(a.texts, b.texts, strict=True))
        numbers = [(int(x), int(y)) for x, y in pairs if x.isdecimal() and y.isdecimal()]
        is_beside = all(own.kind in ("", "sign") for own in columns[a.index + 1 : b.index])
        flanks = (a.index - first, b.index - last) in ((1, 1), (-1, 1), (1, -1), (-1, -1))
        if first != last and flanks:
            points = 2.5 + (b.index < last)
        elif is_beside:
            points = 1.5 + (first < a.index <= last + 1) + (b.index - a.index == 2)
        else:
            points = 0
        order, hints = order_of(a.heading, b.heading), a.heading.hints | b.heading.hints
        are_worded = [bool(own.heading.hints & {"points", "result"}) for own in (a, b)]
        if {a.heading.field, b.heading.field} == {"home_score", "away_score"}:
            points += 6
        elif all(are_worded) or (any(are_worded) and (order or is_beside)):
            points = min(points, 1) + 3 + all(are_worded) + abs(order) - len(a.heading.text) / 100
        elif order:
            points += 0.5
        elif teams.is_headed and a.heading.text != b.heading.text:
            points -= 1
        points -= 5 * ("part" in hints)
        # Games that are still to be played have neither score, and played ones have both.
        points -= 4 * share(bool(x) != bool(y) for x, y in pairs if x or y)
        has_gaps = len(numbers) < sum(map(any, teams.games))
        points += is_beside and (has_gaps or any(0 in pair for pair in numbers))
        low, high = sorted(sum(pair[side] for pair in numbers) for side in (0, 1))
        points -= 2 * (len(numbers) > 5 and high > 4 * low)
        hosts = teams.columns.get("home")
        is_theirs_first = "opponent" in a.heading.hints - b.heading.hints
        if order < 0 or is_theirs_first or (not order and hosts and hosts.index == last != first):
            a, b = b, a
        yield Scores(points, {"home_score": a, "away_score": b}, pairs)


def _may_count_points(column: Column, teams: Teams) -> bool:
    """Not the numbers of games, rounds or teams."""
    heading = column.heading
    is_worded = "points" in heading.hints and column.kind in ("", "figure", "time", "mixed")
    if heading.field in ("home_score", "away_score") or is_worded:
        return True
    if column.kind != "count" or heading.field not in ("", "result", "home", "away", "opponent"):
        return False
    if heading.hints & {"points", "result"} or "number" in heading.hints:
        return "number" not in heading.hints
    numbers = [int(text) for text in column.values if text.isdecimal()]
    if len(numbers) > 5 and numbers == sorted(numbers):
        return False
    return not any(follows_from(own.texts, column.texts, 4) for own in teams.columns.values())
