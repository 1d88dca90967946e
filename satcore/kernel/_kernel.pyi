"""The native search kernel. Literals are non-zero integers, as in DIMACS."""

import enum
from collections.abc import Mapping, Sequence

class Status(enum.Enum):
    UNKNOWN = 0
    SATISFIABLE = 1
    UNSATISFIABLE = 2

class Stop:
    """A request to stop: set from any thread, after `seconds`, or when `parent` is."""

    def __init__(self, seconds: float = ..., parent: Stop | None = None) -> None: ...
    def set(self) -> None: ...
    def is_set(self) -> bool: ...
    def remaining(self) -> float: ...

class Kernel:
    """One solver, for one thread at a time. Loading and searching release the GIL."""

    def __init__(self, options: Mapping[str, float]) -> None: ...
    def reserve(self, count: int) -> None:
        """Make the variables 1 to `count` exist."""

    def add_clauses(self, flat: Sequence[int]) -> None:
        """Clauses back to back, each ended by 0."""

    def add_counts(self, flat: Sequence[int]) -> None:
        """At-most constraints back to back, each as its size, its bound and its literals."""

    def add_sum(self, lits: Sequence[int], weights: Sequence[int], bound: int, /) -> None:
        """The weights of the true literals total at most `bound`."""

    def set_objective(self, lits: Sequence[int], weights: Sequence[int], /) -> None: ...
    def limit_objective(self, limit: int, /) -> None:
        """From now on, only models that cost at most `limit`."""

    def lend_variables(self, variables: Sequence[int], /) -> None:
        """For lazy decomposition to define. They must appear in no constraint or assumption."""

    def start_proof(self, path: str, /) -> None:
        """Write a DRAT proof. Call it before the first search, on a formula of clauses only."""

    def finish_proof(self) -> None:
        """Close the proof; raises RuntimeError if any of it could not be written."""

    def set_phases(self, lits: Sequence[int], /) -> None:
        """The values to try first, and to come back to when rephasing."""

    def force_phases(self, lits: Sequence[int], /) -> None:
        """The values to try at every decision, until the next `follow_model`."""

    def imagine(self, lits: Sequence[int], /) -> list[int]:
        """What the literals imply, passing over those that contradict earlier ones."""

    def prefer(self, lits: Sequence[int], /) -> None:
        """Soft assumptions: decided first, in this order. They replace any earlier ones."""

    def follow_model(self, model: bytes, forced: bool) -> None:
        """Take every phase from a model. Other forced phases are released."""

    def set_priority(self, lits: Sequence[int], coefficient: float, tier: int) -> None:
        """Bumps are multiplied by `coefficient`; lower tiers are decided first."""

    def solve(self, assumptions: Sequence[int], conflicts: int, stop: Stop, /) -> Status:
        """A negative budget of conflicts means no limit."""

    def explore(
        self, fixed: Sequence[int], limit: int, conflicts: int, stop: Stop, /
    ) -> tuple[bool, bool]:
        """Minimise from `limit` down, keeping the fixed literals that propagation allows.

        Each step down gets `conflicts`. Returns whether a model was found, and whether the
        neighbourhood was exhausted.
        """

    def model(self) -> bytes:
        """The last model: byte `v` is 1 where variable `v` is true."""

    def cost(self) -> int: ...
    def core(self) -> list[int]:
        """Assumptions that cannot hold together, after an unsatisfiable answer."""

    def counters(self) -> dict[str, int]: ...

def option_table() -> list[tuple[str, float, float, float, str]]:
    """Name, default, lowest and highest value, and meaning of every option."""
