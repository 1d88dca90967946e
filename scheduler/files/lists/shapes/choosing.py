"""Which shape each table has, and which tables hold the list."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from scheduler import words
from scheduler.errors import InputError, unknown
from scheduler.files.layouts.layout import Layout, load_layout
from scheduler.files.lists import cells
from scheduler.files.lists.headings import FIELDS, key_of
from scheduler.files.lists.shapes.blocks import blocks_of
from scheduler.files.lists.shapes.columns import with_header
from scheduler.files.lists.shapes.cross_table import cross_table_shape
from scheduler.files.lists.shapes.entries import Context, Shape
from scheduler.files.lists.shapes.headerless import with_unknown_header, without_header
from scheduler.files.lists.shapes.key import apply_key, has_codes
from scheduler.files.lists.shapes.rows import list_shape
from scheduler.files.lists.shapes.scattered import scattered_shape
from scheduler.files.lists.shapes.team_grid import team_grid_shape
from scheduler.files.lists.shapes.unused import check_return_dates
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Table, text_of
from scheduler.league.model import League


def shapes_in(
    tables: Sequence[Table], columns: Mapping[str, str], league: League | None, findings: Findings
) -> list[Shape]:
    named = dict(columns)
    layout = load_layout(named.pop("layout")) if "layout" in named else None
    context = Context(league.division_of if league else (), _grid_side(named.pop("grid", "")))
    every = tables
    if sheet := named.pop("sheet", None):
        names = [table.sheet for table in tables if table.sheet]
        if not (tables := [table for table in tables if key_of(table.sheet) == key_of(sheet)]):
            raise InputError(unknown("sheet", sheet, names))
    for name in named.keys() - set(FIELDS):
        raise InputError(f"--columns: {unknown('kind of column', name, FIELDS)}")
    headed, others, rest = [], [], []
    for table in tables:
        if own := list(_headed_lists(table, named, layout, context)):
            headed += own
        elif shape := _other_shape(table, named, context):
            others.append(shape)
        else:
            rest.append(table)
    rest += [table for table in every if table not in tables]
    if not headed and not others:
        raise InputError(_no_header(tables, named))
    for shape in filter(has_codes, (*headed, *others)):
        if not any(entry.text("home") in context.known for entry in shape.entries):
            apply_key(shape, [shape.table, *rest])
    chosen = [shape for shape in headed if shape.entries or shape.findings.problems]
    chosen = chosen or _of_the_main_kind(others)
    chosen = [shape for shape in chosen if not has_codes(shape) or not shape.entries] or chosen
    _tell_of_left_out(
        [shape for shape in (*headed, *others) if shape not in chosen], chosen, findings
    )
    _name_divisions(chosen)
    for shape in chosen:
        check_return_dates(shape, findings)
    return chosen or headed


def _of_the_main_kind(shapes: Sequence[Shape]) -> list[Shape]:
    """A grid beside written games is another view of them, not more games."""
    sizes: Counter[str] = Counter()
    for shape in shapes:
        sizes[shape.kind] += 0 if has_codes(shape) else len(shape.entries)
    kinds = {"grid"} if sizes["grid"] > sizes.total() - sizes["grid"] else {"list", "text"}
    return [shape for shape in shapes if shape.kind in kinds] or list(shapes)


def _grid_side(text: str) -> str:
    if text and not cells.side_of(text):
        raise InputError(f'--columns: write "grid=home" or "grid=away", not "grid={text}"')
    return cells.side_of(text)


def _headed_lists(
    table: Table, named: Mapping[str, str], layout: Layout | None, context: Context
) -> Iterator[Shape]:
    for block in [table] if named or layout else blocks_of(table):
        if columns := with_header(block, named, layout):
            shape = list_shape(block, columns, context)
            if not _counts_games(shape):
                yield shape


def _counts_games(shape: Shape) -> bool:
    """A league table may have numbers under Home and Away, beside each team's name."""
    numbers = [(entry.text("home"), entry.text("away")) for entry in shape.entries[:20]]
    is_numeric = all(home.isdecimal() and away.isdecimal() for home, away in numbers)
    is_untimed = shape.headings.keys().isdisjoint(("date", "round", "time"))
    return is_numeric and is_untimed and any(entry.extras for entry in shape.entries[:20])


def _other_shape(table: Table, named: Mapping[str, str], context: Context) -> Shape | None:
    if not named and (grid := cross_table_shape(table, context) or team_grid_shape(table, context)):
        return grid
    columns = without_header(table, named)
    listed = list_shape(table, columns, context) if columns else None
    scattered = None if named else scattered_shape(table, context)
    if listed and scattered:
        return scattered if len(scattered.entries) > len(listed.entries) else listed
    if listed or scattered or named:
        return listed or scattered
    if columns := with_unknown_header(table):
        shape = list_shape(table, columns, context)
        home, away = shape.headings["home"], shape.headings["away"]
        shape.findings.doubt(
            f'"{home}" is taken to head the hosts, and "{away}" the guests. If it is the other way'
            f' round, add --columns "home={away},away={home}".'
        )
        return shape
    return scattered_shape(table, context, is_bare=True)


def _tell_of_left_out(left: Sequence[Shape], chosen: Sequence[Shape], findings: Findings) -> None:
    """A sheet that only shows the same games in another way is not worth a word."""

    def pairs(shape: Shape) -> set[frozenset[str]]:
        return {frozenset((entry.text("home"), entry.text("away"))) for entry in shape.entries}

    if not left:
        return
    read = set().union(*map(pairs, chosen))
    sheets = [shape.table.sheet for shape in left if pairs(shape) - read and shape.table.sheet]
    if sheets:
        names = words.listing(f'"{sheet}"' for sheet in dict.fromkeys(sheets))
        findings.doubt(
            f'games on {names} were not read. To read one of those: --columns "sheet={sheets[0]}"'
        )


def _name_divisions(shapes: Sequence[Shape]) -> None:
    """By their sheets, where there is a sheet for each."""
    sheets = {shape.table.sheet for shape in shapes}
    if len(sheets) > 1 and all(map(cells.names_division, sheets)):
        for shape in shapes:
            for entry in shape.entries:
                entry.values.setdefault("division", shape.table.sheet)


def _no_header(tables: Sequence[Table], named: Mapping[str, str]) -> str:
    rows = [
        [text for cell in row if (text := text_of(cell))] for t in tables for _, row in t.rows[:20]
    ]
    if not rows:
        return "is empty; a fixture list has a row for each game"
    widest = words.listing(f'"{text[:30]}"' for text in max(rows, key=len))
    wanted = words.listing(f'"{name}"' for name in named.values()) or "the home and away teams"
    return (
        f"no row has headings for {wanted}; the fullest has {widest}."
        ' Head the columns Home and Away, or name them: --columns "home=HEADING,away=HEADING".'
        ' One column of "A v B" is match=HEADING; one of opponents is opponent=HEADING.'
    )
