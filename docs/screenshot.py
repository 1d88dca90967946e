"""Draws docs/screenshot.svg by driving the app: the professional example, solved and under way."""

import asyncio
import os
import re
import tempfile
from collections.abc import Callable
from pathlib import Path

from scheduler.example_leagues import example_leagues
from scheduler.files.disk import write_bytes
from tui.app.app import MatchdayApp
from tui.app.files.opening import read_document
from tui.app.planning.proposal import ProposalScreen
from tui.app.preferences import Preferences
from tui.app.recent import RecentLeagues
from tui.app.recovery import Recovery

_SIZE = (124, 31)


async def screenshot(folder: Path) -> str:
    document = read_document(example_leagues()["professional"])
    app = MatchdayApp(
        document,
        Preferences(workers=1),
        Recovery(folder / "recovery"),
        RecentLeagues(folder / "recent.json"),
    )
    async with app.run_test(size=_SIZE) as pilot:

        async def until(condition: Callable[[], object]) -> None:
            async with asyncio.timeout(120):
                while not condition():
                    await pilot.pause(0.05)
            await pilot.pause(0.3)

        await until(lambda: app.focused)
        await pilot.press("s")
        await until(lambda: document.draft.games)
        await pilot.press("right", "right", "t", "enter")
        await until(lambda: document.draft.played_through)
        await pilot.press("right", "down", "down", "l", "right", "right", *["down"] * 5, "p")
        await until(lambda: isinstance(app.screen, ProposalScreen))
        await pilot.press("enter")
        await until(lambda: not isinstance(app.screen, ProposalScreen))
        return app.export_screenshot(title="matchday")


def main() -> None:
    os.environ.pop("NO_COLOR", None)
    with tempfile.TemporaryDirectory() as folder:
        picture = asyncio.run(screenshot(Path(folder)))
    # A picture in a README may not fetch fonts, so it uses the reader's own.
    picture = re.sub(r"\s*@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    picture = picture.replace("Fira Code", "DejaVu Sans Mono, Menlo, Consolas")
    picture = picture.replace("<text ", '<text xml:space="preserve" ')
    write_bytes(Path(__file__).with_suffix(".svg"), picture.encode())


if __name__ == "__main__":
    main()
