"""The keys that re-plan the game under the cursor, in any tab, and the grid's own tab."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from tui.app.controller import Selection
from tui.app.pane import Pane
from tui.app.planning.game_actions import GAME_ACTIONS, choose_action
from tui.app.views import grid
from tui.app.views.annotations import Annotations, played_when, violation_line
from tui.app.widgets.table import Table
from tui.app.widgets.text import lines, plain

NO_FIXTURES = "No fixtures yet. Press s to solve, or i to import a list."


class FixturesPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Game"),
        *(Binding(own.key, f"act({index})", show=False) for index, own in enumerate(GAME_ACTIONS)),
    ]
    annotations: Annotations

    def selection(self) -> Selection:
        raise NotImplementedError

    def go_to_game(self, index: int) -> None:
        raise NotImplementedError

    def update_view(self, query: str | None = None, rebuild: bool = False) -> None:
        """A tab opens at the first game still to be played, where a week's work begins."""
        is_first = not self.sheet.table.rows
        super().update_view(query, rebuild)
        if is_first and (index := self.controller.draft.next_game) is not None:
            self.go_to_game(index)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("act", "choose") or bool(self.controller.draft.games)

    def action_choose(self) -> None:
        if self.sheet.key is not None:
            self.controller.start(choose_action, self.selection())

    def action_act(self, index: int) -> None:
        if self.sheet.key is not None:
            self.controller.start(GAME_ACTIONS[index].answer, self.selection())


class GridPane(FixturesPane):
    TITLE, IS_GRID, LEGEND = "Grid", True, grid.LEGEND

    def table(self) -> Table:
        self.annotations = Annotations(self.controller.draft)
        self._grid = grid.Grid(self.annotations)
        return self._grid.table(NO_FIXTURES)

    def selection(self) -> Selection:
        team, when = str(self.sheet.key), self._grid.columns[self.sheet.column]
        return Selection(
            team, when, next(iter(self.annotations.places.get((team, when), ())), None)
        )

    def go_to_game(self, index: int) -> None:
        game = self.controller.draft.listed[index]
        if (when := played_when(self.controller.draft.shaped, game)) in self._grid.columns:
            self.sheet.go_to(self.sheet.key, self._grid.columns.index(when))

    def describe(self) -> Content:
        team, annotations = str(self.sheet.key), self.annotations
        when, games = self.selection().when, annotations.draft.listed
        general = map(violation_line, annotations.faults.get((team, None), ()))
        if indexes := annotations.places.get((team, when)):
            return lines(*(annotations.details(games[index]) for index in indexes), *general)
        headline = f"{team} has no game {self.controller.draft.shaped.calendar.at(when)}"
        moved = annotations.moved_from.get((team, when))
        return lines(
            plain(headline, "bold"),
            f"{moved.title} has moved to {moved.when}" if moved else "",
            *map(violation_line, annotations.faults.get((team, when), ())),
            *general,
        )
