"""One season, written in one layout and read back with no flag."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from random import Random

from benchmarks.lists.layouts import random_sheet
from benchmarks.lists.seasons import Fixture, random_season
from scheduler import Game, InputError, read_fixtures

OUTCOMES = ("right", "asked", "refused", "misread")


def trial(seed: int, path: Path) -> tuple[str, list[str]]:
    """One of `OUTCOMES`, and the layout's features. A question is a refusal that offers a flag."""
    random = Random(seed)
    season = random_season(random)
    sheet = random_sheet(random, season)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=random.choice(",;\t")).writerows(sheet.rows)
    try:
        games = read_fixtures(path)
    except InputError as error:
        is_question = re.search("--accept-guess|--date-order", str(error))
        return "asked" if is_question else "refused", sheet.features
    return "right" if is_right(games, season, sheet.fields) else "misread", sheet.features


def is_right(games: Sequence[Game], season: Sequence[Fixture], fields: set[str]) -> bool:
    """Teams, dates, times and scores must all be there. A venue or a division that is kept only as
    a column of the user's own will do, but a wrong one will not."""
    read = {(game.date, game.home, game.away): game for game in games}

    def agrees(fixture: Fixture) -> bool:
        game = read.get((fixture.date, fixture.home, fixture.away))
        score = fixture.score if fields & {"result", "home_score"} else None
        return bool(
            game
            and game.time == (fixture.time if "time" in fields else None)
            and tuple(map(int, re.findall(r"\d+", game.result))) == (score or ())
            and game.venue in ("", fixture.venue)
            and game.division in ("", fixture.division)
        )

    return len(games) == len(season) and all(map(agrees, season))
