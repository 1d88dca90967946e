"""The page in a real browser. It needs Chromium, and `pip install playwright`."""

import datetime as dt
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

import scheduler
from tests.files.seasons import league_of, season_of

playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

HOSTILE = '"><img src=x onerror=document.title=1></script>'
NAMES = ["Ashby", HOSTILE, "Llanfairpwllgwyngyllgogerychwyrndrobwll Wanderers", "Grün", "Eaton"]
PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    venues = [{"name": f"{team} Recreation Ground", "teams": [team]} for team in NAMES]
    league = league_of(NAMES, season={"times": "15:00", "timezone": "UTC"}, venues=venues)
    games = season_of(league)
    moved = [replace(games[0], date=dt.date(2027, 9, 4)), *games[1:]]
    path = tmp_path_factory.mktemp("page") / "fixtures.html"
    scheduler.write_fixtures(path, moved, league, changes=scheduler.diff(games, moved))
    return path.as_uri()


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


def test_a_captain_on_a_phone_with_no_script(browser, address):
    page = browser.new_page(viewport=PHONE, java_script_enabled=False)
    page.goto(address)
    assert page.locator(".view:visible .changed").count() == 1
    assert page.title() == "Valley" and not page.locator("img").count()
    page.locator(".picker").get_by_text(HOSTILE).click()
    assert page.locator(".view:visible h2").inner_text().startswith(HOSTILE)
    assert page.locator(".game:visible").count() == 10
    assert page.locator(".game.bye:visible").count() == 2
    with page.expect_download() as download:
        page.get_by_role("link", name="Add to my calendar").click()
    assert download.value.path().read_bytes().count(b"BEGIN:VEVENT") == 8


def test_nothing_is_off_the_side_of_a_phone_and_past_games_give_way(browser, address):
    page = browser.new_page(viewport=PHONE)
    page.clock.set_fixed_time("2027-05-20T12:00:00")
    page.goto(address)
    assert page.locator("#fixtures .coming h4").first.inner_text().startswith("Sat 22 May")
    assert page.locator("#fixtures .played h4").first.inner_text().startswith("Sat 15 May")
    widest = """() => Math.max(document.documentElement.scrollWidth, ...[
        ...document.querySelectorAll(".game *")].map(e => e.getBoundingClientRect().right))"""
    for view in page.eval_on_selector_all(".view", "views => views.map(view => view.id)"):
        page.goto(f"{address}#{view}")
        assert page.evaluate(widest) <= PHONE["width"], view
    page.locator(".picker").get_by_text("Eaton").click()
    page.goto("about:blank")
    page.goto(address)
    page.wait_for_selector("#team-eaton:visible")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_the_whole_grid_prints(browser, address):
    page = browser.new_page()
    page.goto(address)
    text = subprocess.check_output(["pdftotext", "-", "-"], input=page.pdf(format="A4")).decode()
    grid = text.partition("\nGrid")[2] or text.partition("\fGrid")[2]
    assert set(re.findall(r"Round (\d+)", grid)) == set(map(str, range(1, 11)))
    assert "Pick your team" not in text
