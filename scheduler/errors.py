"""Bad input, described so that its author can mend it, and faults of our own."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

Location = tuple[str | int, ...]
"""A path into a league's data, such as ("rules", 2, "teams"). Indexes count from 0."""

_SINGULAR = {
    "rules": "rule",
    "divisions": "division",
    "venues": "venue",
    "crossovers": "crossover",
    "officials": "official",
    "knockouts": "knock-out",
    "rankings": "ranking",
}


@dataclass(frozen=True)
class Problem:
    message: str
    """What is wrong, and the cure."""
    location: Location = ()
    place: str = ""
    """Where it stands in the file, such as "line 12" or "Rules!C4"."""

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.place, describe(self.location), self.message)))


class InputError(ValueError):
    """One or more problems with a file or an argument."""

    def __init__(self, problems: str | Problem | Iterable[Problem], source: object = "") -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = [problems] if isinstance(problems, Problem) else list(problems)
        self.source = str(source)
        prefix = f"{source}: " if self.source else ""
        super().__init__("\n".join(f"{prefix}{problem}" for problem in self.problems))

    def under(self, *location: str | int) -> list[Problem]:
        return [replace(p, location=(*location, *p.location)) for p in self.problems]


class InternalError(RuntimeError):
    """A result has failed one of matchday's own checks, and is withheld."""

    def __init__(self, what: str) -> None:
        super().__init__(
            f"internal error: {what}\n"
            "This is a fault in matchday, not in your files. Another seed may avoid it."
            " Please report it, with the files that caused it."
        )


def describe(location: Location) -> str:
    """("rules", 2, "teams") as "rule 3, teams"."""
    words: list[str] = []
    for step in location:
        if isinstance(step, str):
            words.append(step)
        elif words and words[-1] in _SINGULAR:
            words[-1] = f"{_SINGULAR[words[-1]]} {step + 1}"
    return ", ".join(words)


def nearest(name: str, known: Iterable[str]) -> str | None:
    from rapidfuzz import fuzz, process, utils  # slow to import, and only needed for mistakes

    match = process.extractOne(
        name, list(known), scorer=fuzz.WRatio, processor=utils.default_process
    )
    return match[0] if match else None


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """The message for a name that is not one of `known`."""
    guess = nearest(name, known)
    cure = f'The nearest is "{guess}".' if guess else "Add it, or remove this entry."
    return f'unknown {kind} "{name}". {cure}'
