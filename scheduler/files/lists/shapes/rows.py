"""A list with a row for each game, whose columns are known."""

from collections import Counter
from collections.abc import Sequence

from scheduler import words
from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.pairings import OWN_TEAM, games_in_texts, opponent_in
from scheduler.files.lists.shapes.carrying import add_months, fill_down
from scheduler.files.lists.shapes.columns import Columns, is_header
from scheduler.files.lists.shapes.entries import (
    Context,
    Entry,
    Shape,
    heading_fields,
    passed_over,
)
from scheduler.files.lists.shapes.unused import check_unused_columns
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, Spot, Table, fault_in, text_of

_TEAM_FIELDS = ("home", "away", "match", "opponent", "team")
_FEWEST_BYES = 3
_LONGEST_TEAM_HEADING = 20


def list_shape(table: Table, columns: Columns, context: Context) -> Shape:
    reader = _RowReader(table, columns, context)
    entries = reader.entries()
    headings = {name: columns.heading(index) for name, index in columns.at.items()}
    shown = [
        heading if heading.lower() == name else f"{heading} as {name.replace('_', ' ')}"
        for name, heading in sorted(headings.items(), key=lambda item: columns.at[item[0]])
    ]
    description = f"a list with {words.listing(shown, most=20)}"
    if not columns.headings:
        headings = {}
    return Shape(
        table,
        "list",
        description,
        entries,
        reader.findings,
        headings,
        columns.layout,
        columns.is_plain,
    )


