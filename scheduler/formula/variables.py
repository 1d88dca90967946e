"""The variables of Abío's section 7.4: two teams meet in a round; a team is at home in a round.

Each is a list by round, whose entry 0 is false. A leg that replays another reuses its variables.
A fixed game has none: it is true, and whatever it leaves no room for is false.
"""

from collections.abc import Collection, Sequence
from functools import cache
from itertools import pairwise

from satcore.circuit import FALSE, TRUE, Circuit
from scheduler.competition.aspects import Structure, structure_of
from scheduler.competition.break_bounds import is_compact, is_plain
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.tables import Division
from scheduler.formula.pairings import Pair, Pairing, loosened


def replay_shift(order: str, size: int) -> Sequence[int] | None:
    """For each position in a leg, the position that it replays in the leg before."""
    positions = list(range(size))
    match order:
        case "mirrored":
            return positions
        case "inverted":
            return positions[::-1]
        case "english":
            return [(position - 1) % size for position in positions]
        case "french":
            return [(position + 1) % size for position in positions]
    return None


def replays(league: Competition, division: Division) -> dict[int, int]:
    """The earlier round that each round replays, where the order fixes it."""
    return {
        round: earlier.rounds[source]
        for earlier, leg in pairwise(league.legs[division.name])
        for round, source in zip(
            leg.rounds, replay_shift(division.order, len(leg.rounds)) or (), strict=False
        )
    }


