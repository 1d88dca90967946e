"""The `satcore` command, with the output and exit status of the solver competitions."""

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from threading import Thread
from typing import TypeVar

from satcore.cli.arguments import build_parser
from satcore.formats.files import read, write
from satcore.formats.models import model_lines, read_model
from satcore.formats.problem import Problem
from satcore.formats.text import FormatError, kind_of
from satcore.kernel import Stop, option_table
from satcore.linear.choice import Encodings
from satcore.linear.reencode import reencoded
from satcore.proofs.checker import check_proof
from satcore.proofs.writing import solve_with_proof
from satcore.search.corrections import Corrections
from satcore.search.enumeration import Models
from satcore.search.learning import SCHEMES, choose_scheme
from satcore.search.maxsat import Outcome, solve, solve_close_to
from satcore.search.portfolio import interruptibly
from satcore.search.subsets import unsatisfiable_subset

Result = TypeVar("Result")

_EXIT = {"UNKNOWN": 0, "SATISFIABLE": 10, "UNSATISFIABLE": 20, "OPTIMUM FOUND": 30}
_BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        return _TOOLS.get(arguments.command, _search)(arguments)
    except FormatError as error:
        print(f"satcore: {error}", file=sys.stderr)
        return _BAD_INPUT
    except MemoryError:
        print("satcore: out of memory. Try fewer workers, or native encodings.", file=sys.stderr)
        return _answer("UNKNOWN") if arguments.command in _SEARCHES else 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except BrokenPipeError:  # the reader has seen enough; keep the last flush from failing too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _search(arguments: Namespace) -> int:
    stop = Stop(arguments.time_limit)
    with _signals_set(stop):
        problem = _unless_stopped(lambda: _load(arguments), stop)
        if problem is None:
            return _answer("UNKNOWN")
        return interruptibly(lambda: _SEARCHES[arguments.command](problem, arguments, stop), stop)


@contextmanager
def _signals_set(stop: Stop) -> Iterator[None]:
    """Competitions end a run with SIGTERM, and expect the best model then, as after Ctrl-C."""
    numbers = (signal.SIGINT, signal.SIGTERM)
    earlier = [signal.signal(number, lambda *_: stop.set()) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, earlier, strict=True):
            signal.signal(number, handler)


def _unless_stopped(job: Callable[[], Result], stop: Stop) -> Result | None:
    """For a job that never looks at `stop`, and can safely be abandoned."""
    future: Future[Result] = Future()

    def work() -> None:
        try:
            future.set_result(job())
        except Exception as error:
            future.set_exception(error)

    Thread(target=work, daemon=True).start()
    while not wait([future], timeout=0.05).done:
        if stop.is_set():
            return None
    return future.result()


def _load(arguments: Namespace) -> Problem:
    problem = read(arguments.file, switched=arguments.command in ("mus", "mcs"))
    encodings = Encodings(
        arguments.at_most_one,
        arguments.cardinality,
        arguments.sums,
        arguments.heule_k,
        arguments.product_k,
    )
    if encodings == Encodings():
        return problem
    return replace(problem, formula=reencoded(problem.formula, encodings))


def _options(arguments: Namespace, problem: Problem | None = None) -> dict[str, float]:
    """Given the problem, the learning scheme is chosen here if the user did not choose it."""
    options = {} if arguments.seed is None else {"seed": arguments.seed}
    if scheme := arguments.learning or (problem and choose_scheme(problem.formula)):
        options["learning"] = SCHEMES.index(scheme)
    return options | dict(arguments.set)


def _say(*lines: str) -> None:
    if lines:
        print("\n".join(lines), flush=True)


def _answer(status: str, lines: Iterable[str] = ()) -> int:
    _say(f"s {status}", *lines)
    return _EXIT[status]


def _expect_other_file(out: Path, source: Path) -> None:
    if out.exists() and out.samefile(source):
        raise FormatError(out, 0, "is the input, and would be overwritten. Name another file.")


def _outcome(problem: Problem, arguments: Namespace, stop: Stop) -> Outcome:
    formula, options = problem.formula, _options(arguments)
    if arguments.proof:
        if problem.kind != "cnf":
            cure = "DRAT proofs cover CNF only. Use `satcore convert` first."
            raise FormatError(arguments.file, 0, cure)
        _expect_other_file(arguments.proof, arguments.file)
        return solve_with_proof(formula, arguments.proof, options=options, stop=stop)

    def report(cost: int) -> None:
        if problem.objective is not None or arguments.close_to:
            _say(f"o {cost}")

    if arguments.close_to:
        old = read_model(arguments.close_to, problem)
        _say(f"c the cost is how many of the old model's {len(old)} values change")
        return solve_close_to(
            formula, old, options=options, stop=stop, workers=arguments.workers, on_cost=report
        )
    return solve(
        formula,
        problem.objective or (),
        method=arguments.method,
        options=options,
        stop=stop,
        workers=arguments.workers,
        on_cost=report,
        upper_bound=arguments.upper_bound,
    )


