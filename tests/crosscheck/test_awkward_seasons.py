"""Random seasons that once went wrong, as they stood just after the event that did it."""

import tomllib
from pathlib import Path
from random import Random

import pytest

import scheduler
from scheduler.editing.events import Event
from tests.crosscheck.seasons import repaired_soundly

FOLDER = Path(__file__).with_name("awkward")
TODAY = tomllib.loads((FOLDER / "today.toml").read_text())


@pytest.mark.parametrize("name", TODAY)
def test_the_season_goes_on(name):
    league = scheduler.read_league(FOLDER / f"{name}.toml")
    games = tuple(scheduler.read_fixtures(FOLDER / f"{name}.csv", league))
    season = scheduler.Season(league, games, today=TODAY[name])
    after, _, _ = repaired_soundly(Event(season, name), Random(0))
    assert after.report.valid


def test_a_cup_tie_is_given_no_rounds_date():
    name = "later-group-on-dates-that-were-gained"
    league = scheduler.read_league(FOLDER / f"{name}.toml")
    league = league.edited(rules=[])
    games = tuple(scheduler.read_fixtures(FOLDER / f"{name}.csv", league))
    after, _, _ = repaired_soundly(
        Event(scheduler.Season(league, games, today=TODAY[name]), name), Random(0)
    )
    assert {game.round_date for game in after.games if game.division == "Cup"} == {None}
