"""How soon the terminal UI opens a season, repairs one game, and answers keys while it solves.

    python -m benchmarks.tui LEAGUE FIXTURES

The real command runs on a pseudo-terminal. Each time is from the start of the process, or from a
key's being written, until the output that it causes has been read. The repairs postpone one game
after another along the grid's first row, so the league needs a reserve date and no played games.
"""

import argparse
import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle

_COLUMNS, _LINES = 120, 36
_PATIENCE_SECONDS, _TYPING_PAUSE_SECONDS = 60, 0.1
_F1, _HOME, _END, _DOWN, _UP = "\x1bOP", "\x1b[H", "\x1b[F", "\x1b[B", "\x1b[A"
_RIGHT, _ESCAPE = "\x1b[C", "\x1b"
_LANDED = "»"
"""It marks a proposal's games in its grid."""
_READING_SECONDS = 2
_CURSOR = "48;2;43;108;171"
"""The colour behind the grid's cursor, as the terminal receives it."""
_COMMAND = "import sys; from tui.commands.main import main; sys.exit(main())"


class SearchEndedError(Exception):
    pass


class Terminal:
    def __init__(self, descriptor: int) -> None:
        self._descriptor, self.started = descriptor, time.perf_counter()
        self.watch_for_the_end = False

    def wait_for(self, text: str, seconds: float = _PATIENCE_SECONDS) -> bool:
        seen, deadline = b"", time.perf_counter() + seconds
        while (left := deadline - time.perf_counter()) > 0:
            if select.select([self._descriptor], [], [], left)[0]:
                seen = seen[-200:] + os.read(self._descriptor, 1 << 16)
                if self.watch_for_the_end and (b"scheduled" in seen or b"Time ran out" in seen):
                    raise SearchEndedError
                if text.encode() in seen:
                    return True
        return False

    def answer_time(self, key: str, text: str) -> float:
        self.wait_for("\0", _TYPING_PAUSE_SECONDS)
        started = time.perf_counter()
        os.write(self._descriptor, key.encode())
        if not self.wait_for(text):
            raise SystemExit(f"{text!r} never appeared after {key!r}")
        return time.perf_counter() - started

    def typing(self, keys: Sequence[tuple[str, str]], seconds: float) -> Iterator[float]:
        deadline = time.perf_counter() + seconds
        for key, text in cycle(keys):
            if time.perf_counter() > deadline:
                return
            yield self.answer_time(key, text)


@contextmanager
def opened(arguments: Sequence[str]) -> Iterator[Terminal]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", _LINES, _COLUMNS, 0, 0))
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "TERM": "xterm-256color", "COLORTERM": "truecolor"}
        command, terminal = [sys.executable, "-c", _COMMAND, "tui", *arguments], Terminal(ours)
        app = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        try:
            terminal.wait_for(_CURSOR)
            yield terminal
        except OSError:
            raise SystemExit("the app closed; try the same files with `matchday tui`") from None
        finally:
            app.kill()
            app.wait()
            os.close(ours)


def _report(what: str, seconds: Sequence[float]) -> None:
    if times := sorted(1000 * value for value in seconds):
        figures = statistics.median(times), times[int(0.95 * len(times))], times[-1]
        print(f"| {what} | {len(times)} | {' | '.join(f'{ms:.0f}' for ms in figures)} |")


def _repairs(terminal: Terminal, count: int) -> Iterator[float]:
    """Each proposal is rejected, so all start from the same season."""
    for _ in range(count):
        terminal.wait_for("\0", _READING_SECONDS)
        yield terminal.answer_time("p", _LANDED)
        terminal.answer_time(_ESCAPE, "Fairness")
        terminal.answer_time(_RIGHT, _CURSOR)


def main() -> None:
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("files", nargs=2, metavar="FILE", help="a league, and its fixtures")
    parser.add_argument("--opens", type=int, default=5, help="how many times to open it")
    parser.add_argument("--seconds", type=float, default=10, help="of keys in a search; 0 for none")
    parser.add_argument("--repairs", type=int, default=10, help="how many games to postpone")
    args = parser.parse_args()
    print("| What | Count | Median ms | 95% ms | Worst ms |\n|---|---|---|---|---|")
    opens = []
    for _ in range(args.opens):
        with opened(args.files) as terminal:
            opens.append(time.perf_counter() - terminal.started)
    _report("Open, to the grid on screen", opens)
    with opened(args.files) as terminal:
        repairs = list(_repairs(terminal, args.repairs))
    _report("Postpone a first game, to the proposal on screen", repairs[:1])
    _report("Postpone another", repairs[1:])
    if not args.seconds:
        return
    arrows = [(_DOWN, _CURSOR), (_UP, _CURSOR)]
    with opened([*args.files, "--time-limit", "600"]) as terminal:
        _report("Arrow key, at rest", list(terminal.typing(arrows, 2)))
        terminal.answer_time("s", "Start afresh")
        terminal.answer_time("s", "Solving")
        # Until there is a schedule, the help is all that a key can move.
        _report("Open the help, while building the model", [terminal.answer_time(_F1, "Anywhere")])
        pages = [(_END, "No schedule can do"), (_HOME, "Set the league up")]
        _report("Turn its page, from then on", list(terminal.typing(pages, args.seconds)))
        terminal.watch_for_the_end = True
        try:
            terminal.answer_time("\r", _CURSOR)
            _report("Arrow key, while solving", list(terminal.typing(arrows, args.seconds)))
        except SearchEndedError:
            raise SystemExit("the search ended too soon; use a harder league") from None
        terminal.watch_for_the_end = False
        _report("Stop, to the kept schedule on screen", [terminal.answer_time(" ", "scheduled")])


if __name__ == "__main__":
    main()
