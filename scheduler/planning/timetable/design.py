"""A season as the annealer's design: teams, games, and the rounds and places open to them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from scheduler.competition.break_bounds import is_plain
from scheduler.competition.game import Game
from scheduler.competition.tables import REPLAYING_ORDERS, Division
from scheduler.formula.pairings import Pair, Pairing, pairings_of
from scheduler.formula.variables import replays
from scheduler.local_search import timetable
from scheduler.local_search.timetable import NONE, Design, Hosting, Team
from scheduler.planning.parts import Part
from scheduler.planning.timetable.places import Places
from scheduler.planning.timetable.start import Meeting


def has_design(part: Part) -> bool:
    """A replay is carried along with its game, so every game of a replayed leg must have one."""
    return not any(
        _is_replayed(division) and (division.withdrawn or division.joined or division.part_cycle)
        for division in part.divisions
    )


def _is_replayed(division: Division) -> bool:
    return division.order in REPLAYING_ORDERS and division.leg_count > 1


class SeasonDesign:
    """The annealer counts rounds from 0."""

    def __init__(self, part: Part, places: Places) -> None:
        self._part, self._league, self._places = part, part.league, places
        self._pairings = pairings_of(part.league, part.divisions, None)
        self._pairs = list(self._pairings)
        self._numbers = {pair: number for number, pair in enumerate(self._pairs)}
        self._stages: dict[tuple[frozenset[str], tuple[int, ...]], int] = {}
        self._stages_of = [self._number_stages(pair) for pair in self._pairs]
        calendar, details = part.league.calendar, part.league.grounds.details
        groups = {division.name: number for number, division in enumerate(part.divisions)}
        self.unstarted = Design(
            days=[_day_number(calendar.date(round), round) for round in calendar.rounds],
            rounds_of_places=[spot.round - 1 for spot in places.spots.all],
            offers=places.offers,
            stages=[[round - 1 for round in rounds] for _, rounds in self._stages],
            exclusions=places.exclusions(),
            teams=[
                Team(groups[division.name], places.offer_of[team], details(team).no_home)
                for division in part.divisions
                for team in division.teams
            ],
            divisions=(),
            pairings=[self._pairing(pair) for pair in self._pairs],
            games=(),
        )

    def _number_stages(self, pair: Pair) -> list[int]:
        """Games may pass from pair to pair within a stage, so divisions do not share one."""
        divisions = frozenset(self._league.division_of[team].name for team in pair)
        keys = ((divisions, stage.rounds) for stage in self._pairings[pair].stages)
        return [self._stages.setdefault(key, len(self._stages)) for key in keys]

    def _pairing(self, pair: Pair) -> timetable.Pairing:
        pairing, numbers = self._pairings[pair], self._stages_of[self._numbers[pair]]
        stages = zip(numbers, pairing.stages, strict=True)
        optional = [number for number, stage in stages if stage.least < stage.most]
        first, second = (self._part.numbers[team] for team in pair)
        hosting = self._hosting(pair, pairing)
        if len(optional) != 1 or hosting == Hosting.LISTED:
            return timetable.Pairing(first, second, hosting)
        return timetable.Pairing(first, second, hosting, optional[0], pairing.least, pairing.most)

    def _hosting(self, pair: Pair, pairing: Pairing) -> Hosting:
        division = self._league.division_of[pair[0]]
        if pair[1] not in division.teams:
            listed = sum(pairing.hostings) == pairing.most
        else:
            listed = division.matches is not None
        if listed:
            return Hosting.LISTED
        in_turn = pairing.take_turns or (pair[1] in division.teams and _is_replayed(division))
        return Hosting.ALTERNATING if in_turn else Hosting.BALANCED

    def _pair_of(self, host: str, guest: str) -> Pair:
        return (host, guest) if (host, guest) in self._numbers else (guest, host)

    def meetings_in(self, games: Iterable[Game]) -> list[Meeting] | None:
        """None if the games bend the season's structure, which the annealer's moves cannot."""
        meetings = []
        for game in sorted(games, key=lambda game: game.round):
            pairing = self._pairings.get(self._pair_of(*game.teams))
            stages = pairing.stages if pairing else ()
            stage = next((i for i, s in enumerate(stages) if game.round in s.rounds), None)
            if stage is None:
                return None
            meetings.append(Meeting(*game.teams, stage, game.round, self._places.number_of(game)))
        return meetings

    def starting_with(self, meetings: Sequence[Meeting]) -> Design:
        """A pair's meetings come in order of play."""
        matches, of_pair = list[timetable.Game](), defaultdict[Pair, list[int]](list)
        for host, guest, stage, round, place in meetings:
            pair = self._pair_of(host, guest)
            number = self._numbers[pair]
            of_pair[pair].append(len(matches))
            at = (NONE if round is None else round - 1, NONE if place is None else place)
            matches.append(
                timetable.Game(number, pair.index(host), *at, self._stages_of[number][stage])
            )
        groups = [self._group(division, matches, of_pair) for division in self._part.divisions]
        return self.unstarted._replace(divisions=groups, games=matches)

    def _group(
        self, division: Division, matches: list[timetable.Game], of_pair: dict[Pair, list[int]]
    ) -> timetable.Division:
        """Also links each of the division's matches to its replay."""
        league = self._league
        replay = [NONE] * league.calendar.length
        whole = division.model_copy(update={"games": None})
        symmetric = is_plain(league, whole)
        if not _is_replayed(division):
            return timetable.Division(replay, symmetric=symmetric)
        for pair, meetings in of_pair.items():
            if set(pair).issubset(division.teams):
                for source, copy in pairwise(meetings):
                    matches[source] = matches[source]._replace(replayed_by=copy)
                    if NONE not in (matches[source].round, matches[copy].round):
                        replay[matches[source].round] = matches[copy].round
        for later, earlier in replays(league, division).items():
            replay[earlier - 1] = later - 1
        for leg, following in pairwise(league.legs[division.name]):
            empty = [round - 1 for round in leg.rounds if replay[round - 1] == NONE]
            spare = [round - 1 for round in following.rounds if round - 1 not in replay]
            for round, later in zip(empty, spare, strict=False):
                replay[round] = later
        return timetable.Division(replay, division.order == "paired", symmetric)

    def games(self, assignments: Iterable[tuple[int, int, int, int]]) -> list[Game]:
        """Without any that are left out."""
        return [
            self._places.game(self._pairs[pairing][host], self._pairs[pairing][1 - host], place)
            for pairing, host, round, place in assignments
            if round != NONE
        ]


def _day_number(date: dt.date | None, round: int) -> int:
    """Rounds without dates are taken to be a week apart."""
    return date.toordinal() if date else 7 * round
