"""Whether two solvers' answers to one question can both be true."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import Literal, NamedTuple

from scheduler.planning.results import Repair, Solution

Verdict = Literal["agree", "inconclusive", "contradiction"]

OURS, BASELINE = "matchday", "CP-SAT"


class TieVerdict(NamedTuple):
    verdict: Verdict
    text: str


@dataclass(frozen=True)
class Comparison:
    """`ours` and `baseline` are the answers for the divisions alone."""

    ours: Solution
    baseline: Solution
    refusals: tuple[str, ...] = ()
    """What either solver finds wrong with the other's schedule."""
    examined: bool = True
    """False if time ran out before each had judged the other's schedule."""
    ties: TieVerdict | None = None

    @property
    def contradictions(self) -> list[str]:
        of_ties = [self.ties.text] if self.ties and self.ties.verdict == "contradiction" else []
        return [*self.refusals, *self._clashing_claims(), *of_ties]

    @property
    def ran_out_of_time(self) -> bool:
        """On the divisions."""
        proved = {self.ours.status, self.baseline.status} <= {"optimal", "infeasible"}
        return not (proved and self.examined)

    @property
    def verdict(self) -> Verdict:
        if self.contradictions:
            return "contradiction"
        if self.ran_out_of_time:
            return "inconclusive"
        return self.ties.verdict if self.ties else "agree"

    def _clashing_claims(self) -> Iterator[str]:
        answers = {OURS: self.ours, BASELINE: self.baseline}
        for name, answer in answers.items():
            noun, value = objective(answer)
            if answer.status == "optimal" and value != answer.bound:
                yield f"{name} proved an optimum of {answer.bound}, but its {noun} is {value}."
        for (name, found), (other, claim) in permutations(answers.items()):
            noun, value = objective(found)
            if value is not None and claim.status == "infeasible":
                yield f"{name} found a schedule, and {other} proved that there is none."
            elif value is not None and value < claim.bound:
                yield f"The {noun} of {name} is {value}, below the bound of {other}, {claim.bound}."


def objective(answer: Solution) -> tuple[str, int | None]:
    """What its status and bound speak of."""
    if isinstance(answer, Repair):
        return "number of changes", answer.changed
    return "cost", answer.cost
