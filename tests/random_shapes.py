"""Random small leagues without rules, as the data of a league file."""

import datetime as dt
from contextlib import suppress
from itertools import permutations, product
from random import Random
from typing import get_args

from scheduler.competition.tables import Order
from scheduler.errors import InputError
from scheduler.league.model import League
from tests.random_slots import START, TIMES, add_closure, as_calendar, book_the_hall

_DAYS = ["Sat", "Sun", "Tue"]


def some(random: Random, items, most=3, least=1):
    items = list(items)
    return random.sample(items, random.randint(min(least, len(items)), min(most, len(items))))


def random_shape(random: Random, tiny: bool = False) -> League:
    """A `tiny` one has nobody withdrawing, and seldom more than a few thousand schedules."""
    while True:
        try:
            return _attempt(random, tiny)
        except InputError:
            continue


def _attempt(random, tiny):
    several = random.random() < (0.15 if tiny else 0.35)
    sizes = [2] if tiny and several else [2, 3, 3, 4] if tiny or several else [3, 4, 4, 5, 6]
    divisions = [_division(random, name, random.choice(sizes)) for name in "AB"[: 1 + several]]
    data = {"divisions": divisions, "season": {}}
    if several and random.random() < 0.5:
        data["crossovers"] = [_crossover(random, *divisions)]
    _season(random, data)
    if random.random() < 0.25:
        as_calendar(random, data, tiny)
    else:
        _in_rounds(random, data, tiny)
    teams = [team for division in divisions for team in division["teams"]]
    data["groups"] = {"Town": some(random, teams, least=2)}
    _distances(Random(str(teams)), data, teams)
    _clubs_and_conferences(Random(str(data)), data, teams, tiny)
    return League.from_data(data)


def _clubs_and_conferences(random, data, teams, tiny):
    for team in some(random, teams, least=2) if random.random() < 0.4 else ():
        data.setdefault("teams", {}).setdefault(team, {})["club"] = "Rovers"
    season, division = data["season"], data["divisions"][0]
    if "start" in season and not {"every", "teams"} & {*season, *data} and random.random() < 0.4:
        season["days"] = ["Sat", "Sun", "Mon"]
    if tiny or random.random() < 0.6:
        return
    for crossover in data.get("crossovers", ()):
        if "games" in crossover:
            crossover["games"] += 2
            _lengthen(season, 2)
    if "legs" in division and division.get("order", "free") in ("free", "phased"):
        _meetings(random, data, division)


def _meetings(random, data, division):
    data["groups"]["East"] = some(random, division["teams"], least=2)
    for _ in range(20):
        often = [random.choice([0, 1, 2, "0..1", "1..2", "1..3"]) for _ in "ab"]
        keys = {"legs": 1, "meetings": dict(zip(("East v A", "East"), often, strict=True))}
        keys["games"] = random.choice([None, *range(2, 6)])
        with suppress(InputError):
            League.from_data(data | {"divisions": [division | keys, *data["divisions"][1:]]})
            division |= keys
            _lengthen(data["season"], 1)
            return


def _lengthen(season, rounds):
    if "rounds" in season:
        season["rounds"] += rounds


def _in_rounds(random, data, tiny):
    for division in data["divisions"]:
        _own_rounds(random, division, data["season"]["rounds"], tiny)
    if random.random() < 0.5:
        _venues(random, data)
        calendar = League.from_data(data).calendar
        dates = sorted({day for round in calendar.rounds for day in calendar.days(round)[:2]})
        if dates:
            if random.random() < 0.3:
                book_the_hall(random, data, dates, tiny)
            add_closure(random, data, dates)


def _distances(random, data, teams):
    """They need not be the same both ways, nor keep the triangle inequality."""
    sites = [*teams, *League.from_data(data).venue_names]
    data["distances"] = {a: {b: random.randint(0, 9) for b in sites if b != a} for a in sites}
    if random.random() < 0.5:
        data["season"]["road_trips"] = True
        if "start" in data["season"] and random.random() < 0.4:
            data["season"]["road_trip_days"] = random.choice([0, 4, 7, 14])


