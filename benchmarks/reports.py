"""The runs of a comparison, as a table with its summary, and as a plot."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.runs import Run

OURS = "matchday"
_SLOW_SECONDS = 2
Grouped = Mapping[str, Mapping[str, Sequence[Run]]]
"""By league, then by solver."""


def _cell(job: str, runs: Sequence[Run]) -> str:
    seconds, values = [run.seconds for run in runs], [r.value for r in runs if r.value is not None]
    spread = f" ({min(seconds):.1f}–{max(seconds):.1f})" if len(runs) > 1 else ""
    time = f"{median(seconds):.2f} s{spread}"
    if job == "clash":
        return f"{time}, {sum(bool(run.said.get('minimal')) for run in runs)}/{len(runs)} minimal"
    if not values:
        return "no schedule exists" if runs[0].status == "infeasible" else "none"
    missing = f", {len(runs) - len(values)} failed" if len(values) < len(runs) else ""
    if job == "first":
        return time + missing
    proved = all(run.status == "optimal" for run in runs)
    return (
        "/".join(map(str, sorted(set(values)))) + (f" proved in {time}" if proved else "") + missing
    )


def table(job: str, runs: Sequence[Run], known: dict[str, str]) -> str:
    grouped: dict[str, dict[str, list[Run]]] = defaultdict(lambda: defaultdict(list))
    for run in runs:
        grouped[run.league][run.solver].append(run)
    solvers = list(dict.fromkeys(run.solver for run in runs))
    rows = [
        ["League", *solvers, *["Best known"] * bool(known)],
        ["---"] * (len(solvers) + 1 + bool(known)),
    ]
    for league, own in grouped.items():
        best = _known_for(league, known)
        rows.append(
            [league, *(_cell(job, own[solver]) for solver in solvers), *[best] * bool(known)]
        )
    lines = [f"| {' | '.join(row)} |" for row in rows]
    lines.append(
        f"\nPeak memory of {OURS}: {max(r.megabytes for r in runs if r.solver == OURS)} MB."
    )
    if job in ("first", "repair"):
        lines += _speed_ratios(grouped, solvers[1:])
    if known and job in ("cost", "repair"):
        lines += _against_known(grouped, known)
    return "\n".join(lines) + "\n"


def _known_for(league: str, known: Mapping[str, str]) -> str:
    return known.get(league) or known.get(league.rpartition("-")[0], "")


def _speed_ratios(grouped: Grouped, peers: Sequence[str]) -> Iterator[str]:
    times = [
        {solver: median(run.seconds for run in runs) for solver, runs in own.items()}
        for own in grouped.values()
    ]
    for peer in peers:
        ratio = geometric_mean(own[peer] / own[OURS] for own in times)
        yield (
            f"{peer} takes {ratio:.1f} times as long, on geometric average"
            " (a time-out counts as its limit)."
        )
    fastest = [(min(own[peer] for peer in peers), own[OURS]) for own in times if peers]
    if slow := [theirs / ours for theirs, ours in fastest if theirs > _SLOW_SECONDS]:
        yield (
            f"On the {len(slow)} where the fastest peer needs more than {_SLOW_SECONDS} s,"
            f" it takes {geometric_mean(slow):.1f} times as long."
        )


def _against_known(grouped: Grouped, known: Mapping[str, str]) -> Iterator[str]:
    pairs = [
        (run.value, int(best))
        for league, own in grouped.items()
        if (best := _known_for(league, known)).isdigit()
        for run in own[OURS]
    ]
    valid = [(value, best) for value, best in pairs if value is not None]
    matched = sum(value <= best for value, best in valid)
    yield f"Of {len(pairs)} runs, {len(valid)} are valid and {matched} reach the best known."
    if ratios := [value / best for value, best in valid if best]:
        yield f"The valid ones have a median of {median(ratios):.2f} times the best known."


def plot(job: str, runs: Sequence[Run], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 4.5), layout="constrained")
    axes = figure.subplots()
    for solver in dict.fromkeys(run.solver for run in runs):
        own = [
            run
            for run in runs
            if run.solver == solver and (run.value is not None or job == "clash")
        ]
        heights = [float(run.value or 0) if job == "cost" else run.seconds for run in own]
        axes.scatter([run.league for run in own], heights, label=solver, alpha=0.7)
    axes.set(
        yscale="symlog" if job == "cost" else "log", ylabel="cost" if job == "cost" else "seconds"
    )
    axes.tick_params(axis="x", rotation=60)
    axes.legend()
    figure.savefig(path)
