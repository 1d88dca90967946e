"""Later stages, duty teams, officials and splits, added at random to a small league."""

import datetime as dt
from contextlib import suppress
from dataclasses import replace
from random import Random

from scheduler.competition.game import Game
from scheduler.editing import split_division
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from tests.random_shapes import random_shape, some
from tests.random_slots import TIMES


def random_featured_shape(random: Random) -> League:
    """Each feature is added where the league can take it."""
    features = (_add_duties, _add_officials, _add_playoffs, _add_cup)
    return _with_some(random, random_shape(random), features, 0.4)


def random_staged_shape(random: Random) -> League:
    """It may also have a Swiss stage and a later group."""
    return _with_some(random, random_featured_shape(random), (_add_swiss, _add_later_group), 0.2)


def _with_some(random, league, features, chance):
    for feature in features:
        if random.random() < chance:
            feature(random, league, data := league.to_data())
            with suppress(InputError):
                league = League.from_data(data)
    return league


def _add_duties(random, league, data):
    """A duty team plays just before or after, so a league without venues gets a busy one."""
    for division in data["divisions"]:
        division["duty"] = len(division["teams"]) > 3
        if not league.venue_names:
            division["venues"] = ["Gym"]
    if not league.venue_names:
        gym = {"name": "Gym", "times": TIMES[:3], "minutes": 60, "pitches": len(league.divisions)}
        data["venues"] = [gym]
        data["distances"]["Gym"] = {team: random.randint(0, 9) for team in league.team_names}


def _add_officials(random, league, data):
    data["officials"] = [{"name": f"Referee {number}"} for number in range(random.randint(1, 4))]
    for official in data["officials"]:
        choices = {
            "divisions": [random.choice(league.divisions).name],
            "games_a_day": random.randint(1, 2),
            "not_teams": some(random, league.team_names, 1),
            "unavailable": [league.calendar.date(1) or 1],
        }
        official |= {key: value for key, value in choices.items() if random.random() < 0.25}


def _add_playoffs(random, league, data):
    calendar, division = league.calendar, random.choice(league.divisions)
    if not calendar.dated:
        return
    end = max([*calendar.days(calendar.length), *calendar.reserve])
    dates = [end + dt.timedelta(days) for days in sorted(random.sample(range(2, 40), 4))]
    playoffs = {"teams": random.randint(2, len(division.teams)), "dates": dates}
    playoffs["lower_places"] = random.random() < 0.2
    data["playoffs"] = [{"division": division.name, **playoffs}]
    _add_slots(data, dates)


def _add_cup(random, league, data):
    """Between the league's dates or after them, for some of its teams."""
    calendar = league.calendar
    if not calendar.dated:
        return
    first = random.choice([calendar.date(1), calendar.days(calendar.length)[-1]])
    dates = [first + dt.timedelta(7 * week + random.randint(1, 4)) for week in range(7)]
    cup = {"name": "Cup", "teams": some(random, league.team_names, 5, least=2), "dates": dates}
    cup["draw"] = random.choice(["seeded", "listed", "open"])
    cup["third_place"] = len(cup["teams"]) > 3 and random.random() < 0.3
    data["knockouts"] = [cup]
    _add_slots(data, dates)


def _add_swiss(random, league, data):
    """After the league's last date, for some of its teams."""
    calendar = league.calendar
    if not calendar.dated:
        return
    end = max([*calendar.days(calendar.length), *calendar.reserve])
    dates = [end + dt.timedelta(7 * week + 1) for week in range(1, 5)]
    teams = some(random, league.team_names, 5, least=2)
    swiss = {"name": "Open", "teams": teams, "rounds": random.randint(1, 3), "dates": dates}
    data["swiss"] = [swiss | {"bye": random.choice(["win", "draw", "nothing"])}]
    _add_slots(data, dates)


def _add_later_group(random, league, data):
    """For the top of one division or of several, in rounds that are added for it."""
    if league.season.calendar or league.season.dates:
        return
    places = range(1, 2 + (len(league.divisions) == 1) + random.randint(0, 1))
    teams = [f"{division.name} #{place}" for division in league.divisions for place in places]
    length, added = league.calendar.length, len(teams) + 1
    group = {"name": "Top", "teams": teams, "legs": 1, "rounds": f"{length + 1}..{length + added}"}
    data.setdefault("season", {})["rounds"] = length + added
    data["divisions"].append(group | {"carry": random.choice(["none", "all", "among"])})


def _add_slots(data, dates):
    for slots in data.get("slots", ()):
        data["slots"] = [*data["slots"], slots | {"dates": dates}]


def with_random_result(random: Random, game: Game) -> Game:
    """Never a draw, so that it settles a knock-out tie too."""
    return replace(game, result="{}-{}".format(*random.sample(range(30), 2)))


def random_split(random: Random, league: League, games: list[Game]) -> tuple[League, list[Game]]:
    """Plays a division's first leg, and splits it. Raises `InputError` if it cannot be split."""
    division = random.choice(league.divisions)
    last = max(league.legs[division.name][0].rounds, default=0)
    games = [with_random_result(random, g) if 0 < g.round <= last else g for g in games]
    season = split_division(Season(league, tuple(games)), division.name, [2]).season
    return season.league, list(season.games)
