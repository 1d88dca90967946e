"""Models as the `v` lines of the competitions, which differ from format to format."""

from collections.abc import Iterator
from pathlib import Path

from satcore.formats.problem import Problem
from satcore.formats.text import Source, quoted
from satcore.formula import Model

_WORDS_A_LINE = 16


def model_lines(problem: Problem, model: Model) -> Iterator[str]:
    values = model[1 : problem.variables + 1]
    if problem.kind == "wcnf":
        yield "v " + "".join(map(str, values))
        return
    name = "x" if problem.kind == "opb" else ""
    words = [f"{'' if value else '-'}{name}{var}" for var, value in enumerate(values, 1)]
    if problem.kind == "cnf":
        words.append("0")
    for start in range(0, len(words), _WORDS_A_LINE):
        yield "v " + " ".join(words[start : start + _WORDS_A_LINE])


def read_model(path: Path, problem: Problem) -> list[int]:
    """The literals of a solver's output or of a bare list. Variables may be left out."""
    source = Source(path)
    lits: dict[int, int] = {}
    for line in source:
        if line[0] in "cos*" or line in ("SAT", "SATISFIABLE"):
            continue
        for lit in _literals(source, line.removeprefix("v").split(), problem):
            if abs(lit) > problem.variables:
                raise source.error(
                    f"variable {abs(lit)} is beyond the formula's {problem.variables}. "
                    "Give a model of the same variables."
                )
            if lit and lits.setdefault(abs(lit), lit) != lit:
                raise source.error(f"variable {abs(lit)} is both true and false. Give one model.")
    if not lits:
        raise source.error('holds no model. Give the "v" lines of a solver, or literals.', 0)
    return list(lits.values())


def _literals(source: Source, words: list[str], problem: Problem) -> Iterator[int]:
    is_bits = problem.kind == "wcnf" and len(words) == 1 and set(words[0]) <= {"0", "1"}
    if is_bits and len(words[0]) == problem.variables:
        yield from (var if bit == "1" else -var for var, bit in enumerate(words[0], 1))
        return
    for word in words:
        digits = (word[1:] if word[0] in "-~" else word).removeprefix("x")
        if not (digits.isascii() and digits.isdigit()):
            raise source.error(f"expected a literal, such as -3 or x3, but found {quoted(word)}")
        yield source.integer(digits) * (-1 if word[0] in "-~" else 1)
