"""Small leagues on booked slots."""

import datetime as dt
import tomllib

from scheduler import Game, League

SATURDAY = dt.date(2027, 4, 3)
QUICK = {"workers": 1, "time_limit": 120}


def typed(text):
    return League.from_data(tomllib.loads(text))


def saturdays(count):
    return [SATURDAY + dt.timedelta(weeks=week) for week in range(count)]


def slots(dates, times=("10:00", "11:00"), **keys):
    return {"venue": "Park", "dates": dates, "times": times, "minutes": 60, **keys}


def on_slots(*tables, teams="ABCD", season=(), legs=1, division=(), **more):
    return League.from_data(
        {
            "season": {"calendar": True, **dict(season)},
            "divisions": [
                {"name": "Juniors", "teams": list(teams), "legs": legs, **dict(division)}
            ],
            "slots": tables,
            **more,
        }
    )


def game(teams, date, hour, pitch="", **more):
    return Game(0, *teams, date, dt.time(hour), "Park", pitch, **more)


def round_robin(dates):
    """Of four teams, at ten and eleven on three dates."""
    pairs = (("AB", "CD"), ("CA", "DB"), ("AD", "BC"))
    return [
        game(teams, date, 10 + index)
        for date, own in zip(dates, pairs, strict=True)
        for index, teams in enumerate(own)
    ]
