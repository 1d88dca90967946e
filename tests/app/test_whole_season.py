"""A secretary's season by key presses alone: from a new league to the notices after the rain."""

import datetime as dt
from pathlib import Path

import scheduler

FOLDER = Path("valley-published")
WET, SPARE = dt.date(2027, 5, 1), dt.date(2027, 6, 12)


async def make_and_publish(user):
    await user.press("n")
    await user.sees("Holiday gaps")
    for answer in (
        "Valley",
        "Crown A, Crown B, Colne, Denton",
        "Sat 24 Apr 2027",
        "10 May to 16 May",
    ):
        await user.type(answer)
        await user.press("down")
    await user.type("3pm\n")
    await user.sees("Sat 24 Apr 2027 to Sat 5 Jun 2027")
    await user.press("s")
    await user.sees("not published")
    assert "CRA Crown A" in user.screen and "CRB Crown B" in user.screen
    await user.press("P")
    for heading in ("Save the league", "Save the fixtures", "12 games, for the first", "Put the"):
        await user.sees(heading)
        await user.press("enter")


async def results_and_rain(user):
    await user.press("2", "right")
    await user.type("2-1\n0 0\n")
    await user.sees("2 played")
    await user.press("escape", "ctrl+p")
    await user.type("weather")
    await user.sees("Rain off a date")
    await user.until(lambda: "Make a schedule" not in user.screen)
    await user.press("enter")
    await user.sees("Sat 1 May 2027 is called off. 2 games")
    await user.press("enter")
    await user.sees("2 changes, proved the fewest")
    await user.press("k")
    await user.sees("2 postponed")


def test_whole_season(use_app):
    async def first_sitting(user):
        await make_and_publish(user)
        await results_and_rain(user)
        await user.press("ctrl+q")
        await user.sees("Unsaved work")
        await user.pilot.press("s")
        await user.until(lambda: user.app.return_code == 0)

    async def a_week_later(user):
        await user.sees("valley.toml")
        await user.press("1")
        await user.sees("2 postponed: r repairs · 2 to publish · 2 played")
        assert "(unsaved)" not in user.screen
        assert (user.draft.league, user.draft.published) == (left.league, left.published)
        await user.press("r")
        await user.until(lambda: user.screen.count("»") == 4)
        assert user.screen.count("→ Sat 12 Jun") >= 2
        await user.press("enter")
        await user.sees("✓ valid")
        await user.press("P")
        for text in ("2 games changed since last time", "Send their notices to Colne"):
            await user.sees(text)
            await user.press("enter")
        await user.press("H")
        await user.sees("All the fixtures.")
        assert user.app.controller.document.is_saved

    left = use_app(first_sitting).controller.draft
    draft = use_app(a_week_later, size=(130, 40)).controller.draft

    saved = scheduler.read_fixtures("valley.csv", draft.league)
    assert [game.result for game in saved if game.result] == ["2-1", "0-0"]
    moves = scheduler.diff(left.published, saved, draft.league).moves
    assert [(move.old.date, move.new.date) for move in moves] == [(WET, SPARE)] * 2
    notice = (FOLDER / "notices" / "crown-a.txt").read_text("utf-8")
    assert "Sat 1 May 2027" in notice and "Sat 12 Jun 2027" in notice
    assert "20270612T150000" in (FOLDER / "calendars" / "colne.ics").read_text("utf-8")
    assert len(draft.publications) == 2 and not draft.news
