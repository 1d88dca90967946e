"""Reading instances and solutions, and refusing what cannot be honoured."""

import json

import pytest

from scheduler import api
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.files.robinx import is_instance, read_instance, read_solution, write_solution
from tests.robinx.instances import instance_text, saved
from tests.rules.lists import MIRRORED, fixtures
from tui.commands import main

SOFT = 'type="SOFT" penalty="10"'
NOT_HOME = f'<CA1 teams="0" slots="0;2" mode="H" min="0" max="0" {SOFT}/>'


def check(tmp_path, constraints="", games=MIRRORED, **shape):
    league = read_instance(saved(tmp_path, instance_text(constraints, **shape)))
    return api.check(league, fixtures(league, games))


@pytest.mark.parametrize(
    ("constraint", "deviation"),
    [
        # Slots count from 0, and A hosts in rounds 1 and 3.
        ('CA1 teams="0" slots="0;2" mode="H" min="0" max="0"', 2),
        # No slots means none.
        ('CA1 teams="0" mode="H" min="0" max="0"', 0),
        ('CA1 teams="0" mode="H" min="1" max="9"', 1),
        # In the first two rounds A hosts B, but not C or D.
        ('CA2 teams1="0" teams2="1;2;3" slotGroups="0" mode1="H" mode2="EVERY" min="1" max="1"', 2),
        # B hosts in rounds 3 to 5.
        ('CA3 teamGroups1="0" teams2="0;1;2;3" mode1="H" mode2="GAMES" intp="3" max="2"', 1),
        # The game between A and B counts once.
        ('CA4 teamGroups1="0" teamGroups2="0" slots="0" mode1="HA" mode2="GLOBAL" max="0"', 1),
        ('GA1 meetings="0,1;1,0;2,3;" slots="0" min="0" max="1"', 1),
        # B's one away break is in round 2.
        ('BR1 teams="1" slots="0;1;2;3;4;5" intp="3" mode1="EQ" mode2="A"', 2),
        ('BR2 teams="0;1;2;3" slotGroups="0" intp="0" homeMode="HA" mode2="LEQ"', 2),
        # B has three breaks, and A none.
        ('BR3 teams="0;1" intp="1" mode1="REGULAR" mode2="HA"', 2),
        # After round 2, C has hosted twice and B not at all.
        ('FA2 teams="1;2" slots="0;1;2" intp="0" mode="H"', 2),
        # Two slots lie between the meetings, and the max has no effect.
        ('SE1 teamGroups="0" min="3" max="0"', 1),
        ('SE1 teamGroups="0" min="2" max="0"', 0),
        ('SE2 teamGroups="0" slotPairs="0,3;0,4"', 1),
    ],
)
def test_each_constraint_soft_and_hard(tmp_path, constraint, deviation):
    assert check(tmp_path, f"<{constraint} {SOFT}/>").cost == 10 * deviation
    assert check(tmp_path, f'<{constraint} type="HARD"/>').valid == (not deviation)


def test_hosts_may_be_asked_to_alternate(tmp_path):
    shape, rule = {"teams": 2, "slots": 3, "legs": 3}, f'<FA3 teams="0;1" {SOFT}/>'
    assert check(tmp_path, rule, "AB | BA | AB", **shape).cost == 0
    assert check(tmp_path, rule, "AB | AB | BA", **shape).cost == 10


def prices(*rows):
    return "".join(f'<cost team1="{a}" team2="{b}" slot="{s}" cost="{c}"/>' for a, b, s, c in rows)


def test_a_limit_on_cost_adds_up_each_slots_own_prices(tmp_path):
    # A hosts B in slot 0 and visits in slot 3; slot 2 is outside the limit.
    data = prices((0, 1, 0, 5), (0, 1, 3, 50), (1, 0, 3, 7), (0, 2, 2, 90))
    assert check(tmp_path, f'<FA6 slots="0;3" intp="10" {SOFT}/>', data=data).cost == 20
    assert check(tmp_path, '<FA6 slots="0;3" intp="12" type="HARD"/>', data=data).valid
    text = instance_text('<FA6 slots="0;3" intp="4" type="HARD"/>', data=data)
    assert api.solve(read_instance(saved(tmp_path, text)), first=True).report.valid


def test_negative_costs_can_be_limited_once_they_are_raised(tmp_path):
    games = [(a, b) for a in range(4) for b in range(4) if a != b]

    def cost(raised_by):
        data = prices(*((*game, 0, raised_by + (-1 if game == (0, 1) else 4)) for game in games))
        return check(
            tmp_path, f'<FA6 slots="0" intp="{1 + 2 * raised_by}" {SOFT}/>', data=data
        ).cost

    with pytest.raises(InputError, match="add the same amount"):
        cost(0)
    assert cost(1) == 10 * (-1 + 4 - 1)


def test_the_break_objective_adds_to_the_soft_constraints(tmp_path):
    assert check(tmp_path, NOT_HOME, objective="BM").cost == 20 + 6


def test_phased_hosts_need_not_take_turns(tmp_path):
    games = "AB | AB | BA"
    assert check(tmp_path, games=games, teams=2, slots=3, legs=3, mode="P").valid
    assert not check(tmp_path, games=games, teams=2, slots=3, legs=3, mode="M").valid


def test_spare_slots_do_not_lengthen_the_first_phase(tmp_path):
    assert check(tmp_path, games="AB | | | BA", teams=2, slots=4, mode="P").valid
    assert not check(tmp_path, games="| AB | | BA", teams=2, slots=4, mode="P").valid
    assert check(tmp_path, games="AB | BA", teams=2, slots=5, mode="M").valid


