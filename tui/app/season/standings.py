"""Each division's table, as the results so far have it."""

from collections.abc import Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import standings, words
from tui.app.pane import Pane
from tui.app.season.panes import NO_FIXTURES
from tui.app.setup import points
from tui.app.widgets.table import Cell, Row, Table, Tone
from tui.app.widgets.text import lines, plain


class TablePane(Pane):
    TITLE = "Table"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Points"),
        Binding("d", "deduct", "Deduct"),
    ]

    def table(self) -> Table:
        season = self.controller.draft
        if not season.games:
            return Table(empty=NO_FIXTURES)
        tables = standings.all_tables(season.shaped, season.listed)
        if not tables:
            return Table(empty="A knock-out has its table when it is over. Press 0 to see it.")
        self._standings = {(t.division, row.team): (t, row) for t in tables for row in t.rows}
        headings, rows = _all_headings(tables), []
        for table in tables:
            if len(tables) > 1:
                rows.append(Row.of(None, table.division))
            for row in table.rows:
                texts = dict(zip(table.headings, map(str, row.cells), strict=True))
                cells = [Cell(texts.get(heading, "")) for heading in headings]
                cells[-1] = Cell(cells[-1].text, _tone_of(row))
                rows.append(Row((table.division, row.team), cells))
        return Table([headings], rows).without_blank_columns()

    def _cursor(self) -> tuple[standings.Table, standings.Standing] | None:
        key = self.sheet.key
        return self._standings[key] if isinstance(key, tuple) else None

    def describe(self) -> Content:
        if not (cursor := self._cursor()):
            return Content()
        table, row = cursor
        facts = [f"{words.plural(row.to_play, 'game')} to play.", *table.footnotes_on(row.team)]
        headline = Content.assemble(plain(row.team, "bold"), plain(f": {' '.join(facts)}"))
        uncounted = words.plural(len(table.warnings), "result is", "results are")
        warning = f"{uncounted} not counted; Faults says why." * bool(table.warnings)
        return lines(headline, plain(warning, "$text-warning") if warning else "", table.key)

    def action_choose(self) -> None:
        cursor = self._cursor()
        self.controller.start(points.edit_scoring, cursor[0].division if cursor else None)

    def action_deduct(self) -> None:
        cursor = self._cursor()
        self.controller.start(points.deduct, cursor[1].team if cursor else None)


def _tone_of(row: standings.Standing) -> Tone:
    return "broken" if "relegated" in row.marks else "good" if row.marks else "plain"


def _all_headings(tables: Sequence[standings.Table]) -> list[str]:
    """Divisions may count different things, and the sheet has one line of headings."""
    merged: list[str] = []
    for table in tables:
        place = 0
        for heading in table.headings:
            if heading not in merged:
                merged.insert(place, heading)
            place = merged.index(heading) + 1
    return merged
