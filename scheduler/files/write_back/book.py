"""A user's workbook, opened for small edits.

openpyxl would drop whatever it does not understand, such as shapes, many charts and newer kinds of
validation. So the parts that change are edited as XML, and every other is copied byte for byte.
"""

import datetime as dt
import io
import posixpath
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from xml.dom.minidom import Element
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.xml.constants import ARC_CONTENT_TYPES, REL_NS, SHEET_MAIN_NS, WORKSHEET_TYPE

from scheduler.errors import InputError
from scheduler.files.write_back.edits import NoRoomError
from scheduler.files.write_back.nodes import (
    add,
    child,
    children,
    drop_attribute,
    parsed,
    saved,
    text_in,
)
from scheduler.files.write_back.sheet import OwnSheet, reference
from scheduler.files.write_back.styles import Restyling, Styles

_BEFORE_CALCULATION = (
    *("fileVersion", "fileSharing", "workbookPr", "AlternateContent", "revisionPtr"),
    *("workbookProtection", "bookViews", "sheets", "functionGroups", "externalReferences"),
    "definedNames",
)


@contextmanager
def editing(content: bytes) -> Iterator["OwnBook"]:
    """Only for a workbook that has been read, and so is within the limits on size."""
    try:
        yield OwnBook(content)
    except (InputError, MemoryError, NoRoomError):
        raise
    except Exception as error:  # an odd file can lack any part, or hold anything in it
        raise InputError(
            "the workbook cannot be edited; save it again from Excel or LibreOffice"
        ) from error


