"""The points that a game still to be played may yet give, under any scoring."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from scheduler.competition.scoring.awards import Award, Limit
from scheduler.competition.scoring.keys import Scoring
from scheduler.standings.performance import (
    OUTCOMES,
    Performance,
    applies,
    bonus_from,
    fits_outcome,
    usual_points,
)
from scheduler.standings.results.result import Pair


class Prospect(NamedTuple):
    """One way for a game to end. Each side's points are sure to lie within its limit."""

    home: Limit
    away: Limit


@lru_cache(64)
def prospects_of(scoring: Scoring) -> tuple[Prospect, ...]:
    """Every way for a game to be played or given away. It is taken that none is made void."""
    found = []
    for score, manner, is_exact in _endings(scoring):
        lead = score.lead or (manner == "walkover")
        for sign in (1, -1):
            sides = (
                _limit(scoring, side == sign, OUTCOMES[side * lead], manner, pair, is_exact)
                for side, pair in ((1, score), (-1, score.swapped))
            )
            found.append(Prospect(*list(sides)[::sign]))
    return tuple(dict.fromkeys(found))


def _endings(scoring: Scoring) -> Iterator[tuple[Pair, str, bool]]:
    """The winner's score first. One that is not exact stands for all with its margin."""
    manners = ("", "overtime", "shoot-out") if scoring.has_overtime else ("",)
    if scoring.rubbers:
        scores = [Pair(scoring.rubbers - n / 2, n / 2) for n in range(scoring.rubbers + 1)]
    elif scoring.best_of:
        most = scoring.best_of // 2 + 1
        scores = [Pair(a, b) for a in range(1, most + 1) for b in range(a + 1)]
    else:
        ends = {end for a in scoring.awards for end in a.margin or () if math.isfinite(end)}
        margins = {0, 1, *ends, *(end + 1 for end in ends), *(max(end - 1, 0) for end in ends)}
        scores = [Pair(margin, 0) for margin in sorted(margins)]
    for score, manner in product(scores, manners):
        if score.lead or scoring.draws:
            yield score, manner, bool(scoring.rubbers or scoring.best_of)
    yield Pair(scoring.walkover, 0), "walkover", True


def _limit(
    scoring: Scoring, at_home: bool, outcome: str, manner: str, score: Pair, is_exact: bool
) -> Limit:
    tallies = dict.fromkeys(scoring.words_for_the_score, score)
    played = Performance("", at_home, outcome, manner, tallies)

    def is_known(award: Award) -> bool:
        return all(is_exact and name in tallies for name in award.tallies)

    possible = [
        award
        for award in scoring.awards
        if (applies if is_known(award) else fits_outcome)(award, played)
    ]
    worths = []
    for award in (award for award in possible if not award.is_bonus):
        worths.append(award.points)
        if is_known(award):
            break
    else:
        worths.append(usual_points(scoring, outcome))
    low, high = min(worths), max(worths)
    for award in (award for award in possible if award.is_bonus and award.points):
        if is_known(award):
            low, high = low + bonus_from(award, played), high + bonus_from(award, played)
        else:
            most = award.points * (award.each.limit.high / award.step if award.each else 1)
            low, high = low + min(most, 0), high + max(most, 0)
    return Limit(low, high)
