"""A season as an exact cover, which is what it is once every team's home-away pattern is known.

It is only a guide: it sees the rounds, and the rules that count meetings or follow from patterns.
A solver completes whatever is found with it, and so adds the times, the places and other rules.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from satcore.circuit import FALSE, TRUE
from satcore.formula import Model
from satcore.search.projection import Projection
from scheduler.competition.game import Game
from scheduler.competition.tables import REPLAYING_ORDERS, Division
from scheduler.formula.count import Count
from scheduler.formula.pairings import Pair, Pairing
from scheduler.formula.season import SeasonVariables
from scheduler.formula.variables import replays
from scheduler.kernel import Cover, ItemPrices
from scheduler.planning.repair.nearby_patterns import Cell
from scheduler.planning.repair.parameters import WALK

Meeting = tuple[int, str, str]
"""A round, its host and its guest."""
_HEAVIEST_ROW = 2**28
"""The kernel takes a row's limits in 32 bits."""
CoverOption = tuple[int, list[int], list[int], list[int]]
CoverRow = tuple[list[int], list[int], int, int]


def is_cover(variables: SeasonVariables) -> bool:
    """Whether it is settled how often each pair meets in each leg, and none of it may bend."""
    choices = sum(
        lit != FALSE for pair in variables.pairings for lit in variables.meet.get(pair, ())
    )
    return (
        not variables.loose
        and choices <= WALK.most_choices
        and all(
            all(stage.least == stage.most for stage in pairing.stages)
            and (_once_a_stage(pairing) or (pairing.most, pairing.hostings) == (2, (1, 1)))
            for pairing in variables.pairings.values()
            if pairing.most
        )
    )


def _once_a_stage(pairing: Pairing) -> bool:
    return all(stage.most <= 1 for stage in pairing.stages)


