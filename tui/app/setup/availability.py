"""Who cannot play or host when, toggled on a team × date grid."""

from collections.abc import Iterator
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import editing
from scheduler.competition import When
from tui.app.controller import Controller
from tui.app.pane import Pane
from tui.app.views.grid import grid_headings, team_rows
from tui.app.widgets.table import Cell, Table, Tone
from tui.app.widgets.text import lines, plain

_SIGNS: dict[str, tuple[str, Tone]] = {
    "unavailable": ("✗", "broken"),
    "not-home": ("no H", "wish"),
    "home": ("H", "home"),
    "away": ("A", "away"),
}
_LEGEND = {
    "no H": "cannot host",
    "✗": "cannot play",
    "H": "must host",
    "A": "must travel",
    "?": "wish",
    "½": "in part",
}


class AvailabilityPane(Pane):
    TITLE, IS_GRID = "Availability", True
    LEGEND = _LEGEND
    BINDINGS: ClassVar[list[BindingType]] = [Binding("space", "choose", "Toggle")]

    def table(self) -> Table:
        league = self.controller.league
        self._columns, self._marks = (
            editing.availability_dates(league),
            editing.availability_marks(league),
        )
        rows = list(team_rows(league, self._cells_of))
        return Table(grid_headings(league, self._columns), rows)

    def _cells_of(self, team: str) -> Iterator[Cell]:
        yield Cell(team)
        for when in self._columns:
            if marks := self._marks.get((team, when)):
                _, rule, whole = marks[0]
                text, tone = _SIGNS[rule.rule]
                if rule.weight is not None:
                    text += "?"
                if not whole:
                    text += "½"
                yield Cell(text, tone)
            else:
                yield Cell("·    ", "muted")

    def _selection(self) -> tuple[str, When]:
        return str(self.sheet.key), self._columns[self.sheet.column]

    def describe(self) -> Content:
        (team, when), league = self._selection(), self.controller.league
        rules = [league.describe_rule(mark.number) for mark in self._marks.get((team, when), ())]
        headline = plain(f"{team}, {league.calendar.label(when)}", "bold")
        return lines(
            headline, *rules or ["Free. Space marks that it cannot host, then cannot play."]
        )

    def action_choose(self) -> None:
        if self.sheet.key is not None:
            self.controller.start(_toggle, *self._selection())


async def _toggle(controller: Controller, team: str, when: When) -> None:
    controller.commit_league(
        editing.with_availability_toggled(controller.league, team, when), f"availability of {team}"
    )
