"""The two tabs that show games, and the keys that re-plan the one under the cursor."""

from collections import defaultdict
from collections.abc import Iterable
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import Game, words
from scheduler.editing import venue_of
from tui.app.controller import Controller
from tui.app.pane import Pane
from tui.app.planning.game_actions import GAME_ACTIONS, Selection, act, choose_action
from tui.app.views import grid
from tui.app.views.annotations import Annotations, tone_of, violation_line
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain

NO_FIXTURES = "No fixtures yet. Press s to solve, or i to import a list."
GROUPINGS = ("round", "team", "venue", "division")


class FixturesPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Re-plan", priority=True),
        *(Binding(key, f"act('{key}')", show=False) for key in GAME_ACTIONS),
    ]
    annotations: Annotations

    def selection(self) -> Selection:
        raise NotImplementedError

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("act", "choose") or bool(self.controller.draft.games)

    def action_choose(self) -> None:
        if self.sheet.key is not None:
            self.controller.start(choose_action, self.selection())

    def action_act(self, key: str) -> None:
        if self.sheet.key is not None:
            self.controller.start(act, self.selection(), key)


class GridPane(FixturesPane):
    TITLE, IS_GRID, LEGEND = "Grid", True, grid.LEGEND

    def table(self) -> Table:
        self.annotations = Annotations(self.controller.draft)
        return grid.grid_table(self.annotations, NO_FIXTURES)

    def selection(self) -> Selection:
        team, round = str(self.sheet.key), self.sheet.column + 1
        return Selection(
            team, round, next(iter(self.annotations.places.get((team, round), ())), None)
        )

    def describe(self) -> Content:
        (_, round, index), team, annotations = (
            self.selection(),
            str(self.sheet.key),
            self.annotations,
        )
        general = map(violation_line, annotations.faults.get((team, None), ()))
        if index is not None:
            return lines(annotations.details(annotations.draft.listed[index]), *general)
        headline = plain(f"{team} has no game {self.controller.league.calendar.at(round)}", "bold")
        return lines(
            headline, *map(violation_line, annotations.faults.get((team, round), ())), *general
        )


class GamesPane(FixturesPane):
    TITLE = "Games"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("g", "regroup", "Group")]

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self.grouping = GROUPINGS[0]

    def action_regroup(self) -> None:
        self.group_by(GROUPINGS[(GROUPINGS.index(self.grouping) + 1) % len(GROUPINGS)])

    def group_by(self, grouping: str) -> None:
        self.grouping = grouping
        self.update_view(rebuild=True)
        self.controller.notify(f"Games by {grouping}.")

    def table(self) -> Table:
        self.annotations, games = Annotations(self.controller.draft), self.controller.draft.listed
        sections: dict[str, list[Row]] = defaultdict(list)
        for index in sorted(range(len(games)), key=lambda index: self._order(games[index])):
            row = self._row(index, games[index])
            for name in self._sections_of(games[index]):
                sections[name].append(row)
        ranks = {name: rank for rank, name in enumerate(self.controller.league.named_sets)}
        names = list(sections)
        if self.grouping != "round":
            names.sort(key=lambda name: (ranks.get(name, len(ranks)), name))
        rows = [row for name in names for row in (Row.of(None, name), *sections[name])]
        headings = ("Rd", "Date", "Time", "Home", "Away", "Venue", "")
        return Table([headings], rows, NO_FIXTURES).without_blank_columns()

    def _order(self, game: Game) -> tuple[int, int, str]:
        round = game.round if self.grouping == "round" or not game.date else 0
        return round, game.date.toordinal() if game.date else 0, str(game.time)

    def _sections_of(self, game: Game) -> Iterable[str]:
        league = self.controller.league
        if self.grouping == "round":
            return [league.calendar.label(game.round).title() if game.round else "No round"]
        if self.grouping == "venue":
            return [game.venue or venue_of(league, game) or f"At {game.home}"]
        return game.teams if self.grouping == "team" else [game.division or "No division"]

    def _row(self, index: int, game: Game) -> Row:
        state, faults = self.annotations.state_of(game), self.annotations.faults_of(game)
        note = Cell(game.result or state, "muted")
        if faults and (tone := tone_of(faults[0])) != "muted":
            note = Cell("! broken" if tone == "broken" else "? wish", tone)
        return Row.of(
            index,
            game.round or "" if self.grouping != "round" else "",
            f"{game.date:%a} {game.date.day:2} {game.date:%b}" if game.date else "",
            words.clock(game.time) if game.time else "",
            game.home,
            game.away,
            game.where,
            note,
            tone="muted" if state == "played" else "plain",
        )

    def selection(self) -> Selection:
        index = self.sheet.key
        assert isinstance(index, int)
        game = self.controller.draft.listed[index]
        return Selection(None, game.round, index)

    def describe(self) -> Content:
        index = self.selection().game
        assert index is not None
        return self.annotations.details(self.controller.draft.listed[index])
