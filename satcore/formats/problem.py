"""What a file asks for."""

from collections.abc import Sequence
from dataclasses import dataclass

from satcore.formula import Formula, Terms


@dataclass(frozen=True)
class Problem:
    kind: str
    """The format: cnf, wcnf or opb."""
    formula: Formula
    variables: int
    """How many the file has. The formula's further variables are the reader's own."""
    objective: Terms | None = None
    switches: Sequence[int] = ()
    """If asked for: a literal for each constraint, which binds only while that is true.

    In WCNF these are the soft clauses, and the hard ones always bind.
    """
