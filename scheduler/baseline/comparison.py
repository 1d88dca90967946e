"""Putting one question to both solvers, and each one's schedule to the other."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from satcore.kernel import Stop
from satcore.search.portfolio import interruptibly
from scheduler import api
from scheduler.baseline.solving import Baseline, Valuation
from scheduler.baseline.ties import TieCheck
from scheduler.baseline.verdict import BASELINE, OURS, Comparison, TieVerdict
from scheduler.checker.report import Report
from scheduler.competition.dates.calendar import When
from scheduler.competition.game import Game
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.season import Season
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.replanner import Replanner
from scheduler.planning.repair.restating import with_successors
from scheduler.planning.results import NoDateError, Repair, Solution
from scheduler.planning.search import DEFAULT_TIME_LIMIT, Engine, Search, Settings, Tuning
from scheduler.planning.solve import stages
from scheduler.planning.stages.dead_ends import NoPlaceError
from scheduler.standings.bracket import regular_games, stage_games

_SHARE_EACH = 0.45
"""Of the time limit, for divisions and ties together. The rest is for CP-SAT to judge ours."""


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
    whole = Search(Settings(time_limit, seed, workers))
    each = _SHARE_EACH * time_limit / (1 + bool(league.divisions and league.stages.labelled))
    limits: dict[str, Any] = {"time_limit": each, "seed": seed, "workers": workers}
    if games is not None and league.successors:
        league, games = _as_if_always(league, games)

    def of_whole_season() -> Solution:
        if games is None:
            return api.solve(league, effort=effort, engine=engine, **limits)
        asked: dict[str, Any] = {
            "played_through": played_through,
            "options": False,
            "ways_out": False,
        }
        return api.repair(league, games, effort=effort, engine=engine, **asked | limits)

    def turn() -> Search:
        return Search(Settings(each, seed, baseline_workers or workers, whole.stop))

    regular = None if games is None else regular_games(league, games)
    if not league.divisions:
        nothing = Solution("optimal", report=Report((), (), ()))
        found = Comparison(nothing, nothing)
    else:
        published = None if regular is None else Published(league, regular, played_through, {})
        shaped = published.league if published else league
        work = math.inf if effort is None else effort
        settings = Settings(**limits, stop=Stop(), effort=work, tuning=Tuning.of(engine))
        if league.stages.later:
            ours = _of_divisions(shaped, regular, played_through, settings)
        else:
            ours = of_whole_season()
        found = _compared(shaped, ours, published, turn(), whole)
    if not league.stages.labelled or found.ours.report is None:
        return found
    try:
        season = of_whole_season()
    except (NoDateError, NoPlaceError):
        season = Solution("infeasible")
    given = Season(league, tuple(games or ()), played_through)
    return replace(found, ties=_of_ties(given, season, found.ours, turn()))


def _of_ties(given: Season, ours: Solution, divisions: Solution, search: Search) -> TieVerdict:
    if ours.status == "unknown":
        return TieVerdict("inconclusive", f"{OURS} ran out of time before it booked the ties.")
    league = given.shaped
    ties = [given.listed[index] for index in stage_games(league, given.listed)]
    check = TieCheck(league, ties, given.past, search)
    if ours.report:
        return check.of_booking(fitted(league, ours.games)[1])
    return check.of_refusal(fitted(league, divisions.games)[1])


def _compared(
    league: League, ours: Solution, published: Published | None, turn: Search, whole: Search
) -> Comparison:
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


def _of_divisions(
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
