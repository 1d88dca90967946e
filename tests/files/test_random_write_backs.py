"""Random repairs, written back into random sheets, and read by other code than the product's."""

import datetime as dt
import random
import shutil
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

import openpyxl
import pytest

import scheduler
from scheduler.files import write_back
from tests.files.own_sheets import FORMULAS, TYPED, OwnSheet, referee_of, rows_of
from tests.files.seasons import START, TEAMS, league_of, season_of

REPAIRS = 200
DATES = [START + dt.timedelta(weeks=week) for week in range(8)]
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item></oor:items>"""


def league_on(dates, skip=(), **tables):
    season = {"start": None, "dates": dates, "skip": list(skip), "reserve": DATES[6:]}
    return league_of(TEAMS, legs=1, season=season, **tables)


def random_sheet(rng):
    dates = rng.choice(TYPED * 3 + FORMULAS)
    blocks = rng.choice([1, 1, 2])
    is_text = dates in ("each", "once", "heading") and rng.random() < 0.8
    return OwnSheet(
        dates,
        blocks,
        has_weeks=dates in ("text", "array") or rng.random() < 0.5,
        has_table=blocks == 1 and dates not in ("merged", "array") and rng.random() < 0.5,
        has_standings=dates != "heading" and rng.random() < 0.3,
        suffix=".csv" if is_text else ".xlsx",
    )


def random_trouble(rng, games):
    """The league as it now is, and the games to repair."""
    kind, dates = rng.choice(["postponed", "lost", "unavailable", "not-home"]), DATES[:5]
    if kind == "postponed":
        off = rng.sample(games, rng.choice([1, 2]))
        return league_on(dates), [replace(g, status="postponed") if g in off else g for g in games]
    game = rng.choice(games)
    if kind == "lost":
        return league_on(DATES[:6], skip=[game.date]), games
    return league_on(
        dates, rules=[{"rule": kind, "teams": [game.home], "rounds": [game.date]}]
    ), games


@dataclass
class Case:
    sheet: OwnSheet
    league: scheduler.League
    source: Path
    copy: Path
    games: list
    is_plain: bool

    def assert_right(self, copy):
        if self.is_plain:
            read = scheduler.read_fixtures(copy, self.league)
            assert {(g.date, g.teams) for g in read} == {(g.date, g.teams) for g in self.games}
            return
        rows, weeks = rows_of(copy), self.sheet.has_weeks
        expected = [
            (str(g.date), *g.teams, g.extra("Referee"), *[g.round] * weeks) for g in self.games
        ]
        assert self.sheet.games_in(rows) == sorted(expected), (self.sheet, copy)
        assert self.sheet.cells_beside(rows) == self.sheet.cells_beside(rows_of(self.source))


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder, rng, made = tmp_path_factory.mktemp("sheets"), random.Random(1), []
    season = season_of(league_on(DATES[:5]))
    for number in range(REPAIRS):
        names = dict(zip(TEAMS, rng.sample(TEAMS, len(TEAMS)), strict=True))
        games = [replace(game, home=names[game.home], away=names[game.away]) for game in season]
        games = [game.with_extra("Referee", referee_of(game)) for game in games]
        league, troubled = random_trouble(rng, games)
        repair = scheduler.repair(league, troubled, workers=1, options=False)
        assert repair.changed
        sheet = random_sheet(rng)
        source, copy = (folder / f"{name}-{number}{sheet.suffix}" for name in ("list", "copy"))
        sheet.write(source, games)
        warnings = write_back(source, copy, repair.games, league)
        is_plain = any("cannot hold this repair" in warning for warning in warnings)
        made.append(Case(sheet, league, source, copy, list(repair.games), is_plain))
    return made


def test_no_copy_is_wrong_and_nearly_all_keep_their_layout(cases):
    for case in cases:
        case.assert_right(case.copy)
        assert scheduler.check(case.league, case.games).valid
    assert sum(case.is_plain for case in cases) <= len(cases) // 10


def test_every_game_is_printed_and_in_its_table(cases):
    grown = 0
    for case in cases:
        if case.sheet.suffix == ".xlsx" and case.sheet.dates in TYPED and not case.is_plain:
            sheet = openpyxl.load_workbook(case.copy)["Season"]
            assert sheet.print_area.endswith(f"${sheet.max_row}")
            assert all(table.ref.endswith(f"{sheet.max_row}") for table in sheet.tables.values())
            grown += bool(sheet.tables) and sheet.max_row > len(rows_of(case.source))
    assert grown


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_recalculating_changes_no_game_and_loses_none_from_a_count(cases, tmp_path):
    kept = [case for case in cases if case.sheet.suffix == ".xlsx" and not case.is_plain]
    chosen = []
    for kind in ("merged", *FORMULAS):
        chosen += [case for case in kept if case.sheet.dates == kind][:3]
    assert len(chosen) == 3 * (1 + len(FORMULAS))
    (tmp_path / "user").mkdir()
    (tmp_path / "user" / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
    command = ["soffice", f"-env:UserInstallation={tmp_path.as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", tmp_path, *(case.copy for case in chosen)]
    subprocess.run(command, check=True, capture_output=True)
    for case in chosen:
        case.assert_right(tmp_path / case.copy.name)
        referees = sum(bool(game.extra("Referee")) for game in case.games)
        assert rows_of(tmp_path / case.copy.name, "Sums")[0][0] == referees
