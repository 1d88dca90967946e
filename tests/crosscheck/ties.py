"""Trials of booking ties against CP-SAT, on cramped cups and tournament days."""

import datetime as dt
from contextlib import suppress
from dataclasses import replace
from random import Random

from scheduler import InputError, League, api
from scheduler.baseline import crosscheck

TEAMS = ["Ash", "Bay", "Cob", "Dun", "Elm", "Fen", "Gil", "Hay", "Ivy", "Jet", "Kew", "Lee"]
DAYS = [dt.date(2027, 6, 5) + dt.timedelta(days) for days in range(30)]
FORMATS = [{}, {"third_place": True}, {"lower_places": True}, {"double_elimination": True}]


def random_tournament(random):
    """One day, on halls whose starts and lengths differ."""
    teams, day = TEAMS[: random.randint(4, 10)], DAYS[:1]
    data = {"season": {"calendar": True, "rounds_per_day": random.randint(4, 9)}, "slots": []}
    for venue in ("Rec", "Annexe")[: random.randint(1, 2)]:
        minutes, first = random.choice([30, 40, 60]), random.choice([540, 570, 660])
        starts = range(first, first + minutes * random.randint(6, 12), minutes)
        data["slots"].append(
            {
                "venue": venue,
                "pitches": ["1", "2", "3"][: random.randint(1, 3)],
                "dates": day,
                "times": [dt.time(*divmod(start, 60)) for start in starts if random.random() < 0.9],
                "minutes": minutes,
            }
        )
    kind = random.choice(["cup", "cup", "plate", "two cups", "pools", "later group", "swiss"])
    cup = {"name": "Cup", "teams": teams, "dates": day, **random.choice(FORMATS)}
    data["knockouts"] = [cup]
    if kind == "plate":
        data["knockouts"].append({"name": "Plate", "teams": ["Cup losers 1"], "dates": day})
    elif kind == "two cups":
        data["knockouts"].append({"name": "Vase", "teams": teams[-4:], "dates": day})
    elif kind == "swiss":
        data["swiss"] = [{"name": "Open", "teams": teams, "rounds": 2, "dates": day}]
        cup["teams"] = [f"Open #{place}" for place in range(1, 5)]
    elif kind != "cup":
        pools = {"North": TEAMS[:3], "South": TEAMS[3:6]}
        data["divisions"] = [{"name": name, "teams": own, "legs": 1} for name, own in pools.items()]
        cup["teams"], teams = ["North #1", "South #1", "North #2", "South #2"], TEAMS[:6]
        if kind == "later group":
            data["divisions"].append({"name": "Top", "teams": cup["teams"], "legs": 1})
            del data["knockouts"]
    late = {"rule": "not-at", "teams": teams[-1:], "times": data["slots"][0]["times"][:2]}
    rules = [{"rule": "rest", "minutes": random.choice([10, 30, 60])}, late]
    return data | {"rules": [rule for rule in rules if random.random() < 0.6]}


def random_cups(random):
    """Two cups over a few weeks, with one hall and teams that cannot always come."""
    teams, data = TEAMS[: random.randint(4, 8)], {"knockouts": []}
    for name, own in (("Cup", teams), ("Vase", random.sample(teams, 4))):
        weeks = [f"{DAYS[7 * week]}..{DAYS[7 * week + random.randint(1, 3)]}" for week in range(3)]
        draw = random.choice(["seeded", "listed", "open"])
        cup = {"name": name, "teams": own, "dates": weeks, "draw": draw, "venues": ["Hall"]}
        data["knockouts"].append(cup)
    times = ["18:00", "20:00"][: random.randint(1, 2)]
    data["venues"] = [{"name": "Hall", "times": times, "minutes": 90}]
    data["rules"] = [{"rule": "rest", "days": random.randint(1, 4)}] + [
        {"rule": "unavailable", "teams": [team], "rounds": random.sample(DAYS[:11], 4)}
        for team in random.sample(teams, 3)
    ]
    return data


def booking_agrees_with_cp_sat(seed):
    """On a new season, and on its repair after a tie is postponed."""
    random, league = Random(seed), None
    while league is None:
        with suppress(InputError):
            league = League.from_data((random_tournament if seed % 3 else random_cups)(random))
    search = {"seed": seed, "workers": 1, "time_limit": 60, "effort": 0.2}
    found = crosscheck(league, **search)
    assert not found.contradictions, found.contradictions
    if found.ties is None:
        return "no pools"
    if "found no booking" in found.ties.text:
        return f"refused: {found.ties.verdict}"
    games = list(api.solve(league, first=True, **search).games)
    index = random.choice([index for index, game in enumerate(games) if game.extra("Stage")])
    games[index] = replace(games[index], status="postponed")
    repaired = crosscheck(league, games, **search)
    assert not repaired.contradictions, ("repair", repaired.contradictions)
    return f"booked: {found.ties.verdict}"
