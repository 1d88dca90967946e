"""Repairing a published list, and asking where else a game could go."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from satcore.circuit import FALSE
from scheduler.competition.calendar import When
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.formula.season import OutOfTimeError, SeasonVariables
from scheduler.league.model import League
from scheduler.planning.explain.conflict import explain_encoding
from scheduler.planning.explain.shortages import short_season
from scheduler.planning.repair.incremental import IncrementalFormula
from scheduler.planning.repair.options import trade_offs
from scheduler.planning.repair.published import Published, day_of
from scheduler.planning.repair.stages import OPTIONS_SECONDS, RepairSearch
from scheduler.planning.results import Alternative, NearMiss, Repair
from scheduler.planning.search import Search, Settings

_LARGE_REPAIR = 16


class Replanner:
    """Repairs one season again and again, keeping its solver alive between edits."""

    def __init__(self) -> None:
        self._incremental: IncrementalFormula | None = None

    def repair(
        self,
        league: League,
        games: Sequence[Game],
        settings: Settings,
        played_through: When | None = None,
        max_changes: int | None = None,
        allow: Mapping[int, int] | None = None,
        options: bool | None = None,
        allow_earlier: bool = False,
    ) -> Repair:
        search = Search(settings)
        published = Published(league, games, played_through, allow or {}, allow_earlier)
        league = published.league
        stands = not (published.refused(published.report.violations) or published.postponed)
        if stands and not (max_changes and published.report.cost):
            changes = published.changes_to(published.games)
            return Repair(
                "optimal",
                tuple(published.as_listed(published.games)),
                published.report,
                0,
                search.seconds,
                changes=changes,
            )
        result = Repair("infeasible")
        try:
            if not short_season(league):
                result = RepairSearch(self._formula(published, search), published, search).answer(
                    max_changes, options is not False
                )
        except OutOfTimeError:
            result = Repair("unknown")
        if result.status == "infeasible":
            explaining = search.part(0.8)
            explanation = explain_encoding(
                league, lambda: published.encode(explaining, switches=True), explaining
            )
            result = replace(result, explanation=explanation)
        large = result.status != "optimal" or (result.changed or 0) > _LARGE_REPAIR
        if options or (options is None and large):
            found = trade_offs(published, search.part(1, OPTIONS_SECONDS), result.changed)
            result = replace(result, options=tuple(found))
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
        league = published.league
        game = published.listed[list(games).index(game)]
        if published.past.is_played(game):
            raise InputError(f"{game.title} has been played; choose another game")
        if game.status == "locked":
            raise InputError(f"{game.title} is locked; unlock it first")
        if short_season(league):
            return []
        try:
            incremental = self._formula(published, search)
            waiting = list(_other_dates(incremental.variables, published, game))
        except OutOfTimeError:
            return [
                Alternative(r, Repair("unknown")) for r in league.calendar.rounds if r != game.round
            ]
        found = {when: Repair("unknown") for when, _ in waiting}
        # Easy dates are settled in a quick first pass, and the hard ones share what time is left.
        for patience in (0.2, 1):
            for index, (when, lits) in enumerate(waiting):
                search.report(f"trying {league.calendar.label(when)}")
                turn = search.part(patience / (len(waiting) - index), quiet=True)
                with suppress(OutOfTimeError):
                    answer = RepairSearch(incremental, published, turn, lits).answer(
                        None, False, polish=False
                    )
                    if _rank(answer) <= _rank(found[when]):
                        found[when] = answer
            waiting = [w for w in waiting if found[w[0]].status in ("feasible", "unknown")]
        possible = (Alternative(w, r) for w, r in found.items() if r.status != "infeasible")
        return sorted(possible, key=lambda alternative: _rank(alternative.repair))

    def _formula(self, published: Published, search: Search) -> IncrementalFormula:
        if self._incremental is None or not self._incremental.can_answer(published):
            self._incremental = None
            search.report("building the model")
            self._incremental = IncrementalFormula(published, search)
        return self._incremental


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
