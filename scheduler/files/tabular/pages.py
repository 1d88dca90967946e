"""The tables of a web page, each with the headings above it; and its other lines."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from scheduler import limits
from scheduler.errors import InputError
from scheduler.files.lists.pairings import is_pairing
from scheduler.files.lists.shapes.entries import heading_fields
from scheduler.files.lists.tables import MOST_CELLS, TOO_MANY_CELLS, Cell, Merge, Table

_UNSEEN = ("script", "style", "template", "select", "nav")
_BLOCKS = ("p", "div", "li", "br", "title", "caption", "tr", "h1", "h2", "h3", "h4", "h5", "h6")
_LINES_ABOVE = 3
_WIDEST_SPAN = 1_000


@dataclass
class _OpenTable:
    rows: list[list[Cell]]
    merges: list[Merge] = field(default_factory=list)
    covered: dict[int, int] = field(default_factory=dict)
    """For each column, the last row that a cell from above takes."""
    cell: int | None = None
    """The column of the cell that is being read."""

    def add_cell(self, across: int, down: int) -> int:
        """Returns how many cells that makes."""
        if not self.rows:
            self.rows.append([])
        number, row = len(self.rows), self.rows[-1]
        before = len(row)
        while self.covered.get(len(row), 0) >= number:
            row.append("")
        self.cell = len(row)
        row += [""] * across
        if down > 1:
            self.merges.append(Merge(self.cell, number, number + down - 1))
            self.covered.update(dict.fromkeys(range(self.cell, len(row)), number + down - 1))
        return len(row) - before


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_OpenTable] = []
        self.lines: list[str] = []
        self._open: list[_OpenTable] = []
        self._text: list[str] = []
        self._unseen = ""
        self._cells = self._lines_taken = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._unseen or tag in _UNSEEN:
            self._unseen = self._unseen or tag
            return
        self._mark(tag)
        if tag == "table":
            if len(self._open) >= limits.NESTING:
                raise InputError(f"has tables nested more than {limits.NESTING} deep; copy out one")
            above = self.lines[max(self._lines_taken, len(self.lines) - _LINES_ABOVE) :]
            self._open.append(_OpenTable([[line] for line in above if _may_be_heading(line)]))
            self.tables.append(self._open[-1])
            self._lines_taken = len(self.lines)
        elif tag == "tr" and self._open:
            self._open[-1].rows.append([])
        elif tag in ("td", "th") and self._open:
            across, down = (_span(dict(attrs).get(name)) for name in ("colspan", "rowspan"))
            self._cells += self._open[-1].add_cell(across, down)
            if self._cells > MOST_CELLS:
                raise InputError(TOO_MANY_CELLS)

    def handle_endtag(self, tag: str) -> None:
        if self._unseen:
            self._unseen = "" if tag == self._unseen else self._unseen
            return
        self._mark(tag)
        if tag == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def _mark(self, tag: str) -> None:
        """Text runs on through tags such as links, and ends with its cell or its line."""
        in_cell = bool(self._open) and self._open[-1].cell is not None
        if tag in ("table", "tr", "td", "th") or (tag in _BLOCKS and not in_cell):
            self.end_text()
        elif tag in _BLOCKS:
            self._text.append(" ")

    def end_text(self) -> None:
        text, self._text = " ".join("".join(self._text).split()), []
        table = self._open[-1] if self._open else None
        if table and table.cell is not None:
            table.rows[-1][table.cell], table.cell = text, None
        elif table and text:
            table.rows.append([text])
        elif text:
            self.lines.append(text)


def _may_be_heading(line: str) -> bool:
    return not is_pairing(line) or bool(heading_fields(line))


def _span(text: str | None) -> int:
    return min(int(text), _WIDEST_SPAN) if text and re.fullmatch(r"[1-9][0-9]{0,8}", text) else 1


def page_tables(text: str) -> list[Table]:
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # how the parser refuses a damaged declaration
        raise InputError("is not a readable web page; save it again") from None
    page.end_text()
    tables = []
    for index, table in enumerate(page.tables, 1):
        rows = [(number, row) for number, row in enumerate(table.rows, 1) if any(row)]
        tables.append(Table(rows, f"Table {index}").with_merges(table.merges))
    return [*tables, Table([(number, [line]) for number, line in enumerate(page.lines, 1)], "Page")]
