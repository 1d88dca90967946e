"""Moves in a list with a row, or part of one, for each game.

A game stays on its row if the cells that must change are its own. Where they are shared, as a date
above several games is, it takes a row that another game has left, or else a new one at the end.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from scheduler.competition.game import DUTY, OFFICIAL, STAGE, Game
from scheduler.files.lists.tables import Spot, text_of
from scheduler.files.write_back.edits import Change, Listed, NoRoomError, SheetEdits
from scheduler.files.write_back.spelling import Spelling, fact_of

# Which of these a game has decides the heading under which it may stand.
_PLACING = ("round", "date", "time", "venue", "pitch", "division")


class RowMover:
    def __init__(
        self, listed: Sequence[Listed], edits: Mapping[str, SheetEdits], spelling: Spelling
    ) -> None:
        self._listed, self._edits, self._spelling = listed, edits, spelling
        self._uses = Counter(
            (one.origin.sheet, spot) for one in listed for spot in set(one.origin.cells.values())
        )
        self._game_rows = {(one.origin.sheet, one.anchor[0]) for one in listed}
        self._dating_more = {
            (one.origin.sheet, spot)
            for one in filter(self._dates_next_row, listed)
            for field, spot in one.origin.cells.items()
            if field in ("date", "weekday")
        }
        self._uses.update(self._dating_more)
        self._last_headings: dict[tuple[str, str], object] = {}

    def _dates_next_row(self, place: Listed) -> bool:
        """Whether its date also serves a row below that is no game, such as a bye or a practice."""
        sheet, date = place.origin.sheet, place.origin.cells.get("date")
        table, below = self._edits[sheet].table, place.anchor[0] + 1
        if date is None or (sheet, below) in self._game_rows:
            return False
        is_undated = (below, date[1]) in table.merged or not text_of(table.cell((below, date[1])))
        return is_undated and any(text_of(table.cell((below, c))) for _, c in place.team_spots)

    def _refuse(self, place: Listed, spot: Spot | None, reason: str) -> None:
        if spot:
            table = self._edits[place.origin.sheet].table
            raise NoRoomError(f'"{text_of(table.cell(spot))}" ({table.place(*spot)}) {reason}')

    def move(self, changes: Sequence[Change]) -> None:
        vacated, homeless = [], []
        for old, new in changes:
            if old:
                reason = f"seems to be part of another game, on the row of {old.game.title}"
                self._refuse(old, old.unread_game, reason)
            if old and new and self._fits(new, old):
                self._fill(old, new, old)
                continue
            if old:
                self._refuse(old, old.unclear, f"may or may not move with {old.game.title}")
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
            edits, row = self._edits[place.origin.sheet], place.anchor[0]
            for field, spot in place.origin.cells.items():
                if spot[0] != row or not self._is_given_once(place, field):
                    continue
                users = (own for own in self._listed if own.origin.cells.get(field) == spot)
                rows = [own.anchor[0] for own in users if own not in emptied]
                is_needed_here = row in rows or (place.origin.sheet, spot) in self._dating_more
                if not is_needed_here and text_of(value := edits.cell(spot)):
                    edits.put(spot, None)
                    if rows:
                        edits.put((min(rows), spot[1]), value)

    def _is_given_once(self, place: Listed, field: str) -> bool:
        sheet, spot = place.origin.sheet, place.origin.cells[field]
        is_merged = spot in self._edits[sheet].table.merged.values()
        is_beside_a_game = (sheet, spot[0]) in self._game_rows
        return self._uses[sheet, spot] > 1 and is_beside_a_game and not is_merged

    def _spans_rows(self, field: str) -> bool:
        """Games side by side share a date too, in lists that still give it on every row."""
        spots = ((one.origin.cells.get(field), one.anchor) for one in self._listed)
        return any(spot and spot[0] != anchor[0] for spot, anchor in spots)

    def _own(self, place: Listed) -> dict[str, Spot]:
        row, sheet = place.anchor[0], place.origin.sheet
        cells = place.origin.cells.items()
        return {f: spot for f, spot in cells if self._uses[sheet, spot] == 1 and spot[0] == row}

    def _fits(self, game: Game, place: Listed) -> bool:
        shared = place.origin.cells.keys() - self._own(place).keys()
        is_same_list = not place.origin.sheet or game.division == place.game.division
        return is_same_list and all(
            fact_of(game, field) == fact_of(place.game, field)
            for field in shared.intersection(_PLACING)
        )

    def _clear(self, place: Listed) -> None:
        edits = self._edits[place.origin.sheet]
        for spot in (*self._own(place).values(), *place.notes):
            edits.put(spot, None)
        edits.marked.update(place.team_spots)

    def _fill(self, place: Listed, new: Game, old: Listed | None) -> None:
        """`old` is where the game stood. Its notes come with it."""
        edits, own = self._edits[place.origin.sheet], self._own(place)
        is_retimed = new.time != place.game.time and own.get("time") in (None, own.get("date"))
        # A cell that gives several fields is written as its date, which comes last.
        for field, spot in sorted(own.items(), key=lambda item: item[0] == "date"):
            sample = edits.table.cell(spot)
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
        self._carry_extras(old, new, place.origin.sheet, place.anchor)
        self._appoint(new, place.origin.sheet, place.anchor)

    def _carry_extras(self, old: Listed | None, new: Game, sheet: str, anchor: Spot) -> None:
        if old is None:
            return
        source, edits = self._edits[old.origin.sheet], self._edits[sheet]
        for spot in old.notes:
            target = anchor[0], anchor[1] + spot[1] - old.anchor[1]
            value = source.table.cell(spot)
            if target[1] < 0 or (text_of(edits.cell(target)) and target != spot):
                self._refuse(old, spot if text_of(value) else None, "has no cell to move to")
                continue
            edits.put(target, value)
            if source is edits and target != spot:
                edits.carried[target] = spot
                if (sheet, anchor[0]) not in self._game_rows:
                    edits.models[target] = spot

    def _append(self, new: Game, old: Listed | None) -> None:
        fellows = (own for own in self._listed if own.game.division == new.division)
        model = old or next(fellows, self._listed[0])
        if model.origin.shape == "grid":
            raise NoRoomError(f"there is no cell for {new.title} on {new.when}")
        sheet, cells = model.origin.sheet, model.origin.cells
        edits, rows = self._edits[sheet], dict[int, int]()
        headings = {f: s for f, s in cells.items() if (sheet, s[0]) not in self._game_rows}
        for row in sorted({row for row, _ in headings.values()}):
            fields = [field for field, spot in headings.items() if spot[0] == row]
            if any(self._last_headings.get((sheet, f)) != fact_of(new, f) for f in fields):
                rows[row] = edits.free_row()
                self._last_headings |= {(sheet, f): fact_of(new, f) for f in fields}
                for field in sorted(fields, key=lambda field: field == "date"):
                    self._write(model, field, new, rows[row])
        row = edits.free_row()
        for field in sorted(cells.keys() - headings.keys(), key=lambda field: field == "date"):
            is_repeated = self._last_headings.get((sheet, field)) == fact_of(new, field)
            if not (is_repeated and self._is_given_once(model, field) and self._spans_rows(field)):
                self._write(model, field, new, row)
            self._last_headings[sheet, field] = fact_of(new, field)
        self._carry_extras(old, new, sheet, (row, model.anchor[1]))
        self._appoint(new, sheet, (row, model.anchor[1]))

    def _appoint(self, new: Game, sheet: str, anchor: Spot) -> None:
        """Under the headings that the list has for them; of blocks side by side, the game's own."""
        edits = self._edits[sheet]
        top = min(row for name, row in self._game_rows if name == sheet)
        above = [cells for row, cells in edits.table.rows if row < top]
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
        edits, source = self._edits[model.origin.sheet], model.origin.cells[field]
        value = self._spelling.cell(field, new, model, edits.table.cell(source))
        edits.put((row, source[1]), value)
        edits.models[row, source[1]] = source
        if text_of(value):
            edits.marked.add((row, source[1]))


def _order(game: Game) -> tuple[str, int, str]:
    return str(game.date), game.round, str(game.time)
