"""Some divisions of a competition as variables: what constraints are encoded against."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from satcore.circuit import FALSE, Circuit
from satcore.kernel import Stop
from scheduler.competition.aspects import Structure
from scheduler.competition.dates.calendar import Period, by_date
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.competition.values.fields import Stretch
from scheduler.constraints.scope import Scope
from scheduler.constraints.sites import opponents_of
from scheduler.formula import structure
from scheduler.formula.bookings import Bookings
from scheduler.formula.pairings import as_often_as_listed, has_changes, pairings_of, with_surplus
from scheduler.formula.sequences import Sequences
from scheduler.formula.totals import SeasonTotals
from scheduler.formula.variables import MatchVariables


class OutOfTimeError(Exception):
    """The search was stopped while its formula was still being built."""


class Held(NamedTuple):
    """Published games that are not searched over."""

    games: Sequence[Game] = ()
    """They keep their round, their date and their host."""
    pinned: Sequence[Game] = ()
    """Those of them that keep their time and their place too."""
    keeps_pairs: bool = False
    """Whether optional meetings stay those that the list has."""


class SeasonVariables(MatchVariables):
    """With `published`, it has room for a repair: for games off their rounds' dates.

    The `loose` aspects of the structure may bend.
    """

    def __init__(
        self,
        league: Competition,
        divisions: Sequence[Division],
        circuit: Circuit,
        stop: Stop,
        published: Sequence[Game] | None = None,
        elsewhere: Sequence[Game] = (),
        past: Past | None = None,
        held: Held | None = None,
        loose: Collection[Structure] = (),
    ) -> None:
        self.stop, self.past, repairing = stop, past or Past(), published is not None
        held = held or Held()
        played = list(filter(self.past.is_played, published or ()))
        pairings = with_surplus(league, pairings_of(league, divisions, published), played)
        if held.keeps_pairs:
            pairings = as_often_as_listed(pairings, published or ())
        super().__init__(league, divisions, pairings, circuit, held.games, loose)
        for pair, pairing in self.pairings.items():
            self.check_time()
            structure.add_pair(self, pair, pairing)
        for round in self.calendar.rounds:
            self.check_time()
            structure.add_round(self, round)
        for division in divisions:
            self.check_time()
            structure.add_division(self, division, repairing)
        for crossover in league.crossovers:
            structure.add_crossover(self, crossover, repairing)
        self.bookings = Bookings(self, published, elsewhere, self.past, held.pinned)
        self.sequences = Sequences(self, self.bookings, self.past)
        self.scope = Scope(
            league, self.teams, self.bookings.spots, self.bookings.off_dates, published or ()
        )
        self.spent: dict[str, list[tuple[int, int]]] = defaultdict(list)
        """By team: (weight, literal) for each way in which its own wishes can go unmet."""

    @cached_property
    def totals(self) -> SeasonTotals:
        return SeasonTotals(self)

    @cached_property
    def days(self) -> list[Period]:
        """Each date on which a game may be played or, without dates, each round."""
        periods = self.periods(None)
        return by_date(periods) if self.calendar.dated else periods

    def check_time(self) -> None:
        if self.stop.is_set():
            raise OutOfTimeError

    def among(self, names: Iterable[str] | None) -> list[str]:
        return self.scope.among(names)

    def periods(self, rounds: Iterable[Stretch] | None) -> list[Period]:
        return self.scope.periods(rounds)

    def _in_period(self, team: str, round: int, period: Period, side: str) -> int:
        if self.bookings.is_within(round, period):
            return self.side(team, side)[round]
        split = self.bookings.split(team, round, ("sitting",), side)
        inside = [lit for sitting, lit in split.items() if sitting in period.sittings]
        if inside and len(inside) == len(split):
            return self.side(team, side)[round]
        return self.circuit.any_of(inside)

    def games_of(self, team: str, period: Period, side: str = "any") -> list[int]:
        """A literal for each game that the team may have in the period."""
        rounds = self.bookings.rounds_reaching(period)
        return [self._in_period(team, round, period, side) for round in rounds]

    def has_game(self, team: str, period: Period, side: str = "any") -> int:
        return self.circuit.any_of(self.games_of(team, period, side))

    def games_against(
        self, team: str, opponents: Collection[str], period: Period, side: str
    ) -> list[int]:
        games = []
        for round in self.bookings.rounds_reaching(period):
            then, meets = (
                self._in_period(team, round, period, side),
                self.against(team, opponents, round, side),
            )
            whole_round = then == self.side(team, side)[round]
            games.append(meets if whole_round else self.circuit.all_of((then, meets)))
        return games

    def meetings(self, first: str, second: str, period: Period, side: str = "any") -> list[int]:
        """A literal for each game that `first` may have against `second` in the period."""
        bookings, games = self.bookings, []
        ways = [(first, second), (second, first)] if side == "any" else [(first, second)]
        for round in bookings.rounds_reaching(period):
            if (meet := self.meeting(first, second, round)) == FALSE:
                continue
            if bookings.is_within(round, period):
                games.append(meet if side == "any" else self.hosted(first, second, round))
                continue
            offered = [bookings.open_to(*way, round) for way in ways]
            chosen = [[b for b in some if b.sitting in period.sittings] for some in offered]
            if side == "any" and chosen == offered:
                games.append(meet)
            else:
                lits = (bookings.game(*w, round, c) for w, c in zip(ways, chosen, strict=True))
                games.append(self.circuit.any_of(lits))
        return games

    def total_games(self) -> int:
        """With a published list, where every schedule has the same number."""
        league, doubled = self.league, 0
        for team in self.teams:
            inside = league.division_of[team].teams
            crossing = league.crossover_games[team]
            for others, due in (
                (
                    [o for o in self.opponents[team] if o in inside],
                    self.games_due(team) - crossing,
                ),
                ([o for o in self.opponents[team] if o not in inside], crossing),
            ):
                if has_changes(league, [team, *(others or opponents_of(league, team))]):
                    due = sum(self.pairing(team, other).least for other in others)
                doubled += due
        return doubled // 2
