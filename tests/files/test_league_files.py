import datetime as dt
import shutil
import subprocess

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import scheduler
from scheduler import InputError
from scheduler.files.workbooks.league_sheets import SETTINGS
from tests.files.seasons import ROOT, START, league_of, season_of
from tests.random_leagues import random_league

COMMENTED = """\
# Agreed at the AGM
format = 1
name = 'Valley'   # as on the shield

[season]
start = 2027-04-24
every = 7  # the default, spelled out

[[divisions]]
name = "Premier"
teams = [
  "Ashby",  # champions
  "Brook", "Colne", "Denton",
]

# about runs
[[rules]]
rule = "max-run"
max = 2  # three was too many

# about the fete
[[rules]]
rule = "not-home"
teams = ["Colne"]
rounds = [3]
"""


def through(path, league):
    scheduler.write_league(path, league)
    return scheduler.read_league(path)


@pytest.mark.parametrize("seed", range(20))
def test_nothing_is_lost_in_either_format(tmp_path, seed):
    league = random_league(seed)
    assert through(tmp_path / "l.xlsx", league).to_data() == league.to_data()
    assert through(tmp_path / "l.toml", league).to_data() == league.to_data()


@pytest.mark.parametrize("seed", range(15))
def test_saving_any_league_over_another_keeps_the_comments(tmp_path, seed):
    path = tmp_path / "l.toml"
    scheduler.write_league(path, random_league(seed))
    lines = path.read_text().splitlines()
    path.write_text("".join(f"{line} # note {n}.\n" for n, line in enumerate(lines)))
    other = random_league(seed + 1)
    assert through(path, other).to_data() == other.to_data()
    assert all(f"# note {n}." in path.read_text() for n in range(len(lines)))


@settings(derandomize=True, max_examples=10, deadline=None, database=None)
@given(
    st.lists(
        st.sampled_from(["=1+1", "(none)", "A v B", "007", "2027-04-24", "Team", "v"])
        | st.text("av ,;\"'=<é\\#1", min_size=1, max_size=6).map(str.strip).filter(bool),
        min_size=4,
        max_size=4,
        unique=True,
    )
)
def test_awkward_names_survive(tmp_path_factory, teams):
    rules = [
        {"rule": "no-match", "matches": [teams[:2], teams[2:]], "rounds": [1], "note": teams[0]},
        {"rule": "max-home", "teams": teams[:3], "max": 2, "rounds": []},
    ]
    league = league_of(teams, rules=rules)
    league = league.edited(teams={teams[1]: {"ids": {teams[2]: teams[3]}}}, groups={"all": teams})
    for name in ("l.xlsx", "l.toml"):
        assert (
            through(tmp_path_factory.mktemp("names") / name, league).to_data() == league.to_data()
        )


def test_an_edit_touches_only_its_own_lines(tmp_path):
    path = tmp_path / "l.toml"
    path.write_text(COMMENTED)
    league = scheduler.read_league(path)
    scheduler.write_league(path, league)
    assert path.read_text() == COMMENTED
    runs, fete = (rule.to_data() for rule in league.rules)
    scheduler.write_league(path, league.edited(rules=[runs | {"max": 3}, fete, runs | {"max": 1}]))
    added = '\n[[rules]]\nrule = "max-run"\nmax = 1\n'
    assert path.read_text() == COMMENTED.replace("max = 2", "max = 3") + added


def test_a_comment_stays_with_its_rule_when_an_earlier_one_goes(tmp_path):
    path = tmp_path / "l.toml"
    path.write_text(COMMENTED)
    league = scheduler.read_league(path)
    scheduler.write_league(path, league.edited(rules=[league.rules[1].to_data() | {"weight": 2}]))
    assert path.read_text().endswith(COMMENTED[COMMENTED.index("# about the") :] + "weight = 2\n")


def test_toml_mistakes_come_together_with_their_lines(tmp_path):
    path = tmp_path / "l.toml"
    path.write_text(COMMENTED.replace("max = 2", 'max = "two"').replace('["Colne"]', '["Coln"]'))
    with pytest.raises(InputError, match='nearest is "Colne"') as caught:
        scheduler.read_league(path)
    assert [problem.place for problem in caught.value.problems] == ["line 19", "line 24"]


