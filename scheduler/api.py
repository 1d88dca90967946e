"""The promised jobs: solve, check, repair, explain and diff."""

import datetime as dt
import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from satcore.kernel import Stop as Stop
from satcore.search.portfolio import interruptibly
from scheduler.checker.report import Report
from scheduler.checker.whole_season import score_in_full
from scheduler.competition.aspects import Bendable
from scheduler.competition.dates.calendar import When
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.fixtures.causes import each_with_a_cause
from scheduler.fixtures.changes import changes_between, compare
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.identity import with_ids, with_shape
from scheduler.fixtures.moves import Changes
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.planning.results import (
    Alternative,
    Explanation,
    NoDateError,
    Progress,
    Repair,
    Solution,
)
from scheduler.planning.search import DEFAULT_TIME_LIMIT, Engine, Search, Settings, Tuning
from scheduler.planning.solve import stages as solving
from scheduler.standings.bracket import regular_games

if TYPE_CHECKING:
    from scheduler.editing.ways_out.trying import WaysOut
    from scheduler.planning.solve.partial import PartialSchedule
    from scheduler.standings.table import Table

Result = TypeVar("Result")
Bends = Mapping[int, int] | Mapping[Bendable, int]
OnProgress = Callable[[Progress], None]


def _run(
    job: Callable[[Settings], Result],
    time_limit: float,
    seed: int,
    workers: int | None,
    effort: float | None,
    engine: Engine,
    stop: Stop | None,
    on_progress: OnProgress | None,
) -> Result:
    stop = Stop(parent=stop)
    effort = math.inf if effort is None else effort
    settings = Settings(time_limit, seed, workers, stop, on_progress, effort, Tuning.of(engine))
    return interruptibly(lambda: job(settings), stop)


def solve(
    league: League,
    *,
    first: bool = False,
    keep: Sequence[Game] = (),
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    engine: Engine = "auto",
    stop: Stop | None = None,
    on_progress: OnProgress | None = None,
) -> Solution:
    """The cheapest schedule to be found in time or, with `first`, any valid one.

    The games in `keep` stay where they are, and the rest is planned around them. With `engine`
    "sat", the formula alone is used, and nothing is annealed.

    Setting `stop` from another thread, or Ctrl-C, ends the search and keeps the best so far.
    `on_progress` is called from the search's own threads. `effort` limits each stage's work, in
    millions of steps; with one worker, a run that ends on it repeats exactly.
    """

    def job(settings: Settings) -> Solution:
        search = Search(settings)
        solution = around_kept(settings) if keep else planned(league, settings)
        if solution.explanation and not keep:
            from scheduler.editing.ways_out.trying import tried_on_a_new_season

            why = tried_on_a_new_season(solution.explanation, partial(planned, first=True), search)
            return replace(solution, explanation=why, seconds=search.seconds)
        return replace(solution, games=tuple(with_ids(league, solution.games)))

    def around_kept(settings: Settings) -> Solution:
        from scheduler.planning.solve.keeping import Keeping

        whole, keeping = Stop(settings.time_limit), Keeping(league, keep)
        seconds = whole.remaining() / (1 if keeping.is_exact else 2)
        solution = planned(keeping.league, replace(settings, time_limit=seconds))
        limits: dict[str, Any] = {"seed": seed, "workers": workers, "effort": effort}
        limits |= {"engine": engine, "stop": settings.stop, "time_limit": whole.remaining()}
        return keeping.finished(solution, partial(repair, league, options=False, **limits))

    def planned(league: League, settings: Settings, first: bool = first) -> Solution:
        if not league.needs_finishing:
            return solving.solve(league, Search(settings), first)
        from scheduler.planning.finishing.season import leaving_time
        from scheduler.planning.finishing.solving import WholeSolve

        shared, appointing = leaving_time(league, settings)
        return WholeSolve(league, Search(shared), first, appointing).plan()

    return _run(job, time_limit, seed, workers, effort, engine, stop, on_progress)


def explain(
    league: League,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    engine: Engine = "auto",
    stop: Stop | None = None,
    on_progress: OnProgress | None = None,
) -> Explanation:
    """Which rules clash, if any do."""
    solution = solve(
        league,
        first=True,
        time_limit=time_limit,
        seed=seed,
        workers=workers,
        effort=effort,
        engine=engine,
        stop=stop,
        on_progress=on_progress,
    )
    return solution.verdict


