"""The native local search. Each call that searches is short, and releases the GIL."""

from collections.abc import Sequence

class Annealer:
    """Anneals round-robin tournaments. `local_search.annealing` describes the arguments."""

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
        itineraries: object,
        replays: Sequence[Sequence[tuple[int, bool]]],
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
        /,
    ) -> int:
        """`hard`: a hard row's least weight, its gain while broken, and that gain's decay.

        `gaps`: the price of a game left out, or 0 if none may be, and its crowding, rise and
        fading. `balance` is like `hard`. `local_search.gaps` describes both.
        """

    def best(self) -> list[tuple[int, int]]:
        """Each game's (round, host) in the best state of the last run. Round -1 is left out."""

    def unbroken_share(self) -> float:
        """The share of the last run with no hard row broken."""

    def mean_left_out(self) -> float:
        """How many games had no round in the last run, on average."""

    def best_score(self) -> tuple[int, int]:
        """Its broken units, of which a game with no round is three, and its cost."""

class StarterSearch:
    """Looks for a round of `order` + 1 teams whose rotations spread carry-over evenly."""

    def __init__(self, order: int, seed: int, /) -> None: ...
    def dive(self, steps: int, /) -> bool:
        """Searches afresh. Returns whether anything better may be left to find."""

    def best(self) -> list[int]:
        """Each team's opponent."""

class TimetableAnnealer:
    """Scores are (broken units, cost, unfairness). The less the better, in that order."""

    def __init__(self, design: object, costs: object, seed: int, /) -> None:
        """`local_search.timetable` has the classes of the first two, `Design` and `Costs`."""

    def run(
        self,
        work: int,
        temperature: float,
        scale: Sequence[float],
        step: Sequence[float],
        goal: tuple[int, int, int],
        /,
    ) -> int:
        """`scale` and `step` are by tier: a penalty's weight, and a deviating row's gain on it."""

    def keep_out(self, games: float, /) -> None:
        """From now on, about so many games are left out on purpose. Only where there are tours."""

    def narrow(self) -> int:
        """Goes back to the best state, to work on one group. Returns the number of its games."""

    def best(self) -> list[tuple[int, int, int, int]]:
        """Each game's (pairing, host, round, place) in the best state so far."""

    def best_score(self) -> tuple[int, int, int]: ...
    def score(self) -> tuple[int, int, int]: ...

class ItemPrices:
    """A smoothed dual solution of a cover's linear relaxation, under one pattern."""

    @property
    def estimate(self) -> float:
        """The cost of the cheapest cover, less the smoothing for each option in a cover."""

    @property
    def pace(self) -> float:
        """The estimate's last gain in a sweep. It stays high if there is no cover."""

    @property
    def work(self) -> int: ...

class Cover:
    """Choose options so that each item is covered once. A pattern says which are on offer."""

    def __init__(
        self,
        options: Sequence[tuple[int, Sequence[int], Sequence[int], Sequence[int]]],
        rows: Sequence[tuple[Sequence[int], Sequence[int], int, int]],
        /,
    ) -> None:
        """An option is its cost, its items, the literals that it needs of a pattern, and its keys.

        A row is keys, their weights, and limits on the weighted sum over the chosen options.
        """

    def price(
        self,
        pattern: bytes,
        start: ItemPrices | None,
        smoothing: float,
        most: float,
        sweeps: int,
        enough: float,
        /,
    ) -> ItemPrices:
        """No item's price exceeds `most`. It ends early once the estimate is above `enough`."""

class CoverAnnealer:
    def __init__(self, cover: Cover, pattern: bytes, prices: ItemPrices, seed: int, /) -> None: ...
    def run(
        self,
        moves: int,
        temperature: float,
        gap_price: float,
        rise: float,
        fading: float,
        rows: tuple[float, float, float],
        /,
    ) -> int:
        """Returns the work. `planning.repair.parameters` describes the arguments."""

    def best_cost(self) -> int | None: ...
    def best(self) -> list[int]:
        """The options of the cheapest whole cover so far that breaks no row."""
