"""The grid of teams by rounds and dates. Each game stands under the date on which it is played."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from scheduler import Game, League
from scheduler.checker import Violation
from scheduler.competition import When
from scheduler.fixtures import Changes
from tui.app.views.annotations import Annotations, played_when, tone_of
from tui.app.views.codes import team_codes
from tui.app.widgets.table import Cell, Row, Table, Tone

LEGEND = {
    "v": "home",
    "@": "away",
    "·": "bye",
    "*": "again",
    "!": "broken",
    "?": "wish",
    "✓": "played",
    "#": "locked",
    "~": "off",
    "→": "moved",
}
STATE_SIGNS = {"played": "✓", "locked": "#", "postponed": "~", "moved": "→", "": ""}

_FAULTS = {"broken": "!", "wish": "?"}


def grid_headings(league: League, whens: Sequence[When]) -> list[list[str]]:
    names, days = [""], [""]
    for when in whens:
        date = league.calendar.date(when) if isinstance(when, int) else when
        is_round = isinstance(when, int) and not league.season.calendar
        names.append(f"{date:%a}" if date and not is_round else f"R{when}")
        days.append(f"{date.day} {date:%b}" if date else "")
    return [names, days] if any(days) else [names]


def team_rows(league: League, cells_of: Callable[[str], Iterable[Cell]]) -> Iterator[Row]:
    for division in league.divisions:
        if len(league.divisions) > 1:
            yield Row.of(None, division.name)
        yield from (Row(team, list(cells_of(team))) for team in division.teams)


def with_fault(cell: Cell, faults: Sequence[Violation]) -> Cell:
    if not faults or (tone := tone_of(faults[0])) not in _FAULTS:
        return cell
    return Cell(cell.text.rstrip() + _FAULTS[tone], tone)


class Grid:
    """With `changes`, the games that they bring are lit, and so are the places that they empty."""

    def __init__(self, annotations: Annotations, changes: Changes | None = None) -> None:
        self._annotations, self._league = annotations, annotations.draft.shaped
        self._codes = team_codes(self._league)
        moves = (*changes.moves, *changes.retimed) if changes else ()
        self._brought = self._places_of(move.new for move in moves if move.new)
        self._emptied = self._places_of(move.old for move in moves if move.old)
        whens = {when for _, when in (*annotations.places, *self._emptied) if when}
        if not self._league.season.calendar:
            whens.update(self._league.calendar.rounds)
        self.columns = sorted(whens, key=self._position)

    def _places_of(self, games: Iterable[Game]) -> set[tuple[str, When]]:
        return {(team, played_when(self._league, game)) for game in games for team in game.teams}

    def _position(self, when: When) -> tuple[int, int]:
        if not isinstance(when, int):
            return when.toordinal(), 0
        date = self._league.calendar.date(when)
        return date.toordinal() if date else 0, when

    def table(self, empty: str = "") -> Table:
        if not self._annotations.draft.games:
            return Table(empty=empty)
        rows = list(team_rows(self._league, self._cells_of))
        return Table(grid_headings(self._league, self.columns), rows)

    def _cells_of(self, team: str) -> Iterator[Cell]:
        annotations, own = self._annotations, set(self._league.rounds_of(team))
        # Names are cut short at the end, so their sign goes between the code and the name.
        sign = with_fault(Cell(""), annotations.faults.get((team, None), ()))
        yield Cell(f"{self._codes[team]:3}{sign.text or ' '}{team}", sign.tone)
        for when in self.columns:
            if indexes := annotations.places.get((team, when)):
                yield self._game_cell(team, when, indexes)
            elif (team, when) in self._emptied:
                yield Cell(" «", "emptied")
            elif (team, when) in annotations.moved_from:
                yield Cell(" →", "muted")
            else:
                bye = Cell(" ·" if when in own or self._league.season.calendar else "", "muted")
                yield with_fault(bye, annotations.faults.get((team, when), ()))

    def _game_cell(self, team: str, when: When, indexes: list[int]) -> Cell:
        annotations = self._annotations
        game = annotations.draft.listed[indexes[0]]
        at_home, state = game.home == team, annotations.state_of(game)
        opponent = game.opponent_of(team)
        text = f"{'v' if at_home else '@'}{self._codes.get(opponent, opponent[:3])}"
        if (team, when) in self._brought:
            return Cell(f"{text}»", "lit")
        if (team, game.round) in annotations.breaks:
            text += "*"
        text += STATE_SIGNS[state]
        if len(indexes) > 1:
            text += "+"
        tone: Tone = "home" if at_home else "away"
        if state == "played":
            tone = "muted"
        return with_fault(Cell(text.ljust(6), tone), annotations.faults_of(game, team))
