"""Writing a workbook row by row, in one house style. Text always stays text.

openpyxl makes everything but the rows and their texts. Those are put in afterwards, because its
own cells take 15 s for a season of 10,000 games.
"""

import datetime as dt
import io
import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.xml.constants import (
    ARC_CONTENT_TYPES,
    ARC_SHARED_STRINGS,
    ARC_WORKBOOK_RELS,
    REL_NS,
    SHARED_STRINGS,
    SHEET_MAIN_NS,
)

from scheduler.errors import InputError
from scheduler.files.lists.cells import looks_like_formula
from scheduler.files.lists.tables import column_letters
from scheduler.files.workbooks.archives import seal_of

NAVY, GREY = "1F3A5F", "66717E"
FILLS = {"home": "DCEFD9", "away": "DDE8F7", "changed": "FFE699", "bye": "EEF1F5", "heading": NAVY}
DATE_FORMAT, TIME_FORMAT, TEXT_FORMAT = "ddd d mmm yyyy", "hh:mm", "@"

_FIRST_DATE = dt.date(1900, 3, 1)
_LONGEST_TEXT = 32_767
_MOST_PAGE_BREAKS = 1_000
_MENTIONS_OF_TEXTS = {
    ARC_CONTENT_TYPES: (
        "</Types>",
        f'<Override PartName="/{ARC_SHARED_STRINGS}" ContentType="{SHARED_STRINGS}"/>',
    ),
    ARC_WORKBOOK_RELS: (
        "</Relationships>",
        f'<Relationship Id="texts" Type="{REL_NS}/sharedStrings" Target="sharedStrings.xml"/>',
    ),
}
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Look(NamedTuple):
    fill: str = ""
    bold: bool = False
    size: int = 10
    colour: str = "000000"
    wrap: bool = False
    rule_above: bool = False
    boxed: bool = False
    as_text: bool = False
    """Whatever is typed there stays as typed: Excel would make a date of 2-1."""


PLAIN, BOLD = Look(), Look(bold=True)
TITLE = Look(bold=True, size=14, colour=NAVY)
HELP = Look(colour=GREY)
HEADING = Look("heading", bold=True, colour="FFFFFF", wrap=True)


def writable(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise InputError(f'"{text[:30]}…" is too long for a cell; use a text format')
    return _UNWRITABLE.sub(" ", text)


class Book:
    def __init__(self) -> None:
        self.workbook: Any = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "matchday"
        self.sheets: list[Sheet] = []
        self._styles: dict[tuple[Look, str, bool], int] = {}
        self._texts: dict[str, int] = {}
        self._cells: dict[tuple[object, Look], str] = {}

    def cell(self, value: object, look: Look) -> str:
        """What follows the reference in a cell's XML."""
        if (value, look) not in self._cells:
            self._cells[value, look] = self._new_cell(value, look)
        return self._cells[value, look]

    def _new_cell(self, value: object, look: Look) -> str:
        general = TEXT_FORMAT if look.as_text else "General"
        if isinstance(value, dt.date) and value < _FIRST_DATE:
            value = str(value)
        if isinstance(value, str):
            style = self._style(look, general, looks_like_formula(value))
            text = escape(writable(value), quote=False)
            index = self._texts.setdefault(text, len(self._texts))
            return f's="{style}" t="s"><v>{index}</v></c>'
        if isinstance(value, dt.date | dt.time):
            style = self._style(look, DATE_FORMAT if isinstance(value, dt.date) else TIME_FORMAT)
            serial = to_excel(value)  # type: ignore[no-untyped-call]
            return f's="{style}"><v>{serial:.15g}</v></c>'
        style = self._style(look, general)
        return f's="{style}"/>' if value is None else f's="{style}"><v>{value}</v></c>'

    def _style(self, look: Look, number_format: str, quoted: bool = False) -> int:
        key = look, number_format, quoted
        if key not in self._styles:
            self._styles[key] = _styled(WriteOnlyCell(self.sheets[0].sheet), *key).style_id
        return self._styles[key]

    def to_bytes(self) -> bytes:
        frame, content = io.BytesIO(), io.BytesIO()
        self.workbook.save(frame)
        sheets = {sheet.sheet.path.lstrip("/"): sheet for sheet in self.sheets}
        with ZipFile(frame) as empty:
            parts = {name: empty.read(name).decode() for name in empty.namelist()}
        parts |= {name: sheet.filled(parts[name]) for name, sheet in sheets.items()}
        texts = "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in self._texts)
        parts[ARC_SHARED_STRINGS] = f'<sst xmlns="{SHEET_MAIN_NS}">{texts}</sst>'
        for name, (end, entry) in _MENTIONS_OF_TEXTS.items():
            if "sharedStrings" not in parts[name]:
                parts[name] = parts[name].replace(end, entry + end)
        with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=3) as filled:
            for name, part in parts.items():
                filled.writestr(name, part)
            filled.comment = seal_of(filled)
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
        self.rows, self._width, self._xml = 0, 1, list[str]()
        book.sheets.append(self)
        for index, width in enumerate(widths):
            self.sheet.column_dimensions[column_letters(index)].width = width
        self.sheet.freeze_panes = freeze
        self.sheet.sheet_view.showGridLines = gridlines
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        self.sheet.page_margins = PageMargins(0.5, 0.5, 0.5, 0.7, footer=0.3)
        self.sheet.oddFooter.center.text = "&A, page &P of &N"

    def add(self, values: Iterable[object] = (), look: Look = PLAIN, height: float = 0) -> None:
        self.add_cells(((value, look) for value in values), height)

    def add_cells(self, cells: Iterable[tuple[object, Look]], height: float = 0) -> None:
        self.rows += 1
        row = list(cells)
        self._width = max(self._width, len(row))
        body = "".join(
            f'<c r="{column_letters(index)}{self.rows}" {self._book.cell(value, look)}'
            for index, (value, look) in enumerate(row)
            if value is not None or look.fill or look.rule_above or look.boxed or look.as_text
        )
        size = f' ht="{height}" customHeight="1"' if height else ""
        self._xml.append(f'<row r="{self.rows}"{size}>{body}</row>')

    def keep_as_text(self, column: int) -> None:
        """In the rows that are still to be filled in, too."""
        dimension = self.sheet.column_dimensions[column_letters(column)]
        dimension.number_format, dimension.font = TEXT_FORMAT, Font("Arial", PLAIN.size)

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

    def filled(self, empty: str) -> str:
        """The sheet's XML with its rows put in."""
        head, tail = re.split(r"<sheetData ?/>|<sheetData></sheetData>", empty)
        extent = f'<dimension ref="A1:{column_letters(self._width - 1)}{max(self.rows, 1)}"'
        head = re.sub('<dimension ref="[^"]*"', extent, head)
        return f"{head}<sheetData>{''.join(self._xml)}</sheetData>{tail}"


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
