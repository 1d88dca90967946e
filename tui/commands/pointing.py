"""Reading a user's file for a command, and asking at the terminal where its reading is in doubt."""

import argparse
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import TypeVar

from scheduler import files
from scheduler.files import ReadingError, ReadOptions, View
from tui.commands.arguments import typed_columns
from tui.remembered import remember, with_remembered

Read = TypeVar("Read", "files.Reading", "files.Permit")

_WIDEST_CELL, _READING_WIDTH, _ROWS_SHOWN = 14, 44, 7


def read_with_help(
    args: argparse.Namespace, options: ReadOptions, read: Callable[[ReadOptions], Read]
) -> tuple[Read, ReadOptions]:
    """Also gives the options that it was read with, for reading it again."""
    options = options if args.remember else with_remembered(options)
    try:
        found = read(options)
    except ReadingError as error:
        can_ask = sys.stdin and sys.stdin.isatty() and sys.stderr.isatty() and not args.json
        if not (can_ask and error.can_be_pointed_at):
            raise
        return _asking(options, read, error)
    if args.remember:
        remember(found.view, options.columns)
    return found, options


def _asking(
    options: ReadOptions, read: Callable[[ReadOptions], Read], first: ReadingError
) -> tuple[Read, ReadOptions]:
    view, questions = first.view, first.questions
    problems = [] if questions else first.problems
    while True:
        choices = [choice for question in questions for choice in question.choices]
        said = [f"In doubt: {question.message}" for question in questions]
        said += [f"  {number}  {label}" for number, (label, _) in enumerate(choices, 1)]
        print(*_beside(view), "", *said, *problems[:3], sep="\n", file=sys.stderr)
        hints = ["Enter reads it as shown"] * (not problems) + ["a number chooses"] * bool(choices)
        hints += ["home=2,away=3 says what columns are", "q stops"]
        print(f"{'; '.join(hints)}: ", end="", file=sys.stderr, flush=True)
        typed = sys.stdin.readline()
        answer = typed.strip()
        if not typed or answer == "q" or (problems and not answer):
            raise first
        try:
            if not answer:
                options = replace(options, accept_guess=True)
                found = read(options)
                remember(found.view, {**found.view.answers, **(options.columns or {})})
                return found, options
            is_choice = answer.isdecimal() and 0 < int(answer[:3]) <= len(choices)
            columns = choices[int(answer[:3]) - 1][1] if is_choice else typed_columns(answer)
            kept = {n: c for n, c in (options.columns or {}).items() if c not in columns.values()}
            tried = replace(options, columns={**kept, **columns})
            view, questions, problems, options = read(tried).view, [], [], tried
        except argparse.ArgumentTypeError as error:
            print(f"Please {error}.", file=sys.stderr)
        except ReadingError as error:
            view, questions = error.view, error.questions
            problems = [] if questions else error.problems
            options = tried if answer and error.view.columns else options


def _beside(view: View) -> Iterator[str]:
    """The sheet under its columns' numbers and fields, with each row's reading on the right."""
    fields = {index: name for name, index in view.columns.items()}
    rows = view.rows[:_ROWS_SHOWN]
    width = max(len(row) for _, row in rows)
    grid = [[f"{n + 1} {fields.get(n, '')}" for n in range(width)], *(row for _, row in rows)]
    grid = [
        [" ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", c).split()) for c in row] for row in grid
    ]
    sizes = [min(max(map(len, own)), _WIDEST_CELL) for own in zip_longest(*grid, fillvalue="")]
    room = max(shutil.get_terminal_size().columns - _READING_WIDTH, _READING_WIDTH)
    readings = ["is read as", *(view.read.get(number, "") for number, _ in rows)]
    start = 0
    while start < width:
        end = start + 1
        while end < width and sum(sizes[start : end + 1]) + 2 * (end + 1 - start) <= room:
            end += 1
        yield ""
        for row, reading in zip(grid, readings, strict=True):
            cells = zip_longest(row[start:end], sizes[start:end], fillvalue="")
            line = "".join(f"{cell:{size}.{size}}  " for cell, size in cells)
            yield f"{line}| {reading}" if start == 0 else line
        start, room = end, shutil.get_terminal_size().columns
