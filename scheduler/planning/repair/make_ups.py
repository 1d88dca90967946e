"""A large league's lost games, each put in the nearest free place where it breaks nothing.

The formula of such a league takes longer to build than anyone will wait, though a lost day seldom
needs one: its games must change, so a repair that changes no other has the fewest changes. A game
that finds no place takes another's, which then looks again. The checker has the last word, and the
formula takes every case that is not settled here.
"""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby

from satcore.kernel import Stop
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.game import Game, in_playing_order, teams_in
from scheduler.competition.schedule import Schedule, Use
from scheduler.competition.slots import Place
from scheduler.constraints.scope import Scope
from scheduler.constraints.spots import Spot, Spots
from scheduler.planning.gate import with_bound
from scheduler.planning.repair.judge import Judge, Placed
from scheduler.planning.repair.published import Published
from scheduler.planning.repair.trouble import Trouble
from scheduler.planning.results import Repair

_LARGE = 1000
"""Games. With fewer, a formula is quick, and breaks ties better."""
_LONGEST_CHAIN = 40

_Day = tuple[str, dt.date | None]
"""Of a venue."""


def made_up(published: Published, stop: Stop) -> Repair | None:
    """A repair that is proved the smallest. None proves nothing."""
    league = published.league
    if len(published.games) < _LARGE or not league.calendar.dated or league.duty_teams:
        return None
    trouble = Trouble(published)
    held = set(next(trouble.holds()).games)
    leaving = [game for game in published.games if not (game in held or published.is_fixed(game))]
    if len(leaving) != trouble.fewest_changes(len(published.games)):
        return None
    teams = teams_in(leaving)
    faults = published.refused(published.report.violations)
    if not leaving or any(fault.teams and teams.isdisjoint(fault.teams) for fault in faults):
        return None
    placed = _MakeUps(published, leaving, stop).placed()
    if placed is None or published.faults_in(placed := published.as_listed(placed)):
        return None
    return with_bound(published.checked(placed), len(leaving))


