"""Writing never destroys work, and leaves no copy when there is none to destroy."""

import os
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import scheduler
from scheduler.files.disk import WriteError
from tests.files.seasons import league_of, matchday, season_of
from tui.commands.main import run

LEAGUE = league_of(season={"reserve": ["2027-07-17"], "timezone": "Europe/London"})
GAMES = season_of(LEAGUE)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scheduler.write_league("l.toml", LEAGUE)


def with_first(**fields):
    return [replace(GAMES[0], **fields), *GAMES[1:]]


def copies():
    return sorted(path.name for path in Path().glob("*-old*"))


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "ics"])
@pytest.mark.parametrize(
    "work",
    [
        {"result": "2-1"},
        {"status": "locked"},
        {"status": "postponed"},
        {"extras": (("Ref", "Jo"),)},
    ],
)
def test_work_is_kept_only_when_the_new_list_lacks_it(suffix, work):
    path, worked = Path(f"f.{suffix}"), with_first(**work)
    for games in (GAMES, worked, worked[:-1]):
        assert scheduler.write_fixtures(path, games, LEAGUE) == []
    old = path.read_bytes()
    (warning,) = scheduler.write_fixtures(path, GAMES, LEAGUE)
    assert f"f-old.{suffix}" in warning and Path(f"f-old.{suffix}").read_bytes() == old


@pytest.mark.parametrize(
    ("name", "layout"), [("f.html", None), ("f.xml", None), ("f.csv", "leaguerepublic")]
)
def test_an_export_replaces_its_like_but_keeps_a_strange_file(name, layout):
    Path(name).write_text("My notes")
    for games in (GAMES, GAMES[1:]):
        scheduler.write_fixtures(name, games, LEAGUE, layout=layout)
    assert [Path(copy).read_text() for copy in copies()] == ["My notes"]


def test_solving_again_says_where_and_spares_earlier_copies(capsys):
    solve = ["solve", "l.toml", "-o", "f.csv", "--first", "--workers", "1"]
    scheduler.write_fixtures("f.csv", with_first(result="1-0"))
    assert matchday(capsys, *solve)[1]["kept"] == ["f-old.csv"]
    assert matchday(capsys, *solve, "--seed", "1")[1]["kept"] == []
    scheduler.write_fixtures("f.csv", with_first(result="5-5"))
    assert run(solve) == 0 and "kept as f-old1.csv, with its results" in capsys.readouterr().out
    assert [scheduler.read_fixtures(copy)[0].result for copy in copies()] == ["1-0", "5-5"]


def test_a_repair_in_place_keeps_a_copy_only_for_what_reading_passes_over(capsys):
    repair = ["repair", "l.toml", "f.csv", "-o", "f.csv", "--workers", "1"]
    scheduler.write_fixtures("f.csv", with_first(status="postponed"))
    _, data = matchday(capsys, *repair)
    assert (data["changed"], data["kept"]) == (1, [])
    assert not any("as published" in notice for notice in data["notices"].values())
    Path("f.csv").write_text("Ring Jo about keys\n" + Path("f.csv").read_text())
    assert matchday(capsys, *repair)[1]["kept"] == ["f-old.csv"]


def test_a_sheet_added_to_either_kind_of_workbook_is_kept():
    for name, write in (
        ("f.xlsx", lambda: scheduler.write_fixtures("f.xlsx", GAMES)),
        ("l.xlsx", lambda: scheduler.write_league("l.xlsx", LEAGUE)),
    ):
        assert write() == write() == []
        book = openpyxl.load_workbook(name)
        book.create_sheet("Fees")["A1"] = 20
        book.save(name)
        holder = next((warning.path for warning in write()), name)
        assert "Fees" in openpyxl.load_workbook(holder).sheetnames
        assert (holder == name) == (name == "l.xlsx")


@pytest.mark.parametrize(
    "command", ["new l.toml --force --teams 4", "import f.csv -o l.toml", "convert o.toml l.toml"]
)
def test_a_league_that_another_replaces_is_kept_once(capsys, command):
    scheduler.write_fixtures("f.csv", GAMES)
    scheduler.write_league("o.toml", league_of(legs=1))
    assert [matchday(capsys, *command.split())[1]["kept"] for _ in "12"] == [["l-old.toml"], []]
    assert scheduler.read_league("l-old.toml").to_data() == LEAGUE.to_data()


def test_a_marker_blocks_writing_only_while_it_is_fresh():
    scheduler.write_fixtures("f.csv", with_first(result="1-0"))
    Path("~$f.csv").touch()
    with pytest.raises(WriteError, match=r"not open, delete .*~\$f\.csv"):
        scheduler.write_fixtures("f.csv", GAMES)
    assert copies() == []
    os.utime("~$f.csv", (0, 0))
    scheduler.write_fixtures("f.csv", GAMES)
    assert scheduler.read_fixtures("f.csv") == GAMES
