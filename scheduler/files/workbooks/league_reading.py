"""A league from its workbook, with the cell of every value kept for messages."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from scheduler import words
from scheduler.competition.dates.calendar import When
from scheduler.competition.values.fields import clean_name, parse_moment
from scheduler.errors import InputError, Location, Problem, unknown
from scheduler.files.league_problems import validated
from scheduler.files.lists import cells
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.names import folded
from scheduler.files.lists.tables import Cell, Row, Table, text_of
from scheduler.files.workbooks import league_sheets as pages
from scheduler.files.workbooks.availability import MARKS, SHORT_MARKS, rule_for
from scheduler.files.workbooks.distances import read_distances
from scheduler.files.workbooks.league_sheets import Page, heading_of
from scheduler.files.workbooks.notation import Notation, date_in
from scheduler.files.workbooks.opening import read_sheets, sheet_names
from scheduler.files.workbooks.remarks import Remarks, remarks_in, users_columns, without_columns
from scheduler.league.model import FORMAT, League

_NEEDED = (pages.SEASON, pages.TEAMS)


class Record(NamedTuple):
    values: dict[str, Any]
    places: dict[str, str]
    """Of every column, filled or not."""
    place: str


def is_league_book(path: Path) -> bool:
    names = set(map(key_of, sheet_names(path)))
    return all(key_of(page.name) in names for page in (*_NEEDED, pages.RULES))


def read_league_book(path: Path) -> League:
    tables = {key_of(table.sheet): table for table in read_sheets(path, hidden=True)}
    if missing := [page.name for page in _NEEDED if key_of(page.name) not in tables]:
        cure = "Start one with `matchday new`, or make one from a list with `matchday import`."
        raise InputError(
            f"is not a league: it has no {words.listing(missing, 'or')} sheet. {cure}", path
        )
    reader = _Reader(tables)
    data = reader.league()
    # A newer format may have sheets and columns that mean nothing here.
    known = reader.problems if data.get("format", FORMAT) == FORMAT else []
    return validated(data, path, lambda: reader.places, known)


class _Reader:
    def __init__(self, tables: dict[str, Table]) -> None:
        self.tables = tables
        self.problems: list[Problem] = []
        self.places: dict[Location, str] = {}
        self.remarks: dict[str, Remarks] = {}

    def league(self) -> dict[str, Any]:
        data = self._settings()
        lists = {"divisions": pages.DIVISIONS, "venues": pages.VENUES}
        for key, page in (lists | pages.BOOKINGS | pages.LAST_LISTS).items():
            data[key] = self._listed(key, self._records(page))
        entries = (entry for key in pages.STAGES for entry in data[key])
        entrants = {team for entry in entries for team in entry.get("teams", ())}
        entrants.update(team for own in data["divisions"] for team in own.get("finishers", ()))
        data["teams"] = self._teams(data["divisions"], data["venues"], entrants)
        data["groups"] = self._named("groups", pages.GROUPS, [])
        data["aliases"] = self._named("aliases", pages.ALIASES, "")
        grid = self._body(pages.DISTANCES)
        data["distances"] = read_distances(*grid, self.places, self._complain)
        data["rules"] = self._listed("rules", self._rules())
        data["remarks"] = self.remarks
        return data

    def _complain(self, place: str, message: str) -> None:
        self.problems.append(Problem(message, place=place))

    def _body(self, page: Page) -> tuple[Table, Row, list[Row]]:
        """The header is the first row with the page's first heading in it.

        The user's own columns are set aside.
        """
        table = self.tables.get(key_of(page.name), Table([], page.name))
        first = key_of(next(iter(page.columns)))
        for position, (number, row) in enumerate(table.rows):
            filled = [key_of(text_of(cell)) for cell in row if text_of(cell)]
            if first in filled and (len(filled) > 1 or filled != [key_of(page.name)]):
                body = table.rows[position + 1 :]
                if columns := users_columns(page, row, body):
                    self.remarks[page.name] = remarks_in(page, row, body, columns)
                    body = without_columns(body, columns)
                return table, (number, row), body
        if table.rows:
            self._complain(
                table.place(1), f'no row has the heading "{heading_of(first)}"; restore it'
            )
        return table, (0, []), []

    def _cells(self, page: Page) -> Iterator[tuple[dict[str, Cell], dict[str, str]]]:
        """Each row's filled cells, and the places of all of them, by key."""
        table, (header_row, header), body = self._body(page)
        keys = {key_of(key): key for key in page.columns}
        at: dict[str, int] = {}
        for index, heading in enumerate(map(text_of, header)):
            key = keys.get(key_of(heading))
            if key and key not in at:
                at[key] = index
            elif any(index < len(row) and text_of(row[index]) for _, row in body):
                headings = map(heading_of, page.columns)
                message = (
                    "this column is here twice" if key else unknown("column", heading, headings)
                )
                self._complain(table.place(header_row, index), message)
        for number, row in body:
            filled = {key: row[n] for key, n in at.items() if n < len(row) and text_of(row[n])}
            if filled:
                yield filled, {key: table.place(number, index) for key, index in at.items()}

    def _parse(self, notation: Notation, cell: Cell, place: str) -> Any:
        try:
            return notation.from_cell(cell)
        except ValueError as error:
            self._complain(place, str(error))
            return None

    def _records(self, page: Page) -> list[Record]:
        records = []
        for filled, places in self._cells(page):
            rule = text_of(filled.get("rule")).lower()
            values = {
                k: self._parse(page.notation(k, rule), c, places[k]) for k, c in filled.items()
            }
            values = {key: value for key, value in values.items() if value is not None}
            place = places.get("rule") or next(iter(places.values()))
            records.append(Record(values, places, place))
        return records

    def _locate(self, location: Location, record: Record) -> None:
        self.places[location] = record.place
        self.places |= {(*location, key): place for key, place in record.places.items()}

    def _listed(self, key: str, records: Sequence[Record]) -> list[dict[str, Any]]:
        for index, record in enumerate(records):
            self.places.setdefault((key,), record.place)
            self._locate((key, index), record)
        return [record.values for record in records]

    def _named(self, key: str, page: Page, nothing: object) -> dict[str, Any]:
        name_key, value_key = page.columns
        table: dict[str, Any] = {}
        for record in self._records(page):
            name = record.values.get(name_key, "")
            if name in table:
                self._complain(record.place, f'"{name}" is listed twice; keep one row')
            table[name] = record.values.get(value_key, nothing)
            self.places[key, name] = record.places.get(value_key, record.place)
        return table

    def _settings(self) -> dict[str, Any]:
        keys = {key_of(key): key for key in pages.SETTINGS}
        data: dict[str, Any] = {"season": {}}
        self.places["season",] = f"{pages.SEASON.name}!A1"
        for filled, places in self._cells(pages.SEASON):
            name = text_of(filled.get("setting"))
            key, place = keys.get(key_of(name)), places.get("value", places["setting"])
            if key is None:
                if "value" in filled:
                    settings = map(heading_of, pages.SETTINGS)
                    self._complain(places["setting"], unknown("setting", name, settings))
                continue
            is_own = key in League.model_fields
            self.places[(key,) if is_own else ("season", key)] = place
            if "value" in filled:
                value = self._parse(pages.SETTINGS[key], filled["value"], place)
                (data if is_own else data["season"])[key] = value
        for record in self._records(pages.DATES):
            for key, dates in record.values.items():
                listed = data["season"].setdefault(key, [])
                self.places.setdefault(("season", key), record.places[key])
                for date in dates:
                    self.places["season", key, len(listed)] = record.places[key]
                    listed.append(date)
        return data

    def _teams(
        self, divisions: list[dict[str, Any]], venues: list[dict[str, Any]], entrants: set[str]
    ) -> dict[str, Any]:
        """Enters each team under its division and venue, and gives what else is said of it.

        One of the `entrants` of a later stage needs no division.
        """
        details = {}
        self.places.setdefault(("divisions",), f"{pages.TEAMS.name}!A1")
        if not divisions and key_of(pages.DIVISIONS.name) not in self.tables:
            names = (text_of(filled.get("division")) for filled, _ in self._cells(pages.TEAMS))
            divisions += [{"name": name or "Division 1"} for name in dict.fromkeys(names)]
        for division in divisions:
            division["teams"] = division.pop("finishers", [])
        for record in self._records(pages.TEAMS):
            values, places = record.values, record.places
            try:
                team = clean_name(values.pop("team", ""))
            except ValueError as error:
                self._complain(record.place, str(error))
                continue
            only = divisions[0].get("name", "") if len(divisions) == 1 else ""
            is_guest = team in entrants and "division" not in values
            named = values.pop("division", only), values.pop("home_venue", "")
            if not is_guest and not self._enter(team, record, "divisions", divisions, named[0]):
                known = [division.get("name", "") for division in divisions]
                message = (
                    unknown("division", named[0], known) if named[0] else "choose its division"
                )
                self._complain(places.get("division", record.place), message)
                self._enter(team, record, "divisions", divisions, next(iter(known), ""))
            if named[1] and not self._enter(team, record, "venues", venues, named[1]):
                venues.append({"name": named[1], "teams": [team]})
                self.places["venues", len(venues) - 1] = places["home_venue"]
            if values:
                details[team] = values
                self._locate(("teams", team), record)
        return details

    def _enter(
        self, team: str, record: Record, key: str, owners: Sequence[dict[str, Any]], name: str
    ) -> bool:
        """Whether there is a division or venue of that name to enter it under."""
        names = [str(owner.get("name", "")) for owner in owners]
        if name not in names:
            name, names = folded(name), list(map(folded, names))
        if name in names:
            owners[names.index(name)].setdefault("teams", []).append(team)
            self.places[key, names.index(name), "teams", team] = record.place
        return name in names

    def _rules(self) -> list[Record]:
        """By number. The grid's rules fill the numbers that are free; new rows follow."""
        numbered: dict[int, Record] = {}
        new = []
        for record in self._records(pages.RULES):
            number = text_of(record.values.pop("no", None))
            if number.isdecimal() and len(number) < 9 and int(number) not in numbered:
                numbered[int(number)] = record
            else:
                new.append(record)
        from_grid = list(self._grid())[::-1]
        rules: list[Record] = []
        for position, record in sorted(numbered.items()):
            while from_grid and len(rules) + 1 < position:
                rules.append(from_grid.pop())
            rules.append(record)
        return [record for record in (*rules, *from_grid[::-1], *new) if record.values]

    def _grid(self) -> Iterator[Record]:
        table, (header_row, header), body = self._body(pages.AVAILABILITY)
        first = next((n for n, cell in enumerate(header) if key_of(text_of(cell)) == "team"), 0)
        for number, row in body:
            marked: dict[str, dict[When, str]] = defaultdict(dict)
            for index, cell in enumerate(row):
                if index <= first or not (text := " ".join(text_of(cell).lower().split())):
                    continue
                mark, place = SHORT_MARKS.get(text, text), table.place(number, index)
                heading = header[index] if index < len(header) else None
                if mark not in MARKS:
                    choices = words.listing((f'"{known}"' for known in MARKS), "or")
                    self._complain(place, f'write {choices}, not "{text}"')
                elif when := self._moment(heading, table.place(header_row, index)):
                    marked[mark][when] = place
            team, own_place = text_of(row[first]) if marked else "", table.place(number, first)
            for mark in (mark for mark in MARKS if mark in marked):
                marks = ", ".join(marked[mark].values())
                places = {"teams": own_place, "by": own_place, "rounds": marks}
                yield Record(rule_for(team, mark, list(marked[mark])), places, own_place)

    def _moment(self, heading: Cell, place: str) -> When | None:
        try:
            return parse_moment(date_in(heading) or cells.round_of(text_of(heading)))
        except ValueError:
            self._complain(place, 'head this column with a date, or like "Round 3"')
            return None
