"""Small seasons, and ways to run the command, for the tests of files."""

import datetime as dt
import json
from pathlib import Path

import pytest

import scheduler
from scheduler import Game, League
from tui.commands.main import run

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs ../shared beside the checkout")

TEAMS = ["Ashby", "Brook", "Colne", "Denton", "Eaton", "Ferry"]
START = dt.date(2027, 4, 24)


def league_of(teams=TEAMS, legs=2, season=None, **tables) -> League:
    return League.from_data(
        {
            "name": "Valley",
            "season": {"start": START, **(season or {})},
            "divisions": [{"name": "Premier", "teams": teams, "legs": legs}],
            **tables,
        }
    )


def season_of(league: League) -> list[Game]:
    return list(scheduler.solve(league, first=True, workers=1).games)


def read_text(folder: Path, text: str, league=None, encoding="utf-8", **options) -> list[Game]:
    path = folder / "list.csv"
    path.write_bytes(text.encode(encoding))
    return scheduler.read_fixtures(path, league, **options)


def schedule(games) -> list:
    return sorted((g.round, g.home, g.away, g.date, g.time, g.venue) for g in games)


def matchday(capsys, *arguments) -> tuple[int, dict]:
    status = run([*map(str, arguments), "--json"])
    return status, json.loads(capsys.readouterr().out)
