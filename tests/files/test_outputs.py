import csv
import datetime as dt
import subprocess
import sys
from dataclasses import replace

import icalendar
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import scheduler
from scheduler import Game, InputError
from scheduler.files.layouts import FOLDER, layout_names
from scheduler.files.layouts.layout import load_layout
from tests.files.seasons import ROOT, SHARED, TEAMS, league_of, needs_shared, schedule, season_of

AWKWARD = ["=1+1", "<b>", "'=x", 'A, "B"; C', "Grün v Weiß", "007"]

texts = st.sampled_from(AWKWARD) | st.text("ab Zé=+-@'\",;<&\\|7", min_size=1, max_size=8).map(
    lambda text: f"{text.strip()}q"
)
games = st.builds(
    Game,
    round=st.integers(1, 40),
    home=texts,
    away=texts,
    date=st.dates(dt.date(1890, 1, 1), dt.date(2090, 1, 1)),
    time=st.none() | st.builds(dt.time, st.integers(0, 23), st.integers(0, 59)),
    venue=st.just("") | texts,
    pitch=st.sampled_from(["", "2"]),
    division=st.just("") | texts,
    result=st.sampled_from(["", "2-1", "w/o"]),
    status=st.sampled_from(["", "postponed", "locked"]),
    extras=st.just(()) | st.tuples(st.tuples(st.just("Referee"), texts)),
)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".ics"])
@settings(derandomize=True, max_examples=20, deadline=None, database=None)
@given(st.lists(games, min_size=1, max_size=6))
def test_any_list_reads_back_unchanged(tmp_path_factory, suffix, games):
    path = tmp_path_factory.mktemp("trip") / f"list{suffix}"
    scheduler.write_fixtures(path, games)
    assert sorted(scheduler.read_fixtures(path), key=repr) == sorted(games, key=repr)


@pytest.fixture(scope="module")
def bye_season():
    venues = [{"name": f"{team} Park", "teams": [team]} for team in TEAMS[:5]]
    league = league_of(TEAMS[:5], season={"skip": "2027-05-08", "times": "15:00"}, venues=venues)
    return league, season_of(league)


@pytest.mark.parametrize("name", layout_names())
def test_every_layout_reads_back_as_the_same_schedule(tmp_path, bye_season, name):
    league, games = bye_season
    path = tmp_path / f"upload.{load_layout(name).file}"
    scheduler.write_fixtures(path, games, league, layout=name)
    assert schedule(scheduler.read_fixtures(path, league)) == schedule(games)
    assert schedule(scheduler.read_fixtures(path)) == schedule(games)


def test_ids_are_written_read_back_and_missed(tmp_path, bye_season):
    league, games = bye_season
    league = league.edited(
        teams={t: {"ids": {"play-cricket": n}} for n, t in enumerate(TEAMS[:3], 7)}
    )
    path = tmp_path / "upload.xlsx"
    warnings = scheduler.write_fixtures(path, games, league, layout="play-cricket")
    assert "missing for 1 division: Premier." in warnings[0]
    assert "missing for 2 teams: Denton, Eaton." in warnings[1]
    assert {"7", "8", "9"} < {cell.value for cell in openpyxl.load_workbook(path)["Fixtures"]["D"]}
    assert schedule(scheduler.read_fixtures(path, league)) == schedule(games)


def test_a_layout_can_be_copied_and_changed(tmp_path, bye_season):
    league, games = bye_season
    own, path = tmp_path / "own.toml", tmp_path / "upload.csv"
    own.write_text((FOLDER / "sportspress.toml").read_text().replace("Home =", "Us ="))
    scheduler.write_fixtures(path, games, league, layout=str(own))
    assert path.read_text().startswith("Date,Time,Venue,Us,Away,Match Day\n2027/04/24,15:00:00,")
    assert schedule(scheduler.read_fixtures(path, columns={"layout": str(own)})) == schedule(games)
    own.write_text('[columns]\nHome = "{hoem}"')
    with pytest.raises(InputError, match='unknown value "hoem"'):
        scheduler.write_fixtures(path, games, league, layout=str(own))


