"""Moves in a grid of teams by dates, whose cells name opponents.

A line is a row or a column: each date has one, and each team has one that crosses it.
"""

from collections.abc import Sequence

from scheduler.competition.game import Game
from scheduler.files.lists import cells, dates
from scheduler.files.lists.tables import Cell, Spot, text_of
from scheduler.files.write_back.edits import Change, Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.spelling import Spelling


class GridMover:
    def __init__(self, listed: Sequence[Listed], edits: SheetEdits, spelling: Spelling) -> None:
        self._edits, self._spelling, self._model = edits, spelling, listed[-1]
        spots = self._model.origin.cells
        self._field = "date" if "date" in spots else "round"
        self._dates_are_rows = spots[self._field][0] == spots["opponent"][0]
        self._date_lines: dict[object, int] = {}
        self._team_lines: dict[str, int] = {}
        for game, origin, *_ in listed:
            date_line, team_line = self._turned(origin.cells["opponent"])
            self._date_lines[getattr(game, self._field)] = date_line
            self._team_lines[game.away if origin.is_reversed else game.home] = team_line
        self._find_last_team(listed)
        self._texts: dict[tuple[str, tuple[str, str]], Cell] = {
            (team, own.game.teams): edits.table.cell(spot)
            for own in listed
            for team, spot in self._spots_of(own).items()
        }

    def _turned(self, pair: tuple[int, int]) -> tuple[int, int]:
        """A spot as (date's line, team's line), or the reverse."""
        return pair if self._dates_are_rows else (pair[1], pair[0])

    def _find_last_team(self, listed: Sequence[Listed]) -> None:
        """Where both teams' lines show a game, it is read from the first, so never the last's."""
        unseen = {team for own in listed for team in own.game.teams} - self._team_lines.keys()
        if len(unseen) == 1:
            self._team_lines[unseen.pop()] = max(self._team_lines.values()) + 1

    def _spots_of(self, listed: Listed) -> dict[str, Spot]:
        line = self._turned(listed.origin.cells["opponent"])[0]
        teams = (team for team in listed.game.teams if team in self._team_lines)
        return {team: self._turned((line, self._team_lines[team])) for team in teams}

    def _is_free(self, cell: Cell) -> bool:
        return cells.is_blank(text_of(cell)) or cells.is_bye(text_of(cell))

    def move(self, changes: Sequence[Change]) -> None:
        for old, _ in changes:
            for spot in self._spots_of(old).values() if old else []:
                if not self._is_free(self._edits.cell(spot)):
                    self._edits.put(spot, None)
        arrivals = [new for _, new in changes if new]
        for game in sorted(arrivals, key=lambda game: (str(game.date), game.round)):
            self._place(game)

    def _place(self, game: Game) -> None:
        texts = {team: self._text(team, game) for team in game.teams if team in self._team_lines}
        texts = {team: cell for team, cell in texts.items() if not self._is_free(cell)}
        if not texts:
            raise NoRoomError(f"no cell shows how to write {game.title}")
        line = self._line_for(game)
        for team, cell in texts.items():
            spot = self._turned((line, self._team_lines[team]))
            if not self._is_free(self._edits.cell(spot)):
                raise NoRoomError(f"the cell for {team} on {game.when} is taken")
            self._edits.put(spot, cell)
            self._edits.marked.add(spot)

    def _text(self, team: str, game: Game) -> Cell:
        """The game's old cell or, if its hosts are new, one made from another on the same side."""
        if (team, game.teams) in self._texts:
            return self._texts[team, game.teams]
        opponent, side = game.opponent_of(team), game.teams.index(team)
        samples = {
            teams[1 - side]: cell
            for (own, teams), cell in self._texts.items()
            if teams[side] == own and not self._is_free(cell)
        }
        named = [(name, text_of(cell)) for name, cell in samples.items() if name in text_of(cell)]
        if not named:
            return samples.get(opponent)
        # The one that says least besides the name has no remark in it.
        name, text = min(named, key=lambda sample: len(sample[1]) - len(sample[0]))
        return text.replace(name, opponent)

    def _line_for(self, game: Game) -> int:
        when = getattr(game, self._field)
        if when not in self._date_lines:
            self._date_lines[when] = self._unused_line(game) or self._new_line(game)
        return self._date_lines[when]

    def _unused_line(self, game: Game) -> int | None:
        """One that has the date but no games yet, such as a reserve date's."""
        margin = self._turned(self._model.origin.cells[self._field])[1]
        for number, row in self._edits.table.rows:
            for column, cell in enumerate(row):
                line, across = self._turned((number, column))
                is_candidate = across == margin and line not in self._date_lines.values()
                if is_candidate and dates.looks_like_date(cell):
                    written = self._spelling.cell(self._field, game, self._model, cell)
                    if text_of(written) == text_of(cell):
                        return line
        return None

    def _new_line(self, game: Game) -> int:
        edits, spots = self._edits, self._model.origin.cells
        line = edits.free_row() if self._dates_are_rows else edits.free_column()
        model_line = self._turned(spots["opponent"])[0]
        for across in self._team_lines.values():
            edits.models[self._turned((line, across))] = self._turned((model_line, across))
        for field in spots.keys() & {"date", "weekday", "time", self._field}:
            spot = self._turned((line, self._turned(spots[field])[1]))
            sample = edits.table.cell(spots[field])
            edits.put(spot, self._spelling.cell(field, game, self._model, sample))
            edits.models[spot] = spots[field]
        return line
