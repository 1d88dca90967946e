"""A repair, written into a copy of the secretary's own list."""

import datetime as dt
from dataclasses import replace
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

import scheduler
from scheduler.files import write_back
from tests.files.seasons import TEAMS, league_of, matchday

RESERVE = dt.date(2027, 5, 18)
LEAGUE = league_of(TEAMS[:4], legs=1, season={"reserve": RESERVE})
WEEKS = {
    dt.date(2027, 4, 24): [("Ashby", "Brook"), ("Colne", "Denton")],
    dt.date(2027, 5, 1): [("Brook", "Colne"), ("Denton", "Ashby")],
    dt.date(2027, 5, 8): [("Ashby", "Colne"), ("Brook", "Denton")],
}
ROWS = [(date, *teams) for date, games in WEEKS.items() for teams in games]


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def to_reserve(games):
    return [replace(g, date=RESERVE) if g.teams == ("Ashby", "Brook") else g for g in games]


def weeks_swapped(games):
    first, _, last = WEEKS
    swapped = {first: {"date": last, "round": 3}, last: {"date": first, "round": 1}}
    return [replace(game, **swapped.get(game.date, {})) for game in games]


def hosts_swapped(games):
    return [replace(g, home=g.away, away=g.home) if g.home == "Colne" else g for g in games]


def facts(game):
    return game.date, game.teams, dict(game.extras).get("Referee")


def written_back(name, move):
    """The warnings. Whatever they are, the copy must read as the moved games."""
    source, copy = Path(name), Path("copy").with_suffix(Path(name).suffix)
    games = move(scheduler.read_fixtures(source, LEAGUE))
    warnings = write_back(source, copy, games, LEAGUE)
    read = scheduler.read_fixtures(copy, LEAGUE)
    assert sorted(map(facts, read)) == sorted(map(facts, games))
    return warnings


