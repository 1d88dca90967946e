"""A league's formula in the formats that other solvers read."""

import json
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from satcore.circuit import FALSE, Circuit
from satcore.formats import files
from satcore.formats.text import FormatError, kind_of
from satcore.kernel import Stop
from scheduler.encoding.encoding import Encoding
from scheduler.errors import InputError
from scheduler.files.disk import WriteError
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League


def write_formula(path: str | PathLike[str], league: League) -> None:
    """The optimum of a .wcnf or .opb file is the league's lowest cost. A .cnf has no wishes."""
    path = Path(path)
    if (kind := kind_of(path)) not in ("cnf", "wcnf", "opb"):
        raise InputError("a formula is a .cnf, .wcnf or .opb file; check the name", path)
    variables = SeasonVariables(league, league.divisions, Circuit(), Stop())
    encoding = Encoding(league, variables)
    encoding.impose_all()
    objective = None if kind == "cnf" else encoding.costs()
    try:
        files.write(path, encoding.formula, objective, comments=_legend(variables))
    except FormatError as error:
        raise WriteError(str(error)) from None


def _legend(variables: SeasonVariables) -> Iterator[str]:
    """Enough to read the games off a model."""
    yield 'The schedule: meet LITERAL ROUND "TEAM" "TEAM", and home LITERAL ROUND "TEAM"'
    pairs = (pair for pair in variables.pairings if pair in variables.meet)
    meets = [("meet", pair, variables.meet[pair]) for pair in pairs]
    homes = [("home", (team,), variables.home[team]) for team in variables.teams]
    for kind, teams, lits in (*meets, *homes):
        names = " ".join(map(json.dumps, teams))
        yield from (
            f"{kind} {lit} {round} {names}" for round, lit in enumerate(lits) if lit != FALSE
        )
