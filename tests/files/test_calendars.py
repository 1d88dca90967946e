"""Other programs' calendars: further dates of an event, and their names for time zones."""

import warnings

import pytest

import scheduler


def read(tmp_path, *events, **options):
    body = "".join(
        f"BEGIN:VEVENT\nUID:1\nSUMMARY:Ashby v Brook\n{event}\nEND:VEVENT\n" for event in events
    )
    (path := tmp_path / "list.ics").write_text(f"BEGIN:VCALENDAR\n{body}END:VCALENDAR\n")
    games = scheduler.read_fixtures(path, on_warning=lambda _: None, **options)
    return sorted(f"{game.date:%d %b} {game.time:%H:%M}" for game in games)


@pytest.mark.parametrize(
    "further",
    [
        "RDATE:20270501T150000,20270508T150000",
        "RDATE:20270501T150000\nRDATE:20270508T150000\nRDATE:20270424T150000",
        "RDATE;VALUE=DATE:20270501,20270508",
        "RDATE;VALUE=PERIOD:20270501T150000/PT2H,20270508T150000/20270508T170000",
        "RDATE:20270501T150000,20270508T150000,20270515T150000\nEXDATE:20270515T150000",
    ],
)
def test_each_date_of_an_event_is_a_game(tmp_path, further):
    starts = read(tmp_path, f"DTSTART:20270424T150000\n{further}")
    assert starts == ["01 May 15:00", "08 May 15:00", "24 Apr 15:00"]


def test_one_date_of_an_event_may_be_moved(tmp_path):
    series = "DTSTART:20270424T150000\nRDATE:20270501T150000"
    moved = "RECURRENCE-ID:20270501T150000\nSEQUENCE:1\nDTSTART:20270502T110000"
    assert read(tmp_path, series, moved) == ["02 May 11:00", "24 Apr 15:00"]


def test_an_unreadable_further_date_is_refused(tmp_path):
    with pytest.raises(scheduler.InputError, match=r"line 2.*no readable start"):
        read(tmp_path, "DTSTART:20270424T150000\nRDATE:soon")


@pytest.mark.parametrize("maker", ["/mozilla.org/20050126_1", "/freeassociation.sourceforge.net"])
def test_a_zone_is_known_behind_its_makers_name(tmp_path, maker):
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        start = f"DTSTART;TZID={maker}/Europe/Berlin:20270424T150000"
        assert read(tmp_path, start, timezone="Europe/London") == ["24 Apr 14:00"]
    assert not raised


def test_a_calendar_is_read_in_the_encoding_that_is_given(tmp_path):
    event = "BEGIN:VEVENT\nSUMMARY:Plzeň v Brno\nDTSTART:20270424T150000\nEND:VEVENT\n"
    (path := tmp_path / "list.ics").write_text(f"BEGIN:VCALENDAR\n{event}END:VCALENDAR", "cp1250")
    assert scheduler.read_fixtures(path, encoding="cp1250")[0].home == "Plzeň"
