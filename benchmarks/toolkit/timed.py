"""satcore beside CaDiCaL, RC2 and CP-SAT, in seconds. It needs a quiet machine."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from time import monotonic
from typing import NamedTuple

from benchmarks.toolkit import generators as make
from benchmarks.toolkit.generators import Family, Instance
from benchmarks.toolkit.peers import Run, cadical, cp_sat_at_its_best, ours, rc2
from benchmarks.toolkit.report import expect_agreement, hardware, publish, table, with_unfinished
from satcore import read, to_clauses

_RUNS_IN_A_ROW = 5
"""The most that one instance gets: CP-SAT has three."""
_SPARE_SECONDS = 5
"""For starting up and for encoding, which no limit covers."""


class Contest(NamedTuple):
    title: str
    families: Mapping[str, Family]
    solvers: Mapping[str, Callable[[Instance, float], Run]]
    """Ours comes first."""


Round = dict[tuple[str, str], list[Run]]
"""For one seed: each solver's run, by contest and family."""


def _as_clauses(family: Family, seed: int) -> Instance:
    return Instance(to_clauses(family(seed).formula))


def _from_file(path: Path, _seed: int) -> Instance:
    return Instance(read(path).formula)


def _contests(files: Sequence[Path]) -> list[Contest]:
    plain: dict[str, Family] = {
        "pigeonhole 9": lambda _: make.pigeonhole(9),
        "random 3-SAT 200": partial(make.random_3sat, 200),
        "4-colouring 160": partial(make.colouring, 160),
        "round robin 16": partial(make.round_robin, 16, forbidden=0.55),
        "random sums 70": partial(make.random_sums, 70),
        "CSP 25": partial(make.binary_csp, 25, values=10, tightness=0.27, soft=False),
    }
    plain |= {file.name: partial(_from_file, file) for file in files}
    counting: dict[str, Family] = {
        "pigeonhole 20": lambda _: make.pigeonhole(20),
        "round robin 16": plain["round robin 16"],
        "random sums 70": plain["random sums 70"],
    }
    optimising: dict[str, Family] = {
        "facility location 10": partial(make.facility_location, 10),
        "set cover 60": partial(make.set_cover, 60),
        "knapsack 28": partial(make.knapsack, 28),
        "bin packing 8": partial(make.bin_packing, 8),
        "Max-CSP 13": partial(make.binary_csp, 13),
        "partial Max-2-SAT 50": partial(make.partial_max2sat, 50),
        "Max-Cut 50": partial(make.max_cut, 50),
    }
    clauses: dict[str, Family] = {name: partial(_as_clauses, own) for name, own in plain.items()}
    best = cp_sat_at_its_best
    return [
        Contest("Plain CNF", clauses, {"satcore": ours, "CaDiCaL": cadical}),
        Contest("Counts and sums", counting, {"satcore": ours, "CaDiCaL": cadical, "CP-SAT": best}),
        Contest("Optimisation", optimising, {"satcore": ours, "RC2": rc2, "CP-SAT": best}),
    ]


def _round(contests: Sequence[Contest], seed: int, seconds: float, deadline: float) -> Round | None:
    """None if time runs out first, so that every family has the same seeds."""
    results: Round = {}
    for title, families, solvers in contests:
        for name, family in families.items():
            if monotonic() + _RUNS_IN_A_ROW * seconds > deadline:
                return None
            instance = family(seed)
            results[title, name] = [solver(instance, seconds) for solver in solvers.values()]
            expect_agreement(name, results[title, name])
    return results


def _cell(runs: Sequence[Run]) -> str:
    return with_unfinished(f"{geometric_mean(run.seconds for run in runs):.3f}", runs)


def _ratio(runs: Sequence[Run]) -> float:
    return runs[0].seconds / min(run.seconds for run in runs[1:])


def _report(contest: Contest, rounds: Sequence[Round]) -> str:
    rows, solved = [], list[float]()
    for name in contest.families:
        by_seed = [results[contest.title, name] for results in rounds]
        ratios = [_ratio(runs) for runs in by_seed if any(run.proved for run in runs)]
        spread = f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})" if ratios else "–"
        rows.append([name, *map(_cell, zip(*by_seed, strict=True)), spread])
        solved += ratios
    text = table([contest.title, *contest.solvers, "Ratio: median (range)"], rows)
    if not solved:
        return text
    return (
        f"{text}\n\nOf the {len(solved)} instances that any solver finished, satcore is the "
        f"fastest on {sum(ratio < 1 for ratio in solved)} and is beaten on "
        f"{sum(ratio >= 1 for ratio in solved)}. The median ratio is {median(solved):.2f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="further CNF files, such as leagues")
    parser.add_argument("--seconds", type=float, default=1, help="the limit for each run")
    parser.add_argument("--seeds", type=int, default=5, help="as many as fit, up to this")
    parser.add_argument("--total", type=float, default=90, help="seconds for everything")
    parser.add_argument("--docs", action="store_true", help="put the tables in the manual")
    arguments = parser.parse_args()

    deadline = monotonic() + arguments.total - _SPARE_SECONDS
    contests, rounds = _contests(arguments.files), list[Round]()
    for seed in range(arguments.seeds):
        if results := _round(contests, seed, arguments.seconds, deadline):
            rounds.append(results)
    if not rounds:
        raise SystemExit("not even one seed was finished. Raise --total.")
    caption = (
        f"Seconds to a proved answer on one thread: geometric means over {len(rounds)} seeds, on "
        f"{hardware()}. A run unfinished after {arguments.seconds:g} s counts as that, and "
        "brackets say how many were. The ratio is satcore's time to the fastest peer's, so above "
        "1 is a loss."
    )
    reports = [_report(contest, rounds) for contest in contests]
    publish("timed", "\n\n".join([caption, *reports]), to_docs=arguments.docs)


if __name__ == "__main__":
    main()