def solve_partly(
    league: League,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    engine: Engine = "auto",
    stop: Stop | None = None,
    on_progress: OnProgress | None = None,
) -> "PartialSchedule | None":
    """For a league with too few slots: the most games that can be placed, and the rest."""
    from scheduler.planning.finishing.season import regular_part
    from scheduler.planning.solve.partial import partial_schedule

    def job(settings: Settings) -> "PartialSchedule | None":
        found = partial_schedule(regular_part(league), Search(settings), solving.solve)
        if found is None:
            return None
        games = tuple(with_ids(league, [*found.games, *found.unplaced]))
        return replace(found, games=games[: len(found.games)], unplaced=games[len(found.games) :])

    return _run(job, time_limit, seed, workers, effort, engine, stop, on_progress)


def check(
    league: League,
    games: Sequence[Game],
    *,
    played_through: When | None = None,
    today: dt.date | None = None,
) -> Report:
    """Scores any fixture list."""
    season = Season(league, tuple(games), played_through, today=today)
    return score_in_full(season.shaped, season.listed, season.past)


def tables(league: League, games: Sequence[Game]) -> "list[Table]":
    """Each stage's, from the results in the list."""
    from scheduler.fixtures.alignment import require_known_teams
    from scheduler.standings.stages.progress import all_tables

    league, games = fitted(league, games)
    require_known_teams(league, games)
    return all_tables(league, games)


def diff(old: Sequence[Game], new: Sequence[Game], league: League | None = None) -> Changes:
    """What moved. With the league, also under its aliases, and why where that is clear."""
    return changes_between(league, old, new) if league else compare(old, new)


