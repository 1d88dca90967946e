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

class Annealer:
    """Anneals round-robin tournaments. `satcore.search.annealing` describes the arguments."""

    def __init__(
        self,
        variables: int,
        rounds: int,
        cell_lits: Sequence[int],
        pairings: Sequence[
            tuple[int, int, Sequence[int], Sequence[int], int, Sequence[tuple[int, int]]]
        ],
        gates: Sequence[tuple[int, Sequence[int], Sequence[int], int]],
        rows: Sequence[tuple[Sequence[int], Sequence[int], int, int, int]],
        seed: int,
        /,
    ) -> None: ...
    def set_mix(self, mix: tuple[int, int, int, int, int, int, int], /) -> None: ...
    def run(
        self,
        work: int,
        temperature: float,
        hard: tuple[float, float, float],
        gaps: tuple[float, float, float, float],
        balance: tuple[float, float, float],
        stop: Stop,
        /,
    ) -> int:
        """`hard`: a hard row's least weight, its gain while broken, and that gain's decay.

        `gaps`: the price of a match left out, or 0 if none may be, and its crowding, rise and
        fading. `balance` is like `hard`. `satcore.search.gaps` describes both.
        """

    def best(self) -> list[tuple[int, int]]:
        """Each match's (round, host) in the best state of the last run. Round -1 is left out."""

    def unbroken_share(self) -> float:
        """The share of the last run with no hard row broken."""

    def mean_left_out(self) -> float:
        """How many matches had no round in the last run, on average."""

    def best_score(self) -> tuple[int, int]:
        """Its broken units, of which a match with no round is three, and its cost."""

def add_tours(
    annealer: Annealer,
    steps: Sequence[Sequence[tuple[int, bool]]],
    bases: Sequence[int],
    sites: Sequence[int],
    distances: Sequence[Sequence[int]],
    reach: Sequence[int],
    limits: Sequence[tuple[Sequence[int], bool, int, int]],
    /,
) -> None:
    """Before the first run. `satcore.search.tours` describes the arguments of this and the next."""

def add_carry_over(
    annealer: Annealer,
    steps: Sequence[Sequence[tuple[int, bool]]],
    weights: Sequence[int],
    counted: Sequence[int],
    most: int,
    penalty: int,
    /,
) -> None: ...
def even_starter(order: int, steps: int, seed: int, stop: Stop, /) -> list[int]:
    """By player: its opponent in a round whose rotations spread carry-over evenly."""

class TimetableAnnealer:
    """Scores are (broken units, cost, unfairness). The less the better, in that order."""

    def __init__(self, design: object, costs: object, seed: int, /) -> None:
        """`satcore.search.timetable` has the classes of the first two, `Design` and `Costs`."""

    def run(
        self,
        work: int,
        temperature: float,
        scale: Sequence[float],
        step: Sequence[float],
        goal: tuple[int, int, int],
        stop: Stop,
        /,
    ) -> int:
        """`scale` and `step` are by tier: a penalty's weight, and a deviating row's gain on it."""

    def narrow(self) -> int:
        """Goes back to the best state, to work on one group. Returns the number of its matches."""

    def best(self) -> list[tuple[int, int, int, int]]:
        """Each match's (pairing, host, round, place) in the best state so far."""

    def best_score(self) -> tuple[int, int, int]: ...
    def score(self) -> tuple[int, int, int]: ...

def option_table() -> list[tuple[str, float, float, float, str]]:
    """Name, default, lowest and highest value, and meaning of every option."""
