"""Slips in a league or a list are refused or pointed out, and reports count all that changed."""

import datetime as dt
from dataclasses import replace

import pytest

import scheduler
from scheduler import InputError
from tests.files.seasons import TEAMS, league_of, matchday, read_text, season_of
from tui.commands.main import run


def game_with(folder, heading, text, **options):
    return read_text(folder, f"Round,Home,Away,{heading}\n1,Ashby,Brook,{text}\n", **options)[0]


@pytest.mark.parametrize("heading", ["Status", "Result"])
def test_the_usual_words(tmp_path, heading):
    meanings = {
        "postponed": ["rained off", "P-P", "Called Off", "Match abandoned", "Postponed (frost)"],
        "over": ["played", "void", "W/O"],
        "": ["scheduled", "final", "Rearranged", "TBC", "Postponed from 3 May"],
    }
    for meaning, texts in meanings.items():
        for text in texts:
            game = game_with(tmp_path, heading, text)
            assert ("over" if game.result else game.status) == meaning, text
    with pytest.raises(InputError, match=f'line 2: under {heading}, "postpned".*"postponed"'):
        game_with(tmp_path, heading, "postpned")
    said = []
    assert game_with(tmp_path, heading, "Cancelled", on_warning=said.append).status == "postponed"
    assert "line 2" in said[0] and "write void" in said[0]


def test_an_unknown_status_is_refused_unless_it_cannot_matter(tmp_path):
    with pytest.raises(InputError, match="headed Remark"):
        game_with(tmp_path, "Status", "ask Jo")
    assert game_with(tmp_path, "Remark", "ask Jo").extras == (("Remark", "ask Jo"),)
    assert game_with(tmp_path, "Status,Result", "ask Jo,2-1").result == "2-1"
    assert game_with(tmp_path, "State", "Texas").extras == (("Remark", "Texas"),)
    assert game_with(tmp_path, "Result", "Ashby won by 5 runs").result == "Ashby won by 5 runs"


@pytest.mark.parametrize(
    ("names", "alike"),
    [
        (["Brook Rec", "Brook Rec."], True),
        (["Brook Rec", "Brok Rec"], True),
        (["St. Mary's Road", "saint marys rd"], True),
        (["Ashby A", "Ashby B", "Ashby AA", "Ashby"], False),
        (["Court 1", "Court 11", "Court 1.1", "Eaton", "Easton"], False),
    ],
)
def test_names_that_are_nearly_the_same(names, alike):
    venues = [{"name": name, "teams": [team]} for name, team in zip(names, TEAMS, strict=False)]
    assert len(league_of(venues=venues).warnings()) == len(league_of(names).warnings()) == alike


def test_idle_entries_are_pointed_out_by_each_command(tmp_path, capsys):
    league = league_of(
        season={"skip": ["2027-05-01", "2027-05-09"]},
        venues=[
            {"name": "Rec", "teams": ["Ashby"], "closed": ["2027-05-15", "2027-05-23"]},
            {"name": "Hall"},
        ],
    )
    closure, venue, skip = league.warnings()
    assert "23 May" in closure and "Hall" in venue and "9 May" in skip
    path, games = tmp_path / "l.toml", tmp_path / "f.csv"
    scheduler.write_league(path, league)
    for command in (["solve", path, "--first", "-o"], ["check", path], ["repair", path]):
        assert matchday(capsys, *command, games)[1]["warnings"] == league.warnings()


def test_a_skipped_reserve_date_gets_no_game():
    league = league_of(season={"skip": ["2027-07-10"], "reserve": ["2027-07-10", "2027-07-17"]})
    first, *rest = season_of(league)
    repair = scheduler.repair(league, [replace(first, status="postponed"), *rest], workers=1)
    assert [move.new.date for move in repair.changes.moves] == [dt.date(2027, 7, 17)]
    assert "both skipped and a reserve" in league.warnings()[0]


def test_a_heading_counts_new_times_and_cancellations(tmp_path, capsys):
    old = [replace(game, time=dt.time(14)) for game in season_of(league_of())]
    scheduler.write_fixtures(tmp_path / "a.csv", old)
    scheduler.write_fixtures(tmp_path / "b.csv", [replace(old[0], time=dt.time(15)), *old[1:-2]])
    run(["diff", str(tmp_path / "a.csv"), str(tmp_path / "b.csv")])
    heading = capsys.readouterr().out.splitlines()[0]
    assert heading == "1 game given another time or place and 2 games cancelled."