def test_a_csv_keeps_its_separator_encoding_quotes_and_dates(capsys):
    lines = ["Spielplan für 2027", "Tag;Datum;Heim;Gast;Ergebnis;Schiedsrichter"]
    lines += [
        f'Samstag;"{d:%d.%m.%y}";{home.upper()};{away};;"Jürgen; M"' for d, home, away in ROWS
    ]
    lines[2:4] = [lines[2].replace(";;", ";P-P;"), lines[3].replace(";;", ";2:1;")]
    Path("plan.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    scheduler.write_league("l.toml", LEAGUE)
    command = ["repair", "l.toml", "plan.csv", "--keep-layout", "--workers", "1", "-o"]
    assert "is a .csv file too" in matchday(capsys, *command, "new.xlsx")[1]["error"]
    assert matchday(capsys, *command, "new.csv")[1]["changed"] == 1
    lines[2] = 'Dienstag;"18.05.27";ASHBY;Brook;;"Jürgen; M"'
    assert Path("new.csv").read_bytes() == "\r\n".join(lines).encode("cp1252")


def under_headings():
    lines = ["Home,Away,Referee"]
    for date, games in WEEKS.items():
        lines += [f"{date:%A %d %B %Y},,", *(f"{h},{a},Ref {h[0]}{a[0]}" for h, a in games)]
    return lines


def dates_given_once():
    rows = (f"{d if n % 2 == 0 else ''},{h} v {a}" for n, (d, h, a) in enumerate(ROWS))
    return ["Date,Match", *rows]


def teams_by_dates():
    lines = [f"Date,{','.join(TEAMS[:4])}"]
    for date, games in WEEKS.items():
        cells = {h: f"{a} (H)" for h, a in games} | {a: f"{h} (A)" for h, a in games}
        lines.append(",".join([str(date), *(cells[team] for team in TEAMS[:4])]))
    return lines


def dates_by_teams():
    return [",".join(row) for row in zip(*(x.split(",") for x in teams_by_dates()), strict=True)]


@pytest.mark.parametrize("move", [to_reserve, weeks_swapped, hosts_swapped])
@pytest.mark.parametrize(
    "layout", [under_headings, dates_given_once, teams_by_dates, dates_by_teams]
)
def test_hand_made_layouts_hold_moves(layout, move):
    lines = layout()
    Path("list.csv").write_text("\n".join(lines) + "\n")
    assert written_back("list.csv", move) == []
    assert Path("copy.csv").read_text().startswith(lines[0])


def her_workbook(rows):
    book = openpyxl.Workbook()
    book.active.title = "Season"
    for row in rows:
        book.active.append(row)
    book.active["D5"].fill = PatternFill("solid", "FF00AA00")
    book.active["D2"].comment = Comment("bring bibs", "Jo")
    book.create_sheet("Fees")["A1"] = "=COUNTA(Season!C:C)*5"
    book.save("list.xlsx")


def test_a_workbook_changes_only_where_a_game_has_moved():
    rows = [["Date", "Day", "Home", "Away"], *([date, "Sat", *teams] for date, *teams in ROWS)]
    rows[2][0] = "=A2"
    rows[5][0] = "=A5+7"
    her_workbook(rows)
    [warning] = written_back("list.xlsx", to_reserve)
    assert "replaced the formula in Season!A3, which" in warning
    scheduler.read_fixtures("copy.xlsx", LEAGUE, on_warning=pytest.fail)
    sheet = openpyxl.load_workbook("copy.xlsx")["Season"]
    assert [cell.value for cell in sheet[2]][:2] == [dt.datetime(2027, 5, 18), "Tue"]
    assert (sheet["A3"].value, sheet["A6"].value) == (dt.datetime(2027, 4, 24), "=A5+7")
    assert {cell.row for row in sheet for cell in row if cell.fill.fill_type} == {2, 5}
    with ZipFile("list.xlsx") as old, ZipFile("copy.xlsx") as new:
        others = [n for n in old.namelist() if "comment" in n or n.endswith("sheet2.xml")]
        assert len(others) == 3 and all(old.read(name) == new.read(name) for name in others)


def test_a_layout_with_no_room_gains_a_sheet_that_the_next_repair_uses():
    rows = [line.split(",") for line in teams_by_dates()]
    her_workbook([*rows, [str(RESERVE), "Training"]])
    [warning] = written_back("list.xlsx", to_reserve)
    assert "the cell for Ashby on Tue 18 May 2027 is taken" in warning
    book = openpyxl.load_workbook("copy.xlsx")
    assert book.active.title == "Repaired fixtures" and book["Season"]["B2"].font.strike
    Path("copy.xlsx").rename("second.xlsx")
    assert written_back("second.xlsx", hosts_swapped) == []


def test_writing_over_the_list_itself_keeps_the_old_one():
    Path("list.csv").write_text(text := "\n".join(under_headings()))
    games = to_reserve(scheduler.read_fixtures("list.csv", LEAGUE))
    [kept] = write_back(Path("list.csv"), Path("list.csv"), games, LEAGUE)
    assert kept.path.read_text() == text
    with pytest.raises(scheduler.InputError, match=r"save it as \.xlsx"):
        write_back(Path("list.ods"), Path("copy.ods"), games, LEAGUE)


def test_the_games_of_a_lost_date_do_not_join_another_round(capsys):
    dates = [*WEEKS, dt.date(2027, 5, 15)]
    scheduler.write_league("l.toml", league_of(TEAMS[:4], 1, {"start": None, "dates": dates}))
    lines = [f"{dates.index(date) + 1},{home},{away},{date}" for date, home, away in ROWS]
    Path("list.csv").write_text("\n".join(["Round,Home,Away,Date", *lines]))
    repair = ["repair", "l.toml", "list.csv", "--lost", dates[1], "--keep-layout", "-o", "new.csv"]
    assert matchday(capsys, *repair)[1]["changed"] == 2
    assert [line[0] for line in Path("new.csv").read_text().splitlines()] == list("R112233")
    assert matchday(capsys, "check", "l.toml", "new.csv")[1]["valid"]


def test_rounds_are_renumbered_after_an_added_date():
    dates = [dt.date(2027, 4, 17), *WEEKS]
    league = league_of(TEAMS[:4], 1, {"start": None, "dates": dates, "reserve": RESERVE})
    lines = [f"Week {dates.index(date)},{home},{away},{date}" for date, home, away in ROWS]
    Path("list.csv").write_text("\n".join(["Week,Home,Away,Date", *lines]))
    games = to_reserve(scheduler.read_fixtures("list.csv", league))
    games = [replace(game, round=game.round + 1) for game in games]
    assert write_back(Path("list.csv"), Path("new.csv"), games, league) == []
    assert [line[5] for line in Path("new.csv").read_text().splitlines()[1:]] == list("223344")


@pytest.mark.parametrize(
    ("heading", "beside", "reason"),
    [
        ("Also", "Colne v Denton", "seems to be part of another game"),
        ("Rests", "Colne", "may or may not move with Ashby v Brook"),
    ],
)
def test_a_cell_that_may_not_be_the_games_is_never_moved(heading, beside, reason):
    lines = [f"{d if n % 2 == 0 else ''},{h},{a}," for n, (d, h, a) in enumerate(ROWS)]
    lines[0] += beside
    Path("list.csv").write_text("\n".join([f"Date,Home,Away,{heading}", *lines]))
    [warning] = written_back("list.csv", to_reserve)
    assert f'"{beside}" (line 2) {reason}' in warning and "plain list" in warning


def test_a_date_stays_for_the_row_below_that_is_no_game():
    lines = ["Day,Date,Home,Away", "Sat,2027-04-24,Ashby,Brook", ",,Eaton,Bye"]
    lines += [f"Sat,{date},{home},{away}" for date, home, away in ROWS[1:]]
    Path("list.csv").write_text("\n".join(lines))
    assert written_back("list.csv", to_reserve) == []
    lines[1:2], added = ["Sat,2027-04-24,,"], "Tue,2027-05-18,Ashby,Brook"
    assert Path("copy.csv").read_text().splitlines() == [*lines, added]


def test_a_total_under_the_list_is_not_left_short():
    rows = [[date if n % 2 == 0 else None, *teams] for n, (date, *teams) in enumerate(ROWS)]
    her_workbook([["Date", "Home", "Away"], *rows, [], ["Games", None, None, "=COUNTA(A2:D7)"]])
    [warning] = written_back("list.xlsx", to_reserve)
    assert "the formula in Season!D9 would leave out" in warning
