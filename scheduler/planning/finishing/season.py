"""A solve or a repair of the regular games, made into one of the whole season."""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from satcore.kernel import Stop
from scheduler.checker.report import Report
from scheduler.checker.whole_season import score_in_full
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, in_playing_order
from scheduler.errors import InputError
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.changes import compare
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.moves import Changes, Move
from scheduler.league.model import League
from scheduler.planning.explain.ways_out import later_playoffs
from scheduler.planning.finishing.appointments import with_appointments
from scheduler.planning.finishing.playoffs import Booker, with_places_held
from scheduler.planning.gate import require_no_faults, with_bound
from scheduler.planning.results import Option, Repair, Solution
from scheduler.planning.search import Settings
from scheduler.standings.bracket import dates_for, playoff_games, regular_games, ties_of

_SECONDS_A_GAME = 0.002
"""About what naming and checking take, once the search has ended."""
_CHECKING_SHARE = 0.5
"""The part of that time which is kept for the last check."""


def leaving_time(league: League, settings: Settings) -> tuple[Settings, Stop]:
    """The settings for all searches of the regular games, and when appointments must end."""
    games = sum(map(league.games_due, league.team_names)) // 2
    kept = min(games * _SECONDS_A_GAME, settings.time_limit * 0.6)
    seconds = settings.time_limit - kept
    appointing = Stop(settings.time_limit - kept * _CHECKING_SHARE, settings.stop)
    return replace(settings, time_limit=seconds, stop=Stop(seconds, settings.stop)), appointing


def solve_whole(league: League, solve: Callable[[League], Solution], stop: Stop) -> Solution:
    ties = [move.game for move in Booker(league, (), (), Past()).moves()]
    held = with_places_held(league, ties)
    solution = solve(held)
    if held is not league and solution.status == "infeasible":
        solution = solve(league)
        if solution.report:
            ties = [move.game for move in Booker(league, solution.games, (), Past()).moves()]
    elif held is not league:
        # With the play-offs in other places, it might have cost less.
        floor = -sum(rule.rebate for _, rule in league.active_rules())
        solution = with_bound(solution, floor)
    if why := solution.explanation:
        end = league.calendar.date(league.calendar.length)
        if end and not league.season.calendar and (way := later_playoffs(league, end)):
            why = replace(why, ways_out=(way, *(own for own in why.ways_out if own != way)))
        return replace(solution, explanation=why)
    if solution.report is None:
        return solution
    games = with_appointments(league, in_playing_order([*solution.games, *ties]), Past(), (), stop)
    return replace(solution, games=tuple(games), report=_checked(league, games, None, solution))


def regular_part(league: League) -> League:
    """For a partial schedule. The repair that completes it adds the duties and play-offs."""
    if not (league.duty_teams or league.playoffs):
        return league
    divisions, calendar = [], league.calendar
    for division in league.divisions:
        changes: dict[str, object] = {"duty": False}
        if division.name in league.playoffs_start:
            rounds = [round for leg in league.legs[division.name] for round in leg.rounds]
            dates = tuple(dict.fromkeys(map(calendar.date, rounds)))
            changes["rounds"] = dates if league.season.calendar else tuple(rounds)
        divisions.append(division.model_copy(update=changes))
    return league.edited(divisions=divisions, playoffs=())


class WholeRepair:
    """The regular games are repaired first, and the play-offs and appointments then follow."""

    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        through: When | None,
        today: dt.date | None,
        stop: Stop,
    ) -> None:
        self._stop, self._today = stop, today
        self._stored, self._games, self._through = league, games, through
        self._shaped, listed = fitted(league, games)
        self._past = Past.of(self._shaped.calendar, listed, through, today)
        self._ties = [listed[index] for index in playoff_games(league, games)]
        self.regular = regular_games(league, games)
        ties = self._ties or [m.game for m in Booker(self._shaped, (), (), self._past).moves()]
        self.league = with_places_held(league, [tie for tie in ties if tie.status != "postponed"])
        """In which `regular` is to be repaired."""

    def by(self, mend: Callable[[League, Sequence[Game]], Repair]) -> Repair:
        repair = mend(self.league, self.regular)
        if self.league is self._stored:
            return self.finished(repair)
        if repair.status == "infeasible":
            return self.finished(mend(self._stored, self.regular))
        # With the play-offs in other places, only the postponed games are sure to change.
        moves = repair.changes.moves
        forced = sum(bool(m.new and (not m.old or m.old.status == "postponed")) for m in moves)
        return self.finished(replace(repair, bound=min(repair.bound, forced)))

    def finished(self, repair: Repair) -> Repair:
        repair = replace(repair, options=tuple(self._options(repair.options)))
        if repair.report is None:
            return repair
        games, changes, forced = self._whole(repair.games, repair.changes)
        report = _checked(self._stored, games, self._through, repair, self._today)
        whole = replace(repair, games=games, report=report, changes=changes)
        return with_bound(whole, repair.bound + forced)

    def _options(self, options: Sequence[Option]) -> Iterator[Option]:
        for option in options:
            with suppress(InputError):  # it leaves the play-offs no place
                games, changes, _ = self._whole(option.games, option.changes)
                yield replace(option, games=games, changes=changes)

    def _whole(
        self, regular: Sequence[Game], known: Changes
    ) -> tuple[tuple[Game, ...], Changes, int]:
        """Also how many ties could not have kept their dates, whatever else were done."""
        league = self._shaped
        booker = Booker(league, fitted(league, regular)[1], self._ties, self._past)
        ties = [move.new for move in booker.moves() if move.new]
        before = aligned(league, self._games)
        games = with_appointments(
            league, in_playing_order([*regular, *ties]), self._past, before, self._stop
        )
        found = compare(before, aligned(league, games))
        own = compare(self._ties, [games[index] for index in playoff_games(league, games)])
        appointed = {(g.teams, g.date, g.round): g.extras for g in games}

        def as_appointed(move: Move) -> Move:
            if (new := move.new) is None:
                return move
            extras = appointed.get((new.teams, new.date, new.round), new.extras)
            return replace(move, new=replace(new, extras=extras))

        moves = (*map(as_appointed, known.moves), *(replace(m, cause=_cause(m)) for m in own.moves))
        retimed = (*map(as_appointed, known.retimed), *own.retimed)
        forced = sum(map(self._had_to_change, own.moves))
        return tuple(games), Changes(moves, retimed, found.filled), forced

    def _had_to_change(self, move: Move) -> bool:
        old, new, league = move.old, move.new, self._shaped
        if old is None or new is None:
            return new is not None
        playoffs = next(own for own in league.playoffs if own.division == new.division)
        is_off = old.date not in dates_for(league, playoffs, ties_of(playoffs)[0])
        return is_off or old.status == "postponed" or old.date == new.date


def _cause(move: Move) -> str:
    return "postponed" if move.old and move.old.status == "postponed" else "play-offs"


def _checked(
    league: League,
    games: Sequence[Game],
    through: When | None,
    regular: Solution,
    today: dt.date | None = None,
) -> Report:
    """The regular games may bend what the user has allowed; nothing that was added may."""
    league, games = fitted(league, games)
    report = score_in_full(league, games, Past.of(league.calendar, games, through, today))
    bent = {v.bendable for v in regular.report.violations if v.bendable} if regular.report else ()
    faults = [v for v in report.violations if v.invalidates and v.bendable not in bent]
    require_no_faults("season", faults)
    return report
