"""The formula of a repair: where games may go, what binds them, and the games of a model."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache

from satcore.circuit import Circuit
from satcore.formula import Model
from scheduler.competition.aspects import Structure
from scheduler.competition.game import Game
from scheduler.encoding.encoding import Encoding
from scheduler.encoding.requirements import Kind, Requirement
from scheduler.fixtures.changes import carried_over
from scheduler.formula.bookings import Bookings
from scheduler.formula.count import Count
from scheduler.formula.decoding import games_in
from scheduler.formula.pairings import pairings_of
from scheduler.formula.season import Held, SeasonVariables
from scheduler.planning.repair.blanks import with_blanks_kept, with_played_as_listed
from scheduler.planning.repair.literals import exactly
from scheduler.planning.repair.postponed import in_time, no_earlier, off_its_day
from scheduler.planning.repair.published import Published
from scheduler.planning.search import Search

_NOTHING_HELD = Held()


def encode(
    published: Published,
    search: Search,
    held: Held = _NOTHING_HELD,
    loose: Collection[Structure] = (),
) -> Encoding:
    """Played, locked and held games are constants. No requirement is imposed yet."""
    fixed = [*filter(published.is_fixed, published.games), *held.games]
    held = held._replace(games=fixed, pinned=[*held.pinned, *published.outstanding])
    return _encode(published, search, held, loose, switches=False)


def encode_clash(published: Published, search: Search, loose: Collection[Structure]) -> Encoding:
    """An explanation names played games, so at first they are requirements like any other."""
    if loose:
        return encode(published, search, loose=loose)
    return _encode(published, search, _NOTHING_HELD, (), switches=True)


def decode(published: Published, variables: SeasonVariables, model: Model) -> list[Game]:
    """The list's blanks are filled in only if a hard rule needs that."""

    def excess(games: Sequence[Game]) -> int:
        return sum(fault.excess for fault in published.faults_in(games))

    league, old = published.league, published.games
    booked = carried_over(league, old, games_in(variables, model))
    filled = with_played_as_listed(old, booked, published.past)
    blank = with_blanks_kept(league, old, filled)
    return published.as_listed(blank if blank == filled else min(blank, filled, key=excess))


def off_round_places(
    published: Published, held: Iterable[Game] = (), unlocked: bool = False
) -> list[Game]:
    """Games, each with a date other than its round's on which it may be played.

    With `unlocked`, a locked game has its places too, so that a clash can be laid to its lock.
    """
    league, calendar, past = published.league, published.league.calendar, published.past
    placed = [game for game in published.games if game.round in calendar.rounds]
    staying = [
        game
        for game in placed
        if past.is_played(game)
        or (
            game not in published.postponed
            and calendar.sitting(game.round, game.date).round != game.round
        )
    ]
    if not (calendar.reserve or league.season.free_nights):
        return staying
    stays = past.is_played if unlocked else published.is_fixed
    movable = {(game.teams, game.round) for game in placed if not stays(game)}
    movable.difference_update((game.teams, game.round) for game in held)
    met = Counter(frozenset(game.teams) for game in placed)
    for pair, pairing in pairings_of(league, published.divisions, published.games).items():
        # A game that has no round yet may take any.
        if met[frozenset(pair)] < pairing.least:
            movable.update((pair, round) for stage in pairing.stages for round in stage.rounds)
    busy = {(team, g.date) for g in published.games if not g.is_waiting for team in g.teams}

    @cache
    def spare_days(host: str, guest: str) -> list[dt.date]:
        provider = league.grounds.provider(host, guest)
        days = set(league.grounds.catch_up_days(provider))
        if league.season.free_nights and not league.season.calendar:
            nights = league.grounds.home_nights(provider)
            days.update(day for day in nights if busy.isdisjoint([(host, day), (guest, day)]))
        return [
            day
            for day in sorted(days)
            if league.takes_part(host, day) and league.takes_part(guest, day)
            if not past.has_gone(calendar.sitting(0, day))
        ]

    return staying + [
        Game(round, *teams, day)
        for pair, round in sorted(movable)
        for teams in (pair, pair[::-1])
        for day in spare_days(*teams)
    ]


def _encode(
    published: Published, search: Search, held: Held, loose: Collection[Structure], switches: bool
) -> Encoding:
    bent = [each for each in published.allowances if isinstance(each, Structure)]
    variables = SeasonVariables(
        published.league,
        published.divisions,
        Circuit(search.settings.tuning.encodings),
        search.stop,
        published.games,
        off_round_places(published, held.games, unlocked=switches),
        published.past,
        held,
        [*loose, *bent],
    )
    encoding = Encoding(published.league, variables, published.allowances, switches)
    encoding.requirements += _commitments(published, variables)
    return encoding


def _commitments(published: Published, variables: SeasonVariables) -> Iterator[Requirement]:
    """What the list itself requires: of its played, locked and postponed games, and of the past."""
    past = published.past
    for game in filter(published.is_fixed, published.games):
        kind: Kind = "outstanding" if game in published.outstanding else "locked"
        counts = [Count([exactly(variables, game)], 1, None)]
        yield Requirement("played" if past.is_played(game) else kind, counts, game=game)
    for postponement in published.waiting:
        if (game := postponement.game) in published.postponed and game.teams in variables.meet:
            counts = list(off_its_day(variables, postponement, published.postponed))
            yield Requirement("postponed", counts, game=game)
    if early := [count for each in published.not_earlier for count in no_earlier(variables, each)]:
        yield Requirement("earlier", early)
    if due := [count for each in published.waiting for count in in_time(variables, each)]:
        yield Requirement("deadline", due)
    if gone := list(_gone(published, variables.bookings)):
        yield Requirement("past", [Count(gone, 0, 0)])


def _gone(published: Published, bookings: Bookings) -> Iterator[int]:
    """The bookings that it is too late for, other than those of the games that stay there."""
    past = published.past
    staying: dict[tuple[str, int], list[Game]] = defaultdict(list)
    for game in published.games:
        # A game of today's with no time in the list may have begun, for all that anyone knows.
        if published.is_fixed(game) or not (game.is_waiting or past.is_outstanding(game)):
            staying[game.home, game.round].append(game)
    for key, options in bookings.options.items() if past.through or past.now else ():
        for booking, lit in options.items():
            is_gone = past.has_gone(booking.sitting, booking.time)
            if is_gone and not any(bookings.describes(booking, game) for game in staying[key]):
                yield lit
