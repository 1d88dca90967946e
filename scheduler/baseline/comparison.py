"""Putting one question to both solvers, and each one's schedule to the other."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from satcore.kernel import Stop
from satcore.search.portfolio import interruptibly
from scheduler import api
from scheduler.baseline.solving import Baseline, Valuation
from scheduler.baseline.verdict import BASELINE, OURS, Comparison
from scheduler.competition.dates.calendar import When
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.fixtures.fitting import fitted
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.replanner import Replanner
from scheduler.planning.repair.restating import with_successors
from scheduler.planning.results import Repair, Solution
from scheduler.planning.search import DEFAULT_TIME_LIMIT, Engine, Search, Settings, Tuning
from scheduler.planning.solve import stages
from scheduler.standings.bracket import regular_games

_SHARE_EACH = 0.45
"""Of the time limit. The rest is for CP-SAT to judge our schedule."""


def crosscheck(
    league: League,
    games: Sequence[Game] | None = None,
    *,
    played_through: When | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    engine: Engine = "auto",
    baseline_workers: int | None = None,
) -> Comparison:
    """Of `solve` or, with `games`, of `repair`. The solvers take turns, each on all workers."""
    if not league.divisions:
        raise InputError("the solvers plan only divisions, and this league has none; use check")
    whole, each = Search(Settings(time_limit, seed, workers)), _SHARE_EACH * time_limit
    published = None
    if games is not None:
        # Ties are booked once the other games are settled, by neither solver.
        games = regular_games(league, games)
        if league.successors:
            league, games = _as_if_always(league, games)
        published = Published(league, games, played_through, {})
        league = published.league
    limits: dict[str, Any] = {"time_limit": each, "seed": seed, "workers": workers}
    if league.stages.later:
        work = math.inf if effort is None else effort
        settings = Settings(**limits, stop=Stop(), effort=work, tuning=Tuning.of(engine))
        ours = _without_playoffs(league, games, played_through, settings)
    elif games is None:
        ours = api.solve(league, effort=effort, engine=engine, **limits)
    else:
        ours = api.repair(
            league,
            games,
            played_through=played_through,
            options=False,
            effort=effort,
            engine=engine,
            **limits,
        )
    turn = Search(Settings(each, seed, baseline_workers or workers, whole.stop))
    try:
        baseline = Baseline(league, turn, published)
    except OutOfTimeError:
        unknown = (Repair if published else Solution)("unknown", seconds=turn.seconds)
        return Comparison(ours, unknown, examined=False)
    theirs = baseline.answer(turn)
    refusals, valuation = list(_our_objections(theirs)), Valuation("unknown")
    if ours.report:
        with suppress(OutOfTimeError):
            valuation = baseline.valuation(ours.games, whole)
        refusals += _their_objections(ours, valuation)
    return Comparison(
        ours, theirs, tuple(refusals), not ours.report or valuation.status == "optimal"
    )


def _without_playoffs(
    league: League, games: Sequence[Game] | None, through: When | None, settings: Settings
) -> Solution:
    def answer() -> Solution:
        if games is None:
            return stages.solve(league, Search(settings), False)
        return Replanner().repair(league, games, settings, through, options=False)

    return interruptibly(answer, settings.stop or Stop())


def _as_if_always(league: League, games: Sequence[Game]) -> tuple[League, list[Game]]:
    """Takeovers are a matter of names, which neither solver sees."""
    listed = fitted(league, with_successors(league, games))[1]
    teams = {name: team.model_copy(update={"replaces": {}}) for name, team in league.teams.items()}
    return league.edited(teams=teams), listed


def _our_objections(theirs: Solution) -> Iterator[str]:
    if theirs.report:
        for violation in theirs.report.violations:
            if violation.invalidates:
                yield f"{OURS} refuses the schedule of {BASELINE}: {violation.message}."


def _their_objections(ours: Solution, valuation: Valuation) -> Iterator[str]:
    if valuation.status == "infeasible":
        yield f"{BASELINE} refuses the schedule of {OURS}."
    if valuation.status != "optimal":
        return
    if valuation.cost != ours.cost:
        yield f"{BASELINE} puts the cost of our schedule at {valuation.cost}, not {ours.cost}."
    if isinstance(ours, Repair) and valuation.changed != ours.changed:
        yield f"{BASELINE} counts {valuation.changed} changes in our repair, not {ours.changed}."