def test_clashing_names_are_made_unique_and_ids_are_kept(tmp_path):
    text = instance_text().replace('"B"', '"A"').replace('"C"', '"Bye"').replace('"Top"', '"D"')
    league = read_instance(saved(tmp_path, text.replace('team id="0"', 'team id="17"')))
    assert league.team_names == ("A", "A (2)", "Bye (2)", "D")
    assert league.groups == {"D (2)": ("A", "A (2)")}
    games = [Game(3, "A", "A (2)")]
    write_solution(path := tmp_path / "solution.xml", games, league)
    assert read_solution(path) == [Game(3, "17", "1")]
    assert read_solution(path, league) == games
    assert not is_instance(path)
    assert is_instance(tmp_path / "instance.xml")


@pytest.mark.parametrize(
    ("encoding", "declared", "name"),
    [
        ("utf-8-sig", "UTF-8", "Grün"),
        ("utf-16", "UTF-16", "Grün"),
        ("utf-16", "UTF-8", "Grün"),
        ("cp1252", "UTF-8", "Grün"),
        ("iso-8859-2", "ISO-8859-2", "Łódź"),
    ],
)
def test_encodings(tmp_path, encoding, declared, name):
    text = instance_text().replace('"A"', f'"{name}"').replace("UTF-8", declared)
    (path := tmp_path / "instance.xml").write_bytes(text.encode(encoding))
    assert read_instance(path).team_names[0] == name


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (">SC<", ">XX<", "line 6, Objective: XX is not supported"),
        (">SC<", ">TR<", "how far A is from B"),
        (">NULL<", ">X<", "gameMode: X is not supported"),
        ("<CA1", "<BR4", "line 10, BR4: constraint BR4 is not supported"),
        ("<AdditionalGames/>", "<AdditionalGames><game/></AdditionalGames>", "it has no team1"),
        ('league="0" name="D"', 'league="1" name="D"', "how often each pair of league 0 meets"),
        ('mode="H"', 'mode="X"', 'mode="X" is not supported; use H, A or HA'),
        ('slots="0;2"', 'slot="0;2"', "attribute slot is not supported"),
        ('slots="0;2"', 'slots="6"', 'no slot with id "6"'),
        ('teams="0"', 'teams="4"', 'no team with id "4"'),
        ('teams="0"', 'teamGroups="7"', 'no team group with id "7"'),
        (' max="0"', "", "it has no max"),
        ('max="0"', 'max="-1"', "write a whole number"),
        ('min="0"', 'min="2"', "line 10, CA1: rule 1, min: min (2) is above max (0)"),
        ('team id="3"', 'team id="2"', "id 2 is used twice"),
        ('slot id="5"', 'slot id="9"', "number the slots from 0 to 5"),
        (">2</numberRoundRobin", ">two</numberRoundRobin", "write a whole number"),
        ("</Instance>", "", "not valid XML"),
        ("Instance>", "Solution>", "this is a RobinX solution"),
        ("<Instance>", '<!DOCTYPE a [<!ENTITY b "c">]><Instance>', "entities are not accepted"),
        ("<Instance>", '<!DOCTYPE a SYSTEM "absent.dtd"><Instance>', "entities are not accepted"),
        ("<AdditionalGames/>", "<a>" * 99 + "</a>" * 99, "nested too deeply"),
    ],
    ids=lambda text: text[:24],
)
def test_refusals_name_the_file_and_the_fault(tmp_path, old, new, complaint):
    path = saved(tmp_path, instance_text(NOT_HOME).replace(old, new))
    with pytest.raises(InputError, match=path.name) as refusal:
        read_instance(path)
    assert complaint in str(refusal.value)


@pytest.mark.parametrize(
    ("games", "complaint"),
    [
        ("", "holds no games"),
        ('<ScheduledMatch home="0" away="9" slot="0"/>', 'no team with id "9"'),
        ('<ScheduledMatch home="0" away="1"/>', "it has no slot"),
    ],
)
def test_bad_solutions(tmp_path, games, complaint):
    league = read_instance(saved(tmp_path, instance_text()))
    path = saved(tmp_path, f"<Solution><Games>{games}</Games></Solution>", "solution.xml")
    with pytest.raises(InputError, match=complaint):
        read_solution(path, league)


def test_the_commands_work_on_instances_and_solutions(tmp_path, capsys):
    def run(*arguments):
        status = main.run([*map(str, arguments), "--json"])
        return status, json.loads(capsys.readouterr().out)

    path, out = saved(tmp_path, instance_text(objective="BM", mode="M")), tmp_path / "out.xml"
    assert run("solve", path, "-o", out)[1]["cost"] == 6  # 3n - 6, for a mirrored season
    assert run("convert", path, toml := tmp_path / "league.toml")[0] == 0
    assert run("check", path, out)[1]["cost"] == run("check", toml, out)[1]["cost"] == 6
    host = read_solution(out)[0].home
    barred = f'<CA1 teams="{host}" slots="0" mode="H" max="0" type="HARD"/>'
    saved(tmp_path, instance_text(barred, mode="M"))
    assert run("check", path, out)[0] == 1
    assert run("repair", path, out)[1]["changed"] == 2
    saved(tmp_path, instance_text("\n".join([NOT_HOME, barred, barred.replace('"H"', '"A"')])))
    assert run("explain", path)[1]["conflict"] == [2, 3]
