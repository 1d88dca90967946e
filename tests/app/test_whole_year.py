"""A table-tennis league's year by key presses: three divisions, shared halls and a cup."""

from pathlib import Path

from textual.events import Paste

import scheduler
from scheduler.standings import tables_of

CLUBS = ["Ashby", "Brook", "Colne", "Denton"]
NIGHTS = {"Ashby A": "Mon", "Brook A": "Thu"}
DIVISIONS = {"Division 1": "A", "Division 2": "B", "Division 3": "C"}
ADDRESS, PHONE = "1 Mill Lane", "01632 960001"


def teams_of(letter):
    return ", ".join(f"{club} {letter}" for club in CLUBS)


async def fill_in(user, heading, **answers):
    await user.sees(heading)
    for field, text in answers.items():
        await user.fill(field, text)
    form = user.app.screen
    await user.press("enter")
    await user.until(lambda: user.app.screen is not form)
    await user.settle()


async def command(user, name):
    await user.press("ctrl+p")
    await user.type(name)
    await user.until(lambda: "Make a schedule" not in user.screen and user.screen.count(name) > 1)
    await user.press("enter")


async def open_part(user, name):
    await user.press("8", "slash")
    await user.type(f"{name}\n")
    await user.press("end", "enter")


async def set_today(user, date):
    await user.press("T")
    await fill_in(user, "Today", today=date)


async def paste(user, text):
    user.app.post_message(Paste(text))
    await user.sees("to enter")


def scores(games):
    """The team that is earlier in the alphabet wins."""
    results = {True: "7-3", False: "3-7"}
    lines = (f"{g.date:%d %b}: {g.home} {results[g.home < g.away]} {g.away.lower()}" for g in games)
    return "\n".join(["Hi all,", *lines, "Thanks"])


async def set_up(user):
    await user.press("n")
    await fill_in(
        user,
        "Holiday gaps",
        name="Valley 2027",
        teams=teams_of("A"),
        start="6 Sep 2027",
        time="19:30",
        end="19 Dec 2027",
    )
    await command(user, "Points and ties")
    await user.sees("Rubbers in a match")
    await user.press("space", *["down"] * 5, "enter")
    await fill_in(user, "1 for each rubber", rubbers="10")
    await user.press("8", "home", "enter")
    await user.sees("Holiday gaps")
    await user.press("f2")
    await fill_in(user, "Exact dates", pitch_word="table")
    for name, letter in list(DIVISIONS.items())[1:]:
        await user.press("a", "d")
        await user.sees("New division")
        await user.press("f2")
        await fill_in(user, "Playing days", name=name, teams=teams_of(letter), days="Tue")
    for hall, clubs in (("Town Hall", CLUBS[:2]), ("School", CLUBS[2:])):
        own = ", ".join(f"{club} {letter}" for club in clubs for letter in DIVISIONS.values())
        await user.press("a", "v")
        await fill_in(user, "Tables", name=hall, teams=own, pitches="3", address=ADDRESS)
    for team, night in NIGHTS.items():
        await open_part(user, team)
        await fill_in(user, "Home nights", days=night, phone=PHONE)
    await user.press("escape", "a", "b")
    await fill_in(user, "New club", name="Ashby", teams="Ashby A, Ashby B, Ashby C")
    await user.press("a", "k")
    dates = "13 Sep to 19 Sep, 6 Dec to 12 Dec"
    await fill_in(user, "Game for third place", name="Cup", teams="Division 1", dates=dates)
    await user.press("s")
    await user.sees("not published")
    await user.press("P")
    for heading in ("Save the league", "Save the fixtures", "for the first time", "Put the folder"):
        await user.sees(heading)
        await user.press("enter")


