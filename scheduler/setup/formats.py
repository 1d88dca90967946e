"""The common formats of a first season, each made from the plain league of its teams."""

import datetime as dt
from collections.abc import Callable
from string import ascii_uppercase
from typing import Any, Literal

from scheduler.league.model import League

Data = dict[str, Any]
Format = Literal["league", "league-and-cup", "play-offs", "cup", "groups", "one-day", "swiss"]

FORMATS: dict[Format, str] = {
    "league": "A league: everyone plays everyone",
    "league-and-cup": "A league, with a cup in midweek",
    "play-offs": "A league, then play-offs for the top four",
    "cup": "A knock-out cup alone",
    "groups": "Groups, then a knock-out for the top two of each",
    "one-day": "Groups and a knock-out, all on one day",
    "swiss": "Swiss rounds: teams meet those near them in the table",
}
_GROUP_SIZE, _PLAY_OFF_TEAMS = 4, 4
_DAY_STARTS, _GAME_MINUTES, _GAMES_IN_A_DAY = dt.time(9), 30, 24


def in_format(league: League, format: Format) -> League:
    data = league.to_data()
    _MAKERS[format](league, data)
    return League.from_data(data)


def _rounds_for(teams: int) -> int:
    return (teams - 1).bit_length()


def dates_after(league: League, last: dt.date, count: int) -> list[dt.date]:
    """At the season's usual interval, without the dates that it skips."""
    season = league.season
    steps = range(1, count + len(season.skip) + 1)
    later = (last + dt.timedelta(season.every * step) for step in steps)
    return [date for date in later if date not in season.skip][:count]


def _start(league: League) -> dt.date:
    return league.calendar.days(1)[0]


def _end(league: League) -> dt.date:
    return max([league.calendar.days(league.calendar.length)[-1], *league.calendar.reserve])


def _with_cup(league: League, data: Data) -> None:
    """Its rounds are spread through the season, each midway between two league dates."""
    rounds, length = _rounds_for(len(league.team_names)), league.calendar.length
    after = sorted({max(1, length * (round + 1) // rounds) for round in range(rounds)})
    midweek = dt.timedelta((league.season.every + 1) // 2)
    dates = [league.calendar.days(round)[0] + midweek for round in after]
    dates += dates_after(league, dates[-1], rounds - len(dates))
    teams = [division.name for division in league.divisions]
    data["knockouts"] = [{"name": "Cup", "teams": teams, "draw": "open", "dates": dates}]


def _with_playoffs(league: League, data: Data) -> None:
    for division in league.divisions:
        teams = min(_PLAY_OFF_TEAMS, len(division.teams))
        dates = dates_after(league, _end(league), _rounds_for(teams))
        entry = {"division": division.name, "teams": teams, "dates": dates}
        data.setdefault("playoffs", []).append(entry)


def _alone(league: League, data: Data, rounds: int) -> Data:
    """Makes the league one with no divisions, and gives the keys of its one stage."""
    eve = _start(league) - dt.timedelta(league.season.every)
    dates = dates_after(league, eve, rounds + len(league.season.reserve))
    data |= {"divisions": [], "rules": []}
    data["season"] |= {"reserve": dates[rounds:], "rounds": 1, "dates": [], "start": dates[0]}
    return {"teams": league.team_names, "dates": dates[:rounds]}


def _cup(league: League, data: Data) -> None:
    keys = _alone(league, data, _rounds_for(len(league.team_names)))
    data["knockouts"] = [{"name": "Cup", "draw": "open", **keys}]


def _swiss(league: League, data: Data) -> None:
    size = len(league.team_names)
    rounds = min(_rounds_for(size) + 1, (size + 1) // 2)
    data["swiss"] = [{"name": "Swiss", "rounds": rounds, **_alone(league, data, rounds)}]


def _in_groups(league: League, data: Data) -> Data:
    """Deals a lone division's teams into groups, and gives the knock-out, without its dates."""
    if len(league.divisions) == 1:
        only = data["divisions"][0]
        count = min(len(ascii_uppercase), max(1, (len(only["teams"]) + 2) // _GROUP_SIZE))
        data["divisions"] = [
            only | {"name": f"Group {ascii_uppercase[n]}", "teams": only["teams"][n::count]}
            for n in range(count)
        ]
    data["rules"] = []
    groups = [division["name"] for division in data["divisions"]]
    teams = [f"{group} #{place}" for place in (1, 2) for group in groups]
    return {"name": "Finals", "teams": teams, "keep_apart": groups if len(groups) > 1 else []}


def _groups(league: League, data: Data) -> None:
    finals = _in_groups(league, data)
    data["season"]["reserve"] = []
    dates = dates_after(league, _end(League.from_data(data)), _rounds_for(len(finals["teams"])))
    data["knockouts"] = [finals | {"dates": dates}]


def _one_day(league: League, data: Data) -> None:
    finals, day = _in_groups(league, data), _start(league)
    first = dt.datetime.combine(day, next(iter(league.season.times), _DAY_STARTS))
    starts = (first + dt.timedelta(minutes=_GAME_MINUTES * n) for n in range(_GAMES_IN_A_DAY))
    games = max(own.get("legs", 2) * (len(own["teams"]) - 1) for own in data["divisions"])
    kept = {key: data["season"].get(key) for key in ("timezone", "scoring")}
    per_day = games + _rounds_for(len(finals["teams"]))
    data["season"] = kept | {"calendar": True, "rounds_per_day": per_day}
    pitches = [str(number + 1) for number in range(len(data["divisions"]))]
    times = [start.time() for start in starts if start.date() == day]
    slots = {"venue": "Main venue", "pitches": pitches, "times": times, "minutes": _GAME_MINUTES}
    data |= {"slots": [slots | {"dates": [day]}], "knockouts": [finals | {"dates": [day]}]}


_MAKERS: dict[Format, Callable[[League, Data], None]] = {
    "league": lambda league, data: None,
    "league-and-cup": _with_cup,
    "play-offs": _with_playoffs,
    "cup": _cup,
    "groups": _groups,
    "one-day": _one_day,
    "swiss": _swiss,
}
