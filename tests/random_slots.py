"""Random booked slots and closures for a small league, with or without rounds."""

import datetime as dt
from random import Random

START = dt.date(2027, 4, 3)
TIMES = ["10:00", "11:00", "12:00", "14:00"]
_PITCHES = ["North", "South"]


def as_calendar(random: Random, data: dict, tiny: bool) -> None:
    """Turns a league with a length in rounds into one that has only slots."""
    length, twice = data["season"]["rounds"], random.random() < 0.3
    data["season"] = {"calendar": True, "rounds_per_day": 1 + twice}
    count = max(1, length // (1 + twice) + random.choice([0, 0, 1] if tiny else [0, 1, 1, 2]))
    dates = [START + dt.timedelta(days) for days in sorted(random.sample(range(4 * count), count))]
    for division in data["divisions"]:
        division.pop("order", None)
        if len(division["teams"]) > 2 and not tiny and random.random() < 0.1:
            key = random.choice(["withdrawn", "joined"])
            division[key] = {random.choice(division["teams"]): random.choice(dates)}
    data.pop("teams", None)
    data["slots"] = _slots(random, data, dates, "Hall", tiny, least_times=1 + twice)
    if random.random() < 0.3:
        data["slots"] += _slots(random, data, _some(random, dates), "Park", tiny)
        if random.random() < 0.3:
            data["venues"] = [{"name": "Park", "teams": data["divisions"][0]["teams"][:1]}]
    if random.random() < 0.25:
        spare = [random.choice(dates) + dt.timedelta(random.choice([0, 1, 9]))]
        data["slots"].append(_table(random, spare, "Hall", 1) | {"reserve": True})
    if random.random() < 0.15:
        team = random.choice(data["divisions"][0]["teams"])
        data["teams"] = {team: random.choice([{"times": TIMES[:3]}, {"no_home": True}])}
    add_closure(random, data, dates)


def book_the_hall(random: Random, data: dict, dates: list[dt.date], tiny: bool) -> None:
    """In a season with rounds."""
    data["slots"] = _slots(random, data, dates, "Hall", tiny)


def add_closure(random: Random, data: dict, dates: list[dt.date]) -> None:
    if random.random() < 0.25:
        closure = {"venue": "Hall", "dates": [random.choice(dates)]}
        closure |= random.choice([{"end": "11:30"}, {"start": "12:00"}])
        if random.random() < 0.7:
            closure["pitches"] = [random.choice(_PITCHES if "slots" in data else "12")]
        data["closures"] = [closure]


def _some(random, items):
    return sorted(random.sample(items, random.randint(1, len(items))))


def _table(random, dates, venue, times):
    return {
        "venue": venue,
        "dates": dates,
        "times": random.sample(TIMES, times),
        "minutes": random.choice([50, 60, 60, 90]),
    }


def _slots(random, data, dates, venue, tiny, least_times=1):
    most = least_times + (random.random() < 0.4) if tiny else 3
    first = _table(random, dates, venue, random.randint(least_times, most))
    if random.random() < 0.3:
        return [first]
    second = _table(random, _some(random, dates), venue, random.randint(1, most))
    if random.random() < 0.5:
        second |= {key: first[key] for key in ("times", "minutes")}
    if random.random() < 0.3:
        second["divisions"] = [random.choice(data["divisions"])["name"]]
    tables = [first | {"pitch": _PITCHES[0]}, second | {"pitch": _PITCHES[1]}]
    if random.random() < 0.2:
        whole = _table(random, _some(random, dates), venue, 1)
        tables.append(whole | {"pitch": "Main", "covers": _PITCHES})
    return tables
