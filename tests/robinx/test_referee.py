"""Our scores against the official ones."""

from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

import pytest

from scheduler import api
from scheduler.files.leagues import read_league, write_league
from scheduler.files.robinx import read_instance, read_solution, write_instance, write_solution
from tests.random_leagues import random_schedule
from tests.random_shapes import some
from tests.robinx.instances import BEST_KNOWN, SHARED, instance_text, needs_shared, referee, saved

pytestmark = needs_shared


def perturbed(random, games):
    """Each team still has at most one game in a slot."""
    game, other = random.sample(games, 2)
    rounds = {game.round: other.round, other.round: game.round}
    teams = dict(zip(game.teams, game.teams[::-1], strict=True))
    change = random.choice(
        [
            lambda g: replace(g, round=rounds.get(g.round, g.round)),
            lambda g: replace(g, home=teams.get(g.home, g.home), away=teams.get(g.away, g.away)),
            lambda g: replace(g, home=g.away, away=g.home) if {*g.teams} == {*teams} else g,
            lambda g: replace(g, home=g.away, away=g.home) if g is game else g,
        ]
    )
    return list(map(change, games))


def assert_agreement(instance, league, games):
    ids = {name: team.ids["robinx"] for name, team in league.teams.items()}
    official = referee().score(instance, [(g.round - 1, ids[g.home], ids[g.away]) for g in games])
    report = api.check(league, games)
    assert (report.valid, report.cost) == (official["valid"], official["cost"])
    broken = {int(fault.split()[1]) for fault in official["faults"] if "constraint" in fault}
    assert {v.rule for v in report.violations if v.hard and v.rule} == broken


@pytest.mark.parametrize("name", BEST_KNOWN)
def test_a_best_solution_and_a_perturbation_of_it(name):
    path = SHARED / "robinx" / f"{name}.xml"
    league = read_instance(path)
    games = read_solution(path.with_suffix(".best.xml"), league)
    report = api.check(league, games)
    assert (report.valid, report.cost) == (True, BEST_KNOWN[name])
    assert_agreement(referee().Instance(path), league, perturbed(Random(name), games))


RECORDS = Path(__file__).parents[2] / "benchmarks" / "records"


@pytest.mark.parametrize("path", sorted(RECORDS.rglob("ITC2021_[EM]*.xml")), ids=lambda p: p.stem)
def test_a_record_has_its_stated_cost_and_beats_the_best_known(path):
    instance = SHARED / "robinx" / path.name
    league = read_instance(instance)
    games = read_solution(path, league)
    report = api.check(league, games)
    assert report.valid
    assert f'objective="{report.cost}"' in path.read_text("utf-8")
    assert report.cost < BEST_KNOWN[path.stem]
    assert_agreement(referee().Instance(instance), league, games)


CONVERTED = ["ACC", "DanishFootball", "ITC2021_Test4", "ItalianFootball_2000"]
CONVERTED += [f"objectives/{name}" for name in ("NL6", "CO8", "MinCost10", "EnglishFootball_2003")]


@pytest.mark.parametrize("name", CONVERTED)
@pytest.mark.parametrize("suffix", [".toml", ".xlsx", ".xml"])
def test_a_converted_instance_has_the_same_scores(tmp_path, name, suffix):
    path = SHARED / "robinx" / f"{name}.xml"
    write_league(converted := tmp_path / f"league{suffix}", read_instance(path))
    league = read_league(converted)
    report = api.check(league, read_solution(path.with_suffix(".best.xml"), league))
    assert (report.valid, report.cost) == (True, BEST_KNOWN[name])


