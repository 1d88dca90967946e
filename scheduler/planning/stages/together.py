"""Booking all the ties at once, by a formula that learns what an attempt objects to.

At first the formula knows only that a tie takes one place and a pitch one game at a time. Each of
its models is put to an `Attempt`, and what that bars is ruled out. It may rule out too much, and
its search has a budget, so finding nothing proves nothing.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product
from operator import mul
from typing import NamedTuple

from satcore.circuit import Circuit
from satcore.formula import Model, Terms, cost_of, holds
from satcore.kernel import Status, Stop
from satcore.solver import Solver
from scheduler.competition.game import Game
from scheduler.planning.stages.attempt import Attempt, Setting
from scheduler.planning.stages.choices import Choice, Price, Start
from scheduler.planning.stages.diary import Objection
from scheduler.standings.stages.pairing import Key, Pairing

_CONFLICTS = 5000
"""For each call of the solver."""
_MOST_QUESTIONS = 30_000
"""How often the attempt is asked about a choice before the search gives up."""
_WEIGHTS = Price(
    is_put_back=4000, changes=1000, displaced=200, is_retimed=50, cost=10, risk=3, off_night=1
)
"""They keep roughly to the order of a price's fields."""


class _Option(NamedTuple):
    """A tie at one venue and time, on whichever pitch."""

    pairing: Pairing
    game: Game
    lit: int
    prices: Mapping[int, Price]
    """By the literal of each pitch."""


class Together:
    """With `keeps_rests`, no tie follows too soon on a game whose teams are unknown."""

    def __init__(self, setting: Setting, displacing: bool, keeps_rests: bool, stop: Stop) -> None:
        self._setting, self._keeps_rests, self._stop = setting, keeps_rests, stop
        self._attempt, self._circuit = Attempt(setting, displacing), Circuit()
        self._solver = Solver(self._circuit.formula)
        self._choices: dict[int, tuple[Key, Choice]] = {}
        self._options: dict[Key, list[_Option]] = {}
        """Each tie comes after those that settle its teams."""
        self._questions = 0

    def best(self, pairings: Sequence[Pairing], before: Start | None = None) -> dict[Key, Choice]:
        """The cheapest booking found, and of those the one that ends first. Empty for none."""
        for pairing in pairings:
            if self._must_stop():
                return {}
            choices = self._setting.choices.of(pairing)
            self._add(pairing, (own for own in choices if before is None or own.start < before))
        self._share_pitches()
        if (model := self._model()) is None:
            return {}
        prices = list(self._weighted_prices())
        model = self._cheapest(model, prices)
        self._circuit.weighted_at_most(prices, cost_of(model, prices))
        while True:
            chosen = dict(own for lit, own in self._choices.items() if holds(model, lit))
            finish = max(choice.start for choice in chosen.values())
            self._solver.fix([-n for n, (_, own) in self._choices.items() if own.start >= finish])
            if (model := self._model()) is None:
                return chosen

    def _must_stop(self) -> bool:
        return self._questions > _MOST_QUESTIONS or self._stop.is_set()

    def _add(self, pairing: Pairing, choices: Iterable[Choice]) -> None:
        alike: dict[object, dict[int, Price]] = defaultdict(dict)
        for choice in choices:
            self._questions += 1
            if not isinstance(priced := self._attempt.priced(pairing, choice), Objection):
                lit, game, place = self._circuit.new_var(), choice.game, choice.place
                self._choices[lit] = pairing.key, choice
                alike[game.day, place.minutes, place.venue, game.home][lit] = priced.price
        self._circuit.exactly_one([lit for prices in alike.values() for lit in prices])
        self._options[pairing.key] = [
            _Option(pairing, self._choices[min(own)][1].game, self._circuit.any_of(own), own)
            for own in alike.values()
        ]

    def _weighted_prices(self) -> Iterator[tuple[int, int]]:
        """Risks are slow to work out, so this waits until there is any booking."""
        for pairing, game, _, prices in chain(*self._options.values()):
            risk = 0 if self._stop.is_set() else self._attempt.risk(pairing, game)
            for lit, price in prices.items():
                if weight := sum(map(mul, _WEIGHTS, price._replace(risk=risk))):
                    yield weight, lit

    def _share_pitches(self) -> None:
        permits, on_pitch = self._setting.league.permits, defaultdict(list)
        for lit, (_, choice) in self._choices.items():
            place = choice.place
            for part in permits.parts(place.venue, place.pitch) if place.venue else ():
                on_pitch[choice.game.day, place.venue, part].append((lit, place.minutes))
        for uses in on_pitch.values():
            for start in {minutes.start for _, minutes in uses}:
                self._circuit.at_most([lit for lit, minutes in uses if start in minutes], 1)

    def _cheapest(self, model: Model, terms: Terms) -> Model:
        """By halving the gap between the best so far and a cost at which nothing was found."""
        least = 0
        while least < (cost := cost_of(model, terms)):
            limit = (least + cost) // 2 if least else 0
            if cheaper := self._model([self._solver.bound_literal(terms, limit)]):
                model = cheaper
            else:
                least = limit + 1
            self._solver.retire_bounds()
        return model

    def _model(self, assumptions: Sequence[int] = ()) -> Model | None:
        """One to which the attempt has no objection."""
        while not self._must_stop():
            status = self._solver.solve(assumptions, conflicts=_CONFLICTS, stop=self._stop)
            if status != Status.SATISFIABLE:
                break
            model = self._solver.model()
            chosen = [s for own in self._options.values() for s in own if holds(model, s.lit)]
            if not (barred := self._barred_among(chosen)):
                return model
            for index in barred:
                self._rule_out(chosen[index], chosen[:index])
        return None

    def _barred_among(self, chosen: Sequence[_Option]) -> list[int]:
        barred = []
        for index, option in enumerate(chosen):
            barred += [index] if self._is_barred(option) else []
            self._attempt.enter(option.pairing, option.game)
        for option in chosen:
            self._attempt.leave(option.pairing)
        return barred

    def _rule_out(self, option: _Option, earlier: Sequence[_Option]) -> None:
        if self._is_barred(option):
            self._circuit.clause(-option.lit)
            return
        if rivals := [other for other in earlier if self._is_barred(option, [other])]:
            for rival in rivals:
                self._keep_apart(rival.pairing, option.pairing)
            return
        culprits = list(earlier)
        for other in earlier:
            if self._is_barred(option, fewer := [own for own in culprits if own is not other]):
                culprits = fewer
        # What takes several games is nearly always a count of a day's or a week's, at any hour.
        days = (
            self._circuit.any_of(
                own.lit for own in self._options[each.pairing.key] if own.game.day == each.game.day
            )
            for each in (*culprits, option)
        )
        self._circuit.clause(*(-day for day in days))

    def _keep_apart(self, first: Pairing, second: Pairing) -> None:
        """Rules out every two options that the ties cannot have together."""
        for one, other in product(self._options[first.key], self._options[second.key]):
            if not self._must_stop() and self._is_barred(other, [one]):
                self._circuit.clause(-one.lit, -other.lit)

    def _is_barred(self, option: _Option, others: Sequence[_Option] = ()) -> bool:
        """With the other ties booked too."""
        attempt, pairing, game = self._attempt, option.pairing, option.game
        self._questions += 1
        for other in others:
            attempt.enter(other.pairing, other.game)
        is_barred = attempt.is_barred(pairing, game) or (
            self._keeps_rests and attempt.short_rests(pairing, game) > 0
        )
        for other in others:
            attempt.leave(other.pairing)
        return is_barred
