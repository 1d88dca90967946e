"""Giving each tie a date and a place. A listed one stays if it can.

Ties are booked one at a time, the longest chain of later games first, each in its best place. A
tie that finds none goes earlier in the next attempt. If that leaves a tie out, moves more ties than
must move, or plans a tournament day that might end sooner, a formula books them all together.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from random import Random

from satcore.kernel import Stop
from scheduler.checker.stages import takes_place
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.league.model import League
from scheduler.planning.stages.attempt import Attempt, Booking, Setting, StuckError
from scheduler.planning.stages.choices import Choices, Start
from scheduler.planning.stages.diary import Rules
from scheduler.planning.stages.together import Together
from scheduler.standings.stages.pairing import Key, Pairing
from scheduler.standings.stages.progress import Progress

_MOST_ATTEMPTS, _PATIENCE = 40, 8
_GAMES_IN_ALL_ATTEMPTS = 1500
"""A large cup gets fewer attempts, as its rounds seldom compete for places."""
_MOST_TIES_TOGETHER = 64
"""With more, the formula would use up its budget before it had a booking."""


class Booker:
    def __init__(
        self,
        league: League,
        regular: Sequence[Game],
        listed: Sequence[Game],
        past: Past,
        seed: int = 0,
        reserves: bool = True,
    ) -> None:
        self._league, self._regular, self._seed, self._reserves = league, regular, seed, reserves
        self.progress = Progress(league, [*regular, *listed], seed)
        self.choices = Choices(league, self.progress, past, reserves)
        self._rules = Rules(league, past)
        known = league.division_of.keys()
        regular = [game for game in regular if takes_place(league, game) and known >= {*game.teams}]
        self._setting = Setting(league, past, self.progress, regular, self._rules, self.choices)
        self._chains: dict[str, int] = defaultdict(int)
        for stage in reversed(league.stages.later):
            self._chains[stage.name] += stage.turns
            for name in stage.follows:
                self._chains[name] = max(self._chains[name], self._chains[stage.name])

    def book(self, stop: Stop, displacing: bool = False, first: bool = False) -> Booking:
        """Raises `StuckError`. With `displacing`, a division's unplayed games may make way.

        With `first`, or after `stop`, the first attempt that places every tie will do.
        """
        booking = self._best(stop, displacing, first)
        if not any(course.left for course in self.progress.courses.values()):
            return booking
        # A tie that is put back to after a team has left is a walkover, which settles later ties.
        league, past = self._league, self._setting.past
        again = Booker(league, self._regular, booking.ties, past, self._seed, self._reserves)
        if again._walkovers() <= self._walkovers():
            return booking
        return again.book(stop, displacing, first)

    def _walkovers(self) -> int:
        """Those that a withdrawal has caused, whether or not the list has them yet."""
        games = map(self.choices.named, self.progress.pairings)
        return sum(game.is_walkover for game in games)

    def _best(self, stop: Stop, displacing: bool, first: bool) -> Booking:
        try:
            best = self._one_at_a_time(stop, displacing, first)
        except StuckError:
            if self.dead_end(displacing) or not (found := self._together(stop, displacing)):
                raise
            best = found
        moves_more = best.price.changes - best.price.displaced > self.must_move()
        if not first and (moves_more or self._may_end_late(best)):
            before = None if moves_more else max(best.starts, default=None)
            found = self._together(stop, displacing, keeps_rests=True, before=before)
            return found if found and found.rank < best.rank else best
        return best

    def _together(
        self, stop: Stop, displacing: bool, keeps_rests: bool = False, before: Start | None = None
    ) -> Booking | None:
        pairings = [own for own in self.progress.pairings if not self.choices.is_settled(own)]
        if len(pairings) > _MOST_TIES_TOGETHER:
            return None
        given = Together(self._setting, displacing, keeps_rests, stop).best(pairings, before)
        if not given:
            return None
        # The formula minds only the last start. Taken in its order, others may start sooner.
        by_start, found = sorted(pairings, key=lambda own: given[own.key].start), []
        for order, choices in ((pairings, given), (by_start, None)):
            with suppress(StuckError):
                found.append(Attempt(self._setting, displacing).run(order, choices))
        return min(found, key=lambda booking: booking.rank, default=None)

    def _one_at_a_time(self, stop: Stop, displacing: bool, first: bool) -> Booking:
        pairings, random = self.progress.pairings, Random(self._seed)
        attempts = max(3, min(_MOST_ATTEMPTS, _GAMES_IN_ALL_ATTEMPTS // max(1, len(pairings))))
        best, first_failure, urgency, last_gain = None, None, Counter[Key](), 0
        for attempt in range(attempts):
            noise = {own.key: random.random() * bool(attempt) for own in pairings}
            order = sorted(pairings, key=lambda p: (*self._rank(p, urgency), noise[p.key]))
            try:
                booking = Attempt(self._setting, displacing).run(order)
            except StuckError as stuck:
                first_failure = first_failure or stuck
                urgency.update(self._with_feeders(stuck.pairing))
            else:
                if best is None or booking.rank < best.rank:
                    best, last_gain = booking, attempt
            if best and (first or stop.is_set() or not self._could_be_bettered(best)):
                break
            if attempt - last_gain >= _PATIENCE and (best or stop.is_set()):
                break
        if best is None:
            assert first_failure
            raise first_failure
        return best

    def must_move(self) -> int:
        """How many ties have no place on the day for which they are listed, whatever else moves."""
        return sum(
            all(choice.price.changes for choice in self.choices.of(own)) or not own.listed
            for own in self.progress.pairings
            if not self.choices.is_settled(own)
        )

    def dead_end(self, displacing: bool = False) -> StuckError | None:
        """A tie with no date, though each before it took its earliest and all places were free."""
        try:
            Attempt(self._setting, displacing, is_relaxed=True).run(self.progress.pairings)
        except StuckError as stuck:
            return stuck
        return None

    def _rank(self, pairing: Pairing, urgency: Counter[Key]) -> tuple[object, ...]:
        listed = pairing.listed
        is_locked = bool(listed and listed.status == "locked")
        start = self._rules.place(listed).minutes.start if listed else 0
        chain = self._chains[pairing.stage.name] - pairing.turn
        return -chain, not is_locked, -urgency[pairing.key], start

    def _with_feeders(self, pairing: Pairing) -> set[Key]:
        keys = {pairing.key}
        for own in reversed(self.progress.pairings):
            if own.key in keys:
                keys.update(key for key, _ in own.after)
        return keys

    def _could_be_bettered(self, booking: Booking) -> bool:
        return booking.price.upsets_the_list or self._may_end_late(booking)

    def _may_end_late(self, booking: Booking) -> bool:
        """Whether it has new ties, on a day that several rounds share."""
        league, rounds = self._league, {(g.division, g.day, g.round) for g in booking.ties}
        shares_days = len({own[:2] for own in rounds}) < len(rounds) or league.season.calendar
        is_new = not all(own.listed for own in self.progress.pairings)
        return is_new and shares_days and league.grounds.timed
