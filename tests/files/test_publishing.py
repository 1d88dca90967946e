"""The published folder, through a season."""

import datetime as dt
import re
import shutil
from dataclasses import replace
from pathlib import Path

import icalendar
import openpyxl
import pytest

import scheduler
from scheduler import Game, League, Season
from scheduler.files.programme.markup import slugs
from scheduler.files.publishing import publish
from scheduler.files.seasons.side_file import read_season
from tests.files.seasons import START, TEAMS, league_of, matchday, season_of

RESERVE = dt.date(2027, 8, 7)
LEAGUE = league_of(TEAMS[:4], season={"reserve": RESERVE, "times": "15:00", "timezone": "UTC"})


@pytest.fixture(scope="module")
def games():
    return season_of(LEAGUE)


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def notice(team, folder="site"):
    return Path(folder, "notices", f"{team.lower()}.txt").read_text("utf-8")


def events(team, folder="site"):
    content = Path(folder, "calendars", f"{team.lower()}.ics").read_bytes()
    return {str(e["UID"]): e for e in icalendar.Calendar.from_ical(content).walk("VEVENT")}


def test_a_season_on_the_command_line(capsys, games):
    scheduler.write_league("l.toml", LEAGUE)
    assert "name the fixture list" in matchday(capsys, "publish", "l.toml")[1]["error"]
    scheduler.write_fixtures("f.csv", games)
    assert matchday(capsys, "publish", "l.toml", "f.csv", "-o", "site")[0] == 0
    off, first = games[2], events(games[2].home)
    scheduler.write_fixtures("f.csv", [*games[:2], replace(off, status="postponed"), *games[3:]])

    _, data = matchday(capsys, "publish", "l.toml", "--played-through", "2")
    assert (data["folder"], data["teams"]) == ("site", sorted(off.teams))
    assert "is postponed; a new date will follow" in notice(off.home)
    assert "None of your games has changed" in notice(games[3].home)
    assert "24 Apr" not in notice(off.home)

    _, data = matchday(capsys, "repair", "l.toml", "-o", "new.csv", "--workers", "1")
    assert data["changed"] == 1 and "the saved season adds --played-through 2." in data["warnings"]
    assert matchday(capsys, "check", "l.toml")[1]["valid"]
    assert matchday(capsys, "publish", "l.toml", "--draft")[1]["changed"] == 1
    assert matchday(capsys, "publish", "l.toml")[1]["changed"] == 1
    _, data = matchday(capsys, "publish", "l.toml")
    assert (data["changed"], data["kept"]) == (0, [])
    assert "→ Sat 7 Aug 2027" in notice(off.away)
    assert events(off.home).keys() == first.keys()
    assert sorted(event["SEQUENCE"] for event in events(off.home).values()) == [0] * 5 + [2]
    history = matchday(capsys, "publish", "l.toml", "--history")[1]["publications"]
    assert [len(entry["changes"]) for entry in history] == [0, 1, 1]
    assert read_season(Path("l.toml")).fixtures == Path("new.csv").resolve()


def test_a_saved_list_that_the_league_has_outgrown_is_not_sent(capsys, games):
    scheduler.write_league("l.toml", LEAGUE)
    for name in ("f.csv", "copy.csv"):
        scheduler.write_fixtures(name, games)
    matchday(capsys, "publish", "l.toml", "f.csv", "-o", "site")
    sent = Path("site/index.html").read_bytes()
    repair = ("repair", "l.toml", "copy.csv", "-o", "new.csv", "--workers", "1")
    assert matchday(capsys, *repair, "--lost", games[0].date)[0] == 0

    status, data = matchday(capsys, "publish", "l.toml")
    assert status == 2 and "matchday publish l.toml new.csv" in data["error"]
    assert Path("site/index.html").read_bytes() == sent
    assert matchday(capsys, "publish", "l.toml", "new.csv")[1]["changed"] == 2
    assert matchday(capsys, "publish", "l.toml")[1]["warnings"] == []


def test_a_saved_list_is_mended_or_named_after_the_league_is_edited(capsys, games):
    scheduler.write_league("l.toml", LEAGUE)
    scheduler.write_fixtures("f.csv", games)
    matchday(capsys, "publish", "l.toml", "f.csv")
    rule = {"rule": "not-home", "teams": [games[0].home], "rounds": [1]}
    scheduler.write_league("l.toml", LEAGUE.edited(rules=[rule]))
    assert "matchday repair l.toml -o" in matchday(capsys, "publish", "l.toml")[1]["error"]
    assert matchday(capsys, "publish", "l.toml", "f.csv", "--draft")[0] == 0
    matchday(capsys, "repair", "l.toml", "-o", "new.csv", "--workers", "1")
    assert matchday(capsys, "publish", "l.toml")[1]["valid"]


def test_calendars_go_on_even_if_the_last_folder_has_gone(games):
    season = publish(Path("site"), Season(LEAGUE, tuple(games))).season
    moved, dropped = replace(games[0], date=RESERVE), games[-1]
    before = {team: events(team) for team in TEAMS[:4]}
    shutil.rmtree("site")
    publish(Path("other"), season.with_games([moved, *games[1:-1]]))
    assert {team: events(team, "other").keys() for team in before} == {
        team: own.keys() for team, own in before.items()
    }
    assert all(event["SEQUENCE"] == 1 for event in events(moved.home, "other").values())
    titles = [event["SUMMARY"] for event in events(dropped.home, "other").values()]
    assert f"Cancelled: {dropped.title}" in titles


