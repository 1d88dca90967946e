"""The candidate readings of each table, the one that accounts for most, and the tables to read."""

from collections.abc import Iterator, Mapping, Sequence

from scheduler import words
from scheduler.errors import InputError, unknown
from scheduler.files.layouts.layout import Layout, load_layout
from scheduler.files.lists import cells
from scheduler.files.lists.headings import FIELDS, key_of
from scheduler.files.lists.shapes.accounting import account_for, merit
from scheduler.files.lists.shapes.columns import NO_COLUMN, lists_in
from scheduler.files.lists.shapes.cross_table import cross_table_shape
from scheduler.files.lists.shapes.entries import Context, Shape
from scheduler.files.lists.shapes.key import apply_key, has_codes
from scheduler.files.lists.shapes.pieces import as_columns
from scheduler.files.lists.shapes.rows import list_shapes
from scheduler.files.lists.shapes.scattered import scattered_shape
from scheduler.files.lists.shapes.sections import sections_of, without_standings
from scheduler.files.lists.shapes.team_grid import team_grid_shape
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Table, filled, text_of
from scheduler.league.model import League

_SHAPES = ("list", "cross", "grid", "text")
_CLOSE = 0.9
"""A reading with this share of the best one's merit is a rival."""
_TRUSTED = 0.8
"""After a list or a grid with this trust, and nothing left over, free text is not tried."""
_FEWEST_GAMES = 3
"""On a sheet that is left out, for that to be worth a question."""


def shapes_in(
    tables: Sequence[Table], columns: Mapping[str, str], league: League | None, findings: Findings
) -> list[Shape]:
    named = dict(columns)
    layout = load_layout(named.pop("layout")) if "layout" in named else None
    sides = (_side(key, named.pop(key, "")) for key in ("grid", "first_score"))
    context = Context(league.division_of if league else (), *sides)
    wanted, sheet = named.pop("shape", ""), named.pop("sheet", "")
    if wanted not in ("", *_SHAPES):
        raise InputError(f"--columns: {unknown('shape', wanted, _SHAPES)}")
    for name in named.keys() - set(FIELDS):
        raise InputError(f"--columns: {unknown('kind of column', name, FIELDS)}")
    if len(named.keys() & {"home_score", "away_score"}) == 1:
        raise InputError("--columns: name both home_score and away_score")
    read = [
        shape
        for table in sheets_named(tables, sheet)
        for shape in _best_reading(table, wanted, named, layout, context)
    ]
    if not read:
        raise InputError(nothing_found(tables, named))
    rest = [table for table in tables if all(shape.table.sheet != table.sheet for shape in read)]
    for shape in filter(has_codes, read):
        if not any(entry.text("home") in context.known for entry in shape.entries):
            apply_key(shape, [shape.table, *rest])
    chosen = read if sheet or len(read) == 1 else _main_shapes(read, findings)
    sheets = {shape.table.sheet for shape in chosen}
    if len(sheets) > 1 and all(map(cells.names_division, sheets)):
        for shape in chosen:
            for entry in shape.entries:
                entry.values.setdefault("division", shape.table.sheet)
    return chosen


def sheets_named(tables: Sequence[Table], sheet: str) -> Sequence[Table]:
    own = [table for table in tables if key_of(table.sheet) == key_of(sheet)]
    if sheet and not own and sheet != "all":
        raise InputError(unknown("sheet", sheet, [table.sheet for table in tables if table.sheet]))
    return own if sheet and own else tables


def _side(key: str, text: str) -> str:
    if text and not cells.side_of(text):
        raise InputError(f'--columns: write "{key}=home" or "{key}=away", not "{key}={text}"')
    return cells.side_of(text)


def _best_reading(
    table: Table, wanted: str, named: Mapping[str, str], layout: Layout | None, context: Context
) -> list[Shape]:
    readings: list[tuple[float, str, list[Shape]]] = []
    is_pointed = layout or any(column != NO_COLUMN for column in named.values())
    trust = 0.0
    for name, shapes in _candidates(table, named, layout, context):
        if shapes and wanted in ("", name):
            account_for(shapes[0].table, shapes, named.keys(), shapes[0].findings)
            readings.append((merit(shapes), name, shapes))
            is_sound = readings[-1][0] or any(shape.is_plain and shape.entries for shape in shapes)
            if is_sound and not any(shape.findings.questions for shape in shapes):
                trust = max(trust, min(shape.trust for shape in shapes))
        if is_pointed or trust >= (_TRUSTED if name == "grid" else 1):
            break
    if not readings:
        return []
    (most, name, best), *others = sorted(readings, key=lambda reading: -reading[0])
    for worth, other, shapes in others:
        games = _pairs(best)
        is_close = worth > _CLOSE * most and len(games & _pairs(shapes)) < len(games) / 2
        is_surer = best[0].trust < _TRUSTED < shapes[0].trust and games != _pairs(shapes)
        if other != name and (is_close or is_surer):
            choices = (
                (f"for {own[0].description}", {"shape": kind})
                for kind, own in ((name, best), (other, shapes))
            )
            best[0].findings.ask("this can be read in two ways.", table.place(1), *choices)
    return best


