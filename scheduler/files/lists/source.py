"""What is known of a list besides its games: how to read it, and where each game stood."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.values.date_words import month_of, names_like, weekdays_of
from scheduler.competition.values.written_dates import written_date
from scheduler.errors import Problem
from scheduler.files.lists.tables import Spot

ShapeKind = Literal["list", "grid", "text"]


@dataclass(frozen=True)
class ReadOptions:
    """What the user can say about a list. `read_fixtures` describes each."""

    date_order: str | None = None
    year: int | None = None
    own_team: str | None = None
    columns: Mapping[str, str] | None = None
    encoding: str | None = None
    timezone: str | None = None
    accept_guess: bool = False
    remembered: Mapping[str, Mapping[str, str]] | None = None
    """Earlier answers for `columns`, each under the `View.signature` of its file."""


@dataclass(frozen=True, slots=True)
class Origin:
    sheet: str
    cells: Mapping[str, Spot]
    """By field. Games may share a cell: a merged one, or a heading above them."""
    shape: ShapeKind
    """Only in a "list" has each game a row, or a part of one, with a cell for each field."""
    is_reversed: bool = False
    """Whether the guest stands in the cell that `cells` calls the host's."""


@dataclass(frozen=True)
class Dialect:
    separator: str = ""
    encoding: str = ""
    """Of a text file, as Python names it: "utf-8-sig" has a byte-order mark."""
    date_order: str = "dmy"

    def date_like(self, sample: str, date: dt.date) -> str:
        """`date` in the style of `sample`, another date of the file. A time after it is kept."""
        time = re.search(r"(?i)(?:[ ,]+|(?<=\d)T)\d\d?(?:[:h]\d\d| ?[ap]m).*", sample)
        text = sample[: time.start()] if time else sample
        if re.fullmatch(r"\d{8}", text):
            return f"{date:%Y%m%d}{sample[8:]}"
        numbers = re.findall(r"\d+", text)
        if self.date_order not in written_date(text).days or not numbers:
            return date.isoformat()
        month = next(filter(month_of, reversed(re.findall(r"[^\W\d_]+", text))), "")
        parts = "ymd" if len(numbers[0]) == 4 else self.date_order
        if month:
            parts = "yd" if len(numbers[0]) == 4 else "dy"
        elif len(numbers) == 2:
            parts = parts.replace("y", "")
        is_padded = all(len(number) > 1 for number in numbers) and not month
        width = 2 if is_padded or any(number[0] == "0" for number in numbers) else 1
        waiting = list(parts)

        def new(old: re.Match[str]) -> str:
            if old[1] and waiting:
                part = waiting.pop(0)
                if part == "y":
                    return str(date.year)[-len(old[1]) :]
                number = date.day if part == "d" else date.month
                return f"{number:0{width}}{words.ordinal(number)[-2:] if old[2] else ''}"
            if old[0] == month or weekdays_of(old[0]):
                return names_like(old[0], date, is_month=old[0] == month)
            return old[0]

        return re.sub(r"(\d+)(st|nd|rd|th)?|[^\W\d_]+", new, text) + sample[len(text) :]


class Question(NamedTuple):
    """A doubt that stops a file from being read, unless the guess is accepted."""

    message: str
    place: str = ""
    choices: Sequence[tuple[str, Mapping[str, str]]] = ()
    """Each in words, and as `columns`."""


@dataclass
class View:
    """The top of a sheet beside its reading, for a user who must say what its columns are."""

    rows: Sequence[tuple[int, list[str]]] = ()
    columns: Mapping[str, int] = field(default_factory=dict)
    """By field, counted from 0."""
    signature: str = ""
    """The same for all files with these headings; empty if there are none."""
    read: dict[int, str] = field(default_factory=dict)
    """By row: what it gave."""

    @property
    def answers(self) -> dict[str, str]:
        """Its columns, as a user would name them."""
        return {name: str(index + 1) for name, index in self.columns.items()}


@dataclass(frozen=True)
class Reading:
    games: list[Game]
    origins: list[Origin] = field(default_factory=list)
    """One for each game, if the file is a table."""
    dialect: Dialect = Dialect()
    understood: str = ""
    """A line that says how."""
    warnings: list[str] = field(default_factory=list)
    is_plain: bool = False
    """Whether the file is in a form that matchday writes, and nothing had to be assumed."""
    has_rounds: bool = True
    """False if the rounds were worked out."""
    timezone: str = ""
    """That of the times, where the file or the user names one."""
    view: View = field(default_factory=View)
    is_guessed: bool = False
    """Whether nothing but their order shows which team hosts."""


@dataclass
class Findings:
    """What reading has to tell the user."""

    problems: list[Problem] = field(default_factory=list)
    """Each stops the list from being read."""
    doubts: dict[str, str] = field(default_factory=dict)
    """Warnings, each with the first place that it is about."""
    assumptions: list[str] = field(default_factory=list)
    """Clauses for the line that says how the file was understood."""
    questions: list[Question] = field(default_factory=list)
    view: View = field(default_factory=View)

    def refuse(self, message: str, place: str = "") -> None:
        self.problems.append(Problem(message, place=place))

    def doubt(self, message: str, place: str = "") -> None:
        self.doubts.setdefault(message, place)

    def ask(self, message: str, place: str = "", *choices: tuple[str, Mapping[str, str]]) -> None:
        if all(message != question.message for question in self.questions):
            self.questions.append(Question(message, place, choices))

    def assume(self, clause: str) -> None:
        if clause not in self.assumptions:
            self.assumptions.append(clause)

    def add(self, other: "Findings") -> None:
        self.problems += other.problems
        for message, place in other.doubts.items():
            self.doubt(message, place)
        for question in other.questions:
            self.ask(question.message, question.place, *question.choices)
        for clause in other.assumptions:
            self.assume(clause)