class OwnBook:
    def __init__(self, content: bytes) -> None:
        with ZipFile(io.BytesIO(content)) as archive:
            self._parts = {name: archive.read(name) for name in archive.namelist()}
        self._opened: dict[str, Element] = {}
        self._untouched: dict[str, bytes] = {}
        self.sheets: dict[str, OwnSheet] = {}
        """Those that have been opened."""
        main = next(
            link.getAttribute("Target").lstrip("/")
            for link in children(parsed(self._parts["_rels/.rels"]))
            if link.getAttribute("Type").endswith("/officeDocument")
        )
        self._folder, name = posixpath.split(main)
        self._book = self._open(main)
        self._links = self._open(posixpath.join(self._folder, "_rels", f"{name}.rels"))
        self._types = self._open(ARC_CONTENT_TYPES)
        self._styles = Styles(self._open(self._target(self._links_to("styles")[0])))
        [self._listing] = children(self._book, "sheets")

    def _open(self, name: str) -> Element:
        if name not in self._opened:
            self._opened[name] = parsed(self._parts[name])
        return self._opened[name]

    def _links_to(self, kind: str) -> list[Element]:
        return [n for n in children(self._links) if n.getAttribute("Type").endswith(f"/{kind}")]

    def _target(self, link: Element, folder: str = "") -> str:
        path = posixpath.join(folder or self._folder, link.getAttribute("Target"))
        return posixpath.normpath(path).lstrip("/")

    @property
    def _epoch(self) -> dt.datetime:
        settings = child(self._book, "workbookPr")
        is_mac = settings and settings.getAttribute("date1904") in ("1", "true")
        return MAC_EPOCH if is_mac else WINDOWS_EPOCH

    @property
    def sheet_names(self) -> list[str]:
        return [entry.getAttribute("name") for entry in children(self._listing)]

    @property
    def lost_formulas(self) -> list[str]:
        """The cells in which a value has taken a formula's place."""
        sheets = self.sheets.items()
        return [f"{name}!{reference(spot)}" for name, own in sheets for spot in own.lost_formulas]

    def _part_of(self, sheet: str) -> str:
        id = children(self._listing)[self.sheet_names.index(sheet)].getAttributeNS(REL_NS, "id")
        return self._target(next(n for n in children(self._links) if n.getAttribute("Id") == id))

    def sheet(self, name: str) -> OwnSheet:
        if name not in self.sheets:
            part = self._part_of(name)
            is_fresh, root = part not in self._opened, self._open(part)
            self.sheets[name] = OwnSheet(name, root, self._styles, self._epoch)
            if is_fresh:
                self._untouched[part] = saved(root)
        return self.sheets[name]

    def sheets_with_formulas(self) -> dict[str, OwnSheet]:
        """With those that were open already. Hidden ones count."""
        for name in self.sheet_names:
            if re.search(rb"<(\w+:)?f[ >/]", self._parts[self._part_of(name)]):
                self.sheet(name)
        return self.sheets

    @property
    def name_nodes(self) -> list[Element]:
        return [node for group in children(self._book, "definedNames") for node in children(group)]

    @property
    def defined_names(self) -> dict[str, str]:
        """In lower case. A name that several sheets define stands for all its ranges."""
        names: dict[str, list[str]] = {}
        for node in self.name_nodes:
            names.setdefault(node.getAttribute("name").casefold(), []).append(text_in(node))
        return {name: "+".join(formulas) for name, formulas in names.items()}

    def tables_on(self, sheet: str) -> Iterator[list[Element]]:
        """Each Excel table, followed by its filter."""
        folder, name = posixpath.split(self._part_of(sheet))
        links = self._parts.get(posixpath.join(folder, "_rels", f"{name}.rels"))
        for link in children(parsed(links)) if links else []:
            if link.getAttribute("Type").endswith("/table"):
                table = self._open(self._target(link, folder))
                yield [table, *children(table, "autoFilter")]

    def add_sheet(self, name: str, widths: Sequence[float], in_front: bool = False) -> OwnSheet:
        """It comes last, as names and print areas know sheets by position; it may open first."""
        ids = (f"added{number}" for number in count(1))
        taken = {link.getAttribute("Id") for link in children(self._links)}
        id = next(own for own in ids if own not in taken and self._path(own) not in self._parts)
        self._parts[self._path(id)] = f'<worksheet xmlns="{SHEET_MAIN_NS}"/>'.encode()
        root = self._open(self._path(id))
        add(add(root, "sheetPr"), "pageSetUpPr", fitToPage="1")
        add(add(root, "sheetViews"), "sheetView", workbookViewId="0", tabSelected=f"{in_front:d}")
        columns = add(root, "cols")
        for number, width in enumerate(widths, 1):
            add(columns, "col", min=str(number), max=str(number), width=f"{width}", customWidth="1")
        add(root, "sheetData")
        add(root, "pageSetup", fitToHeight="0")
        target = f"worksheets/{id}.xml"
        add(self._links, "Relationship", Id=id, Type=f"{REL_NS}/worksheet", Target=target)
        add(self._types, "Override", PartName=f"/{self._path(id)}", ContentType=WORKSHEET_TYPE)
        if in_front:
            self._open_on(len(self.sheet_names))
        number = max(int(entry.getAttribute("sheetId")) for entry in children(self._listing)) + 1
        entry = add(self._listing, "sheet", name=name, sheetId=str(number))
        entry.setAttribute("xmlns:r", REL_NS)
        entry.setAttributeNS(REL_NS, "r:id", id)
        return self.sheet(name)

    def _path(self, id: str) -> str:
        return posixpath.join(self._folder, "worksheets", f"{id}.xml")

    def _open_on(self, position: int) -> None:
        """With two tabs selected, whatever is typed on one would go on both."""
        for link in self._links_to("worksheet")[:-1]:
            if b"tabSelected" in self._parts[self._target(link)]:
                for views in children(self._open(self._target(link)), "sheetViews"):
                    for view in children(views):
                        drop_attribute(view, "tabSelected")
        for views in children(self._book, "bookViews"):
            children(views)[0].setAttribute("activeTab", str(position))

    def to_bytes(self) -> bytes:
        self._have_recalculated()
        content = io.BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED) as archive:
            for name, part in self._parts.items():
                edited = saved(self._opened[name]) if name in self._opened else part
                archive.writestr(name, part if edited == self._untouched.get(name) else edited)
        return content.getvalue()

    def _have_recalculated(self) -> None:
        """Excel rebuilds its list of the cells with formulas, but refuses one that is wrong."""
        for link in self._links_to("calcChain"):
            self._parts.pop(self._target(link), None)
            self._links.removeChild(link)
            for entry in children(self._types):
                if entry.getAttribute("PartName") == f"/{self._target(link)}":
                    self._types.removeChild(entry)
        later = [own for own in children(self._book) if own.localName not in _BEFORE_CALCULATION]
        settings = child(self._book, "calcPr")
        settings = settings or add(self._book, "calcPr", "", next(iter(later), None))
        settings.setAttribute("fullCalcOnLoad", "1")


def write_heading(sheet: OwnSheet, row: int, texts: Sequence[object]) -> None:
    for column, text in enumerate(texts):
        sheet.write((row, column), text)
        sheet.restyle((row, column), Restyling(bold=True))
