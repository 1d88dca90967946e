"""Writing a workbook row by row, in one house style. Text always stays text."""

import datetime as dt
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break

from scheduler.errors import InputError
from scheduler.files.lists.cells import looks_like_formula
from scheduler.files.lists.tables import column_letters

NAVY, GREY = "1F3A5F", "66717E"
FILLS = {"home": "DCEFD9", "away": "DDE8F7", "changed": "FFE699", "heading": NAVY}
DATE_FORMAT = "ddd d mmm yyyy"

_LONGEST_TEXT = 32_767
_MOST_PAGE_BREAKS = 1_000
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Look(NamedTuple):
    fill: str = ""
    bold: bool = False
    size: int = 10
    colour: str = "000000"
    wrap: bool = False
    rule_above: bool = False
    boxed: bool = False


PLAIN, BOLD, WRAPPED = Look(), Look(bold=True), Look(wrap=True)
TITLE = Look(bold=True, size=14, colour=NAVY)
HELP = Look(colour=GREY)
HEADING = Look("heading", bold=True, colour="FFFFFF", wrap=True)


class Book:
    def __init__(self) -> None:
        self.workbook = Workbook(write_only=True)
        self.workbook.properties.creator = "matchday"
        self.styles: dict[tuple[Look, str, bool], Any] = {}

    def to_bytes(self) -> bytes:
        content = io.BytesIO()
        self.workbook.save(content)
        return content.getvalue()


class Sheet:
    """Printed one page wide."""

    def __init__(
        self,
        book: Book,
        name: str,
        widths: Sequence[float],
        freeze: str | None = None,
        landscape: bool = False,
        gridlines: bool = True,
    ) -> None:
        self._book = book
        self.sheet: Any = book.workbook.create_sheet(name)
        self.rows = 0
        for index, width in enumerate(widths):
            self.sheet.column_dimensions[column_letters(index)].width = width
        self.sheet.freeze_panes = freeze
        self.sheet.sheet_view.showGridLines = gridlines
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        self.sheet.oddFooter.center.text = "&A, page &P of &N"

    def add(self, values: Iterable[object] = (), look: Look = PLAIN, height: float = 0) -> None:
        self.add_cells(((value, look) for value in values), height)

    def add_cells(self, cells: Iterable[tuple[object, Look]], height: float = 0) -> None:
        self.rows += 1
        if height:
            self.sheet.row_dimensions[self.rows].height = height
        self.sheet.append([self._cell(value, look) for value, look in cells])

    def new_page(self) -> None:
        if len(self.sheet.row_breaks) < _MOST_PAGE_BREAKS:
            self.sheet.row_breaks.append(Break(id=self.rows))

    def offer(self, cells: str, choices: str | Sequence[str] = (), help: str = "") -> None:
        """A drop-down of values, or of a range; and help that shows while a cell is selected."""
        validation = DataValidation(
            allow_blank=True, showInputMessage=True, prompt=help[:255] or None
        )
        if choices:
            validation.type = "list"
            validation.formula1 = choices if isinstance(choices, str) else f'"{",".join(choices)}"'
        validation.add(cells)
        self.sheet.data_validations.append(validation)

    def _cell(self, value: Any, look: Look) -> Any:
        if value is None and not (look.fill or look.rule_above or look.boxed):
            return None
        cell: Any = WriteOnlyCell(self.sheet)
        number_format, quoted = "General", False
        if isinstance(value, str):
            if len(value) > _LONGEST_TEXT:
                raise InputError(f'"{value[:30]}…" is too long for a cell; use a text format')
            cell.value, cell.data_type = _UNWRITABLE.sub(" ", value), "s"
            quoted = looks_like_formula(value)
        else:
            cell.value = value
            if isinstance(value, dt.date | dt.time):
                number_format = DATE_FORMAT if isinstance(value, dt.date) else "hh:mm"
        # Setting a style part by part takes far longer than writing the cell, so it is done once.
        key = look, number_format, quoted
        if key not in self._book.styles:
            self._book.styles[key] = _styled(WriteOnlyCell(self.sheet), *key)._style
        cell._style = self._book.styles[key]
        return cell


def _styled(cell: Any, look: Look, number_format: str, quoted: bool) -> Any:
    cell.font = Font("Arial", look.size, bold=look.bold, color=look.colour)
    cell.alignment = Alignment("left", "center", wrap_text=look.wrap)
    cell.number_format, cell.quotePrefix = number_format, quoted
    if look.fill:
        cell.fill = PatternFill("solid", FILLS[look.fill])
    line = Side("thin", color="B5BFCA")
    if look.rule_above or look.boxed:
        cell.border = Border(line, line, line, line) if look.boxed else Border(top=line)
    return cell
