"""A grid with teams along one edge, dates or rounds along the other, and opponents in its cells.

A cell may show who hosts: "Brook (H)", "@ Brook", or a team's number, negative for an away game.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import key_of, meaning_of
from scheduler.files.lists.pairings import Opponent, opponent_in
from scheduler.files.lists.shapes.entries import Context, Entry, Shape, heading_fields, passed_over
from scheduler.files.lists.shapes.matrix import Box, Matrix, matrices
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Table, fault_in

_HEADER_WITHIN = 12
_FEWEST_GAMES = 2


class _Sighting(NamedTuple):
    """A game as one team's line shows it."""

    line: int
    team: str
    opponent: Opponent
    box: Box
    when: Entry


class _Grid(NamedTuple):
    sightings: list[_Sighting]
    unread: list[Box]
    teams: list[str]

    @property
    def merit(self) -> int:
        """With numbers along both edges, only the right way round agrees with itself."""
        said = {(own.line, own.team): own.opponent.name for own in self.sightings}
        clashes = sum(said.get((line, other), team) != team for (line, team), other in said.items())
        return len(self.sightings) - 2 * clashes


def team_grid_shape(table: Table, context: Context) -> Shape | None:
    grids = [
        (grid, edge)
        for matrix, edge in zip(matrices(table), ("column", "row"), strict=True)
        for position in range(min(len(matrix), _HEADER_WITHIN))
        if (grid := _grid(matrix, position))
    ]
    if not grids:
        return None
    grid, edge = max(grids, key=lambda found: found[0].merit)
    findings = Findings()
    for box in grid.unread:
        if fault := fault_in(box.value):
            findings.refuse(fault, table.place(*box.spot))
    entries = _entries(table, grid, edge, context, findings)
    unread = [box.spot for box in grid.unread if not cells.says_no_game(box.text)]
    passed_over(
        table, unread, len(entries), findings, 'Write a game like "Brook (H)" or "Brook (A)".'
    )
    description = f"a grid with a {edge} for each team, and its opponents in the cells"
    # A list may pass for a grid: its first game for a header, or its opponents for one team's.
    is_marked = len({own.team for own in grid.sightings if own.opponent.side}) > 1
    trust = 1 if is_marked else len(grid.sightings) / (len(grid.sightings) + len(unread))
    return Shape(table, "grid", description, entries, findings, trust=trust)


def _grid(matrix: Matrix, position: int) -> _Grid | None:
    """With that line as the one that names the teams."""
    teams = {
        place: box.text
        for place, box in matrix[position].items()
        if not heading_fields(box.value) and (len(box.text) == 1 or not meaning_of(box.text))
        if key_of(box.text) not in ("day", "no", "notes", "tag", "wk") and len(box.text) < 60
    }
    names = {key_of(team): team for team in teams.values()}
    are_opponents = any(opponent_in(team).side for team in teams.values())
    if not teams or len(names) < len(teams) or are_opponents:
        return None
    grid = _Grid([], [], list(teams.values()))
    unmarked = []
    when = None
    for line, boxes in enumerate(matrix[position + 1 :]):
        margin = [box for place, box in boxes.items() if place < min(teams)]
        if margin or when is None:
            when = _when(margin) if margin else None
        elif not any(opponent_in(box.text).side for box in boxes.values()):
            continue
        if when is None:
            continue
        for place in boxes.keys() & teams.keys():
            box = boxes[place]
            if cells.is_bye(box.text) or cells.is_bye(teams[place]):
                continue
            opponent = _opponent(box.text, names)
            if opponent and opponent.name != teams[place]:
                grid.sightings.append(_Sighting(line, teams[place], opponent, box, when))
            elif not cells.is_blank(box.text) and box.text.lower() not in ("x", "0"):
                unmarked.append(_Sighting(line, teams[place], Opponent(""), box, when))
    # One who is an opponent elsewhere is one here too, though the cell does not say who hosts.
    met = {own.opponent.name for own in grid.sightings}
    for own in unmarked:
        name, _, remark = own.box.text.partition(" (")
        if name in met and name != own.team:
            grid.sightings.append(own._replace(opponent=Opponent(name, remark=remark.rstrip(")"))))
        else:
            grid.unread.append(own.box)
    grid.sightings.sort(key=lambda own: (own.line, own.box.spot))
    is_marked = sum(bool(own.opponent.side) for own in grid.sightings) >= _FEWEST_GAMES
    is_full = len(grid.sightings) > sum(not cells.says_no_game(box.text) for box in grid.unread)
    return grid if len(grid.sightings) >= _FEWEST_GAMES and (is_marked or is_full) else None


