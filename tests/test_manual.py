"""A reader can follow each page of the manual from top to bottom, in a folder of its own.

- An `sh` or `console` block holds commands. If they have a `$ ` before them, the other lines are
  part of their output, in which `…` stands for anything.
- A block that follows "as `NAME`:" is saved in that file, and "to the end of `NAME`:" added to it.
- A page's `python` blocks share their variables.
"""

import re
import shlex
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

import satcore.cli.main
import scheduler
from scheduler.rules import RULE_KINDS
from tui.commands.main import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?ms)(?:\b(as|end\sof)\s`([^`\n]+)`:\n\n)?^```(\w*)\n(.*?)^```")
SEARCHES = ("solve", "repair", "explain", "price", "requests", "crosscheck")
BRIEFLY = ["--effort", "1", "--workers", "1", "--time-limit", "120"]
SETTING_UP = ("python", "python3", ".venv/bin/pip", "uv", "pipx", "make", "eval")
"""Installs and benchmarks, which are too slow to run here."""


def first_leg_is_played():
    games = scheduler.read_fixtures("fixtures.csv")
    played = [replace(game, result="1-0") if 0 < game.round <= 5 else game for game in games]
    scheduler.write_fixtures("fixtures.csv", played)


def has_a_list_of_their_own():
    league = scheduler.read_league("leagues/pub-league.toml")
    scheduler.write_league("league.toml", league)
    scheduler.write_fixtures("Our fixtures.xlsx", scheduler.solve(league, first=True).games, league)


def has_a_robinx_instance():
    if not Path("instance.xml").exists():
        divisions = [{"name": "Premier", "teams": ["Ashby", "Brook", "Colne", "Denton"]}]
        scheduler.write_league("instance.xml", scheduler.League.from_data({"divisions": divisions}))


READERS_PART = {
    "--split": first_leg_is_played,
    "Our fixtures.xlsx": has_a_list_of_their_own,
    "instance.xml": has_a_robinx_instance,
    "crosscheck": lambda: pytest.importorskip("ortools"),
}
"""What the manual's words ask the reader to do before a command with this argument."""


def commands_in(block):
    """Each with the output that is shown for it."""
    if block.startswith("$ "):
        return [part.partition("\n")[::2] for part in re.split(r"(?m)^\$ ", block)[1:]]
    return [(command, "") for command in block.splitlines() if command]


def follow(command, shown, capsys):
    program, *arguments = shlex.split(command, comments=True)
    for argument in READERS_PART.keys() & arguments:
        READERS_PART[argument]()
    if program == "matchday":
        status = run(arguments + BRIEFLY * (arguments[0] in SEARCHES))
        # The terminal UI reads its files before it finds that it has no terminal.
        expected, shown = ((2,), "needs a terminal") if arguments[0] == "tui" else ((0,), shown)
    elif program == "satcore":
        status, expected = satcore.cli.main.main(arguments), (0, 10, 30)
    elif program in SETTING_UP:
        return
    else:
        status, expected = subprocess.run(["bash", "-ec", command]).returncode, (0,)
    output = "".join(capsys.readouterr())
    assert status in expected, f"{command}\n{output}"
    pattern = ".*".join(re.escape(part.strip()) for part in " ".join(shown.split()).split("…"))
    assert re.search(pattern, " ".join(output.split())), f"{command}\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_reader_can_follow_the_page(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "leagues", tmp_path / "leagues")
    monkeypatch.chdir(tmp_path)
    variables = {}
    for how, name, language, block in BLOCK.findall(page.read_text("utf-8")):
        if language in ("sh", "console") or block.startswith(("matchday ", "satcore ")):
            for command, shown in commands_in(block):
                follow(command, shown, capsys)
        elif language == "python":
            exec(block, variables)
        elif name:
            with Path(name).open("w" if how == "as" else "a", encoding="utf-8") as file:
                file.write(block)


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors_of(target), f"{path}#{anchor}"


def test_the_pictures_are_those_that_the_script_draws_and_the_manual_shows():
    script = (ROOT / "docs/screenshot.py").read_text("utf-8")
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    stored = {path.stem for path in (ROOT / "docs/pictures").iterdir()}
    assert stored == set(re.findall(r'\.draw\("([\w-]+)"', script))
    assert stored == set(re.findall(r"pictures/([\w-]+)\.svg", manual))


def test_each_rule_starts_with_a_sentence_and_an_example():
    opening = r'(?m)^### (?:\S+ ){2,}\S+\n\n```toml\n\[\[rules\]\]\nrule = "(.*)"'
    text = (ROOT / "docs/rules.md").read_text("utf-8")
    assert set(re.findall(opening, text)) == set(RULE_KINDS)
