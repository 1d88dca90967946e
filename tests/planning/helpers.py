import datetime as dt
from collections import Counter

import scheduler
from scheduler import League

SATURDAY = dt.date(2027, 4, 24)


def names(count, prefix="T"):
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def division(count, prefix="T", **keys):
    return {"name": f"Division {prefix}", "teams": names(count, prefix), **keys}


def league(*divisions, **keys):
    return League.from_data({"divisions": list(divisions), **keys})


def weekly(rounds, **keys):
    return {"start": SATURDAY, "rounds": rounds, **keys}


def week(number):
    return SATURDAY + dt.timedelta(weeks=number - 1)


def first_schedule(league, seed=0):
    solution = scheduler.solve(league, first=True, time_limit=120, workers=1, seed=seed)
    assert solution.report is not None, solution
    assert scheduler.check(league, solution.games).valid
    return list(solution.games)


def games_each(games):
    return Counter(team for game in games for team in game.teams)


def meetings(games):
    return Counter(frozenset(game.teams) for game in games)
