import datetime as dt
from dataclasses import replace
from itertools import combinations

import pytest

import scheduler
from scheduler import Game, InputError, League
from scheduler.competition import typed_date
from scheduler.files.lists.source import Dialect
from scheduler.setup import league_from_fixtures
from tests.files.seasons import TEAMS, league_of, matchday, season_of


def imported(games):
    result = league_from_fixtures(games)
    assert not result.faults and scheduler.check(result.league, games).valid
    return result.league


def test_a_team_whose_games_stop_has_withdrawn():
    games = [g for g in season_of(league_of()) if g.round <= 3 or "Ferry" not in g.teams]
    (division,) = imported(games).divisions
    assert (division.withdrawn, division.matches) == ({"Ferry": 3}, None)


def test_a_moved_game_keeps_its_hosts_night():
    games = [
        replace(g, date=g.date + dt.timedelta(2 + TEAMS.index(g.home) % 3))
        for g in season_of(league_of())
    ]
    league = imported(games)
    assert league.teams["Brook"].days == ("Tuesday",)
    games[7] = replace(games[7], status="postponed")
    (move,) = scheduler.repair(league, games, workers=1).changes.moves
    assert move.new.date.weekday() == move.old.date.weekday()


def test_games_wherever_a_pitch_is_free_are_a_season_on_slots():
    days = [dt.date(2027, 4, 5) + dt.timedelta(3 * n) for n in range(15)]
    pairs = zip(combinations(TEAMS, 2), days, strict=True)
    league = imported([Game(0, *pair, day, dt.time(18), "Park") for pair, day in pairs])
    assert league.season.calendar and [table.reserve for table in league.slots] == [False, True]


def test_convert_joins_spellings(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("Round,Home,Away\n1,DUNMERE,Ash\n2,Ash,Dunmere\n")
    assert matchday(capsys, "convert", tmp_path / "a.csv", tmp_path / "b.csv")[1]["teams"] == 2


@pytest.mark.parametrize("text", ["Sat 24 Apr", "24/4", "April 24th, 2027", "24.04.27", "24 avril"])
def test_a_typed_date_means_the_same_everywhere(text):
    season = {"start": "10 April 2027", "skip": [text]}
    league = League.from_data({"season": season, "divisions": [{"name": "A", "teams": TEAMS}]})
    date = dt.date(2027, 4, 24)
    assert league.season.skip[0] == typed_date(text, near=dt.date(2027, 6, 1)) == date


@pytest.mark.parametrize(
    ("text", "message"),
    [("3/4/2027", "could be"), ("Sun 24 Apr 2027", "is Sat"), ("24 Apr", "year")],
)
def test_a_doubtful_typed_date_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        typed_date(text)


@pytest.mark.parametrize(
    ("sample", "new"),
    [
        ("Sat 12th Sep", "Sun 3rd Oct"),
        ("12/09/26 19:30", "03/10/27 19:30"),
        ("12. Dezember", "3. Oktober"),
    ],
)
def test_a_date_is_written_in_the_files_style(sample, new):
    assert Dialect().date_like(sample, dt.date(2027, 10, 3)) == new


@pytest.mark.parametrize(
    ("text", "message"), [('format = "1"', "no quotes"), ("format =\xa01", "no-break space")]
)
def test_slips_in_toml_are_named(tmp_path, text, message):
    (tmp_path / "l.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        scheduler.read_league(tmp_path / "l.toml")
