"""Clubs, contacts, addresses and the sport's word for a pitch."""

import openpyxl
import pytest

import scheduler
from scheduler import InputError, editing, setup
from tests.files.seasons import league_of, season_of

TEAMS = ["Crown A", "Crown B", "Star", "Star B"]
DETAILS = {
    "Crown A": {"club": "Crown", "contact": "Captain A", "phone": "01632 960001"},
    "Crown B": {"club": "Crown", "email": "b@example.org", "public_contact": True},
    "Star": {"club": "Star"},
    "Star B": {"club": "Star"},
}
HALL = {"name": "Hall", "teams": TEAMS, "pitches": 2, "address": "1 Mill Lane,\nAshby"}


def club_league(**tables):
    league = league_of(TEAMS, season={"pitch_word": "Table"}, venues=[HALL])
    return league.edited(teams=DETAILS, **tables)


def test_a_rule_can_name_a_club_unless_a_team_has_that_name():
    league = club_league(rules=[{"rule": "max-home", "teams": ["Crown"], "max": 1}])
    assert league.clubs == {"Crown": ("Crown A", "Crown B"), "Star": ("Star", "Star B")}
    assert league.members(["Crown", "Star"]) == ("Crown A", "Crown B", "Star")
    hosts = [game.round for game in season_of(league) if game.home.startswith("Crown")]
    assert sorted(hosts) == [1, 2, 3, 4, 5, 6]


def test_a_renamed_club_keeps_its_rules_and_a_team_of_its_name_stays():
    league = club_league(rules=[{"rule": "max-run", "teams": ["Crown", "Star"], "max": 3}])
    league = editing.with_club(league, "Crown", "Kings", ["Crown A"])
    league = editing.with_club(league, "Star", "Stars", ["Star", "Star B"])
    assert league.clubs == {"Kings": ("Crown A",), "Stars": ("Star", "Star B")}
    assert league.rules[0].teams == ("Kings", "Star")
    with pytest.raises(InputError, match="Crown C"):
        editing.with_club(league, None, "Other", ["Crown C"])


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
def test_they_are_kept_in_each_file_and_for_next_season(tmp_path, name):
    league, path = club_league(), tmp_path / name
    scheduler.write_league(path, league.edited(teams={}))
    scheduler.write_league(path, league)
    following = setup.next_season(scheduler.read_league(path)).league
    assert following.teams == league.teams and following.pitch_word == "table"
    assert following.addresses == {"Hall": "1 Mill Lane, Ashby"}


def test_an_own_column_that_is_nearly_called_phone_is_no_slip(tmp_path):
    scheduler.write_league(path := tmp_path / "league.xlsx", club_league())
    book = openpyxl.load_workbook(path)
    next(cell for cell in book["Teams"][3] if cell.value == "Phone").value = "Phone no"
    book.save(path)
    assert scheduler.read_league(path).remarks["Teams"] == {"Crown A": {"Phone no": "01632 960001"}}


def test_a_calendar_has_the_address_and_reads_back_without_it(tmp_path):
    league, path = club_league(), tmp_path / "games.ics"
    games = season_of(league)
    scheduler.write_fixtures(path, games, league)
    text = path.read_text()
    assert "\nLOCATION:Hall\\, table 1\\, 1 Mill Lane\\, Ashby" in text
    assert sorted(scheduler.read_fixtures(path), key=str) == sorted(games, key=str)
    path.write_text(text.replace("\nLOCATION:Hall", "\nLOCATION:School", 1))
    assert sum(game.venue.startswith("School") for game in scheduler.read_fixtures(path)) == 1


def test_the_sport_gives_its_word_for_a_pitch():
    league = league_of(season={"scoring": "ice-hockey"})
    assert league.worded("Pitches: 2 pitches, or a pitch") == "Rinks: 2 rinks, or a rink"
