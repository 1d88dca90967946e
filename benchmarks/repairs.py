"""Repair after edits that nobody chose, beside CP-SAT; and after a rained-off day.

python -m benchmarks.repairs edits EDITS.csv [--only es22:0 fr20] [--seeds 3] [--peer-seeds 1]
python -m benchmarks.repairs draw FOLDER MORE.csv [--count 60]
python -m benchmarks.repairs edits MORE.csv --leagues FOLDER --record [--time-limit 120]
python -m benchmarks.repairs rain FOLDER [--only saturday93]

`edits` times each search from its call, with the files already read. `rain` times whole commands.
`--record` writes any better repair into the file's `best_known`, which `draw` leaves empty.
"""

import argparse
import csv
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import scheduler
from benchmarks.runs import timed
from scheduler import Game, League
from scheduler.formula.season import OutOfTimeError
from scheduler.planning.repair.published import Published
from scheduler.planning.results import EXPLAINING, Progress, Solution
from scheduler.planning.search import Search, Settings

_USABLE_CHANGES = 24


class Edit(NamedTuple):
    name: str
    league: League
    games: list[Game]
    played_through: int | None
    best_known: int | None
    """None if no repair is known."""


class Run(NamedTuple):
    status: str
    changed: int | None
    bound: int
    seconds: float
    usable_after: float | None = None
    """The seconds to a small repair, or to a small option that keeps the edit."""
    impossible_after: float | None = None
    """The seconds to the proof. The run goes on to find the clash, options and ways out."""

    @property
    def is_proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def __str__(self) -> str:
        if self.impossible_after is not None:
            return f"**impossible** in {self.impossible_after:.1f} s, done in {self.seconds:.1f} s"
        if self.is_proved:
            value = "impossible" if self.changed is None else self.changed
            return f"**{value}** in {self.seconds:.1f} s"
        return f"{'none' if self.changed is None else self.changed} (≥ {self.bound})"


def _read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _write_rows(path: Path, rows: Sequence[dict[str, str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def _name(row: dict[str, str]) -> str:
    return row.get("name") or f"{row['league']}:{row['played_through']}"


def draw(args: argparse.Namespace) -> None:
    """Before the season, a quarter of the way through or at three fifths. None is thrown away."""
    random, rows = Random(args.seed), []
    paths = sorted(p for p in args.folder.glob("*.toml") if p.with_suffix(".csv").exists())
    for index in range(args.count):
        path = paths[index % len(paths)]
        league = scheduler.read_league(path)
        games = scheduler.read_fixtures(path.with_suffix(".csv"), league)
        through = int(random.choice((0, 0.25, 0.6)) * league.calendar.length)
        game = random.choice([game for game in games if game.round > through])
        row = {"name": f"{path.stem}:{through}:{index}", "league": path.stem}
        row |= {"played_through": str(through), "rule": random.choice(("not-home", "no-match"))}
        row |= {"round": str(game.round), "home": game.home, "away": game.away, "best_known": ""}
        rows.append(row)
    _write_rows(args.edits, rows)


def read_edits(path: Path, only: Sequence[str], folder: Path | None = None) -> Iterator[Edit]:
    folder = folder or path.parent
    for row in _read_rows(path):
        name = _name(row)
        if only and name not in only and row["league"] not in only:
            continue
        rule: dict[str, object] = {"rule": row["rule"], "rounds": int(row["round"])}
        if row["rule"] == "not-home":
            rule["teams"] = row["home"]
        else:
            rule["matches"] = [[row["home"], row["away"]]]
        league = scheduler.read_league(folder / f"{row['league']}.toml")
        games = scheduler.read_fixtures(folder / f"{row['league']}.csv", league)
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
        engine=args.engine,
        on_progress=trace.append,
    )
    trace.append(Progress(result.seconds, "", result.changed, options=result.options))
    usable = (step.seconds for step in trace if _is_usable(step))
    changed = _checked_changes(edit, result)
    proved = (step.seconds for step in trace if step.stage == EXPLAINING)
    waits = min(usable, default=None), min(proved, default=None)
    return Run(result.status, changed, result.bound, result.seconds, *waits)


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
    ratios = [changed / known for known, changed in pairs if changed is not None]
    of_found = sum(known for known, changed in pairs if changed is not None)
    return (
        f"{sum(run.is_proved for run in runs)} of {len(runs)} proved; {sum(found)} changes in"
        f" {len(found)} repairs, and {len(pairs) - len(found)} not found;"
        f" {sum(found) / max(1, of_found):.2f} times the best known, and"
        f" {max(ratios, default=1):.2f} at worst"
    )


def edits(args: argparse.Namespace) -> None:
    chosen = list(read_edits(args.edits, args.only, args.leagues))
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
        print(f"| {edit.name} | {edit.best_known or 'none'} | {cells} | {wait} |", flush=True)
    for index, edit in enumerate(chosen):
        found = (edit.best_known, *(runs[index].changed for runs in columns.values()))
        chosen[index] = edit._replace(best_known=min(filter(None, found), default=None))
    if args.record:
        known = {edit.name: str(edit.best_known) for edit in chosen if edit.best_known}
        rows = _read_rows(args.edits)
        _write_rows(
            args.edits, [r | {"best_known": known.get(_name(r), r["best_known"])} for r in rows]
        )
    total = sum(edit.best_known or 0 for edit in chosen)
    print(f"\nBold is proved. With these runs, the best known total {total}.\n")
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
    drawn.add_argument("--leagues", type=Path, help="by default the folder of the edits")
    drawn.add_argument("--engine", choices=("auto", "sat"), default="auto")
    drawn.add_argument("--record", action="store_true")
    drawn.set_defaults(run=edits)
    drawing = jobs.add_parser("draw")
    drawing.add_argument("folder", type=Path, help="with NAME.toml and NAME.csv")
    drawing.add_argument("edits", type=Path, help="the file to write")
    drawing.add_argument("--count", type=int, default=60)
    drawing.add_argument("--seed", type=int, default=0)
    drawing.set_defaults(run=draw)
    rained.add_argument("folder", type=Path, help="with NAME-rain.toml and NAME.csv")
    rained.add_argument("--played-through", default="2027-04-30")
    rained.set_defaults(run=rain)
    args = parser.parse_args()
    args.run(args)


if __name__ == "__main__":
    main()
