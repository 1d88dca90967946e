"""Lists that stand side by side: the same shape, repeated along the rows."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from scheduler.files.lists.headings import key_of
from scheduler.files.lists.shapes import teams
from scheduler.files.lists.shapes.profiles import Column, follows_from, share
from scheduler.files.lists.shapes.teams import Teams


def blocks_of(ways: Sequence[Teams], columns: Sequence[Column]) -> list[Teams]:
    """The best way, and the same again wherever its shape repeats along the rows.

    `ways` come likeliest first, so of two that overlap, the likelier is the block.
    """
    blocks, best = [ways[0]], ways[0]
    for way in ways[1:]:
        step = way.span.start - best.span.start
        moved = {name: own.index + step for name, own in best.columns.items()}
        is_alike = way.columns.keys() == moved.keys() and len(way.span) == len(best.span)
        if not is_alike or any(set(way.span) & set(own.span) for own in blocks):
            continue
        if not all(0 <= index < len(columns) for index in moved.values()):
            continue
        stems = [[_stem(columns[index]) for index in own.span] for own in (way, best)]
        if any(stems[0]) and stems[0] == stems[1]:
            is_repeat = True
        else:
            is_open = not any(stems[0]) or not (best.is_headed or "match" in moved)
            is_repeat = is_open and _repeats(best, way, columns)
        if is_repeat:
            blocks.append(best._replace(columns={name: columns[n] for name, n in moved.items()}))
    return blocks


def _repeats(best: Teams, way: Teams, columns: Sequence[Column]) -> bool:
    """It has its own dates or times, other games of the same teams, or a twin for each column."""
    first, second = sorted((way.span, best.span), key=lambda span: span.start)
    step = second.start - first.start
    before = _repeating(columns, range(first.start - 1, -1, -1), step)
    after = _repeating(columns, range(first.start, second.start), step)
    if any(own.kind in ("date", "time") for own in (*before, *after)):
        return way.points >= teams.SURE
    rows = [list(zip(*(columns[n].texts for n in own), strict=True)) for own in (first, second)]
    if share(a == b for a, b in zip(*rows, strict=True) if any(a)) > 0.2:
        return False  # winners and losers
    names = {name for game in best.games for name in game}
    has_gap = any(not own.kind for own in columns[first.stop : second.start])
    is_twin = has_gap and len(before) == first.start and len(before) + len(after) >= step
    has_same_teams = share(name in names for game in way.games for name in game if name) > 0.6
    return has_same_teams or (is_twin and way.points >= teams.SURE and way.prior > -1.5)


def has_more_games(way: Teams, blocks: Sequence[Teams]) -> bool:
    """Columns that look like teams, under no headings or those of teams, and are no mere copies."""
    read = [column for block in blocks for column in block.columns.values()]
    columns = way.columns.values()
    if "home" not in way.columns or way.prior <= -1.5 or any(own in read for own in columns):
        return False
    is_copy = any(follows_from(a.texts, b.texts, 0) for a in read for b in columns)
    is_bare = not any(own.heading.text for own in columns) and way.points > teams.SURE
    return not is_copy and (is_bare or way.points > teams.HEADED + teams.SURE)


def _stem(column: Column) -> str:
    """Blocks may be numbered, but games under "Court 1" and "Court 2" are in no blocks."""
    key = key_of(column.heading.text)
    return key if column.heading.hints & {"pitch", "venue"} else key.rstrip("0123456789")


def _repeating(columns: Sequence[Column], indexes: range, step: int) -> list[Column]:
    """The first of those columns, as far as each has its like `step` further on."""

    def has_like(own: Column) -> bool:
        other = columns[min(own.index + step, len(columns) - 1)]
        kinds = {own.kind, other.kind}
        if _stem(own) and _stem(other):
            return _stem(own) == _stem(other) or (len(kinds) == 1 and own.kind != "name")
        return len(kinds) == 1 or (not kinds & {"date", "time", "round"} and "" in kinds)

    return list(takewhile(has_like, (columns[index] for index in indexes)))


def spans_of(
    blocks: Sequence[Teams], columns: Sequence[Column]
) -> Iterator[tuple[Teams, range, set[int]]]:
    """Each block's own columns; and those with the ones on the left that belong to every block."""
    first, second = blocks[0].span, blocks[min(1, len(blocks) - 1)].span
    room = min(first.start, max(second.start - first.stop, 0))
    before = range(first.start - 1, first.start - 1 - room, -1)
    lead = len(_repeating(columns, before, second.start - first.start))
    starts = [block.span.start - lead for block in blocks]
    for block, start, end in zip(blocks, starts, [*starts[1:], len(columns)], strict=True):
        yield block, range(start, end), {*range(starts[0]), *range(start, end)}
