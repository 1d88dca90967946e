"""The commands as a user runs them: in a process of their own."""

import json
import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import scheduler
from tui.commands.main import run as run_here

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
MATCHDAY = str(Path(sys.executable).with_name("matchday"))
needs_shared = pytest.mark.skipif(
    not (SHARED / "leagues").is_dir(), reason="needs ../shared/leagues"
)


def league_text(teams, *rules):
    names = json.dumps([f"T{number}" for number in range(1, teams + 1)])
    return f'[[divisions]]\nname = "A"\nteams = {names}\n' + "".join(
        f"[[rules]]\n{rule}\n" for rule in rules
    )


# So many wishes pull against each other that no search proves its best in the time of a test.
UNPROVABLE = league_text(
    14,
    'rule = "total-breaks"\nmax = 0\nweight = 2',
    f'rule = "strong-opponents"\nopponents = {[f"T{n}" for n in range(1, 10)]}\nweight = 1',
)


def matchday(*arguments, **environment):
    command = [MATCHDAY, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)


def saved(folder, text):
    (path := folder / "league.toml").write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (
            'rule = "not-home"\nteams = ["T11"]',
            'rule 1, teams: unknown team "T11". The nearest is "T1"',
        ),
        ('rule = "not-home"\nround = [1]', 'unknown key "round". The nearest is "rounds"'),
        ('rule = "not-hom"', 'The nearest is "not-home"'),
        ('rule = "not-home"\nrounds = [7]', "there is no round 7: the season has 6 rounds"),
        ('rule = "max-home"', "give min, max or both"),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_cure(tmp_path, rule, expected):
    run = matchday("solve", saved(tmp_path, league_text(4, rule)))
    assert run.returncode == 2
    assert "league.toml: line " in run.stderr
    assert expected in run.stderr


def test_no_time_gives_no_answer_and_no_file(tmp_path):
    run = matchday(
        "solve", saved(tmp_path, UNPROVABLE), "--time-limit", 0, "-o", tmp_path / "o.csv", "--json"
    )
    assert (run.returncode, json.loads(run.stdout)["cost"]) == (3, None)
    assert not (tmp_path / "o.csv").exists()


