"""The Distances sheet: a grid with a row for each starting point and a column for each end."""

from collections.abc import Callable, Sequence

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
    first = next((n for n, cell in enumerate(header[1]) if key_of(text_of(cell)) == "from"), 0)
    for number, row in body:
        for index, cell in enumerate(row):
            if index <= first or text_of(cell).lower() in _NOTHING:
                continue
            start, end = text_of(row[first]), table.text((header[0], index))
            place = places["distances", start, end] = table.place(number, index)
            places.setdefault(("distances", start), place)
            if not start or not end:
                complain(
                    place, "name a team or venue at the start of this row, and above this column"
                )
            elif distances.setdefault(start, {}).setdefault(end, cell) != cell:
                complain(place, f"{start} to {end} is given twice; keep one")
    return distances
