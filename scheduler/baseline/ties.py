"""Putting to CP-SAT what we say of the ties: that they cannot be placed, or when they finish."""

from collections.abc import Callable, Sequence

from scheduler.baseline.solving import STATUS, solver_for
from scheduler.baseline.tie_model import TieModel, moment_of
from scheduler.baseline.verdict import BASELINE, OURS, TieVerdict
from scheduler.checker.whole_season import score_with_ties
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.fixtures.fitting import fitted
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.results import Status
from scheduler.planning.search import Search
from scheduler.standings.bracket import regular_games, stage_games

_NONE_FOUND = f"{OURS} found no booking of the ties"


class TieCheck:
    """`listed` are the ties of a list that is being repaired. All games bear the league's names."""

    def __init__(self, league: League, listed: Sequence[Game], past: Past, search: Search) -> None:
        self._league, self._listed, self._past, self._search = league, listed, past, search

    def of_refusal(self, regular: Sequence[Game]) -> TieVerdict:
        """`regular` is a schedule of the divisions alone. Only its played games must stay."""
        status, games = self._solved(regular)
        if games and self._is_valid(games):
            return TieVerdict("contradiction", f"{_NONE_FOUND}, and {BASELINE} found one.")
        played = [game for game in regular if self._past.is_played(game)]
        if status == "infeasible" and len(played) < len(regular):
            status = self._solved(played)[0]
        if status == "infeasible":
            return TieVerdict("agree", f"{_NONE_FOUND}, and {BASELINE} proved that there is none.")
        return _open(_NONE_FOUND, status)

    def of_booking(self, games: Sequence[Game]) -> TieVerdict:
        league, regular = self._league, regular_games(self._league, games)
        ties = [games[index] for index in stage_games(league, games)]
        status = self._solved(regular, lambda model: model.hold_to(games))[0]
        if status == "infeasible":
            return TieVerdict("contradiction", f"{BASELINE} refuses our booking of the ties.")
        if status == "unknown":
            return _open(f"{OURS} booked the ties", status)
        if not self._aims_to_end_early():
            return TieVerdict("agree", f"{BASELINE} accepts our booking of the ties.")
        last = self._last(ties)
        claim = f"Our last tie is on {last.when}"

        def finishing_earlier(model: TieModel) -> None:
            finish = model.finish()
            model.cp.add(finish < moment_of(league, last).minute)
            model.cp.minimize(finish)

        status, earlier = self._solved(regular, finishing_earlier, is_safe=True)
        if earlier and self._is_valid(earlier):
            theirs = self._last([earlier[index] for index in stage_games(league, earlier)])
            return TieVerdict("contradiction", f"{claim}, and that of {BASELINE} on {theirs.when}.")
        if status != "infeasible":
            return _open(claim, status)
        given = ", with the divisions' games where they are" if regular else ""
        return TieVerdict("agree", f"{claim}, and {BASELINE} proved none earlier{given}.")

    def _aims_to_end_early(self) -> bool:
        """So does a new booking in which rounds share a day, unless wishes come first."""
        league = self._league
        has_wishes = any(rule.weight and rule.sight for _, rule in league.active_rules())
        if self._listed or has_wishes or not league.grounds.timed:
            return False
        stages = league.stages.labelled.values()
        return any(
            len({window.own for window in league.windows.of[own.name]}) < own.turns
            or league.season.rounds_per_day > 1
            for own in stages
        )

    def _last(self, ties: Sequence[Game]) -> Game:
        return max(ties, key=lambda tie: moment_of(self._league, tie))

    def _solved(
        self,
        regular: Sequence[Game],
        narrow: Callable[[TieModel], None] = lambda model: None,
        is_safe: bool = False,
    ) -> tuple[Status, list[Game]]:
        search, games = self._search, [*regular, *self._listed]
        try:
            model = TieModel(
                self._league, games, self._past, search.settings.seed, search.stop, is_safe
            )
        except OutOfTimeError:
            return "unknown", []
        narrow(model)
        solver = solver_for(search)
        status = STATUS[solver.solve(model.cp)]
        return status, model.games(solver) if status in ("optimal", "feasible") else []

    def _is_valid(self, games: Sequence[Game]) -> bool:
        league, games = fitted(self._league, games)
        return score_with_ties(league, games, self._past).valid


def _open(claim: str, status: Status) -> TieVerdict:
    if status == "unknown":
        return TieVerdict("inconclusive", f"{claim}, and {BASELINE} ran out of time.")
    why = "its model of ties leaves out some rules, and does not move the divisions' games"
    return TieVerdict("inconclusive", f"{claim}, and {BASELINE} cannot judge that: {why}.")
