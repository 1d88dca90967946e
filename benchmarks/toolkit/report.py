"""Markdown tables of runs, and their marked places in docs/techniques.md."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.toolkit.peers import Run
from benchmarks.toolkit.work import CountedRun
from satcore.formats.text import write_lines

DOCS = Path(__file__).parents[2] / "docs" / "techniques.md"

Runs = Sequence[Run | CountedRun]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def with_unfinished(figure: str, runs: Runs) -> str:
    """A dash if no run was finished; otherwise the figure, with the number that were not."""
    unfinished = sum(not run.proved for run in runs)
    if unfinished == len(runs):
        return "–"
    return f"{figure} ({unfinished})" if unfinished else figure


def expect_agreement(name: str, runs: Runs) -> None:
    proved = {run.cost for run in runs if run.proved}
    least = min((run.cost for run in runs if run.cost is not None), default=None)
    if proved - {least}:
        raise SystemExit(f"the solvers contradict each other on {name}: {runs}")


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores"


def publish(place: str, text: str, *, to_docs: bool) -> None:
    print(text, end="\n\n", flush=True)
    if to_docs:
        start, end = f"<!-- measured: {place} -->", f"<!-- end: {place} -->"
        page = DOCS.read_text(encoding="utf-8")
        before, after = page[: page.index(start)], page[page.index(end) :]
        write_lines(DOCS, [before + start, text, after.rstrip("\n")])
