"""A venue with named pitches, and one more slot that names none."""

import datetime as dt
from dataclasses import replace

import scheduler

DAYS = [dt.date(2027, 4, 3) + dt.timedelta(weeks=week) for week in range(4)]
TEAMS = ["Ash", "Bay", "Cob", "Dun"]


def league_with(**stages):
    slots = {"venue": "Hall", "dates": DAYS, "times": ["10:00"], "minutes": 60}
    data = {"season": {"calendar": True}, "slots": [slots | {"pitch": "North"}, slots]}
    return scheduler.League.from_data(data | stages)


def all_on_north(league):
    return [replace(game, pitch="North") for game in scheduler.solve(league, first=True).games]


def test_two_games_on_the_named_pitch_are_parted():
    league = league_with(divisions=[{"name": "Premier", "teams": TEAMS, "legs": 1}])
    repair = scheduler.repair(league, all_on_north(league))
    assert repair.changed == 0
    assert len({(game.date, game.pitch) for game in repair.games}) == 6


def test_two_ties_on_the_named_pitch_are_refused():
    league = league_with(
        divisions=[{"name": "Premier", "teams": TEAMS[:2], "legs": 1}],
        knockouts=[{"name": "Cup", "teams": TEAMS, "dates": DAYS[1:3], "venues": ["Hall"]}],
    )
    ties = [game for game in scheduler.solve(league, first=True).games if game.date == DAYS[1]]
    assert {tie.pitch for tie in ties} == {"North", ""}
    assert not scheduler.check(league, all_on_north(league)).valid
