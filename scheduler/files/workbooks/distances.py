"""The Distances sheet: a grid with a row for each starting point and a column for each end."""

from collections.abc import Callable, Iterator, Sequence

from scheduler.errors import Location
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.tables import Cell, Row, Table, text_of
from scheduler.league.model import League

_MOST_OFFERED = 40
"""An empty grid lists the teams and venues, unless they are more than anyone would fill in."""
_NOTHING = ("", "-", "x", "\N{EN DASH}", "\N{EM DASH}")


def distance_rows(league: League) -> list[list[object]]:
    """The headings, and then the rows."""
    table = league.distances
    names = list(dict.fromkeys([*league.team_names, *league.venue_names]))
    if table:
        listed = {*table, *(name for row in table.values() for name in row)}
        names = [name for name in names if name in listed]
    elif len(names) > _MOST_OFFERED:
        names = []
    rows: list[list[object]] = [["From", *names]]
    return rows + [[start, *(table.get(start, {}).get(end) for end in names)] for start in names]


def read_distances(
    table: Table,
    header: Row,
    body: Sequence[Row],
    places: dict[Location, str],
    complain: Callable[[str, str], None],
) -> dict[str, dict[str, Cell]]:
    distances: dict[str, dict[str, Cell]] = {}
    for start, end, cell, place in _entries(table, header, body):
        if not start or not end:
            complain(place, "name a team or venue at the start of this row, and above this column")
        elif distances.setdefault(start, {}).setdefault(end, cell) != cell:
            complain(place, f"{start} to {end} is given twice; keep one")
        places.setdefault(("distances", start), place)
        places["distances", start, end] = place
    return distances


def _entries(
    table: Table, header: Row, body: Sequence[Row]
) -> Iterator[tuple[str, str, Cell, str]]:
    ends = list(map(text_of, header[1]))
    first = next((index for index, end in enumerate(ends) if key_of(end) == "from"), 0)
    for number, row in body:
        for index in range(first + 1, len(row)):
            if text_of(row[index]).lower() not in _NOTHING:
                end = ends[index] if index < len(ends) else ""
                yield text_of(row[first]), end, row[index], table.place(number, index)
