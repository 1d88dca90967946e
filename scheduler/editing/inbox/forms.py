"""Results from a form's spreadsheet, with a row for each answer, or from a saved message."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from scheduler import words
from scheduler.editing.inbox.mentions import TeamFinder
from scheduler.editing.inbox.messages import Sent, results_in_message, sent_in
from scheduler.errors import InputError
from scheduler.files.disk import read_text
from scheduler.files.lists.dates import written
from scheduler.files.lists.tables import Cell, Table, text_of
from scheduler.files.tabular.opening import read_tables
from scheduler.league.model import League

RESULT_SUFFIXES = (".csv", ".xlsx", ".ods", ".xls", ".tsv", ".txt")
_SIDES = (r"home|hosts?|your|our|my", r"away|guests?|visit\w+|oppo\w+|their")
_FILLERS = r"teams?|names?|side|club|s|won|scored|total|final|full time|the|of|by|what|was|is"
_SCORES = ("score", "result", "goals", "rubbers", "frames", "points", "runs", "sets", "games")
_GAME_WORDS = ("match", "game", "fixture", "which match", "which game")
_HEADING_ROWS = 10
_CURE = 'head its columns "Home team", "Away team" and "Result", or "Home score" and "Away score"'


class _Columns(NamedTuple):
    teams: Sequence[int]
    """Two, or one that names the game."""
    score: Sequence[int]
    """One for each side, or one for the result."""
    tallies: Mapping[str, Sequence[int]]
    date: int | None
    knows_host: bool
    others: Mapping[int, str]


def results_in_file(league: League, path: Path) -> list[Sent]:
    if path.suffix.lower() == ".txt":
        return results_in_message(league, read_text(path))
    found = [each for table in read_tables(path) if (each := _of_table(league, table)) is not None]
    if not found:
        raise InputError(f"has no results that can be read; {_CURE}", path)
    return [sent for sheet in found for sent in sheet]


def _of_table(league: League, table: Table) -> list[Sent] | None:
    for position, (_, header) in enumerate(table.rows[:_HEADING_ROWS]):
        if columns := _columns([text_of(cell) for cell in header], league):
            finder = TeamFinder(league)
            rows = (
                _of_row(finder, columns, table.place(number), dict(enumerate(row)))
                for number, row in table.rows[position + 1 :]
            )
            return [sent for sent in rows if sent]
    return None


def _columns(headings: Sequence[str], league: League) -> _Columns | None:
    """A heading is a side and a subject, as in "Home team's score". Either may be missing."""
    sided: dict[str, dict[int, int]] = defaultdict(dict)
    plain: dict[str, int] = {}
    for index, heading in enumerate(headings):
        text = " ".join(re.findall(r"[^\W_]+", re.sub(r"\(.*\)", "", heading.lower())))
        text = re.sub(r"^(home|away)(?=team|score|goals)", r"\1 ", text)
        sides = [side for side, said in enumerate(_SIDES) if re.search(rf"\b({said})\b", text)]
        subject = " ".join(re.sub(rf"\b({'|'.join((*_SIDES, _FILLERS))})\b", "", text).split())
        if len(sides) != 1:
            plain.setdefault(subject, index)
        elif text != "your name" and (sides[0] not in sided[subject] or text.startswith("home")):
            sided[subject][sides[0]] = index
    pairs = {subject: [own[0], own[1]] for subject, own in sided.items() if len(own) == 2}
    teams = pairs.pop("", None) or [plain[word] for word in _GAME_WORDS if word in plain][:1]
    names = [*_SCORES[:2], *(own.score_name for own in league.scorings.values()), *_SCORES]
    whole = [index for subject, index in plain.items() if subject.endswith(_SCORES[:2])]
    score = next((pairs.pop(name) for name in names if name in pairs), whole[:1])
    if not teams or not score:
        return None
    tallies = {name: own for name, own in pairs.items() if re.fullmatch(r"\w+s", name)}
    dates = [plain[name] for word in ("date", "time") for name in plain if word in name]
    knows_host = len(teams) == 1 or bool(re.search("(?i)home|host", headings[teams[0]]))
    others = {i: h for i, h in enumerate(headings) if re.search("(?i)comment|note|remark", h)}
    return _Columns(teams, score, tallies, next(iter(dates), None), knows_host, others)


def _of_row(
    finder: TeamFinder, columns: _Columns, place: str, row: Mapping[int, Cell]
) -> Sent | None:
    """None for a game that has no result yet."""

    def texts(indexes: Sequence[int]) -> list[str]:
        found = filter(None, (text_of(row.get(index)) for index in indexes))
        return [re.sub(r"^(\d+)[.,]0+$", r"\1", text) for text in found]

    game, score = " v ".join(texts(columns.teams)), texts(columns.score)
    if not score:
        return None
    counted = {name: texts(own) for name, own in columns.tallies.items()}
    tallies = (f"({'-'.join(pair)} {name})" for name, pair in counted.items() if pair)
    is_cricket = any("/" in text or "all out" in text for text in score)
    text = " ".join((f"{game}:", (" v " if is_cricket else "-").join(score), *tallies))
    if any(isinstance(row.get(index), dt.date | dt.time | dt.timedelta) for index in columns.score):
        return Sent(place, text, fault="the spreadsheet made a date of it; format it as text")
    if len(score) < len(columns.score) and score[0].isdecimal():
        return Sent(place, text, fault="one side's score is missing; fill it in")
    sent = sent_in(finder, place, text, None)
    remarks = [f'"{remark}"' for remark in texts(list(columns.others))]
    doubts = (*sent.doubts, *[f"it comes with {words.listing(remarks)}"] * bool(remarks))
    days = set() if columns.date is None else _dates_in(row.get(columns.date))
    date = days.pop() if len(days) == 1 else None
    return replace(sent, knows_host=columns.knows_host, date=date, doubts=doubts)


def _dates_in(cell: Cell) -> set[dt.date]:
    return set(written(cell).meanings.values())