def test_names_stay_text(tmp_path):
    league = league_of(AWKWARD[:4])
    games = season_of(league)
    for name in ("f.csv", "f.xlsx", "f.html"):
        scheduler.write_fixtures(tmp_path / name, games, league)
    cells = {
        cell for row in csv.reader((tmp_path / "f.csv").read_text().splitlines()) for cell in row
    }
    assert "'=1+1" in cells and "=1+1" not in cells
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    assert {c.data_type for s in book for row in s for c in row if c.value == "=1+1"} == {"s"}
    page = (tmp_path / "f.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;" in page and "<b>" not in page
    [warning] = scheduler.write_fixtures(tmp_path / "u.csv", games, league, layout="sportspress")
    assert '"=1+1"' in warning and ",=1+1," in (tmp_path / "u.csv").read_text()


def test_the_workbook_has_real_dates_and_marks_what_changed(tmp_path, bye_season):
    league, games = bye_season
    moved = [replace(games[0], date=dt.date(2027, 9, 4)), *games[1:]]
    scheduler.write_fixtures(
        tmp_path / "f.xlsx", moved, league, changes=scheduler.diff(games, moved)
    )
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    assert book.sheetnames[:5] == ["Fixtures", "Changes", "Grid", "By team", "By venue"]
    *others, last = list(book["Fixtures"])[3:]
    assert [cell.value for cell in last[:3]] == [1, dt.datetime(2027, 9, 4), dt.time(15)]
    assert last[0].fill.fill_type and not any(row[0].fill.fill_type for row in others)
    assert len(book["By team"].row_breaks) == 4


def test_the_workbook_is_ready_for_results_and_shows_real_dates_and_byes(tmp_path, bye_season):
    league, games = bye_season
    moved = replace(games[0], date=dt.date(2027, 9, 4))
    scheduler.write_fixtures(tmp_path / "f.xlsx", [moved, *games[1:]], league)
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    sheet = book["Fixtures"]
    assert [cell.value for cell in sheet[3]][-3:] == ["Result", "Status", "Id"]
    assert sheet["H4"].number_format == "@"
    [drop_down] = [own for own in sheet.data_validations.dataValidation if own.type == "list"]
    assert str(drop_down.sqref) == "I4:I23"
    for row, word in enumerate(drop_down.formula1.strip('"').split(","), 4):
        sheet.cell(row, 9, word)
    book.save(tmp_path / "f.xlsx")
    assert all(g.status or g.result for g in scheduler.read_fixtures(tmp_path / "f.xlsx")[:5])
    squares = {}
    for name, *cells in book["Grid"].values:
        if name == "Team":
            headings = cells
        elif name == moved.home:
            squares |= zip(headings, cells, strict=True)
    assert (squares["Sat 24 Apr\nRound 1"], squares["Sat 4 Sep"]) == (None, moved.away)
    assert list(squares.values()).count("bye") == 2
    assert sum(row.count("Bye") for row in book["By team"].values) == 10


def test_divisions_keep_the_leagues_order(tmp_path):
    divisions = [{"name": "Premier", "teams": TEAMS[2:4]}, {"name": "First", "teams": TEAMS[:2]}]
    league = league_of(divisions=divisions)
    scheduler.write_fixtures(tmp_path / "f.xlsx", season_of(league), league)
    for name in ("Fixtures", "Grid"):
        cells = [c for row in openpyxl.load_workbook(tmp_path / "f.xlsx")[name].values for c in row]
        assert cells.index("Premier") < cells.index("First")


def test_plain_csv_with_accents_is_marked_for_excel_but_an_upload_is_not(tmp_path):
    games = [Game(1, "Grün", "Brook", dt.date(2027, 4, 24)), Game(2, "Brook", "Grün")]
    scheduler.write_fixtures(tmp_path / "f.csv", games)
    assert (tmp_path / "f.csv").read_bytes().startswith(b"\xef\xbb\xbfRound,")
    assert scheduler.read_fixtures(tmp_path / "f.csv")[0] == games[0]
    warnings = scheduler.write_fixtures(tmp_path / "u.csv", games, layout="sportspress")
    assert (tmp_path / "u.csv").read_bytes().startswith(b"Date,")
    assert any("there is none for Brook v Grün" in warning for warning in warnings)


def test_lists_in_a_league_workbook_are_text(tmp_path):
    scheduler.write_league(tmp_path / "l.xlsx", league_of())
    sheet = openpyxl.load_workbook(tmp_path / "l.xlsx")["Rules"]
    letters = {cell.value: cell.column_letter for cell in sheet[3]}
    assert sheet.column_dimensions[letters["Rounds"]].number_format == "@"
    assert sheet.column_dimensions[letters["Weight"]].number_format != "@"


def events_in(path):
    return {
        str(e["UID"]): e for e in icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")
    }


def test_calendar_times_follow_the_clock_change(tmp_path):
    league = league_of(
        TEAMS[:2], season={"start": "2026-10-24", "times": "15:00", "timezone": "Europe/Warsaw"}
    )
    games = season_of(league)
    scheduler.write_fixtures(tmp_path / "f.ics", games, league)
    starts = [event["DTSTART"].dt for event in events_in(tmp_path / "f.ics").values()]
    assert [start.astimezone(dt.UTC).hour for start in starts] == [13, 14]
    assert scheduler.read_fixtures(tmp_path / "f.ics") == games


def test_uids_survive_a_move_and_are_not_reused_next_season(tmp_path):
    league = league_of(TEAMS[:4], legs=4)
    games = season_of(league)
    moved = [replace(games[0], date=dt.date(2027, 8, 7)), *games[1:]]
    later = league_of(TEAMS[:4], legs=4, season={"start": "2028-04-22"})
    first, again, second, third, fourth = (tmp_path / f"{n}.ics" for n in range(5))
    scheduler.write_fixtures(first, games, league)
    scheduler.write_fixtures(again, games, league)
    scheduler.write_fixtures(second, moved, league, previous=first)
    scheduler.write_fixtures(third, moved[:-1], league, previous=second)
    scheduler.write_fixtures(fourth, season_of(later), later, previous=third)
    uids = events_in(first).keys()
    assert len(uids) == 24
    assert uids == events_in(again).keys() == events_in(second).keys() == events_in(third).keys()
    raised = {uid: e["SEQUENCE"] for uid, e in events_in(second).items() if e["SEQUENCE"]}
    assert raised == {next(iter(uids)): 1}
    assert [e["SEQUENCE"] for e in events_in(third).values() if e.get("STATUS") == "CANCELLED"] == [
        1
    ]
    assert len(scheduler.read_fixtures(third)) == 23
    assert len(events_in(fourth)) == 24 and uids.isdisjoint(events_in(fourth))


def test_a_new_time_zone_updates_every_event_and_a_cancellation_is_in_the_title(tmp_path):
    league, path = league_of(TEAMS[:2], season={"times": "15:00"}), tmp_path / "f.ics"
    games, versions = season_of(league), []
    for zone, own in ((None, games), ("Europe/Rome", games), ("Europe/Rome", games[:1])):
        scheduler.write_fixtures(path, own, league, timezone=zone)
        versions.append(list(events_in(path).values()))
    assert [[event["SEQUENCE"] for event in own] for own in versions] == [[0, 0], [1, 1], [1, 2]]
    kept, dropped = ([own[n]["DTSTAMP"].dt for own in versions] for n in (0, 1))
    assert kept[0] < kept[1] == kept[2] and dropped[0] < dropped[1] < dropped[2]
    assert versions[2][1]["SUMMARY"] == f"Cancelled: {games[1].title}"


def test_other_peoples_calendars(tmp_path):
    path = tmp_path / "club.ics"
    path.write_text(
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Brook @ Ash\n by\n"
        "DTSTART;TZID=America/New_York:20270424T100000\nLOCATION:Park\\, North\n"
        "BEGIN:VALARM\nSUMMARY:Wake up\nEND:VALARM\nEND:VEVENT\n"
        "BEGIN:VEVENT\nSUMMARY:Club dinner\nDTSTART:20270425\nEND:VEVENT\nEND:VCALENDAR\n"
    )
    [game] = scheduler.read_fixtures(path, league_of(season={"timezone": "Europe/London"}))
    assert (game.title, game.time, game.venue) == ("Ashby v Brook", dt.time(15), "Park, North")


def contents(path):
    if path.suffix != ".xlsx":
        return path.read_bytes().splitlines()
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def test_the_samples_are_up_to_date(tmp_path):
    subprocess.run([sys.executable, ROOT / "exports" / "regenerate.py", tmp_path], check=True)
    samples = [path for path in (ROOT / "exports").glob("*.*") if path.suffix != ".py"]
    assert {p.name: contents(p) for p in samples} == {
        p.name: contents(p) for p in tmp_path.iterdir()
    }


@needs_shared
def test_the_referee_accepts_the_plain_form(tmp_path):
    source, path = SHARED / "leagues" / "at16.toml", tmp_path / "f.csv"
    league = scheduler.read_league(source)
    scheduler.write_fixtures(path, scheduler.read_fixtures(source.with_suffix(".csv")), league)
    assert (
        subprocess.run([sys.executable, SHARED / "tools" / "referee.py", source, path]).returncode
        == 0
    )
