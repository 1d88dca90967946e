"""Leagues with stages, and playing them through."""

import datetime as dt
from dataclasses import replace

import scheduler
from scheduler import League

TEAMS = ["Ash", "Bay", "Cob", "Dun", "Elm", "Fen", "Gil", "Hay"]
SATURDAYS = [dt.date(2027, 4, 24) + dt.timedelta(weeks=week) for week in range(24)]
WEDNESDAYS = [day + dt.timedelta(4) for day in SATURDAYS]


def cup_of(teams=TEAMS, *, rounds=3, tables=None, **keys):
    cup = {"name": "Cup", "teams": teams, "dates": WEDNESDAYS[:rounds], **keys}
    return League.from_data({"knockouts": [cup], **(tables or {})})


def solved(league, **options):
    solution = scheduler.solve(league, first=True, workers=1, **options)
    assert solution.report.valid
    return list(solution.games)


def repaired(league, games):
    return scheduler.repair(league, games, workers=1, options=False)


def by_the_alphabet(game):
    return "1-0" if game.home < game.away else "0-1"


def with_results(league, games, result=by_the_alphabet, until=dt.date.max):
    """For every game whose teams are known."""
    return [
        replace(game, result=result(game))
        if not game.result
        and {*game.teams} <= {*league.team_names}
        and (game.date is None or game.date <= until)
        else game
        for game in games
    ]


def played_out(league, games, result=by_the_alphabet):
    """Day by day, with a repair after each."""
    while left := [game for game in games if not game.result]:
        day = min(game.date or dt.date.max for game in left)
        after = with_results(league, games, result, day)
        assert after != games, f"{left[0].title} never gets its teams"
        repair = repaired(league, after)
        assert repair.report.valid
        games = list(repair.games)
    return games


def ties(games, stage="Cup"):
    return {g.extra("Stage"): g for g in games if g.division == stage and g.extra("Stage")}


def titles(games, stage="Cup"):
    return {name: game.title for name, game in ties(games, stage).items()}


def with_result(games, name, result, stage="Cup"):
    return [replace(g, result=result) if g is ties(games, stage)[name] else g for g in games]


def order(league, games, stage="Cup"):
    table = next(own for own in scheduler.api.tables(league, games) if own.division == stage)
    return [row.team for row in table.rows]


def faults(league, games):
    return " ".join(v.message for v in scheduler.check(league, games).violations if v.invalidates)