class Replanner:
    """Repairs a season edit after edit. It keeps its solver alive, for one thread at a time."""

    def __init__(self) -> None:
        from scheduler.planning.repair import (
            replanner as repair,  # `solve` and `check` start faster without it
        )

        self._planner = repair.Replanner()

    def repair(
        self,
        league: League,
        games: Sequence[Game],
        *,
        played_through: When | None = None,
        today: dt.date | None = None,
        max_changes: int | None = None,
        allow: Bends | None = None,
        options: bool | None = None,
        allow_earlier: bool = False,
        ways_out: bool = True,
        time_limit: float = DEFAULT_TIME_LIMIT,
        seed: int = 0,
        workers: int | None = None,
        effort: float | None = None,
        engine: Engine = "auto",
        stop: Stop | None = None,
        on_progress: OnProgress | None = None,
    ) -> Repair:
        """The valid schedule with the fewest changed games, and among those the lowest cost.

        `max_changes` spends up to that many changes on a lower cost. `allow` lets hard rules, by
        number, bend by so much; an option's `allow` fits there. Options are looked for when the
        repair is large or there is none, unless `options` says always or never. A postponed game
        goes to a later date, unless `allow_earlier` lets it go to any that has not passed.
        No game moves to before `today`, a date or a datetime; by default the results tell it.
        If there is no repair, `ways_out` are tried, and the explanation lists those that work.
        """
        season = Season(league, tuple(with_ids(league, games)), played_through, today=today)
        bends = Counter[Bendable](dict((allow or {}).items()))

        def job(settings: Settings) -> Repair:
            search = Search(settings)

            def trying() -> "WaysOut":
                from scheduler.editing.ways_out.trying import Asked, WaysOut

                def mend(asked: Asked, own: Settings) -> Repair:
                    return Replanner()._whole(*asked, own, options=False)

                return WaysOut(Asked(season, bends, allow_earlier), mend, search)

            try:
                found = self._whole(season, bends, allow_earlier, settings, options, max_changes)
            except NoDateError as error:
                raise trying().with_whole_cure(error) if ways_out else error from None
            if not (ways_out and found.explanation):
                return _stored(found, season)
            ways = trying().of(found.explanation, bool(found.options))
            explanation = replace(found.explanation, ways_out=ways)
            return replace(_stored(found, season), explanation=explanation, seconds=search.seconds)

        return _run(job, time_limit, seed, workers, effort, engine, stop, on_progress)

    def _whole(
        self,
        season: Season,
        allow: Counter[Bendable],
        allow_earlier: bool,
        settings: Settings,
        options: bool | None,
        max_changes: int | None = None,
    ) -> Repair:
        """With the season's ties, duties and officials."""
        from scheduler.planning.repair import restating

        through, today = season.played_through, season.today

        def mended(league: League, games: Sequence[Game], settings: Settings) -> Repair:
            listed = restating.with_successors(league, games)
            repair = self._planner.repair(
                league, listed, settings, through, max_changes, allow, options, allow_earlier, today
            )
            return restating.after_takeovers(repair, league, games)

        if not season.league.needs_finishing:
            return mended(season.league, season.games, settings)
        from scheduler.planning.finishing.season import WholeRepair, leaving_time

        shared, appointing = leaving_time(season.league, settings)
        whole = WholeRepair(season.league, season.games, through, today, appointing, settings.seed)
        return whole.by(mended, shared)

    def repair_season(
        self,
        season: Season,
        since: Season | None = None,
        *,
        cause: str = "as asked",
        **options: Any,
    ) -> Repair:
        """As `repair`, whose keywords it takes. The new season is `season.with_games(its games)`.

        `since` is the season before its latest events. Games that those have moved count too, and
        their notices give `cause`.
        """
        from scheduler.planning.repair.restating import counted_from, with_bound_of_any_split

        league, games = season.league, season.games
        options = {"played_through": season.played_through, "today": season.today} | options
        found = self.repair(league, games, **options)
        by_hand = compare(since.games, games) if since else Changes()
        if since is None or not (by_hand.moves or by_hand.retimed):
            return found
        whole = counted_from(found, league, since.games, games, cause)
        whole = with_bound_of_any_split(whole, since.league, league)
        filled = changes_between(league, since.games, found.games).filled
        return replace(whole, changes=replace(whole.changes, filled=filled))

    def alternatives(
        self,
        league: League,
        games: Sequence[Game],
        game: Game,
        *,
        played_through: When | None = None,
        today: dt.date | None = None,
        allow_earlier: bool = False,
        time_limit: float = DEFAULT_TIME_LIMIT,
        seed: int = 0,
        workers: int | None = None,
        effort: float | None = None,
        engine: Engine = "auto",
        stop: Stop | None = None,
        on_progress: OnProgress | None = None,
    ) -> list[Alternative]:
        """Where else one of the games can go, each date with the repair that it would take."""

        def job(settings: Settings) -> list[Alternative]:
            season = Season(league, tuple(games))
            return [replace(each, repair=_stored(each.repair, season)) for each in tried(settings)]

        def tried(settings: Settings) -> list[Alternative]:
            find, clock = self._planner.alternatives, (played_through, allow_earlier, today)
            if not league.needs_finishing:
                return find(league, games, game, settings, *clock)
            from scheduler.planning.finishing.season import WholeRepair, leaving_time

            if game not in regular_games(league, games) and game in games:
                raise InputError(f"{game.title} is a tie; see its free dates with --offer.")
            settings, appointing = leaving_time(league, settings)
            whole = WholeRepair(league, games, played_through, today, appointing, seed)
            found = find(whole.league, whole.regular, game, settings, *clock)
            return [Alternative(own.when, whole.finished(own.repair)) for own in found]

        return _run(job, time_limit, seed, workers, effort, engine, stop, on_progress)


def _stored(repair: Repair, before: Season) -> Repair:
    """Every list of a repair leaves with its games' ids, rounds and legs."""

    def stored(games: Sequence[Game]) -> tuple[Game, ...]:
        return tuple(with_shape(before.shaped, with_ids(before.league, games, before.games)))

    options = tuple(replace(option, games=stored(option.games)) for option in repair.options)
    changes = each_with_a_cause(repair.changes)
    return replace(repair, games=stored(repair.games), options=options, changes=changes)


def repair_season(season: Season, since: Season | None = None, **options: Any) -> Repair:
    """One repair; see `Replanner.repair_season`."""
    return Replanner().repair_season(season, since, **options)


def repair(
    league: League,
    games: Sequence[Game],
    *,
    played_through: When | None = None,
    today: dt.date | None = None,
    max_changes: int | None = None,
    allow: Bends | None = None,
    options: bool | None = None,
    allow_earlier: bool = False,
    ways_out: bool = True,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    engine: Engine = "auto",
    stop: Stop | None = None,
    on_progress: OnProgress | None = None,
) -> Repair:
    """One repair; see `Replanner.repair`."""
    return Replanner().repair(
        league,
        games,
        played_through=played_through,
        today=today,
        max_changes=max_changes,
        allow=allow,
        options=options,
        allow_earlier=allow_earlier,
        ways_out=ways_out,
        time_limit=time_limit,
        seed=seed,
        workers=workers,
        effort=effort,
        engine=engine,
        stop=stop,
        on_progress=on_progress,
    )
