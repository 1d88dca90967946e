"""A game's values as this list writes them. Where another game shows how, its cell is copied."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.values.date_words import names_like, weekdays_of
from scheduler.files.lists import cells, dates
from scheduler.files.lists.source import Dialect
from scheduler.files.lists.tables import Cell, text_of
from scheduler.files.write_back.edits import Listed, NoRoomError, SheetEdits

_CLOCK = re.compile(r"(?i)(?<![\d./-])(\d\d?)([:h])\d\d(:00)?( ?[ap]m)?|\b(\d\d?)( ?[ap]m)")


def fact_of(game: Game, field: str) -> object:
    """What a cell for that field says of the game."""
    if field in ("match", "opponent", "side", "team"):
        return game.teams
    if field in ("result", "status"):
        return game.result, game.status
    return game.date if field == "weekday" else getattr(game, field, None)


class Spelling:
    def __init__(
        self, listed: Sequence[Listed], edits: Mapping[str, SheetEdits], dialect: Dialect
    ) -> None:
        self._dialect = dialect
        self._known: dict[tuple[str, object], Cell] = {}
        self._samples: dict[str, Cell] = {}
        self._weekdays: dict[int, str] = {}
        self._sides: dict[bool, Cell] = {}
        for game, origin, *_ in listed:
            for field, spot in origin.cells.items():
                cell = edits[origin.sheet].table.cell(spot)
                if field == "side":
                    self._sides[origin.is_reversed] = cell
                elif field == "weekday" and isinstance(cell, str) and game.date:
                    for weekday in weekdays_of(cell) & {game.date.weekday()}:
                        self._weekdays.setdefault(weekday, cell)
                says_more = field in ("match", "opponent") and game.result
                if text_of(cell) and not says_more and game.status != "postponed":
                    field = _as_read(field, origin.is_reversed)
                    self._known.setdefault(_key(game, field), cell)
                    self._samples.setdefault(field, cell)

    def cell(self, field: str, new: Game, model: Listed, sample: Cell) -> Cell:
        """`sample` is what the cell holds for `model`."""
        field = _as_read(field, model.origin.is_reversed and new.teams == model.game.teams)
        if field == "date":
            return self._date(new, model, sample)
        if field == "weekday":
            return self._weekday(sample, new.date)
        if field == "round":
            return round_like(sample if text_of(sample) else self._samples.get(field), new.round)
        if field in ("result", "status"):
            return getattr(new, field) or None
        if field not in ("side", "team") and _key(new, field) in self._known:
            return self._known[_key(new, field)]
        if field == "time" and new.time:
            sample = self._samples.get("time", sample)
            return _time_like(sample, new.time) if isinstance(sample, str) else new.time
        if field == "match":
            return _match_like(text_of(sample), model.game, new)
        if field in ("opponent", "side", "team"):
            return self._from_one_side(field, new, model, sample)
        value: str | None = getattr(new, field, None)
        return value

    def _weekday(self, sample: Cell, date: dt.date | None) -> Cell:
        """`sample` itself, if it is no weekday."""
        if date is None or not isinstance(sample, str) or not weekdays_of(sample):
            return date if isinstance(sample, dt.date) else sample
        if date.weekday() in weekdays_of(sample):
            return sample
        word = sample.strip(" .,")
        own = sample.replace(word, names_like(word, date, is_month=False))
        return self._weekdays.get(date.weekday(), own)

    def _from_one_side(self, field: str, new: Game, model: Listed, sample: Cell) -> Cell:
        """In a list of one's own team, its opponent, and which of them is at home."""
        if new.teams == model.game.teams:
            return sample
        if new.teams == model.game.teams[::-1]:
            if field == "side" and (not model.origin.is_reversed) in self._sides:
                return self._sides[not model.origin.is_reversed]
            if field == "team" or (field == "opponent" and self._sides):
                return sample
        raise NoRoomError(f"no cell shows how to write {new.title}")

    def _date(self, new: Game, model: Listed, sample: Cell) -> Cell:
        if new.date is None:
            return None
        if not dates.looks_like_date(sample):
            sample = self._samples.get("date", new.date)
        spots = model.origin.cells
        time = new.time if spots.get("time", spots["date"]) == spots["date"] else None
        if not isinstance(sample, str):
            has_time = isinstance(sample, dt.datetime) and sample.time() != dt.time.min
            return dt.datetime.combine(new.date, time) if time and has_time else new.date
        text = self._dialect.date_like(cells.without_mark(sample.strip())[0], new.date)
        return _CLOCK.sub(lambda old: _time_like(old[0], time), text, count=1) if time else text


def round_like(sample: Cell, number: int) -> Cell:
    if not isinstance(sample, str):
        return number
    return re.sub(
        r"\d+", lambda old: old[0] if int(old[0]) == number else str(number), sample, count=1
    )


def _as_read(field: str, is_reversed: bool) -> str:
    return {"home": "away", "away": "home"}.get(field, field) if is_reversed else field


def _key(game: Game, field: str) -> tuple[str, object]:
    return "team name" if field in ("home", "away") else field, fact_of(game, field)


def _time_like(sample: str, time: dt.time) -> str:
    parts = _CLOCK.search(sample)
    if parts is None:
        return words.clock(time)
    hour, sign, half = parts[1] or parts[5], parts[2] or ":", parts[4] or parts[6] or ""
    if half:
        word = "am" if time.hour < 12 else "pm"
        half = half[:-2] + (word.upper() if half.isupper() else word)
    number = (time.hour % 12 or 12) if half else time.hour
    width = 2 if hour[0] == "0" or (len(hour) == 2 and not half) else 1
    return f"{number:0{width}}{sign}{time:%M}{parts[3] or ''}{half}"


def _match_like(sample: str, old: Game, new: Game) -> str:
    """With the same sign between the teams, and so in the same order."""
    names = dict(zip(old.teams, new.teams, strict=True))
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    text, count = re.subn(longest_first, lambda name: names[name[0]], cells.without_mark(sample)[0])
    return text if count == 2 and not old.result else new.title
