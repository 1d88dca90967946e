"""What a release offered keeps working, and what it stored keeps opening. Only ever add to this."""

import inspect
import json
import re
import shutil
from inspect import Parameter
from pathlib import Path

import pytest

import scheduler
from scheduler.rules import RULE_KINDS
from tui.commands.main import build_parser, run

STORED = Path(__file__).with_name("stored") / "format-1"
SEASONS = STORED.with_name("format-1-seasons")
"""The keys and files that joined format 1 after its first release."""
SEARCH = "time_limit seed workers effort stop on_progress"
REPAIR = f"league games * played_through max_changes allow options allow_earlier {SEARCH}"
SIGNATURES = {
    "read_league": "path *",
    "write_league": "path league *",
    "read_fixtures": "path league * date_order columns encoding year own_team timezone on_warning",
    "write_fixtures": "path games league * changes layout previous team timezone",
    "solve": f"league * first {SEARCH}",
    "explain": f"league * {SEARCH}",
    "check": "league games * played_through",
    "diff": "old new league *",
    "repair": REPAIR,
    "Replanner.repair": f"self {REPAIR}",
    "Replanner.alternatives": f"self league games game * played_through {SEARCH}",
    "repair_season": "season since *",
    "Season": "league games played_through published *",
    "SeasonStore": "league *",
    "SeasonStore.open": "self fixtures *",
    "SeasonStore.save": "self season fixtures *",
    "SeasonStore.publish": "self season folder * draft",
    "events.record_result": "season index result *",
    "events.postpone_game": "season index *",
    "events.move_game": "season index when time *",
    "events.lose_date": "season date *",
    "events.add_date": "season date *",
    "events.make_unavailable": "season team rounds *",
    "events.close_venue": "season name rounds *",
    "events.withdraw_team": "season team last *",
    "events.add_team": "season team division first *",
    "events.replace_team": "season old new last *",
    "League.from_data": "data source *",
    "League.to_data": "self *",
    "League.edited": "self changes *",
    "League.with_rules": "self rules *",
    "Game": "round home away date time venue pitch division result status extras *",
}
SEARCHING = "--time-limit --seed --workers --effort"
READING = "--date-order --columns --encoding --year --own-team --timezone"
FLAGS = {
    "solve": f"-o --output --layout --first --partial {SEARCHING}",
    "check": f"--played-through {READING}",
    "repair": f"-o --layout --played-through --max-changes --allow --options --no-options"
    " --where --keep-layout --save-bends --allow-earlier --lost --add-date --unavailable --closed"
    f" --pitch-closed --postpone --move --withdraw --join --split --replace {SEARCHING} {READING}",
    "slots": f"-o --played-through --add --replace --minutes --venue {READING}",
    "publish": f"-o --draft --since --history --played-through {READING}",
    "table": READING,
    "explain": SEARCHING,
    "diff": f"--league {READING}",
    "convert": f"--league --layout --previous --team --each-team --timezone {READING}",
    "import": f"-o {READING}",
    "crosscheck": f"--played-through {SEARCHING} {READING}",
    "new": "--name --teams --division --start --skip --time --timezone"
    " --from --fixtures --move --leave --force"
    " --legs --order --every --reserve --slots --days --end --games --minutes --venue",
    "tui": "",
}
SOLVE_KEYS = "status cost bound breaks seconds"


@pytest.mark.parametrize(("name", "promised"), SIGNATURES.items())
def test_functions_keep_their_arguments(name, promised):
    target = scheduler
    for part in name.split("."):
        target = getattr(target, part)
    parameters = inspect.signature(target).parameters
    positional, keywords = (part.split() for part in promised.split("*"))
    assert list(parameters)[: len(positional)] == positional
    assert set(keywords) <= set(parameters)
    added = set(parameters) - {*positional, *keywords}
    named = (parameters[new] for new in added if parameters[new].kind != Parameter.VAR_KEYWORD)
    assert all(parameter.default is not Parameter.empty for parameter in named)


def test_results_keep_their_attributes():
    league = scheduler.read_league(STORED / "league.toml")
    games = scheduler.read_fixtures(STORED / "fixtures.csv", league)
    edited = league.with_rules(
        {"rule": "unavailable", "teams": games[0].home, "rounds": games[0].date}
    )
    repair = scheduler.repair(edited, games, options=False, time_limit=60)
    promised = [
        (
            repair,
            "status games report bound seconds cost breaks explanation changed changes options",
        ),
        (repair.report, "valid cost breaks violations fairness notices worst_treated"),
        (repair.changes, "changed moves retimed"),
        (repair.changes.moves[0], "old new cause"),
        (scheduler.check(edited, games).violations[0], "rule hard deviation message cost past"),
        (scheduler.explain(league), "status conflict minimal reasons numbers ways_out"),
        (scheduler.Stop(), "set is_set"),
        (scheduler.InputError("wrong"), "problems source"),
    ]
    assert not [
        name for value, names in promised for name in names.split() if not hasattr(value, name)
    ]


