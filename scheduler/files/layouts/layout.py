"""One layout: its headings, and the template that fills each column."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache
from pathlib import Path
from typing import Any

from scheduler.competition.game import Game
from scheduler.errors import InputError, Problem, unknown
from scheduler.files.layouts import FOLDER, layout_names
from scheduler.files.toml.parsing import read_toml
from scheduler.league.model import League

PLACEHOLDER = re.compile(r"\{(\w+)\}")

# Each value that a template may use, with the field that it gives when the file is read back.
# Where two give the same field, the earlier is preferred.
VALUES = {
    **{name: name for name in ("round", "date", "time", "division", "venue", "pitch", "result")},
    **{name: name for name in ("home", "away", "home_score", "away_score", "status", "venue_id")},
    "id": "id",
    "title": "match",
    "home_id": "home",
    "away_id": "away",
    "division_id": "division",
    "venue_without_id": "venue",
    **dict.fromkeys(("away_division_id", "end_date", "end_time", "minutes", "all_day"), ""),
}
# Fewer headings than this could match anybody's own list by chance.
_DISTINCTIVE_WIDTH = 9


@dataclass(frozen=True)
class Layout:
    name: str
    columns: dict[str, str]
    file: str = "csv"
    date: str = "%Y-%m-%d"
    time: str = "%H:%M"
    no_time: str = ""
    ids: str = ""
    """The key under which the league holds the site's IDs."""
    needs: Sequence[str] = ()
    """Values without which the site refuses a row."""

    @property
    def date_order(self) -> str:
        return "".join(re.findall(r"%([dmy])", self.date.lower()))

    @property
    def needs_dates(self) -> bool:
        return any("{date}" in template for template in self.columns.values())

    @property
    def derived(self) -> list[int]:
        """The columns that hold nothing of the user's own."""
        return [index for index, template in enumerate(self.columns.values()) if template]

    def fields_in(self, headings: Sequence[str]) -> dict[str, int]:
        at: dict[str, int] = {}
        for value, field in VALUES.items():
            for index, heading in enumerate(headings):
                if field and self.columns.get(heading) == f"{{{value}}}":
                    at.setdefault(field, index)
        # A title names both teams, where the other columns may give only an ID.
        return {f: i for f, i in at.items() if "match" not in at or f not in ("home", "away")}

    def ids_in(self, league: League | None) -> dict[str, dict[str, str]]:
        """For teams, divisions and venues, the site's ID of each that has one."""
        owners: dict[str, Mapping[str, Any]] = {"team": {}, "division": {}, "venue": {}}
        if league:
            divisions = {division.name: division for division in league.divisions}
            owners = {"team": league.teams, "division": divisions, "venue": league.grounds.venues}
        return {
            kind: {name: own.ids[self.ids] for name, own in named.items() if self.ids in own.ids}
            for kind, named in owners.items()
        }

    def with_names(self, games: Sequence[Game], league: League) -> list[Game]:
        """In place of the site's IDs."""
        teams, divisions, venues = (
            {number: name for name, number in ids.items()} for ids in self.ids_in(league).values()
        )
        return [
            replace(
                game,
                home=teams.get(game.home, game.home),
                away=teams.get(game.away, game.away),
                division=divisions.get(game.division, game.division),
                venue=venues.get(game.venue, game.venue),
            )
            for game in games
        ]


def load_layout(name: str) -> Layout:
    """By its name, or from a user's own file."""
    path = Path(name) if name.lower().endswith(".toml") else FOLDER / f"{_built_in(name)}.toml"
    data = read_toml(path)[0]
    if problems := _problems(data):
        raise InputError(problems, path)
    return Layout(path.stem, **data)


def _built_in(name: str) -> str:
    for known in layout_names():
        if re.sub(r"[\W_]", "", name.lower()) == known.replace("-", ""):
            return known
    choices = ", ".join(layout_names())
    raise InputError(f'unknown layout "{name}". Choose from {choices}, or name a .toml file.')


def _problems(data: Mapping[str, Any]) -> list[Problem]:
    keys = [field.name for field in fields(Layout)][1:]
    problems = [Problem(unknown("key", key, keys)) for key in data if key not in keys]
    columns, needs = data.get("columns"), data.get("needs", [])
    if not isinstance(columns, dict) or not columns or not isinstance(needs, list):
        return [*problems, Problem('give [columns] like Home = "{home}", and needs as a list')]
    texts = {key: value for key, value in data.items() if key not in ("columns", "needs")}
    for key, value in (*texts.items(), *columns.items()):
        if not isinstance(value, str):
            problems.append(Problem("write text, in quotes", (key,)))
    used = [*PLACEHOLDER.findall(" ".join(map(str, columns.values()))), *map(str, needs)]
    problems += [Problem(unknown("value", name, VALUES)) for name in used if name not in VALUES]
    if data.get("file", "csv") not in ("csv", "xlsx"):
        problems.append(Problem('write "csv" or "xlsx"', ("file",)))
    for key in ("date", "time"):
        try:
            dt.datetime(2027, 4, 24).strftime(str(data.get(key)))
        except ValueError:
            problems.append(Problem('write a format like "%d/%m/%Y" or "%H:%M"', (key,)))
    return problems


def layout_with_headings(headings: Sequence[str]) -> Layout | None:
    if len(headings) < _DISTINCTIVE_WIDTH:
        return None
    return next(
        (own for own in _layouts() if list(own.columns) == headings[: len(own.columns)]), None
    )


@cache
def _layouts() -> list[Layout]:
    layouts = map(load_layout, layout_names())
    return [layout for layout in layouts if len(layout.columns) >= _DISTINCTIVE_WIDTH]