def random_constraint(random, teams, slots):
    """With every mode, including those that no public instance uses."""

    def ids(count, least=0):
        return ";".join(map(str, some(random, range(count), count, least)))

    def pairs(count):
        return ";".join("{},{}".format(*random.sample(range(count), 2)) for _ in range(3))

    def side():
        return random.choice(["H", "A", "HA"])

    def group():
        return random.choice(["", "", "0"])

    low, exact = random.choice([0, 0, 1, 2]), random.choice(["LEQ", "EQ"])
    limits, intp = {"min": low, "max": low + random.choice([0, 0, 1, 2])}, random.randint(0, 3)
    who = {"teams": ids(teams), "teamGroups": group()}
    when = {"slots": random.choice([ids(slots), ids(1, 1)]), "slotGroups": group()}
    versus = {"teams1": ids(teams), "teams2": ids(teams), "teamGroups2": group(), "mode1": side()}
    spread, unit = random.choice(["EVERY", "GLOBAL"]), random.choice(["GAMES", "SLOTS"])
    kinds = {
        "CA1": who | when | limits | {"mode": side()},
        "CA2": versus | when | limits | {"mode2": spread},
        "CA3": versus | limits | {"mode2": unit, "intp": intp + 1},
        "CA4": versus | when | limits | {"mode2": spread},
        "CA5": {"teams1": ids(teams), "teams2": ids(teams)} | when | limits,
        "GA2": versus
        | {"teams3": ids(teams), "teams4": ids(teams), "slots1": ids(slots), "slots2": ids(slots)}
        | {"mode2": random.choice(["EQ", "NEQ"]), "mode3": side()},
        "GA1": when | limits | {"meetings": pairs(teams)},
        "BR1": who | when | {"intp": intp, "mode1": exact, "mode2": side()},
        "BR2": who | when | {"intp": intp, "mode2": exact},
        "FA2": {"teams": ";".join(map(str, range(teams)))}
        | {"slots": ids(slots, 1), "intp": intp // 2, "mode": side()},
        "SE1": who | {"min": intp, "max": 0},
        "SE2": who | {"slotPairs": pairs(slots)},
    }
    tag, strength = random.choice(list(kinds)), random.choice(["HARD", "SOFT", "SOFT", "SOFT"])
    attributes = kinds[tag] | {"type": strength, "penalty": random.randint(0, 9)}
    return "<{} {}/>".format(tag, " ".join(f'{k}="{v}"' for k, v in attributes.items()))


def random_data(random, teams, slots):
    pairs = [f'team1="{a}" team2="{b}"' for a, b in product(range(teams), repeat=2)]
    entries = [f'<distance {pair} dist="{random.randint(0, 99)}"/>' for pair in pairs]
    entries += [f'<COEWeight {pair} weight="{random.randint(0, 5)}"/>' for pair in pairs[::2]]
    for pair, slot in product(pairs, range(slots)):
        entries.append(f'<cost {pair} slot="{slot}" cost="{random.randint(-3, 9)}"/>')
    return "".join(entries)


@pytest.mark.parametrize("mode", ["NULL", "P", "M", "I", "E", "F"])
def test_random_instances_and_their_rewritten_forms(tmp_path, mode):
    random = Random(mode)
    for _ in range(15):
        teams, legs = random.randint(3, 6), random.randint(1, 3)
        slots = (teams - 1 + teams % 2) * legs + (mode == "NULL") * random.randint(0, 3)
        constraints = "\n".join(random_constraint(random, teams, slots) for _ in range(8))
        shape = {"teams": teams, "slots": slots, "legs": legs, "mode": mode}
        objective, data = (
            random.choice(["SC", "BM", "TR", "CO", "CR"]),
            random_data(random, teams, slots),
        )
        text = instance_text(constraints, objective=objective, data=data, **shape)
        league = read_instance(path := saved(tmp_path, text))
        write_instance(again := tmp_path / "again.xml", league)
        games = random_schedule(random, league)
        for own in (games, perturbed(random, games), perturbed(random, games)):
            assert_agreement(referee().Instance(path), league, own)
            write_solution(solution := tmp_path / "solution.xml", own, league)
            official = referee().score(referee().Instance(again), referee().read_solution(solution))
            report = api.check(league, own)
            assert (official["valid"], official["cost"]) == (report.valid, report.cost)
