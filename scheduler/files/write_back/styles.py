"""A workbook's styles. None is ever changed: a cell gets a new one, like its old one."""

from typing import NamedTuple
from xml.dom.minidom import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from scheduler.files.write_back.nodes import add, add_copy, child, children

_FIRST_OWN_FORMAT = 164


class Restyling(NamedTuple):
    fill: str = ""
    number_format: str = ""
    bold: bool = False
    struck: bool = False
    left: bool = False


class Styles:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._made: dict[tuple[int, Restyling], int] = {}

    def _table(self, name: str) -> Element:
        table = child(self._root, name)
        if table is None:  # only the number formats may be missing, and they come first
            return add(self._root, name, "", children(self._root)[0])
        return table

    def _counted(self, name: str) -> str:
        """The index of the table's newest entry."""
        table = self._table(name)
        table.setAttribute("count", str(len(children(table))))
        return str(len(children(table)) - 1)

    def _formats(self) -> dict[int, str]:
        table = child(self._root, "numFmts")
        own = children(table) if table else []
        return {int(f.getAttribute("numFmtId")): f.getAttribute("formatCode") for f in own}

    def shows_dates(self, style: int) -> bool:
        """Or times."""
        number = int(children(self._table("cellXfs"))[style].getAttribute("numFmtId") or 0)
        return bool(is_date_format(self._formats().get(number) or BUILTIN_FORMATS.get(number, "")))

    def restyled(self, style: int, change: Restyling) -> int:
        if (style, change) not in self._made:
            table = self._table("cellXfs")
            self._apply(add_copy(table, children(table)[style]), change)
            self._made[style, change] = int(self._counted("cellXfs"))
        return self._made[style, change]

    def _apply(self, style: Element, change: Restyling) -> None:
        if change.fill:
            pattern = add(add(self._table("fills"), "fill"), "patternFill", patternType="solid")
            add(pattern, "fgColor", rgb=f"FF{change.fill}")
            style.setAttribute("fillId", self._counted("fills"))
            style.setAttribute("applyFill", "1")
        if change.left:
            alignment = child(style, "alignment")
            alignment = alignment or add(style, "alignment", "", child(style, "protection"))
            alignment.setAttribute("horizontal", "left")
            style.setAttribute("applyAlignment", "1")
        if change.number_format:
            number = str(max([_FIRST_OWN_FORMAT - 1, *self._formats()]) + 1)
            add(self._table("numFmts"), "numFmt", numFmtId=number, formatCode=change.number_format)
            self._counted("numFmts")
            style.setAttribute("numFmtId", number)
            style.setAttribute("applyNumberFormat", "1")
        if change.bold or change.struck or change.fill:
            fonts = self._table("fonts")
            font = add_copy(fonts, children(fonts)[int(style.getAttribute("fontId") or 0)])
            self._apply_to_font(font, change)
            style.setAttribute("fontId", self._counted("fonts"))
            style.setAttribute("applyFont", "1")

    def _apply_to_font(self, font: Element, change: Restyling) -> None:
        # White text, on a dark fill of the user's, could not be read on ours.
        if change.fill and (colour := child(font, "color")):
            font.removeChild(colour)
        for name, is_wanted in (("strike", change.struck), ("b", change.bold)):
            if is_wanted:
                for old in children(font, name):
                    font.removeChild(old)
                later = [own for own in children(font) if own.localName not in ("b", "i")]
                add(font, name, "", next(iter(later), None))
