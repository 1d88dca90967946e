import signal
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.toolkit import generators
from satcore import read, write
from satcore.cli.main import main
from satcore.formats.models import read_model

FILES = {
    "sat.cnf": "p cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n",
    "unsat.cnf": "p cnf 3 5\n1 2 0\n3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n",
    "free.cnf": "p cnf 3 2\n1 2 0\n-1 3 0\n",
    "soft.wcnf": "h 1 2 0\n3 -1 0\n2 -2 0\n",
    "cover.opb": "min: +3 x1 +2 x2 -1 x3 ;\n+2 x1 +1 x2 -1 x3 >= 1 ;\n+1 x1 +1 x2 = 1 ;\n"
    "+1 x3 >= 1 ;\n",
    "clash.opb": "+1 x1 +1 x2 = 2 ;\n+1 x3 >= 1 ;\n+1 x1 +1 x2 +1 x3 <= 1 ;\n",
    "bad.cnf": "p cnf 1 1\nx 0\n",
    "old.txt": "v -1 -2 -3 0\n",
}


@pytest.fixture
def satcore(tmp_path, monkeypatch, capsys):
    """Runs the command among the files above; gives its status and its lines but the comments."""
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        Path(name).write_text(content)

    def run(command):
        try:
            status = main(command.split())
        except SystemExit as refusal:
            status = refusal.code
        lines = "".join(capsys.readouterr()).splitlines()
        return status, [line for line in lines if not line.startswith("c ")]

    return run


def test_decisions(satcore):
    assert satcore("solve sat.cnf") == (10, ["s SATISFIABLE", "v -1 2 -3 0"])
    assert satcore("solve unsat.cnf") == (20, ["s UNSATISFIABLE"])


@pytest.mark.parametrize(
    "flags", ["", "--method core", "--method linear --workers 2 --seed 3", "--sums split"]
)
def test_optima(satcore, flags):
    status, lines = satcore(f"solve soft.wcnf {flags}")
    assert (status, lines[-3:]) == (30, ["o 2", "s OPTIMUM FOUND", "v 01"])
    status, lines = satcore(f"solve cover.opb {flags}")
    assert (status, lines[-3:]) == (30, ["o 2", "s OPTIMUM FOUND", "v x1 -x2 x3"])


def test_31_pigeons_in_30_holes_with_default_options(satcore):
    write("pigeons.opb", generators.pigeonhole(30).formula)
    assert satcore("solve pigeons.opb") == (20, ["s UNSATISFIABLE"])


def test_out_of_time_is_unknown(satcore):
    write("pigeons.cnf", generators.pigeonhole(30).formula)
    assert satcore("solve pigeons.cnf --time-limit 0.2") == (0, ["s UNKNOWN"])


def test_close_to(satcore):
    status, lines = satcore("solve free.cnf --close-to old.txt")
    assert (status, lines[-3:]) == (30, ["o 1", "s OPTIMUM FOUND", "v -1 2 -3 0"])


def test_a_proof_verifies_for_its_own_formula_only(satcore):
    assert satcore("solve unsat.cnf --proof p.drat")[0] == 20
    assert satcore("verify unsat.cnf p.drat") == (0, ["s VERIFIED"])
    assert satcore("verify sat.cnf p.drat") == (1, ["s NOT VERIFIED"])


def test_subsets_and_corrections_number_the_constraints(satcore):
    assert satcore("mus unsat.cnf") == (20, ["s UNSATISFIABLE", "v 1 3 4 5 0"])
    assert satcore("mus clash.opb") == (20, ["s UNSATISFIABLE", "v 1 3 0"])
    assert satcore("mus soft.wcnf") == (20, ["s UNSATISFIABLE", "v 1 2 0"])
    assert satcore("mus sat.cnf") == satcore("mcs sat.cnf") == (10, ["s SATISFIABLE"])
    status, lines = satcore("mcs unsat.cnf --limit 0")
    assert (status, sorted(lines[:-1])) == (20, ["v 1 0", "v 3 0", "v 4 0", "v 5 0"])


def test_enumerate(satcore):
    status, lines = satcore("enumerate free.cnf")
    assert status == 10
    assert sorted(lines[:-1]) == ["v -1 2 -3 0", "v -1 2 3 0", "v 1 -2 3 0", "v 1 2 3 0"]
    assert len(satcore("enumerate free.cnf --limit 2")[1]) == 3


def test_convert(satcore):
    assert satcore("convert soft.wcnf out.opb") == (0, [])
    assert satcore("solve out.opb")[1][-3:-1] == ["o 2", "s OPTIMUM FOUND"]
    assert "left out" in satcore("convert cover.opb out.cnf")[1][0]


def test_options_are_listed(satcore):
    assert any(line.startswith("lazy_variables") for line in satcore("options")[1])


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("solve bad.cnf", "bad.cnf: line 2"),
        ("solve missing.cnf", "missing.cnf: cannot be read"),
        ("solve cover.opb --proof p.drat", "CNF only"),
        ("solve sat.cnf --proof sat.cnf", "overwritten"),
        ("solve sat.cnf --proof no/p.drat", "cannot be written"),
        ("solve sat.cnf --close-to bad.cnf", "line 1"),
        ("solve sat.cnf --set lerning=1", '"learning"'),
        ("solve sat.cnf --set learning=9", "from 0 to 3"),
        ("solve sat.cnf --time-limit nan", "positive"),
        ("verify sat.cnf missing.drat", "cannot be read"),
        ("convert sat.cnf out.txt", "unknown format"),
    ],
)
def test_bad_input_exits_2(satcore, command, words):
    status, lines = satcore(command)
    assert status == 2
    assert words in lines[-1]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_search_with_the_best_model(tmp_path, number):
    path, output = tmp_path / "cut.wcnf", tmp_path / "output.txt"
    write(path, *generators.max_cut(400, 0))
    command = [sys.executable, "-m", "satcore.cli.main", "solve", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if line.startswith("o "))
        process.send_signal(number)
        output.write_text(process.stdout.read())
    assert process.returncode == 10
    assert "s SATISFIABLE" in output.read_text()
    problem = read(path)
    assert len(read_model(output, problem)) == problem.variables
