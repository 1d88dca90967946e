"""Games from the rows of a table whose columns are known."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median_low

from scheduler import limits, words
from scheduler.competition.game import Game
from scheduler.errors import Problem
from scheduler.files.lists import cells, dates, statuses
from scheduler.files.lists.columns import Columns
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.tables import Cell, Table, text_of
from scheduler.league.model import League

_SAME_WEEKEND_DAYS = 3
_ALSO_A_REGION = ("state", "estado", "stato")


@dataclass
class Line:
    """One game's row, read but for its date, whose order the whole file decides."""

    game: Game
    place: str
    """Of its date."""
    date: Cell
    date_is_marked: bool


@dataclass
class RowReader:
    table: Table
    columns: Columns
    league: League | None
    problems: list[Problem]
    doubts: dict[str, str]
    _section: dict[str, Cell] = field(default_factory=dict)
    """The round and the date that headings between the rows have given."""

    def lines(self) -> list[Line]:
        rows = (self._line(number, row) for number, row in self.columns.rows)
        lines = [line for line in rows if line]
        if _given_once([x.date for x in lines]):
            for earlier, line in pairwise(lines):
                line.date = line.date or earlier.date
        if _given_once([x.game.round for x in lines]):
            for earlier, line in pairwise(lines):
                line.game = replace(line.game, round=line.game.round or earlier.game.round)
        return lines

    def _line(self, number: int, row: Sequence[Cell]) -> Line | None:
        at = self.columns.at
        texts = [text_of(cell) for cell in row]
        if not self.table.sheet and not self.columns.layout:
            texts = [cells.unguarded(text) for text in texts]
        raw = {name: row[index] for name, index in at.items() if index < len(row) and texts[index]}
        text = defaultdict(str, {name: texts[at[name]] for name in raw})
        sides = self._sides(number, row, texts, text)
        if sides is None:
            return None
        home, (away, is_marked), result = sides[0], cells.without_mark(sides[1]), sides[2]
        result = text["result"] or result or _joined(text["home_score"], text["away_score"])
        bare_date, date_is_marked = cells.without_mark(text["date"])
        marks = [statuses.in_place_of_when(said) for said in (text["time"], bare_date)]
        standing = self._standing(number, text["status"], result, (home, away))
        is_off = is_marked or "postponed" in marks
        game = Game(
            self._round(number, text["round"] or text_of(self._section.get("round"))),
            cells.tidy_name(home),
            cells.tidy_name(away),
            time=self._time(number, raw.get("time")) if marks[0] is None else None,
            venue=cells.tidy_name(text["venue"] or text["venue_id"]),
            pitch=cells.tidy_name(text["pitch"]),
            division=cells.tidy_name(text["division"]),
            result=standing.result,
            status=standing.status or ("postponed" if is_off else ""),
            extras=self._extras(texts, standing.remark),
        )
        date = bare_date if date_is_marked else raw.get("date", self._section.get("date"))
        if bare_date and marks[1] is not None:
            date = None
        return Line(game, self.table.place(number, at.get("date")), date, date_is_marked)

    def _standing(
        self, number: int, status: str, result: str, teams: tuple[str, str]
    ) -> statuses.Standing:
        """What the Status and Result cells say together."""
        at = self.columns.at
        stated, scored = statuses.in_status(status), statuses.in_result(result)
        if any(team in result for team in teams) and not scored.status:
            scored = statuses.Standing(result=result)
        # Beside a result, an unknown word cannot change what becomes of the game.
        if stated.fault and (scored.result or self._status_is_a_region):
            stated = statuses.Standing(remark=status)
        result_column = at.get("result", at.get("home_score"))
        for said, column in ((stated, at.get("status")), (scored, result_column)):
            if said.fault:
                heading = self.columns.heading(column or 0)
                self._complain(number, column, f"under {heading}, {said.fault}")
            if said.doubt:
                self.doubts.setdefault(said.doubt, self.table.place(number, column))
        word = "" if scored.status == "postponed" else stated.result
        result = scored.result or word
        remarks = [said.remark for said in (stated, scored) if said.remark not in ("", result)]
        return statuses.Standing(stated.status or scored.status, result, "; ".join(remarks))

    @cached_property
    def _status_is_a_region(self) -> bool:
        index = self.columns.at["status"]
        if key_of(self.columns.heading(index)) not in _ALSO_A_REGION:
            return False
        texts = {text_of(row[index]) for _, row in self.columns.rows if index < len(row)} - {""}
        return 2 * sum(bool(statuses.in_status(text).fault) for text in texts) > len(texts)

    def _sides(
        self, number: int, row: Sequence[Cell], texts: Sequence[str], text: dict[str, str]
    ) -> tuple[str, str, str] | None:
        """None for a row that is not a game."""
        at, known = self.columns.at, self.league.division_of if self.league else {}
        sides = cells.sides_of(text["match"], known) or (text["home"], text["away"], "")
        names = [text["match"], *sides[:2]]
        if any(cells.is_bye(name) and name not in known for name in names):
            return None
        if sides[0] and sides[1]:
            repeats_header = all(
                text[side] == self.columns.heading(at[side])
                for side in ("home", "away")
                if side in at
            )
            is_header = "home" in at and repeats_header and sides[0] not in known
            return None if is_header or text["status"].lower() == "deleted" else sides
        filled = [cell for cell, said in zip(row, texts, strict=True) if said]
        if not any(names) or len(filled) == 1:
            self._note_section(filled)
        elif not any(map(cells.is_bye, " ".join(texts).split())) and (
            any(map(str.isdigit, text["date"] + text["round"])) or sides[0] in known
        ):
            if any(map(dates.looks_like_date, names)):
                self._note_section(filled)
                return None
            column = at.get("match", at.get("away" if sides[0] else "home"))
            name = next(filter(None, names))
            self._complain(number, column, f'"{name}" has no opponent; add one, or write BYE')
        return None

    def _note_section(self, filled: Sequence[Cell]) -> None:
        for cell in filled:
            if dates.looks_like_date(cell):
                self._section["date"] = cell
            elif not text_of(cell).isdecimal() and cells.round_of(text_of(cell)):
                self._section["round"] = cell

    def _round(self, number: int, text: str) -> int:
        round = cells.round_of(text)
        if round is None and not cells.is_blank(text):
            message = f'"{text[:40]}" is not a round; write its number, or leave it empty'
        elif round and round > limits.ROUNDS:
            message = f"a season has at most {limits.ROUNDS} rounds; check round {round}"
        else:
            return round or 0
        self._complain(number, self.columns.at.get("round"), message)
        return 0

    def _time(self, number: int, cell: Cell) -> dt.time | None:
        if (time := dates.time_of(cell)) is None:
            message = f'"{text_of(cell)[:40]}" is not a time; write it like 19:30'
            self._complain(number, self.columns.at["time"], message)
        return time

    def _extras(self, texts: Sequence[str], remark: str) -> tuple[tuple[str, str], ...]:
        columns = self.columns
        used = {*columns.at.values(), *(columns.layout.derived if columns.layout else ())}
        extras = {"Remark": remark} if remark else {}
        for index, text in enumerate(texts):
            if text and index not in used:
                heading = columns.heading(index)
                extras[f"{heading} {index + 1}" if heading in extras else heading] = text
        return tuple(extras.items())

    def _complain(self, row: int, column: int | None, message: str) -> None:
        self.problems.append(Problem(message, place=self.table.place(row, column)))


