"""matchday's Python API. What __init__.pyi names keeps working in every later release.

>>> league = scheduler.read_league("league.toml")
>>> solution = scheduler.solve(league)
>>> scheduler.write_fixtures("fixtures.csv", solution.games, league)
"""

import lazy_loader

# Each name is imported on first use, so that `matchday --help` and small jobs start at once.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
