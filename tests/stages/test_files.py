import datetime as dt
from pathlib import Path

import pytest

import scheduler
from scheduler import League, Season, editing
from scheduler.setup import FORMATS, league_from_fixtures, next_season, starter_league
from tests.stages.playing import SATURDAYS, TEAMS, WEDNESDAYS, cup_of, repaired, solved, titles
from tui.commands.main import run


def league_with_every_stage():
    cup = {
        "name": "Cup",
        "teams": ["North", "South", "Visitors"],
        "draw": "open",
        "dates": ["2027-04-26..2027-04-30", *WEDNESDAYS[1:5]],
        "legs": [1, 1, 2, 1],
        "neutral": {"Final": "Rec"},
        "keep_apart": ["North"],
    }
    top = {"name": "Top", "teams": ["North #1", "South #1", "Seconds #1"], "carry": "all"}
    return League.from_data(
        {
            "season": {"start": SATURDAYS[0]},
            "divisions": [
                {"name": "North", "teams": TEAMS[:4], "legs": 1},
                {"name": "South", "teams": TEAMS[4:], "legs": 1},
                top | {"legs": 1},
            ],
            "venues": [{"name": "Rec", "teams": ["Visitors"]}],
            "teams": {"Visitors": {"days": ["Tue"]}},
            "rankings": [{"name": "Seconds", "teams": ["North #2", "South #2"]}],
            "knockouts": [cup],
            "swiss": [{"name": "Open", "teams": ["North"], "rounds": 2, "dates": WEDNESDAYS[8:10]}],
        }
    )


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
@pytest.mark.parametrize("make", [league_with_every_stage, cup_of])
def test_stages_survive_a_file(tmp_path, name, make):
    scheduler.write_league(tmp_path / name, make())
    assert scheduler.read_league(tmp_path / name) == make()


def test_stages_go_on_to_the_next_season():
    cup = next_season(league_with_every_stage(), leaving=["Ash"]).league
    assert cup.knockouts[0].dates[0] == "2028-04-24..2028-04-28"
    assert "Visitors" in cup.team_names
    assert cup.later_divisions[0].teams == ("North #1", "South #1", "Seconds #1")


def test_a_new_name_for_a_division_holds_in_its_finishers():
    league = league_with_every_stage()
    entry = league.to_data()["divisions"][0] | {"name": "East"}
    renamed = editing.with_entry(league, "divisions", 0, entry)
    assert renamed.rankings[0].teams == ("East #2", "South #2")
    games = editing.with_stage_renamed(solved(league), "North", "East")
    assert scheduler.check(renamed, games).valid


def test_a_team_that_is_only_in_a_cup_can_withdraw():
    league = cup_of(TEAMS[:4])
    season = Season(league, tuple(solved(league)))
    season = editing.withdraw_team(season, "Ash", WEDNESDAYS[0] - dt.timedelta(1)).season
    assert titles(repaired(season.league, season.games).games)["Final"].startswith("Dun v ")


@pytest.mark.parametrize("format", FORMATS)
def test_each_format_of_a_new_league_has_a_schedule(format):
    league = starter_league("New", 6, start=SATURDAYS[0], format=format)
    assert not league.warnings()
    assert any(game.extra("Stage") for game in solved(league)) == (format != "league")


@pytest.mark.parametrize(
    ("text", "stage"),
    [
        (
            "Date,Time,Game#,Home,Away\n2027-07-10,08:00,1,Ash,Bay\n2027-07-10,09:00,2,Cob,Dun\n"
            "2027-07-11,13:00,3,L#1,Loser 2\n2027-07-11,14:00,4,W#1,Winner of game 2\n",
            {"name": "Finals", "teams": TEAMS[:4], "draw": "listed", "third_place": True},
        ),
        (
            "Date,Division,Home,Away\n2027-05-01,One,Ash,Bay\n2027-05-01,Two,Cob,Dun\n"
            "2027-05-08,One,Bay,Ash\n2027-05-08,Two,Dun,Cob\n2027-05-12,Cup,Ash,Cob\n",
            {"name": "Cup", "teams": ["Ash", "Cob"], "draw": "open"},
        ),
        (
            "Date,Division,Home,Away\n2027-05-01,One,Ash,Bay\n2027-05-01,Two,Cob,Dun\n"
            "2027-05-08,Final,Winner of One,1st Two\n",
            {"name": "Final", "teams": ["One #1", "Two #1"]},
        ),
    ],
)
def test_an_imported_list_keeps_its_knock_out(tmp_path, text, stage):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    games = scheduler.read_fixtures(tmp_path / "list.csv")
    imported = league_from_fixtures(games, has_rounds=False)
    assert imported.league.to_data()["knockouts"][0].items() >= stage.items()
    assert not imported.faults
    games = scheduler.read_fixtures(tmp_path / "list.csv", imported.league)
    repair = repaired(imported.league, games)
    assert (repair.changed, len(repair.games)) == (0, len(games))


def test_a_round_is_typed_in_as_it_came_out_of_the_hat():
    league = cup_of(TEAMS[:6], draw="open")
    season = Season(league, tuple(solved(league)))
    games = editing.draw_round(season, "Cup", ["Fen", "Ash", "Bay", "Elm"]).season.games
    drawn = titles(repaired(league, games).games)
    assert (drawn["Quarter-final 1"], drawn["Quarter-final 2"]) == ("Fen v Ash", "Bay v Elm")
    assert scheduler.check(league, games).valid
    with pytest.raises(scheduler.InputError, match="Give 4 different teams"):
        editing.draw_round(season, "Cup", ["Fen", "Ash"])


def test_every_command_takes_a_league_that_is_only_a_cup(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    scheduler.write_league("cup.toml", cup_of(TEAMS[:3]))
    for command in ("solve -o f.xlsx", "check f.xlsx", "publish f.xlsx -o site", "table f.xlsx"):
        name, *rest = command.split()
        assert run([name, "cup.toml", *rest]) == 0
    assert "Final: Ash v Winner" in capsys.readouterr().out
    assert 'class="bracket"' in (tmp_path / "site" / "index.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
def test_a_stored_season_with_stages_still_opens(name):
    folder = Path(__file__).parents[1] / "stored" / "format-1-stages"
    league = scheduler.read_league(folder / name)
    assert league == league_with_every_stage()
    assert scheduler.check(league, scheduler.read_fixtures(folder / "fixtures.csv", league)).valid
