"""A fixture list from the tables of a CSV file or a workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from scheduler import words
from scheduler.competition.game import Game
from scheduler.errors import InputError, Problem, unknown
from scheduler.files.layouts.layout import Layout, load_layout
from scheduler.files.lists import dates
from scheduler.files.lists.columns import Columns, with_header, without_header
from scheduler.files.lists.headings import FIELDS, key_of
from scheduler.files.lists.rows import RowReader, are_rounds, dated_games
from scheduler.files.lists.tables import Table, text_of
from scheduler.league.model import League

_MOST_PROBLEMS = 30


def games_in(
    tables: Sequence[Table],
    path: Path,
    league: League | None,
    date_order: str | None,
    named: Mapping[str, str],
    doubts: dict[str, str],
) -> list[Game]:
    """`doubts` gains the words that were open to two readings, each with its first place."""
    if date_order not in (None, *dates.ORDERS):
        raise InputError(f'the date order is dmy, mdy or ymd, not "{date_order}"')
    found = _fixture_tables(tables, path, dict(named))
    problems: list[Problem] = []
    sheets = [
        RowReader(table, columns, league, problems, doubts).lines() for table, columns in found
    ]
    columns = found[0][1]
    heading = {name: columns.heading(index) for name, index in columns.at.items()}
    hint = dates.order_hinted(heading.get("date", "")) or (
        columns.layout.date_order if columns.layout else None
    )
    games = dated_games([line for lines in sheets for line in lines], date_order, hint, problems)
    if problems:
        more = [Problem(f"and {len(problems) - _MOST_PROBLEMS} more like these")]
        shown = problems[:_MOST_PROBLEMS] + more * (len(problems) > _MOST_PROBLEMS)
        raise InputError(shown, path)
    sizes = {table.sheet: len(lines) for (table, _), lines in zip(found, sheets, strict=True)}
    games = _without_copies(games, sizes, path)
    if "round" in heading and not are_rounds(games, heading["round"]):
        games = [_without_round(game, heading["round"]) for game in games]
    return columns.layout.with_names(games, league) if columns.layout and league else games


def _without_round(game: Game, heading: str) -> Game:
    extra = [(heading, str(game.round))] if game.round else []
    return replace(game, round=0, extras=(*game.extras, *extra))


def _fixture_tables(
    tables: Sequence[Table], path: Path, named: dict[str, str]
) -> list[tuple[Table, Columns]]:
    layout: Layout | None = load_layout(named.pop("layout")) if "layout" in named else None
    if sheet := named.pop("sheet", None):
        names = [table.sheet for table in tables if table.sheet]
        if not (tables := [table for table in tables if key_of(table.sheet) == key_of(sheet)]):
            raise InputError(unknown("sheet", sheet, names), path)
    for name in named.keys() - set(FIELDS):
        raise InputError(Problem(unknown("kind of column", name, FIELDS), place="--columns"))
    found = [(t, columns) for t in tables if (columns := with_header(t, named, layout))]
    found = found or [(t, columns) for t in tables if (columns := without_header(t, named))]
    if not found:
        raise InputError(_no_header(tables, named), path)
    return found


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
        ' Head the columns Home and Away, or name them: --columns "home=HEADING,away=HEADING"'
    )


def _without_copies(games: Sequence[Game], sizes: Mapping[str, int], path: Path) -> list[Game]:
    """Sheets may continue each other or repeat each other, but two versions cannot both hold."""
    kept: list[Game] = []
    start = 0
    for sheet, size in sizes.items():
        own, start = games[start : start + size], start + size
        seen = {(game.teams, game.date or game.round) for game in kept}
        fresh = [game for game in own if (game.teams, game.date or game.round) not in seen]
        pairings = {teams for teams, _ in seen}
        if len(fresh) < len(own) and any(game.teams in pairings for game in fresh):
            message = (
                f'the sheet "{sheet}" is another version of an earlier one.'
                f' Choose one, like this: --columns "sheet={sheet}"'
            )
            raise InputError(message, path)
        kept += fresh
    return kept
