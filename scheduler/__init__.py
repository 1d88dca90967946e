"""matchday's Python API. What is named here keeps working in every later release.

>>> league = scheduler.read_league("league.toml")
>>> solution = scheduler.solve(league)
>>> scheduler.write_fixtures("fixtures.csv", solution.games, league)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from satcore.kernel import Stop
    from scheduler.api import Replanner, check, diff, explain, repair, solve
    from scheduler.errors import InputError
    from scheduler.files.fixtures import read_fixtures, write_fixtures
    from scheduler.files.leagues import read_league, write_league
    from scheduler.league.game import Game
    from scheduler.league.model import League

__all__ = [
    "Game",
    "InputError",
    "League",
    "Replanner",
    "Stop",
    "check",
    "diff",
    "explain",
    "read_fixtures",
    "read_league",
    "repair",
    "solve",
    "write_fixtures",
    "write_league",
]

# Imported on first use, so that `matchday --help` and small jobs start at once.
_HOMES = {
    "Game": "scheduler.league.game",
    "InputError": "scheduler.errors",
    "League": "scheduler.league.model",
    "Stop": "satcore.kernel",
    "read_fixtures": "scheduler.files.fixtures",
    "write_fixtures": "scheduler.files.fixtures",
    "read_league": "scheduler.files.leagues",
    "write_league": "scheduler.files.leagues",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'scheduler' has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "scheduler.api")), name)
