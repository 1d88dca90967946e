"""A published list: what must stay, where games may go, and what counts as a change."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import product

from satcore.circuit import FALSE, Circuit
from satcore.formula import Model
from scheduler import words
from scheduler.checker.report import (
    Report,
    Violation,
    certain_deviations,
    on_calendar,
    past_deviations,
    score,
)
from scheduler.competition.aspects import Bendable, Structure, structure_of
from scheduler.competition.calendar import When
from scheduler.competition.game import Game
from scheduler.competition.past import Past
from scheduler.competition.tables import Division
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
from scheduler.formula.season import Held, SeasonVariables
from scheduler.league.bends import allowances_of, name_of_bendable
from scheduler.league.model import League
from scheduler.planning.parts import independent_parts
from scheduler.planning.repair.blanks import filled_in, with_blanks_kept, with_played_as_listed
from scheduler.planning.repair.postponed import (
    day_of,
    delays,
    in_time,
    no_earlier,
    off_its_day,
    postponements,
    scatter,
)
from scheduler.planning.search import Search

_NOTHING_HELD = Held()


class Published:
    def __init__(
        self,
        league: League,
        games: Sequence[Game],
        played_through: When | None,
        allow: Mapping[Bendable, int],
        allow_earlier: bool = False,
    ) -> None:
        league, self.listed = fitted(league, games)
        self._names_divisions = len(league.divisions) > 1 or any(game.division for game in games)
        alignment.require_known_teams(league, self.listed)
        self.past = Past.of(league.calendar, self.listed, played_through)
        league, self.listed = on_calendar(league, self.listed, self.past)
        self.league = league
        self.games = alignment.without_cancelled(league, self.listed, self.past)
        self.report = score(league, self.games, self.past)
        self.postponed = list(filter(self._is_postponed, self.games))
        # A game with a date and no round is on a date that the season has lost.
        lost = [g for g in self.games if g.date and not g.round and not self.is_fixed(g)]
        self.waiting = postponements(self.games, self.postponed + lost)
        self.not_earlier = [] if allow_earlier else self.waiting
        _require_bendable(league, allow)
        self.allow = dict(allow)
        certain = past_deviations(self.report.violations)
        if any(game.status == "postponed" for game in self.games):
            certain = certain_deviations(league, self.games, self.past)
        self.allowances = Counter(allow) + (certain | Counter(allowances_of(league)))
        self.divisions: Sequence[Division] = league.divisions
        self.teams = set(league.team_names)
        self._scored: tuple[Counter[Game], Report] | None = None
        self.others: list[Game] = []
        """Where this is only a part of the league: the games of the rest."""

    def only(self, divisions: Sequence[Division]) -> "Published":
        """The list of some divisions that nothing ties to the others."""
        if len(divisions) == len(self.divisions):
            return self
        part = copy(self)
        part._scored = None
        part.divisions = [division for division in self.divisions if division in divisions]
        part.teams = teams = {team for division in divisions for team in division.teams}
        part.others = [game for game in self.games if game.home not in teams]
        part.listed, part.games, part.postponed = (
            [game for game in games if game.home in teams]
            for games in (self.listed, self.games, self.postponed)
        )
        part.waiting = [each for each in self.waiting if each.game.home in teams]
        part.not_earlier = [each for each in self.not_earlier if each.game.home in teams]
        part.report = part._own(self.report)
        return part

    def parts(self, teams: Collection[str]) -> list["Published"]:
        """The independent parts that hold any of the teams. An allowance ties all who share it."""
        league = self.league
        rules = [league.rules[bent - 1] for bent in self.allowances if isinstance(bent, int)]
        ties = [rule.concerns(league) for rule in rules] + [game.teams for game in self.games]
        return [
            self.only(part)
            for part in independent_parts(league, ties)
            if any(team in teams for division in part for team in division.teams)
        ]

    def score(self, games: Sequence[Game]) -> Report:
        """The last report is kept: in a large league, scoring takes longer than a small repair."""
        scored = self._scored
        if scored is None or scored[0] != Counter(games):
            report = self._own(score(self.league, [*games, *self.others], self.past))
            scored = self._scored = Counter(games), report
        return scored[1]

    def _own(self, report: Report) -> Report:
        if len(self.divisions) == len(self.league.divisions):
            return report
        own = (v for v in report.violations if not self.teams.isdisjoint(self._teams_of(v)))
        return replace(report, violations=tuple(own))

    def _teams_of(self, violation: Violation) -> Sequence[str]:
        league = self.league
        if violation.structure:
            return violation.teams or league.named_sets[violation.structure.division]
        if violation.rule:
            return violation.teams or league.rules[violation.rule - 1].concerns(league)
        return violation.teams or league.team_names

    def troubled_divisions(self) -> list[Division]:
        """Those with a fault, or with a game that is waiting for a date."""
        faults = self.refused(self.report.violations)
        teams = {team for fault in faults for team in self._teams_of(fault)}
        teams.update(team for game in self.postponed for team in game.teams)
        return [division for division in self.divisions if not teams.isdisjoint(division.teams)]

    def troubled_teams(self) -> set[str]:
        return {team for division in self.troubled_divisions() for team in division.teams}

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
        bent: Counter[Bendable | None] = Counter()
        for violation in broken:
            bent[violation.bendable] += violation.excess
        return [v for v in broken if bent[v.bendable] > self.allow.get(v.bendable or 0, 0)]

    def edits(self) -> set[Bendable]:
        """What can bend, of all that the list does not keep."""
        return {v.bendable for v in self.refused(self.report.violations) if v.bendable}

    def is_fixed(self, game: Game) -> bool:
        return self.past.is_played(game) or game.status == "locked"

    def elsewhere(self, held: Iterable[Game] = ()) -> list[Game]:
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
        movable.difference_update((game.teams, game.round) for game in held)
        met = Counter(frozenset(game.teams) for game in placed)
        for pair, pairing in pairings_of(league, self.divisions, self.games).items():
            # A game that has no round yet may take any.
            if met[frozenset(pair)] < pairing.least:
                movable.update((pair, round) for stage in pairing.stages for round in stage.rounds)
        return stay + [
            Game(round, host, guest, date)
            for ((first, second), round), date in product(sorted(movable), reserve)
            if league.takes_part(first, date) and league.takes_part(second, date)
            for host, guest in ((first, second), (second, first))
        ]

    def encode(
        self, search: Search, held: Held = _NOTHING_HELD, loose: Collection[Structure] = ()
    ) -> Encoding:
        """With nothing imposed yet."""
        fixed = [*filter(self.is_fixed, self.games), *held.games]
        return self._encode(search, held._replace(games=fixed), loose, switches=False)

    def encode_clash(self, search: Search, loose: Collection[Structure]) -> Encoding:
        """An explanation names played games, so at first they are requirements like any other."""
        if loose:
            return self.encode(search, loose=loose)
        return self._encode(search, _NOTHING_HELD, (), switches=True)

    def _encode(
        self, search: Search, held: Held, loose: Collection[Structure], switches: bool
    ) -> Encoding:
        league, circuit = self.league, Circuit(search.settings.tuning.encodings)
        bent = [each for each in self.allowances if isinstance(each, Structure)]
        variables = SeasonVariables(
            league,
            self.divisions,
            circuit,
            search.stop,
            self.games,
            self.elsewhere(held.games),
            self.past,
            held,
            [*loose, *bent],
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
        for postponement in self.waiting:
            if (game := postponement.game) in self.postponed and game.teams in variables.meet:
                counts = off_its_day(variables, postponement, self.postponed)
                yield Requirement("postponed", list(counts), game=game)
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

    def by_round(self, variables: SeasonVariables) -> list[list[tuple[int, int]]]:
        """The terms of `distance` in groups: where all teams play, no game leaves a round alone."""
        weights = {lit: weight for weight, lit in self.distance(variables) if lit != FALSE}
        groups: dict[object, list[tuple[int, int]]] = defaultdict(list)
        for game in sorted(self.games, key=lambda game: game.round):
            lost = -_kept(variables, game, False)
            if weight := weights.pop(lost, 0):
                division = self.league.division_of[game.home].name
                groups[division, game.round, weight].append((weight, lost))
        return list(groups.values())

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
        refused = self.refused(self.score(games).violations)
        return sum(violation.excess for violation in refused)

    def changes_to(self, games: Sequence[Game]) -> Changes:
        old, games = self.as_listed(self.listed), self.as_listed(games)
        if not self.league.calendar.dated:
            # The league's rounds decide what is a change, whatever dates the list carries.
            old, games = ([replace(game, date=None) for game in own] for own in (old, games))
        changes = compare(old, games)
        filled = [move for move in filled_in(old, games) if move not in changes.retimed]
        changes = replace(changes, retimed=(*changes.retimed, *filled))
        return with_causes(changes, self.league, self.report.violations)


def _require_bendable(league: League, allow: Iterable[Bendable]) -> None:
    structures = [each for division in league.divisions for each in structure_of(division)]
    for bent in allow:
        if isinstance(bent, int):
            if not 0 < bent <= len(league.rules) or league.rules[bent - 1].weight is not None:
                raise InputError(f"rule {bent} is not a hard rule of the league; allow another")
        elif bent not in structures:
            names = (name_of_bendable(league, structure) for structure in structures)
            known = words.listing(["a rule's number", *names], "or")
            raise InputError(
                f"the league has no {name_of_bendable(league, bent)} to bend; allow {known}"
            )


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
