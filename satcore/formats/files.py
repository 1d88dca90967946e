"""Problems in files. The extension picks the format, and `.gz`, `.bz2` or `.xz` may follow it."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from satcore.formats.cnf import cnf_lines, read_cnf
from satcore.formats.opb import opb_lines, read_opb
from satcore.formats.problem import Problem
from satcore.formats.text import FormatError, Source, kind_of, write_lines
from satcore.formats.wcnf import read_wcnf, wcnf_lines
from satcore.formula import Formula, Terms

_READERS = {"cnf": read_cnf, "wcnf": read_wcnf, "opb": read_opb}


def read(path: Path | str, *, switched: bool = False) -> Problem:
    """With `switched`, each constraint can be turned off: see `Problem.switches`."""
    path = Path(path)
    return _READERS[_known_kind(path)](Source(path), switched)


def write(
    path: Path | str,
    formula: Formula,
    objective: Terms | None = None,
    *,
    comments: Iterable[str] = (),
    old_wcnf: bool = False,
) -> None:
    """Variables keep their numbers. CNF has no place for the objective, and leaves it out."""
    path = Path(path)
    kind = _known_kind(path)
    remarks = [line for comment in comments for line in comment.splitlines()]
    if kind == "opb":
        lines = opb_lines(formula, objective)
        write_lines(path, chain([next(lines)], (f"* {remark}" for remark in remarks), lines))
        return
    if kind == "cnf":
        lines = cnf_lines(formula)
    else:
        lines = wcnf_lines(formula, objective or (), old_form=old_wcnf)
    write_lines(path, chain((f"c {remark}" for remark in remarks), lines))


def _known_kind(path: Path) -> str:
    if (kind := kind_of(path)) not in _READERS:
        raise FormatError(path, 0, "unknown format. End the name in .cnf, .wcnf or .opb.")
    return kind
