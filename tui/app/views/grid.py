"""The team × round grid."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from scheduler import League
from scheduler.competition import Calendar, When
from tui.app.views.annotations import Annotations, tone_of
from tui.app.views.codes import team_codes
from tui.app.widgets.table import Cell, Row, Table, Tone

LEGEND = {
    "v": "home",
    "@": "away",
    "·": "bye",
    "*": "break",
    "!": "broken",
    "?": "wish",
    "✓": "played",
    "#": "locked",
    "~": "off",
    "→": "moved",
}

_STATES = {"played": "✓", "locked": "#", "postponed": "~", "moved": "→", "": ""}
_FAULTS = {"broken": "!", "wish": "?"}


def grid_headings(calendar: Calendar, whens: Sequence[When]) -> list[list[str]]:
    names = ["", *(f"R{when}" if isinstance(when, int) else "Spare" for when in whens)]
    dates = (calendar.date(when) if isinstance(when, int) else when for when in whens)
    days = ["", *(f"{date.day} {date:%b}" for date in dates if date)]
    return [names, days] if calendar.dated else [names]


def team_rows(league: League, cells_of: Callable[[str], Iterable[Cell]]) -> Iterator[Row]:
    for division in league.divisions:
        if len(league.divisions) > 1:
            yield Row.of(None, division.name)
        yield from (Row(team, list(cells_of(team))) for team in division.teams)


def grid_table(annotations: Annotations, empty: str = "") -> Table:
    league = annotations.draft.league
    if not annotations.draft.games:
        return Table(empty=empty)
    codes, rounds = team_codes(league), league.calendar.rounds

    def cells_of(team: str) -> Iterator[Cell]:
        yield _marked(annotations, team, None, Cell(f"{codes[team]:3} {team}"), before=True)
        own = set(league.rounds_of(team))
        for round in rounds:
            if indexes := annotations.places.get((team, round)):
                yield _game_cell(annotations, codes, team, indexes)
            else:
                yield _marked(annotations, team, round, Cell(" ·" if round in own else "", "muted"))

    return Table(grid_headings(league.calendar, rounds), list(team_rows(league, cells_of)))


def _game_cell(
    annotations: Annotations, codes: dict[str, str], team: str, indexes: list[int]
) -> Cell:
    game = annotations.draft.listed[indexes[0]]
    at_home, state = game.home == team, annotations.state_of(game)
    opponent = game.opponent_of(team)
    signs = "*" if (team, game.round) in annotations.breaks else ""
    signs += _STATES[state]
    if len(indexes) > 1:
        signs += "+"
    text = f"{'v' if at_home else '@'}{codes.get(opponent, opponent[:3])}{signs}"
    tone: Tone = "home" if at_home else "away"
    if state == "played":
        tone = "muted"
    return _marked(annotations, team, game.round, Cell(text.ljust(6), tone))


def _marked(
    annotations: Annotations, team: str, round: int | None, cell: Cell, before: bool = False
) -> Cell:
    faults = annotations.faults.get((team, round))
    if not faults or (tone := tone_of(faults[0])) not in _FAULTS:
        return cell
    # Names are cut short at the end, so their sign goes between the code and the name.
    sign, text = _FAULTS[tone], cell.text
    if before:
        return Cell(text[:3] + text[3:].replace(" ", sign, 1), tone)
    return Cell(text.rstrip() + sign, tone)
