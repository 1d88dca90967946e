"""The published lists in ../shared/fixtures, against the figures in its README."""

import csv
import re
from dataclasses import replace

import pytest

import scheduler
from scheduler.setup.from_fixtures import league_from_fixtures
from tests.files.seasons import SHARED, matchday, needs_shared

pytestmark = needs_shared

LISTS = SHARED / "fixtures"
ROUND_ROBINS = [
    "footballcsv-eng1-2020-21.csv",
    "footballcsv-de1-1963-64.csv",
    "datahub-bundesliga-2019-20.csv",
    "footballdata-sc0-1996-97.csv",
    "fixturedownload-epl-2023-24.csv",
    "leaguerepublic-pub-d1-2023-24.csv",
]


def test_convert_finds_the_stated_games_teams_and_dates(tmp_path, capsys):
    row = r"\| `(\S+)` \| (\d+) \| (\d+) \| (\S+) \| (\S+) \|"
    stated = re.findall(row, (LISTS / "README.md").read_text(encoding="utf-8"))
    assert len(stated) == 10
    for name, *figures in stated:
        data = matchday(capsys, "convert", LISTS / name, tmp_path / "f.csv")[1]
        assert [str(data[key]) for key in ("games", "teams", "first", "last")] == figures, name


@pytest.mark.parametrize("name", ROUND_ROBINS)
def test_import_then_check_then_repair(name):
    league = league_from_fixtures(scheduler.read_fixtures(LISTS / name)).league
    games = sorted(scheduler.read_fixtures(LISTS / name, league), key=lambda game: game.date)
    assert league.divisions[0].matches is None
    assert scheduler.check(league, games).valid
    half = len(games) // 2
    games[half:] = [replace(game, result="") for game in games[half:]]
    games[half + 5] = replace(games[half + 5], status="postponed")
    assert scheduler.repair(league, games, workers=1).changed == 1


def test_the_kenyan_lists_faults_are_named():
    faults = league_from_fixtures(scheduler.read_fixtures(LISTS / "kenya-2025-26.csv")).faults
    patterns = ("has 40 games, not 34", "has 33 games, not 34", "plays twice on")
    assert [sum(pattern in fault for fault in faults) for pattern in patterns] == [1, 6, 5]


def test_the_amateur_lists_are_read_with_no_flag_and_imported():
    with (LISTS / "amateur" / "manifest.csv").open(encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest))
    for row in rows:
        games = scheduler.read_fixtures(LISTS / "amateur" / row["name"])
        teams = {team for game in games for team in game.teams}
        assert (len(games), len(teams)) == (int(row["games"]), int(row["teams"])), row["name"]
        if len(games) < 200:
            assert not league_from_fixtures(games).faults, row["name"]
