"""Repair after edits that nobody chose, beside CP-SAT; and after a rained-off day.

python -m benchmarks.repairs edits EDITS.csv [--only es22:0 fr20] [--seeds 3] [--peer-seeds 1]
python -m benchmarks.repairs rain FOLDER [--only saturday93]

`edits` times each search from its call, with the files already read. `rain` times whole commands.
"""

import argparse
import csv
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import scheduler
from benchmarks.runs import timed
from scheduler import Game, League
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.repair.published import Published
from scheduler.planning.results import Progress, Solution
from scheduler.planning.search import Search, Settings

_USABLE_CHANGES = 24


class Edit(NamedTuple):
    name: str
    league: League
    games: list[Game]
    played_through: int | None
    best_known: int | None
    """None if there is no repair."""


class Run(NamedTuple):
    status: str
    changed: int | None
    bound: int
    seconds: float
    usable_after: float | None = None
    """The seconds to a small repair, or to a small option that keeps the edit."""

    @property
    def is_proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def __str__(self) -> str:
        if self.is_proved:
            value = "impossible" if self.changed is None else self.changed
            return f"**{value}** in {self.seconds:.1f} s"
        return f"{'none' if self.changed is None else self.changed} (≥ {self.bound})"


def read_edits(path: Path, only: Sequence[str]) -> Iterator[Edit]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        name = f"{row['league']}:{row['played_through']}"
        if only and name not in only and row["league"] not in only:
            continue
        rule: dict[str, object] = {"rule": row["rule"], "rounds": int(row["round"])}
        if row["rule"] == "not-home":
            rule["teams"] = row["home"]
        else:
            rule["matches"] = [[row["home"], row["away"]]]
        league = scheduler.read_league(path.with_name(f"{row['league']}.toml"))
        games = scheduler.read_fixtures(path.with_name(f"{row['league']}.csv"), league)
        known = int(row["best_known"]) if row["best_known"].isdigit() else None
        yield Edit(name, league.with_rules(rule), games, int(row["played_through"]) or None, known)


def _checked_changes(edit: Edit, answer: Solution) -> int | None:
    if not answer.games:
        return None
    if not scheduler.check(edit.league, answer.games, played_through=edit.played_through).valid:
        raise RuntimeError(f"the repair of {edit.name} is not valid")
    return scheduler.diff(edit.games, answer.games, edit.league).changed


def ours(edit: Edit, seed: int, args: argparse.Namespace) -> Run:
    trace = list[Progress]()
    result = scheduler.repair(
        edit.league,
        edit.games,
        played_through=edit.played_through,
        time_limit=args.time_limit,
        seed=seed,
        workers=args.workers,
        on_progress=trace.append,
    )
    trace.append(Progress(result.seconds, "", result.changed, options=result.options))
    usable = (step.seconds for step in trace if _is_usable(step))
    changed = _checked_changes(edit, result)
    return Run(result.status, changed, result.bound, result.seconds, min(usable, default=None))


def _is_usable(step: Progress) -> bool:
    sizes = [option.changes.changed for option in step.options if option.keeps_edit]
    return any(size is not None and size <= _USABLE_CHANGES for size in (step.cost, *sizes))


def cpsat(edit: Edit, seed: int, args: argparse.Namespace) -> Run:
    """On our own model, with the played games as constants and the published list as its hint."""
    from scheduler.baseline.solving import Baseline

    search = Search(Settings(args.time_limit, seed, args.workers))
    published = Published(edit.league, edit.games, edit.played_through, {})
    try:
        answer = Baseline(published.league, search, published).answer(search)
    except OutOfTimeError:
        answer = Solution("unknown")
    return Run(answer.status, _checked_changes(edit, answer), answer.bound, search.seconds)


def _totals(edits: Sequence[Edit], runs: Sequence[Run]) -> str:
    pairs = [
        (e.best_known, run.changed) for e, run in zip(edits, runs, strict=True) if e.best_known
    ]
    found = [changed for _, changed in pairs if changed is not None]
    worse = sum(changed is None or changed > known for known, changed in pairs)
    return (
        f"{sum(run.is_proved for run in runs)} of {len(runs)} proved; {sum(found)} changes in"
        f" {len(found)} repairs; behind the best known on {worse}"
    )


def edits(args: argparse.Namespace) -> None:
    chosen = list(read_edits(args.edits, args.only))
    solvers = {"matchday": ours, "CP-SAT": cpsat}
    seeds = range(args.first_seed, args.first_seed + args.seeds)
    columns = {("matchday", seed): list[Run]() for seed in seeds}
    columns |= {("CP-SAT", seed): [] for seed in seeds[: args.peer_seeds]}
    headings = " | ".join(f"{name}, seed {seed}" for name, seed in columns)
    print(f"| Edit | Best known | {headings} | Usable after, at worst |")
    print("| --- " * (len(columns) + 3) + "|")
    for edit in chosen:
        for (name, seed), runs in columns.items():
            runs.append(solvers[name](edit, seed, args))
        waits = [columns["matchday", seed][-1].usable_after for seed in seeds]
        wait = "never" if None in waits else f"{max(each or 0 for each in waits):.1f} s"
        cells = " | ".join(str(runs[-1]) for runs in columns.values())
        print(f"| {edit.name} | {edit.best_known or 'impossible'} | {cells} | {wait} |", flush=True)
    print(f"\nBold is proved. The best known total {sum(e.best_known or 0 for e in chosen)}.\n")
    for (name, seed), runs in columns.items():
        print(f"- {name}, seed {seed}: {_totals(chosen, runs)}.")


def rain(args: argparse.Namespace) -> None:
    print("| League | Changed | Status | Seconds | Megabytes |\n" + "| --- " * 5 + "|")
    for path in sorted(args.folder.glob("*-rain.toml")):
        name = path.stem.removesuffix("-rain")
        if args.only and name not in args.only:
            continue
        old = path.with_name(f"{name}.csv")
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "new.csv")
            command = [
                str(Path(sys.executable).with_name("matchday")),
                "repair",
                str(path),
                str(old),
            ]
            command += ["-o", str(out), "--json", "--played-through", args.played_through]
            command += ["--time-limit", str(args.time_limit)]
            said, seconds, megabytes = timed(command, 3 * args.time_limit)
            if said.get("changed") is not None:
                league = scheduler.read_league(path)
                if not scheduler.check(league, scheduler.read_fixtures(out, league)).valid:
                    raise RuntimeError(f"the repair of {name} is not valid")
        cells = (name, said.get("changed"), said["status"], f"{seconds:.1f}", megabytes)
        print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    jobs = parser.add_subparsers(required=True)
    drawn, rained = jobs.add_parser("edits"), jobs.add_parser("rain")
    for job in (drawn, rained):
        job.add_argument("--only", nargs="+", default=[], metavar="NAME")
        job.add_argument("--time-limit", type=float, default=10)
    drawn.add_argument(
        "edits", type=Path, help="with each league's NAME.toml and NAME.csv beside it"
    )
    drawn.add_argument("--seeds", type=int, default=3)
    drawn.add_argument("--first-seed", type=int, default=0)
    drawn.add_argument("--workers", type=int)
    drawn.add_argument("--peer-seeds", type=int, help="by default as many as --seeds")
    drawn.set_defaults(run=edits)
    rained.add_argument("folder", type=Path, help="with NAME-rain.toml and NAME.csv")
    rained.add_argument("--played-through", default="2027-04-30")
    rained.set_defaults(run=rain)
    args = parser.parse_args()
    args.run(args)


if __name__ == "__main__":
    main()
