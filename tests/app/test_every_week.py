"""Typing onto games, the day sheet, and the things that happen to a season."""

import datetime as dt
from dataclasses import replace

import pytest

from scheduler import Game, InputError, League, Season
from tui.app.planning.typed import verdict, with_typed
from tui.app.views.annotations import Annotations
from tui.app.views.days import Weeks
from tui.app.views.grid import Grid

RESERVE = dt.date(2027, 6, 5)


@pytest.fixture
def central(league, games):
    """All at one venue with two pitches and two start times, of which the list uses 10:00."""
    venue = {"name": "Rec", "pitch_names": ["North", "South"], "times": ["10:00", "12:00"]}
    division = league.to_data()["divisions"][0] | {"venues": ["Rec"], "minutes": 90}
    placed = (
        replace(game, time=dt.time(10), venue="Rec", pitch=("North", "South")[index % 2])
        for index, game in enumerate(games)
    )
    return league.edited(venues=[venue], divisions=[division]), tuple(placed)


def texts(table):
    return [[cell.text.strip() for cell in row.cells] for row in table.rows]


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        ("result", "2 : 1", {"result": "2-1"}),
        ("result", "Ashby by 4 wkts", {"result": "Ashby by 4 wkts"}),
        ("result", "P-P", {"status": "postponed"}),
        ("date", "5 jun", {"date": RESERVE}),
        ("time", "1200", {"time": dt.time(12)}),
        ("time", "2pm", {"time": dt.time(14), "status": "locked"}),
        ("venue", "School", {"venue": "School", "pitch": "", "status": "locked"}),
        ("pitch", "south", {"pitch": "South"}),
    ],
)
def test_what_is_typed_changes_that_game_alone(central, field, text, expected):
    league, games = central
    edited = with_typed(Season(league, games), 0, {field: text})
    assert edited.games == (replace(games[0], **expected), *games[1:])


@pytest.mark.parametrize(
    ("field", "text", "cure"),
    [
        ("result", "2-", "both scores"),
        ("date", "5/6", "month's name"),
        ("date", "Sun 5 Jun", "its weekday"),
        ("time", "25:00", "not a time"),
    ],
)
def test_slip_in_a_cell_gets_its_cure(central, field, text, cure):
    with pytest.raises(InputError, match=cure):
        with_typed(Season(*central), 0, {field: text})


def test_verdict_names_what_an_edit_breaks(central):
    draft = Season(*central)
    text, is_bad = verdict(draft, with_typed(draft, 0, {"pitch": "South"}))
    assert is_bad and "South is booked twice" in text
    assert verdict(draft, with_typed(draft, 0, {"time": "12:00"})) == (
        "That breaks nothing.",
        False,
    )


def test_moved_game_stands_under_its_real_date(league, games):
    grid = Grid(Annotations(Season(league, (replace(games[0], date=RESERVE), *games[1:]))))
    ashby = texts(grid.table())[0]
    assert grid.columns == [1, 2, 3, 4, 5, 6, RESERVE]
    assert ashby[1] == "→" and ashby[7].startswith("vDEN")


def test_day_sheet_frees_the_place_of_a_postponed_game(central):
    league, games = central
    games = (replace(games[0], status="postponed"), *games[1:])
    day = Weeks(Annotations(Season(league, games))).day(games[0].date)
    assert texts(day.table(80)) == [
        ["Rec, North", "Ashby v Denton~", "free"],
        ["Rec, South", "Brook v Colne", "free"],
    ]
    assert len(day.free) == 3
    assert texts(day.table(40))[1][1] == "BRO v COL"


def test_season_without_rounds_shows_none():
    slots = {"venue": "Rec", "dates": ["2027-04-05..2027-04-18"], "days": ["Tue", "Sat"]}
    league = League.from_data(
        {
            "season": {"calendar": True},
            "divisions": [{"name": "One", "teams": ["Ashby", "Brook"]}],
            "slots": [slots | {"times": ["18:00"], "minutes": 60}],
        }
    )
    games = (
        Game(0, "Ashby", "Brook", dt.date(2027, 4, 6), dt.time(18), "Rec"),
        Game(0, "Brook", "Ashby", dt.date(2027, 4, 17), dt.time(18), "Rec"),
    )
    annotations = Annotations(Season(league, games))
    assert Grid(annotations).table().headings == [["", "Tue", "Sat"], ["", "6 Apr", "17 Apr"]]
    assert texts(Weeks(annotations).table()) == [
        ["5 Apr", "6 Apr  1 game", "10 Apr  1 free"],
        ["12 Apr", "13 Apr  1 free", "17 Apr  1 game"],
    ]


def test_typed_date_shows_what_it_breaks_and_is_mended(use_app, league, games):
    async def story(user):
        await user.press("2", "right", "right")
        await user.type("1 May")
        await user.sees("That breaks: Ashby plays twice")
        await user.press("enter")
        await user.sees("Keep it there")
        await user.press("r")
        await user.sees("proved the fewest")
        await user.press("enter")
        await user.sees("✓ valid")
        dates = {game.title: game.date for game in user.draft.games}
        assert dates["Ashby v Denton"] == dt.date(2027, 5, 1)
        await user.press("ctrl+z")
        assert user.draft.games == games

    use_app(story, league, games)


def test_free_slot_takes_a_game_and_a_pitch_closes_for_a_morning(use_app, central):
    async def story(user):
        await user.press("3", "enter", "right")
        await user.sees("Enter moves a game here")
        await user.press("enter")
        await user.sees("That day")
        await user.press("down", "enter")
        await user.sees("Brook v Colne  Sat 24 Apr 2027, 12:00 · round 1 · Rec, North")
        await user.press("c", "p")
        await user.sees("Only pitches")
        await user.fill("pitches", "North")
        await user.fill("end", "11:30")
        await user.press("enter")
        await user.sees("1 new time or pitch")
        await user.press("enter")
        await user.until(lambda: user.draft.league.closures)
        assert [(game.time.hour, game.pitch) for game in user.draft.games[:2]] == [
            (10, "South"),
            (12, "North"),
        ]

    use_app(story, *central)


def test_teams_go_and_come_and_a_date_is_added(use_app, league, games):
    async def event(user, key, heading, **answers):
        await user.press("c", key)
        await user.sees(f"─ {heading} ─")
        for field, text in answers.items():
            await user.fill(field, text)
        await user.press("enter")

    async def story(user):
        await event(user, "w", "Withdraw a team", team="denton", when="8 May")
        await user.sees("3 cancellations")
        await user.press("enter")
        await user.until(lambda: len(user.draft.games) == 9)
        await event(user, "d", "Add a date", date="12 Jun")
        await user.until(lambda: len(user.draft.league.calendar.reserve) == 2)
        await event(user, "a", "Add a team", name="Eaton", when="15 May")
        await user.sees("Accept")
        await user.press("enter")
        await user.sees("EAT Eaton")
        assert sum("Eaton" in game.teams for game in user.draft.games) == 3
        assert user.draft.report.valid

    use_app(story, league, games)
