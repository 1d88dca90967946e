"""Dates for one game that disturb no other, to put to both captains.

Nothing is searched: each free night is written into the list, and offered if the checker finds no
new fault. So an offer may be any home night, even a second in one week, or at another hall.
"""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice
from typing import Literal, NamedTuple

from scheduler.checker.whole_season import score_with_ties
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.game import Game, ground_of
from scheduler.competition.slots import Place
from scheduler.competition.tie_places import nights_of, on_nights, own_venues, places_for
from scheduler.editing.events import Event, agree_game
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.standings.stages.progress import Progress

Ground = Literal["own", "opponents", "borrowed"]

_MOST_CHECKS = 150
"""For each kind of ground, of the nearest places that look free."""


class Offer(NamedTuple):
    game: Game
    """As it would be played."""
    ground: Ground
    cost: int
    """What it adds to the cost of unmet wishes."""

    @property
    def text(self) -> str:
        game = self.game
        remark = {"own": "", "opponents": ", the visitors' own", "borrowed": ", borrowed"}
        return f"{game.when}, at {game.where or ground_of(game.home)}{remark[self.ground]}"


def offer_dates(
    season: Season, index: int, count: int = 3, allow_earlier: bool = False
) -> list[Offer]:
    """The best `count` at the host's own ground, then at the opponents' and at a borrowed one.

    Those two give one offer each, and more where the host has too few.
    """
    game = season.listed[index]
    if season.past.is_played(game):
        raise InputError(f"{game.title} has been played; choose another game.")
    if not season.league.calendar.dated:
        raise InputError("the season has no dates to offer; give it a start.")
    if not season.shaped.stages.sources.keys().isdisjoint(game.teams):
        raise InputError(
            f"{game.title} has no captains to ask yet; postpone it, or move it by hand."
        )
    finder, offers = _Finder(season, index, allow_earlier), list[Offer]()
    for ground, hosts in finder.grounds():
        wanted = max(1, count - len(offers))
        nearest = list(islice(finder.offers(ground, hosts), 2 * wanted))
        best = sorted(nearest, key=lambda offer: offer.cost)[:wanted]
        offers += [offer for offer in nearest if offer in best]
    return offers


def offer_message(game: Game, offers: Sequence[Offer]) -> str:
    """Ready to send."""
    return "\n".join(
        [
            f"To the captains of {game.home} and {game.away}:",
            f"{game.title} ({game.when}) needs a new date. These disturb no other game:",
            *(f"{number}. {offer.text}" for number, offer in enumerate(offers, 1)),
            "Please say which of them you can both do.",
        ]
    )


def accept_offer(season: Season, index: int, offer: Offer) -> Event:
    game = offer.game
    assert game.date is not None
    return agree_game(season, index, game.date, game.time, game.venue, game.pitch)