class SeasonCover:
    """`true` are the literals that hold in every repair. Rounds are replayed as in `replaying`."""

    def __init__(
        self,
        variables: SeasonVariables,
        published: Sequence[Game],
        replaying: Sequence[Game],
        counts: Iterable[Count],
        true: Iterable[int],
    ) -> None:
        self._variables, self._true = variables, {TRUE, *true}
        self._published = {(game.round, *game.teams) for game in published}
        self._games = variables.total_games()
        self._replay = {
            division.name: _replay_of(variables, division, replaying)
            for division in variables.divisions
        }
        sides = (variables.home, variables.away, variables.plays)
        cells = (abs(lit) for team in variables.teams for side in sides for lit in side[team])
        wanted = [var for var in dict.fromkeys(cells) if var != TRUE]
        self.patterns = Projection(variables.circuit, wanted, self._true)
        self._replay_patterns()
        self._outer: dict[int, int] = {}
        """By variable of a cell: the one that stands for it in `patterns`."""
        self.cells = list(self._open_cells())
        self._gates = self._gates_of_meetings()
        self._items: dict[Hashable, int] = {}
        self._meetings: list[list[Meeting]] = []
        """By option."""
        options = [*self._game_options(), *self._bye_options()]
        self.cover = Cover(options, list(self._rows(counts)))
        self.unit = max(map(len, self._meetings), default=1)
        """The games in one option: a game moves together with its replays."""

    def games(self, chosen: Iterable[int]) -> list[Game]:
        return [Game(*meeting) for option in chosen for meeting in self._meetings[option]]

    def pattern_in(self, model: Model) -> list[int]:
        """The cells of a model of the whole formula, as literals of `patterns`."""
        return [inner if model[var] else -inner for var, inner in self._outer.items()]

    def priced(
        self, pattern: Model, start: ItemPrices | None, enough: float
    ) -> tuple[ItemPrices, float]:
        """With an estimate of the changed games, which is left unfinished above `enough`."""
        smoothing, most = WALK.smoothing * self.unit, WALK.uncovered * self.unit
        constant = WALK.smoothing * self._games
        sweeps = WALK.sweeps if start else 3 * WALK.sweeps
        start = start or self.cover.price(pattern, None, 5 * smoothing, most, 20, math.inf)
        prices = self.cover.price(pattern, start, smoothing, most, sweeps, enough - constant)
        estimate = prices.estimate + constant
        if estimate <= enough:
            estimate += WALK.foresight * max(0, prices.pace)
        return prices, estimate

    def _open_cells(self) -> Iterator[Cell]:
        """Those that are not settled, and do not follow from an earlier round."""
        variables = self._variables
        listed = [{(round, teams[place]) for round, *teams in self._published} for place in (0, 1)]
        for team in variables.teams:
            replayed = set(self._replay_in(team).values())
            for round in (round for round in variables.calendar.rounds if round not in replayed):
                for place, side in enumerate((variables.home, variables.away)):
                    var = abs(side[team][round])
                    if var not in self._outer and self._true.isdisjoint((var, -var)):
                        self._outer[var], lit = self.patterns[var], self.patterns[side[team][round]]
                        yield Cell(lit if (round, team) in listed[place] else -lit, team, round)

    def _replay_in(self, team: str) -> dict[int, int]:
        return self._replay[self._variables.league.division_of[team].name]

    def _replay_patterns(self) -> None:
        home, away, inner = self._variables.home, self._variables.away, self.patterns
        for team in self._variables.teams:
            for round, later in self._replay_in(team).items():
                for side, other in ((home, away), (away, home)):
                    first, second = inner[side[team][round]], inner[other[team][later]]
                    if first != second:
                        inner.formula.add_clause([-first, second])
                        inner.formula.add_clause([first, -second])

    def _gates_of_meetings(self) -> dict[int, list[int]]:
        """By the literal of a meeting: the gates that are true if any of some meetings is."""
        variables = self._variables
        meets = {lit for pair in variables.pairings for lit in variables.meet.get(pair, ())}
        gates: dict[int, list[int]] = {lit: [] for lit in meets - {TRUE, FALSE}}
        for gate, inputs, weights, _ in variables.circuit.gates():
            if not weights and meets.issuperset(inputs):
                for lit in inputs:
                    gates[lit].append(gate)
        return gates

    def _game_options(self) -> Iterator[CoverOption]:
        variables, inner, true = self._variables, self.patterns, self._true
        for pair, pairing in variables.pairings.items():
            replay = self._replay_in(pair[0])
            replayed, stages = set(replay.values()), [s for s in pairing.stages if s.most]
            for index, stage in enumerate(stages):
                rounds = (r for r in stage.rounds if -variables.meet[pair][r] not in true)
                for round in (round for round in rounds if round not in replayed):
                    for host, guest in (pair, pair[::-1]):
                        needs = variables.home[host][round], variables.away[guest][round]
                        if -needs[0] in true or -needs[1] in true:
                            continue
                        items = [(host, round), (guest, round)]
                        dues = _dues(pair, pairing, index, host, bool(replay))
                        meetings = _with_replays((round, host, guest), replay)
                        self._meetings.append(meetings)
                        yield (
                            sum(meeting not in self._published for meeting in meetings),
                            self._numbered([*items, *dues]),
                            [inner[lit] for lit in needs],
                            self._keys(meetings),
                        )

    def _bye_options(self) -> Iterator[CoverOption]:
        for team, plays in self._variables.plays.items():
            for round in self._variables.calendar.rounds:
                if (team, round) in self._items and plays[round] not in self._true:
                    self._meetings.append([])
                    yield 0, [self._items[team, round]], [self.patterns[-plays[round]]], []

    def _numbered(self, items: Iterable[Hashable]) -> list[int]:
        return [self._items.setdefault(item, len(self._items)) for item in items]

    def _keys(self, meetings: Iterable[Meeting]) -> list[int]:
        """The variables that these meetings make true, as far as rules count them."""
        variables, keys = self._variables, list[int]()
        for round, host, guest in meetings:
            meet = variables.meet[host, guest][round]
            keys += (meet, *self._gates.get(meet, ()))
            keys.append(abs(variables.hosted_games.get((host, guest, round), TRUE)))
        return [key for key in dict.fromkeys(keys) if abs(key) != TRUE]

    def _rows(self, counts: Iterable[Count]) -> Iterator[CoverRow]:
        # `hosted` is the negation of a gate, so its key stands for the negative literal.
        signs = dict.fromkeys([*self._gates, *(g for own in self._gates.values() for g in own)], 1)
        signs |= {abs(lit): lit // abs(lit) for lit in self._variables.hosted_games.values()}
        for count in counts:
            if count.given == TRUE and all(abs(x) in signs or abs(x) == TRUE for x in count.lits):
                yield from _row(count, signs)


def _row(count: Count, signs: dict[int, int]) -> Iterator[CoverRow]:
    """A literal that is true until its key is chosen counts from the start, and is taken off."""
    sizes = count.weights or [1] * len(count.lits)
    keys, weights, fixed = list[int](), list[int](), 0
    for lit, size in zip(count.lits, sizes, strict=True):
        if abs(lit) == TRUE:
            fixed += size * (lit == TRUE)
            continue
        is_negated = lit * signs[abs(lit)] < 0
        keys.append(abs(lit))
        weights.append(-size if is_negated else size)
        fixed += size * is_negated
    high = sum(sizes) if count.high is None else min(sum(sizes), count.high)
    if keys and sum(sizes) < _HEAVIEST_ROW:
        yield keys, weights, min(count.low or 0, _HEAVIEST_ROW) - fixed, high - fixed


def _dues(pair: Pair, pairing: Pairing, stage: int, host: str, replays: bool) -> Iterator[Hashable]:
    """What a game settles of its pair's due: the meeting of one leg, and turns to host."""
    if _once_a_stage(pairing):
        yield pair, stage
    if replays or not all(pairing.hostings):
        return
    if pairing.take_turns and _once_a_stage(pairing):
        yield from (
            (pair, host, turn) for turn in (stage - 1, stage) if 0 <= turn < pairing.most - 1
        )
    elif pairing.most == 2:
        yield pair, host


def _with_replays(meeting: Meeting, replay: dict[int, int]) -> list[Meeting]:
    round, host, guest = meeting
    later = _with_replays((replay[round], guest, host), replay) if round in replay else []
    return [meeting, *later]


def _replay_of(
    variables: SeasonVariables, division: Division, games: Sequence[Game]
) -> dict[int, int]:
    """The round in which each round is replayed. Where that is a choice, it is the games' own."""
    league = variables.league
    if division.order not in REPLAYING_ORDERS:
        return {}
    if fixed := replays(league, division):
        return {source: round for round, source in fixed.items()}
    rounds = defaultdict(list)
    for game in games:
        rounds[frozenset(game.teams)].append(game.round)
    votes = Counter(
        step
        for pair in combinations(division.teams, 2)
        for step in pairwise(sorted(rounds[frozenset(pair)]))
    )
    replay: dict[int, int] = {}
    for (round, later), _ in votes.most_common():
        if round and round not in replay and later not in replay.values():
            replay[round] = later
    return replay
