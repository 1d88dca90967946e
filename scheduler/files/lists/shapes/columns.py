"""Finding a list's header, and which column holds what."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from scheduler.files.layouts.layout import Layout, layout_with_headings
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.pairings import is_pairing
from scheduler.files.lists.shapes import contents
from scheduler.files.lists.shapes.entries import mostly
from scheduler.files.lists.tables import Cell, Row, Table, column_letters, text_of

_HEADER_WITHIN = 60
# With rounds, and in a calendar season.
_PLAIN_OPENINGS = (["Round", "Home", "Away"], ["Home", "Away", "Division", "Date"])
_WORKBOOK_SUMMARY = re.compile(r"\d+ games?(, .+ to .+)?\.( Changed games are highlighted\.)?")


@dataclass(frozen=True)
class Columns:
    at: dict[str, int]
    """By field."""
    rows: list[Row]
    """Those below the header."""
    headings: list[str] = field(default_factory=list)
    layout: Layout | None = None
    above: list[Row] = field(default_factory=list)

    def heading(self, index: int) -> str:
        given = self.headings[index] if index < len(self.headings) else ""
        return given or f"Column {column_letters(index)}"

    @property
    def is_plain(self) -> bool:
        """Whether they open as the ones that matchday writes do."""
        above = text_of(self.above[-1][1][0]) if self.above else ""
        if _WORKBOOK_SUMMARY.fullmatch(above) and {"Home", "Away"} <= set(self.headings):
            return True
        return any(self.headings[: len(own)] == own for own in _PLAIN_OPENINGS)


def with_header(table: Table, named: Mapping[str, str], layout: Layout | None) -> Columns | None:
    """`named` gives, for some fields, the heading or the number of their column."""
    for position, (_, row) in enumerate(table.rows[:_HEADER_WITHIN]):
        headings = [cells.unguarded(text_of(cell)) for cell in row]
        body = table.rows[position + 1 :]
        given = {name: index_of(column, headings) for name, column in named.items()}
        if None in given.values() or _holds_a_game(row, headings):
            continue
        if sum(map(bool, headings)) < len(set(given.values())):
            continue
        known = layout or layout_with_headings(headings)
        at = known.fields_in(headings) if known else recognised(headings, body)
        at = {name: index for name, index in at.items() if index not in given.values()}
        at |= {name: index for name, index in given.items() if index is not None}
        if not at or not _settle_teams(at, headings, body, is_named=bool(named)):
            continue
        if not known:
            complete(at, headings, body)
        return Columns(at, body, headings, known, table.rows[:position])
    return None


def _holds_a_game(row: Sequence[Cell], headings: Sequence[str]) -> bool:
    """A date may stand in a header, as the heading of the games below it."""
    return any(map(dates.looks_like_date, row)) and not is_header(headings)


def is_header(texts: Sequence[str]) -> bool:
    """Teams may really be called "Team 1" and "Team 2", so those need a further heading."""
    fields = {meaning[0]: text for text in texts if len(text) > 1 and (meaning := meaning_of(text))}
    if not {"home", "away"} <= fields.keys():
        return False
    if re.search(r"(?i)\d|\b[ab]$|one$", fields["home"]):
        return len(fields) > 2 and not any(text[:1].isdigit() for text in texts)
    return True


def _settle_teams(
    at: dict[str, int], headings: Sequence[str], body: Sequence[Row], is_named: bool
) -> bool:
    """Leaves one way of giving the teams in `at`. False if it has none."""
    if "home" in at and "away" not in at and "opponent" in at:
        at["away"] = at.pop("opponent")
    twins = [index for index, text in enumerate(headings) if _field_of(text) == "team"]
    if len(twins) == 2 and not at.keys() & {"home", "away", "opponent"}:
        at["home"], at["away"] = twins
    if "home" in at and "away" in at:
        kept: tuple[str, ...] = ("home", "away")
    elif "opponent" in at:
        kept = ("opponent", "team")
    else:
        free = [
            index
            for index in range(min(len(headings), contents.WIDEST_GUESS))
            if index not in at.values()
        ]
        others = [
            index
            for index in free
            if mostly(contents.of_column(body, index), contents.is_sure_match)
        ]
        if "match" not in at and len(others) == 1 and at.keys() & {"date", "round"}:
            at["match"] = others.pop()
        if "match" not in at or not _heads_matches(headings, at["match"], body):
            return False
        if others and not is_named:
            return False
        kept = ("match", "team")
    for name in {"home", "away", "opponent", "team", "match"}.difference(kept):
        at.pop(name, None)
    return True


def _field_of(heading: str) -> str:
    return (meaning_of(heading) or ("",))[0]


def _heads_matches(headings: Sequence[str], index: int, body: Sequence[Row]) -> bool:
    """A lone "Fixtures" is a title, not a header, if wider rows follow."""
    below = body[0][1] if body else []
    is_title = sum(map(bool, headings)) == 1 < sum(bool(text_of(cell)) for cell in below)
    return not is_title and not is_pairing(headings[index])


def index_of(column: str, headings: Sequence[str]) -> int | None:
    if column.isdecimal() and len(column) < 6:
        return int(column) - 1 if 0 < int(column) <= len(headings) else None
    keys = [key_of(heading) for heading in headings]
    return keys.index(key_of(column)) if key_of(column) in keys else None


_TESTS: dict[str, Callable[[Cell], bool]] = {
    "round": contents.is_round,
    "opponent": contents.is_name,
    "side": contents.is_side,
}


def recognised(headings: Sequence[str], body: Sequence[Row]) -> dict[str, int]:
    candidates: dict[str, list[tuple[bool, int, int]]] = defaultdict(list)
    for index, heading in enumerate(headings):
        if meaning := meaning_of(heading):
            (name, rank), values = meaning, contents.of_column(body, index)
            if name in ("time", "round") and mostly(values, dates.looks_like_date):
                name, rank = "date", 1000
            elif (
                name == "match"
                and not mostly(values, contents.is_match)
                and mostly(values, contents.is_named_round)
            ):
                name, rank = "round", 1000
            elif name == "match" and 3 * sum(map(contents.is_match, values)) <= len(values):
                # A club's "Fixture" may be only its opponent.
                columns = (contents.of_column(body, other) for other in range(len(headings[:20])))
                has_sides = any(mostly(own, contents.is_side) for own in columns)
                name, rank = "opponent" if has_sides else "", 1000
            if name and (name not in _TESTS or mostly(values, _TESTS[name])):
                candidates[name].append((not values, rank, index))
    at = {name: min(found)[2] for name, found in candidates.items()}
    scores = [
        index
        for _, _, index in candidates["result"]
        if mostly(contents.of_column(body, index), contents.is_count)
    ]
    if len(scores) == 2 and "home" in at and "away" in at:
        del at["result"]
        at["home_score"], at["away_score"] = scores if at["home"] < at["away"] else scores[::-1]
    return at


def _is_beside_months(rows: Sequence[Row], index: int) -> bool:
    """Whether it holds the days, next to a column of months."""
    beside = (contents.of_column(rows, other) for other in (index - 1, index + 1) if other >= 0)
    are_days = mostly(contents.of_column(rows, index), contents.is_day_of_month)
    return are_days and any(mostly(own, contents.is_month) for own in beside)


def complete(at: dict[str, int], headings: Sequence[str], body: Sequence[Row]) -> None:
    """Adds the columns that their contents give away."""
    games = [row for row in body[: contents.SAMPLE_ROWS] if not contents.is_heading(row)]
    width = min(max((len(row) for _, row in games), default=0), contents.WIDEST_GUESS)
    if (
        "home" not in at
        and "venue" in at
        and mostly(contents.of_column(games, at["venue"]), contents.is_side)
    ):
        at.setdefault("side", at["venue"])
        del at["venue"]
    counts = []
    for index in (index for index in range(width) if index not in at.values()):
        values = contents.of_column(games, index)
        is_unheaded = index >= len(headings) or not key_of(headings[index])
        if ("date" not in at and mostly(values, dates.looks_like_date)) or (
            "date" not in at and _is_beside_months(games, index)
        ):
            at["date"] = index
        elif (
            "home" not in at
            and mostly(values, contents.is_side)
            and "home" in map(contents.side, values)
        ):
            at.setdefault("side", index)
        elif is_unheaded and mostly(values, contents.is_written_score):
            at.setdefault("result", index)
        elif is_unheaded and mostly(values, dates.looks_like_time):
            at.setdefault("time", index)
        elif is_unheaded and mostly(values, contents.is_count) and index > at.get("home", width):
            counts.append(index)
    if len(counts) == 2 and not at.keys() & {"result", "home_score"} and at["home"] < at["away"]:
        at["home_score"], at["away_score"] = counts
