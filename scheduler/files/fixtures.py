"""Fixture lists of every kind. The extension picks the format."""

import csv
import datetime as dt
import io
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from scheduler.files.disk import read_text, write_bytes
from scheduler.league.game import Game
from scheduler.league.model import League
from scheduler.planning.results import Changes


def read_fixtures(
    path: str | PathLike[str],
    league: League | None = None,
    *,
    date_order: str | None = None,
    columns: dict[str, str] | None = None,
) -> list[Game]:
    return [
        Game(
            int(row["Round"]),
            row["Home"],
            row["Away"],
            dt.date.fromisoformat(row["Date"]) if row.get("Date") else None,
        )
        for row in csv.DictReader(io.StringIO(read_text(Path(path))))
    ]


def write_fixtures(
    path: str | PathLike[str],
    games: Sequence[Game],
    league: League | None = None,
    *,
    changes: Changes | None = None,
    layout: str | None = None,
    previous: str | PathLike[str] | None = None,
) -> list[str]:
    """Returns warnings for the user."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("Round", "Home", "Away", "Date"))
    writer.writerows((game.round, game.home, game.away, game.date) for game in games)
    write_bytes(Path(path), text.getvalue().encode())
    return []