class _MakeUps:
    def __init__(self, published: Published, waiting: list[Game], stop: Stop) -> None:
        self._league, self._past = league, past = published.league, published.past
        self._waiting, self._stop, leaving = waiting, stop, set(waiting)
        self._postponed = {each.game for each in published.waiting}
        self._staying = [game for game in published.games if game not in leaving]
        self._held: dict[_Day, list[Place]] = defaultdict(list)
        uses = map(Schedule(league, (), past).use_of, self._staying)
        placed = [self._hold(use) for use in uses]
        self._free = cache(self._free_places)
        self._choices = [list(self._places(game)) for game in waiting]
        spots = {spot for _, spot in placed}
        spots.update(self._spot(0, place) for own in self._choices for place in own)
        off_dates = sorted({s.date for s in spots if s.date and not s.sitting.round})
        scope = Scope(league, league.team_names, lambda: Spots(list(spots)), off_dates, waiting)
        self._judge = Judge(league, scope, placed)
        self._new: dict[int, tuple[Placed, Place]] = {}
        """By index among the waiting games."""
        self._taken: dict[_Day, dict[int, Place]] = defaultdict(dict)

    def placed(self) -> list[Game] | None:
        """Those with the fewest places choose first."""
        left = sorted(range(len(self._waiting)), key=lambda index: len(self._choices[index]))
        weights = {rule.weight or 0 for _, rule in self._league.active_rules()}
        for most in sorted({0, *weights, math.inf}):
            left = [index for index in left if not self._place(index, most, {index})]
        if left:
            return None
        return in_playing_order([*self._staying, *(new.game for new, _ in self._new.values())])

    def _place(self, index: int, most: float, asked: set[int], depth: int = 0) -> bool:
        """With those that it displaces, for `most` or less. `asked` have looked in this turn."""
        if self._stop.is_set() or depth > _LONGEST_CHAIN:
            return False
        clash, game = self._league.grounds.clash, self._waiting[index]
        busy = {spot.date for team in game.teams for _, spot in self._judge.of_team[team]}
        free, wanted = list[Place](), list[tuple[Place, int]]()
        for place in (place for place in self._choices[index] if place.date not in busy):
            there = self._taken[place.venue, place.date] if place.venue else {}
            rivals = [other for other, own in there.items() if clash(place, own)]
            if not rivals:
                free.append(place)
            elif len(rivals) == 1:
                wanted.append((place, rivals[0]))
        if best := self._cheapest(index, free, most):
            self._put(index, best[0])
            return True
        for place, rival in wanted:
            if rival not in asked and (best := self._cheapest(index, [place], most)):
                asked.add(rival)
                its_own = self._lift(rival)
                self._put(index, place)
                if self._place(rival, most - max(0, best[1]), asked, depth + 1):
                    return True
                self._lift(index)
                self._put(rival, its_own)
        return False

    def _cheapest(
        self, index: int, places: Sequence[Place], most: float
    ) -> tuple[Place, int] | None:
        """With its cost. The first that costs nothing will do."""
        best, lowest = None, math.inf
        for _, alike in groupby(places, key=lambda place: place[:3]):
            cost = self._judge.cost(self._moved(index, place := next(alike)))
            if cost is not None and cost <= most and cost < lowest:
                best, lowest = (place, cost), cost
            if lowest <= 0:
                break
        return best

    def _put(self, index: int, place: Place) -> None:
        new = self._moved(index, place)
        self._new[index], self._taken[place.venue, place.date][index] = (new, place), place
        self._judge.add(new)

    def _lift(self, index: int) -> Place:
        new, place = self._new.pop(index)
        del self._taken[place.venue, place.date][index]
        self._judge.remove(new)
        return place

    def _moved(self, index: int, place: Place) -> Placed:
        game, calendar = self._waiting[index], self._league.calendar
        date, time, venue, pitch = place[:4]
        round = calendar.round_at(date, time) if calendar.season.calendar else game.round
        time, venue = time or game.time, venue or game.venue
        moved = replace(
            game, round=round, date=date, time=time, venue=venue, pitch=pitch, status=""
        )
        return Placed(moved, self._spot(round, place))

    def _spot(self, round: int, place: Place) -> Spot:
        sitting = self._league.calendar.sitting(round, place.date)
        return Spot(sitting, place.time, place.minutes, place.venue, place.pitch)

    def _hold(self, use: Use) -> Placed:
        """A game with no pitch or time in the list might have any."""
        game, venue, minutes = use.game, use.venue, use.minutes or range(24 * 60)
        place = Place(game.date, use.time, venue.name if venue else "", use.pitch, minutes)
        if venue:
            others = (place._replace(pitch=pitch) for pitch in venue.all_pitches)
            self._held[venue.name, game.date] += [place] if use.pitch else others
        return Placed(game, self._spot(game.round, place))

    def _places(self, game: Game) -> Iterator[Place]:
        """Those that no published game holds, the nearest first."""
        league, season, own = self._league, self._league.season, game.date or dt.date.min
        grounds, provider = league.grounds, league.grounds.provider(*game.teams)
        alike = grounds.alike(provider)
        days = {*grounds.match_days(alike, game.round), *grounds.catch_up_days(alike)}
        if season.calendar or season.free_nights:
            days.update(grounds.home_nights(alike))
        for day in sorted(days - {own}, key=lambda day: (abs(day - own), day < own)):
            is_due = 0 < (day - own).days <= (season.make_up_days or math.inf)
            is_due = is_due or game not in self._postponed
            places = self._free(alike, day) if is_due else ()
            if places and all(league.takes_part(team, day) for team in game.teams):
                yield from places

    def _free_places(self, provider: str, day: dt.date) -> list[Place]:
        grounds = self._league.grounds
        return [
            place
            for place in grounds.places(provider, day)
            if not self._past.has_gone(Sitting(None, day), place.time)
            if not any(grounds.clash(place, own) for own in self._held[place.venue, day])
        ]
