"""A solve of the divisions' games, made into one of the whole season."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from satcore.kernel import Stop
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, in_playing_order
from scheduler.league.model import League
from scheduler.planning.explain.ways_out import later_playoffs
from scheduler.planning.finishing.appointments import with_appointments
from scheduler.planning.finishing.season import WholeRepair, checked
from scheduler.planning.gate import with_bound
from scheduler.planning.results import Solution
from scheduler.planning.search import Search
from scheduler.planning.solve.stages import solve
from scheduler.planning.stages import holds
from scheduler.planning.stages.attempt import StuckError
from scheduler.planning.stages.booking import Booker
from scheduler.planning.stages.dead_ends import explained

_LONE_TRIAL_SHARE, _TRIAL_SHARE = 0.75, 0.2
"""Of the time left, for finding whether the divisions can leave the ties so much room."""


class WholeSolve:
    """The ties are drafted first, and the divisions leave them as much room as they can."""

    def __init__(self, league: League, search: Search, first: bool, stop: Stop) -> None:
        self._league, self._search, self._first, self._stop = league, search, first, stop
        self._seed = search.settings.seed
        self._floor = -sum(rule.rebate for _, rule in league.active_rules())
        self._regular: Sequence[Game] = ()

    def plan(self) -> Solution:
        try:
            solution = self._planned()
        except StuckError as stuck:
            why = explained(self._league, stuck, self._regular, (), Past(), self._seed)
            solution = Solution("infeasible", explanation=why)
        return replace(solution, seconds=self._search.seconds)

    def _booker(self, regular: Sequence[Game], listed: Sequence[Game]) -> Booker:
        return Booker(self._league, regular, listed, Past(), self._seed, reserves=False)

    def _planned(self) -> Solution:
        league, booker = self._league, self._booker((), ())
        draft = booker.book(self._stop, first=bool(league.divisions)).ties
        if not league.divisions:
            return self._finished(Solution("feasible", bound=self._floor), draft)
        roomy = self._leaving_room(booker, draft)
        solution = roomy or solve(league, self._search, self._first)
        if solution.report is None:
            return self._with_later_stages(solution)
        self._regular = solution.games
        keeps_draft = roomy and not any(holds.shares_its_day(league, tie) for tie in draft)
        for listed in (draft, ()) if keeps_draft else ((),):
            booker = self._booker(solution.games, listed)
            with suppress(StuckError):
                return self._finished(solution, booker.book(self._stop).ties)
        return self._making_way(solution, booker.book(self._stop, displacing=True).ties)

    def _leaving_room(self, booker: Booker, draft: Sequence[Game]) -> Solution | None:
        """For anyone who may reach a tie if that can be done, and else for those who are known."""
        league, tried = self._league, [self._league]
        for reach in (booker.progress.reach, lambda side: [side]):
            held = partial(holds.held_for, league, draft, reach)
            trials = [held(rules) for _, rules in holds.finishing_times(league)] or [held()]
            if trials[-1] in tried or not holds.leaves_enough_rounds(trials[-1]):
                continue
            tried.append(trials[-1])
            for roomy, found in self._roomiest(trials):
                best = found if self._first else solve(roomy, self._search, False)
                best = best if best.report else found
                # With the ties in other places, it might have cost less.
                return replace(best, bound=self._floor)
        return None

    def _roomiest(self, trials: Sequence[League]) -> Iterator[tuple[League, Solution]]:
        """The first of them that has a schedule, found by halving. Each is looser than the last."""
        low, high, found = 0, len(trials), None
        while low < high:
            middle = (low + high) // 2 if low else 0
            share = _LONE_TRIAL_SHARE if len(trials) == 1 else _TRIAL_SHARE
            solution = self._tried(trials[middle], share)
            if solution.report:
                high, found = middle, (trials[middle], solution)
            else:
                low = middle + 1
        if found:
            yield found

    def _tried(self, league: League, share: float) -> Solution:
        """Nobody will ask why there is no schedule, so the search ends before it looks."""
        part = self._search.part(share, quiet=True)
        part.settings = replace(part.settings, explains=False)
        return solve(league, part, True)

    def _with_later_stages(self, solution: Solution) -> Solution:
        league, why = self._league, solution.explanation
        end = league.calendar.date(league.calendar.length)
        if why and end and not league.season.calendar and (way := later_playoffs(league, end)):
            why = replace(why, ways_out=(way, *(own for own in why.ways_out if own != way)))
        return replace(solution, explanation=why)

    def _making_way(self, solution: Solution, ties: Sequence[Game]) -> Solution:
        """Games that clash with a tie go to reserve dates, as they would during the season."""
        from scheduler.planning.repair.replanner import Replanner

        settings = replace(self._search.settings, on_progress=None, stop=self._stop)
        whole = WholeRepair(self._league, [*solution.games, *ties], None, None, self._stop)
        repair = whole.by(partial(Replanner().repair, options=False), settings)
        made = replace(solution, games=repair.games, report=repair.report, bound=self._floor)
        made = replace(made, status=repair.status, explanation=repair.explanation)
        return with_bound(made, self._floor)

    def _finished(self, solution: Solution, ties: Sequence[Game]) -> Solution:
        league, games = self._league, in_playing_order([*solution.games, *ties])
        games = with_appointments(league, games, Past(), (), self._stop)
        report = checked(league, games, None, solution)
        return with_bound(replace(solution, games=tuple(games), report=report), solution.bound)
