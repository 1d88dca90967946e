"""A toolkit for satisfiability, MaxSAT and pseudo-Boolean problems.

    problem = satcore.read("cover.opb")
    outcome = satcore.solve(problem.formula, problem.objective or ())

Each name is imported when it is first used, so that a program pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from satcore.circuit import Circuit as Circuit
    from satcore.formats.files import read as read
    from satcore.formats.files import write as write
    from satcore.formats.text import FormatError as FormatError
    from satcore.formula import Formula as Formula
    from satcore.kernel import Status as Status
    from satcore.kernel import Stop as Stop
    from satcore.linear.choice import Encodings as Encodings
    from satcore.linear.reencode import to_clauses as to_clauses
    from satcore.proofs.checker import check_proof as check_proof
    from satcore.proofs.writing import solve_with_proof as solve_with_proof
    from satcore.search.corrections import Corrections as Corrections
    from satcore.search.enumeration import Models as Models
    from satcore.search.maxsat import Outcome as Outcome
    from satcore.search.maxsat import solve as solve
    from satcore.search.maxsat import solve_close_to as solve_close_to
    from satcore.search.subsets import unsatisfiable_subset as unsatisfiable_subset
    from satcore.solver import Solver as Solver

_HOMES = {
    "Circuit": "circuit",
    "Corrections": "search.corrections",
    "Encodings": "linear.choice",
    "FormatError": "formats.text",
    "Formula": "formula",
    "Models": "search.enumeration",
    "Outcome": "search.maxsat",
    "Solver": "solver",
    "Status": "kernel",
    "Stop": "kernel",
    "check_proof": "proofs.checker",
    "read": "formats.files",
    "solve": "search.maxsat",
    "solve_close_to": "search.maxsat",
    "solve_with_proof": "proofs.writing",
    "to_clauses": "linear.reencode",
    "unsatisfiable_subset": "search.subsets",
    "write": "formats.files",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'satcore' has no attribute {name!r}")
    return getattr(import_module(f"satcore.{_HOMES[name]}"), name)
