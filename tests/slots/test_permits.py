"""Permit lists as councils send them, and slots through the league's own files."""

import datetime as dt

import openpyxl
import pytest

import scheduler
from scheduler import InputError
from scheduler.files import PermitOptions, read_permit, write_slots
from scheduler.setup import next_season
from tests.slots.leagues import SATURDAY, on_slots, saturdays, slots

PLAIN = ["Sat 17 09:00-10:00 Park 1", "Sat 17 10:00-11:00 Park 1", "Tue 20 18:00-19:00 Park 2"]


def described(tables):
    return [
        f"{p.date:%a %d} {p.time:%H:%M}-{p.minutes.stop // 60}:{p.minutes.stop % 60:02}"
        f" {p.venue} {p.pitch}"
        for p, _ in on_slots(*tables).permits.slots
    ]


def read(tmp_path, text, **options):
    (path := tmp_path / "permit.csv").write_text(text, encoding="utf-8")
    return read_permit(path, PermitOptions(**options))


@pytest.mark.parametrize(
    "text",
    [
        "Date,Start,End,Venue,Pitch\n2027-04-17,09:00,11:00,Park,1\n2027-04-20,18:00,19:00,Park,2",
        "Permit 12\n\nDate,Time,Location,Facility,Status\n4/17/27,9-11am,Park,1,Approved\n"
        "4/18/27,9-11am,Park,1,Cancelled\n4/20/27,6:00 PM - 7:00 PM,park,2,\nTotal,,,,",
        "Datum;Von;Bis;Halle;Feld\n17.04.2027;9:00;10:00;Park;1\n;10:00;11:00;;1\n"
        "20.04.2027;18:00;19:30;;2",
        "Start,End,Site,Field\n2027-04-17 09:00,2027-04-17 11:00,Park,1\n"
        "2027-04-20 18:00,2027-04-20 19:00,Park,2",
        "Spring 2027\nDay,Kick-off,Duration,Ground,Pitch\nSat 17 Apr,9:00,2 hours,Park,1\n"
        "Tue 20 Apr,6:00,1:00,Park,2",
        "From,To,Days,Times,Venue,Court,Except\n"
        '12 Apr 2027,25 Apr 2027,Saturdays,"9am, 10am",Park,1,24 Apr 2027\n'
        '19 Apr 2027,22 Apr 2027,Mon-Thu,18:00,Park,2,"19 Apr 2027, 21-22 Apr 2027"',
    ],
)
def test_each_way_of_writing_a_permit_gives_the_same_slots(tmp_path, text):
    assert described(read(tmp_path, text, minutes=60).tables) == PLAIN


def test_a_workbook_may_have_a_sheet_for_each_venue(tmp_path):
    book = openpyxl.Workbook()
    for name in ("Park", "Hall"):
        sheet = book.create_sheet(name)
        sheet.append(["Date", "From", "To", "Age group", "Notes"])
        sheet.append([SATURDAY, dt.time(14), dt.time(15, 30), "u10", "Rain date"])
    book.save(tmp_path / "permit.xlsx")
    tables = read_permit(tmp_path / "permit.xlsx", PermitOptions(["U10", "U12"])).tables
    assert [(t.venue, t.minutes, t.divisions, t.reserve) for t in tables] == [
        ("Hall", 90, ("U10",), True),
        ("Park", 90, ("U10",), True),
    ]


@pytest.mark.parametrize(
    ("rows", "cure"),
    [
        ("3/4/2027,9:00,10:00,", "line 2.*--date-order"),
        ("2027-04-03,nine,10:00,", 'line 2.*"nine" is not a time'),
        ("2027-04-03,9:00,,", "line 2.*add --minutes"),
        ("2027-04-03,9:00,10:00,U11", "line 2.*U11"),
        ("", "needs a row of headings"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_cure(tmp_path, rows, cure):
    with pytest.raises(InputError, match=cure):
        read(tmp_path, f"Date,Start,End,Division\n{rows}", divisions=["U10", "U12"])


def test_a_long_booking_is_not_silently_one_game(tmp_path):
    permit = read(tmp_path, "Date,Start,End\n2027-04-03,9:00,17:00")
    assert "add --minutes" in permit.warnings[0]


def league_with_everything():
    pattern = slots("2027-04-05..2027-05-30", days="Mon..Wed", skip="2027-04-12..2027-04-16")
    whole = slots(saturdays(2), pitch="Main", covers=["1", "2"], reserve=True, divisions="Juniors")
    closure = {"venue": "Park", "pitches": "1", "dates": "2027-04-05", "end": "10:30"}
    return on_slots(pattern | {"pitches": ["1", "2"]}, whole, closures=[closure])


@pytest.mark.parametrize("name", ["league.toml", "league.xlsx"])
def test_slots_and_closures_survive_saving(tmp_path, name):
    scheduler.write_league(tmp_path / name, league := league_with_everything())
    assert scheduler.read_league(tmp_path / name).to_data() == league.to_data()
    assert len(league.permits.slots) == 7 * 3 * 2 * 2 + 4 - 1


def test_a_list_of_slots_reads_back_as_a_permit(tmp_path):
    listed = league_with_everything().permits.slots
    write_slots(tmp_path / "slots.csv", listed)
    permit = read_permit(tmp_path / "slots.csv", PermitOptions(["Juniors", "Seniors"]))
    assert on_slots(*permit.tables).permits.slots == listed


def test_next_season_keeps_the_weekdays_of_its_slots():
    league = league_with_everything().edited(closures=[])
    later = next_season(league, start=dt.date(2028, 3, 30)).league
    shifts = {
        (new.place.date - old.place.date).days
        for old, new in zip(league.permits.slots, later.permits.slots, strict=True)
    }
    assert shifts == {364}


@pytest.mark.parametrize("gap", ["\u00a0", "\u202f", "\u2009", "  ", "\t", " \u200b"])
def test_any_kind_of_space_reads_like_a_plain_one(tmp_path, gap):
    text = (
        "Date,Start time,End time,Venue,Notes\n17 April 2027,9:00 am,10:00 am,Town Park,\n"
        "24 April 2027,9:00 am,10:00 am,Town Park,Rain date\n"
        "1 May 2027,9:00 am,10:00 am,Town Park,Make up\nGrand total,,,,"
    )
    tables = read(tmp_path, text.replace(" ", gap)).tables
    assert tables == read(tmp_path, text).tables
    assert [place.reserve for place, _ in on_slots(*tables).permits.slots] == [False, True, True]
