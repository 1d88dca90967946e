"""Writes a sample of each output: `python exports/regenerate.py [FOLDER]`.

The season is read from source/, not solved, so that the samples change only when an output does.
"""

import os
import sys
from pathlib import Path

import scheduler
from scheduler.files.layouts import layout_names
from scheduler.files.layouts.layout import load_layout

HERE = Path(__file__).parent
_STAMP = "1806537600"  # 1 April 2027, for the calendars' DTSTAMP


def regenerate(folder: Path) -> None:
    os.environ["SOURCE_DATE_EPOCH"] = _STAMP
    league = scheduler.read_league(HERE / "source" / "league.toml")
    published, games = (
        scheduler.read_fixtures(HERE / "source" / name, league)
        for name in ("published.csv", "repaired.csv")
    )
    changes = scheduler.diff(published, games, league)
    for sample in folder.glob("*.*"):
        if sample.suffix in (".csv", ".html", ".ics", ".xlsx"):
            sample.unlink()  # or it would be taken as the previous export, or kept as a copy
    scheduler.write_league(folder / "league.xlsx", league)
    for suffix in ("csv", "xlsx", "html", "ics"):
        scheduler.write_fixtures(folder / f"fixtures.{suffix}", games, league, changes=changes)
    scheduler.write_fixtures(
        folder / "fixtures-ashby.ics", games, league, changes=changes, team="Ashby"
    )
    for name in layout_names():
        path = folder / f"{name}.{load_layout(name).file}"
        for warning in scheduler.write_fixtures(path, games, league, layout=name):
            print(warning, file=sys.stderr)


if __name__ == "__main__":
    regenerate(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE)