async def first_week(user):
    await set_today(user, "2027-09-13")
    late, odd, *others = user.draft.outstanding
    assert len(others) == 4
    await paste(user, f"{scores(others)}\n{odd.home} 7-4 {odd.away}")
    await user.sees("4 results to enter, 1 in doubt")
    await user.press("end")
    await user.sees("A match is 10 rubbers, and that makes 11")
    await user.press("enter")
    await user.sees("4 played")
    await user.press("O")
    await user.sees("2 outstanding results")
    await user.press("c")
    assert any(game.title in user.app.clipboard for game in (late, odd))
    await user.press("escape", "R")
    await user.sees("Paste or type")
    rows = (f"{min(game.teams)},{max(game.teams)},7,3\n" for game in (late, odd))
    Path("form.csv").write_text("Your team,Opponents,Your score,Their score\n" + "".join(rows))
    await user.press("ctrl+o")
    await user.sees("form.csv")
    await user.type("form.csv\n")
    await user.sees("2 results to enter")
    await user.press("enter")
    await user.sees("6 played")
    await user.press("9", "end", "d")
    await fill_in(user, "Points off", team="Colne C", points="20", reason="Late cards")
    await user.sees("20 points deducted")


async def the_rest(user):
    await user.press("c", "r")
    wet = min(g.date for g in user.draft.games if g.round == 3 and g.division != "Cup")
    await fill_in(user, "Rain off a date", dates=str(wet))
    await user.sees("proved the fewest")
    await user.press("enter")
    for today in ("2027-11-01", "2027-12-20"):
        await set_today(user, today)
        await paste(user, scores(user.draft.outstanding))
        await user.press("enter")
        await user.until(lambda: "Entered" in user.message)
        await user.press("r")
        await user.until(lambda: "No game needs to move" in user.message)
    await user.press("9")
    await user.sees("champion")
    await user.press("P")
    for text in ("since last time", "Put the folder"):
        await user.sees(text)
        await user.press("enter")


async def next_season(user):
    await command(user, "Next season")
    await fill_in(user, "Teams up and down", end="17 Dec 2028")
    await user.sees("↑ Division 1 (was 1st in Division 2)")
    await user.press("a")
    await fill_in(user, "New team", name="Eaton A")
    await user.press("down", "down", "enter")
    await user.sees("divisions of 4, 4 and 5")
    await user.press("s")
    await user.sees("Ashby B moves to Division 1")
    await user.press("enter")
    await user.sees("Valley 2028 (unsaved)")
    await user.press("s")
    await user.sees("not published")


def test_whole_year(use_app):
    async def year(user):
        for part in (set_up, first_week, the_rest, next_season):
            await part(user)

    following = use_app(year).controller.draft
    last = scheduler.SeasonStore("valley-2027.toml").open()
    assert last.report.valid and len(last.games) == 39 and all(game.result for game in last.games)
    nights = NIGHTS | dict.fromkeys(last.league.members(["Division 2", "Division 3"]), "Tue")
    assert all(f"{g.date:%a}" == nights[g.home] for g in last.games if g.home in nights)
    tables = {table.division: table.rows for table in tables_of(last.shaped, last.listed)}
    assert [(row.team, row.points) for row in tables["Division 3"]] == [
        ("Ashby C", 42),
        ("Brook C", 34),
        ("Denton C", 18),
        ("Colne C", 6),
    ]
    page = Path("valley-2027-published/index.html").read_text("utf-8")
    assert all(text in page for text in ("Late cards", ADDRESS, "table 1", "champion"))
    assert PHONE not in page and "pitch" not in page

    league = following.league
    assert following.report.valid and league.name == "Valley 2028" and not league.deductions
    assert [sorted(division.teams) for division in league.divisions] == [
        ["Ashby A", "Ashby B", "Brook A", "Colne A"],
        ["Ashby C", "Brook B", "Colne B", "Denton A"],
        ["Brook C", "Colne C", "Denton B", "Denton C", "Eaton A"],
    ]
    assert {game.date.year for game in following.games} == {2028}
    assert sum(game.division == "Cup" for game in following.games) == 3
