"""`matchday compare`."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

import scheduler
from scheduler import desk
from scheduler.desk import Candidate
from tui.commands import arguments, fixture_io
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    parser.add_argument("lists", type=Path, nargs="+", metavar="FIXTURES", help="one list or more")
    arguments.add_output(parser, "PAGE", "also write a .html page, with pictures")
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    league, paths = scheduler.read_league(args.league), list(dict.fromkeys(args.lists))
    are_distinct = len({path.name for path in paths}) == len(paths)
    candidates = [
        Candidate(
            path.name if are_distinct else str(path),
            scheduler.Season(league, tuple(fixture_io.read(args, path, league))),
        )
        for path in paths
    ]
    outcome = Outcome(DONE, {})
    add_comparison(outcome, candidates, args.output)
    return outcome


def add_comparison(outcome: Outcome, candidates: Sequence[Candidate], page: Path | None) -> None:
    """With a page to hold the rest, the terminal gets only the totals."""
    blocks = desk.compare(candidates)
    names = [candidate.name for candidate in candidates]
    tables = {
        block.title: [list(map(str, line.values)) for line in block.lines] for block in blocks
    }
    outcome.data["comparison"] = {"lists": names, "tables": tables}
    for title, rows in list(tables.items())[: 1 if page else None]:
        outcome.lines += ["", *_aligned([[*names, title], *([*r[1:], r[0]] for r in rows)])]
    if page:
        outcome.warnings += desk.write_comparison(page, candidates, blocks)
        outcome.lines += ["", f"The whole comparison, with pictures, is in {page}."]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The label comes last, since a rule's sentence may be longer than the screen is wide."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for *values, label in rows:
        yield "  ".join([*map(str.rjust, values, widths), label])
