"""One sheet of a user's workbook, edited cell by cell. No row or column ever shifts."""

import datetime as dt
from collections.abc import Iterator, Sequence
from xml.dom.minidom import Element

from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.formula.translate import Translator
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import to_excel

from scheduler.files.lists.tables import Spot, column_letters
from scheduler.files.workbooks.sheets import DATE_FORMAT, TIME_FORMAT, writable
from scheduler.files.write_back.nodes import add, child, children, drop_attribute, text_in
from scheduler.files.write_back.styles import Restyling, Styles


def reference(spot: Spot) -> str:
    return f"{column_letters(spot[1])}{spot[0]}"


class OwnSheet:
    def __init__(self, name: str, root: Element, styles: Styles, epoch: dt.datetime) -> None:
        self.name, self._root, self._styles, self._epoch = name, root, styles, epoch
        data = child(root, "sheetData")
        assert data is not None
        self._data = data
        self.written: set[Spot] = set()
        self.lost_formulas: list[Spot] = []
        self._rows: dict[int, Element] = {}
        self._cells: dict[Spot, Element] = {}
        self._index()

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
        self._drop_formula(spot)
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
        drop_attribute(cell, "t")
        if isinstance(value, int | float):
            add(cell, "v", f"{value:.15g}")
        elif value:
            cell.setAttribute("t", "inlineStr")
            add(add(cell, "is"), "t", writable(str(value))).setAttribute("xml:space", "preserve")

    def has_formula(self, spot: Spot) -> bool:
        return spot in self._cells and child(self._cells[spot], "f") is not None

    def store_result(self, spot: Spot, text: str) -> None:
        """What its formula will give, for programs that do not work it out again."""
        cell = self._cell(spot)
        for old in children(cell, "v"):
            cell.removeChild(old)
        cell.setAttribute("t", "str")
        add(cell, "v", writable(text))

    def is_weekday_formula(self, spot: Spot) -> bool:
        formula = child(self._cells[spot], "f") if spot in self._cells else None
        if formula is not None and formula.getAttribute("t") == "shared":
            self._unshare_formulas()
            formula = child(self._cells[spot], "f")
        return text_in(formula).upper().startswith("TEXT(")

    def followers(self, spots: Sequence[Spot], sources: Sequence["OwnSheet"]) -> list[Spot]:
        """Those of `spots` whose formulas read a cell that has been written on those sheets."""
        self._unshare_formulas()
        by_name = {sheet.name: sheet for sheet in sources}
        return [
            spot
            for spot in filter(self.has_formula, spots)
            if any(n in by_name and by_name[n]._is_written(own) for n, own in self._read_by(spot))
        ]

    def _read_by(self, spot: Spot) -> Iterator[tuple[str, str]]:
        """Each sheet and range."""
        for token in Tokenizer("=" + text_in(child(self._cells[spot], "f"))).items:
            sheet, _, cells = token.value.rpartition("!")
            if token.subtype == Token.RANGE:
                yield sheet.strip("'").replace("''", "'") or self.name, cells

    def _is_written(self, cells: str) -> bool:
        try:
            left, top, right, bottom = range_boundaries(cells)
        except ValueError:  # a name, which may stand for anything
            return True
        return any(
            (top or row) <= row <= (bottom or row) and (left or 1) <= n + 1 <= (right or n + 1)
            for row, n in self.written
        )

    def _drop_formula(self, spot: Spot) -> None:
        if self.has_formula(spot):
            self._unshare_formulas()
            self.lost_formulas.append(spot)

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
