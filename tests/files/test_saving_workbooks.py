"""A league workbook that its secretary has worked on keeps her work."""

import datetime as dt
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

import scheduler
from tests.files.seasons import TEAMS, league_of, matchday

RULES = [{"rule": "max-run", "max": 3}, {"rule": "breaks", "max": 6}, {"rule": "min-gap", "min": 2}]
SKIP = {"skip": ["2027-05-08", "2027-05-29"]}


@pytest.fixture
def hers(tmp_path):
    path = tmp_path / "league.xlsx"
    scheduler.write_league(path, league_of(rules=RULES, season=SKIP))
    book = openpyxl.load_workbook(path)
    for name in ("Teams", "Rules"):
        sheet = book[name]
        sheet.cell(3, 40, "Remarks")
        sheet.cell(6, 40, "ring first")
        sheet["A6"].fill = PatternFill("solid", "FF00AA00")
        sheet["A6"].comment = Comment("new captain", "Jo")
    fees = book.create_sheet("Fees")
    for row in ([10], [20], ["=SUM(A1:A2)"]):
        fees.append(row)
    chart = BarChart()
    chart.add_data(Reference(fees, 1, 1, 1, 2))
    fees.add_chart(chart)
    book.save(path)
    return path


def untouchable_parts(path):
    with ZipFile(path) as archive:
        names = [n for n in archive.namelist() if "chart" in n or "comment" in n or "drawing" in n]
        return {name: archive.read(name) for name in names}


WISH = {"rule": "unavailable", "teams": ["Brook"], "rounds": [dt.date(2027, 5, 1)]}
EDITS = {
    "things go": {"teams": TEAMS[1:], "rules": RULES[1:], "season": {"skip": ["2027-05-29"]}},
    "things come": {
        "teams": [*TEAMS, "=Gore"],
        "rules": [WISH, *RULES],
        "season": {**SKIP, "reserve": ["2027-08-07"], "times": "15:00"},
        "venues": [{"name": "Park", "teams": ["Ashby"], "closed": [3]}],
    },
    "things change": {
        "teams": ["Ashby Town", *TEAMS[1:]],
        "rules": [RULES[0], {"rule": "breaks", "max": 5}, RULES[2]],
    },
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
def test_an_edit_leaves_her_work_beside_what_it_was_about(hers, edit):
    league, parts = league_of(**{"rules": RULES, "season": SKIP, **edit}), untouchable_parts(hers)
    assert scheduler.write_league(hers, league) == []
    assert scheduler.read_league(hers).edited(remarks={}) == league
    assert parts and untouchable_parts(hers) == parts
    book = openpyxl.load_workbook(hers)
    assert book["Fees"]["A3"].value == "=SUM(A1:A2)"
    for sheet, cell, entry in ((book["Teams"], "A6", "Colne"), (book["Rules"], "B6", "min-gap")):
        assert (sheet[cell].value, sheet.cell(6, 40).value) == (entry, "ring first")
        assert sheet["A6"].fill.fgColor.rgb == "FF00AA00"
    assert not any(cell.data_type == "f" for row in book["Teams"] for cell in row)


def test_a_new_order_of_teams_is_saved_and_the_old_file_kept(hers):
    league = league_of(TEAMS[::-1], rules=RULES, season=SKIP)
    [kept] = scheduler.write_league(hers, league)
    assert "old order of rows" in kept and kept.path.is_file()
    assert scheduler.read_league(hers).edited(remarks={}) == league
    assert "Fees" in openpyxl.load_workbook(hers).sheetnames


def test_a_sheet_and_a_column_that_she_deleted_come_back_when_needed(hers):
    book = openpyxl.load_workbook(hers)
    del book["Aliases"], book["Groups"]
    book["Teams"].delete_cols(3)
    book.save(hers)
    venues = [{"name": "Park", "teams": ["Ashby"]}]
    league = league_of(rules=RULES, season=SKIP, aliases={"Old": "Colne"}, venues=venues)
    assert scheduler.write_league(hers, league) == []
    assert scheduler.read_league(hers).edited(remarks={}) == league
    names = openpyxl.load_workbook(hers).sheetnames
    assert "Aliases" in names and "Groups" not in names


def beside(path, sheet, heading):
    """The text under a heading, by the entry on its row."""
    header, *rows = list(openpyxl.load_workbook(path)[sheet].values)[2:]
    column = header.index(heading)
    return {row[sheet == "Rules"]: row[column] for row in rows if row[column]}


def test_her_own_columns_follow_their_entries_into_next_season(tmp_path, capsys):
    this, toml, following = (tmp_path / name for name in ("a.xlsx", "b.toml", "c.xlsx"))
    divisions = [{"name": "One", "teams": TEAMS[:3]}, {"name": "Two", "teams": TEAMS[3:]}]
    rules = [{**WISH, "note": "Fete"}, *RULES]
    scheduler.write_league(this, league_of(divisions=divisions, rules=rules, season=SKIP))
    book = openpyxl.load_workbook(this)
    sheets = ("Season", "Dates", "Divisions", "Teams", "Availability", "Rules", "Distances")
    for name in sheets:
        book[name].cell(3, 60, "Paid by")
        book[name].cell(5, 60, f"Jo's {name}")
    book["Teams"].cell(12, 60, "Ask in May")
    book.save(this)
    matchday(capsys, "convert", this, toml)
    assert scheduler.read_league(toml) == scheduler.read_league(this)

    moves = ("--move", "Brook=Two", "--move", "Ferry=One")
    assert matchday(capsys, "new", following, "--from", toml, *moves)[0] == 0
    assert beside(following, "Teams", "Paid by") == {"Brook": "Jo's Teams", None: "Ask in May"}
    assert beside(following, "Rules", "Paid by") == {"max-run": "Jo's Rules"}
    assert beside(following, "Availability", "Paid by") == {"Brook": "Jo's Availability"}
    assert scheduler.read_league(following).remarks == scheduler.read_league(this).remarks
    assert scheduler.read_league(this).remarks.keys() == set(sheets)

    # Saved over her own workbook, the teams have to change rows.
    scheduler.write_league(this, scheduler.read_league(following))
    assert beside(this, "Teams", "Paid by") == {"Brook": "Jo's Teams", None: "Ask in May"}
    assert beside(this, "Availability", "Paid by") == {"Brook": "Jo's Availability"}


def test_a_misspelt_heading_is_not_taken_for_her_own(tmp_path):
    path = tmp_path / "league.xlsx"
    scheduler.write_league(path, league_of(rules=[{"rule": "max-run", "max": 3, "weight": 2}]))
    book = openpyxl.load_workbook(path)
    next(cell for cell in book["Rules"][3] if cell.value == "Weight").value = "Wieght"
    book.save(path)
    with pytest.raises(scheduler.InputError, match=r'"Wieght"\. The nearest is "Weight"'):
        scheduler.read_league(path)
