"""Random formats, played to the end through mishaps. Every list on the way must be valid."""

import datetime as dt
import os
from dataclasses import replace
from random import Random

import pytest

import scheduler
from scheduler import InputError, League, Season, editing
from tests.stages.playing import SATURDAYS, TEAMS, WEDNESDAYS, repaired, with_results

SEEDS = range(int(os.environ.get("STAGE_SEASONS", "3")))


def random_league(random):
    teams = TEAMS[: random.randint(5, 8)]
    groups = [
        {"name": "North", "teams": teams[::2], "legs": random.randint(1, 2)},
        {"name": "South", "teams": teams[1::2], "legs": 1},
    ]
    season = {"start": SATURDAYS[0], "rounds": 12, "reserve": SATURDAYS[20:24]}
    is_beside = random.random() < 0.6
    dates = sorted(random.sample(SATURDAYS[:12] + WEDNESDAYS[:16], 14)) if is_beside else None
    finishers = ["North #1", "South #1", "North #2", "South #2"][: random.randint(2, 4)]
    cup = {
        "name": "Cup",
        "teams": ["North", "South"] if is_beside else finishers,
        "draw": random.choice(["seeded", "listed", "open"]),
        "dates": dates or sorted(SATURDAYS[12:20] + WEDNESDAYS[12:20]),
        **random.choice(
            [
                {},
                {"legs": 2},
                {"series": 3},
                {"third_place": True},
                {"lower_places": True},
                {"double_elimination": True},
            ]
        ),
    }
    if random.random() < 0.3:
        groups.append({"name": "Top", "teams": finishers, "legs": 1, "carry": "all"})
    for group in groups:
        group["tie_order"] = teams if group["name"] == "Top" else group["teams"]
    rules = [
        {"rule": "rest", "days": random.randint(1, 2)},
        {"rule": "max-home", "teams": teams[:2], "max": 1},
        {"rule": "unavailable", "teams": teams[2:3], "rounds": random.sample(WEDNESDAYS, 2)},
        {"rule": "not-home", "teams": teams[3:4], "rounds": SATURDAYS[2:4], "weight": 2},
        {"rule": "per-week", "max": 2},
    ]
    hall = {"name": "Hall", "teams": teams[: random.choice([1, 3, 8])], "times": ["10:00", "12:00"]}
    tables = {"rules": random.sample(rules, 2), "venues": [hall | {"minutes": 90, "pitches": 2}]}
    if random.random() < 0.3:
        swiss = {"name": "Open", "teams": teams[:5], "rounds": 3, "tie_order": teams[:5]}
        tables["swiss"] = [swiss | {"dates": [day + dt.timedelta(2) for day in SATURDAYS[12:18]]}]
    return League.from_data({"season": season, "divisions": groups, "knockouts": [cup], **tables})


def after_a_mishap(season, day, random):
    games = season.games
    due = [i for i, game in enumerate(games) if not game.result and game.date > day]
    played = [i for i, game in enumerate(games) if game.result and game.extra("Stage")]
    luck = random.random()
    if luck < 0.12 and due:
        return editing.postpone_game(season, random.choice(due)).season
    if luck < 0.2 and played:
        index = random.choice(played)
        return season.with_game(index, replace(games[index], result="0-9"))
    if luck < 0.24 and day > SATURDAYS[8]:
        return editing.withdraw_team(season, random.choice(season.league.team_names), day).season
    return season


@pytest.mark.parametrize("seed", SEEDS)
def test_a_season_with_stages_is_played_to_its_end(seed):
    random = Random(seed)
    league = random_league(random)
    season = Season(league, scheduler.solve(league, first=True, workers=1, seed=seed).games)
    assert season.report.valid

    def result(game):
        goals = random.sample(range(50), 2)
        return "{}-{}".format(*goals) + (" (5-4 pens)" if "leg 2" in game.extra("Stage") else "")

    day = dt.date.min
    while later := [game.date for game in season.games if not game.result and game.date > day]:
        day = min(later)
        season = season.with_games(with_results(season.league, season.games, result, day))
        for attempt in (after_a_mishap(season, day, random), season):
            try:
                repair = repaired(attempt.league, attempt.games)
            except InputError as error:  # a mishap may leave a tie no date
                assert "--add-date" in str(error)
                continue
            if repair.report:
                break
        season = attempt.with_games(repair.games)
        assert season.report.valid
        again = repaired(season.league, season.games)
        assert (again.changed, again.changes.filled) == (0, ())
    assert all(game.result for game in season.games)
