"""One sheet of a user's workbook, edited cell by cell. No row or column ever shifts."""

import datetime as dt
from xml.dom.minidom import Element

from openpyxl.formula.translate import Translator
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import to_excel

from scheduler.files.lists.tables import Spot, column_letters
from scheduler.files.workbooks.sheets import DATE_FORMAT, TIME_FORMAT, writable
from scheduler.files.write_back.nodes import add, child, children, drop_attribute, set_text, text_in
from scheduler.files.write_back.references import Area, area_of
from scheduler.files.write_back.styles import Restyling, Styles


def reference(spot: Spot) -> str:
    return f"{column_letters(spot[1])}{spot[0]}"


class OwnSheet:
    def __init__(self, name: str, root: Element, styles: Styles, epoch: dt.datetime) -> None:
        self.name, self._root, self._styles, self._epoch = name, root, styles, epoch
        [self._data] = children(root, "sheetData")
        self.written: set[Spot] = set()
        self.lost_formulas: list[Spot] = []
        self._rows: dict[int, Element] = {}
        self._cells: dict[Spot, Element] = {}
        self._index()
        self._unshare_formulas()

    def _index(self) -> None:
        """A row or a cell may leave out its place, if it follows the one before."""
        number = 0
        for row in children(self._data, "row"):
            number, column = int(row.getAttribute("r") or number + 1), -1
            row.setAttribute("r", str(number))
            self._rows[number] = row
            for cell in children(row, "c"):
                place = cell.getAttribute("r")
                column = coordinate_to_tuple(place)[1] - 1 if place else column + 1
                cell.setAttribute("r", reference((number, column)))
                self._cells[number, column] = cell

    def _row(self, number: int) -> Element:
        if number not in self._rows:
            following = min((n for n in self._rows if n > number), default=0)
            self._rows[number] = add(
                self._data, "row", "", self._rows.get(following), r=str(number)
            )
        return self._rows[number]

    def _cell(self, spot: Spot) -> Element:
        if spot not in self._cells:
            row = self._row(spot[0])
            drop_attribute(row, "spans")
            cells = children(row, "c")
            later = (c for c in cells if coordinate_to_tuple(c.getAttribute("r"))[1] > spot[1])
            style = row.getAttribute("s") or self._column_style(spot[1])
            self._cells[spot] = add(row, "c", "", next(later, None), r=reference(spot), s=style)
            if extent := child(self._root, "dimension"):
                self._root.removeChild(extent)  # it is optional, and may now be too small
        return self._cells[spot]

    def _column_style(self, index: int) -> str:
        columns = child(self._root, "cols")
        for column in children(columns) if columns else []:
            if int(column.getAttribute("min")) <= index + 1 <= int(column.getAttribute("max")):
                return column.getAttribute("style") or "0"
        return "0"

    def _style(self, spot: Spot) -> int:
        return int(self._cell(spot).getAttribute("s") or 0)

    def restyle(self, spot: Spot, change: Restyling) -> None:
        self._cell(spot).setAttribute("s", str(self._styles.restyled(self._style(spot), change)))

    def style_like(self, spot: Spot, model: Spot) -> None:
        if model in self._cells:
            self._cell(spot).setAttribute("s", str(self._style(model)))

    def write(self, spot: Spot, value: object) -> None:
        """The cell keeps its style, unless that would show a date as a number, or the reverse."""
        cell = self._cell(spot)
        if child(cell, "f"):
            self.lost_formulas.append(spot)
        self.written.add(spot)
        if isinstance(value, dt.date | dt.time):
            if not self._styles.shows_dates(self._style(spot)):
                shown = DATE_FORMAT if isinstance(value, dt.date) else TIME_FORMAT
                self.restyle(spot, Restyling(number_format=shown))
            value = to_excel(value, self._epoch)  # type: ignore[no-untyped-call]
        elif isinstance(value, int | float) and self._styles.shows_dates(self._style(spot)):
            self.restyle(spot, Restyling(number_format="General"))
        for part in children(cell):
            cell.removeChild(part)
        for mark in ("t", "cm"):
            drop_attribute(cell, mark)
        if isinstance(value, int | float):
            add(cell, "v", f"{value:.15g}")
        elif value:
            cell.setAttribute("t", "inlineStr")
            add(add(cell, "is"), "t", writable(str(value))).setAttribute("xml:space", "preserve")

    def fix_value(self, spot: Spot, value: object) -> None:
        """Puts the value that a formula gave in its place, which is no change to other formulas."""
        self.write(spot, value)
        self.written.discard(spot)

    def write_formula(self, spot: Spot, formula: str, result: object) -> None:
        """`result` is stored for programs that do not work the formula out again."""
        self.write(spot, None if isinstance(result, str) else result)
        self.lost_formulas = [lost for lost in self.lost_formulas if lost != spot]
        cell = self._cells[spot]
        add(cell, "f", formula, child(cell, "v"))
        if child(cell, "v") is None:
            cell.setAttribute("t", "str")
            add(cell, "v", writable(str(result or "")))

    def reword_formula(self, spot: Spot, formula: str) -> None:
        set_text(children(self._cells[spot], "f")[0], formula)

    def formulas(self) -> dict[Spot, str]:
        nodes = ((spot, child(cell, "f")) for spot, cell in self._cells.items())
        return {spot: text_in(node) for spot, node in nodes if node is not None}

    def filled_by(self, spot: Spot) -> list[Spot]:
        """The cells that this cell's formula fills: many, if it is an array formula."""
        formula = child(self._cells[spot], "f")
        area = area_of(formula.getAttribute("ref"), self.name) if formula else None
        return area.spots if area else [spot]

    @property
    def merges(self) -> list[Area]:
        nodes = (node for group in children(self._root, "mergeCells") for node in children(group))
        return list(filter(None, (area_of(node.getAttribute("ref"), self.name) for node in nodes)))

    @property
    def filters(self) -> list[Element]:
        return children(self._root, "autoFilter")

    @property
    def formatted_ranges(self) -> list[Element]:
        """Conditional formats and drop-downs."""
        lists = (n for group in children(self._root, "dataValidations") for n in children(group))
        return [*children(self._root, "conditionalFormatting"), *lists]

    def _unshare_formulas(self) -> None:
        """A formula that was filled down is stored once, so its first cell cannot simply go."""
        firsts: dict[str, Translator] = {}
        for spot, cell in self._cells.items():
            formula = child(cell, "f")
            if formula is None or formula.getAttribute("t") != "shared":
                continue
            group = formula.getAttribute("si")
            if text := text_in(formula):
                firsts[group] = Translator(f"={text}", reference(spot))
            text = firsts[group].translate_formula(reference(spot))
            add(cell, "f", text[1:], formula)
            cell.removeChild(formula)