@pytest.mark.parametrize("is_folder_kept", [True, False])
@pytest.mark.parametrize("status", ["postponed", ""])
def test_a_game_that_loses_its_date_is_postponed_not_cancelled(status, is_folder_kept):
    slots = [{"venue": "Park", "dates": [f"{START}..{RESERVE}"], "days": "Sat", "times": "10:00"}]
    league = League.from_data(
        {
            "season": {"calendar": True, "minutes": 60, "timezone": "UTC"},
            "divisions": [{"name": "Premier", "teams": TEAMS[:3]}],
            "slots": slots,
        }
    )
    off, *others = season_of(league)
    season = publish(Path("site"), Season(league, (off, *others))).season
    before = events(off.home)
    for _ in range(2):
        if not is_folder_kept:
            shutil.rmtree("site")
        waiting = replace(off, date=None, time=None, status=status)
        result = publish(Path("site"), replace(season, games=(waiting, *others)))
        season, after = result.season, events(off.home)
        [uid] = [uid for uid, event in after.items() if "STATUS" in event]
        assert after.keys() == before.keys() and not result.warnings
        assert (after[uid]["SUMMARY"], after[uid]["SEQUENCE"]) == (f"Postponed: {off.title}", 1)
        assert after[uid]["DTSTART"] == before[uid]["DTSTART"]
    publish(Path("site"), replace(season, games=(replace(off, date=RESERVE), *others)))
    made_up = events(off.home)[uid]
    assert (made_up["SUMMARY"], made_up["DTSTART"].dt.date()) == (off.title, RESERVE)


def test_requests_are_private_unless_asked_for(capsys, games):
    def everything(folder):
        sheets = openpyxl.load_workbook(Path(folder, "fixtures.xlsx"))
        files = [path for path in Path(folder).rglob("*.*") if path.suffix != ".xlsx"]
        return str([list(s.values) for s in sheets] + [path.read_text("utf-8") for path in files])

    request = {"rule": "not-home", "teams": [games[0].home], "rounds": [1], "note": "Funeral"}
    wish = {**request, "rounds": [2], "weight": 37, "by": games[0].home, "note": "Wedding"}
    scheduler.write_league("l.toml", LEAGUE.with_rules(request, wish))
    scheduler.write_fixtures("f.csv", games)
    matchday(capsys, "publish", "l.toml", "f.csv", "-o", "site")
    matchday(capsys, "repair", "l.toml", "-o", "new.csv", "--workers", "1")
    matchday(capsys, "publish", "l.toml")
    matchday(capsys, "convert", "new.csv", "site/alone.html", "--league", "l.toml")
    assert not re.search("Funeral|Wedding|weight 37|[Rr]ule 1", everything("site"))
    matchday(capsys, "publish", "l.toml", "--with-requests")
    assert all(text in everything("site") for text in ("Funeral", "Wedding", "weight 37"))


def test_every_link_on_the_page_leads_somewhere(games):
    page = publish(Path("site"), Season(LEAGUE, tuple(games))).page.read_text("utf-8")
    links, ids = set(re.findall('href="([^"]*)"', page)), re.findall(' id="([^"]*)"', page)
    assert "calendars/ashby.ics" in links and len(ids) == len(set(ids))
    assert all(link[1:] in ids if link[0] == "#" else Path("site", link).exists() for link in links)


def test_other_peoples_files_are_not_lost(games):
    Path("site").mkdir()
    Path("site/index.html").write_text("<h1>Our club</h1>")
    [kept] = publish(Path("site"), Season(LEAGUE, tuple(games))).warnings
    assert kept.path.read_text() == "<h1>Our club</h1>"
    store = scheduler.SeasonStore("l.toml")
    store.save(Season(LEAGUE, tuple(games)), "site/fixtures.xlsx")
    with pytest.raises(scheduler.InputError, match="choose another folder"):
        store.publish(store.open("site/fixtures.xlsx"), "site")
    with pytest.raises(scheduler.InputError, match="cannot be made as a folder"):
        publish(Path("site/index.html"), Season(LEAGUE, tuple(games)))


def test_any_names_get_files_of_their_own():
    names = ["Crown A", "crown-a", "../..", "CON", "Grün", "Łódź", "東京", "x" * 300]
    own = slugs(names)
    assert own == slugs(names[::-1]) and len(set(own.values())) == len(names)
    assert own["Grün"] == "grun" and own["CON"] != "con"
    assert all(re.fullmatch(r"[\w-]{1,50}", slug) for slug in own.values())


def test_a_calendar_season_never_speaks_of_rounds():
    dates = [START, START + dt.timedelta(3)]
    league = League.from_data(
        {
            "season": {"calendar": True},
            "divisions": [{"name": "U10", "teams": TEAMS[:2]}],
            "slots": [{"venue": "Park", "dates": dates, "times": ["10:00"], "minutes": 60}],
        }
    )
    pairs = (TEAMS[:2], TEAMS[1::-1])
    games = [Game(n + 1, *pairs[n], dates[n], dt.time(10), "Park") for n in range(2)]
    scheduler.write_fixtures("f.csv", games, league)
    for path in (Path("f.csv"), *publish(Path("site"), Season(league, tuple(games))).files):
        if path.suffix == ".xlsx":
            text = str([list(sheet.values) for sheet in openpyxl.load_workbook(path)])
        else:
            text = path.read_text("utf-8")
        assert "Brook" in text and not re.search(r"\b(Round|round \d|Bye)", text), path
    assert scheduler.check(league, scheduler.read_fixtures("f.csv", league)).valid
