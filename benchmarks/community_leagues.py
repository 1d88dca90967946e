"""Made-up leagues on central pitches, of any size, each around a planted season that costs 0.

python -m benchmarks.community_leagues FOLDER --teams 330 3300 [--seed 0]
"""

import argparse
import datetime as dt
from collections import defaultdict
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random
from typing import Any

import scheduler

_FIRST_SATURDAY = dt.date(2027, 4, 3)
_WEEKS, _MIDWEEKS = 12, (0, 3, 6, 9)
_SATURDAY_TIMES, _EVENING_TIMES = ("09:00", "10:15", "11:30", "12:45", "14:00"), ("18:00", "19:15")
_SIZES, _DIVISIONS_AT_A_PARK = (6, 8, 10, 12), 4
_SPARE_SLOTS, _SHARING = 0.06, 0.3
"""Shares: of the slots that are needed, and of the teams."""

Start = tuple[dt.date, str]


def _round(teams: list[str], number: int) -> list[tuple[str, str]]:
    """By the circle method."""
    last = len(teams) - 1
    ring = [teams[(number + step) % last] for step in range(last)]
    return [(teams[last], ring[0]), *((ring[k], ring[-k]) for k in range(1, len(teams) // 2))]


def _playing_days() -> list[list[dt.date]]:
    """For each round, the dates over which it is spread."""
    rounds = []
    for week in range(_WEEKS):
        saturday = _FIRST_SATURDAY + dt.timedelta(weeks=week)
        rounds.append([saturday])
        if week in _MIDWEEKS:
            rounds.append([saturday + dt.timedelta(days) for days in (3, 4, 5)])
    return rounds


def _park(
    name: str, divisions: list[dict[str, Any]], planted: list[scheduler.Game], random: Random
) -> list[dict[str, Any]]:
    """Its slots. Its games are added to `planted`."""
    times_at: dict[tuple[dt.date, int], list[str]] = defaultdict(list)
    for number, dates in enumerate(_playing_days()):
        games = [game for division in divisions for game in _round(division["teams"], number)]
        times = _SATURDAY_TIMES if len(dates) == 1 else _EVENING_TIMES
        count = len(games) + sum(random.random() < _SPARE_SLOTS for _ in games)
        pitches = range(-(-count // (len(dates) * len(times))))
        slots = random.sample(list(product(dates, times, pitches)), count)
        for date, time, pitch in slots:
            times_at[date, pitch].append(time)
        for game, (date, time, pitch) in zip(games, slots, strict=False):
            start = dt.time.fromisoformat(time)
            planted.append(scheduler.Game(0, *game, date, start, name, str(pitch + 1)))
    shared = {"venue": name, "minutes": 70, "divisions": [d["name"] for d in divisions]}
    return [
        shared | {"pitch": str(pitch + 1), "dates": [date], "times": sorted(times)}
        for (date, pitch), times in sorted(times_at.items())
    ]


def _requests(starts: dict[str, set[Start]], random: Random) -> list[dict[str, Any]]:
    teams, rules = list(starts), list[dict[str, Any]]()
    dates = [date for days in _playing_days() for date in days]
    for team, own in starts.items():
        free = [date for date in dates if all(date != taken for taken, _ in own)]
        rules.append({"rule": "unavailable", "teams": [team], "rounds": random.sample(free, 2)})
        unused = [time for time in _SATURDAY_TIMES if all(time != taken for _, taken in own)]
        if unused:
            wish = {"times": [random.choice(unused)], "weight": random.randint(1, 5), "by": team}
            rules.append({"rule": "not-at", "teams": [team], **wish})
        if random.random() < _SHARING:
            others = (other for other in random.sample(teams, len(teams)) if other != team)
            if other := next((other for other in others if own.isdisjoint(starts[other])), None):
                rules.append({"rule": "shared-people", "teams": [team, other]})
    return rules


def permits_league(teams: int, seed: int = 0) -> scheduler.League:
    return planted_season(teams, seed).league


def planted_season(teams: int, seed: int = 0) -> scheduler.Season:
    """A calendar season of about so many teams, with 16 games each."""
    random, divisions, count = Random(seed), list[dict[str, Any]](), 0
    while count < teams:
        size, games = random.choice(_SIZES), _WEEKS + len(_MIDWEEKS)
        names = [f"Team {count + number + 1}" for number in range(size)]
        divisions.append({"name": f"Division {len(divisions) + 1}", "teams": names, "games": games})
        count += size
    slots, planted = [], list[scheduler.Game]()
    for number, first in enumerate(range(0, len(divisions), _DIVISIONS_AT_A_PARK), 1):
        own = divisions[first : first + _DIVISIONS_AT_A_PARK]
        slots += _park(f"Park {number}", own, planted, random)
    starts: dict[str, set[Start]] = defaultdict(set)
    for game in planted:
        for team in game.teams:
            starts[team].add((game.date or _FIRST_SATURDAY, f"{game.time:%H:%M}"))
    rules = [
        {"rule": "per-week", "max": 2},
        {"rule": "per-week", "min": 1, "weight": 2},
        {"rule": "rest", "days": 1},
        {"rule": "rematch-gap", "days": 14, "weight": 3},
        *_requests(starts, random),
    ]
    data = {"season": {"calendar": True}, "divisions": divisions, "slots": slots, "rules": rules}
    return scheduler.Season(scheduler.League.from_data(data), tuple(_hosted_evenly(planted)))


def _hosted_evenly(games: list[scheduler.Game]) -> list[scheduler.Game]:
    """A pair that meets twice hosts once each. The other games are walked in closed trails."""
    waiting: dict[frozenset[str], scheduler.Game] = {}
    hosted = []
    for game in games:
        if earlier := waiting.pop(frozenset(game.teams), None):
            hosted += [earlier, replace(game, home=earlier.away, away=earlier.home)]
        else:
            waiting[frozenset(game.teams)] = game
    left: dict[str, list[frozenset[str]]] = defaultdict(list)
    for pair, game in waiting.items():
        for team in game.teams:
            left[team].append(pair)
    for team in list(left):
        while left[team]:
            pair = left[team].pop()
            (guest,) = pair - {team}
            left[guest].remove(pair)
            hosted.append(replace(waiting[pair], home=team, away=guest))
            team = guest
    return hosted


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--teams", type=int, nargs="+", required=True)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    for teams in args.teams:
        league = permits_league(teams, args.seed)
        scheduler.write_league(args.folder / f"generated{teams}.toml", league)


if __name__ == "__main__":
    main()
