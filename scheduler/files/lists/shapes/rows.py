"""A list with a row for each game, whose columns are known."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from scheduler import words
from scheduler.competition.values.date_words import weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import heading_of, meaning_of
from scheduler.files.lists.pairings import OWN_TEAM, games_in_texts, opponent_in
from scheduler.files.lists.shapes.carrying import add_lone_values, add_months, fill_down
from scheduler.files.lists.shapes.columns import TEAM_FIELDS, Columns
from scheduler.files.lists.shapes.entries import (
    Context,
    Entry,
    Shape,
    heading_fields,
    kind_of_label,
    passed_over,
)
from scheduler.files.lists.shapes.profiles import VALUES, kind_of
from scheduler.files.lists.shapes.sections import names_both_sides
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, Spot, Table, fault_in, text_of

_FEWEST_BYES = 3
_LONGEST_TEAM_HEADING = 20


def list_shapes(table: Table, columns: Columns, context: Context) -> Iterator[Shape]:
    """Two, if each row also has the date of the return game."""
    at = dict(columns.at)
    if (second := at.pop("return_date", None)) is not None and "home" in at:
        yield from list_shapes(table, replace(columns, at=at), context)
        kept = {name: at[name] for name in at.keys() & {"division"}}
        at = kept | {"date": second, "home": at["away"], "away": at["home"]}
    reader = _RowReader(table, replace(columns, at=at), context)
    headings = {name: columns.heading(index) for name, index in at.items()}
    shown = [
        heading if heading.lower() == name else f"{heading} as {name.replace('_', ' ')}"
        for name, heading in sorted(headings.items(), key=lambda item: at[item[0]])
    ]
    shape = Shape(table, "list", f"a list with {words.listing(shown, most=20)}", reader.entries())
    shape.findings, shape.trust, shape.accounted = reader.findings, columns.trust, reader.accounted
    shape.layout, shape.is_plain, shape.at = columns.layout, columns.is_plain, at
    shape.header, shape.headings = columns.section.header, headings if columns.headings else {}
    # A league table may have numbers under Home and Away, beside each team's name.
    are_counts = all(name.isdecimal() for entry in shape.entries for name in entry.teams)
    is_untimed = at.keys().isdisjoint(("date", "round", "time"))
    if not (are_counts and is_untimed and any(entry.extras for entry in shape.entries)):
        yield shape


class _RowReader:
    def __init__(self, table: Table, columns: Columns, context: Context) -> None:
        self.table, self.columns, self.known = table, columns, context.known
        self._first_score = context.first_score
        self.at, self.findings = columns.at, Findings()
        self.findings.add(columns.findings)
        self.accounted: set[Spot] = set()
        """Cells that gave no game, for a reason that is known."""
        joined = ["group", "month", "year", "division" * ("group" in self.at)]
        self._used = {index for name, index in self.at.items() if name not in joined}
        self._used.update(columns.layout.derived if columns.layout else ())
        self._section = Entry()
        """What the headings between the rows have given."""
        self._lone: list[tuple[Entry, str]] = []
        """Rows that name one team, or something else in a team's place; with that field."""
        self._has_sections = False
        self._rows, self._above = columns.section.rows, columns.section.above
        self._pairings = games_in_texts(self._texts_under("match"), self.known)
        self._has_marks = "@" in self._texts_under("side")

    @cached_property
    def _has_divisions(self) -> bool:
        """Whether titles between the games name them."""
        titles = set(map(text_of, self.table.lone_cells.values()))
        return sum(map(cells.names_division, titles)) > 1

    @cached_property
    def _sides(self) -> list[Counter[str]]:
        return [Counter(self._texts_under(side)) for side in ("home", "away")]

    def _texts_under(self, name: str) -> list[str]:
        column = self.at.get(name, -1)
        return [self._text(row[column]) for _, row in self._rows if 0 <= column < len(row)]

    def entries(self) -> list[Entry]:
        for number, row in self._above[-3:]:
            self._note_section(number, row)
        if header := self.columns.section.header:
            self._note_section(header[0], [c if heading_fields(c) else None for c in header[1]])
        for spot in self.columns.labels if "opponent" not in self.at else ():
            if name := kind_of_label(self.table.text(spot)):
                self._section.put(name, self.table.cell(spot), spot)
        opening, self._has_sections = dict(self._section.values), False
        entries = [entry for row in self._rows if (entry := self._entry(*row))]
        if not self._has_sections:
            self._drop_title(entries, opening)
        self._settle_lone_names(entries)
        add_months(self.table, entries)
        fill_down(self.table, entries, self.columns.is_plain)
        games = [entry for entry in entries if "away" in entry.values]
        add_lone_values(self.table, games)
        return games

    def _drop_title(self, entries: Sequence[Entry], opening: dict[str, Cell]) -> None:
        """One date above a whole season is when it was printed, not when it is played."""
        teams = Counter(team for entry in entries for team in entry.teams)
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
        self.accounted.update(entry.spots[name] for name in TEAM_FIELDS if name in self.at)
        if self._is_faulty(entry) or entry.text("status").lower() == "deleted":
            return None
        names = {name: entry.text(name) for name in TEAM_FIELDS if name in entry.values}
        if self._repeats_header(names, texts):
            self._note_section(number, [c if heading_fields(c) else None for c in row])
            return None
        is_game = len(names) > 1 or names.get("match") in self._pairings
        is_heading = not is_game and (not names or sum(map(bool, texts)) == 1)
        is_heading = is_heading and not opponent_in(names.get("opponent", "")).side
        is_date = any(map(dates.looks_like_date, names.values()))
        if is_heading or (is_date and not (is_game and entry.text("date"))):
            self._note_section(number, row, names)
            return entry if not names and kind_of(entry.values.get("date")) == "date" else None
        if all(entry.spots[name] in self.table.merged for name in names):
            return None
        self._keep_extras(entry, texts)
        if not self.at.keys().isdisjoint(("group", "month", "year")):
            self._join_parts(entry)
        for name, value in self._section.values.items():
            if name not in entry.values:
                entry.values[name], entry.spots[name] = value, self._section.spots[name]
        if not self.columns.is_plain and self._is_something_else(entry, texts):
            self._lone.append((replace(entry, values=dict(entry.values)), "note"))
            del entry.values["away"]
        else:
            self._settle_teams(entry, names, texts)
        return entry

    def _join_parts(self, entry: Entry) -> None:
        """A division or a date may take several columns. Those stay among the game's extras."""
        day, month, year = map(entry.text, ("date", "month", "year"))
        if "group" in self.at:
            entry.values["division"] = f"{entry.text('division')} {entry.text('group')}".strip()
        if month.isdecimal() and day:
            entry.values["date"] = f"{year}-{month}-{day}" if year else f"{day}.{month}."
        elif (month or year) and day:
            entry.values["date"] = f"{day} {month} {year}"
        if "group" in self.at or "month" in self.at:
            self.accounted.update(entry.spots.values())
            entry.spots = {n: s for n, s in entry.spots.items() if s[1] in self._used}

    def _is_something_else(self, entry: Entry, texts: Sequence[str]) -> bool:
        """A practice, a show game or a footnote fills both columns, with what is no team."""
        home, away = entry.teams
        hosts, guests = self._sides
        strangers = [
            name
            for name in (home, away)
            if name not in self.known and min(hosts[name], guests[name]) <= (home == away)
        ]
        if not (home and away and strangers) or cells.is_blank(home):
            return False
        is_other = any(cells.is_only_no_game(name) and not cells.is_bye(name) for name in strangers)
        are_new = all(hosts[name] + guests[name] == 1 for name in (home, away))
        is_bare = not any(kind_of(text) in (*VALUES, "sign") for text in texts)
        is_note = are_new and is_bare and hosts.total() > 1.5 * len(hosts)
        # The team may have its other games in a list beside this one.
        everywhere = (text_of(cell) for _, row in self.table.rows for cell in row)
        is_note = is_note and sum(text in (home, away) for text in everywhere) <= 2
        return (home == away and not cells.is_bye(home)) or is_other or is_note

    def _is_faulty(self, entry: Entry) -> bool:
        """A broken cell matters only in a row that has a game."""
        faults = {name: fault for name, cell in entry.values.items() if (fault := fault_in(cell))}
        if not faults or entry.values.keys().isdisjoint(TEAM_FIELDS):
            return False
        for name, fault in faults.items():
            place = self.table.place(*entry.spots[name])
            if name in ("date", "round", *TEAM_FIELDS):
                self.findings.refuse(fault, place)
            else:
                self.findings.doubt(f"{fault}. It is read as empty.", place)
                del entry.values[name]
        return any(name in entry.values for name in faults)

    def _repeats_header(self, names: dict[str, str], texts: Sequence[str]) -> bool:
        if not names or any(name in self.known for name in names.values()):
            return False
        same = all(text == self.columns.heading(self.at[name]) for name, text in names.items())
        return same or bool(meaning_of(names.get("home", "")) and names_both_sides(texts))

    def _settle_teams(self, entry: Entry, names: dict[str, str], texts: Sequence[str]) -> None:
        side = cells.side_in_column(entry.text("side")) or ("home" if self._has_marks else "")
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
            entry.reverse(with_scores=not self._are_scores_the_hosts)
        elif cells.is_score(entry.text("result")) and self._is_guests_score_first():
            entry.values["result"] = cells.reversed_score(entry.text("result"))
        sides = [*entry.teams, *names.values()]
        is_bye = any(cells.is_bye(name) and name not in self.known for name in sides)
        if "home" in entry.values and "away" in entry.values and not is_bye:
            return
        entry.values.pop("away", None)
        if not is_bye and not any(map(cells.is_bye, " ".join(texts).split())):
            self._lone.append((entry, next(iter(names))))

    def _is_guests_score_first(self) -> bool:
        """Only if the user says so, or if the score stands between a guest and its host."""
        if self._first_score or self.columns.layout or "result" not in self.at:
            return self._first_score == "away"
        guest, score, host = (self.at.get(name, -1) for name in ("away", "result", "home"))
        if 0 <= guest < score < host:
            self.findings.assume("a score is the guest's first, like the teams")
            return True
        if 0 <= guest < host:
            self.findings.doubt(
                "the guests' column comes first, but each score is read with the host's first."
                ' If the guest\'s is first, add --columns "first_score=away".'
            )
        return False

    @property
    def _are_scores_the_hosts(self) -> bool:
        """In one team's list they are usually its own, and then its opponent's."""
        index = self.at.get("home_score")
        return index is not None and heading_of(self.columns.heading(index)).side == "home"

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
        own = [(index, cell) for index, cell in enumerate(row) if text_of(cell)]
        for index, cell in own:
            fields = heading_fields(cell)
            if len(own) == 1 and not fields:
                if self._has_divisions and cells.names_division(text_of(cell)):
                    fields = {"division": cell}
                elif cells.names_place(text_of(cell)) and self._rows and number < self._rows[0][0]:
                    fields = {"venue": cell} if len(text_of(cell).split()) < 3 else {}
                elif names:
                    lone = Entry(dict(names), dict.fromkeys(names, (number, index)))
                    self._lone.append((lone, next(iter(names))))
            # A date in its own column, beside a note, is that note's alone.
            if index == self.at.get("date") and len(own) > 1 and not self._section.values:
                continue
            for name, value in fields.items():
                self._section.values[name], self._section.spots[name] = value, (number, index)
                self._has_sections |= name in ("date", "round")

    @property
    def _team_above(self) -> str:
        """A club may head each column of opponents with one of its teams."""
        column, above = self.at["opponent"], self._above
        text = self.table.text((above[-1][0], column)) if above and column else ""
        return text if len(text) <= _LONGEST_TEAM_HEADING else ""

    def _settle_lone_names(self, entries: Sequence[Entry]) -> None:
        games = [entry for entry in entries if "away" in entry.values]
        if not games and {name for _, name in self._lone} == {"home", "away"}:
            self.findings.assume("a name under Home or Away is the opponent in such a game")
            for entry, name in self._lone:
                other = "away" if name == "home" else "home"
                entry.values |= {name: OWN_TEAM, other: self._cell(entry.spots[name])}
            return
        teams = {team for entry in games for team in entry.teams}
        single: list[Spot] = []
        others: list[Spot] = []
        for entry, name in self._lone:
            spot = entry.spots.get(name) or entry.spots["away"]
            self.accounted -= set() if name == "note" else set(entry.spots.values())
            text = self._cell(spot)
            is_dated = any(map(str.isdigit, entry.text("date") + entry.text("round")))
            if name not in ("opponent", "note") and (text in teams or text in self.known):
                single.append(spot)
            elif name == "note" or (is_dated and not cells.says_no_game(text)):
                others.append(spot)
        if len(single) >= _FEWEST_BYES and len(set(map(self._cell, single))) > 2:
            self.findings.assume("a team with no opponent has a bye")
            others, single = others + single, []
        for number, column in single:
            message = f'"{self._cell((number, column))}" has no opponent; add one, or write BYE'
            sides = [self.at[side] for side in ("home", "away") if side in self.at]
            empty = next((own for own in sides if own != column), column)
            self.findings.refuse(message, self.table.place(number, empty))
        cure = "A game needs H or A." if "opponent" in self.at else "A game needs two teams."
        passed_over(self.table, sorted(others), len(games), self.findings, cure)

    def _cell(self, spot: Spot) -> str:
        return self._text(self.table.cell(spot))