def _solve(problem: Problem, arguments: Namespace, stop: Stop) -> int:
    _say(f"c {problem.kind} with {problem.variables} variables")
    outcome = _outcome(problem, arguments, stop)
    _say(*(f"c {name} {count}" for name, count in outcome.counters.items() if count))
    if outcome.model is None:
        return _answer(outcome.status.name)
    optimises = problem.objective is not None or arguments.close_to
    if not outcome.optimal:
        _say(f"c no model costs less than {outcome.bound}")
    status = "OPTIMUM FOUND" if optimises and outcome.optimal else "SATISFIABLE"
    return _answer(status, model_lines(problem, outcome.model))


def _numbered(problem: Problem, switches: Iterable[int]) -> str:
    chosen = set(switches)
    numbers = [number for number, switch in enumerate(problem.switches, 1) if switch in chosen]
    return " ".join(map(str, ("v", *numbers, 0)))


def _mus(problem: Problem, arguments: Namespace, stop: Stop) -> int:
    status, conflict = unsatisfiable_subset(
        problem.formula, problem.switches, options=_options(arguments, problem), stop=stop
    )
    if conflict is None:
        return _answer(status.name)
    _say("c minimal" if conflict.minimal else "c stopped before it was proved minimal")
    return _answer(status.name, [_numbered(problem, conflict.lits)])


def _mcs(problem: Problem, arguments: Namespace, stop: Stop) -> int:
    corrections = Corrections(
        problem.formula, problem.switches, options=_options(arguments, problem), stop=stop
    )
    found = 0
    for dropped in islice(corrections, arguments.limit or None):
        if not dropped:
            return _answer("SATISFIABLE")
        found += 1
        _say(_numbered(problem, dropped))
    _say(f"c minimal corrections: {'' if corrections.complete else 'at least '}{found}")
    return _answer("UNSATISFIABLE" if found or corrections.complete else "UNKNOWN")


def _enumerate(problem: Problem, arguments: Namespace, stop: Stop) -> int:
    variables = range(1, problem.variables + 1)
    models = Models(problem.formula, variables, options=_options(arguments, problem), stop=stop)
    found = 0
    for model in islice(models, arguments.limit or None):
        found += 1
        _say(f"c model {found}", *model_lines(problem, model))
    _say(f"c models: {'' if models.complete else 'at least '}{found}")
    return _answer("SATISFIABLE" if found else "UNSATISFIABLE" if models.complete else "UNKNOWN")


def _convert(arguments: Namespace) -> int:
    problem = _load(arguments)
    _expect_other_file(arguments.out, arguments.file)
    write(arguments.out, problem.formula, problem.objective, old_wcnf=arguments.old_wcnf)
    if problem.objective and kind_of(arguments.out) == "cnf":
        print("satcore: CNF has no objective, so it was left out", file=sys.stderr)
    return 0


def _verify(arguments: Namespace) -> int:
    if kind_of(arguments.file) != "cnf":
        raise FormatError(arguments.file, 0, "DRAT proofs cover CNF only. Name a .cnf file.")
    clauses = read(arguments.file).formula.clauses()
    try:
        with arguments.proof.open(encoding="utf-8-sig", errors="replace") as lines:
            verdict = check_proof(clauses, lines)
    except OSError as error:
        cure = f"cannot be read ({error.strerror}). Check the file's name."
        raise FormatError(arguments.proof, 0, cure) from error
    if not verdict.verified:
        _say(f"c {arguments.proof}: {verdict.reason}", "s NOT VERIFIED")
        return 1
    _say("s VERIFIED")
    return 0


def _list_options(_: Namespace) -> int:
    for name, default, low, high, meaning in option_table():
        _say(f"{name:<17} {default:<6g} {f'{low:g}..{high:g}':<11} {meaning}")
    return 0


_SEARCHES = {"solve": _solve, "mus": _mus, "mcs": _mcs, "enumerate": _enumerate}
_TOOLS = {"convert": _convert, "verify": _verify, "options": _list_options}

if __name__ == "__main__":
    sys.exit(main())
