"""Draws docs/pictures by driving the app through each task of the manual.

Name stories as arguments to draw only those. Each screen is printed too.
"""

import asyncio
import datetime as dt
import os
import re
import shutil
import sys
import tempfile
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, chdir
from pathlib import Path

from textual.events import Paste
from textual.pilot import Pilot
from textual.widgets import Input

from scheduler import League, Season, write_league
from scheduler.example_leagues import example_leagues
from scheduler.files.disk import write_bytes
from tui.app.app import MatchdayApp
from tui.app.files.opening import read_document
from tui.app.preferences import Preferences
from tui.app.recent import RecentLeagues
from tui.app.recovery import Recovery

_PICTURES = Path(__file__).resolve().parent / "pictures"
_PATIENCE_SECONDS = 40


class User:
    def __init__(self, app: MatchdayApp, pilot: Pilot[None]) -> None:
        self.app, self.press, self._pilot = app, pilot.press, pilot

    @property
    def season(self) -> Season:
        assert self.app.controller
        return self.app.controller.draft

    @property
    def screen(self) -> str:
        return "\n".join(line.text.rstrip() for line in self.app.screen._compositor.render_strips())

    async def until(self, condition: Callable[[], object]) -> None:
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                while not condition():
                    await self._pilot.pause(0.05)
        except TimeoutError:
            raise SystemExit(f"The app went no further than this:\n{self.screen}") from None
        await self._pilot.pause(0.3)

    async def sees(self, text: str) -> None:
        await self.until(lambda: text in self.screen)

    async def fill(self, **answers: str) -> None:
        for field, text in answers.items():
            self.app.screen.query_one(f"#field-{field} Input", Input).value = text
        await self._pilot.pause(0.3)

    async def make_a_league(self) -> None:
        await self.press("n")
        await self.sees("Holiday gaps")
        await self.fill(teams="Ashby, Brook, Colne, Denton, Eaton, Ferry", start="24 Apr 2027")
        await self.press("enter")
        await self.sees("Availability")

    async def solve(self) -> None:
        await self.press("s")
        await self.sees("not published")

    async def set_today(self, today: str) -> None:
        await self.press("T")
        await self.sees("Today")
        await self.fill(today=today)
        await self.press("enter")
        await self.until(lambda: self.season.today)

    async def paste_results(self, left_out: int = 0) -> None:
        games = self.season.outstanding[left_out:]
        scores = ("4-3", "5-2", "3-4", "6-1", "2-5")
        lines = (
            f"{game.date:%d %b}: {game.home} {scores[index % len(scores)]} {game.away}"
            for index, game in enumerate(games)
        )
        self.app.post_message(Paste("\n".join(lines)))
        await self.sees("to enter")

    async def draw(self, name: str, showing: str = "") -> None:
        await self.sees(showing)
        self.app.clear_notifications()
        await self._pilot.pause(0.3)
        print(name, self.screen, sep="\n")
        picture = self.app.export_screenshot(title="matchday", simplify=True)
        # A picture in a manual may not fetch fonts, so it uses the reader's own.
        picture = re.sub(r"\s*@font-face \{.*?\}", "", picture, flags=re.DOTALL)
        picture = picture.replace("Fira Code", "DejaVu Sans Mono, Menlo, Consolas")
        picture = picture.replace("<text ", '<text xml:space="preserve" ')
        write_bytes(_PICTURES / f"{name}.svg", picture.encode())


@asynccontextmanager
async def opened(league: str | Path = "", size: tuple[int, int] = (90, 24)) -> AsyncIterator[User]:
    """A text names an example."""
    path = league if isinstance(league, Path) else None
    if isinstance(league, str) and league:
        path = Path(shutil.copy(example_leagues()[league], "."))
    app = MatchdayApp(
        read_document(path) if path else None,
        Preferences(seconds=10, workers=1),
        Recovery(Path("recovery")),
        RecentLeagues(Path("recent.json")),
    )
    async with app.run_test(size=size) as pilot:
        user = User(app, pilot)
        await user.until(lambda: app.focused)
        yield user


async def first_season() -> None:
    async with opened() as user:
        await user.press("n")
        await user.sees("Holiday gaps")
        teams = "Ashby, Brook, Colne, Denton, Eaton, Ferry"
        await user.fill(name="Valley League 2027", teams=teams, start="24 Apr 2027", time="15:00")
        await user.draw("new-league")
        await user.press("enter")
        await user.sees("Availability")
        await user.press("7", "right", "right", "space", "down", "down", "right", "space")
        await user.draw("availability")
        await user.press("6", "a", *"ground")
        await user.draw("add-rule", "Add a rule")
        await user.press("escape")
        await user.solve()
        await user.draw("first-grid")
        await user.press("enter")
        await user.draw("game-menu", "Postpone")
        await user.press("escape", "e")
        await user.draw("export", "Plain list")
        await user.press("escape", "4")
        await user.draw("fairness")
        await user.press("8", "end", "enter")
        await user.draw("team-form", "Home nights")
        await user.press("escape", "1")
        await user.press("P")
        for heading in ("Save the league", "Save the fixtures"):
            await user.sees(heading)
            await user.press("enter")
        await user.draw("publish", "for the first time")
        await user.press("p")
        await user.sees("Put the folder")
        await user.press("enter", "2", "right", *"2-1", "enter", *"0-0", "enter", *"3-1")
        await user.draw("typing-results")
        await user.press("enter", "right", *"8 May")
        await user.draw("typing-a-date", "That breaks")
        await user.press("escape", "escape", "c")
        await user.draw("changes", "What has changed?")
        await user.press("r")
        await user.sees("is called off")
        await user.press("enter")
        await user.sees("the fewest")
        await user.press("enter", "P")
        await user.draw("publish-changes", "since last time")
        await user.press("escape", "7", "right", "space", "space", "s", "s")
        await user.draw("clash", "ays out")


