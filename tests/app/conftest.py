"""Drives the app by keys, as a user would, and waits on what it shows rather than on the clock."""

import asyncio
import datetime as dt
import gc
import os
import time
from pathlib import Path

import pytest
from textual import events
from textual.keys import _character_to_key, key_to_character

from scheduler import Game, League, Season
from tui.app import clock
from tui.app.app import MatchdayApp
from tui.app.document import Document
from tui.app.history import History
from tui.app.preferences import Preferences
from tui.app.recent import RecentLeagues
from tui.app.recovery import Recovery

SNAPSHOTS = Path(__file__).parent / "snapshots"
PATIENCE_SECONDS = 45  # only so that a failing test ends

TEAMS = ["Ashby", "Brook", "Colne", "Denton"]
FIRST_LEG = [
    [("Ashby", "Denton"), ("Brook", "Colne")],
    [("Colne", "Ashby"), ("Denton", "Brook")],
    [("Ashby", "Brook"), ("Colne", "Denton")],
]


class User:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def draft(self):
        return self.app.controller.draft

    @property
    def screen(self):
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips) + "\n"

    @property
    def foreground(self):
        """A dialog and its keys, without what lies behind it, which may be half drawn."""
        lines = self.screen.splitlines(keepends=True)
        for box in self.app.screen.query(".box"):
            lines = lines[box.region.y : box.region.bottom] + lines[-1:]
        return "".join(lines)

    @property
    def message(self):
        return " ".join(note.message for note in self.app._notifications)

    async def press(self, *keys):
        """The pilot's own `press` also waits for the process to fall idle, which is slow."""
        for key in keys:
            self.app.post_message(events.Key(key, key_to_character(key)))
            await self.settle()

    async def type(self, text):
        """All at once, as a quick typist would. A line break is Enter."""
        for character in text:
            key = "enter" if character == "\n" else _character_to_key(character)
            self.app.post_message(events.Key(key, character))
        await self.settle()

    async def settle(self):
        for _ in range(3):
            await self.pilot.pause(0)

    async def fill(self, field, text):
        """As if pasted over what is there; pressing each letter is slow."""
        editor = self.app.screen.query_one(f"#field-{field} Input" if field else "Input")
        editor.focus()
        editor.value = text
        await self.settle()

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, self.screen
            assert getattr(self.app.screen, "heading", "") != "matchday has a fault", self.screen
            await asyncio.sleep(0.04)

    async def sees(self, text):
        await self.until(lambda: text in self.screen)
        await self.settle()

    async def save_new(self):
        """Takes the suggested names for the league and its fixtures."""
        await self.press("ctrl+s")
        for heading in ("Save the league", "Save the fixtures"):
            await self.sees(heading)
            await self.press("enter")
        await self.until(lambda: "Saved" in self.message)

    async def sees_snapshot(self, name):
        path = SNAPSHOTS / f"{name}.txt"
        if os.environ.get("UPDATE_SNAPSHOTS"):
            await self.pilot.pause(0.8)
            path.write_text(self.foreground, encoding="utf-8")
        await self.until(lambda: self.foreground == path.read_text(encoding="utf-8"))


@pytest.fixture
def league():
    return League.from_data(
        {
            "name": "Valley League",
            "season": {"start": "2027-04-24", "reserve": ["2027-06-05"]},
            "divisions": [{"name": "Premier", "teams": TEAMS}],
        }
    )


@pytest.fixture
def games():
    rounds = FIRST_LEG + [[pair[::-1] for pair in pairs] for pairs in FIRST_LEG]
    return tuple(
        Game(index + 1, *pair, dt.date(2027, 4, 24) + dt.timedelta(7 * index), division="Premier")
        for index, pairs in enumerate(rounds)
        for pair in pairs
    )


@pytest.fixture
def use_app(tmp_path, monkeypatch):
    """`use_app(story, league, games)` runs `story(user)` at 80 × 24, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(clock, "now", lambda: dt.datetime(2026, 1, 1))  # before every season

    def run(story, league=None, games=(), document=None, size=(80, 24)):
        if league:
            document = Document(History(Season(league).with_list(games)), saved_league=league)
            document.saved_games = games
            document.note_history()
        preferences = Preferences(seconds=PATIENCE_SECONDS, workers=1)
        app = MatchdayApp(
            document,
            preferences,
            Recovery(tmp_path / ".recovery"),
            RecentLeagues(tmp_path / ".recent"),
        )

        async def drive():
            async with app.run_test(size=size) as pilot:
                user = User(app, pilot)
                await user.until(lambda: app.focused and app.focused.size.height)
                await user.settle()
                await story(user)

        # As the command does: collecting garbage often is slow.
        thresholds = gc.get_threshold()
        gc.set_threshold(200_000)
        try:
            asyncio.run(drive())
        finally:
            gc.set_threshold(*thresholds)
        return app

    return run
