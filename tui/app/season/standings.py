"""Each division's table, as the results so far have it."""

from textual.content import Content

from scheduler import words
from scheduler.standings import HEADINGS, tables_of
from tui.app.pane import Pane
from tui.app.season.panes import NO_FIXTURES
from tui.app.setup import forms
from tui.app.widgets.table import Row, Table
from tui.app.widgets.text import lines, plain


class TablePane(Pane):
    TITLE = "Table"

    def table(self) -> Table:
        draft = self.controller.draft
        if not draft.games:
            return Table(empty=NO_FIXTURES)
        tables = tables_of(draft.shaped, draft.listed)
        self._teams = {row.team: (table, row) for table in tables for row in table.rows}
        rows = []
        for table in tables:
            if len(tables) > 1:
                rows.append(Row.of(None, table.division))
            rows += [Row.of(row.team, *row.cells) for row in table.rows]
        return Table([HEADINGS], rows).without_blank_columns()

    def describe(self) -> Content:
        table, row = self._teams[str(self.sheet.key)]
        left = f": {words.plural(row.to_play, 'game')} to play. Enter changes how points are given."
        headline = Content.assemble(plain(row.team, "bold"), left)
        return lines(
            headline, *(plain(text, "$text-warning") for text in table.warnings), table.key
        )

    def action_choose(self) -> None:
        self.controller.start(forms.edit, "points", None)
