"""A league with no rounds: from too few slots to a whole season."""

from pathlib import Path


def test_partial_schedule_is_completed_from_a_new_permit(use_app):
    Path("permit.csv").write_text("Date,Start,End,Venue\n2027-04-24,10:00,11:00,Rec\n")
    answers = {
        "teams": "Ashby, Brook",
        "start": "5 Apr 2027",
        "end": "11 Apr",
        "venue": "Rec",
        "days": "Sat",
        "times": "10am",
    }

    async def story(user):
        await user.press("b")
        await user.sees("Days of the week")
        for field, text in answers.items():
            await user.fill(field, text)
        await user.press("enter")
        await user.sees("2 teams · 1 slot")
        await user.press("s")
        await user.sees("Place as many games as fit")
        await user.press(str(next(n for n, w in enumerate(user.app.screen.ways, 1) if w.partial)))
        await user.sees("1 of 2 games are placed")
        await user.press("enter", "ctrl+p")
        await user.type("permit")
        await user.sees("Import booked slots")
        await user.until(lambda: "Make a schedule" not in user.screen)
        await user.press("enter")
        await user.sees("permit.csv")
        await user.press("down", "enter")
        for text in ("Minutes per game", "Imported permit.csv"):
            await user.sees(text)
            await user.press("enter")
        await user.press("r")
        await user.sees("→ Sat 24 Apr, 10:00")
        await user.press("enter")
        await user.sees("✓ valid")

    games = use_app(story).controller.draft.games
    assert [game.date.day for game in games] == [10, 24]
