from random import Random

import pytest

from benchmarks.toolkit import generators
from satcore import Formula, Status, check_proof, solve_with_proof, to_clauses
from tests.satcore import oracles

ALL_FOUR = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def proof_of(formula, path, options=None):
    return solve_with_proof(formula, path, options=options).status, path.read_text().splitlines()


@pytest.mark.parametrize("options", [{}, oracles.AGGRESSIVE, {"learning": 3, "reduce_interval": 5}])
def test_exactly_the_refutations_verify(tmp_path, options):
    formulas = [generators.random_3sat(70, seed, ratio=4.5).formula for seed in range(12)]
    statuses = set()
    for formula in [*formulas, to_clauses(generators.pigeonhole(5).formula)]:
        status, proof = proof_of(formula, tmp_path / "p.drat", options)
        statuses.add(status)
        refuted = status == Status.UNSATISFIABLE
        assert check_proof(formula.clauses(), proof).verified == refuted
        assert (proof[-1:] == ["0"]) == refuted
        with oracles.outside_solver(formula) as solver:
            assert solver.solve() != refuted
    assert len(statuses) == 2


def test_a_formula_refuted_while_loading_has_a_proof(tmp_path):
    formula = Formula(1)
    formula.flat_clauses += [1, 0, -1, 0]
    assert proof_of(formula, tmp_path / "p.drat") == (Status.UNSATISFIABLE, ["0"])


def test_corrupted_proofs_fail(tmp_path):
    formula = to_clauses(generators.pigeonhole(5).formula)
    clauses = list(formula.clauses())
    _, proof = proof_of(formula, tmp_path / "p.drat", {"reduce_interval": 20})
    assert any(line.startswith("d ") for line in proof)
    assert "line 1" in check_proof(clauses, ["1 0", *proof]).reason
    assert not check_proof(clauses, proof[: len(proof) // 2]).verified
    assert not check_proof(clauses, proof[len(proof) // 2 :]).verified
    assert not check_proof(clauses[1:], proof).verified
    assert not check_proof(clauses, ["d 1 2 3 4 5 0", *proof]).verified


def test_no_run_of_accepted_steps_refutes_a_satisfiable_formula():
    accepted = 0
    for seed in range(40):
        random, formula = Random(seed), generators.random_3sat(6, seed, ratio=3).formula
        if not oracles.all_models(formula):
            continue
        clauses, proof = list(formula.clauses()), []
        for _ in range(40):
            deletion = random.random() < 0.2
            lits = oracles.random_lits(random, 7, random.randint(1, 2))
            words = ["d", *random.choice(clauses)] if deletion else lits
            step = " ".join(map(str, [*words, 0]))
            verdict = check_proof(clauses, [*proof, step])
            assert not verdict.verified
            if not verdict.reason.startswith("line"):
                proof.append(step)
                accepted += 1
    assert accepted > 300


def test_a_resolution_step_on_a_new_variable_is_accepted():
    assert check_proof(ALL_FOUR, ["3 0", "-3 1 0", "0"]).verified


def test_a_malformed_step_is_named():
    assert check_proof(ALL_FOUR, ["c fine", "1 x 0"]).reason.startswith("line 2")


def test_native_constraints_are_refused(tmp_path):
    with pytest.raises(ValueError, match="to_clauses"):
        solve_with_proof(generators.pigeonhole(3).formula, tmp_path / "p.drat")
