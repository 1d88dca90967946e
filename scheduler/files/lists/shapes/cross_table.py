"""A cross table: hosts down the side, guests along the top, and dates or scores inside."""

import re
from collections.abc import Iterator, Sequence

from scheduler.files.lists import cells, dates, statuses
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.shapes.entries import Context, Entry, Shape, heading_fields, passed_over
from scheduler.files.lists.shapes.matrix import Box, Matrix, matrices
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, Table, fault_in

_FEWEST_TEAMS = 3
_MOST_HEADERS = 300


def cross_table_shape(table: Table, context: Context) -> Shape | None:
    """A sheet may hold several, one under another."""
    matrix = matrices(table)[0]
    findings = Findings()
    entries: list[Entry] = []
    position, rows_are = 0, "home"
    while position < min(len(matrix), _MOST_HEADERS):
        teams = _teams(matrix, position)
        if teams:
            rows_are = context.grid_side or _side_of_rows(matrix[position], min(teams))
            lines = matrix[position + 1 : position + 1 + len(teams)]
            entries += _entries(table, lines, teams, rows_are, findings)
        position += 1 + len(teams)
    if not entries:
        return None
    edges = ("hosts", "guests") if rows_are == "home" else ("guests", "hosts")
    description = "a cross table with {} down the side and {} along the top".format(*edges)
    return Shape(table, "grid", description, entries, findings)


def _teams(matrix: Matrix, position: int) -> dict[int, str]:
    """By column, in the order of the rows below; empty unless that row heads a cross table."""
    header = matrix[position]
    if len(header) < _FEWEST_TEAMS or position + 1 == len(matrix):
        return {}
    margin = next((p for p, box in matrix[position + 1].items() if _has_letters(box)), None)
    if margin is None:
        return {}
    columns = [place for place in header if place > margin]
    names = []
    for line in matrix[position + 1 : position + 1 + len(columns)]:
        if margin not in line or heading_fields(line[margin].value):
            break
        names.append(line[margin].text)
    tops = {key_of(header[place].text): place for place in columns}
    if len(set(names)) < max(len(names), _FEWEST_TEAMS):
        return {}
    if all(key_of(name) in tops for name in names):
        return {tops[key_of(name)]: name for name in names}
    teams = dict(zip(columns, names, strict=False))
    for number, (place, name) in enumerate(teams.items(), 1):
        own = matrix[position + number].get(place)
        is_short = header[place].text == str(number) or _is_short_for(header[place].text, name)
        if not is_short or (own and any(map(str.isdigit, own.text))):
            return {}
    return teams


def _has_letters(box: Box) -> bool:
    return any(map(str.isalpha, box.text))


def _is_short_for(short: str, name: str) -> bool:
    letters = iter(key_of(name))
    return bool(key_of(short)) and all(letter in letters for letter in key_of(short))


def _side_of_rows(header: dict[int, Box], first_column: int) -> str:
    """From a corner such as "Away \\ Home"."""
    corner = " ".join(box.text for place, box in header.items() if place < first_column)
    meanings = [meaning_of(word) for word in re.findall(r"\w{2,}", corner)]
    sides = [own[0] for own in meanings if own and own[0] in ("home", "away")]
    return "away" if sides == ["away", "home"] else "home"


def _entries(
    table: Table,
    lines: Sequence[dict[int, Box]],
    teams: dict[int, str],
    rows_are: str,
    findings: Findings,
) -> Iterator[Entry]:
    unread, seen = [], set()
    for line, team in zip(lines, teams.values(), strict=True):
        for place, other in teams.items():
            box = line.get(place)
            if not box or other == team or key_of(box.text) in ("", "x", "xx", "xxx"):
                continue
            if fault := fault_in(box.value):
                findings.refuse(fault, table.place(*box.spot))
            games = _games_in(box)
            if not games:
                unread.append(box.spot)
            for fields in games:
                if "result" not in fields and fields and (other, team, *fields.values()) in seen:
                    findings.doubt(
                        "both halves of the table show the same game, so nothing says who hosts."
                        " The upper half is believed; empty the cell in the guest's row.",
                        table.place(*box.spot),
                    )
                    continue
                seen.add((team, other, *fields.values()))
                entry = Entry({"home": team, "away": other, **fields})
                entry.spots = dict.fromkeys(("match", *fields), box.spot)
                if rows_are == "away":
                    entry.reverse()
                yield entry
    passed_over(
        table, unread, len(seen), findings, "Write a date, a round's number or a score there."
    )


def _games_in(box: Box) -> list[dict[str, Cell]]:
    """The fields of each game in a cell."""
    if fields := _fields(box.value, box.text):
        return [fields]
    if (status := statuses.in_place_of_when(box.text)) is not None:
        return [{"status": status}]
    parts = [_fields(part.strip(), part.strip()) for part in re.split(r"[\n;&,]| and ", box.text)]
    if not all(parts):
        return []
    merged = {name: value for part in parts for name, value in part.items()}
    return [merged] if len(merged) == sum(map(len, parts)) else parts


def _fields(value: Cell, text: str) -> dict[str, Cell]:
    if re.fullmatch(r"\d{1,3}", text):
        return {"round": value}
    if cells.is_score(text) and not re.fullmatch(r"\d\d:\d\d", text):
        return {"result": value}
    return {"time": value} if dates.looks_like_time(value) else heading_fields(value)
