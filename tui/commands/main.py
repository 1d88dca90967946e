# PYTHON_ARGCOMPLETE_OK
"""The `matchday` command."""

import argparse
import errno
import gc
import io
import json
import os
import sys
import time
from collections.abc import Collection, Sequence
from importlib import import_module
from keyword import iskeyword

from scheduler.errors import InputError, InternalError
from scheduler.files import KeptCopy
from tui.commands.arguments import settle_dates
from tui.commands.outcome import BAD_INPUT, INTERNAL_ERROR, OUT_OF_TIME, Outcome

COMMANDS = {
    "new": "Start a league: from a few answers, or from last season's.",
    "slots": "Add a permit list to a league, or list the slots that its fixtures leave unused.",
    "solve": "Make a season's fixtures.",
    "publish": "Write a folder to put online: a web page, calendars, a workbook and notices.",
    "check": "Check a fixture list against a league's rules.",
    "repair": "Mend a published fixture list, moving the fewest games.",
    "results": "List the results that are outstanding, or enter those that have come in.",
    "table": "Show each division's table, from the results in a fixture list.",
    "deduct": "Take points off a team, with a date and a reason.",
    "explain": "Say which rules clash, and how to get out of it.",
    "diff": "Show what moved between two fixture lists, with a notice for each team.",
    "compare": "Compare fixture lists: cost by rule, fairness, travel and each club's requests.",
    "price": "Show what an unmet wish would cost the others, if it had to be met.",
    "requests": "Write each club a private report on its requests.",
    "convert": "Turn a league, or a fixture list, into another format.",
    "import": "Make a league file from a published fixture list.",
    "crosscheck": "Check a solve, or a repair, against OR-Tools CP-SAT.",
    "tui": "Set up, solve and re-plan a season on screen.",
}
"""Each has a module of that name in this folder."""
_INTERRUPTED = 130


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"matchday {version('matchday')}")
        parser.exit()


def build_parser(names: Collection[str] = COMMANDS) -> argparse.ArgumentParser:
    """Only the commands that are named are imported. With none, it just lists them all."""
    parser = argparse.ArgumentParser(
        prog="matchday",
        description="Makes a fair sports season, and repairs it with the fewest changes.",
        epilog="Exit status: 0 done; 1 infeasible or not valid; 2 bad input; 3 out of time;"
        " 4 a fault in matchday.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in names or COMMANDS:
        summary = COMMANDS[name]
        # No abbreviations: a flag added later must not change what an old command line means.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if names:
            module = import_module(f"tui.commands.{name}{'_' if iskeyword(name) else ''}")
            module.add_arguments(command)
            command.add_argument(
                "--json", action="store_true", help="print one JSON object instead"
            )
            command.set_defaults(run=module.run)
    return parser


def run(arguments: Sequence[str] | None = None) -> int:
    """Runs one command, prints what it says, and returns its exit status."""
    started = time.monotonic()
    arguments = sys.argv[1:] if arguments is None else arguments
    is_completing = "_ARGCOMPLETE" in os.environ
    typed = os.environ.get("COMP_LINE", "").split() if is_completing else arguments
    parser = build_parser([word for word in typed if word in COMMANDS][:1])
    if is_completing:
        import argcomplete

        argcomplete.autocomplete(parser)
    gathered = argparse.Namespace(started=started, warnings=[], understood=[])
    args = parser.parse_args(arguments, gathered)
    try:
        settle_dates(args)
        outcome: Outcome = args.run(args)
        if args.understood:
            outcome.data["understood"] = args.understood
            outcome.lines[:0] = args.understood
    except InputError as error:
        outcome = _failure(BAD_INPUT, str(error))
    except InternalError as error:
        outcome = _failure(INTERNAL_ERROR, str(error))
    except MemoryError:
        outcome = _failure(OUT_OF_TIME, "out of memory. Try --workers 1, or split the league.")
    except KeyboardInterrupt:
        outcome = _failure(_INTERRUPTED, "interrupted; nothing was written.")
    _print(outcome, [*args.warnings, *outcome.warnings], args.json)
    return outcome.status


def _print(outcome: Outcome, warnings: list[str], as_json: bool) -> None:
    """Warnings come last, where a long report cannot push them off the screen."""
    kept = [warning for warning in warnings if isinstance(warning, KeptCopy)]
    warnings = [warning for warning in warnings if warning not in kept]
    try:
        if as_json:
            more = {"warnings": warnings, "kept": [copy.path for copy in kept]}
            data = outcome.data if "error" in outcome.data else outcome.data | more
            print(json.dumps(data, default=str), flush=True)
        elif outcome.lines:
            print("\n".join([*outcome.lines, *kept]), flush=True)
    finally:
        for warning in warnings:
            print(f"matchday: {warning}", file=sys.stderr)


def _failure(status: int, message: str) -> Outcome:
    return Outcome(status, {"error": message}, warnings=message.splitlines())


def _encoding_for(stream: io.TextIOWrapper) -> str:
    """Windows gives a redirected stream a code page that cannot spell many teams' names."""
    is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
    return stream.encoding if is_chosen else "utf-8"


def main() -> int:
    # Formulas are millions of long-lived objects with no cycles; looking for some only costs time.
    gc.set_threshold(1_000_000, 20, 50)
    # Looking for plugins reads every installed package's metadata, and we want none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=_encoding_for(stream), errors="replace")
    try:
        status = run()
        sys.stdout.flush()
    except KeyboardInterrupt:  # while the command was being imported
        return _INTERRUPTED
    except OSError as error:
        # Windows reports a pipe that its reader has closed as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL) or error.filename:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    gc.freeze()  # spares the interpreter a last collection on its way out
    return status
