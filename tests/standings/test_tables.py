import json
from pathlib import Path

import pytest

import scheduler
from scheduler import Game, InputError, League, api
from tui.commands.main import run

REAL = Path(__file__).parents[3] / "shared" / "fixtures"


def league_of(teams="ABCD", season=None, **division):
    divisions = [{"name": "One", "teams": list(teams), **division}]
    return League.from_data({"season": season or {}, "divisions": divisions})


def table(league, *results):
    games = [Game(n, text[0], text[1], result=text[3:]) for n, text in enumerate(results, 1)]
    return api.tables(league, games)[0]


def order(table):
    return " ".join(f"{row.cells[0]}{row.team}{row.points}" for row in table.rows)


def test_sets_are_won_by_the_side_with_more_of_them():
    results = ("AB 6:4 3:6 2:6", "CD 6:1 6:2", "BC 4:6 6:3 6:4", "AD 6:3 6:4", "CA 7:5 4:6 3:6")
    found = table(league_of(season={"win_points": 2}), *results, "BD 5:7 6:2 6:1")
    assert order(found) == "1B6 2A4 3C2 4D0"
    assert [(row.scored, row.conceded) for row in found.rows] == [(6, 3), (5, 3), (4, 4), (1, 6)]


def test_words_decide_who_wins_and_a_double_forfeit_earns_nothing():
    results = ("AB 0-0 home win", "CD 1-0", "BC 2-0", "AD 1-1", "CA 1-1", "BD 1-1")
    assert order(table(league_of(), *results)) == "1A5 2B4 3C4 4D2"
    league = league_of(season={"loss_points": 1})
    rows = table(league, "AB double forfeit", "CD 2-1 abandoned").rows
    assert [(row.lost, row.points, row.to_play) for row in rows] == [(1, 0, 0)] * 2 + [
        (0, 0, 0)
    ] * 2


def test_tie_breaks_go_in_the_stated_order():
    # A and B have 3 points each. B has the better difference, but lost to A.
    results = ("AB 1-0", "BC 5-0")
    assert order(table(league_of(), *results)) == "1B3 2A3 3D0 4C0"
    direct = league_of(season={"tie_breaks": ["Head to head", "goal difference"]})
    assert order(table(direct, *results)) == "1A3 2B3 3D0 4C0"
    with pytest.raises(InputError, match='nearest is "difference"'):
        league_of(season={"tie_breaks": ["diference"]})


def test_a_tie_is_shown_until_lots_are_drawn():
    assert order(table(league_of(), "AB 1-1")) == "1=A1 1=B1 3=C0 3=D0"
    assert order(table(league_of(tie_order=["B", "A"]), "AB 1-1")) == "1B1 2A1 3=C0 3=D0"


@pytest.mark.parametrize(
    ("fate", "expected"),
    [("stand", "1D3 2B1 3C0 4A0"), ("void", "1B1 2A0 3C0 4D0"), ("forfeit", "1B4 2C3 3D3 4A0")],
)
def test_deductions_and_a_withdrawn_team(fate, expected):
    season = {"withdrawn_games": fate}
    league = league_of(season=season, legs=1, withdrawn={"D": 1}, deductions={"A": 1})
    assert order(table(league, "DA 1-0", "AB 2-2")) == expected


def test_the_command_the_page_and_a_result_that_names_no_winner(tmp_path, capsys):
    league, games = league_of(), [Game(1, "A", "B", result="0-2"), Game(1, "C", "D", result="FT")]
    scheduler.write_league(tmp_path / "l.xlsx", league)
    for name in ("f.csv", "f.html"):
        scheduler.write_fixtures(tmp_path / name, games, league)
    assert run(["table", str(tmp_path / "l.xlsx"), str(tmp_path / "f.csv"), "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert [row["points"] for row in data["tables"]["One"]] == [3, 0, 0, 0]
    assert "does not say who won" in data["warnings"][-1]
    assert "Against" in (tmp_path / "f.html").read_text("utf-8")
    for command in ("check", "publish"):
        run([command, str(tmp_path / "l.xlsx"), str(tmp_path / "f.csv"), "--json"])
        warnings = json.loads(capsys.readouterr().out)["warnings"]
        assert sum("C v D" in text and '"FT" is not counted' in text for text in warnings) == 1


@pytest.mark.skipif(not REAL.is_dir(), reason="needs the real seasons in ../shared")
@pytest.mark.parametrize(
    ("name", "season", "points", "places"),
    [
        (
            "footballcsv-eng1-2020-21.csv",
            {},
            "86 74 69 67 66 65 62 61 59 59 55 45 45 44 43 41 39 28 26 23",
            {1: "Manchester City", 9: "Leeds", 10: "Everton", 12: "Newcastle", 13: "Wolv"},
        ),
        (
            "datahub-bundesliga-2019-20.csv",
            {},
            "82 69 66 65 63 52 49 48 45 41 41 39 37 36 36 31 30 20",
            {1: "Bayern", 10: "Hertha", 11: "Union", 14: "Koln", 15: "Augsburg"},
        ),
        (
            "footballcsv-de1-1963-64.csv",
            {"win_points": 2, "tie_breaks": ["average"]},
            "45 39 39 33 33 32 31 29 29 28 28 26 24 24 23 17",
            {1: "Köln", 3: "Frankfurt", 4: "Dortmund", 13: "Karlsruhe", 14: "Hertha"},
        ),
        (
            "footballdata-sc0-1996-97.csv",
            {},
            "80 75 60 52 45 44 39 38 38 25",
            {1: "Rangers", 5: "Dunfermline", 6: "Aberdeen", 8: "Motherwell", 9: "Hibernian"},
        ),
    ],
)
def test_real_final_tables(name, season, points, places):
    games = scheduler.read_fixtures(REAL / name)
    teams = sorted({game.home for game in games})
    legs = len(games) * 2 // (len(teams) * (len(teams) - 1))
    rows = api.tables(league_of(teams, season, legs=legs), games)[0].rows
    assert " ".join(str(row.points) for row in rows) == points
    assert all(team in rows[place - 1].team for place, team in places.items())
