"""Puts teams that are level in order, by a scoring's tie-breaks and then by lots."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple, TypeVar

from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.scoring.tie_breaks import TieBreak
from scheduler.standings.performance import Performance, points_for
from scheduler.standings.results.result import Pair

LOTS = "lots"
Key = TypeVar("Key", float, tuple[float, ...])


class Level(NamedTuple):
    """Teams that nothing parts."""

    teams: list[str]
    parted_by: str = ""
    """The tie-break, in words, that puts them above the next teams; "" if none was needed."""


def total(performances: Iterable[Performance], tally: str) -> Pair:
    pairs = [played.tally(tally) for played in performances]
    return Pair(sum(pair.home for pair in pairs), sum(pair.away for pair in pairs))


def net_run_rate(performances: Sequence[Performance]) -> float:
    timed = [played for played in performances if "balls" in played.tallies]
    if not timed:
        return 0
    runs, balls = total(timed, "score"), total(timed, "balls")
    ours, theirs = (Fraction(runs[side]) / Fraction(balls[side] or 1) for side in (0, 1))
    return float(6 * (ours - theirs))


def measure(scoring: Scoring, tie_break: TieBreak, performances: Sequence[Performance]) -> float:
    """More is better."""
    counted = [played for played in performances if not (tie_break.away and played.at_home)]
    wins = [played for played in counted if played.outcome == "win"]
    ours, theirs = total(counted, tie_break.tally)
    match tie_break.measure:
        case "points":
            return sum(points_for(scoring, played) for played in counted)
        case "wins":
            return len(wins)
        case "regulation-wins":
            return sum(not played.went_to_overtime for played in wins)
        case "net-run-rate":
            return net_run_rate(counted)
        case "average":
            return ours / theirs if theirs else math.inf if ours else 0
    values = {"difference": ours - theirs, "scored": ours, "conceded": -theirs, "fewest": -ours}
    return values[tie_break.measure]


def ranked(values: Mapping[str, Key]) -> list[list[str]]:
    """Groups of equal value, the highest first."""
    teams = sorted(values, key=lambda team: values[team], reverse=True)
    return [list(group) for _, group in groupby(teams, lambda team: values[team])]


def parted(
    scoring: Scoring,
    level: list[str],
    played: Mapping[str, Sequence[Performance]],
    lots: Sequence[str],
    first: int = 0,
    among: Sequence[str] = (),
) -> list[Level]:
    """`first` is the tie-break to go on from, and `among` the teams whose games head-to-head sees.

    A run of head-to-head tie-breaks keeps to the teams that were level when it began.
    """
    if len(level) == 1:
        return [Level(level)]
    breaks = scoring.breaks
    for index in range(first, len(breaks)):
        tie_break = breaks[index]
        among = (among or level) if tie_break.head_to_head else ()
        seen = {t: [p for p in played[t] if not among or p.opponent in among] for t in level}
        groups = ranked({team: measure(scoring, tie_break, seen[team]) for team in level})
        run_goes_on = bool(among) and any(each.head_to_head for each in breaks[index + 1 :][:1])
        may_restart = scoring.tie_restart == "head-to-head" and bool(among) and not run_goes_on
        if len(groups) == 1 and not (may_restart and len(level) < len(among)):
            continue
        restarts = scoring.tie_restart == "always" or may_restart
        state = (0, ()) if restarts else (index + 1, among)
        parts = [parted(scoring, group, played, lots, *state) for group in groups]
        return _joined(parts, tie_break.in_words)
    drawn = ranked(
        {team: float(-lots.index(team) if team in lots else -len(lots)) for team in level}
    )
    return _joined([[Level(group)] for group in drawn], LOTS)


def _joined(parts: Sequence[list[Level]], parted_by: str) -> list[Level]:
    marked = ([*part[:-1], part[-1]._replace(parted_by=parted_by)] for part in parts[:-1])
    return [level for part in (*marked, parts[-1]) for level in part]
