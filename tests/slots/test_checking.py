"""The checker on slots, by hand and beside the independent referee."""

import datetime as dt
import importlib.util
from dataclasses import replace
from random import Random

import pytest

import scheduler
from scheduler import api
from tests.files.seasons import SHARED, needs_shared
from tests.slots.leagues import game, on_slots, round_robin, saturdays, slots

DATES = saturdays(3)
GAMES = round_robin(DATES)


def faults(league, games, **keys):
    report = api.check(league, games, **keys)
    return [violation.message for violation in report.violations if violation.invalidates]


def test_a_list_needs_no_rounds_and_no_message_names_one():
    league = on_slots(slots(DATES), rules=[{"rule": "max-run", "max": 1}])
    assert not faults(league.edited(rules=[]), GAMES)
    assert faults(league, GAMES)[0].endswith("away, from Sat 3 Apr 2027 to Sat 10 Apr 2027")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"time": dt.time(12)}, "has no slot at Park; slots there start at 10:00 or 11:00"),
        ({"date": dt.date(2027, 4, 4)}, "has no slot: Park has none that day"),
        ({"time": dt.time(11)}, "Park is overbooked"),
    ],
)
def test_a_game_needs_a_slot_of_its_own(change, message):
    found = faults(on_slots(slots(DATES)), [replace(GAMES[0], **change), *GAMES[1:]])
    assert [message in fault for fault in found] == [True]


def test_each_team_hosts_as_evenly_as_can_be():
    games = [GAMES[0], GAMES[1], game("AC", DATES[1], 10), *GAMES[3:]]
    assert faults(on_slots(slots(DATES)), games) == ["A has 3 home and 0 away games"]


def test_a_closure_takes_one_pitch_for_one_morning():
    tables = [slots(DATES, ["10:00", "14:00"], pitches=["1", "2"])]
    closure = {"venue": "Park", "pitches": ["1"], "dates": DATES[0], "end": "12:00"}
    places = on_slots(*tables, closures=[closure]).grounds.places("A", DATES[0])
    assert [(place.time.hour, place.pitch) for place in places] == [(10, "2"), (14, "1"), (14, "2")]


def test_a_whole_pitch_and_its_halves_are_not_used_at_once():
    halves = slots(DATES, ["10:00"], pitches=["East", "West"])
    league = on_slots(halves, slots(DATES, ["10:00"], pitch="Main", covers=["East", "West"]))

    def on(*pitches):
        return [replace(g, time=dt.time(10), pitch=pitches[n % 2]) for n, g in enumerate(GAMES)]

    assert not faults(league, on("East", "West"))
    assert not faults(league, on("", ""))
    assert len(faults(league, on("Main", "West"))) == 3


def test_a_played_game_stands_though_its_slot_has_gone():
    league = on_slots(slots(DATES[1:]))
    assert len(faults(league, GAMES)) == 2
    assert not faults(league, GAMES, played_through=DATES[0])


def damaged(random, games, league):
    games, kind = list(games), random.random()
    one, other = random.sample(range(len(games)), 2)
    where = ("date", "time", "venue", "pitch")
    if kind < 0.4:
        first, second = games[one], games[other]
        games[one] = replace(first, **{key: getattr(second, key) for key in where})
        games[other] = replace(second, **{key: getattr(first, key) for key in where})
    elif kind < 0.7:
        date = games[other].date
        place = random.choice(league.grounds.places(games[one].home, date) or [games[other]])
        games[one] = replace(games[one], **{key: getattr(place, key) for key in where})
    elif kind < 0.8:
        games[one] = replace(games[one], home=games[one].away, away=games[one].home)
    elif kind < 0.9:
        games[one] = replace(games[one], time=games[other].time)
    else:
        del games[one]
    return games


def agrees_with_the_referee(name, copies):
    """Returns the verdicts that were reached."""
    spec = importlib.util.spec_from_file_location("referee", SHARED / "tools" / "referee_slots.py")
    spec.loader.exec_module(referee := importlib.util.module_from_spec(spec))
    path, random, verdicts = SHARED / "community" / f"{name}.toml", Random(name), set()
    league, theirs = scheduler.read_league(path), referee.League(path)
    planted = scheduler.read_fixtures(path.with_suffix(".csv"), league)
    for games in (planted, *(damaged(random, planted, league) for _ in range(copies))):
        rows = [referee.Game(g.date, f"{g.time:%H:%M}", *g.teams, g.venue, g.pitch) for g in games]
        expected, report = referee.score(theirs, sorted(rows), True), api.check(league, games)
        assert report.valid == expected["valid"], (expected, report.violations)
        assert expected["cost"] in (None, report.cost), (expected, report.violations)
        verdicts.add((report.valid, report.cost > 0))
    return verdicts


@needs_shared
def test_planted_and_damaged_seasons_are_scored_as_the_referee_does():
    assert {(True, False), (False, True)} <= agrees_with_the_referee("permits26", 15)
