"""A published list: what must stay, where games may go, and what counts as a change."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from satcore.circuit import FALSE, Circuit
from satcore.formula import Model
from scheduler.checker.report import Violation, certain_deviations, score
from scheduler.competition.aspects import Bendable
from scheduler.competition.calendar import Period, When
from scheduler.competition.game import Game
from scheduler.competition.past import Past
from scheduler.encoding.encoding import Encoding, merged
from scheduler.encoding.requirements import Requirement
from scheduler.errors import InputError
from scheduler.fixtures import alignment
from scheduler.fixtures.changes import carried_over, compare, with_causes
from scheduler.fixtures.fitting import fitted
from scheduler.fixtures.moves import Changes
from scheduler.formula.bookings import Booking, Bookings
from scheduler.formula.count import Count
from scheduler.formula.decoding import games_in
from scheduler.formula.pairings import pairings_of
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League
from scheduler.planning.repair.blanks import filled_in, with_blanks_kept, with_played_as_listed
from scheduler.planning.repair.postponed import delays, in_time, no_earlier, postponements, scatter
from scheduler.planning.search import Search


class Published:
    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        played_through: When | None,
        allow: Mapping[int, int],
        allow_earlier: bool = False,
    ) -> None:
        league, self.listed = fitted(league, games)
        self.league = league
        self._names_divisions = len(league.divisions) > 1 or any(game.division for game in games)
        alignment.require_known_teams(league, self.listed)
        self.past = Past.of(league.calendar, self.listed, played_through)
        self.games = alignment.without_cancelled(league, self.listed, self.past)
        self.report = score(league, self.games, self.past)
        self.postponed = list(filter(self._is_postponed, self.games))
        # A game with a date and no round is on a date that the season has lost.
        lost = [g for g in self.games if g.date and not g.round and not self.is_fixed(g)]
        self.waiting = postponements(self.games, self.postponed + lost)
        self.not_earlier = [] if allow_earlier else self.waiting
        for number in allow:
            if not 0 < number <= len(league.rules) or league.rules[number - 1].weight is not None:
                raise InputError(f"rule {number} is not a hard rule of the league; allow another")
        self.allow = dict(allow)
        self.allowances = Counter[Bendable](allow) + certain_deviations(
            league, self.games, self.past
        )

    def _is_postponed(self, game: Game) -> bool:
        """Marked so, or on a reserve date that has since been skipped."""
        season = self.league.season
        is_off = game.status == "postponed" or (
            game.date in season.reserve and game.date in season.skip
        )
        return is_off and not self.is_fixed(game)

    def refused(self, violations: Sequence[Violation]) -> list[Violation]:
        """Those that are neither in the past nor within what the user has allowed."""
        broken = [violation for violation in violations if violation.invalidates]
        bent: Counter[int | None] = Counter()
        for violation in broken:
            bent[violation.rule] += violation.deviation - violation.past
        return [v for v in broken if bent[v.rule] > self.allow.get(v.rule or 0, 0)]

    def broken_rules(self) -> set[int]:
        """The hard rules that the list does not keep: the edits."""
        return {v.rule for v in self.report.violations if v.invalidates and v.rule}

    def is_fixed(self, game: Game) -> bool:
        return self.past.is_played(game) or game.status == "locked"

    def elsewhere(self) -> list[Game]:
        """Games with dates other than their rounds' on which they may be played."""
        league, calendar = self.league, self.league.calendar
        placed = [game for game in self.games if game.round in calendar.rounds]
        stay = [
            game
            for game in placed
            if self.past.is_played(game)
            or (
                game not in self.postponed
                and calendar.sitting(game.round, game.date).round != game.round
            )
        ]
        reserve = [d for d in calendar.reserve if not self.past.is_over(calendar.sitting(0, d))]
        if not reserve:
            return stay
        movable = {(game.teams, game.round) for game in placed if not self.past.is_played(game)}
        met = Counter(frozenset(game.teams) for game in placed)
        for pair, pairing in pairings_of(league, league.divisions, self.games).items():
            # A game that has no round yet may take any.
            if met[frozenset(pair)] < pairing.least:
                movable.update((pair, round) for stage in pairing.stages for round in stage.rounds)
        return stay + [
            Game(round, host, guest, date)
            for ((first, second), round), date in product(sorted(movable), reserve)
            if league.takes_part(first, date) and league.takes_part(second, date)
            for host, guest in ((first, second), (second, first))
        ]

    def encode(self, search: Search, switches: bool = False) -> Encoding:
        """With nothing imposed yet."""
        league, circuit = self.league, Circuit(search.settings.tuning.encodings)
        # An explanation names played games, so there they are requirements like any other.
        fixed = [] if switches else list(filter(self.is_fixed, self.games))
        variables = SeasonVariables(
            league,
            league.divisions,
            circuit,
            search.stop,
            self.games,
            self.elsewhere(),
            self.past,
            fixed,
        )
        encoding = Encoding(league, variables, self.allowances, switches)
        encoding.requirements += self._commitments(variables)
        return encoding

    def _commitments(self, variables: SeasonVariables) -> Iterator[Requirement]:
        bookings, history = variables.bookings, set[int]()
        for game in filter(self.is_fixed, self.games):
            played = self.past.is_played(game)
            yield Requirement(
                "played" if played else "locked",
                [Count([exactly(variables, game)], 1, None)],
                game=game,
            )
            if played:
                options = bookings.options.get((game.home, game.round), {})
                history.update(lit for b, lit in options.items() if bookings.describes(b, game))
        for game in self.postponed:
            if game.teams in variables.meet:
                then = variables.meetings(*game.teams, day_of(variables, game))
                yield Requirement("postponed", [Count(then, 0, 0)], game=game)
        if early := [count for each in self.not_earlier for count in no_earlier(variables, each)]:
            yield Requirement("earlier", early)
        if due := [count for each in self.waiting for count in in_time(variables, each)]:
            yield Requirement("deadline", due)
        gone = [
            lit
            for options in (bookings.options.values() if self.past.through else ())
            for booking, lit in options.items()
            if self.past.is_over(booking.sitting) and lit not in history
        ]
        if gone:
            yield Requirement("past", [Count(gone, 0, 0)])

    def distance(self, variables: SeasonVariables) -> list[tuple[int, int]]:
        """An objective: the old games that are lost, of those that could be kept."""
        dated = self.league.calendar.dated
        games = {(g.teams, dated and g.date, g.round): g for g in self.games}.values()
        repeats = Counter((game.teams, (dated and game.date) or game.round) for game in games)
        # In a season of three mirrored legs, two games can share one literal.
        kept = Counter(
            _kept(variables, game, repeats[game.teams, (dated and game.date) or game.round] > 1)
            for game in games
        )
        return [(weight, -lit) for lit, weight in kept.items() if lit != FALSE]

    def retimings(self, variables: SeasonVariables) -> list[tuple[int, int]]:
        """The games that keep their date but not their time; after those, their venue or pitch.

        One changed start time outweighs every change of place.
        """
        if not (self.league.venues or self.league.grounds.timed):
            return []
        times, places, all_of = [], [], variables.circuit.all_of
        for game in self.games:
            if not self.past.is_played(game) and (kept := _kept(variables, game, False)) != FALSE:
                if (on_time := _as_booked(variables, game, _has_its_time)) != kept:
                    times.append(all_of((kept, -on_time)))
                if (in_place := _as_booked(variables, game, _has_its_place)) != kept:
                    places.append(all_of((kept, -in_place)))
        return merged([*((len(places) + 1, lit) for lit in times), *((1, lit) for lit in places)])

    def make_ups(self, variables: SeasonVariables) -> list[list[tuple[int, int]]]:
        """Objectives in order: postponed games are made up soonest, and a lost day's together."""
        return [delays(variables, self.waiting), scatter(variables, self.waiting)]

    def renumberings(self, variables: SeasonVariables) -> list[tuple[int, int]]:
        """The number of games that keep their date, but not their round."""
        terms = []
        for game in self.games:
            if game.round in variables.calendar.rounds and not self.is_fixed(game):
                rounds = variables.bookings.rounds_reaching(day_of(variables, game))
                if len(rounds) > 1 and (kept := _kept(variables, game, False)) != FALSE:
                    in_round = variables.meeting(*game.teams, game.round)
                    terms.append((1, variables.circuit.all_of((kept, -in_round))))
        return merged(terms)

    def decode(self, variables: SeasonVariables, model: Model) -> list[Game]:
        """The list's blanks are filled in only if a hard rule needs that."""
        booked = carried_over(self.league, self.games, games_in(variables, model))
        filled = with_played_as_listed(self.games, booked, self.past)
        blank = with_blanks_kept(self.league, self.games, filled)
        return self.as_listed(blank if blank == filled else min(blank, filled, key=self._excess))

    def as_listed(self, games: Sequence[Game]) -> list[Game]:
        """A list that does not name the league's only division gains no column for it."""
        return [game if self._names_divisions else replace(game, division="") for game in games]

    def _excess(self, games: Sequence[Game]) -> int:
        refused = self.refused(score(self.league, games, self.past).violations)
        return sum(violation.deviation - violation.past for violation in refused)

    def changes_to(self, games: Sequence[Game]) -> Changes:
        old, games = self.as_listed(self.listed), self.as_listed(games)
        if not self.league.calendar.dated:
            # The league's rounds decide what is a change, whatever dates the list carries.
            old, games = ([replace(game, date=None) for game in own] for own in (old, games))
        changes = compare(old, games)
        filled = [move for move in filled_in(old, games) if move not in changes.retimed]
        changes = replace(changes, retimed=(*changes.retimed, *filled))
        return with_causes(changes, self.league, self.report.violations)


