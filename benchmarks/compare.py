"""Runs matchday beside its peers, checks every result, and writes a table and a plot.

python -m benchmarks.compare first|cost|repair|clash FOLDER [--pattern GLOB] [--peers ...]

Each whole command is timed, one at a time. NAME-anything.toml is repaired from NAME.csv.
"""

import argparse
import csv
import json
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.reports import OURS, plot, table
from benchmarks.runs import Run, checked_value, timed

_ENDINGS = {"first": "", "cost": "wishes", "repair": "edit1", "clash": "clash"}
"""By default, a job takes the files called NAME-ending.toml, or NAME.toml."""
_PEERS = {
    "first": ["kissat404", "cadical195", "cpsat"],
    "cost": ["cpsat"],
    "repair": ["cpsat"],
    "clash": [],
}
_GRACE_SECONDS = 5


def published_list(league: Path) -> Path:
    return league.with_name(f"{league.stem.rpartition('-')[0]}.csv")


def _command(
    args: argparse.Namespace, solver: str, league: Path, seed: int, out: Path
) -> list[str]:
    common = ["--time-limit", str(args.time_limit), "--seed", str(seed)]
    common += ["-o", str(out)] * (args.job != "clash") + ["--first"] * (args.job == "first")
    if solver == OURS:
        verb = {"repair": "repair", "clash": "explain"}.get(args.job, "solve")
        old = [str(published_list(league))] * (args.job == "repair")
        return [
            str(Path(sys.executable).with_name(OURS)),
            verb,
            str(league),
            *old,
            "--json",
            *common,
        ]
    script = [str(args.peer_script)] if args.peer_script else ["-m", "benchmarks.peer"]
    name, _, hinted = solver.partition("+")
    if args.job == "repair" or hinted:
        common += ["--hint" if hinted else "--from", str(published_list(league))]
    return [sys.executable, *script, name, str(league), *common]


def leagues(folder: Path, job: str, patterns: Sequence[str] | None = None) -> list[Path]:
    if patterns:
        found = {path for pattern in patterns for path in folder.glob(pattern)}
        return sorted(path for path in found if not path.stem.endswith(".best"))
    files = folder.glob("*.toml")
    return sorted(path for path in files if path.stem.partition("-")[2] == _ENDINGS[job])


def measure(args: argparse.Namespace) -> Iterator[Run]:
    for league in leagues(args.folder, args.job, args.pattern):
        for solver in (OURS, *(_PEERS[args.job] if args.peers is None else args.peers)):
            for seed in range(args.seeds if solver == OURS else args.peer_seeds):
                with tempfile.TemporaryDirectory() as folder:
                    out = Path(
                        folder, "fixtures.xml" if league.suffix == ".xml" else "fixtures.csv"
                    )
                    patience = args.time_limit + _GRACE_SECONDS * (args.job != "first")
                    said, seconds, megabytes = timed(
                        _command(args, solver, league, seed, out), patience
                    )
                    old = published_list(league) if args.job == "repair" else None
                    value = checked_value(league, out, old, args.referee) if out.exists() else None
                    if value is not None:  # one may be a record
                        name = f"{league.stem}-{solver}-{seed}{out.suffix}"
                        shutil.copy(out, args.output / name)
                if solver == OURS and value != said.get("changed" if old else "cost"):
                    raise RuntimeError(f"{league}: reported {said}, but the checker finds {value}")
                said = {
                    key: said[key]
                    for key in ("bound", "minimal", "conflict", "options")
                    if key in said
                } | {"status": said["status"]}
                yield Run(
                    league.stem, solver, seed, seconds, megabytes, said["status"], value, said
                )


def best_known(source: str | None) -> dict[str, str]:
    if source is None:
        return {}
    path, _, column = source.rpartition(":")
    with Path(path).open(encoding="utf-8", newline="") as file:
        return {next(iter(row.values())): row[column] for row in csv.DictReader(file)}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("job", choices=list(_ENDINGS))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pattern", nargs="+", help="which files; each job has a default")
    parser.add_argument("--peers", nargs="*", help="cpsat, cpsat+hint, kissat404, cadical195")
    parser.add_argument(
        "--peer-script", type=Path, help="in place of benchmarks.peer, with its flags"
    )
    parser.add_argument("--referee", type=Path, help="a second checker: LEAGUE FIXTURES to JSON")
    parser.add_argument("--best-known", metavar="CSV:COLUMN")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--peer-seeds", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--output", type=Path, default=Path("build/benchmark"), help="a folder")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    runs = []
    for run in measure(args):
        runs.append(run)
        print(
            f"{run.league} {run.solver} {run.seconds:.2f} s {run.status} {run.value}",
            file=sys.stderr,
        )
    if not runs:
        parser.error(f"no file in {args.folder} matches")
    text = table(args.job, runs, best_known(args.best_known))
    (args.output / f"{args.job}.md").write_text(text, encoding="utf-8")
    (args.output / f"{args.job}.json").write_text(json.dumps([run._asdict() for run in runs]))
    plot(args.job, runs, args.output / f"{args.job}.png")
    print(text)


if __name__ == "__main__":
    main()
