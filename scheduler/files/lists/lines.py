"""A game from the cells of its entry. Its date waits for the rest of the file."""

import datetime as dt
import re
from dataclasses import dataclass
from functools import cached_property

from scheduler import limits
from scheduler.competition.game import Game
from scheduler.files.lists import cells, dates, statuses
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.shapes.entries import Entry, Shape
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Cell, text_of

_ALSO_A_REGION = ("state", "estado", "stato")
_AS_A_TIME = re.compile(r"(\d\d):(\d\d):00")
_AS_A_DATE = re.compile(r"\d\d?-[^\W\d_]{3,4}|[^\W\d_]{3,4}-\d\d|\d{4}-\d\d-\d\d")


@dataclass(slots=True)
class Line:
    game: Game
    entry: Entry
    shape: Shape
    date: Cell
    date_is_marked: bool

    def place(self, *names: str) -> str:
        return self.shape.place(self.entry, *names)


@dataclass
class LineReader:
    shape: Shape
    date_order: str | None
    findings: Findings
    _asked_order: bool = False

    def lines(self) -> list[Line]:
        return [self._line(entry) for entry in self.shape.entries]

    def _line(self, entry: Entry) -> Line:
        home, (away, is_marked) = entry.text("home"), cells.without_mark(entry.text("away"))
        bare_date, date_is_marked = cells.without_mark(entry.text("date"))
        marks = [statuses.in_place_of_when(said) for said in (entry.text("time"), bare_date)]
        standing = self._standing(entry, (home, away))
        entry.remark(standing.remark)
        is_off = is_marked or "postponed" in marks
        round = self._round(entry)
        time = self._time(entry) if marks[0] is None else None
        game = Game(
            round,
            cells.tidy_name(home),
            cells.tidy_name(away),
            time=time,
            venue=cells.tidy_name(entry.text("venue") or entry.text("venue_id")),
            pitch=cells.tidy_name(entry.text("pitch")),
            division=cells.tidy_name(entry.text("division")),
            result=standing.result,
            status=standing.status or ("postponed" if is_off else ""),
            extras=tuple(entry.extras.items()),
            id=entry.text("id"),
        )
        date = bare_date if date_is_marked else entry.values.get("date")
        return Line(game, entry, self.shape, date if marks[1] is None else None, date_is_marked)

    def _standing(self, entry: Entry, teams: tuple[str, str]) -> statuses.Standing:
        """What the Status and Result cells say together."""
        status, result = entry.text("status"), self._result(entry)
        # Some websites count from 0-0 before a game has begun.
        is_waiting = key_of(status).removeprefix("status") in ("scheduled", "notstarted")
        result = "" if is_waiting and result == "0-0" and not self.shape.is_plain else result
        if not status and not result:
            return statuses.Standing()
        stated, scored = statuses.in_status(status), statuses.in_result(result)
        if any(team and team in result for team in teams) and not scored.status:
            scored = statuses.Standing(result=result)
        # Beside a result, an unknown word cannot change what becomes of the game.
        if stated.fault and (scored.result or self._status_is_a_region):
            stated = statuses.Standing(remark=status)
        for said, name in ((stated, "status"), (scored, "result")):
            if said.fault:
                heading = self.shape.headings.get(name, name.title())
                self.findings.refuse(
                    f"under {heading}, {said.fault}", self.shape.place(entry, name)
                )
            if said.doubt:
                self.findings.doubt(said.doubt, self.shape.place(entry, name))
        word = "" if scored.status == "postponed" else stated.result
        result = scored.result or word
        remarks = [said.remark for said in (stated, scored) if said.remark not in ("", result)]
        return statuses.Standing(stated.status or scored.status, result, "; ".join(remarks))

    @cached_property
    def _status_is_a_region(self) -> bool:
        if key_of(self.shape.headings.get("status", "")) not in _ALSO_A_REGION:
            return False
        texts = {entry.text("status") for entry in self.shape.entries} - {""}
        return 2 * sum(bool(statuses.in_status(text).fault) for text in texts) > len(texts)

    def _result(self, entry: Entry) -> str:
        cell = entry.values.get("result")
        if cell is None:
            home, away = (entry.text(f"{own}_score").removesuffix(".0") for own in ("home", "away"))
            return f"{home}-{away}" if home or away else ""
        score = _score_from_time(cell) or self._score_from_date(entry, cell)
        if score is None:
            return re.sub(r"^(\d\d?) ?(?:/|x|a|à|to|vs?) ?(\d\d?)$", r"\1-\2", text_of(cell))
        if score:
            self.findings.assume("results that a spreadsheet made into dates or times are scores")
        return cells.reversed_score(score) if entry.is_reversed else score

    def _score_from_date(self, entry: Entry, cell: Cell) -> str | None:
        """A spreadsheet makes 2 January or February 1 of "2-1", and March 2000 of "3-0"."""
        text = text_of(cell)
        if not isinstance(cell, dt.date) and not _AS_A_DATE.fullmatch(text):
            return None
        day = dates.written(cell).days.get("dmy")
        if not isinstance(cell, dt.date) and text[:1].isalpha():
            day = dates.written(f"1 {text}").days.get("dmy")
        if day is None:
            return None
        played = dates.written(entry.values.get("date")).days.get("dmy")
        year = (played.year if played else None) or dt.date.today().year
        if day.day == 1 and day.year and abs(day.year - year) > 1:
            return f"{day.month}-{day.year % 100}"
        if self.date_order is None and day.day != day.month and not self._asked_order:
            self._asked_order = True
            self.findings.refuse(
                f"a spreadsheet has turned this result into a date: it was {day.day}-{day.month}"
                f" or {day.month}-{day.day}. Add --date-order dmy or --date-order mdy, as that"
                " computer writes dates. If it is a new date, move it to the Date column.",
                self.shape.place(entry, "result"),
            )
        return f"{day.day}-{day.month}" if self.date_order == "dmy" else f"{day.month}-{day.day}"

    def _round(self, entry: Entry) -> int:
        text = entry.text("round")
        round = cells.round_of(text)
        if round is None and not cells.is_blank(text):
            message = f'"{text[:40]}" is not the number of a round, so it is kept as a remark'
            self.findings.doubt(message, self.shape.place(entry, "round"))
            entry.remark(text)
        elif round and round > limits.ROUNDS:
            message = f"a season has at most {limits.ROUNDS} rounds; check round {round}"
            self.findings.refuse(message, self.shape.place(entry, "round"))
        return round or 0

    def _time(self, entry: Entry) -> dt.time | None:
        time, mark = dates.time_and_mark(entry.values["time"])
        if time is None:
            message = f'"{entry.text("time")[:40]}" is not a time; write it like 19:30'
            self.findings.refuse(message, self.shape.place(entry, "time"))
        elif statuses.in_place_of_when(mark) == "postponed" or re.search(r"\d[:.]\d\d", mark):
            message = f'"{entry.text("time")[:40]}" is read as {time:%H:%M}; the rest is a remark'
            self.findings.doubt(message, self.shape.place(entry, "time"))
        entry.remark(mark)
        return time


def _score_from_time(cell: Cell) -> str | None:
    """A spreadsheet makes one minute past two of "2:1"."""
    if isinstance(cell, dt.datetime) and cell.year < 1901:
        cell = cell - dt.datetime(1899, 12, 31)
    if isinstance(cell, dt.timedelta):
        return "{}-{}".format(*divmod(round(cell.total_seconds() / 60), 60))
    clock = _AS_A_TIME.fullmatch(text_of(cell))
    return f"{int(clock[1])}-{int(clock[2])}" if clock else None
