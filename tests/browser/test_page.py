"""The page in a real browser. It needs Chromium."""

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
HEBREW = ["מכבי U12", "הפועל B"]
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
    page.goto(f"{address}#grid")
    (grid,) = sheets_of(page)
    assert set(re.findall(r"Round (\d+)", grid)) == set(map(str, range(1, 11)))


def sheets_of(page, paper="A4"):
    text = subprocess.check_output(["pdftotext", "-raw", "-", "-"], input=page.pdf(format=paper))
    return text.decode().split("\f")[:-1]


@pytest.fixture(scope="module")
def mid_season(tmp_path_factory):
    sizes = {"football": 12, "rugby-union": 24, "cricket": 5, "ice-hockey": 16, "percentage": 4}
    teams = {
        sport: [f"{sport.title()} Wanderers {n}" for n in range(sizes[sport])] for sport in sizes
    }
    teams["percentage"][:2] = HEBREW
    divisions = [{"name": sport, "teams": teams[sport], "scoring": sport} for sport in sizes]
    divisions[2]["overs"] = 20
    league = league_of(divisions=divisions, season={"times": "15:00"})
    results = {"rugby-union": "127-20 (14-2 tries)", "cricket": "150/6 (20) v 151/3 (18.2)"}
    games = [
        replace(game, result=results.get(game.division, "3-2")) if game.round < 24 else game
        for game in season_of(league)
    ]
    path = tmp_path_factory.mktemp("page") / "fixtures.html"
    scheduler.write_fixtures(path, games, league)
    return path.as_uri()


def test_the_points_are_in_view_on_a_phone_in_any_sport(browser, mid_season):
    page = browser.new_page(viewport=PHONE)
    page.goto(f"{mid_season}#table")
    boxes = [cell.bounding_box() for cell in page.locator("th.decisive:visible").all()]
    assert len(boxes) == 5 and all(0 < b["x"] < PHONE["width"] - b["width"] for b in boxes)
    page.get_by_role("link", name="All results").first.click()
    assert page.locator(".cross:visible td:not(.self)").count() == 12 * 11
    assert page.locator(".form:visible b").count() == 12 * 5


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_each_card_prints_on_one_sheet(browser, mid_season):
    page = browser.new_page()
    page.goto(mid_season)
    sheets = sheets_of(page, "Letter")
    assert [sheet.count(" v ") for sheet in sheets[:-1]] == [132, 0, 20, 0]
    assert len(re.findall(r"\d+", sheets[1])) >= 24 * 23
    page.goto(f"{mid_season}#division-football")
    assert [sheet.count(" v ") for sheet in sheets_of(page)] == [132]


def test_right_to_left_names_keep_their_order(browser, mid_season):
    """The host is left of the guest, and each name's last word is its leftmost."""
    page = browser.new_page()
    page.goto(f"{mid_season}#division-percentage")
    page.emulate_media(media="print")
    line = page.locator(".card p:visible", has_text=re.compile("מכבי.* v .*הפועל"))
    lefts = """(line, words) => words.map(word => {
        const text = line.firstChild, range = new Range(), at = text.data.indexOf(word);
        range.setStart(text, at), range.setEnd(text, at + word.length);
        return range.getBoundingClientRect().left})"""
    found = line.evaluate(lefts, ["U12", "מכבי", "B", "הפועל"])
    assert found == sorted(found)
