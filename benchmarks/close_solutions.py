"""The ablation of Abío's chapter 6: what each idea adds to a repair, at equal work on one core.

python -m benchmarks.close_solutions EDITS.csv [--only at16 be16] [--effort 3] [--docs]
"""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.repairs import Edit, read_edits
from benchmarks.toolkit.report import publish, table
from satcore.kernel import Stop
from satcore.search.minimise import branch_and_bound
from satcore.search.portfolio import Strategy
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.nearest import NearestRepair
from scheduler.planning.repair.objectives import lost_by_round
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Engine, Search, Settings, Tuning

Method = Callable[[NearestRepair], list[Strategy]]


def _from_nothing(nearest: NearestRepair) -> list[Strategy]:
    return [Strategy(branch_and_bound(nearest.incremental.close.solver, nearest.best))]


def _close(*names: str) -> Method:
    def strategies(nearest: NearestRepair) -> list[Strategy]:
        groups = lost_by_round(nearest.published, nearest.variables)
        every = nearest.incremental.close.strategies(nearest.old, nearest.best, (), groups)
        named = dict(zip(("cores", "widening", "narrowing", "plain cores"), every, strict=True))
        return [Strategy(named[name].steps) for name in names]

    return strategies


_METHODS: dict[str, Method | Engine] = {
    "Branch and bound on the changes": _from_nothing,
    "With the old polarity at every decision": _close("narrowing"),
    "With small distances first as well": _close("narrowing", "widening"),
    "With cores as well": _close("narrowing", "widening", "cores", "plain cores"),
    "`--engine sat`: patterns and neighbourhoods too": "sat",
    "`--engine auto`: walks too": "auto",
}


def _changed(edit: Edit, method: Method | Engine, effort: float) -> tuple[int | None, bool]:
    """Also whether that is proved the fewest."""
    tuning = Tuning.of(method if isinstance(method, str) else "sat")
    search = Search(Settings(86_400, workers=1, effort=effort, tuning=tuning))
    published = Published(edit.league, edit.games, edit.played_through, {})
    nearest = NearestRepair(IncrementalFormula(published, search), published, search)
    if isinstance(method, str):
        nearest.find(Stop())
    else:
        search.run(method(nearest), nearest.best.stop)
    return nearest.changed, nearest.best.is_optimal


def _rows(edits: list[Edit], effort: float) -> Iterator[list[object]]:
    runs = {name: [_changed(e, method, effort) for e in edits] for name, method in _METHODS.items()}
    fewest = [
        min(filter(None, (edit.best_known, *(own[index][0] for own in runs.values()))))
        for index, edit in enumerate(edits)
    ]
    for name, own in runs.items():
        found = [changed for changed, _ in own]
        quality = fmean(best / n if n else 0 for best, n in zip(fewest, found, strict=True))
        yield [name, sum(map(bool, found)), sum(proved for _, proved in own), f"{quality:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edits", type=Path)
    parser.add_argument("--only", nargs="+", default=[], metavar="NAME")
    parser.add_argument("--effort", type=float, default=20, help="millions of propagations a run")
    parser.add_argument("--docs", action="store_true", help="put the table in the manual")
    args = parser.parse_args()
    edits = [edit for edit in read_edits(args.edits, args.only) if edit.best_known]
    among = f" of {', '.join(f'`{name}`' for name in args.only)}" if args.only else ""
    caption = f"The {len(edits)} edits{among} that have a repair, at --effort {args.effort:g}."
    header = ["Search", "Repaired", "Proved", "Best known ÷ found"]
    publish("close", f"{caption}\n\n{table(header, _rows(edits, args.effort))}", to_docs=args.docs)


if __name__ == "__main__":
    main()