def _division(random, name, size):
    teams = [f"{name}{number}" for number in random.sample(range(1, 10), size)]
    division, kind = {"name": name, "teams": teams}, random.random()
    if kind < 0.12:
        games = list(permutations(teams, 2))
        return division | {"matches": random.choices(games, k=random.randint(1, size + 2))}
    if kind < 0.27:
        division["games"] = random.randint(1, min(2 * size - 1, 7))
        division["order"] = random.choice(["phased", "phased", "free"])
    else:
        division["legs"] = random.choice([1, 2, 2, 3] if size < 5 else [1, 1, 2][: 8 - size])
        division["order"] = random.choice([*get_args(Order), "phased", "free"])
    if division["order"] == "phased" and random.random() < 0.25:
        division["take_turns"] = False
    return division


def _crossover(random, first, second):
    if random.random() < 0.5:
        second["teams"] = [f"B{team[1:]}" for team in first["teams"]]
        return {"divisions": ["A", "B"], "games": random.randint(1, 2)}
    games = [*product(first["teams"], second["teams"]), *product(second["teams"], first["teams"])]
    return {"matches": random.choices(games, k=random.randint(1, 3))}


def _season(random, data):
    season, legs = data["season"], data["divisions"][0].get("legs", 1)
    spare = random.choice([0] * 12 + [1] * 4 + [legs] * 4 + [-1])
    season["rounds"] = League.from_data(data).shortest_season + spare
    if random.random() < 0.3:
        return
    season["start"] = START
    if random.random() < 0.2:
        season["every"] = random.randint(1, 4)
    if random.random() < 0.15:
        season["skip"] = [START + dt.timedelta(7)]
    if random.random() < 0.25:
        season["rounds_per_day"] = 2
    if random.random() < (0.7 if "rounds_per_day" in season else 0.2):
        season["times"] = some(random, TIMES, least=1 + ("rounds_per_day" in season))
        if random.random() < 0.5:
            season["minutes"] = random.choice([60, 60, 90])
    if random.random() < 0.2:
        for division in data["divisions"]:
            for team in some(random, division["teams"], 4):
                data.setdefault("teams", {})[team] = {"days": some(random, _DAYS, 2)}
        data["divisions"][0]["days"] = ["Sat"]
        if len(data["divisions"]) > 1:
            data["divisions"][1]["days"] = [random.choice(_DAYS)]
    elif random.random() < 0.08:
        season["span"] = 2


def _own_rounds(random, division, rounds, tiny):
    if random.random() < 0.08 and rounds > 1:
        division["rounds"] = sorted(random.sample(range(1, rounds + 1), rounds - 1))
    if random.random() < 0.1 and division.get("legs") == 2:
        division["leg_starts"] = [rounds // 2 + 1]
    if len(division["teams"]) > 2 and rounds > 1:
        leaver, joiner = random.sample(division["teams"], 2)
        if random.random() < 0.12 and not tiny:
            division["withdrawn"] = {leaver: random.randint(1, rounds)}
        if random.random() < 0.1 and not (tiny and ("games" in division or "matches" in division)):
            division["joined"] = {joiner: random.randint(1, rounds // 2 + 1)}


def _venues(random, data):
    teams = [team for division in data["divisions"] for team in division["teams"]]
    park, hall = {"name": "Park", "teams": some(random, teams, 2)}, {"name": "Hall"}
    data["venues"] = [park, hall]
    for venue in (park, hall):
        venue["pitches"] = random.choice([1, 1, 2] if venue is park else [1, 2, 2, 3])
        if random.random() < 0.35:
            venue["times"] = some(random, TIMES)
        if random.random() < 0.15:
            venue["minutes"] = random.choice([60, 90])
        if random.random() < 0.15:
            venue["closed"] = [random.randint(1, max(1, data["season"]["rounds"]))]
    details = data.setdefault("teams", {})
    if random.random() < 0.45:
        for division in data["divisions"]:
            division["venues"] = ["Hall"]
        if random.random() < 0.6:
            park["teams"] = []
            data["divisions"][0]["venues"] += ["Park"] * (random.random() < 0.3)
    elif random.random() < 0.5:
        second = {"second_venue": "Hall", "second_venue_cost": random.randint(0, 3)}
        details.setdefault(park["teams"][0], {}).update(second)
    if random.random() < 0.15:
        details.setdefault(random.choice(teams), {})["no_home"] = True
    if random.random() < 0.1:
        details.setdefault(random.choice(teams), {})["times"] = some(random, TIMES, 2)
