"""A game on a new row stays in its table, its print area, and the ranges that counted it."""

from collections.abc import Collection

from scheduler.files.write_back.book import OwnBook
from scheduler.files.write_back.edits import NoRoomError, SheetEdits
from scheduler.files.write_back.nodes import set_text, text_in
from scheduler.files.write_back.references import Area, with_areas_grown
from scheduler.files.write_back.sheet import reference


def take_in_new_cells(book: OwnBook, edits: SheetEdits, game_rows: Collection[int]) -> None:
    name = edits.table.sheet

    def grown(formula: str, sheet: str, user: str, may_span: bool = False) -> str:
        return with_areas_grown(formula, sheet, lambda area: _grown(area, edits, user, may_span))

    for node in book.name_nodes:
        label = node.getAttribute("name")
        is_built_in = label.startswith("_xlnm.")
        if label != "_xlnm.Print_Titles":
            set_text(node, grown(text_in(node), "", f'the range "{label}"', is_built_in))
    for node in book.sheet(name).filters:
        node.setAttribute("ref", grown(node.getAttribute("ref"), name, "the filter", True))
    for node in book.sheet(name).formatted_ranges:
        parts = (grown(part, name, "", True) for part in node.getAttribute("sqref").split())
        node.setAttribute("sqref", " ".join(parts))
    for table, *filters in book.tables_on(name):
        user, old = f'the table "{table.getAttribute("displayName")}"', table.getAttribute("ref")
        if (new := grown(old, name, user)) != old:
            is_wider = new.rstrip("0123456789") != old.rstrip("0123456789")
            if is_wider or table.getAttribute("totalsRowCount") not in ("", "0"):
                raise _left_out_of(user)
            for node in (table, *filters):
                node.setAttribute("ref", new)
    for title, sheet in book.sheets_with_formulas().items():
        for spot, formula in sheet.formulas().items():
            # Beside a game, a range such as A$2:A7 is meant to end where it does.
            may_stay = title == name and spot[0] in game_rows and f"{spot[0]}" in formula
            if not may_stay and spot not in sheet.written:
                user = f"the formula in {title}!{reference(spot)}"
                sheet.reword_formula(spot, grown(formula, title, user))


def _grown(area: Area, edits: SheetEdits, user: str, may_span: bool) -> Area:
    """With `may_span`, it may also take in whatever stands between the list and the new cells."""
    if area.sheet.casefold() != edits.table.sheet.casefold():
        return area
    strays = [new for new, old in edits.models.items() if area.holds(old) and not area.holds(new)]
    bigger = area
    if area.top < area.bottom and any(row > area.bottom for row, _ in strays):
        bigger = bigger._replace(bottom=max(row for row, _ in edits.models))
    if area.left < area.right and any(column > area.right for _, column in strays):
        bigger = bigger._replace(right=max(column for _, column in edits.models))
    between = () if may_span or bigger == area else edits.table.filled_spots
    if any(bigger.holds(spot) and not area.holds(spot) for spot in between):
        raise _left_out_of(user)
    return bigger


def _left_out_of(user: str) -> NoRoomError:
    return NoRoomError(f"a moved game needs a new row, which {user} would leave out")