def _joined(home_score: str, away_score: str) -> str:
    return f"{home_score}-{away_score}" if home_score or away_score else ""


def _given_once(values: Sequence[object]) -> bool:
    """Whether a value stands only on the first of its rows, as it does in merged cells."""
    given = list(filter(None, values))
    return 0 < 3 * len(given) <= 2 * len(values) and all(a != b for a, b in pairwise(given))


def dated_games(
    lines: Sequence[Line], order: str | None, hint: str | None, problems: list[Problem]
) -> list[Game]:
    """`order` is the user's word. `hint` is the header's, and settles only what dates do not."""
    written = {line.date: dates.written(line.date) for line in lines if line.date}
    orders = [order] if order else dates.possible_orders(written.values())
    if len(orders) > 1 and hint not in orders:
        problems.append(_ambiguity(lines, orders))
        return []
    order = hint if hint and hint in orders else orders[0]
    games = []
    for line in lines:
        if not line.date:
            games.append(line.game)
            continue
        meanings, time = written[line.date]
        if order not in meanings:
            problems.append(
                Problem(_not_a_date(line.date, order, bool(meanings)), place=line.place)
            )
        games.append(replace(line.game, date=meanings.get(order), time=line.game.time or time))
    return _with_marks(games, [line.date_is_marked for line in lines])


def _ambiguity(lines: Sequence[Line], orders: Sequence[str]) -> Problem:
    def readings(line: Line) -> list[dt.date]:
        meanings = dates.written(line.date).meanings
        return list(dict.fromkeys(meanings[order] for order in orders if order in meanings))

    line = max(lines, key=lambda line: len(readings(line)))
    flags = words.listing((f"--date-order {order}" for order in orders), "or")
    return Problem(
        f'"{line.date}" could be {words.listing(map(words.day, readings(line)), "or")}, and no'
        f" other date settles it. Add {flags}.",
        place=line.place,
    )


def _not_a_date(cell: Cell, order: str, fits_another: bool) -> str:
    if fits_another:
        return f'"{cell}" is not in the date order {order}; correct it or --date-order'
    return f'"{text_of(cell)[:40]}" is not a date; write it with its year, like 2027-04-24'


def _with_marks(games: list[Game], marked: Sequence[bool]) -> list[Game]:
    """A "(P)" on a date far from its round's is the date to which the game has been moved."""
    days: dict[int, list[dt.date]] = defaultdict(list)
    for game in games:
        if game.round and game.date:
            days[game.round].append(game.date)
    for index, game in enumerate(games):
        if marked[index] and not game.result:
            late = game.date and game.round and (game.date - median_low(days[game.round])).days
            if abs(late or 0) <= _SAME_WEEKEND_DAYS:
                games[index] = replace(game, status="postponed")
    return games


def are_rounds(games: Sequence[Game], heading: str) -> bool:
    """Not if teams keep playing twice in one: then the column counts halves, or weeks."""
    slots = Counter((game.round, team) for game in games if game.round for team in game.teams)
    return bool(slots) and (key_of(heading) == "round" or 2 * slots.total() < 3 * len(slots))
