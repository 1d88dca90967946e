"""Repairing a published list, and asking where else a game could go."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from satcore.circuit import FALSE
from satcore.search.portfolio import Steps, Strategy
from scheduler.competition.aspects import Bendable
from scheduler.competition.calendar import When
from scheduler.competition.game import Game, in_playing_order
from scheduler.errors import InputError
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.league.model import League
from scheduler.planning.explain.conflict import explain_encoding
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.gate import require_no_faults, require_true_bound
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.options import OptionSearch
from scheduler.planning.repair.parameters import OPTIONS, REPAIR
from scheduler.planning.repair.postponed import day_of
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.stages import Found, RepairSearch
from scheduler.planning.repair.widening import repair_part
from scheduler.planning.results import Alternative, NearMiss, Progress, Repair
from scheduler.planning.search import Search, Settings

_PASSES = (0.2, 1)
"""Easy dates are settled in a quick first pass, and the hard ones share what time is left."""


class Replanner:
    """Repairs one season again and again, keeping its solvers alive between edits."""

    def __init__(self) -> None:
        self._formulas: dict[frozenset[str], IncrementalFormula] = {}
        """By the teams of each part."""

    def repair(
        self,
        league: League,
        games: Sequence[Game],
        settings: Settings,
        played_through: When | None = None,
        max_changes: int | None = None,
        allow: Mapping[Bendable, int] | None = None,
        options: bool | None = None,
        allow_earlier: bool = False,
    ) -> Repair:
        search = Search(settings)
        published = Published(league, games, played_through, allow or {}, allow_earlier)
        stands = not (published.refused(published.report.violations) or published.postponed)
        if stands and not (max_changes and published.report.cost):
            return _result(published, Found(published.as_listed(published.games)), search)
        is_short = short_season(published.league) is not None
        trades = None if options is False or is_short else OptionSearch(published, search)
        found = Found(is_infeasible=True)
        if not is_short:
            found = self._repair_parts(published, search, max_changes, partial(_beside, trades))
        result = _result(published, found, search)
        if trades and (options or _is_large(result.changed, found.forced)):
            trades.finish(search.share(0.5 if found.is_infeasible else 1, OPTIONS.seconds))
            result = replace(result, options=trades.best(result.changed))
        if found.is_infeasible:
            explaining = search.part(0.8)
            explanation = explain_encoding(published.league, published.encode_clash, explaining)
            result = replace(result, explanation=explanation)
        if result.status == "unknown" and result.options:
            closest = min(result.options, key=lambda option: sum(option.allow.values()))
            result = replace(result, near_miss=NearMiss(closest.games, closest.broken))
        return replace(result, seconds=search.seconds)

    def alternatives(
        self,
        league: League,
        games: Sequence[Game],
        game: Game,
        settings: Settings,
        played_through: When | None = None,
        allow_earlier: bool = False,
    ) -> list[Alternative]:
        """Where else one game can go, best first. Dates that are proved impossible are left out."""
        search = Search(settings)
        published = Published(league, games, played_through, {}, allow_earlier)
        league, game = published.league, published.listed[list(games).index(game)]
        if published.past.is_played(game):
            raise InputError(f"{game.title} has been played; choose another game")
        if game.status == "locked":
            raise InputError(f"{game.title} is locked; unlock it first")
        if short_season(league):
            return []
        parts = published.parts({*published.troubled_teams(), game.home})
        part = published.only([division for each in parts for division in each.divisions])
        try:
            incremental = self._formula(part, search)
            waiting = list(_other_dates(incremental.variables, published, game))
        except OutOfTimeError:
            return [
                Alternative(r, Repair("unknown")) for r in league.calendar.rounds if r != game.round
            ]
        found = {when: Repair("unknown") for when, _ in waiting}
        for patience in _PASSES:
            for index, (when, lits) in enumerate(waiting):
                search.report(f"trying {league.calendar.label(when)}")
                turn = search.part(patience / (len(waiting) - index), quiet=True)
                with suppress(OutOfTimeError):
                    attempt = RepairSearch(incremental, part, turn, lits)
                    attempt.find_nearest(turn.stop)
                    own = attempt.games()
                    whole = in_playing_order([*own, *part.others]) if own else None
                    outcome = Found(whole, attempt.bound, is_infeasible=attempt.is_infeasible)
                    answer = _result(published, outcome, turn)
                    if _rank(answer) <= _rank(found[when]):
                        found[when] = answer
            waiting = [w for w in waiting if found[w[0]].status in ("feasible", "unknown")]
        possible = (Alternative(w, r) for w, r in found.items() if r.status != "infeasible")
        return sorted(possible, key=lambda alternative: _rank(alternative.repair))

    def _repair_parts(
        self,
        published: Published,
        search: Search,
        max_changes: int | None,
        beside: Callable[[RepairSearch], Sequence[Strategy]],
    ) -> Found:
        """Divisions that nothing ties together are repaired apart, if they have a fault."""
        parts = published.parts(published.troubled_teams()) if max_changes is None else [published]
        opened = {team for part in parts for team in part.teams}
        games = published.as_listed([g for g in published.games if g.home not in opened])
        changed = bound = forced = 0
        for index, part in enumerate(parts):
            turn = search.part(1 / (len(parts) - index))
            if report := search.settings.on_progress:
                so_far = changed if part is parts[-1] else None
                relay = partial(_for_whole_league, report, list(games), so_far, bound)
                turn.settings = replace(turn.settings, on_progress=relay)
            found = Found()
            with suppress(OutOfTimeError):
                found = repair_part(part, turn, self._formula, max_changes, beside)
            bound, forced = bound + found.bound, forced + found.forced
            if found.games is None:
                return Found(None, bound, is_infeasible=found.is_infeasible)
            games += found.games
            if part is not parts[-1]:
                changed += part.changes_to(found.games).changed
        return Found(in_playing_order(games), bound, forced)

    def _formula(self, published: Published, search: Search) -> IncrementalFormula:
        teams, formulas = frozenset(published.teams), self._formulas
        if teams not in formulas or not formulas[teams].can_answer(published):
            for other in [other for other in formulas if not other.isdisjoint(teams)]:
                del formulas[other]
            search.report("building the model")
            formulas[teams] = IncrementalFormula(published, search)
        return formulas[teams]


def _result(published: Published, found: Found, search: Search) -> Repair:
    if found.is_infeasible:
        return Repair("infeasible")
    if found.games is None:
        return Repair("unknown", bound=found.bound)
    games = published.as_listed(found.games)
    report, changes = published.score(games), published.changes_to(games)
    require_no_faults("repair", published.refused(report.violations))
    require_true_bound(found.bound, changes.changed)
    return Repair(
        "optimal" if changes.changed == found.bound else "feasible",
        tuple(games),
        report,
        found.bound,
        search.seconds,
        changes=changes,
    )


def _is_large(changed: int | None, forced: int = 0) -> bool:
    """No bend makes a rained-off day any smaller."""
    return changed is None or changed > max(REPAIR.large, forced)


def _beside(trades: OptionSearch | None, strict: RepairSearch) -> list[Strategy]:
    """Options are looked for as long as there is no small repair."""
    if trades is None:
        return []

    def steps() -> Steps:
        while _is_large(strict.changed) and (work := next(trades.steps, None)):
            yield work

    delay = min(OPTIONS.delay, OPTIONS.delay_for_each_second * strict.search.stop.remaining())
    return [Strategy(steps(), lambda: OPTIONS.share, delay)]


def _for_whole_league(
    report: Callable[[Progress], None],
    games: Sequence[Game],
    changed: int | None,
    bound: int,
    progress: Progress,
) -> None:
    """Adds the other parts' figures. `changed` is None while any of them is still to be done."""
    own, progress = progress, replace(progress, bound=bound + progress.bound)
    if changed is None or own.cost is None or (own_games := own.games) is None:
        report(replace(progress, cost=None, games=None))
        return
    cost = changed + own.cost
    report(replace(progress, cost=cost, games=lambda: in_playing_order([*games, *own_games()])))


def _rank(repair: Repair) -> tuple[bool, int, int]:
    return repair.changed is None, repair.changed or 0, repair.cost or 0


def _other_dates(
    variables: SeasonVariables, published: Published, game: Game
) -> Iterator[tuple[When, list[int]]]:
    """Each with the assumptions that put the game there."""
    here = day_of(variables, game)
    gone = -variables.circuit.any_of(variables.meetings(*game.teams, here, "home"))
    for period in variables.periods(None):
        sittings = frozenset(
            s for s in period.sittings - here.sittings if not published.past.is_over(s)
        )
        there = variables.circuit.any_of(
            variables.meetings(*game.teams, period._replace(sittings=sittings), "home")
        )
        if there != FALSE:
            yield period.when, [gone, there]