def _candidates(
    table: Table, named: Mapping[str, str], layout: Layout | None, context: Context
) -> Iterator[tuple[str, list[Shape]]]:
    """Each is made only if those before it leave some doubt."""
    games = without_standings(table)
    yield "list", _lists(games, named, layout, context)
    for name, read in (("cross", cross_table_shape), ("grid", team_grid_shape)):
        yield name, list(filter(None, [read(table, context)]))
    for is_bare in (False, True):
        yield "text", list(filter(None, [scattered_shape(games, context, is_bare)]))
    if lined := as_columns(table):
        yield "text", _lists(lined, named, None, context)


def _lists(
    table: Table, named: Mapping[str, str], layout: Layout | None, context: Context
) -> list[Shape]:
    headings = [own for own in named.values() if not own.isdecimal() and own != NO_COLUMN]
    sections = sections_of(table, headings or (list(layout.columns) if layout else []))
    longest = max(sections, key=lambda section: len(section.rows))
    shapes = [
        shape
        for section in sections
        for columns in lists_in(
            table, section, named if headings or section is longest else {}, layout
        )
        for shape in list_shapes(table, columns, context)
    ]
    # A key, a league table or a list of contacts may look a little like games.
    sure = [shape for shape in shapes if shape.trust == 1 or not shape.findings.questions]
    return [shape for shape in sure if shape.entries or shape.findings.problems] or shapes


def _pairs(shapes: Sequence[Shape]) -> set[frozenset[str]]:
    return {frozenset(entry.teams) for shape in shapes for entry in shape.entries}


def _main_shapes(shapes: Sequence[Shape], findings: Findings) -> list[Shape]:
    """Sheets of one kind continue each other. A grid beside a list is another view of its games."""

    def family(shape: Shape) -> int:
        """The surest is 0."""
        if has_codes(shape) and shape.entries:
            return 4
        if shape.findings.questions and shape.trust < 1:
            return 3
        return 0 if shape.kind == "list" and shape.trust == 1 else 1 + (shape.kind == "grid")

    found = [shape for shape in shapes if shape.entries or shape.findings.problems] or shapes
    sizes = [sum(len(shape.entries) for shape in found if family(shape) == n) for n in (1, 2)]
    main = min(map(family, found))
    main = 2 if main == 1 and sizes[1] > sizes[0] else main
    sheets = {shape.table.sheet for shape in found if family(shape) == main}
    chosen = [shape for shape in found if shape.table.sheet in sheets]
    read = _pairs(chosen)
    teams = set().union(*read)
    left = {shape: unread for shape in found if (unread := _pairs([shape]) - read)}
    names = list(dict.fromkeys(shape.table.sheet for shape in left))
    quoted = words.listing(f'"{name}"' for name in names)
    message = f"games on {quoted} were not read."
    if any(
        len(unread) >= _FEWEST_GAMES and (family(shape) < 3 or any(p <= teams for p in unread))
        for shape, unread in left.items()
    ):
        choices = [("all sheets", "all"), *((f'only "{name}"', name) for name in names[:3])]
        findings.ask(message, "", *((f"to read {own}", {"sheet": name}) for own, name in choices))
    elif left:
        findings.doubt(f'{message} To read one of those: --columns "sheet={names[0]}"')
    return chosen


def nothing_found(tables: Sequence[Table], named: Mapping[str, str]) -> str:
    rows = [list(map(text_of, filled(row))) for table in tables for _, row in table.rows[:20]]
    if not rows:
        return "is empty; a fixture list has a row for each game"
    widest = words.listing((f'"{text[:30]}"' for text in max(rows, key=len)), most=12)
    wanted = words.listing(f'"{name}"' for name in named.values()) or "the home and away teams"
    return (
        f"no columns were found for {wanted}; the fullest row has {widest}."
        ' Name them by heading or number: --columns "home=HEADING,away=3".'
        ' One column of "A v B" is match=HEADING; one of opponents is opponent=HEADING.'
    )
