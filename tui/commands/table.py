"""`matchday table`."""

import argparse
from collections.abc import Iterator
from dataclasses import asdict

from rich.cells import cell_len

from scheduler import api
from scheduler.standings import Diagram, Table, diagrams_of, result_warnings
from tui.commands import arguments, fixture_io, season_file
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    _, season = season_file.opened(args)
    league, games = season.league, season.games
    tables = api.tables(league, games)
    data = {table.division: list(map(asdict, table.rows)) for table in tables}
    lines = []
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        lines += [*_lines(table), *table.footnotes, ""]
        if not following or following.key != table.key:
            lines += [table.key, ""]
    for diagram in diagrams_of(season.shaped, season.listed):
        lines += [": ".join(filter(None, (diagram.stage, diagram.title))), *_ties(diagram), ""]
    return Outcome(DONE, {"tables": data}, lines[:-1], result_warnings(league, games))


def _ties(diagram: Diagram) -> Iterator[str]:
    for column in diagram.columns:
        for box in sorted(column, key=lambda box: (len(box.tie.name), box.tie.name)):
            home, away = (f"{side.name} {side.scores}".strip() for side in box.sides)
            yield f"  {box.tie.name}: {home} v {away}"


def _lines(table: Table) -> Iterator[str]:
    rows = [[*table.headings[:-1], ""], *([str(cell) for cell in row.cells] for row in table.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    yield table.division
    for row in rows:
        cells = []
        for heading, text, width in zip(table.headings, row, widths, strict=True):
            gap = " " * (width - cell_len(text))
            cells.append(text + gap if heading in ("Pos", "Team", "Note") else gap + text)
        yield "  ".join(cells).rstrip()