class _Finder:
    def __init__(self, season: Season, index: int, allow_earlier: bool) -> None:
        self._season, self._index, self._allow_earlier = season, index, allow_earlier
        self._league, self._game = season.shaped, season.listed[index]
        others = [g for i, g in enumerate(season.listed) if i != index and not g.is_waiting]
        self._busy = [g.date for g in others if not set(g.teams).isdisjoint(self._game.teams)]
        self._taken = {(g.date, g.time, g.venue, g.pitch) for g in others if g.venue}
        self._before = score_with_ties(self._league, season.listed, season.past)
        ties = Progress(self._league, season.listed).pairings if self._league.stages.later else ()
        self._tie = next((own for own in ties if own.listed is self._game), None)

    @property
    def _is_neutral(self) -> bool:
        return bool(self._tie and own_venues(self._league, self._tie.stage, self._tie.tie))

    def grounds(self) -> Iterator[tuple[Ground, list[str]]]:
        """Each with the teams on whose nights, and at whose venues, it is to be had."""
        grounds, game = self._league.grounds, self._game
        provider = grounds.provider(*game.teams)
        yield "own", [provider]
        if self._is_neutral:
            return
        if provider != game.away and not grounds.details(game.away).no_home:
            yield "opponents", [game.away]
        users = (team for teams in grounds.users.values() for team in teams)
        yield (
            "borrowed",
            [t for t in dict.fromkeys(map(grounds.alike, users)) if t not in game.teams],
        )

    def offers(self, ground: Ground, hosts: Sequence[str]) -> Iterator[Offer]:
        """The nearest first, and one for each date."""
        game = self._game
        own = game.date or dt.date.min

        def nearness(place: Place) -> tuple[object, ...]:
            date = place.date or own
            return abs(date - own), date, place.time != game.time, place.venue != game.venue

        places = sorted(dict.fromkeys(self._places(ground, hosts)), key=nearness)[:_MOST_CHECKS]
        for _, of_day in groupby(places, key=lambda place: place.date):
            yield from islice(self._sound(ground, of_day), 1)

    def _places(self, ground: Ground, hosts: Sequence[str]) -> Iterator[Place]:
        grounds, game = self._league.grounds, self._game
        nearer = {"own": (), "opponents": game.teams[:1], "borrowed": game.teams}[ground]
        offered = {venue.name for team in nearer for venue in grounds.own_venues(team)}
        for host in hosts:
            for date in filter(self._is_free, self._nights(host)):
                for place in self._places_on(host, date):
                    is_taken = place[:4] in self._taken or place.venue in offered
                    if not (
                        is_taken or self._season.past.has_gone(Sitting(None, date), place.time)
                    ):
                        yield place

    def _nights(self, host: str) -> list[dt.date]:
        """A tie also has the other dates of its stage."""
        league, nights = self._league, set(self._league.grounds.home_nights(host))
        if pairing := self._tie:
            window = league.windows.of[pairing.stage.name][pairing.turn]
            weekdays = nights_of(league, pairing.stage, pairing.tie, host)
            days = (*on_nights(window.own, weekdays), *on_nights(window.spare, weekdays))
            nights.update(day for day in days if isinstance(day, dt.date))
        return sorted(nights)

    def _places_on(self, host: str, date: dt.date) -> Sequence[Place]:
        if not (self._is_neutral or self._can_host(host, date)):
            return ()
        if self._tie:
            return places_for(self._league, self._tie.stage, self._tie.tie, [host], date)
        return self._league.grounds.places(host, date)

    def _is_free(self, date: dt.date) -> bool:
        league, game = self._league, self._game
        own, deadline = game.date or dt.date.min, league.season.make_up_days
        return (
            (date > own or (self._allow_earlier and date != own))
            and not (deadline and game.date and (date - own).days > deadline)
            and self._busy.count(date) < league.season.rounds_per_day
            and all(league.takes_part(team, date) for team in game.teams)
        )

    def _can_host(self, team: str, date: dt.date) -> bool:
        """A team that may not host then is taken to have no ground to lend either."""
        league = self._league
        return not any(
            rule.rule == "not-home"
            and rule.weight is None
            and team in rule.concerns(league)
            and (
                (rounds := getattr(rule, "rounds", None)) is None
                or league.calendar.covers(rounds, league.calendar.sitting(0, date))
            )
            for _, rule in league.active_rules()
        )

    def _sound(self, ground: Ground, places: Iterable[Place]) -> Iterator[Offer]:
        game, before = self._game, self._before
        known = {violation.message for violation in before.violations if violation.invalidates}
        for date, time, venue, pitch, *_ in places:
            assert date is not None
            if ground == "opponents":
                venue = venue or ground_of(game.away)
            moved = agree_game(self._season, self._index, date, time, venue, pitch).season
            report = score_with_ties(moved.shaped, moved.listed, moved.past)
            if all(v.message in known for v in report.violations if v.invalidates):
                agreed = replace(moved.listed[self._index], status="")
                yield Offer(agreed, ground, max(0, report.cost - before.cost))
