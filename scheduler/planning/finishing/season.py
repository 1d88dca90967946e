"""A repair of the divisions' games, made into one of the whole season."""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from satcore.kernel import Stop
from scheduler import words
from scheduler.checker.report import Report, score
from scheduler.checker.whole_season import score_in_full
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, in_playing_order
from scheduler.fixtures.alignment import aligned
from scheduler.fixtures.changes import compare
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.identity import with_shape
from scheduler.fixtures.moves import Changes, Move
from scheduler.fixtures.takeovers import under_names_of_the_day
from scheduler.league.model import League
from scheduler.planning.finishing.appointments import with_appointments
from scheduler.planning.gate import require_no_faults, with_bound
from scheduler.planning.results import Explanation, Option, Reason, Repair, Solution
from scheduler.planning.search import Settings
from scheduler.planning.stages import holds
from scheduler.planning.stages.attempt import Booking, StuckError
from scheduler.planning.stages.booking import Booker
from scheduler.planning.stages.dead_ends import explained
from scheduler.standings.bracket import stage_games

Mend = Callable[[League, Sequence[Game]], Repair]

_SECONDS_A_GAME = 0.002
"""About what naming and checking take, once the search has ended."""
_SECONDS_A_TIE, _MOST_SECONDS_FOR_TIES = 0.04, 1.5
_CHECKING_SHARE = 0.5
"""The part of that time which is kept for the last check."""
_MOST_REPAIRS = 4
"""Each bars the places in which the one before left games in a tie's way."""


def leaving_time(league: League, settings: Settings) -> tuple[Settings, Stop]:
    """The settings for all searches of the regular games, and when appointments must end."""
    games = sum(map(league.games_due, league.team_names)) // 2
    ties = sum(len(stage.ties) for stage in league.stages.later)
    booking = min(ties * _SECONDS_A_TIE, _MOST_SECONDS_FOR_TIES)
    kept = min(games * _SECONDS_A_GAME + booking, settings.time_limit * 0.6)
    seconds = settings.time_limit - kept
    appointing = Stop(settings.time_limit - kept * _CHECKING_SHARE, settings.stop)
    return replace(settings, time_limit=seconds, stop=Stop(seconds, settings.stop)), appointing


def regular_part(league: League) -> League:
    """For a partial schedule. The repair that completes it adds the duties and ties."""
    if not (league.duty_teams or league.playoffs):
        return league
    divisions, calendar = [], league.calendar
    for division in league.divisions:
        changes: dict[str, object] = {"duty": False}
        if any(own.division == division.name for own in league.playoffs):
            rounds = [round for leg in league.legs[division.name] for round in leg.rounds]
            dates = tuple(dict.fromkeys(map(calendar.date, rounds)))
            changes["rounds"] = dates if league.season.calendar else tuple(rounds)
        divisions.append(division.model_copy(update=changes))
    return league.edited(divisions=divisions, playoffs=())


