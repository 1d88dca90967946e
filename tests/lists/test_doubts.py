"""A reading that is in doubt stops the command, and each flag that it offers works."""

import codecs
import datetime as dt
import io
import re
import shlex
import sys

import pytest

import scheduler
from benchmarks.lists.trials import trial
from scheduler import InputError
from scheduler.competition.slots import Place, Slot
from scheduler.files import PermitOptions, ReadOptions, read_permit, write_slots
from scheduler.setup import league_from_fixtures
from tests.files.seasons import matchday, read_text
from tests.lists.test_small import SMALL
from tui.commands.main import run

TWO_PAIRS = (
    "Pa,Qa,Ra,Sa,Ta\n2026-09-14,Ash,Elm,Jo,Pat\n2026-09-21,Elm,Oak,Pat,Kim\n"
    "2026-09-28,Oak,Ash,Kim,Jo\n"
)
DOUBTS = {
    "teams": (TWO_PAIRS, 'the teams are in "Qa" and "Ra"'),
    "games": (
        "Date,Home,Away\n2026-09-14,Ash,Elm,,,Oak v Yew\n2026-09-21,Elm,Oak,,,Yew v Ash\n"
        "2026-09-28,Oak,Yew\n2026-10-05,Yew,Ash\n",
        "2 more games may stand here unread",
    ),
    "scores": (
        "Date,Home,Away,Xa,Ya,Xb,Yb\n2026-09-14,Ash,Elm,1,0,2,1\n2026-09-21,Elm,Oak,0,0,0,3\n",
        '"Xa" and "Ya" may hold the score',
    ),
    "times": (
        "Date,Home,Away,Meet\n2026-09-14,Ash,Elm,19:00\n2026-09-21,Elm,Oak,18:00\n",
        "column D has times",
    ),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_doubt_writes_nothing_and_every_choice_works(name, tmp_path, capsys):
    text, doubt = DOUBTS[name]
    (path := tmp_path / "list.csv").write_text(text)
    status, data = matchday(capsys, "convert", path, out := tmp_path / "out.csv")
    assert (status, out.exists()) == (2, False)
    assert doubt in data["error"] and "row 2: Ash v Elm, " in data["error"]
    flags = re.findall(r'--columns ".*"|--accept-guess', data["error"])
    outcomes = set()
    for flag in flags:
        extra = ["--accept-guess"] * (name == "games")
        assert matchday(capsys, "convert", path, out, *shlex.split(flag), *extra)[0] == 0, flag
        outcomes.add(out.read_text())
    assert len(outcomes) > 1


def test_a_named_column_beats_a_guess():
    path = SMALL / "sets-and-rally-totals.csv"
    games = scheduler.read_fixtures(path, date_order="dmy", columns={"result": "9"})
    assert games[0].result == "099-074"
    games = scheduler.read_fixtures(path, date_order="dmy", columns={"result": "none", "home": "5"})
    assert (games[0].teams, games[0].result) == (("Birch", "Alder"), "")


def at_the_prompt(monkeypatch, typed):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdin", Terminal(typed))
    monkeypatch.setattr(sys, "stderr", shown := Terminal())
    return shown


def test_an_answer_at_the_prompt_holds_for_the_same_headings(tmp_path, monkeypatch, capsys):
    (path := tmp_path / "list.csv").write_text(TWO_PAIRS)
    command = ["convert", str(path), str(out := tmp_path / "out.csv")]
    at_the_prompt(monkeypatch, "q\n")
    assert run(command) == 2 and not out.exists()
    shown = at_the_prompt(monkeypatch, "nonsense\nhome=Za\nhome=5,away=4\n\n")
    assert run(command) == 0
    assert re.search(r"Ash +Elm +Jo +Pat +\| Pat v Jo, Mon 14 Sep 2026", shown.getvalue())
    capsys.readouterr()
    path.write_text(TWO_PAIRS.replace("Pat", "Lee"))
    assert "as you said before" in matchday(capsys, *command)[1]["understood"][0]
    assert scheduler.read_fixtures(out)[0].title == "Lee v Jo"
    matchday(capsys, *command, "--accept-guess", "--remember")
    assert matchday(capsys, *command)[0] == 2


def test_the_dates_of_return_games_give_those_games(tmp_path):
    games = read_text(tmp_path, "Andata,Casa,Ospite,Ritorno\n2026-09-14,Ash,Elm,2027-01-11\n")
    assert [(g.title, g.date.month) for g in games] == [("Ash v Elm", 9), ("Elm v Ash", 1)]


def test_import_says_which_divisions_it_merges_and_splits(tmp_path):
    rows = ["North,Ash,Elm", "South,Fir,Oak", "South,Oak,Ash", "West,Box,Yew", "West,Bay,Gum"]
    text = "".join(f"{number},{row}\n" for number, row in enumerate(rows, 1))
    notes = league_from_fixtures(read_text(tmp_path, f"Round,Division,Home,Away\n{text}")).notes
    assert '"North" and "South" are merged' in notes[0] and "Oak v Ash" in notes[0]
    assert notes[1].startswith('"West" has groups of teams that never meet')


def test_random_layouts_are_never_misread(tmp_path):
    outcomes = [trial(seed, tmp_path / "list.csv")[0] for seed in range(40)]
    assert set(outcomes) <= {"right", "asked"} and outcomes.count("right") >= 36


@pytest.mark.parametrize(
    ("seed", "outcome"),
    [
        pytest.param(20300, "right", id="a duty team beside the second block's hosts"),
        pytest.param(5629, "right", id="divisions in the shorter of two blocks"),
        pytest.param(5194, "asked", id="unknown headings over empty columns"),
        pytest.param(7352, "asked", id="referees that look like teams in four rows"),
    ],
)
def test_a_misleading_layout_is_read_right_or_questioned(seed, outcome, tmp_path):
    assert trial(seed, tmp_path / "list.csv")[0] == outcome


def slots_in(tmp_path, text, **options):
    (path := tmp_path / "permit.csv").write_text(text)
    tables = read_permit(path, PermitOptions(venue="Park"), ReadOptions(**options)).tables
    return sorted(
        (str(date), f"{time:%H:%M}", table.minutes, table.venue, pitch)
        for table in tables
        for date in table.dates
        for time in table.times
        for pitch in table.all_pitches
    )


@pytest.mark.parametrize(
    "text",
    [
        "Date,Start Permit Time,End Permit Time,field\n{0},6pm,7pm,Pitch A\n{1},7pm,8pm,Pitch B",
        "{0},18:00,19:00,Pitch A\n{1},19:00,20:00,Pitch B",
        "Date,Pitch A,Pitch B\n{0},6-7pm,\n{1},closed,7-8pm",
        "Pitch,{0},{1}\nPitch A,18:00-19:00,\nPitch B,,19:00-20:00",
        "Date,Time,Pitch A,Pitch B\n{0},6-7pm,x,\n{1},7-8pm,,x",
    ],
)
def test_a_permit_is_read_by_its_contents_or_as_a_grid(tmp_path, text):
    assert slots_in(tmp_path, text.format("2027-04-17", "2027-04-20")) == [
        ("2027-04-17", "18:00", 60, "Park", "Pitch A"),
        ("2027-04-20", "19:00", 60, "Park", "Pitch B"),
    ]


def test_a_permits_unread_place_is_a_question(tmp_path):
    text = "Date,Start,End,Lle\n2027-04-17,18:00,19:00,North\n2027-04-17,18:00,19:00,South"
    with pytest.raises(InputError, match='pitch: --columns "pitch=4"'):
        slots_in(tmp_path, text)
    assert [own[-1] for own in slots_in(tmp_path, text, columns={"pitch": "4"})] == [
        "North",
        "South",
    ]


READ_BY_CONTENTS = {
    "slashes": ("14/09/2026,Ash,Elm,3/1\n21/09/2026,Elm,Ash,0/3\n", "3-1"),
    "decimals": ("Date,Home,Away,GolesLocal,GolesVisitante\n2026-09-14,Ash,Elm,2.0,0.0\n", "2-0"),
    "parts of a date": ("Year,Month,Day,Home,Away,HG,AG\n2026,9,14,Ash,Elm,1,0\n", "1-0"),
    "guest first": ("Date,Visitor,Score,Home\n2026-09-14,Elm,7-2,Ash\n", "2-7"),
    "an end date": ("Start,End Date,Title\n2026-09-14,9/14,Elm at Ash\n", ""),
    "saved twice": ("Date,Home,Away,Score;;;\n2026-09-14,Ash,Elm,1-1,,x;;;\n", "1-1"),
    "each side's row": (
        "Who,Opponent,Date,Home,Score,OppScore\nElm,Ash,2026-09-14,no,1,4\n"
        "Ash,Elm,2026-09-14,yes,4,1\nOak,Elm,2026-09-21,yes,,\nElm,Oak,2026-09-21,no,,\n",
        "4-1",
    ),
}


@pytest.mark.parametrize("name", READ_BY_CONTENTS)
def test_no_date_or_score_is_lost(tmp_path, name):
    text, result = READ_BY_CONTENTS[name]
    game = read_text(tmp_path, text)[0]
    assert (game.title, str(game.date), game.result) == ("Ash v Elm", "2026-09-14", result)


def test_score_after_guest_and_host_is_the_hosts_first_unless_told(tmp_path):
    (path := tmp_path / "list.csv").write_text("Date,Away,Home,Score\n2026-09-14,Elm,Ash,7-2\n")
    warnings = []
    assert scheduler.read_fixtures(path, on_warning=warnings.append)[0].result == "7-2"
    assert "first_score=away" in warnings[0]
    assert scheduler.read_fixtures(path, columns={"first_score": "away"})[0].result == "2-7"


def test_partners_joined_by_a_dash_stay_one_team(tmp_path):
    games = ["Al - Bo v Cy - Di", "Cy - Di v Ed - Flo", "Gus - Hal v Ed - Flo"]
    text = "".join(f"{number},{game}\n" for number, game in enumerate(games, 1))
    assert [game.title for game in read_text(tmp_path, f"Round,Match\n{text}")] == games


def test_columns_named_in_one_block_hold_for_the_next(tmp_path):
    text = "On,Home,Away,On,Home,Away\n2026-09-14,Ash,Elm,2026-09-21,Oak,Yew\n"
    games = read_text(tmp_path, text, columns={"date": "1", "home": "3", "away": "2"})
    assert [(g.title, g.date.day) for g in games] == [("Elm v Ash", 14), ("Yew v Oak", 21)]


def test_two_names_that_play_no_other_game_are_questioned(tmp_path):
    games = ["Ash,Elm", "Oak,Yew", "Elm,Oak", "Yew,Ash", "Fir,Box", "Box,Fir"]
    text = "".join(f"{game},2026-09-{day}\n" for day, game in enumerate(games, 14))
    with pytest.raises(InputError, match='"Contact" and "Jo" play no other game'):
        read_text(tmp_path, f"{text}Contact,Jo\n")


def test_a_game_is_no_note_if_its_teams_play_in_the_next_block(tmp_path):
    text = (
        "Date,Home,Away,Date,Home,Away\n2026-09-14,Ash,Elm,2026-10-14,Elm,Ash\n,Oak,Yew,,Yew,Oak\n"
        "2026-09-21,Oak,Ash,2026-10-21,Elm,Ash\n,Yew,Elm\n2026-09-28,Ash,Yew,2026-10-28,Elm,Ash\n"
    )
    assert "Yew v Oak" in [game.title for game in read_text(tmp_path, text)]


def test_a_list_of_slots_has_the_mark_by_which_excel_reads_its_accents(tmp_path):
    slot = Slot(Place(dt.date(2027, 4, 24), dt.time(9), "Müller Park", "", range(540, 600)), None)
    write_slots(path := tmp_path / "slots.csv", [slot])
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    assert read_permit(path, PermitOptions()).tables[0].venue == "Müller Park"


def test_another_header_below_a_plain_list_is_still_found(tmp_path):
    text = "Round,Home,Away\n1,Ash,Elm\n1,Oak,Yew\nAway,Home,Round\nAsh,Oak,2\nElm,Yew,2\n"
    games = [(game.round, game.home) for game in read_text(tmp_path, text)]
    assert games == [(1, "Ash"), (1, "Oak"), (2, "Oak"), (2, "Yew")]
