"""Each knock-out as a tree, in which results are entered and an open draw is typed."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import InputError, Season, editing, standings
from tui.app.controller import Controller, Selection
from tui.app.planning.repairing import propose
from tui.app.season.panes import NO_FIXTURES, FixturesPane
from tui.app.views.annotations import Annotations
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain


class BracketPane(FixturesPane):
    TITLE, IS_GRID = "Cups", True
    BINDINGS: ClassVar[list[BindingType]] = [Binding("d", "draw", "Draw")]

    @staticmethod
    def suits(season: Season) -> bool:
        return bool(season.league.knockouts or season.league.playoffs)

    def table(self) -> Table:
        season = self.controller.draft
        self.annotations = Annotations(season)
        self._boxes: dict[tuple[object, int], standings.Box] = {}
        diagrams = standings.diagrams_of(season.shaped, season.listed) if season.games else []
        width, rows = max((len(own.columns) for own in diagrams), default=0), []
        for diagram in diagrams:
            rows.append(Row.of(None, ": ".join(filter(None, (diagram.stage, diagram.title)))))
            name = diagram.stage, diagram.title
            if not diagram.title and _headings(diagram, width) != _headings(diagrams[0], width):
                rows.append(Row.of((*name, None), *_headings(diagram, width), tone="muted"))
            for column, boxes in enumerate(diagram.columns):
                self._boxes |= {((*name, box.top + box.bottom), column): box for box in boxes}
            for line in range(2 * diagram.columns[-1][0].bottom + 1):
                cells = (_cell(self._boxes.get(((*name, line), n))) for n in range(width))
                rows.append(Row((*name, line), [Cell(""), *cells]))
        return Table([_headings(own, width) for own in diagrams[:1]], rows, empty=NO_FIXTURES)

    def _box(self) -> standings.Box | None:
        return self._boxes.get((self.sheet.key, self.sheet.column))

    def selection(self) -> Selection:
        game = box.next_game if (box := self._box()) else None
        if game is None:
            return Selection()
        index = self.controller.draft.listed.index(game)
        return Selection(game.home, game.date or game.round, index)

    def go_to_game(self, index: int) -> None:
        """For a game of a division, to the first tie that is still to be played."""
        game = self.controller.draft.listed[index]
        places = [place for place, box in self._boxes.items() if game in box.games]
        places += [
            p for p, box in self._boxes.items() if box.next_game and not box.next_game.result
        ]
        if places:
            self.sheet.go_to(*places[0])

    def action_choose(self) -> None:
        if self._box():
            super().action_choose()

    def describe(self) -> Content:
        if not (box := self._box()):
            return plain("Move to a tie, and press = to enter its result.")
        return lines(plain(box.tie.name, "bold"), *map(self.annotations.details, box.games))

    def action_draw(self) -> None:
        if (index := self.selection().game) is not None:
            self.controller.start(_type_draw, index)


def _headings(diagram: standings.Diagram, width: int) -> list[str]:
    names = [column[0].tie.heading.removesuffix(" game") for column in diagram.columns]
    return ["", *names, *[""] * (width - len(names))]


def _cell(box: standings.Box | None) -> Cell:
    if box is None:
        return Cell("")
    home, away = (f"{side.name} {side.scores}".strip() for side in box.sides)
    if any(side.has_won for side in box.sides):
        return Cell(f"{home} v {away}", "good")
    return Cell(f"{home} v {away}", "plain" if all(s.is_known for s in box.sides) else "muted")


async def _type_draw(controller: Controller, index: int) -> None:
    season = controller.draft
    game = season.listed[index]
    if game.result:
        raise InputError(f"{game.title} has been played. Erase its result to draw it again.")

    def build(answers: Answers) -> Season:
        return editing.draw_tie(season, index, answers["home"], answers["away"]).season

    fields = [FormField(side, "text", required=True) for side in ("home", "away")]
    text = "The names as they came out of the hat. The teams that were here take their places."
    form = Form("Draw this tie", fields, {}, build, league=season.league, text=text)
    if drawn := await controller.ask(form):
        await propose(controller, drawn, f"draw {drawn.listed[index].title}")