def day_of(variables: SeasonVariables, game: Game) -> Period:
    """Every sitting on the game's date or, without dates, its round."""
    calendar = variables.calendar
    rounds = calendar.rounds_on(game.date) if game.date and calendar.dated else ()
    sittings = {calendar.sitting(round, game.date) for round in (*rounds, game.round)}
    return Period(game.date or game.round, frozenset(sittings), False)


def exactly(variables: SeasonVariables, game: Game) -> int:
    """The game is played just as the list has it."""
    if game.teams not in variables.meet or game.round not in variables.calendar.rounds:
        return FALSE
    bookings = variables.bookings
    chosen = [b for b in bookings.open_to(*game.teams, game.round) if bookings.describes(b, game)]
    return bookings.game(*game.teams, game.round, chosen)


def _as_booked(
    variables: SeasonVariables, game: Game, agrees: Callable[[Bookings, Booking, Game], bool]
) -> int:
    """The game is played on its day, in any round, with a booking that agrees with the list."""
    calendar, bookings, lits = variables.calendar, variables.bookings, []
    if game.teams not in variables.meet:
        return FALSE
    rounds = calendar.rounds_on(game.date) if game.date else ()
    for round in {*rounds, game.round}.intersection(calendar.rounds):
        copy = replace(game, round=round)
        chosen = [b for b in bookings.open_to(*game.teams, round) if agrees(bookings, b, copy)]
        lits.append(bookings.game(*game.teams, round, chosen))
    return variables.circuit.any_of(lits)


def _has_its_time(bookings: Bookings, booking: Booking, game: Game) -> bool:
    return bookings.describes(booking, replace(game, venue=booking.venue, pitch=""))


def _has_its_place(bookings: Bookings, booking: Booking, game: Game) -> bool:
    return bookings.describes(booking, replace(game, time=None))


def _kept(variables: SeasonVariables, game: Game, repeated: bool) -> int:
    """The same host meets the same guest on the same date. Twice in a day, rounds tell which."""
    if game.teams not in variables.meet:
        return FALSE
    period = day_of(variables, game)
    if repeated:
        period = period._replace(
            sittings=frozenset([variables.calendar.sitting(game.round, game.date)])
        )
    return variables.circuit.any_of(variables.meetings(*game.teams, period, "home"))
