"""The days and places that one game of a tie may take, and how good each is on its face."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduler.competition.dates.calendar import When, ordinal
from scheduler.competition.dates.past import Past
from scheduler.competition.game import OFFICIAL, STAGE, Game
from scheduler.competition.slots import Place
from scheduler.competition.tie_places import (
    agrees,
    nights_of,
    on_nights,
    own_venues,
    place_of,
    places_for,
)
from scheduler.competition.values.fields import WEEKDAYS
from scheduler.league.model import League
from scheduler.standings.stages.pairing import Key, Pairing
from scheduler.standings.stages.progress import Progress

Start = tuple[int, int]
"""The ordinal of a day, and a minute of it."""


class Price(NamedTuple):
    """Of a game's place. Each field counts before all those that follow it."""

    is_put_back: int = 0
    changes: int = 0
    """Its own, and those of the divisions' games that must make way."""
    displaced: int = 0
    is_retimed: int = 0
    takes_anothers: int = 0
    """Whether a tie that has yet to be booked is listed there."""
    cost: int = 0
    risk: int = 0
    """How many of the teams that may reach it could not play it."""
    off_night: int = 0
    """How many of those that may host it would do so on another night."""

    @property
    def upsets_the_list(self) -> bool:
        return any((self.is_put_back, self.changes, self.is_retimed))


class Choice(NamedTuple):
    price: Price
    game: Game
    place: Place
    displaced: tuple[Game, ...] = ()
    """The divisions' games that must make way."""

    def at(self, **prices: int) -> "Choice":
        return self._replace(price=self.price._replace(**prices))

    @property
    def start(self) -> Start:
        return ordinal(self.game.day), self.place.minutes.start

    @property
    def rank(self) -> tuple[Price, Start]:
        return self.price, self.start