def _when(margin: Sequence[Box]) -> Entry | None:
    when = Entry()
    for box in margin:
        fields = heading_fields(box.value)
        if re.fullmatch(r"\d{1,3}", box.text):
            fields = {"round": box.value}
        elif not fields and dates.looks_like_time(box.value):
            fields = {"time": box.value}
        elif not fields and weekdays_of(box.text):
            fields = {"weekday": box.value}
        for name, value in fields.items():
            when.put(name, value, box.spot)
    return when if when.values.keys() & {"date", "round"} else None


def _opponent(text: str, names: Mapping[str, str]) -> Opponent | None:
    if number := re.fullmatch(r"(?i)([-−@ha]?) ?(\d{1,3}) ?([ha]?)", text):
        mark = (number[1] or number[3]).lower()
        if number[2] in names:
            return Opponent(names[number[2]], {"": "", "h": "home"}.get(mark, "away"))
    if key_of(text) in names and not text.startswith("@"):
        return Opponent(names[key_of(text)])
    opponent = opponent_in(text)
    marked = re.fullmatch(r"(.+) ([HA])", text)
    if marked and not opponent.side and key_of(marked[1]) in names:
        opponent = Opponent(marked[1], cells.side_of(marked[2]))
    if not opponent.side or cells.is_only_no_game(opponent.name):
        return None
    return opponent._replace(name=names.get(key_of(opponent.name), opponent.name))


def _entries(
    table: Table, grid: _Grid, edge: str, context: Context, findings: Findings
) -> list[Entry]:
    sides = {own.opponent.side for own in grid.sightings}
    unmarked = "away" if sides == {"home", ""} else context.grid_side or "home"
    if sides == {""} and not context.grid_side:
        findings.doubt(
            f"nothing shows who hosts, so the team that heads a {edge} is taken to. If it is the"
            ' visitor, add --columns "grid=away"; to confirm, "grid=home".',
            table.place(*grid.sightings[0].box.spot),
        )
    elif sides == {"home", "away", ""}:
        spot = next(own.box.spot for own in grid.sightings if not own.opponent.side)
        message = f"a cell has no (H) or (A), so it counts as {unmarked}; add one"
        findings.doubt(message, table.place(*spot))
    are_sections = _are_sections(grid)
    if are_sections:
        findings.assume(f"each {edge} is a division, with opponents of its own")
    entries = []
    for own in _once_each(table, grid.sightings, unmarked, findings):
        entry = Entry(dict(own.when.values), own.when.spots | {"opponent": own.box.spot})
        entry.values |= {"home": own.team, "away": own.opponent.name}
        if are_sections:
            entry.values |= {"away": f"{own.opponent.name} {own.team}", "division": own.team}
        entry.remark(own.opponent.remark)
        if (own.opponent.side or unmarked) == "away":
            entry.reverse()
        entries.append(entry)
    return entries


def _are_sections(grid: _Grid) -> bool:
    """A club's age groups: on one day several of them meet a club's teams, under its one name."""
    strangers = [own for own in grid.sightings if own.opponent.name not in grid.teams]
    at_once = Counter((own.line, own.opponent.name) for own in strangers)
    are_groups = len(grid.teams) > 1 and all(map(cells.names_division, grid.teams))
    return bool(strangers) and (are_groups or max(at_once.values()) > 1)


def _once_each(
    table: Table, sightings: Sequence[_Sighting], unmarked: str, findings: Findings
) -> Iterator[_Sighting]:
    """Both teams' lines may show one game."""
    seen: dict[tuple[int, str, str], _Sighting] = {}
    for own in sightings:
        other = seen.get((own.line, own.opponent.name, own.team))
        if other is None:
            seen[own.line, own.team, own.opponent.name] = own
            yield own
        elif (own.opponent.side or unmarked) == (other.opponent.side or unmarked):
            findings.doubt(
                "both teams of a game are shown on the same side, so the first to be listed is"
                ' believed. Mark the away team\'s cell like "Brook (A)".',
                table.place(*own.box.spot),
            )