class WholeRepair:
    """The ties are named and booked, the divisions repaired around them, and appointments made."""

    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        through: When | None,
        today: dt.date | None,
        stop: Stop,
        seed: int = 0,
    ) -> None:
        self._stop, self._today, self._seed = stop, today, seed
        self._stored, self._games, self._through = league, games, through
        self._shaped, listed = fitted(league, games)
        self._past = Past.of(self._shaped.calendar, listed, through, today)
        owners = stage_games(league, games)
        self._ties = [listed[index] for index in owners]
        self.regular = [game for index, game in enumerate(games) if index not in owners]
        self._listed = [game for index, game in enumerate(listed) if index not in owners]
        self._booker = Booker(self._shaped, self._listed, self._ties, self._past, seed)
        self._is_stuck = False
        try:
            self._draft = self._booker.book(stop, displacing=True)
        except StuckError:  # there may be room once the divisions are repaired
            self._draft, self._is_stuck = Booking(self._ties, {}), True
        self._made_way = {
            game: tie
            for game, tie in self._draft.displaced.items()
            if game.date == tie.date and {*game.teams} & {*tie.teams}
            if league.season.rounds_per_day == 1
        }
        self.league = self._held(self._draft.ties)
        """In which `regular` is to be repaired."""

    def _held(self, ties: Sequence[Game], further: Sequence[holds.RuleData] = ()) -> League:
        held = holds.held_for(self._stored, ties, lambda side: [side], further)
        return held if held is self._stored else holds.with_legs_of(self._shaped, held)

    def by(
        self, repaired: Callable[[League, Sequence[Game], Settings], Repair], settings: Settings
    ) -> Repair:
        def mend(league: League, games: Sequence[Game]) -> Repair:
            """Only the last repair's clash is shown, and finding one can take all the time."""
            return repaired(league, games, replace(settings, explains=False))

        if not self._stored.divisions:
            return self.finished(Repair("optimal", report=Report((), (), ())))
        if self._regular_games_stand():
            same = mend(self._stored, self.regular)
            if same.report and not (same.changes.moves or same.changes.retimed):
                return self.finished(same, mend)
        for regular, rules in self._ways():
            if repair := self._around_the_ties(mend, regular, rules):
                return repair if repair.report else Repair("unknown", seconds=repair.seconds)
        return self.finished(repaired(self._stored, self.regular, settings), mend)

    def _regular_games_stand(self) -> bool:
        """The room that is kept for ties may be more than the rules ask, and must move nothing."""
        if self.league is self._stored or self._draft.displaced or self._is_stuck:
            return False
        is_waiting = any(game.is_waiting for game in self._listed)
        return not is_waiting and score(self._shaped, self._listed, self._past).valid

    def _ways(self) -> Iterator[tuple[Sequence[Game], list[holds.RuleData]]]:
        """The lists to repair, each with further rules. The first upsets the ties least."""
        shared = [tie for tie in self._draft.ties if holds.shares_its_day(self._stored, tie)]
        if firsts := [(tie.date, tie.time) for tie in shared if tie.date and tie.time]:
            first = min(firsts)
            that_day = ((first[0], g.time) for g in self._listed if g.date == first[0] and g.time)
            last = max(that_day, default=None)
            for start, rules in holds.finishing_times(self._stored):
                if start >= first and (last is None or start > last):
                    yield self.regular, rules
        if self._made_way:
            pairs = zip(self.regular, self._listed, strict=True)
            yield (
                [
                    replace(g, status="postponed") if own in self._made_way else g
                    for g, own in pairs
                ],
                [],
            )
        if self.league is not self._stored or self._draft.displaced:
            yield self.regular, []

    def _around_the_ties(
        self, mend: Mend, regular: Sequence[Game], rules: list[holds.RuleData]
    ) -> Repair | None:
        ties = self._draft.ties
        for _ in range(_MOST_REPAIRS):
            repair = mend(self._held(ties, rules), regular)
            if repair.report is None:
                # With the time gone, nothing is known: a looser league would only mislead.
                return repair if repair.status == "unknown" else None
            try:
                booking = self._booked(repair.games, displacing=True)
            except StuckError:
                return None
            if not booking.displaced:
                return self._joined(replace(repair, bound=self._sure_changes(repair)), booking)
            ties = booking.ties
            rules = [*rules, *(holds.barring(self._stored, game) for game in booking.displaced)]
        return None

    def _sure_changes(self, repair: Repair) -> int:
        """With the ties in other places, only these would still have been needed."""
        was_waiting = {game.teams for game in self._listed if game.is_waiting}
        moves = (move for move in repair.changes.moves if move.new)
        forced = sum(not m.old or (m.old.is_waiting and m.old.teams in was_waiting) for m in moves)
        staying = {(tie.id, tie.date) for tie in self._ties}
        clashes = {tie for tie in self._made_way.values() if (tie.id, tie.date) in staying}
        return min(repair.bound, forced + len(clashes))

    def _booked(self, regular: Sequence[Game], displacing: bool = False) -> Booking:
        listed = fitted(self._shaped, regular)[1] if regular and self._draft.ties else regular
        booker = Booker(self._shaped, listed, self._ties, self._past, self._seed)
        return booker.book(self._stop, displacing)

    def finished(self, repair: Repair, mend: Mend | None = None) -> Repair:
        """Books the ties around a repair of the regular games."""
        if repair.report is None:
            return replace(repair, options=tuple(self._options(repair.options)))
        try:
            return self._joined(repair, self._booked(repair.games))
        except StuckError as stuck:
            why = (mend and self._no_date_to_make_up(mend)) or explained(
                self._shaped, stuck, self._listed, self._ties, self._past, self._seed
            )
            return Repair("infeasible", explanation=why, seconds=repair.seconds)

    def _no_date_to_make_up(self, mend: Mend) -> Explanation | None:
        """Where ties that have only one date are proved to leave the divisions no schedule."""
        days = {
            (own.stage.label, own.teams): {c.game.day for c in self._booker.choices.of(own)}
            for own in self._booker.progress.pairings
        }
        pinned = {
            game: replace(tie, venue="", pitch="")
            for game, tie in self._made_way.items()
            if len(days.get((tie.division, tie.teams), ())) == 1
        }
        if not pinned or mend(self._held([*pinned.values()]), self.regular).status != "infeasible":
            return None
        reasons = (
            Reason(f"{game.title} ({game.when}) must make way for {tie.title}, in {tie.division}.")
            for game, tie in pinned.items()
        )
        numbers = f"No date is left for {words.plural(len(pinned), 'game')} that ties displace."
        return Explanation("infeasible", tuple(reasons), False, numbers)

    def _joined(self, repair: Repair, booking: Booking) -> Repair:
        games, changes = self._whole(repair.games, repair.changes, booking)
        # The moved games still name the legs and rounds that they have left.
        stored = with_shape(self._shaped, games)
        report = checked(self._stored, stored, self._through, repair, self._today)
        options = tuple(self._options(repair.options))
        whole = replace(repair, games=games, report=report, changes=changes, options=options)
        return with_bound(whole, min(changes.changed, repair.bound + self._booker.must_move()))

    def _options(self, options: Sequence[Option]) -> Iterator[Option]:
        own_rules = len(self._stored.rules)
        for option in options:
            if all((violation.rule or 0) <= own_rules for violation in option.broken):
                with suppress(StuckError):  # it leaves a tie no place
                    booking = self._booked(option.games)
                    games, changes = self._whole(option.games, option.changes, booking)
                    yield replace(option, games=games, changes=changes)

    def _whole(
        self, regular: Sequence[Game], known: Changes, booking: Booking
    ) -> tuple[tuple[Game, ...], Changes]:
        league = self._shaped
        ties = [*booking.ties, *(game for game in self._booker.progress.surplus if game.result)]
        ties = under_names_of_the_day(league, ties) if league.successors else ties
        before = aligned(league, self._games)
        games = with_appointments(
            league, in_playing_order([*regular, *ties]), self._past, before, self._stop
        )
        found = compare(before, aligned(league, games))
        listed = under_names_of_the_day(league, self._ties)
        own = compare(listed, [games[index] for index in stage_games(league, games)])
        appointed = {(g.teams, g.date, g.round): g.extras for g in games}
        reasons = {(m.old.teams, m.old.date): m.cause for m in found.moves if m.old}

        def as_made(move: Move) -> Move:
            if new := move.new:
                extras = appointed.get((new.teams, new.date, new.round), new.extras)
                move = replace(move, new=replace(new, extras=extras))
            if move.old and (reason := reasons.get((move.old.teams, move.old.date))):
                return replace(move, cause=reason, reason="")
            is_for_a_tie = holds.NOTE in move.cause or any(
                move.cause.endswith(f"rule {len(league.rules) + n}") for n in range(1, len(ties))
            )
            return (
                replace(move, cause="to make room for a tie", reason="") if is_for_a_tie else move
            )

        moves = (*map(as_made, known.moves), *map(_with_cause, own.moves))
        retimed = (*map(as_made, known.retimed), *map(_with_cause, own.retimed))
        return tuple(games), Changes(moves, retimed, found.filled)


def _with_cause(move: Move) -> Move:
    if move.new is None:
        return replace(move, cause="it is not needed")
    return replace(move, cause="postponed" if move.old and move.old.is_waiting else "")


def checked(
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
    faults = [
        v for v in report.violations if v.invalidates and (not v.bendable or v.bendable not in bent)
    ]
    require_no_faults("season", faults)
    return report
