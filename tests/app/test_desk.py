"""The planner's desk, by key presses."""

from pathlib import Path

WISH = {"rule": "home", "teams": ["Brook"], "rounds": [2], "weight": 2, "by": "Brook"}


def test_wish_is_priced_and_taken_and_its_club_gets_a_report(use_app, league, games):
    async def story(user):
        await user.press("D", "w")
        await user.sees("Which wish?")
        await user.press("enter")
        await user.sees("It can be met by changing")
        await user.sees("Requests met")
        await user.press("p")
        await user.sees("Save the comparison")
        await user.press("enter")
        await user.sees("Written to comparison.html")
        await user.press("2")
        await user.until(lambda: user.draft.report.cost == 0)
        await user.press("D", "r")
        await user.sees("Met: 1 of 1.")

    use_app(story, league.with_rules(WISH), games)
    assert "Met: 1 of 1." in Path("league-requests/brook.txt").read_text("utf-8")


def test_locked_game_stays_in_every_choice_and_in_a_new_solve(use_app, league, games):
    async def story(user):
        await user.press("l")
        (pinned,) = user.draft.settled
        await user.press("D", "s")
        await user.sees("2 Plan B")
        await user.press("2")
        await user.until(lambda: user.draft.games[1:] != games[1:])
        assert [(g.teams, g.date) for g in user.draft.settled] == [(pinned.teams, pinned.date)]
        await user.press("s", "k")
        await user.until(lambda: "12 games scheduled" in user.message)
        assert [(g.teams, g.date) for g in user.draft.settled] == [(pinned.teams, pinned.date)]

    use_app(story, league, games)