class Choices:
    def __init__(self, league: League, progress: Progress, past: Past, reserves: bool) -> None:
        self._league, self._progress, self._past, self._reserves = league, progress, past, reserves
        self._listed: dict[tuple[Key, bool], list[Choice]] = {}
        self._settled: set[Key] = set()
        for pairing in progress.pairings:
            if self._is_too_late_to_move(pairing):
                self._settled.add(pairing.key)

    def named(self, pairing: Pairing) -> Game:
        """Its game as listed, or on its first day, with the names and walkover that are due."""
        league, listed = self._league, pairing.listed
        window = league.windows.of[pairing.stage.name][pairing.turn]
        first = next((day for day in window.days if isinstance(day, dt.date)), None)
        game = listed or Game(window.round, *pairing.teams, first)
        if game.result:
            played = self._progress.as_played(pairing)
            game = replace(game, home=played.home, away=played.away)
        elif game.status != "locked" or {*game.teams} != {*pairing.teams}:
            game = replace(game, home=pairing.home, away=pairing.away)
        if pairing.walkover:
            game = replace(self._progress.as_played(pairing._replace(listed=game)), status="")
            game = game.with_extra(OFFICIAL, "")
        game = replace(game, division=pairing.stage.label, round=game.round or window.round)
        return game.with_extra(STAGE, pairing.label)

    def is_settled(self, pairing: Pairing) -> bool:
        return pairing.key in self._settled

    def _is_too_late_to_move(self, pairing: Pairing) -> bool:
        listed, past = pairing.listed, self._past
        if listed is None or pairing.walkover:
            return bool(pairing.walkover)
        if past.is_played(listed):
            return True
        return past.is_outstanding(listed) and not self._awaits_a_game(pairing)

    def _awaits_a_game(self, pairing: Pairing) -> bool:
        """If so, it cannot have been played, though its day has gone by."""
        past, progress = self._past, self._progress
        ties = [key for key, _ in pairing.after]
        ties += [own.key for own in progress.pairings if own.stage.name in pairing.follows]
        return not self._settled.issuperset(ties) or not all(
            past.is_played(game) or past.is_outstanding(game)
            for game in progress.regular_games_of(pairing.follows)
        )

    def of(self, pairing: Pairing) -> Iterator[Choice]:
        """The best on their face come first. Later dates are listed only when they are needed."""
        for is_late in (False, True):
            if (pairing.key, is_late) not in self._listed:
                self._listed[pairing.key, is_late] = self._sorted(pairing, is_late)
            yield from self._listed[pairing.key, is_late]

    def _sorted(self, pairing: Pairing, is_late: bool) -> list[Choice]:
        game = self.named(pairing)
        found = list(self._as_hosted(pairing, game, is_late))
        if pairing.tie.is_drawn and len(pairing.tie.turns) == 1 and game.status != "locked":
            # As in any cup, a tie whose host cannot stage it goes to the other team's ground.
            turned = self._as_hosted(
                pairing, replace(game, home=game.away, away=game.home), is_late
            )
            found += [own.at(changes=own.price.changes + len(game.teams)) for own in turned]
        return sorted(found, key=lambda choice: choice.rank)

    def _as_hosted(self, pairing: Pairing, game: Game, is_late: bool) -> Iterator[Choice]:
        league, stage, tie, listed = self._league, pairing.stage, pairing.tie, pairing.listed
        host = league.grounds.provider(*game.teams)
        hosts = self._progress.reach(host)
        nights = [own for team in hosts if (own := nights_of(league, stage, tie, team))]
        anyones = sorted(set().union(*nights)) if len(nights) == len(hosts) else []
        for day, is_put_back in self._days(pairing, anyones):
            date = day if isinstance(day, dt.date) else None
            stays = bool(listed and listed.day == day and not listed.is_waiting)
            if is_late != (is_put_back and not stays):
                continue
            weekday = WEEKDAYS[date.weekday()] if date else ""
            off_night = sum(weekday not in own for own in nights)
            moved = replace(game, date=date or game.date, round=self._round(pairing, game, day))
            moved = replace(moved, status=game.status if game.status == "locked" else "")
            for place in self._places(pairing, moved, places_for(league, stage, tie, hosts, date)):
                if self._is_too_early(listed, moved, place.time):
                    continue
                placed = self._placed(pairing, moved, place)
                is_same = stays and (placed.time, placed.where) == (game.time, game.where)
                # A stage that names a catch-up date may use it, but not a slot that is held back.
                is_reserve = place.reserve and (is_put_back or place.venue in league.grounds.booked)
                if is_reserve and not (self._reserves or is_same):
                    continue
                price = Price(
                    is_put_back=not stays and (is_put_back or is_reserve),
                    changes=bool(listed) and not stays,
                    is_retimed=stays * _retiming(game, placed),
                    off_night=0 if stays else off_night,
                )
                yield Choice(price, placed, place)

    def _days(self, pairing: Pairing, nights: Sequence[str]) -> Iterator[tuple[When, bool]]:
        listed, window = pairing.listed, self._league.windows.of[pairing.stage.name][pairing.turn]
        if listed and listed.status == "locked" and listed.day:
            yield listed.day, False
            return
        later = [*on_nights(window.spare, nights), *(window.reserve if self._reserves else ())]
        if listed and listed.day in (*window.spare, *window.reserve):
            later.append(listed.day)
        days = dict.fromkeys(on_nights(window.own, nights), False)
        days |= {day: True for day in later if day not in window.own}
        yield from days.items()

    def _is_too_early(self, listed: Game | None, game: Game, time: dt.time | None) -> bool:
        """A postponed tie goes to a later day or, where teams play all day, to a later start."""
        league = self._league
        if self._past.has_gone(league.calendar.sitting(game.round, game.date), time):
            return True
        if not (listed and listed.is_waiting):
            return False
        if listed.day == game.day and league.season.rounds_per_day > 1 and time and listed.time:
            return time <= listed.time
        return ordinal(game.day) <= ordinal(listed.day)

    def _round(self, pairing: Pairing, game: Game, day: When) -> int:
        if isinstance(day, int):
            return day
        rounds = self._league.windows.rounds.get(pairing.stage.name, ())
        there = [round for round in self._league.calendar.rounds_on(day) if round in rounds]
        return game.round if game.round in there or not there else there[0]

    def _places(self, pairing: Pairing, game: Game, offered: Sequence[Place]) -> Sequence[Place]:
        """A locked game keeps the time and venue that were agreed for it."""
        if game.status != "locked":
            return offered
        if agreed := [place for place in offered if agrees(game, place)]:
            return agreed
        if game.venue in self._league.grounds.booked:
            return [place for place in offered if game.time in (None, place.time)]
        return [place_of(self._league, game)]

    def _placed(self, pairing: Pairing, game: Game, place: Place) -> Game:
        """A time or venue of which the league says nothing is the user's own."""
        grounds, listed = self._league.grounds, pairing.listed
        is_agreed = game.status == "locked"
        has_same_host = listed is not None and listed.home == game.home
        time = place.time or (game.time if has_same_host or not grounds.timed else None)
        if place.venue or not (is_agreed or has_same_host or not grounds.venues):
            return replace(game, time=time, venue=place.venue, pitch=place.pitch)
        return replace(game, time=time)

    def is_hosted(self, pairing: Pairing) -> bool:
        return not own_venues(self._league, pairing.stage, pairing.tie)


def _retiming(old: Game, new: Game) -> int:
    """Another pitch is the least upset, and an earlier time the most."""
    if old.time and new.time and old.time != new.time:
        return 2 if new.time > old.time else 3
    return bool(old.venue and new.where != old.where)