class MatchVariables:
    def __init__(
        self,
        league: Competition,
        divisions: Sequence[Division],
        pairings: dict[Pair, Pairing],
        circuit: Circuit,
        fixed: Sequence[Game] = (),
        loose: Collection[Structure] = (),
    ) -> None:
        self.league, self.calendar, self.circuit = league, league.calendar, circuit
        self.divisions = divisions
        self.irregular = {league.division_of[p[0]].name for p in pairings if pairings[p].surplus}
        """The divisions in which some pair has met too often."""
        self.loose = [each for division in divisions for each in self._loose(division, loose)]
        """The aspects of the structure that are left to counts, and not built in."""
        self.pairings = pairings = loosened(league, pairings, self.loose)
        self._fixed = {(team, game.round): game for game in fixed for team in game.teams}
        self.teams = [team for division in divisions for team in division.teams]
        self.copies = {division.name: self._copies(division) for division in divisions}
        """By division: the rounds that have no variables of their own."""
        self.meet: dict[Pair, list[int]] = {}
        self.first_hosts: dict[Pair, int] = {}
        """For pairs that take turns: the first of the two hosts their first meeting."""
        self.hosted_games: dict[tuple[str, str, int], int] = {}
        self.opponents: dict[str, list[str]] = {team: [] for team in self.teams}
        self.home: dict[str, list[int]] = {}
        self.away: dict[str, list[int]] = {}
        self.plays: dict[str, list[int]] = {}
        self._fewer_of = cache(self._fewer)
        for pair, pairing in pairings.items():
            if pairing.most:
                self._add_pair(pair, pairing)
        for division in divisions:
            compact = self.is_compact(division)
            for team in division.teams:
                self._add_team(team, self.copies[division.name], compact)

    def _loose(self, division: Division, asked: Collection[Structure]) -> list[Structure]:
        """With an aspect go those that rest on it."""
        aspects = structure_of(division)
        if division.name not in self.irregular:
            while aspects and not (aspects[-1] in asked or division.allow.get(aspects[-1].aspect)):
                aspects.pop()
        return aspects

    def _copies(self, division: Division) -> dict[int, int]:
        if not self.is_plain(division) or Structure("order", division.name) in self.loose:
            return {}
        copies = replays(self.league, division)
        if any((team, round) in self._fixed for team in division.teams for round in copies):
            return {}
        return copies

    def is_plain(self, division: Division) -> bool:
        return division.name not in self.irregular and is_plain(self.league, division)

    def is_compact(self, division: Division) -> bool:
        return division.name not in self.irregular and is_compact(self.league, division)

    def games_due(self, team: str) -> int:
        """A part cycle has optional games, which make way for any played beyond a pair's due."""
        division, due = self.league.division_of[team], self.league.games_due(team)
        if division.name not in self.irregular or division.has_optional_games:
            return due
        return due + sum(self.pairing(team, other).surplus for other in self.opponents[team])

    def _blank(self) -> list[int]:
        return [FALSE] * (self.calendar.length + 1)

    def _add_pair(self, pair: Pair, pairing: Pairing) -> None:
        first, second = pair
        copies = self.copies[self.league.division_of[first].name]
        lits = self.meet[first, second] = self.meet[second, first] = self._blank()
        rounds = []
        for stage in pairing.stages:
            own = [round for round in stage.rounds if round not in copies]
            taken = [r for r in own if (first, r) in self._fixed or (second, r) in self._fixed]
            met = [round for round in taken if self._fixed_opponent(first, round) == second]
            for round in met:
                lits[round] = TRUE
            if len(met) < stage.most:
                rounds += [round for round in own if round not in taken]
        for round, lit in zip(rounds, self.circuit.formula.new_vars(len(rounds)), strict=True):
            lits[round] = lit
        for round, source in copies.items():
            lits[round] = lits[source]
        self.opponents[first].append(second)
        self.opponents[second].append(first)

    def _fixed_opponent(self, team: str, round: int) -> str | None:
        game = self._fixed.get((team, round))
        return game.opponent_of(team) if game else None

    def _add_team(self, team: str, copies: dict[int, int], compact: bool) -> None:
        home, away, plays = self._blank(), self._blank(), self._blank()
        self.home[team], self.away[team], self.plays[team] = home, away, plays
        for round in self.calendar.rounds:
            if source := copies.get(round):
                home[round], away[round], plays[round] = away[source], home[source], plays[source]
            elif self.meeting(team, self._fixed_opponent(team, round) or team, round) == TRUE:
                home[round] = TRUE if self._fixed[team, round].home == team else FALSE
                away[round], plays[round] = -home[round], TRUE
            elif all(self.meet[team, other][round] == FALSE for other in self.opponents[team]):
                continue
            elif compact:
                home[round] = self.circuit.new_var()
                away[round], plays[round] = -home[round], TRUE
            else:
                home[round], away[round], plays[round] = self.circuit.formula.new_vars(3)
                self.circuit.exactly_one([home[round], away[round], -plays[round]])

    def side(self, team: str, side: str) -> list[int]:
        return (self.home if side == "home" else self.away if side == "away" else self.plays)[team]

    def meeting(self, first: str, second: str, round: int) -> int:
        lits = self.meet.get((first, second))
        return lits[round] if lits else FALSE

    def hosted(self, host: str, guest: str, round: int) -> int:
        """Made on first use: a formula is much faster with only those that its rules need."""
        meet = self.meeting(host, guest, round)
        if meet == FALSE or (meet == TRUE and abs(self.home[host][round]) == TRUE):
            return FALSE if meet == FALSE else self.home[host][round]
        if (host, guest, round) not in self.hosted_games:
            lit = self.hosted_games[host, guest, round] = self.circuit.all_of(
                (meet, self.home[host][round])
            )
            # Implied, but these rule the game out before it is known whether the two meet.
            if lit != FALSE:
                self.circuit.clause(-lit, self.away[guest][round])
                self.circuit.clause(-lit, self._turn_to_host(host, guest, round))
        return self.hosted_games[host, guest, round]

    def _turn_to_host(self, host: str, guest: str, round: int) -> int:
        for pair, sign in (((host, guest), 1), ((guest, host), -1)):
            if pair in self.first_hosts:
                stages = [stage for stage in self.pairings[pair].stages if stage.most]
                index = next(i for i, stage in enumerate(stages) if round in stage.rounds)
                return self.first_hosts[pair] * (-sign if index % 2 else sign)
        return TRUE

    def against(
        self, team: str, opponents: Collection[str] | None, round: int, side: str = "any"
    ) -> int:
        """The team meets one of the opponents in the round, on that side. None is anyone."""
        there = self.side(team, side)[round]
        if there == FALSE or opponents is None:
            return there
        if there == TRUE and (fixed := self._fixed_opponent(team, round)):
            return TRUE if fixed in opponents else FALSE
        fewer, are_the_others = self._fewer_of(team, frozenset(opponents))
        meets = self.circuit.any_of([lits[round] for lits in fewer])
        if are_the_others:
            return self.circuit.all_of((there, -meets))
        return meets if side == "any" else self.circuit.all_of((meets, there))

    def _fewer(self, team: str, opponents: frozenset[str]) -> tuple[list[list[int]], bool]:
        """Its meetings with the opponents or, if those are fewer, with the others."""
        inside, outside = list[list[int]](), list[list[int]]()
        for other in self.opponents[team]:
            (inside if other in opponents else outside).append(self.meet[team, other])
        return (outside, True) if len(outside) < len(inside) else (inside, False)

    def pairing(self, first: str, second: str) -> Pairing:
        """With its hostings in the order asked for."""
        if (first, second) in self.pairings:
            return self.pairings[first, second]
        stages, hostings, take_turns, surplus = self.pairings[second, first]
        return Pairing(stages, hostings[::-1], take_turns, surplus)

    def home_games(self, team: str) -> tuple[int, int]:
        """The fewest and the most that the team can have."""
        least = most = 0
        for other in self.opponents[team]:
            pairing = self.pairing(team, other)
            own, theirs = pairing.hostings
            least, most = least + max(0, pairing.least - theirs), most + min(own, pairing.most)
        if self.league.hosts_evenly(self.league.division_of[team]):
            crossing = self.league.crossover_games[team]
            due = self.games_due(team) - crossing
            return max(least, due // 2), min(most, (due + 1) // 2 + crossing)
        return least, most