def edited_book(path, league, **cells):
    scheduler.write_league(path, league)
    book = openpyxl.load_workbook(path)
    for place, value in cells.items():
        sheet, cell = place.split("_")
        book[sheet][cell] = value
    book.save(path)
    return path


def cell_of(setting):
    return f"Season_B{4 + list(SETTINGS).index(setting)}"


def test_grid_marks_become_rules(tmp_path):
    marks = {"B4": "cannot host", "D4": "Cannot Host", "C5": "would rather not", "B6": "must host"}
    path = edited_book(
        tmp_path / "l.xlsx", league_of(), **{f"Availability_{c}": m for c, m in marks.items()}
    )
    week = dt.timedelta(7)
    assert scheduler.read_league(path).to_data()["rules"] == [
        {"rule": "not-home", "teams": ["Ashby"], "rounds": [START, START + 2 * week]},
        {
            "rule": "not-home",
            "teams": ["Brook"],
            "rounds": [START + week],
            "weight": 5,
            "by": "Brook",
        },
        {"rule": "home", "teams": ["Colne"], "rounds": [START]},
    ]


def test_rules_keep_their_numbers_between_the_grid_and_the_rules_sheet(tmp_path):
    def cannot_play(team):
        return {"rule": "unavailable", "teams": [team], "rounds": [START]}

    rules = [
        cannot_play("Brook"),
        {"rule": "max-run", "max": 2},
        *map(cannot_play, ("Ashby", "Eaton")),
    ]
    league = league_of(rules=rules)
    assert through(tmp_path / "l.xlsx", league).rules == league.rules
    book = openpyxl.load_workbook(tmp_path / "l.xlsx")
    assert book["Availability"]["B5"].value == book["Availability"]["B8"].value == "cannot play"
    assert [cell.value for cell in book["Rules"]["A"][3:]] == [2, 3]


def test_workbook_mistakes_come_together_with_their_cells(tmp_path):
    mistakes = {
        cell_of("every"): "weekly",
        "Teams_B5": "Premeir",
        "Availability_C6": "maybe",
        "Rules_B4": "not-hom",
        "Rules_C5": "Ashby, Brok",
    }
    path = edited_book(tmp_path / "l.xlsx", league_of(), Rules_B5="not-home", **mistakes)
    with pytest.raises(InputError) as caught:
        scheduler.read_league(path)
    assert {problem.place for problem in caught.value.problems} == {
        m.replace("_", "!") for m in mistakes
    }


def test_a_date_left_as_text_is_read_only_if_it_is_certain(tmp_path):
    path = edited_book(tmp_path / "l.xlsx", league_of(), **{cell_of("start"): "15/05/2027"})
    assert scheduler.read_league(path).season.start == dt.date(2027, 5, 15)
    with pytest.raises(InputError, match=cell_of("start").replace("_", "!")):
        scheduler.read_league(edited_book(path, league_of(), **{cell_of("start"): "01/05/2027"}))


def test_a_newer_workbook_is_refused_by_name(tmp_path):
    path = edited_book(tmp_path / "l.xlsx", league_of(), **{cell_of("format"): 2})
    with pytest.raises(InputError, match=r"Season!B\d+.*format 2.*Upgrade"):
        scheduler.read_league(path)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_workbooks_survive_being_saved_by_libreoffice(tmp_path):
    league = scheduler.read_league(ROOT / "exports" / "source" / "league.toml")
    awkward = league_of(["=1+1", "<b>", "007", "A, B"], season={"times": "19:10"})
    games = season_of(awkward)
    leagues = {"sample.xlsx": league, "awkward.xlsx": awkward}
    for name, own in leagues.items():
        scheduler.write_league(tmp_path / name, own)
    scheduler.write_fixtures(tmp_path / "fixtures.xlsx", games, awkward)
    profile, saved = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", tmp_path / "saved"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", saved]
    subprocess.run([*command, *tmp_path.glob("*.xlsx")], check=True, capture_output=True)
    for name, own in leagues.items():
        assert scheduler.read_league(saved / name).to_data() == own.to_data()
    assert scheduler.read_fixtures(saved / "fixtures.xlsx") == games
