"""Random seasons that once went wrong, as they stood just after the event that did it."""

import tomllib
from pathlib import Path
from random import Random

import pytest

import scheduler
from scheduler import api
from scheduler.editing import easing, events
from scheduler.editing.events import Event
from tests.crosscheck.seasons import repaired_soundly

FOLDER = Path(__file__).with_name("awkward")
TODAY = tomllib.loads((FOLDER / "today.toml").read_text())


def stored(name):
    league = scheduler.read_league(FOLDER / f"{name}.toml")
    games = tuple(scheduler.read_fixtures(FOLDER / f"{name}.csv", league))
    return scheduler.Season(league, games, today=TODAY[name])


@pytest.mark.parametrize("name", TODAY)
def test_the_season_goes_on(name):
    after, _, _ = repaired_soundly(Event(stored(name), name), Random(0))
    assert after.report.valid


def test_a_cup_tie_is_given_no_rounds_date():
    season = stored("later-group-on-dates-that-were-gained")
    repair = api.repair_season(season.with_league(season.league.edited(rules=[])), options=False)
    assert {game.round_date for game in repair.games if game.division == "Cup"} == {None}


def test_a_game_that_is_listed_twice_in_a_day_may_keep_that_day_at_other_times():
    season = stored("one-game-twice-in-a-closed-park")
    repair = api.repair_season(easing.host_away(season, "Park").season, options=False)
    assert (repair.status, repair.changed, len(repair.changes.retimed)) == ("optimal", 0, 3)
    for move in repair.changes.retimed:
        assert move.why == "it is at Park, not at Hall"


def test_more_weeks_give_a_joiner_no_further_games():
    season = stored("joiner-in-a-calendar-that-gains-a-week")
    repair = api.repair_season(easing.add_rounds(season, 1).season, options=False)
    assert (len(repair.games), repair.changed) == (len(season.games), 1)


def test_a_team_can_join_a_calendar_season_of_several_legs():
    season = stored("few-pitches-after-two-lost-dates")
    season = season.with_league(season.league.edited(rules=[]))
    joined = events.add_team(season, "Newcomers", "A", season.today).season
    for day in joined.league.divisions[0].leg_starts:
        joined = events.lose_date(joined, day).season
    after, _, _ = repaired_soundly(Event(joined, "a team joins"), Random(0))
    assert sum("Newcomers" in game.teams for game in after.games) == 4
