import gzip
from random import Random

import pytest

from satcore import FormatError, Formula, Models, read, solve, write
from satcore.formats import text
from satcore.formats.models import model_lines, read_model
from satcore.formula import cost_of
from tests.satcore import oracles


@pytest.fixture
def file(tmp_path):
    def saved(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return saved


def costs_by_model(problem, variables):
    models = Models(problem.formula, range(1, variables + 1))
    return {m[: variables + 1]: cost_of(m, problem.objective or ()) for m in models}


@pytest.mark.parametrize("name", ["f.cnf", "f.wcnf", "old.wcnf", "f.opb", "f.opb.xz", "F.CNF.GZ"])
def test_writing_and_reading_keeps_models_and_costs(tmp_path, name):
    for seed in range(15):
        random = Random(seed)
        formula = oracles.random_formula(random, constraints=7)
        objective = [(abs(w), lit) for w, lit in oracles.random_terms(random, 8, 9)]
        write(tmp_path / name, formula, objective, comments=["a\nb"], old_wcnf="old" in name)
        problem = read(tmp_path / name)
        priced = () if problem.kind == "cnf" else objective
        expected = {model: cost_of(model, priced) for model in oracles.all_models(formula)}
        assert costs_by_model(problem, 8) == expected
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_an_opb_header_says_how_many_bits_its_sums_need(file, tmp_path):
    problem = read(file("f.opb", "min: +100 x1 +28 x2 ;\n+1 x1 +1 x2 >= 1 ;"))
    write(tmp_path / "out.opb", problem.formula, problem.objective)
    assert (tmp_path / "out.opb").read_text().splitlines()[0].endswith(" #equal= 0 intsize= 8")


def test_negative_costs_survive_in_opb_and_are_noted_in_wcnf(tmp_path):
    for name, least in (("f.opb", -5), ("f.wcnf", 0)):
        write(tmp_path / name, Formula(1), [(-5, -1)])
        problem = read(tmp_path / name)
        assert solve(problem.formula, problem.objective).cost == least
    assert "subtract 5" in (tmp_path / "f.wcnf").read_text()


CNF = "c café\np cnf 3 2\n1 -2\n0 2 3 0\n"


@pytest.mark.parametrize(
    "content",
    [
        CNF,
        CNF.encode("utf-8-sig"),
        CNF.encode("utf-16"),
        CNF.encode("cp1252"),
        CNF.replace("\n", "\r\n"),
        CNF.replace("\n", "\r").replace(" ", "\t"),
        CNF.replace("\n", " \n\n  "),
        CNF + "%\n0\n",
    ],
)
def test_cnf_as_people_save_it(file, content):
    assert list(read(file("f.cnf", content)).formula.clauses()) == [[1, -2], [2, 3]]


def test_both_forms_of_wcnf_mean_the_same(file):
    new = read(file("a.wcnf", "h 1 2 0\n3 -1 0\n4 -2 -1 0\n2 0\n"))
    old = read(file("b.wcnf", "p wcnf 2 4 99\n99 1 2 0\n3 -1 0\n4 -2 -1 0\n2 0\n"))
    expected = {b"\0\0\1": 2, b"\0\1\0": 5, b"\0\1\1": 9}
    assert costs_by_model(new, 2) == costs_by_model(old, 2) == expected


def test_opb_in_its_older_spelling(file):
    older = "* a note on 2*x9\nmin: +1*x1 -2 * x2;\n+1*x1 +1*~x2 +1*x3 >= +2;"
    newer = "min: +1 x1 -2 x2;\n+1 x1 +1 ~x2 +1 x3 >= 2;"
    found = [costs_by_model(read(file("f.opb", content)), 3) for content in (older, newer)]
    assert found[0] == found[1] and len(found[0]) == 4


def test_opb_with_negations_products_and_loose_spacing(file):
    content = "min:-1 x1 x2 + 2 ~x3;\n+1 x1+1 x2\n 1 x3=2; 1 x1 <= 1;\n1 x2 >= -9" + "9" * 30 + ";"
    expected = {b"\0\1\1\0": 1, b"\0\1\0\1": 0, b"\0\0\1\1": 0}
    assert costs_by_model(read(file("f.opb", content)), 3) == expected


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("f.cnf", "", 0, "header"),
        ("f.cnf", "c x\n1 2 0\n", 2, "header"),
        ("f.cnf", "p cnf 2 1\n\n1 a 0\n", 3, "'a'"),
        ("f.cnf", "p cnf 20 1\n1_0 0\n", 2, "whole number"),
        ("f.cnf", "p cnf 2 1\n1 -3 0\n", 2, "variable 3"),
        ("f.cnf", "p cnf 2 1\n1 2\nc end\n", 2, "End it with 0"),
        ("f.cnf", "c x\np cnf 2 2\n1 2 0\n", 2, "promises 2"),
        ("f.cnf", "p cnf -2 0\n", 1, "negative"),
        ("f.cnf", "p cnf 99999999 0\n", 1, "5,000,000"),
        ("f.cnf", b"\0\1\2", 0, "plain text"),
        ("f.cnf.gz", gzip.compress(CNF.encode(), mtime=0)[:-9], 0, "cannot be read"),
        ("f.txt", CNF, 0, ".cnf, .wcnf or .opb"),
        ("f.wcnf", "h 1 0\n-2 1 0\n", 2, "negative"),
        ("f.wcnf", "h 1 0\n2 1\n", 2, "end it with 0"),
        ("f.wcnf", "1.5 1 0\n", 1, "'1.5'"),
        ("f.wcnf", "h 1 0\np wcnf 1 1\n", 2, "at the top"),
        ("f.wcnf", "h 99999999 0\n", 1, "5,000,000"),
        ("f.wcnf", f"{2**60} 1 0\n1 2 0\n", 2, "2^60"),
        ("f.opb", "+1 x1 >= 1\n+1 x2 >= 1 ;\n", 1, '";"'),
        ("f.opb", "min: +1 x1\n+1 x2 >= 1 ;\n", 1, '";"'),
        ("f.opb", "* x\n+1 x1 >= 1", 2, '";"'),
        ("f.opb", "+1 x1 > 0 ;", 1, "'>'"),
        ("f.opb", "+1 y >= 1 ;", 1, "such as x1"),
        ("f.opb", "x1 >= 1 ;", 1, "coefficient"),
        ("f.opb", "+0.5 x1 >= 1 ;", 1, "whole number"),
        ("f.opb", "+1 x1 ;", 1, "relation"),
        ("f.opb", "max: +1 x1 ;", 1, "negate"),
        ("f.opb", f"+{2**61} x1 >= 1 ;", 1, "2^60"),
        ("f.opb", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;", 1, "promises 2"),
    ],
)
def test_a_malformed_file_names_its_line(file, name, content, line, words):
    with pytest.raises(FormatError) as raised:
        read(file(name, content))
    assert raised.value.line == line
    assert name in str(raised.value) and words in str(raised.value)


def test_the_size_limit_applies_after_decompression(file, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 1000)
    with pytest.raises(FormatError, match="more than"):
        read(file("f.cnf.gz", gzip.compress(b"c\n" * 1000)))


def test_a_failed_write_leaves_the_old_file(file, tmp_path):
    def lines():
        yield "p cnf 0 0"
        raise OSError("the disk is full")

    path = file("f.cnf", CNF)
    with pytest.raises(FormatError, match="disk is full"):
        text.write_lines(path, lines())
    assert path.read_bytes() == CNF.encode()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("kind", ["cnf", "wcnf", "opb"])
def test_a_printed_model_reads_back(file, tmp_path, kind):
    write(tmp_path / f"f.{kind}", Formula(3))
    problem = read(tmp_path / f"f.{kind}")
    output = "\n".join(["o 1", "s SATISFIABLE", *model_lines(problem, b"\0\1\0\1")])
    assert read_model(file("m.txt", output), problem) == [1, -2, 3]
    for content, words in (("1\n-1", "both"), ("4", "beyond"), ("c", "no model"), ("1 y", "'y'")):
        with pytest.raises(FormatError, match=words):
            read_model(file("m.txt", content), problem)
