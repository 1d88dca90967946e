"""Several schedules, comparisons, prices and clubs' reports."""

import json
import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest

import scheduler
from scheduler import League, Season, desk
from tui.commands.main import run

TEAMS = ["Ash", "Bay", "Cob", "<Dun>"]
SPOTS = ["51.5, 0", "52.5, -2", "53.5, -2.2", "53.8, -1.5"]
RULES = [
    # Ash and Bay share a ground, and both want it on the first day. Ash's wish weighs more.
    {"rule": "max-home", "teams": ["Ash", "Bay"], "max": 1},
    {"rule": "home", "teams": ["Ash"], "rounds": [1], "weight": 5, "by": "Ash", "note": "Gala"},
    {"rule": "home", "teams": ["Bay"], "rounds": [1], "weight": 2, "by": "Bay"},
    # Bay must have the ground on the second day, so Ash can never have it then.
    {"rule": "home", "teams": ["Bay"], "rounds": [2], "by": "Bay", "note": "Wedding"},
    {"rule": "home", "teams": ["Ash"], "rounds": [2], "weight": 1, "by": "Ash"},
]


@pytest.fixture(scope="module")
def season():
    league = League.from_data(
        {
            "season": {"start": "2027-04-24", "reserve": ["2027-06-12"]},
            "divisions": [{"name": "One", "teams": TEAMS}],
            "teams": {team: {"coordinates": spot} for team, spot in zip(TEAMS, SPOTS, strict=True)},
            "rules": RULES,
        }
    )
    solution = scheduler.solve(league, workers=1)
    assert solution.cost == 3
    return Season(league, solution.games)


@pytest.fixture
def command(season, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    scheduler.SeasonStore("league.toml").save(season, "games.csv")

    def command(line, status=0):
        assert run([*line.split(), "--json"]) == status
        return json.loads(capsys.readouterr().out)

    return command


def test_price_of_a_wish_is_what_the_others_lose(command):
    price = command("price league.toml --rule 3 -o forced.csv")
    assert (price["others_before"], price["others_after"]) == (1, 6)
    assert price["comparison"]["tables"]["Requests met"] == [
        ["Ash", "1 of 2", "0 of 2"],
        ["Bay", "1 of 2", "2 of 2"],
    ]
    assert command("check league.toml forced.csv")["cost"] == 6
    assert "2027-06-12" not in Path("forced.csv").read_text()


def test_wish_that_cannot_be_met_names_its_clash(command):
    assert command("price league.toml --rule 5", status=1)["conflict"] == [1, 4, 5]


@pytest.mark.parametrize(("rule", "why"), [(1, "not a wish"), (2, "met already"), (9, "no rule")])
def test_only_an_unmet_wish_has_a_price(command, rule, why):
    error = command(f"price league.toml --rule {rule}", status=2)["error"]
    assert why in error
    assert "3 or 5" in error


def test_clubs_reports_keep_each_others_requests_private(command):
    command("requests league.toml -o private")
    ash, bay = (Path(f"private/{club}.txt").read_text("utf-8") for club in ("ash", "bay"))
    assert "Met: 1 of 2." in ash
    assert "No valid schedule meets it" in ash
    assert "Another club's request" in ash
    assert "Wedding" not in ash
    assert "cost 5 more" in bay
    assert "Gala" not in bay


def test_teams_of_one_club_share_a_report(season):
    league = season.league.edited(teams={team: {"club": "Town"} for team in ("Ash", "Bay")})
    (report,) = desk.club_reports(season.with_league(league), workers=1).values()
    assert "requests of Town\nMet: 2 of 4." in report
    assert "Another club" not in report


def test_reports_stay_out_of_the_published_folder(command):
    assert "private" in command("requests league.toml -o league-published/x", status=2)["error"]
    assert not Path("league-published").exists()


def test_comparison_shows_a_broken_rule_and_draws_every_team(command, season):
    swapped = [scheduler.Game(g.round, g.away, g.home, g.date) for g in season.games]
    scheduler.write_fixtures("swapped.csv", swapped, season.league)
    tables = command("compare league.toml games.csv swapped.csv -o page.html")["comparison"][
        "tables"
    ]
    assert tables["In all"][0] == ["Valid", "yes", "NO"]
    assert tables["In all"][2] == ["Games unlike games.csv", "", "12"]
    assert [row[1:] for row in tables["Cost by rule"] if "Wedding" in row[0]] == [["0", "BROKEN"]]
    page = Path("page.html").read_text("utf-8")
    assert len(re.findall('class="strip"', page)) == len(re.findall('class="map"', page)) == 8
    assert "<Dun>" not in page


def test_choices_really_differ(command):
    command("solve league.toml --choices 3 -o plan.csv --workers 1")
    lists = [scheduler.read_fixtures(f"plan{end}.csv") for end in ("", "-2", "-3")]
    assert all(scheduler.diff(*pair).changed >= 3 for pair in combinations(lists, 2))
    assert all(command(f"check league.toml plan{end}.csv")["cost"] == 3 for end in ("", "-2", "-3"))
    assert 'class="plot"' in Path("plan-choices.html").read_text("utf-8")


def test_only_the_games_pinned_by_hand_stay(command, season):
    pinned = replace(season.games[-1], status="locked")
    scheduler.write_fixtures("pinned.csv", [*season.games[:-1], pinned], season.league)
    command("solve league.toml --keep pinned.csv --only-locked --choices 2 -o plan.csv")
    first, second = (scheduler.read_fixtures(f"plan{end}.csv") for end in ("", "-2"))
    assert scheduler.diff(first, second).changed >= 3
    assert scheduler.diff([pinned], first).changed == scheduler.diff([pinned], second).changed == 11


def test_league_with_one_schedule_gives_one_choice():
    league = League.from_data(
        {
            "divisions": [{"name": "One", "teams": ["Ash", "Bay"]}],
            "rules": [{"rule": "home", "teams": ["Ash"], "rounds": [1]}],
        }
    )
    assert len(desk.several_schedules(league, 3, workers=1)) == 1