@pytest.mark.parametrize(("command", "flags"), FLAGS.items())
def test_commands_keep_their_flags(command, flags):
    (commands,) = build_parser()._subparsers._group_actions
    assert {*flags.split(), "--json"} <= set(commands.choices[command]._option_string_actions)


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("solve league.toml --first", SOLVE_KEYS),
        ("check league.toml fixtures.csv", "valid cost breaks violations notices"),
        ("repair league.toml fixtures.csv", f"{SOLVE_KEYS} changed moves retimed notices options"),
        ("explain league.toml", "status conflict minimal reasons numbers ways_out"),
        ("table league.toml fixtures.csv", "tables"),
        ("diff fixtures.csv fixtures.xlsx", "changed moves retimed notices"),
        ("crosscheck league.toml fixtures.csv --time-limit 120", "verdict ours baseline"),
    ],
)
def test_json_keeps_its_keys(line, keys, capsys, monkeypatch):
    if line.startswith("crosscheck"):
        pytest.importorskip("ortools")
    monkeypatch.chdir(STORED)
    assert run([*line.split(), "--json"]) == 0
    assert set(keys.split()) <= set(json.loads(capsys.readouterr().out))


@pytest.mark.parametrize("suffix", [".toml", ".xlsx"])
@pytest.mark.parametrize(
    "path",
    [STORED / "league", *(SEASONS / name for name in ("rules", "more-rules", "rounds", "slots"))],
)
def test_stored_leagues_open_whole(path, suffix):
    stored = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    opened = scheduler.read_league(path.with_suffix(suffix)).to_data()
    assert json.loads(json.dumps(opened, default=str)) == stored


@pytest.mark.parametrize("name", ["fixtures.csv", "fixtures.xlsx", "fixtures.ics"])
def test_stored_fixture_lists_open_whole(name):
    stored = json.loads((STORED / "fixtures.json").read_text(encoding="utf-8"))
    games = scheduler.read_fixtures(STORED / name, scheduler.read_league(STORED / "league.toml"))
    rows = [[g.round, g.home, g.away, str(g.date), str(g.time), g.venue, g.pitch] for g in games]
    assert sorted(rows) == stored


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("name", ["rounds", "slots"])
def test_stored_seasons_open_whole_and_stay_valid(name, suffix, tmp_path, capsys):
    stored = json.loads((SEASONS / f"{name}-fixtures.json").read_text(encoding="utf-8"))
    league_file, list_file = SEASONS / f"{name}.toml", SEASONS / f"{name}-fixtures{suffix}"
    league = scheduler.read_league(league_file)
    games = scheduler.read_fixtures(list_file, league)
    rows = [
        [g.round, *g.teams, str(g.date), str(g.time), g.venue, g.pitch, g.result]
        + [g.extra(column) for column in ("Duty", "Official", "Stage")]
        for g in games
    ]
    assert sorted(rows) == stored
    assert scheduler.check(league, games).valid
    line = ["convert", list_file, tmp_path / "copy.csv", "--league", league_file, "--json"]
    assert run(list(map(str, line))) == 0
    assert json.loads(capsys.readouterr().out)["warnings"] == []


def test_a_stored_season_file_keeps_its_list_and_its_history(capsys):
    league = str(SEASONS / "slots.toml")
    assert run(["publish", league, "--history", "--json"]) == 0
    history = json.loads(capsys.readouterr().out)["publications"]
    assert [len(publication["changes"]) for publication in history] == [0, 2]
    assert run(["check", league]) == 0
    assert "slots-fixtures.csv is valid" in capsys.readouterr().out


def test_a_stored_running_season_goes_on(tmp_path, capsys, monkeypatch):
    """It has results, a lost date, a takeover, a withdrawal, play-offs and a published folder."""
    monkeypatch.chdir(shutil.copytree(STORED.with_name("format-1-running"), tmp_path / "season"))

    def matchday(line):
        assert run([*line.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    def uids():
        return set(re.findall("UID:(.*)", Path("site/fixtures.ics").read_text(encoding="utf-8")))

    sent, tables = uids(), matchday("table league.toml")["tables"]
    for name, rows in json.loads(Path("tables.json").read_text(encoding="utf-8")).items():
        assert [[row["team"], row["points"]] for row in tables[name]] == rows
    assert matchday("check league.toml")["valid"]
    assert matchday("repair league.toml -o fixtures.csv --workers 1")["changed"] == 0
    assert matchday("publish league.toml")["changed"] == 0
    assert uids() == sent and all(game.id for game in scheduler.read_fixtures("fixtures.csv"))


def test_every_kind_of_rule_is_stored():
    leagues = map(scheduler.read_league, STORED.parent.glob("*/*rules.toml"))
    assert {rule.rule for league in leagues for rule in league.rules} == set(RULE_KINDS)


def test_stored_robinx_files_open_whole():
    league = scheduler.read_league(STORED / "instance.xml")
    report = scheduler.check(league, scheduler.read_fixtures(STORED / "solution.xml", league))
    assert (len(league.rules), report.valid, report.cost) == (2, True, 4)


def test_a_newer_format_is_refused_by_name(tmp_path):
    (path := tmp_path / "league.toml").write_text("format = 2\nfuture = true\n")
    with pytest.raises(scheduler.InputError, match=r"format 2.*Upgrade"):
        scheduler.read_league(path)