async def on_slots() -> None:
    async with opened() as user:
        await user.press("b")
        await user.sees("Days of the week")
        await user.fill(teams="Ants, Bees, Cats, Dogs", start="17 Apr 2027", end="12 Jun 2027")
        await user.fill(venue="Riverside", days="Sat", times="9am, 10am")
        await user.draw("booked-slots", "18 slots")


async def a_week() -> None:
    async with opened("league-and-cup") as user:
        await user.solve()
        await user.set_today("2027-09-25")
        await user.paste_results(left_out=2)
        await user.draw("results-in")
        await user.press("enter", "O")
        await user.draw("outstanding", "outstanding results")
        await user.press("escape", "9")
        await user.draw("table")
        await user.press("r")
        await user.until(lambda: any("need" in each.message for each in user.app._notifications))
        await user.press("0")
        await user.draw("bracket")
        await user.press("2", "c", "r")
        await user.sees("Rain off a date")
        await user.fill(dates="2027-10-05")
        await user.press("enter")
        await user.draw("repair", "the fewest")
        await user.press("escape", "end", *["up"] * 12, "n")
        await user.draw("offers", "captains")
        await user.press("escape", "ctrl+p", *"next season")
        await user.sees("promotion and relegation")
        await user.press("enter")
        await user.sees("Teams up and down")
        await user.press("enter")
        await user.draw("next-season", "(was")


async def tournament() -> None:
    async with opened("weekend-tournament") as user:
        await user.solve()
        await user.press("3", "enter")
        await user.draw("day-sheet")


async def professional() -> None:
    async with opened("professional", (124, 31)) as user:
        await user.press("s")
        await user.draw("solving", "R1")
        await user.sees("not published")
        await user.press("right", "right", "t", "enter")
        await user.until(lambda: user.season.played_through)
        await user.press("right", "down", "down", "l", "right", "right", *["down"] * 5, "p")
        await user.sees("the fewest")
        await user.press("enter")
        await user.draw("season", "valid")


async def desk() -> None:
    async with opened("pub-league") as user:
        await user.press("D", "s")
        await user.draw("comparison", "Plan A")


async def a_wish() -> None:
    async with opened() as user:
        await user.make_a_league()
        await user.solve()
        await user.press("l", "s")
        await user.draw("keep-locked", "Keep locked")
        await user.press("escape", "l", "6", "a", *"must be at home", "enter")
        await user.sees("Only a wish")
        await user.press("f2")
        await user.fill(teams="Colne", rounds="1, 2, 4", weight="1", by="Colne")
        await user.press("enter", "D", "w")
        await user.sees("Which wish?")
        await user.press("enter")
        await user.draw("price", "Rule 4 met")
        await user.press("escape", "D", "r")
        await user.draw("club-reports", "written to")


async def officials_and_points() -> None:
    async with opened() as user:
        await user.make_a_league()
        await user.press("8", "a", "o")
        await user.sees("May not take")
        await user.fill(name="Umpire 1", not_teams="Ashby")
        await user.draw("official")
        await user.press("enter")
        await user.solve()
        await user.press("9", "enter")
        await user.draw("points", "Tie-breaks")


async def a_bend() -> None:
    division = {"name": "Premier", "teams": ["Ashby", "Brook", "Colne", "Denton"]}
    opener = {"rule": "match", "matches": [["Ashby", "Denton"]], "rounds": [1], "hosted": True}
    data = {"season": {"start": "2027-04-24"}, "divisions": [division], "rules": [opener]}
    write_league("league.toml", League.from_data(data))
    async with opened(Path("league.toml")) as user:
        await user.solve()
        await user.press("v")
        await user.sees("Ashby cannot host")
        await user.press("enter")
        await user.draw("options", "Let rule 1 bend")


async def own_list() -> None:
    start, teams = dt.date(2027, 4, 24), ["Ashby", "Brook", "Colne", "Denton"]
    pairs = [(home, away) for home in teams for away in teams if home != away]
    rows = (
        f"{start + dt.timedelta(7 * week)},{home},{min({*teams} - {home, away})},{away}\n"
        for week, (home, away) in enumerate(pairs)
    )
    Path("fixtures.csv").write_text("".join(rows))
    async with opened() as user:
        await user.press("i")
        await user.sees("Import a fixture list")
        await user.press(*"fixtures.csv", "enter")
        await user.draw("columns", "Ashby")


def main() -> None:
    os.environ.pop("NO_COLOR", None)
    _PICTURES.mkdir(exist_ok=True)
    stories = first_season, on_slots, a_week, tournament, professional, desk, a_wish
    for story in (*stories, officials_and_points, a_bend, own_list):
        if story.__name__ in (sys.argv[1:] or [story.__name__]):
            with tempfile.TemporaryDirectory() as folder, chdir(folder):
                asyncio.run(story())


if __name__ == "__main__":
    main()