class _RowReader:
    def __init__(self, table: Table, columns: Columns, context: Context) -> None:
        self.table, self.columns, self.known = table, columns, context.known
        self.at, self.findings = columns.at, Findings()
        self._used = {*self.at.values(), *(columns.layout.derived if columns.layout else ())}
        self._section = Entry()
        """What the headings between the rows have given."""
        self._lone: list[tuple[Entry, str]] = []
        """Rows that name one team, or something else in a team's place; with that field."""
        self._has_sections = False
        rows = [row for _, row in (*columns.above, *columns.rows)]
        titles = {own[0] for row in rows if len(own := _filled_texts(row)) == 1}
        self._has_divisions = sum(map(cells.names_division, titles)) > 1
        column = self.at.get("match", -1)
        texts = (self._text(row[column]) for row in rows if 0 <= column < len(row))
        self._pairings = games_in_texts(texts, self.known)

    def entries(self) -> list[Entry]:
        for number, row in self.columns.above[-3:]:
            self._note_section(number, row)
        if self.columns.headings:
            header = self.table.rows[len(self.columns.above)]
            self._note_section(header[0], [c if heading_fields(c) else None for c in header[1]])
        opening, self._has_sections = dict(self._section.values), False
        entries = [entry for row in self.columns.rows if (entry := self._entry(*row))]
        if not self._has_sections:
            self._drop_title(entries, opening)
        entries = self._with_lone_names(entries)
        add_months(self.table, entries)
        fill_down(self.table, self.columns, entries)
        check_unused_columns(self.table, self.columns, entries, self.findings)
        return [entry for entry in entries if "away" in entry.values]

    def _drop_title(self, entries: Sequence[Entry], opening: dict[str, Cell]) -> None:
        """One date above a whole season is when it was printed, not when it is played."""
        games = Counter(frozenset((e.text("home"), e.text("away"))) for e in entries)
        teams = Counter(team for pair in games.elements() for team in pair)
        is_one_day = "time" in self.at or max(teams.values(), default=0) < 2
        for name in opening.keys() & {"date", "round"}:
            if name in self.at or not is_one_day:
                for entry in entries:
                    if entry.spots.get(name) == self._section.spots[name]:
                        del entry.values[name], entry.spots[name]

    def _text(self, cell: Cell) -> str:
        is_exact = self.table.sheet or self.columns.layout
        return text_of(cell) if is_exact else cells.unguarded(text_of(cell))

    def _entry(self, number: int, row: Sequence[Cell]) -> Entry | None:
        """None for a row that is nothing of a game. A bye's has no teams, but may give a date."""
        texts = [self._text(cell) for cell in row]
        entry = Entry(spots={name: (number, index) for name, index in self.at.items()})
        for name, index in self.at.items():
            if index < len(row) and texts[index]:
                entry.values[name] = texts[index] if type(row[index]) is str else row[index]
        if self._is_faulty(entry) or entry.text("status").lower() == "deleted":
            return None
        names = {name: entry.text(name) for name in _TEAM_FIELDS if name in entry.values}
        if self._repeats_header(names, texts):
            self._note_section(number, [c if heading_fields(c) else None for c in row])
            return None
        is_game = len(names) > 1 or names.get("match") in self._pairings
        is_heading = not is_game and (not names or sum(map(bool, texts)) == 1)
        if is_heading and opponent_in(names.get("opponent", "")).side:
            is_heading = False
        is_date = any(map(dates.looks_like_date, names.values()))
        if is_heading or (is_date and not (is_game and entry.text("date"))):
            self._note_section(number, row, names)
            return None
        spots = [entry.spots[name] for name in names]
        if all(spot in self.table.merged for spot in spots):
            return None
        self._keep_extras(entry, texts)
        for name, value in self._section.values.items():
            if name not in entry.values:
                entry.values[name], entry.spots[name] = value, self._section.spots[name]
        self._settle_teams(entry, names, texts)
        return entry

    def _is_faulty(self, entry: Entry) -> bool:
        """A broken cell matters only in a row that has a game."""
        faults = {name: fault for name, cell in entry.values.items() if (fault := fault_in(cell))}
        if not faults or entry.values.keys().isdisjoint(_TEAM_FIELDS):
            return False
        for name, fault in faults.items():
            place = self.table.place(*entry.spots[name])
            if name in ("date", "round", *_TEAM_FIELDS):
                self.findings.refuse(fault, place)
            else:
                self.findings.doubt(f"{fault}. It is read as empty.", place)
                del entry.values[name]
        return any(name in entry.values for name in faults)

    def _repeats_header(self, names: dict[str, str], texts: Sequence[str]) -> bool:
        if not names or any(name in self.known for name in names.values()):
            return False
        same = all(text == self.columns.heading(self.at[name]) for name, text in names.items())
        return same or ("home" in names and is_header(texts))

    def _settle_teams(self, entry: Entry, names: dict[str, str], texts: Sequence[str]) -> None:
        side = cells.side_of(entry.text("side"))
        if pairing := self._pairings.get(names.get("match", "")):
            entry.put_pairing(pairing, entry.spots["match"])
            if OWN_TEAM in pairing[:2]:
                entry.values["away" if pairing.home else "home"] = entry.text("team")
                side = ""
        elif "opponent" in names and not cells.is_only_no_game(opponent_in(names["opponent"]).name):
            name, marked, remark = opponent_in(names["opponent"])
            entry.values |= {"home": entry.text("team") or self._team_above, "away": name}
            entry.remark(remark)
            side = side or marked
            if not side and "side" in self.at and not entry.text("side"):
                del entry.values["home"], entry.values["away"]
                self._lone.append((entry, "opponent"))
                return
        if side == "away" and "home" not in self.at and "away" in entry.values:
            entry.reverse()
        sides = [entry.text("home"), entry.text("away"), *names.values()]
        is_bye = any(cells.is_bye(name) and name not in self.known for name in sides)
        if "home" in entry.values and "away" in entry.values and not is_bye:
            return
        entry.values.pop("away", None)
        if not is_bye and not any(map(cells.is_bye, " ".join(texts).split())):
            self._lone.append((entry, next(iter(names))))

    def _keep_extras(self, entry: Entry, texts: Sequence[str]) -> None:
        for index, text in enumerate(texts):
            if text and index not in self._used:
                heading = self.columns.heading(index)
                is_taken = heading in entry.extras
                entry.extras[f"{heading} {index + 1}" if is_taken else heading] = text
                if weekdays_of(text) and abs(index - self.at.get("date", -2)) == 1:
                    entry.values["weekday"] = text

    def _note_section(
        self, number: int, row: Sequence[Cell], names: dict[str, str] | None = None
    ) -> None:
        filled = [(index, cell) for index, cell in enumerate(row) if text_of(cell)]
        for index, cell in filled:
            fields = heading_fields(cell)
            if len(filled) == 1 and not fields:
                if self._has_divisions and cells.names_division(text_of(cell)):
                    fields = {"division": cell}
                elif cells.names_place(text_of(cell)) and number < self._first_row:
                    fields = {"venue": cell} if len(text_of(cell).split()) < 3 else {}
                elif names:
                    lone = Entry(spots=dict.fromkeys(names, (number, index)))
                    lone.values |= names
                    self._lone.append((lone, next(iter(names))))
            # A date in its own column, beside a note, is that note's alone.
            if index == self.at.get("date") and len(filled) > 1 and not self._section.values:
                continue
            for name, value in fields.items():
                self._section.values[name], self._section.spots[name] = value, (number, index)
                self._has_sections |= name in ("date", "round")

    @property
    def _team_above(self) -> str:
        """A club may head each column of opponents with one of its teams."""
        column, above = self.at["opponent"], self.columns.above
        text = text_of(self.table.cell((above[-1][0], column))) if above and column else ""
        return text if len(text) <= _LONGEST_TEAM_HEADING else ""

    @property
    def _first_row(self) -> int:
        return self.columns.rows[0][0] if self.columns.rows else 0

    def _with_lone_names(self, entries: list[Entry]) -> list[Entry]:
        games = [entry for entry in entries if "away" in entry.values]
        if "home" in self.at and not games and len({name for _, name in self._lone}) == 2:
            self.findings.assume("a name under Home or Away is the opponent in such a game")
            for entry, name in self._lone:
                other = "away" if name == "home" else "home"
                entry.values |= {name: OWN_TEAM, other: self._cell(entry, name)}
            return entries
        teams = {entry.text(side) for entry in games for side in ("home", "away")}
        single: list[Spot] = []
        others: list[Spot] = []
        for entry, name in self._lone:
            text = self._cell(entry, name)
            is_dated = any(map(str.isdigit, entry.text("date") + entry.text("round")))
            if name != "opponent" and (text in teams or text in self.known):
                single.append(entry.spots[name])
            elif is_dated and not cells.says_no_game(text):
                others.append(entry.spots[name])
        if len(single) >= _FEWEST_BYES and len({self.table.cell(s) for s in single}) > 2:
            self.findings.assume("a team with no opponent has a bye")
            others += single
        else:
            for number, column in single:
                name = text_of(self.table.cell((number, column)))
                message = f'"{name}" has no opponent; add one, or write BYE'
                if column == self.at.get("home"):
                    column = self.at["away"]
                elif column == self.at.get("away"):
                    column = self.at["home"]
                self.findings.refuse(message, self.table.place(number, column))
        cure = "A game needs H or A." if "opponent" in self.at else "A game needs two teams."
        passed_over(self.table, sorted(others), self.findings, cure)
        return entries

    def _cell(self, entry: Entry, name: str) -> str:
        return self._text(self.table.cell(entry.spots[name]))


def _filled_texts(row: Sequence[Cell]) -> list[str]:
    return [text for cell in row if (text := text_of(cell))]
