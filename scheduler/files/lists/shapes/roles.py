"""The columns of a list besides its teams and scores: by their headings, or else their contents."""

from collections.abc import Callable, Sequence
from itertools import chain

from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import heading_of
from scheduler.files.lists.shapes.profiles import Column, follows_from, share
from scheduler.files.lists.shapes.teams import Teams

Test = Callable[[Column], object]

_WORDS = ("name", "mixed", "count", "figure", "side", "")
_OF_SCORES = {"result", "points", "part"}
_FEWEST_REPEATS = 6


def best_for(field: str, free: Sequence[Column], fits: Test, shows: Test) -> Column | None:
    """A column that is headed so, or whose contents `shows` takes as proof; best if it `fits`."""

    def doubt(column: Column) -> tuple[int, ...]:
        heading = column.heading
        rank = heading.rank if heading.field == field else 500 + 500 * (field not in heading.hints)
        return bool(column.values and not fits(column)), not column.values, rank, column.index

    found = (own for own in free if own.heading.field == field or (own.values and shows(own)))
    return min(found, key=doubt, default=None)


def when_columns(free: Sequence[Column]) -> dict[str, Column]:
    def holds(kind: str, own: Column) -> bool:
        hints = own.heading.hints
        is_score = hints & ({"result"} if kind == "date" else _OF_SCORES) and kind not in hints
        is_other = is_score or hints & {"end", "return"}
        # A value that is given once for several rows is on the first of them.
        is_usual = any(own.texts[:2]) or share(own.texts) > 0.5 or kind in hints
        return own.kind == kind and is_usual and not is_other

    def holds_days(own: Column) -> bool:
        is_beside = any(o.kind == "month" and abs(o.index - own.index) == 1 for o in free)
        may_be_days = is_beside and own.kind in ("count", "name")
        return may_be_days and share(map(dates.is_day, own.values)) > 0.5

    tests: dict[str, Test] = {
        "date": lambda own: holds("date", own) or holds_days(own),
        "time": lambda own: holds("time", own) or _are_clocks(own),
        "return_date": lambda own: own.kind == "date" and "return" in own.heading.hints,
    }
    found: dict[str, Column] = {}
    for field, shows in tests.items():
        # In Spanish a "Fecha" is a round, and "Time" is a team in Portuguese.
        rest = [own for own in free if own not in found.values() and own.kind != "round"]
        rest = [own for own in rest if own.kind != "count" or holds_days(own) or field == "time"]
        if column := best_for(field, rest, lambda own: own.kind == field, shows):  # noqa: B023
            found[field] = column
    parts = {
        part: own
        for own in free
        for part in own.heading.hints & {"day", "month", "year"}
        if own.kind in ("count", "figure", "month")
    }
    if "date" not in found and {"day", "month"} <= parts.keys():
        found["date"] = parts.pop("day")
    if "date" in found and "month" in parts and share(map(dates.is_day, found["date"].values)):
        found |= {part: own for part, own in parts.items() if part != "day"}
    return found


def _are_clocks(column: Column) -> bool:
    is_start = column.heading.hints & {"time", "end"} == {"time"}
    return column.kind == "figure" and is_start and share(map(dates.time_of, column.values)) > 0.8


def other_columns(free: Sequence[Column], teams: Teams, is_exact: bool) -> dict[str, Column]:
    """`is_exact` allows no guess. Where the header is understood, only words make one."""
    sides = [teams.columns[name].texts for name in ("home", "away") if name in teams.columns]
    is_open = bool(sides) and not teams.is_headed

    def is_hinted(field: str, own: Column) -> bool:
        is_other = own.heading.hints & {"number", "official", "home", "away", "date", "time"}
        return field in own.heading.hints and not is_other and not own.heading.field

    def is_unknown(own: Column) -> bool:
        return not own.heading.hints and (not teams.is_headed or not own.heading.text)

    def shows_rounds(own: Column) -> bool:
        if own.kind != "count" or own.heading.field not in ("", "date"):
            return own.kind == "round"
        slots = [(n, team) for side in sides for n, team in zip(own.texts, side, strict=True) if n]
        numbers = [int(text) for text in own.values if text.isdecimal()]
        is_grouped = len(set(slots)) > 0.9 * len(slots) > 2 * len(set(own.values)) > 2
        is_rising = share(map(int.__le__, numbers, numbers[1:])) > 0.9
        return (is_grouped and is_rising and is_unknown(own)) or own.heading.field == "date"

    def shows_divisions(own: Column) -> bool:
        keeps_teams = is_open and follows_from(chain(*sides), own.texts * 2, _FEWEST_REPEATS)
        is_worded = share(map(cells.names_division, own.values)) > 0.7
        # Beside a longer list, many rows have no game of this one.
        of_games = (
            text for side in sides for text, team in zip(own.texts, side, strict=True) if team
        )
        is_split = keeps_teams and share(of_games) > 0.6 and own.variety > 1
        is_shown = is_unknown(own) and (is_worded or is_split)
        return own.kind in _WORDS and (is_shown or is_hinted("division", own))

    def shows_venues(own: Column) -> bool:
        keeps_hosts = is_open and follows_from(sides[0], own.texts, _FEWEST_REPEATS)
        is_worded = share(heading_of(text).hints & {"venue", "pitch"} for text in own.values) > 0.4
        is_shown = is_unknown(own) and (is_worded or (keeps_hosts and own.variety > 2))
        return own.kind == "name" and (is_shown or is_hinted("venue", own))

    def holds_rounds(own: Column) -> bool:
        return share(cells.round_of(text) is not None for text in own.values) > 0.5

    found: dict[str, Column] = {}
    tests: dict[str, Test] = {
        "round": shows_rounds,
        "division": shows_divisions,
        "venue": shows_venues,
        "pitch": lambda own: False,
        "status": lambda own: False,
    }
    for field, shows in tests.items():
        rest = [own for own in free if own not in found.values()]
        rest = list(filter(holds_rounds, rest)) if field == "round" else rest
        if column := best_for(field, rest, bool, (lambda own: False) if is_exact else shows):
            found[field] = column
    if (division := found.get("division")) and not is_exact:
        rivals = (own for own in free if own.heading.field == "division" and own is not division)
        if group := next((own for own in rivals if _splits(division, own, sides)), None):
            found["division"], found["group"] = sorted((division, group), key=lambda c: c.index)
    return found


def _splits(division: Column, other: Column, sides: Sequence[list[str]]) -> bool:
    """Whether both are needed, as pool A of the under-14s is not pool A of the under-16s."""
    if follows_from(division.texts, other.texts, 0) or any(map(cells.names_occasion, other.values)):
        return False
    members = [key for side in sides for key in zip(division.texts, side, strict=True)]
    has_namesakes = not follows_from(members, other.texts * len(sides), 0)
    return has_namesakes or all(len(text) < 3 for text in division.values)
