"""A table that draws only the lines in view, so that a county's season opens at once."""

from collections.abc import Hashable, Sequence
from typing import ClassVar, get_args

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from tui.app.widgets.table import Cell, Row, Table, Tone, shrunk_to_fit, widest_name
from tui.app.widgets.text import fitted

_FAR = 10**6


class Sheet(ScrollView, can_focus=True):
    """The cursor is a row or, in a grid, a cell. Headings stay put, and so do a grid's names."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"sheet--{name}" for name in (*get_args(Tone), "heading", "section", "cursor", "guide")
    }
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1, 0)", show=False),
        Binding("down", "move(1, 0)", show=False),
        Binding("left", "move(0, -1)", show=False),
        Binding("right", "move(0, 1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "edge(-1)", show=False),
        Binding("end", "edge(1)", show=False),
    ]

    class Moved(Message):
        """The cursor is on something else."""

        def __init__(self, sheet: "Sheet") -> None:
            super().__init__()
            self.sheet = sheet

    class Chosen(Message):
        """By a click on what the cursor is already on."""

    def __init__(self, grid: bool = False) -> None:
        super().__init__()
        self.is_grid, self.table = grid, Table()
        self.row = self.column = 0
        """A grid's columns count from the one after its names. A table's lead is one column."""
        self._typing: str | None = None
        self._gap = 1 if grid else 2
        self._natural: list[int] = []
        self._widths: list[int] = []
        self._strips: dict[int, Strip] = {}
        """Rows as they look without the cursor, and before they are cut to the view."""
        self._style_cache: dict[str, Style] = {}

    @property
    def key(self) -> Hashable:
        """Of the row under the cursor; None if there are no rows."""
        return self.table.rows[self.row].key if self.table.rows else None

    def show(self, table: Table) -> None:
        """The cursor stays on its row if that is still there, or else near where it was."""
        key, self.table = self.key, table
        self._natural = table.natural_widths() if table.rows else []
        self._lay_out()
        if not self.go_to(key):
            self._place(self.row, self.column)

    def show_typing(self, text: str | None) -> None:
        """In place of the cell under the cursor."""
        self._typing = text
        self.refresh_line(len(self.table.headings) + self.row)

    def go_to(self, key: Hashable, column: int | None = None) -> bool:
        rows = [i for i, row in enumerate(self.table.rows) if key is not None and row.key == key]
        if rows:
            nearest = min(rows, key=lambda index: abs(index - self.row))
            self._place(nearest, self.column if column is None else column)
        return bool(rows)

    def action_move(self, down: int, right: int) -> None:
        self._place(self.row + down, self.column + right, -1 if down < 0 else 1)

    def action_page(self, direction: int) -> None:
        self.action_move(direction * self._lines_in_view, 0)

    def action_edge(self, direction: int) -> None:
        if self.is_grid:
            self.action_move(0, direction * _FAR)
        else:
            self.action_move(direction * _FAR, 0)

    def on_click(self, event: events.Click) -> None:
        offset, rows = event.get_content_offset(self), self.table.rows
        if offset is None or offset.y < len(self.table.headings):
            return
        row, column = offset.y - len(self.table.headings) + self.scroll_offset.y, self.column
        if row >= len(rows) or rows[row].key is None:
            return
        if self.is_grid and offset.x >= self._start_of(1):
            x = offset.x + self.scroll_offset.x
            column = sum(self._start_of(index) <= x for index in range(2, len(self._widths)))
        elif self.table.lead:
            later = range(self.table.lead, len(self._widths))
            column = sum(self._start_of(index) <= offset.x for index in later)
        if (row, column) == (self.row, self.column):
            self.post_message(self.Chosen())
        else:
            self._place(row, column)

    def on_resize(self) -> None:
        self._lay_out()
        self._reveal()

    def on_focus(self) -> None:
        self.post_message(self.Moved(self))

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._strips, self._style_cache = {}, {}

    @property
    def _lines_in_view(self) -> int:
        return max(1, self.scrollable_content_region.height - len(self.table.headings))

    def _start_of(self, index: int) -> int:
        return 1 + sum(self._widths[:index]) + self._gap * index

    def _lay_out(self) -> None:
        natural, width = self._natural, self.size.width or self.app.size.width
        self._strips = {}
        if self.is_grid and natural:
            even = max(natural[1:], default=0)
            self._widths = [min(natural[0], widest_name(width)), *[even] * (len(natural) - 1)]
        else:
            self._widths = shrunk_to_fit(natural, width - 1 - self._gap * len(natural))
        self.virtual_size = Size(
            self._start_of(len(natural)) if self.is_grid else 1,
            len(self.table.headings) + len(self.table.rows),
        )
        self.refresh()

    def _place(self, row: int, column: int, direction: int = 1) -> None:
        rows, (old_row, old_column) = self.table.rows, (self.row, self.column)
        row = max(0, min(row, len(rows) - 1))
        onward = range(row, len(rows)) if direction > 0 else range(row, -1, -1)
        tried = (*onward, *range(row, len(rows)))
        self.row = next((index for index in tried if rows and rows[index].key is not None), 0)
        if self.is_grid and rows:
            self.column = max(0, min(column, len(self._widths) - 2))
        elif self.table.lead and rows:
            self.column = max(0, min(column, len(self._widths) - self.table.lead))
        self._reveal()
        # Only what has changed: during a search, drawing competes for the interpreter.
        top = len(self.table.headings)
        for index in (old_row, self.row):
            self.refresh_line(top + index)
        if self.column != old_column:
            self.refresh_lines(self.scroll_offset.y, top)
        self.post_message(self.Moved(self))

    def _reveal(self) -> None:
        (x, y), rows, view = self.scroll_offset, self.table.rows, self.scrollable_content_region
        if not rows or not view.area:
            return
        under_heading = self.row > 0 and rows[self.row - 1].key is None
        top = self.row - 1 if under_heading else self.row
        y = max(min(y, top), self.row + 1 - self._lines_in_view)
        if self.is_grid:
            step, names = self._start_of(2) - self._start_of(1), self._start_of(1)
            first = self.column + 1 - max(1, (view.width - names) // step)
            x = max(min(x, self.column * step), first * step)
        if (x, y) != self.scroll_offset:
            self.scroll_to(x, y, animate=False, immediate=True, force=True)

    def render_line(self, y: int) -> Strip:
        table, width = self.table, self.size.width
        index = y - len(table.headings) + self.scroll_offset.y
        if not table.rows:
            text = f"  {table.empty}" if y == 1 else ""
            return Strip([Segment(fitted(text, width), self._style("muted"))], width)
        if y < len(table.headings):
            return self._in_view(self._heading_line(y), self._style("heading"))
        if index >= len(table.rows):
            return Strip.blank(width, self.rich_style)
        row = table.rows[index]
        if row.key is None:
            return Strip([Segment(fitted(f" {row.cells[0].text}", width), self._style("section"))])
        if index == self.row:
            return self._cursor_line(row)
        if index not in self._strips:
            self._strips[index] = self._line(row.cells, self._tones(row), self._style("plain"))
        return self._in_view(self._strips[index], self._style("plain"))

    def _style(self, name: str) -> Style:
        if name not in self._style_cache:
            self._style_cache[name] = self.rich_style + self.get_component_rich_style(
                f"sheet--{name}"
            )
        return self._style_cache[name]

    def _tones(self, row: Row) -> list[Style]:
        return [self._style(cell.tone) for cell in row.cells]

    def _heading_line(self, y: int) -> Strip:
        style, cells = self._style("heading"), [Cell(text) for text in self.table.headings[y]]
        styles = [style] * len(cells)
        if self.is_grid and self.has_focus:
            styles[self.column + 1] = style + Style(underline=True)
        elif self.table.lead and self.column:
            styles[self.table.lead + self.column - 1] = style + Style(underline=True)
        return self._line(cells, styles, style)

    def _cursor_line(self, row: Row) -> Strip:
        cursor = self._style("cursor" if self.has_focus else "guide")
        styles, between = [cursor] * len(row.cells), cursor
        if self.is_grid:
            styles, between = self._tones(row), self._style("plain")
            styles[0], styles[self.column + 1] = self._style("guide"), cursor
            if not self.has_focus:
                styles[self.column + 1] = self._tones(row)[self.column + 1] + Style(underline=True)
        cells = list(row.cells)
        if self.table.lead and self.column:
            at, between = self.table.lead + self.column - 1, self._style("guide")
            styles = [between] * len(cells)
            styles[at] = cursor
            if self._typing is not None:
                cells[at] = Cell(f"{self._typing}▏"[-self._widths[at] :])
        return self._in_view(self._line(cells, styles, between), between)

    def _line(self, cells: Sequence[Cell], styles: Sequence[Style], between: Style) -> Strip:
        segments, gap = [Segment(" ", between)], Segment(" " * self._gap, between)
        for cell, style, width in zip(cells, styles, self._widths, strict=True):
            segments += [Segment(fitted(cell.text, width), style), gap]
        return Strip(segments)

    def _in_view(self, strip: Strip, padding: Style) -> Strip:
        width, hidden = self.size.width, self.scroll_offset.x
        if hidden:
            names = self._start_of(1)
            strip = Strip.join([strip.crop(0, names), strip.crop(names + hidden, hidden + width)])
        return strip.crop_extend(0, width, padding)
