"""Giving each tie of the play-offs its teams, a date and a place. A listed one stays if it can."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduler import words
from scheduler.checker.playoffs import game_faults, place_of
from scheduler.competition.dates.past import Past
from scheduler.competition.game import STAGE, Game
from scheduler.competition.tables import Closure
from scheduler.errors import InputError, Problem
from scheduler.fixtures.moves import Move
from scheduler.league.model import League
from scheduler.standings.bracket import dates_for
from scheduler.standings.draw import Pairing, draws_of, places_for

_MOST_TRIES = 2000
"""Of dates and places. The first choices nearly always fit, so this only ends a hopeless search."""


class Booker:
    def __init__(self, league: League, regular: Sequence[Game], listed: Sequence[Game], past: Past):
        self._league, self._past, self._tries = league, past, 0
        draws = draws_of(league, [*regular, *listed])
        self._surplus = [game for draw in draws for game in draw.surplus]
        pairings = (pairing for draw in draws for pairing in draw.pairings)
        self._pairings = sorted(pairings, key=lambda pairing: pairing.tie.stage)
        self._regular = regular
        self._stuck = (0, "it has no date left")
        """The furthest tie that was reached, and why its first choice failed."""

    def moves(self) -> list[Move]:
        """One for every tie, changed or not, and one for each listed game that is cancelled."""
        games = self._book([])
        if games is None:
            pairing = self._pairings[self._stuck[0]]
            tie = f"{pairing.playoffs.division} {pairing.tie.name.lower()}"
            message = f"no date was found for the {tie}: {self._stuck[1]}. {self._cure(pairing)}"
            raise InputError(Problem(message, ("playoffs",)))
        moves = [Move(own.listed, game) for own, game in zip(self._pairings, games, strict=True)]
        return moves + [Move(game, game if game.result else None) for game in self._surplus]

    def _cure(self, pairing: Pairing) -> str:
        season, dates = self._league.season, pairing.playoffs.dates
        gone = [
            self._past.through,
            *season.skip,
            *(own.listed.date for own in self._pairings if own.listed),
        ]
        last = max([*dates, *season.reserve, *(d for d in gone if isinstance(d, dt.date))])
        date = dates[-1] + dt.timedelta(weeks=(last - dates[-1]).days // 7 + 1)
        if any(own.listed for own in self._pairings):
            return f"Add a reserve date, such as {words.day(date)} (--add-date {date})."
        slots = ", with slots" if self._league.slots else ""
        return f"Add a date to the play-offs{slots}, such as {date}."

    def _book(self, booked: list[Game]) -> list[Game] | None:
        if len(booked) == len(self._pairings):
            return booked
        if len(booked) > self._stuck[0]:
            self._stuck = (len(booked), "it has no date left")
        for game in self._choices(self._pairings[len(booked)], booked):
            if (games := self._book([*booked, game])) is not None:
                return games
        return None

    def _choices(self, pairing: Pairing, booked: Sequence[Game]) -> Iterator[Game]:
        league, listed = self._league, pairing.listed
        game = self._named(pairing)
        if listed and (self._past.is_played(listed) or self._past.is_outstanding(listed)):
            yield game
            return
        feeders = {entrant.tie for entrant in pairing.tie.entrants}
        before = [
            other
            for own, other in zip(self._pairings, booked, strict=False)
            if own.playoffs is pairing.playoffs and own.tie.name in feeders
        ]
        later = [own.listed for own in self._pairings[len(booked) + 1 :] if own.listed]
        fixed = [other for other in later if self._past.is_played(other)]
        for date in self._dates(pairing):
            others = [other for other in (*self._regular, *booked, *fixed) if other.date == date]
            held = [place_of(league, other) for other in later if other.date == date]
            ranked = []
            for choice in self._placings(pairing, game, date):
                self._tries += 1
                if self._tries > _MOST_TRIES + len(self._pairings) * len(league.permits.slots):
                    return
                cost, refusals = 0, []
                for number, finding in game_faults(league, pairing, choice, before, others):
                    weight = league.rules[number - 1].weight if number else None
                    cost += (weight or 0) * finding.deviation
                    if weight is None:
                        refusals.append(finding.message)
                if refusals:
                    self._note(len(booked), refusals[0])
                    continue
                place = place_of(league, choice)
                displaces = any(league.grounds.clash(place, own) for own in held if own.venue)
                is_retimed = bool(game.time and choice.time != game.time)
                is_moved = bool(game.venue and choice.where != game.where)
                ranked.append(((is_retimed, is_moved, displaces, cost), choice))
            self._note(len(booked), f"no place is open to it on {words.day(date)}")
            yield from (choice for _, choice in sorted(ranked, key=lambda entry: entry[0]))

    def _note(self, position: int, why: str) -> None:
        if self._stuck == (position, "it has no date left"):
            self._stuck = (position, why)

    def _named(self, pairing: Pairing) -> Game:
        league, tie, listed = self._league, pairing.tie, pairing.listed
        round = 0 if league.season.calendar else league.calendar.length + 1 + tie.stage
        game = listed or Game(round, "", "")
        is_fixed = bool(game.result) or game.status == "locked"
        has_names = set(game.teams) <= league.division_of.keys()
        is_right = set(game.teams) == {pairing.home, pairing.away}
        if not (has_names and (game.result or (is_fixed and is_right))):
            game = replace(game, home=pairing.home, away=pairing.away)
        return replace(game, division=pairing.playoffs.division).with_extra(STAGE, tie.name)

    def _dates(self, pairing: Pairing) -> list[dt.date]:
        league, listed = self._league, pairing.listed
        if listed and listed.date and listed.status == "locked":
            return [listed.date]
        dates = dates_for(league, pairing.playoffs, pairing.tie)
        dates = [d for d in dates if not self._past.has_gone(league.calendar.sitting(0, d))]
        if listed and listed.date and listed.status == "postponed":
            return [date for date in dates if date > listed.date]
        return sorted(dates, key=lambda date: not (listed and date == listed.date))

    def _placings(self, pairing: Pairing, game: Game, date: dt.date) -> Iterator[Game]:
        listed = pairing.listed
        game = replace(game, date=date, status="locked" if game.status == "locked" else "")
        stays = bool(listed and (listed.home, listed.date) == (game.home, date))
        if game.status == "locked" and stays:
            yield game
        for place in places_for(self._league, pairing.playoffs.division, game):
            # A time or venue of which the league says nothing is the user's own.
            time = place.time or game.time
            venue, pitch = place.venue, place.pitch
            if not venue and not self._league.grounds.venues:
                venue, pitch = game.venue, game.pitch
            yield replace(game, time=time, venue=venue, pitch=pitch)


def with_places_held(league: League, ties: Sequence[Game]) -> League:
    """The league for its regular games, in which the places of these play-offs are closed."""
    closures, calendar = [], league.calendar
    for game in ties:
        place = place_of(league, game)
        date = place.date
        if not date or place.venue not in league.grounds.venues:
            continue
        if date < league.playoffs_start[game.division]:
            continue  # the play-offs have been put back, so it is leaving that place
        users = {league.division_of[team].name for team in league.grounds.users[place.venue]}
        is_wanted = any(date < league.playoffs_start.get(name, dt.date.max) for name in users)
        if is_wanted and (calendar.rounds_on(date) or date in calendar.reserve):
            stop = place.minutes.stop
            hours = {
                "start": place.time,
                "end": dt.time(*divmod(stop, 60)) if stop < 1440 else None,
            }
            where = {"venue": place.venue, "pitches": [place.pitch] if place.pitch else []}
            closures.append(Closure.model_validate({**where, **hours, "dates": [date]}))
    return league.edited(closures=(*league.closures, *closures)) if closures else league
