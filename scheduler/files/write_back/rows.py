"""Moves in a list with a row, or part of one, for each game.

A game stays on its row if the cells that must change are its own. Where they are shared, as a date
above several games is, it takes a row that another game has left, or else a new one at the end.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from scheduler.competition.game import DUTY, OFFICIAL, STAGE, Game
from scheduler.files.lists.tables import Spot, text_of
from scheduler.files.write_back.edits import Change, Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.spelling import Spelling, fact_of

# Which of these a game has decides the heading under which it may stand.
_PLACING = ("round", "date", "time", "venue", "pitch", "division")


class RowMover:
    """`listed` are the games of the one sheet that `edits` is for."""

    def __init__(self, listed: Sequence[Listed], edits: SheetEdits, spelling: Spelling) -> None:
        self._listed, self._edits, self._spelling = listed, edits, spelling
        self._table = edits.table
        self._uses = Counter(spot for one in listed for spot in set(one.origin.cells.values()))
        self._game_rows = {one.anchor[0] for one in listed}
        self._dating_more = {
            spot
            for one in filter(self._dates_next_row, listed)
            for field, spot in one.origin.cells.items()
            if field in ("date", "weekday")
        }
        self._uses.update(self._dating_more)
        self._last_headings: dict[str, object] = {}

    def _dates_next_row(self, place: Listed) -> bool:
        """Whether its date also serves a row below that is no game, such as a bye or a practice."""
        table, date, below = self._table, place.origin.cells.get("date"), place.anchor[0] + 1
        if date is None or below in self._game_rows:
            return False
        is_undated = (below, date[1]) in table.merged or not table.text((below, date[1]))
        return is_undated and any(table.text((below, column)) for _, column in place.team_spots)

    def _refuse(self, spot: Spot | None, reason: str) -> None:
        if spot:
            raise NoRoomError(f'"{self._table.text(spot)}" ({self._table.place(*spot)}) {reason}')

    def move(self, changes: Sequence[Change]) -> None:
        vacated, homeless = [], []
        for old, new in changes:
            if old:
                reason = f"seems to be part of another game, on the row of {old.game.title}"
                self._refuse(old.unread_game, reason)
            if old and new and self._fits(new, old):
                self._fill(old, new, old)
                continue
            if old:
                self._refuse(old.unclear, f"may or may not move with {old.game.title}")
                vacated.append(old)
                self._clear(old)
            if new:
                homeless.append((new, old))
        for new, old in sorted(homeless, key=lambda entry: _order(entry[0])):
            if place := next((own for own in vacated if self._fits(new, own)), None):
                vacated.remove(place)
                self._fill(place, new, old)
            else:
                self._append(new, old)
        self._hand_down(vacated)

    def _hand_down(self, emptied: Sequence[Listed]) -> None:
        """A date that stands on the first of its games' rows goes to the first that is left."""
        for place in emptied:
            edits, row = self._edits, place.anchor[0]
            for field, spot in place.origin.cells.items():
                if spot[0] != row or not self._is_given_once(spot):
                    continue
                users = (own for own in self._listed if own.origin.cells.get(field) == spot)
                rows = [own.anchor[0] for own in users if own not in emptied]
                is_needed_here = row in rows or spot in self._dating_more
                if not is_needed_here and text_of(value := edits.cell(spot)):
                    edits.put(spot, None)
                    if rows:
                        edits.put((min(rows), spot[1]), value)

    def _is_given_once(self, spot: Spot) -> bool:
        is_merged = spot in self._table.merged.values()
        return self._uses[spot] > 1 and spot[0] in self._game_rows and not is_merged

    def _spans_rows(self, field: str) -> bool:
        """Games side by side share a date too, in lists that still give it on every row."""
        spots = ((one.origin.cells.get(field), one.anchor) for one in self._listed)
        return any(spot and spot[0] != anchor[0] for spot, anchor in spots)

    def _own(self, place: Listed) -> dict[str, Spot]:
        row, cells = place.anchor[0], place.origin.cells.items()
        return {field: spot for field, spot in cells if self._uses[spot] == 1 and spot[0] == row}

    def _fits(self, game: Game, place: Listed) -> bool:
        shared = place.origin.cells.keys() - self._own(place).keys()
        is_same_list = not place.origin.sheet or game.division == place.game.division
        return is_same_list and all(
            fact_of(game, field) == fact_of(place.game, field)
            for field in shared.intersection(_PLACING)
        )

    def _clear(self, place: Listed) -> None:
        for spot in (*self._own(place).values(), *place.notes):
            self._edits.put(spot, None)
        self._edits.marked.update(place.team_spots)

    def _fill(self, place: Listed, new: Game, old: Listed | None) -> None:
        """`old` is where the game stood. Its notes come with it."""
        edits, own = self._edits, self._own(place)
        is_retimed = new.time != place.game.time and own.get("time") in (None, own.get("date"))
        for field in _date_last(own):
            spot, sample = own[field], self._table.cell(own[field])
            if field == "weekday" and "date" in place.origin.cells:
                edits.weekdays[spot] = place.origin.cells["date"]
            is_marked = place.game.status != new.status and field in ("date", "match")
            differs = fact_of(new, field) != fact_of(place.game, field)
            if differs or is_marked or field == "round" or (field == "date" and is_retimed):
                is_new_fact = field not in ("result", "status") or text_of(sample)
                sample = self._spelling.cell(field, new, place, sample) if is_new_fact else sample
            edits.put(spot, sample)
            if text_of(sample):
                edits.marked.add(spot)
        self._carry_notes(old, place.anchor)
        self._appoint(new, place.anchor)

    def _carry_notes(self, old: Listed | None, anchor: Spot) -> None:
        if old is None:
            return
        edits = self._edits
        for spot in old.notes:
            target = anchor[0], anchor[1] + spot[1] - old.anchor[1]
            value = self._table.cell(spot)
            if target[1] < 0 or (text_of(edits.cell(target)) and target != spot):
                self._refuse(spot if text_of(value) else None, "has no cell to move to")
                continue
            edits.put(target, value)
            if target != spot:
                edits.carried[target] = spot
                if anchor[0] not in self._game_rows:
                    edits.models[target] = spot

    def _append(self, new: Game, old: Listed | None) -> None:
        fellows = (own for own in self._listed if own.game.division == new.division)
        model = old or next(fellows, self._listed[0])
        if model.origin.shape == "grid":
            raise NoRoomError(f"there is no cell for {new.title} on {new.when}")
        cells, last = model.origin.cells, self._last_headings
        headings = {field: row for field, (row, _) in cells.items() if row not in self._game_rows}
        for old_row in sorted(set(headings.values())):
            fields = [field for field in headings if headings[field] == old_row]
            if any(last.get(field) != fact_of(new, field) for field in fields):
                row = self._edits.free_row()
                for field in _date_last(fields):
                    self._write(model, field, new, row)
        row = self._edits.free_row()
        for field in _date_last(cells.keys() - headings.keys()):
            is_repeated = last.get(field) == fact_of(new, field)
            if not (is_repeated and self._is_given_once(cells[field]) and self._spans_rows(field)):
                self._write(model, field, new, row)
        self._carry_notes(old, (row, model.anchor[1]))
        self._appoint(new, (row, model.anchor[1]))

    def _appoint(self, new: Game, anchor: Spot) -> None:
        """Under the headings that the list has for them; of blocks side by side, the game's own."""
        edits, top = self._edits, min(self._game_rows)
        above = [cells for row, cells in self._table.rows if row < top]
        for role in (STAGE, DUTY, OFFICIAL):
            columns = [
                n for cells in above for n, c in enumerate(cells) if text_of(c).title() == role
            ]
            if columns:
                spot = anchor[0], min(columns, key=lambda column: (column < anchor[1], column))
                if text_of(edits.cell(spot)) != new.extra(role):
                    edits.put(spot, new.extra(role) or None)
                    edits.marked.add(spot)

    def _write(self, model: Listed, field: str, new: Game, row: int) -> None:
        edits, source = self._edits, model.origin.cells[field]
        value = self._spelling.cell(field, new, model, self._table.cell(source))
        edits.put((row, source[1]), value)
        edits.models[row, source[1]] = source
        self._last_headings[field] = fact_of(new, field)
        if text_of(value):
            edits.marked.add((row, source[1]))


def _date_last(fields: Iterable[str]) -> list[str]:
    """A cell that gives several fields is then written as its date."""
    return sorted(fields, key=lambda field: field == "date")


def _order(game: Game) -> tuple[str, int, str]:
    return str(game.date), game.round, str(game.time)
