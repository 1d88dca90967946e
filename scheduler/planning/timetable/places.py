"""The places that some divisions' games may take, numbered for the annealer."""

from collections import defaultdict
from collections.abc import Sequence

from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.constraints.scope import Scope
from scheduler.constraints.spots import Spot, Spots, crowds


class Places:
    """Reserve places are left out, since only a repair may use them."""

    def __init__(self, league: Competition, teams: Sequence[str]) -> None:
        self._league, self._numbers = league, dict[Spot, int]()
        alike = {team: league.grounds.alike(team) for team in teams}
        numbers = {team: number for number, team in enumerate(dict.fromkeys(alike.values()))}
        self.offers = [self._offer(team) for team in numbers]
        """Each is the places at which some teams can host."""
        self.offer_of = {team: numbers[alike[team]] for team in teams}
        self.spots = Spots(list(self._numbers))
        self.scope = Scope(league, teams, lambda: self.spots)
        self._by_start: dict[tuple[object, ...], int] = {}

    def _offer(self, team: str) -> list[int]:
        league, numbers = self._league, self._numbers
        spots = (
            Spot(Sitting(round, place.date), place.time, place.minutes, place.venue, place.pitch)
            for round in self._rounds(team)
            for place in league.grounds.places_in(team, round)
            if not place.reserve
        )
        return [numbers.setdefault(spot, len(numbers)) for spot in spots]

    def _rounds(self, team: str) -> Sequence[int]:
        if self._league.crossovers:
            return self._league.calendar.rounds
        legs = self._league.legs[self._league.division_of[team].name]
        return [round for leg in legs for round in leg.rounds]

    def exclusions(self) -> list[list[int]]:
        """Sets of places that share a piece of ground at some moment."""
        grounds, days = self._league.grounds, defaultdict(list)
        for number, spot in enumerate(self.spots.all):
            if spot.venue:
                day = grounds.day_of(spot.sitting)
                for part in sorted(grounds.permits.parts(spot.venue, spot.pitch)):
                    days[spot.venue, part, day].append((number, spot.minutes))
        return [crowd for day in days.values() for crowd in crowds(day)]

    def number_of(self, game: Game) -> int | None:
        """None if the game has none of these places."""
        if not self._by_start:
            self._by_start = {
                (spot.sitting, spot.time, spot.venue, spot.pitch): number
                for spot, number in self._numbers.items()
            }
        return self._by_start.get(
            (Sitting(game.round, game.date), game.time, game.venue, game.pitch)
        )

    def game(self, host: str, guest: str, number: int) -> Game:
        spot = self.spots.all[number]
        division = self._league.division_of[host].name
        return Game(
            spot.round, host, guest, spot.sitting.date, spot.time, spot.venue, spot.pitch, division
        )
