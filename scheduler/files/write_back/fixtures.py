"""A repair, written into a copy of the list that it was made from.

A copy is used only if it reads back as the repaired games and passes the check. Otherwise a
workbook gains a plain sheet of them, and a text file becomes a plain list.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from scheduler import words
from scheduler.competition.game import DUTY, OFFICIAL, Game, teams_in
from scheduler.errors import InputError
from scheduler.files.disk import draft_holding, read_bytes
from scheduler.files.fixtures import read_list
from scheduler.files.keeping import write_keeping
from scheduler.files.listing import as_shown, plain_csv
from scheduler.files.lists.source import Reading, ReadOptions
from scheduler.files.lists.tables import REPAIRED_SHEET, text_of
from scheduler.files.tabular.opening import read_tables
from scheduler.files.write_back.edits import Change, Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.grids import GridMover
from scheduler.files.write_back.ownership import with_notes
from scheduler.files.write_back.proof import require_as_valid, require_same_games
from scheduler.files.write_back.rows import RowMover
from scheduler.files.write_back.spelling import Spelling, round_like
from scheduler.files.write_back.text_files import edited_text
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.changes import match_up
from scheduler.league.model import League

_WORKBOOKS, _TEXTS = (".xlsx", ".xlsm"), (".csv", ".tsv", ".txt")
_DETAILS = ("time", "venue", "pitch")
_ROLES = (DUTY, OFFICIAL)


def check_write_back(source: Path, path: Path) -> None:
    """Raises `InputError` unless a repair of `source` can be written into a copy at `path`."""
    suffix = source.suffix.lower()
    if suffix in (".ics", ".ical", ".xml"):
        raise InputError(f"has no layout to keep; just write the repair to a {suffix} file", source)
    if suffix not in (*_WORKBOOKS, *_TEXTS):
        cure = "open it in Excel or LibreOffice, save it as .xlsx, and repair that"
        raise InputError(f"a {suffix} file can be read but not changed; {cure}", source)
    if path.suffix.lower() != suffix:
        raise InputError(f"a copy of {source.name} is a {suffix} file too; rename it", path)


def write_back(
    source: Path,
    path: Path,
    games: Sequence[Game],
    league: League,
    options: ReadOptions | None = None,
) -> list[str]:
    """Returns warnings for the user. Whatever was at `path` is kept beside it, if it differs."""
    check_write_back(source, path)
    content, warnings = _Copy(source, games, league, options or ReadOptions()).made()
    return warnings + write_keeping(path, content, lambda: "its games")


class _Copy:
    def __init__(
        self, source: Path, games: Sequence[Game], league: League, options: ReadOptions
    ) -> None:
        self._source, self._league, self._options = source, league, options
        self._content, self._games = read_bytes(source), aligned(league, games)
        self._is_workbook = source.suffix.lower() in _WORKBOOKS
        reading = read_list(source, league, options)
        self._dialect, self._tables = reading.dialect, read_tables(source, options.encoding)
        self._has_rounds = reading.has_rounds and not league.season.calendar
        self._listed = self._placed(reading)
        self._held = [name for name in _DETAILS if any(getattr(g, name) for g in reading.games)]
        self._roles = [role for role in _ROLES if any(g.extra(role) for g in reading.games)]

    def _placed(self, reading: Reading) -> list[Listed]:
        listed = []
        for game, origin in zip(aligned(self._league, reading.games), reading.origins, strict=True):
            cells = {
                f: spot for f, spot in origin.cells.items() if f != "round" or self._has_rounds
            }
            listed.append(Listed(game, replace(origin, cells=cells)))
        teams = {*self._league.team_names, *teams_in(reading.games)}
        return [one for table in self._tables for one in with_notes(listed, table, teams)]

    def made(self) -> tuple[bytes, list[str]]:
        changes = self._changes(by_hosts=False)
        if not changes:
            return self._content, list(self._left_out(changes))
        obstacles = []
        # Where a cell belongs to a host and a guest, hosts that swap are two dates that swap.
        for attempt in (changes, self._changes(by_hosts=True)):
            try:
                content, warnings = self._edited(attempt)
                self._prove(content, attempt)
                return content, [*warnings, *self._left_out(changes)]
            except NoRoomError as error:
                obstacles.append(str(error))
            except UnicodeError:
                obstacles.append(f"its encoding, {self._dialect.encoding}, lacks a letter")
        return self._beside_the_layout(changes, obstacles[0])

    def _changes(self, by_hosts: bool) -> list[Change]:
        places = {id(own.game): own for own in self._listed}
        same, moves = match_up([own.game for own in self._listed], self._games)
        couples = [(move.old, move.new) for move in moves]
        if by_hosts:
            gone, couples = [old for old, _ in couples if old], []
            for new in (move.new for move in moves if move.new):
                old = next((game for game in gone if game.teams == new.teams), None)
                gone = [game for game in gone if game is not old]
                couples.append((old, new))
            couples += [(old, None) for old in gone]
        couples += [(old, new) for old, new in same if self._differs(old, new)]
        return [Change(places[id(old)] if old else None, new) for old, new in couples]

    def _differs(self, old: Game, new: Game) -> bool:
        """A time or venue that the list left open is no change."""
        details = ((getattr(old, name), getattr(new, name)) for name in self._held)
        return (
            (old.teams, old.status) != (new.teams, new.status)
            or (self._has_rounds and old.round != new.round)
            or any(old.extra(role) != new.extra(role) for role in self._roles)
            or any(a and b and a != b for a, b in details)
        )

    def _edited(self, changes: Sequence[Change]) -> tuple[bytes, list[str]]:
        edits = {table.sheet: SheetEdits(table) for table in self._tables}
        if not self._is_workbook and len(self._tables) != 1:
            raise NoRoomError("it is not one table")
        spelling = Spelling(self._listed, edits, self._dialect)
        self._renumber(edits)
        for sheet, own in self._by_sheet(changes).items():
            listed = [one for one in self._listed if one.origin.sheet == sheet]
            is_grid = all(o.shape == "grid" and "opponent" in o.cells for _, o, *_ in listed)
            mover = GridMover if is_grid else RowMover
            mover(listed, edits[sheet], spelling).move(own)
        if not self._is_workbook:
            return edited_text(self._content, edits[self._tables[0].sheet], self._dialect), []
        from scheduler.files.write_back.workbook_files import edited_book

        content, warnings = edited_book(self._content, edits, self._listed)
        return content, [*warnings, *self._other_sheets(edits, changes)]

    def _renumber(self, edits: Mapping[str, SheetEdits]) -> None:
        """A lost or added date shifts the later rounds, whose games have not moved."""
        for game, origin, *_ in self._listed:
            if game.round and (spot := origin.cells.get("round")):
                sheet = edits[origin.sheet]
                sheet.put(spot, round_like(sheet.table.cell(spot), game.round))

    def _by_sheet(self, changes: Sequence[Change]) -> dict[str, list[Change]]:
        """A new game goes on its division's sheet."""
        sheet_of = {own.game.division: own.origin.sheet for own in self._listed}
        sheets: dict[str, list[Change]] = {}
        for old, new in changes:
            usual = sheet_of.get(new.division if new else "", self._listed[0].origin.sheet)
            sheets.setdefault(old.origin.sheet if old else usual, []).append(Change(old, new))
        return sheets

    def _prove(self, content: bytes, changes: Sequence[Change]) -> None:
        """Raises `NoRoomError`, with the reason, unless the copy may be used."""
        gone = {id(old) for old, _ in changes}
        wanted = [new for _, new in changes if new]
        wanted += [one.game for one in self._listed if id(one) not in gone]
        try:
            with draft_holding(content, self._source.name) as draft:
                read = read_list(draft, self._league, self._options).games
        except InputError:
            raise NoRoomError("the copy could not be read again") from None
        fields = [*self._held, "round"] if self._has_rounds else self._held
        require_same_games(self._league, read, wanted, fields)
        require_as_valid(self._league, read, self._games)

    def _left_out(self, changes: Sequence[Change]) -> Iterator[str]:
        """What a moved game has been given, and the list has no column for."""
        for name in (name for name in _DETAILS if name not in self._held):
            values = {getattr(game, name) for game in self._games}
            if len(values) > 1 and any(getattr(new, name) for _, new in changes if new):
                yield f"{self._source.name} gives no {name} for any game, so nor does its copy."
        for role in _ROLES:
            if role not in self._roles and any(game.extra(role) for game in self._games):
                yield f"{self._source.name} has no {role} for any game, and its copy may not."

    def _other_sheets(
        self, edits: Mapping[str, SheetEdits], changes: Sequence[Change]
    ) -> Iterator[str]:
        """Those that name a team again and again are likely to show its games."""
        teams = {team for old, _ in changes if old for team in old.game.teams}
        read, stale = {own.origin.sheet for own in self._listed}, []
        for name in edits.keys() - read:
            texts = Counter(text_of(cell) for _, row in edits[name].table.rows for cell in row)
            if any(texts[team] > 2 for team in teams):
                stale.append(f'"{name}"')
        if stale:
            yield f"any games typed on {words.listing(sorted(stale))} are as they were."

    def _beside_the_layout(
        self, changes: Sequence[Change], obstacle: str
    ) -> tuple[bytes, list[str]]:
        games = as_shown(self._games, self._league)
        opening = f"the layout of {self._source.name} cannot hold this repair: {obstacle}."
        if not self._is_workbook:
            separator = self._dialect.separator or ","
            return plain_csv(games, separator), [f"{opening} The copy is a plain list instead."]
        from scheduler.files.write_back.workbook_files import with_repaired_sheet

        if any(table.sheet == REPAIRED_SHEET for table in self._tables):
            cure = f'Rename its sheet "{REPAIRED_SHEET}", or write a new workbook.'
            raise InputError(f"{opening} {cure}")
        moved = as_shown([new for _, new in changes if new], self._league)
        content = with_repaired_sheet(self._content, games, moved, [o for o, _ in changes if o])
        return content, [
            f"{opening} The copy has your sheets, with the moved games struck through, and a new"
            f' one, "{REPAIRED_SHEET}". Only that one is read from now on, so type results there.'
        ]
