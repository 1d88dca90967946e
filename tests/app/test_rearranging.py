"""The clock, offered dates, a delay and a way out, by keys."""

import datetime as dt
from dataclasses import replace

from scheduler import League
from tui.app import clock


def test_the_real_date_is_used_once_the_season_is_under_way(use_app, league, games, monkeypatch):
    async def story(user):
        assert user.draft.today is None
        monkeypatch.setattr(clock, "now", lambda: dt.datetime(2027, 5, 3, 9))
        await user.press("T")
        await user.sees("4 games outstanding")
        assert user.draft.today == dt.date(2027, 5, 3)
        await user.fill("today", "26 Apr")
        await user.sees("2 games outstanding")
        await user.press("enter")
        await user.sees("· Mon 26 Apr")
        assert user.draft.outstanding == list(games[:2])

    use_app(story, league, games)


def test_an_offered_date_is_copied_and_then_accepted(use_app, league, games):
    async def story(user):
        await user.press("n")
        await user.sees("Sat 5 Jun 2027, at Ashby's ground")
        await user.press("c")
        await user.until(lambda: "To the captains of Ashby and Denton" in user.app.clipboard)
        await user.press("n")
        await user.sees("Dates for Ashby v Denton")
        await user.press("1")
        await user.sees("1 change")
        await user.press("enter")
        await user.until(lambda: user.draft.settled)
        assert user.draft.settled[0].date == dt.date(2027, 6, 5)

    use_app(story, league, games)


def test_a_delay_slips_the_day(use_app, league, games):
    timed = League.from_data(
        league.to_data() | {"season": {"start": "2027-04-24", "times": "15:00"}}
    )

    async def story(user):
        await user.press("c")
        await user.sees("Delay play")
        await user.press("l")
        await user.sees("Stops at")
        await user.fill("minutes", "40")
        await user.sees("2 games")
        await user.press("enter")
        await user.sees("2 new times")
        await user.press("enter")
        await user.until(lambda: user.draft.games[0].time == dt.time(15, 40))

    use_app(story, timed, tuple(replace(game, time=dt.time(15)) for game in games))
