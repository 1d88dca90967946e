"""Check a solve, or a repair, against OR-Tools CP-SAT."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import scheduler
from tui.commands import arguments, fixture_io
from tui.commands.outcome import DONE, FAILED, OUT_OF_TIME, Outcome

_VERDICTS = {
    "agree": (DONE, "The solvers agree."),
    "inconclusive": (
        OUT_OF_TIME,
        "Inconclusive: nothing clashes, but time ran out first. Try a longer --time-limit.",
    ),
    "contradiction": (FAILED, "The solvers contradict each other:"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    parser.add_argument(
        "fixtures", type=Path, nargs="?", metavar="FIXTURES", help="a fixture list to repair"
    )
    arguments.add_played_through(parser)
    fixture_io.add_reading(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Outcome:
    if args.played_through is not None and not args.fixtures:
        raise scheduler.InputError("--played-through is for a repair; name the fixture list too")
    league = scheduler.read_league(args.league)
    games = fixture_io.read(args, args.fixtures, league) if args.fixtures else None
    if not find_spec("ortools"):
        raise scheduler.InputError(
            "crosscheck needs OR-Tools beside matchday. Run `pip install ortools` or `pipx inject"
            " matchday ortools`, or add `--with ortools` to `uv tool install`."
        )
    from scheduler.baseline import BASELINE, OURS, crosscheck
    from scheduler.planning import Repair
    from tui.commands import summaries

    found = crosscheck(
        league, games, played_through=args.played_through, **arguments.search_settings(args, league)
    )
    ours, baseline = (
        summaries.solution_data(answer, round(answer.seconds, 3))
        | ({"changed": answer.changed} if isinstance(answer, Repair) else {})
        for answer in (found.ours, found.baseline)
    )
    status, sentence = _VERDICTS[found.verdict]
    data: dict[str, Any] = {"verdict": found.verdict, "ours": ours, "baseline": baseline}
    lines = [*_table({OURS: ours, BASELINE: baseline})] if league.divisions else []
    if found.ties:
        data["ties"] = found.ties._asdict()
        lines += [found.ties.text] if found.ties.verdict != "contradiction" else []
    is_open = found.verdict == "inconclusive" and not found.ran_out_of_time
    lines.append("Inconclusive: nothing clashes." if is_open else sentence)
    lines += summaries.bullets(found.contradictions, None)
    return Outcome(
        status, data | {"contradictions": found.contradictions}, lines, league.warnings()
    )


def _table(columns: dict[str, dict[str, Any]]) -> Iterator[str]:
    yield " " * 8 + "".join(f"{name:>12}" for name in columns)
    for key in ("status", "changed", "cost", "bound", "seconds"):
        cells = [column[key] for column in columns.values() if key in column]
        if cells:
            yield f"{key:8}" + "".join(f"{'-' if cell is None else cell:>12}" for cell in cells)
