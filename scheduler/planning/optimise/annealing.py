"""A season as the annealer's tournament: teams are its players, and games its matches."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from statistics import fmean

from satcore.circuit import FALSE, TRUE
from satcore.search.incumbent import Incumbent
from satcore.search.minimise import first_model
from satcore.search.portfolio import Steps
from scheduler.competition.game import Game
from scheduler.competition.tables import REPLAYING_ORDERS
from scheduler.encoding.counts import rule_counts, rule_guides
from scheduler.encoding.encoding import Encoding
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables
from scheduler.local_search.annealing import (
    COMPLETING,
    SATISFYING,
    Annealing,
    Pairing,
    Reversal,
    Row,
)
from scheduler.local_search.timetable import Costs
from scheduler.planning.optimise.sequence_costs import replays_of
from scheduler.planning.search import Search
from scheduler.planning.solvers import new_solver, polarity

_STEPS_TO_COOL = 300
_STEPS_TO_COMPLETE = 20
_HEAVIEST_ROW = 2**28
"""The annealer sums a row in 32 bits."""


def can_anneal(variables: SeasonVariables) -> bool:
    """Its moves know of rounds and hosts, but not of times and venues, nor of paired rounds."""
    no_choice = all(len(options) <= 1 for options in variables.bookings.options.values())
    return no_choice and keeps_order(variables)


def keeps_order(variables: SeasonVariables) -> bool:
    """Whether every leg that replays another has that one's variables, and so moves with it."""
    replayed = (d for d in variables.divisions if d.order in REPLAYING_ORDERS and d.leg_count > 1)
    return all(variables.copies[division.name] for division in replayed)


def rows_of(counts: Iterable[Count], penalty: int) -> Iterator[Row]:
    for count in counts:
        lits, weights = count.lits, count.weights or ()
        total = sum(weights) or len(lits)
        low, high = count.low or 0, total if count.high is None else count.high
        if total > _HEAVIEST_ROW:
            continue  # the checker still has the last word
        high = min(high, total) if weights else high
        if count.given == TRUE:
            yield Row(lits, weights, low, high, penalty, _grain(weights))
        elif count.given != FALSE:
            # The condition weighs enough to lift each limit out of reach while it is false.
            sizes = weights or [1] * len(lits)
            yield Row([*lits, count.given], [*sizes, total], 0, high + total, penalty)
            yield Row([*lits, -count.given], [*sizes, low], low, total + low, penalty)


def _grain(weights: Sequence[int]) -> float:
    if not weights:
        return 1
    mean = fmean(weights)
    return max(min(weights), fmean(abs(weight - mean) for weight in weights))


def hard_rows(encoding: Encoding, without: Container[int | None] = ()) -> list[Row]:
    """`without`: the numbers of rules that the annealer is given in another way."""
    rules, rows = encoding.league.rules, list[Row]()
    for needed in encoding.requirements:
        if needed.rule in without:
            continue
        guides = rule_guides(encoding.variables, rules[needed.rule - 1]) if needed.rule else None
        rows += rows_of(guides or needed.counts, 0)
    return rows


def wish_rows(encoding: Encoding, without: Container[int] = ()) -> list[Row]:
    rows: list[Row] = []
    for number, rule in encoding.league.active_rules():
        if rule.weight and number not in without:
            counts = rule_guides(encoding.variables, rule) or encoding.wish_counts(number, rule)
            rows += rows_of(counts, rule.weight)
    return rows


def fairness_rows(variables: SeasonVariables, weight: float) -> list[Row]:
    """A bias against the avoidable kinds of unfairness. Three in a row weighs `weight`."""
    from scheduler.planning.optimise.preferences import WEIGHTS, preferences

    rows: list[Row] = []
    for preference in preferences(variables.league, variables.divisions):
        hundredths = round(100 * weight * preference.weight / WEIGHTS.three_in_a_row)
        if preference.avoidable and preference.counted and hundredths:
            rows += rows_of(
                rule_counts(variables, preference.rule), -min(hundredths, _HEAVIEST_ROW)
            )
    return rows


