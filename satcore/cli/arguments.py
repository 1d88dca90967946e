"""The command line of `satcore`."""

import argparse
import math
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

from satcore.kernel import option_table
from satcore.linear.choice import AT_MOST_ONE, CARDINALITY, SUMS
from satcore.search.learning import SCHEMES
from satcore.search.maxsat import METHODS


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="satcore",
        description="Solve DIMACS CNF, WCNF and OPB files.",
        epilog="Exit status: 10 satisfiable, 20 unsatisfiable, 30 optimum, 0 unknown, 2 bad input.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, *, searches: bool = True) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary)
        sub.add_argument("file", type=Path, metavar="FILE", help="a .cnf, .wcnf or .opb file")
        if searches:
            _add_search(sub)
            _add_encodings(sub)
        return sub

    solve = command("solve", "find a model, or the cheapest one")
    solve.add_argument("--method", choices=METHODS, default="both", help="how to optimise")
    solve.add_argument("--workers", type=_whole(1, 256), default=1, metavar="N", help="threads")
    goal = solve.add_mutually_exclusive_group()
    goal.add_argument("--proof", type=Path, metavar="FILE", help="write a DRAT proof (CNF only)")
    goal.add_argument("--close-to", type=Path, metavar="MODEL", help="find the nearest model")
    goal.add_argument("--upper-bound", type=int, metavar="COST", help="a cost known to be reached")

    command("mus", "find a minimal unsatisfiable subset of the constraints")
    for name, summary, default in (
        ("mcs", "list minimal sets of constraints to drop for a model", 1),
        ("enumerate", "list the models", 0),
    ):
        command(name, summary).add_argument(
            "--limit",
            type=_whole(0, 2**62),
            default=default,
            metavar="N",
            help="list at most N, or all for 0 (default: %(default)s)",
        )

    convert = command("convert", "write a problem in another format", searches=False)
    convert.add_argument("out", type=Path, metavar="OUT")
    convert.add_argument("--old-wcnf", action="store_true", help="write WCNF with a header")
    _add_encodings(convert)
    verify = command("verify", "check a DRAT proof against a CNF file", searches=False)
    verify.add_argument("proof", type=Path, metavar="PROOF")
    commands.add_parser("options", help="list the kernel's options")
    return parser


def _add_search(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", type=_seconds, default=math.inf, metavar="SECONDS", help="wall clock"
    )
    parser.add_argument("--seed", type=_whole(0, 2**31), metavar="N")
    parser.add_argument("--learning", choices=SCHEMES, help="default: chosen by a decision tree")
    parser.add_argument(
        "--set",
        type=_setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a kernel option, as listed by `satcore options`",
    )


def _add_encodings(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("encodings of OPB constraints")
    group.add_argument("--at-most-one", choices=AT_MOST_ONE, default="native")
    group.add_argument("--heule-k", type=_whole(2, 1000), default=3, metavar="K")
    group.add_argument("--product-k", type=_whole(2, 32), default=2, metavar="K")
    group.add_argument("--cardinality", choices=CARDINALITY, default="native")
    group.add_argument("--sums", choices=SUMS, default="native")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isascii() and text.isdigit() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}")
        return int(text)

    return whole_number


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _seconds(text: str) -> float:
    if not _number(text) > 0:
        raise argparse.ArgumentTypeError("give a positive number of seconds")
    return float(text)


def _setting(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    ranges = {option: (low, high) for option, _, low, high, _ in option_table()}
    if name not in ranges:
        nearest = get_close_matches(name, ranges, n=1, cutoff=0)[0]
        raise argparse.ArgumentTypeError(f'unknown option "{name}". The nearest is "{nearest}".')
    low, high = ranges[name]
    if not low <= _number(value) <= high:
        raise argparse.ArgumentTypeError(
            f"give {name}=VALUE, with a value from {low:g} to {high:g}"
        )
    return name, float(value)
