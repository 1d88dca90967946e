"""Small leagues, and a short way to write their fixture lists."""

import datetime as dt
import re

from scheduler.competition.game import Game
from scheduler.fixtures.alignment import aligned
from scheduler.league.model import League

START = dt.date(2027, 4, 3)
_GAME = r"(\w)(\w)(?:@(\d+))?(?:#(\d))?(?:>(\w+))?"


def league_of(
    teams="ABCD", *, rules=(), season=(), venues=(), km=None, juniors="", club="", **division
):
    """With `venues`, every game is played at one of them. `km` puts names along a road."""
    division["venues"] = [venue["name"] for venue in venues]
    divisions = [{"name": "Premier", "teams": list(teams), **division}]
    if juniors:
        divisions.append({"name": "Juniors", "teams": list(juniors), **division})
    return League.from_data(
        {
            "season": {"start": START, **dict(season)},
            "divisions": divisions,
            "venues": venues,
            "teams": {team: {"club": "Rovers"} for team in club},
            "rules": rules,
            "distances": {a: {b: abs(km[a] - km[b]) for b in km} for a in km or ()},
        }
    )


def fixtures(league, text):
    """Rounds are split by "|". "AB@10#2" is A at home to B, at 10:00, on pitch 2.

    "AB>Hall" is at the Hall.
    """
    games = [
        Game(round, home, away, None, dt.time(int(hour)) if hour else None, venue, pitch)
        for round, part in enumerate(text.split("|"), 1)
        for home, away, hour, pitch, venue in re.findall(_GAME, part)
    ]
    return aligned(league, games)


MIRRORED = "AB CD | CA DB | AD BC | BA DC | AC BD | DA CB"
"""Sides by round. A: HAHAHA, B: AAHHHA, C: HHAAAH, D: AHAHAH."""
INVERTED = "BA DC | AD BC | CA DB | AC BD | DA CB | AB CD"
"""Sides by round. A: AHAHAH, B: HHAHAA, C: AAHAHH, D: HAHAHA."""