class SeasonAnnealing(Annealing):
    def __init__(
        self,
        variables: SeasonVariables,
        games: Sequence[Game],
        rows: Sequence[Row],
        seed: int,
        itineraries: Costs | None = None,
    ) -> None:
        self._variables = variables
        rounds, node = (
            range(variables.calendar.length + 1),
            {t: i for i, t in enumerate(variables.teams)},
        )
        copies = {
            team: variables.copies[variables.league.division_of[team].name]
            for team in variables.teams
        }
        ends = [
            FALSE if round in copies[team] else side[team][round]
            for team in variables.teams
            for round in rounds
            for side in (variables.home, variables.away, variables.plays)
        ]
        between: dict[frozenset[str], list[Game]] = defaultdict(list)
        for game in games:
            if game.round not in copies[game.home]:
                between[frozenset(game.teams)].append(game)
        links, self._pairs = [], list[tuple[str, str]]()
        for pair, pairing in variables.pairings.items():
            if met := between[frozenset(pair)]:
                zone = {
                    r: index for index, stage in enumerate(pairing.stages) for r in stage.rounds
                }
                zones = [
                    -1 if r in copies[pair[0]] or variables.meet[pair][r] == FALSE else zone[r]
                    for r in rounds
                ]
                edges = [(game.round, pair.index(game.home)) for game in met]
                turning = self._turning(pair)
                links.append(
                    Pairing(
                        node[pair[0]], node[pair[1]], zones, variables.meet[pair], turning, edges
                    )
                )
                self._pairs += [pair] * len(met)
        along = (itineraries, replays_of(variables)) if itineraries else (Costs(), ())
        super().__init__(variables.circuit, len(rounds), ends, links, rows, seed, *along)

    def _turning(self, pair: tuple[str, str]) -> Reversal:
        division = self._variables.league.division_of[pair[0]]
        if pair[1] not in division.teams or division.matches is not None:
            return Reversal.NEVER
        if TRUE in self._variables.meet[pair]:
            return Reversal.NEVER  # one of their games is fixed
        return (
            Reversal.TOGETHER
            if self._variables.pairings[pair].take_turns
            else Reversal.KEEPING_BALANCE
        )

    def best_games(self) -> list[Game]:
        """Without the legs that replay others, and any games that are left out."""
        places = zip(self._pairs, self.annealer.best(), strict=True)
        return [
            Game(round, pair[tail], pair[1 - tail]) for pair, (round, tail) in places if round > 0
        ]


def anneal_to_validity(
    encoding: Encoding,
    games: Sequence[Game],
    goal: Incumbent,
    search: Search,
    closest: Callable[[list[Game], bool], None],
) -> Steps:
    """`closest` gets each schedule that breaks less than any before, and whether it is valid."""
    variables, settings = encoding.variables, search.settings
    annealing = SeasonAnnealing(variables, games, hard_rows(encoding), settings.seed)
    fewest, steps = math.inf, 0
    while not goal.stop.is_set():
        steps += 1
        step = steps % _STEPS_TO_COOL
        # Where rules clash, some game may always be out, and there would be no near miss to show.
        completing = fewest == math.inf and step > _STEPS_TO_COOL - _STEPS_TO_COMPLETE
        recipe = COMPLETING if completing else SATISFYING
        yield annealing.step(recipe, step / _STEPS_TO_COOL)
        broken = annealing.annealer.best_score()[0]
        if broken < fewest and annealing.is_complete():
            fewest = broken
            closest(annealing.best_games(), not broken)
        if not broken:
            solver = new_solver(variables, settings, 21)
            solver.kernel.force_phases(polarity(solver, variables, annealing.best_games()))
            yield from first_model(solver, goal)
