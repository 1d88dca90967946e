"""What becomes of a reading's findings: an error, a question with its answers, or warnings."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from scheduler.errors import InputError, Problem
from scheduler.files.lists.source import Findings, Question, ReadOptions, View

_MOST_PROBLEMS, _MOST_WARNINGS, _MOST_QUESTIONS, _ROWS_SHOWN = 30, 8, 3, 4


class ReadingError(InputError):
    """A file that is not read as it stands. With `questions`, there is a guess to accept."""

    def __init__(
        self, problems: list[Problem], path: Path, questions: list[Question], view: View
    ) -> None:
        super().__init__(problems, path)
        self.questions, self.view = questions, view

    @property
    def can_be_pointed_at(self) -> bool:
        """Whether saying what its columns are may be the cure."""
        return bool(self.view.rows and (self.questions or "--columns" in str(self)))


def warnings_of(findings: Findings, path: Path, options: ReadOptions) -> list[str]:
    """Raises `ReadingError` for a problem, and for a question whose guess is not accepted."""
    problems = _at_most(list(dict.fromkeys(findings.problems)), _MOST_PROBLEMS)
    questions = [] if options.accept_guess else findings.questions[:_MOST_QUESTIONS]
    if questions:
        said = "\n".join(_asked(questions, findings.view, options.columns or {}))
        problems = [Problem(said), *problems[:_MOST_QUESTIONS]]
    if problems:
        raise ReadingError(problems, path, questions, findings.view)
    doubts = [Problem(question.message, place=question.place) for question in findings.questions]
    doubts += [Problem(message, place=place) for message, place in findings.doubts.items()]
    return [f"{path}: {doubt}" for doubt in _at_most(doubts, _MOST_WARNINGS)]


def _at_most(problems: list[Problem], most: int) -> list[Problem]:
    rest = [Problem(f"and {len(problems) - most} more")] if problems[most:] else []
    return problems[:most] + rest


def _asked(questions: list[Question], view: View, named: Mapping[str, str]) -> Iterator[str]:
    yield "it is not clear how to read this, so nothing was done. The best guess begins:"
    for number, read in list(view.read.items())[:_ROWS_SHOWN]:
        yield f"  row {number}: {read}"
    for message, place, choices in questions:
        yield f"In doubt: {Problem(message, place=place)}"
        for label, columns in choices:
            flag = ",".join(f"{name}={column}" for name, column in {**named, **columns}.items())
            yield f'  {label}: --columns "{flag}"'
    yield "If the best guess is right, add --accept-guess."
