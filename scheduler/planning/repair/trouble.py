"""What a published list breaks, and which of its games therefore cannot stay.

Counting those gives a lower bound that needs no formula. Where a repair meets it, as after most
rain-outs, the rest of the season never has to be opened.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from scheduler.checker.report import Violation
from scheduler.competition.break_bounds import is_compact
from scheduler.competition.dates.calendar import When
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, teams_in
from scheduler.competition.schedule import Schedule
from scheduler.formula.pairings import pairings_of
from scheduler.formula.season import Held
from scheduler.planning.explain.matching import shortfall
from scheduler.planning.parts import Part
from scheduler.planning.repair.published import Published


class Trouble:
    def __init__(self, published: Published) -> None:
        self._published, self._league = published, published.league
        self._movable = [game for game in published.games if not published.is_fixed(game)]
        self._faults = _faults_of(published, self._movable)
        self.barred = {game for game in self._movable if self._is_barred(game)}
        """The games that cannot stay, whatever becomes of the others."""
        self._crowded: set[Game] = set()
        self._unplaced = 0
        for games in self._troubled_days():
            self._count_places(games)

    def fewest_changes(self, total_games: int) -> int:
        """For a season of that many games."""
        may_stay = len(self._published.games) - len(self.barred) - self._unplaced
        return max(0, total_games - may_stay)

    def holds(self) -> Iterator[Held]:
        """What to keep in each try, short of opening the whole season: the most first."""
        published = self._published
        # Where every team plays in every round, no game can move without another.
        if self._has_leeway or not all(is_compact(self._league, d) for d in published.divisions):
            yield self.holding_all_but(self.barred | self._crowded)._replace(keeps_pairs=True)
        if self.is_by_date and self.barred:
            # A team has games on half the days, so it is its own that stand in the way.
            teams = teams_in(self.barred)
            free = {game for game in self._movable if not teams.isdisjoint(game.teams)}
            yield self.holding_all_but(free | self._crowded)
        troubled = published.troubled_teams()
        if not troubled.issuperset(published.teams):
            free = {game for game in self._movable if not troubled.isdisjoint(game.teams)}
            yield self.holding_all_but(free | self.barred | self._crowded)

    @cached_property
    def is_by_date(self) -> bool:
        return Part(self._league, self._published.divisions).is_by_date

    def has_every_least_repair(self, held: Held, total_games: int) -> bool:
        """Whether a repair with only `fewest_changes` would keep just what is held, as it is."""
        only_barred_move = self.fewest_changes(total_games) == len(self.barred)
        return only_barred_move and not self._has_leeway and self.barred.isdisjoint(held.games)

    @cached_property
    def _has_leeway(self) -> bool:
        """Whether a season is more than a round and a host for each of a settled set of games."""
        league, divisions = self._league, self._published.divisions
        pairings = pairings_of(league, divisions, self._published.games).values()
        return bool(
            league.calendar.reserve
            or league.season.free_nights
            or league.season.rounds_per_day > 1
            or Part(league, divisions).has_choice_of_places
            or any(pairing.least < pairing.most for pairing in pairings)
        )

    def holding_all_but(self, free: set[Game]) -> Held:
        """On a day with a fault, a game that stays may still take another time or place."""
        rounds = self._league.calendar.rounds
        days = {game.date or game.round for game in self._faults}
        games = [game for game in self._movable if game not in free and game.round in rounds]
        return Held(games, [game for game in games if (game.date or game.round) not in days])

    def _is_barred(self, game: Game) -> bool:
        """Whether it cannot keep its date and its host, whatever becomes of the other games."""
        league, calendar = self._league, self._league.calendar
        if game in self._published.postponed:
            return True
        faults = self._faults.get(game, [])
        if game.round and not faults:
            return False
        provider = league.grounds.provider(*game.teams)
        if calendar.dated and game.date:
            is_lost = not (
                game.round or calendar.rounds_on(game.date) or game.date in calendar.reserve
            )
            if is_lost or not league.grounds.places(provider, game.date):
                return True
        if league.season.rounds_per_day > 1:
            return False  # another round of its day might do
        rules = {fault.rule for fault in faults if fault.rule}.difference(
            self._published.allowances
        )
        venues = [venue.name for venue in league.grounds.own_venues(provider)] or [""]
        return any(
            all(self._alone_breaks(replace(game, venue=venue), rule) for venue in venues)
            for rule in rules
        )

    def _alone_breaks(self, game: Game, rule: int) -> bool:
        """The checker knows what played games make certain, so it is asked as if this were one."""
        played = replace(game, time=None, pitch="", result="played")
        schedule = Schedule(self._league, [played], Past())
        return any(finding.past for finding in self._league.rules[rule - 1].score(schedule))

    def _troubled_days(self) -> Iterator[list[Game]]:
        if not self._league.calendar.dated:
            return
        dates = dict.fromkeys(game.date for game in self._faults if game.date)
        for date in dates:
            yield [game for game in self._movable if game.date == date and game not in self.barred]

    def _count_places(self, games: Sequence[Game]) -> None:
        """Where a day's games outnumber the places open to them, the rest have to go."""
        grounds, uses, room = self._league.grounds, {}, {}
        for index, game in enumerate(games):
            places = grounds.places(grounds.provider(*game.teams), game.date)
            if places and all(place.venue for place in places):
                uses[index] = {(place.venue, place.pitch, place.time): 1 for place in places}
                room.update(dict.fromkeys(uses[index], 1))
        if not grounds.timed:
            room = dict.fromkeys(room, self._league.season.rounds_per_day)
        if short := shortfall(dict.fromkeys(uses, 1), uses, room):
            self._unplaced += short.needed - short.available
            self._crowded.update(games[index] for index in short.demands)


def _faults_of(published: Published, games: Sequence[Game]) -> dict[Game, list[Violation]]:
    """For each game that has any: the faults on its day that are about its teams."""
    by_day: dict[When, list[Game]] = defaultdict(list)
    for game in games:
        by_day[game.round].append(game)
        if game.date:
            by_day[game.date].append(game)
    faults: dict[Game, list[Violation]] = defaultdict(list)
    for fault in published.refused(published.report.violations):
        for game in by_day[fault.when] if fault.when else ():
            if not fault.teams or game.home in fault.teams or game.away in fault.teams:
                faults[game].append(fault)
    return dict(faults)