def test_one_worker_with_a_seed_and_an_effort_repeats_exactly(tmp_path):
    flags = ("--workers", 1, "--seed", 3, "--effort", 3, "--time-limit", 600, "--json")
    runs = [matchday("solve", saved(tmp_path, UNPROVABLE), *flags, PYTHONHASHSEED=s) for s in "12"]
    first, second = (json.loads(run.stdout) for run in runs)
    assert first["status"] == "feasible"
    assert first["games"] == second["games"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_so_far(tmp_path):
    import pty

    screen, terminal = pty.openpty()
    league, out = saved(tmp_path, UNPROVABLE), tmp_path / "out.csv"
    command = [MATCHDAY, "solve", league, "-o", out, "--time-limit", "300"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = b""
    while b"bound" not in shown:
        shown += os.read(screen, 1000)
    process.send_signal(signal.SIGINT)
    assert process.wait() == 0
    os.close(screen)
    assert matchday("check", league, out).returncode == 0


def test_a_counting_clash_that_no_check_knows_is_refuted_by_cutting_planes(tmp_path):
    # Six teams of twelve host 66 games.
    rule = 'rule = "games"\nside = "home"\nper = "total"\nmax = 65\n'
    rule += f"teams = {[f'T{n}' for n in range(1, 7)]}"
    text = league_text(12, 'rule = "not-home"\nteams = "T1"\nrounds = 1', rule)
    run = matchday("explain", saved(tmp_path, text), "--json", "--time-limit", 120)
    answer = json.loads(run.stdout)
    assert (run.returncode, answer["conflict"], answer["minimal"]) == (1, [2], True)


def test_a_first_schedule_loads_no_other_command_rule_or_search(tmp_path):
    league = saved(tmp_path, league_text(4))
    script = (
        "import sys; from tui.commands.main import run;"
        f"run(['solve', {str(league)!r}, '--first', '-o', {str(tmp_path / 'out.csv')!r}]);"
        "print(*sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    loaded = set(run.stdout.split())
    assert "scheduler.planning.solve.stages" in loaded
    assert not loaded & {
        "argcomplete",
        "platformdirs",
        "rich",
        "tui.app",
        "tui.commands.pointing",
        "tui.commands.repair",
        "scheduler.files.fixtures",
        "scheduler.rules.shares",
        "scheduler.planning.explain.conflict",
        "scheduler.planning.optimise.improve",
        "scheduler.local_search.annealing",
    }


@pytest.mark.parametrize(
    ("line", "offered"), [("matchday sol", "solve"), ("matchday solve --fir", "--first")]
)
def test_a_shell_completes_commands_and_flags(tmp_path, line, offered):
    answer = tmp_path / "answer"
    asked = {"_ARGCOMPLETE": "1", "COMP_LINE": line, "COMP_POINT": str(len(line))}
    matchday(**asked, _ARGCOMPLETE_STDOUT_FILENAME=str(answer))
    assert answer.read_text().split() == [offered]


def test_solving_and_repairing_load_no_other_solver_and_no_screen(tmp_path):
    league, out = saved(tmp_path, league_text(4)), tmp_path / "out.csv"
    script = (
        "import sys; from tui.commands.main import run;"
        f"run(['solve', {str(league)!r}, '-o', {str(out)!r}]);"
        f"run(['repair', {str(league)!r}, {str(out)!r}]);"
        "sys.exit(sorted({'ortools', 'pysat', 'textual', 'openpyxl'} & set(sys.modules)) or 0)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert "Nothing needs to change." in run.stdout


@needs_shared
def test_check_agrees_with_the_referee_on_every_league_and_season(monkeypatch):
    monkeypatch.syspath_prepend(SHARED / "tools")
    import referee

    leagues = [
        (path, path.with_name(path.stem.split("-")[0] + ".csv"))
        for path in (SHARED / "leagues").glob("*.toml")
    ]
    leagues = [(league, season) for league, season in leagues if season.exists()]
    assert len(leagues) > 50
    for path, season in leagues:
        league = scheduler.read_league(path)
        ours = scheduler.check(league, scheduler.read_fixtures(season, league))
        theirs = referee.score(referee.League(path), referee.read_games(season))
        assert (ours.valid, ours.cost) == (theirs["valid"], theirs["cost"]), path


def test_too_many_rules_are_refused_before_any_is_read():
    with pytest.raises(scheduler.InputError) as refusal:
        scheduler.League.from_data({"divisions": [], "rules": [{"rule": "nonsense"}] * 50_001})
    assert str(refusal.value) == "more than 50000 rules; split the league"


def test_commands_that_are_suggested_can_be_typed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run_here(["new", "Our league.toml", "--teams", "4"]) == 0
    _, suggested = capsys.readouterr().out.split("then run: matchday")
    assert run_here(shlex.split(suggested)) == 0


def test_a_bad_name_for_a_second_file_is_refused_before_the_search(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("plan-2.csv").mkdir()
    league = str(saved(tmp_path, league_text(4)))
    assert run_here(["solve", league, "--choices", "2", "-o", "plan.csv"]) == 2
    assert not Path("plan.csv").exists()
    assert run_here(["solve", league, "-o", "plan.csv"]) == 0
    assert run_here(["price", league, "plan.csv", "--rule", "1", "--page", "page.txt"]) == 2
    assert "end its name with .html" in capsys.readouterr().err


def test_published_history_uses_the_sports_word_for_a_pitch(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    season = '[season]\nstart = 2027-04-24\npitch_word = "table"\n'
    hall = '[[venues]]\nname = "Hall"\nteams = ["T1", "T2"]\npitches = 2\n'
    saved(tmp_path, season + league_text(2) + hall)
    assert run_here(["solve", "league.toml", "-o", "list.csv"]) == 0
    pitch = scheduler.read_fixtures("list.csv")[0].pitch
    for line in (
        "publish league.toml list.csv",
        f"repair league.toml --pitch-closed Hall {pitch} 2027-04-24 -o list.csv",
        "publish league.toml",
        "publish league.toml --history",
    ):
        capsys.readouterr()
        assert run_here(line.split()) == 0
    assert f"table {pitch}" in capsys.readouterr().out
