"""Dates that are out of sequence, as when a spreadsheet has swapped a day and a month."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from scheduler import words
from scheduler.competition.game import Game
from scheduler.files.lists.source import Findings

_MOST_RUNS = 400
_IN_ORDER_SHARE = 0.7
_NEAR_DAYS = 7
_FAR_DAYS = 240
# What a date is worth to a sequence: more as it is written, and more on the usual weekday.
_AS_WRITTEN, _SWAPPED, _ON_USUAL_DAY = 10, 6, 5
_WORTH = attrgetter("worth")


class _Run(NamedTuple):
    """Neighbouring games with one date."""

    date: dt.date
    indexes: list[int]


class _Step(NamedTuple):
    worth: int
    date: dt.date
    position: int
    before: "_Step | None"


def check_sequence(
    games: Sequence[Game],
    blocks: Sequence[object],
    place: Callable[[int, str], str],
    findings: Findings,
    reserve: Container[dt.date] = (),
) -> None:
    """A game that was moved to a `reserve` date may well stay on its old row."""
    by_division: dict[object, list[int]] = defaultdict(list)
    for index, game in enumerate(games):
        if game.date and game.date not in reserve:
            by_division[blocks[index], game.division].append(index)
    odd: list[tuple[_Run, dt.date | None]] = []
    for indexes in by_division.values():
        has_rounds = all(games[index].round for index in indexes)
        if has_rounds:
            indexes.sort(key=lambda index: (games[index].round, games[index].date))
        runs = [
            _Run(date, list(own)) for date, own in groupby(indexes, lambda n: games[n].date) if date
        ]
        if 2 < len(runs) <= _MOST_RUNS:
            odd += _out_of_sequence(runs, has_rounds)
    if odd:
        shown = [
            f"{place(run.indexes[0], 'date')} has {words.day(run.date)}"
            + (f" (perhaps {words.day(meant)})" if meant else "")
            for run, meant in sorted(odd, key=lambda item: item[0].indexes)
        ]
        is_swapped = any(meant for _, meant in odd)
        cause = "A day and a month may be swapped" if is_swapped else "One may be mistyped"
        verb = "is" if len(odd) == 1 else "are"
        findings.doubt(
            f"{words.plural(len(odd), 'date')} {verb} out of sequence: {words.listing(shown)}."
            f" {cause}; each is read as it stands."
        )


def _out_of_sequence(
    runs: Sequence[_Run], has_rounds: bool
) -> Iterator[tuple[_Run, dt.date | None]]:
    """A game that keeps its round may have been moved to any date, so fewer of those are odd."""
    if 2 * sum(a.date > b.date for a, b in pairwise(runs)) > len(runs):
        runs = runs[::-1]
    chosen = _best_sequence(runs)
    if len(chosen) < _IN_ORDER_SHARE * len(runs):
        return
    ordered = sorted(run.date for run in runs)
    strays = len(runs) - len(chosen)
    for position, run in enumerate(runs):
        if position in chosen and chosen[position] != run.date:
            yield run, chosen[position]
        elif min(abs((run.date - date).days) for date in ordered if date != run.date) > _FAR_DAYS:
            yield run, None
        elif position not in chosen and not has_rounds and strays <= max(3, len(runs) // 10):
            beside = [chosen[p] for p in (position - 1, position + 1) if p in chosen]
            if beside and all(abs((run.date - date).days) > _NEAR_DAYS for date in beside):
                yield run, None


def _best_sequence(runs: Sequence[_Run]) -> dict[int, dt.date]:
    """By position: the dates, as written or swapped, that rise and are worth the most."""
    usual, count = Counter(run.date.weekday() for run in runs).most_common(1)[0]
    is_weekly = 2 * count > len(runs)
    middle = sorted(run.date for run in runs)[len(runs) // 2]
    steps: list[_Step] = []
    for position, (date, _) in enumerate(runs):
        choices = {date: _AS_WRITTEN}
        if date.day <= 12:
            swapped = date.replace(month=date.day, day=date.month)
            if not is_weekly or swapped.weekday() == usual:
                choices.setdefault(swapped, _SWAPPED)
        own = []
        for choice, worth in choices.items():
            is_usual = is_weekly and choice.weekday() == usual
            if is_usual and abs(choice - middle) <= abs(date - middle):
                worth += _ON_USUAL_DAY
            before = max((s for s in steps if s.date <= choice), key=_WORTH, default=None)
            own.append(_Step(worth + (before.worth if before else 0), choice, position, before))
        steps += own
    chosen = {}
    step: _Step | None = max(steps, key=_WORTH)
    while step:
        chosen[step.position], step = step.date, step.before
    if not is_weekly:
        # With games on many days, some moved game's date would fit by chance when swapped.
        first, last = min(chosen.values()), max(chosen.values())
        is_few = len(runs) < 40
        chosen = {
            position: date
            for position, date in chosen.items()
            if date == runs[position].date or is_few or not first <= runs[position].date <= last
        }
    return chosen
