"""Some divisions' season as a problem for the timetable annealer."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.kernel import TimetableAnnealer
from scheduler.local_search.costs import CostBuilder
from scheduler.local_search.pins import with_pins
from scheduler.local_search.timetable import Costs, Penalty, Tier
from scheduler.local_search.windows import with_windows
from scheduler.planning.optimise.preferences import preferences
from scheduler.planning.parts import Part
from scheduler.planning.timetable.design import SeasonDesign, has_design
from scheduler.planning.timetable.duties import duty_constraints
from scheduler.planning.timetable.places import Places
from scheduler.planning.timetable.start import can_list_meetings, first_meetings
from scheduler.planning.timetable.structure import second_venue_constraints, structure_constraints


class _BothCosts(NamedTuple):
    of_rules: Costs
    with_fairness: Costs


class TimetableProblem:
    def __init__(self, part: Part) -> None:
        self.part, self._places = part, Places(part.league, part.teams)
        self.scope = self._places.scope
        self.is_usable = has_design(part)
        """Whether its moves keep the season's structure."""
        self.can_start = self.is_usable and can_list_meetings(part.divisions)
        """Whether it needs no schedule to start from."""

    @cached_property
    def _design(self) -> SeasonDesign:
        return SeasonDesign(self.part, self._places)

    @cached_property
    def _costs(self) -> _BothCosts:
        part, spots, scope = self.part, self._places.spots, self.scope
        builder = CostBuilder(part.numbers, scope)
        builder.add(structure_constraints(part, spots), Penalty(Tier.HARD))
        builder.add(duty_constraints(part, spots), Penalty(Tier.HARD))
        for _, rule in part.rules:
            if rule.weight is None and rule.allow and not rule.reads_wishes:
                builder.add(
                    rule.lower(scope), Penalty(Tier.BLEMISH, 1, builder.allowance(rule.allow))
                )
            elif rule.weight is None:
                builder.add(rule.lower(scope), Penalty(Tier.HARD))
        for _, rule in part.rules:
            if rule.weight:
                builder.add(
                    rule.lower(scope), Penalty(Tier.COST, rule.weight, builder.account_of(rule.by))
                )
        for tally, cost in second_venue_constraints(part):
            builder.add([tally], Penalty(Tier.COST, cost))
        of_rules = self._finished(builder.costs)
        for rule, weight, avoidable, _ in preferences(part.league, part.divisions):
            tier = Tier.FAULT if avoidable else Tier.BLEMISH
            builder.add(rule.lower(scope), Penalty(tier, weight))
        return _BothCosts(of_rules, self._finished(builder.costs))

    def _finished(self, costs: Costs) -> Costs:
        """A copy, to which the builder adds nothing more."""
        costs = Costs(**{name: copy(value) for name, value in vars(costs).items()})
        return with_windows(costs, self._design.unstarted) if self.part.is_by_date else costs

    @cached_property
    def is_touring(self) -> bool:
        """Whether it is a season by date in which road trips count."""
        return self.part.is_by_date and bool(self._costs.of_rules.tour_limits)

    @cached_property
    def journey(self) -> float:
        """What an ordinary journey costs, under the weightiest wish on road trips."""
        return max(self._costs.of_rules.journeys, default=0)

    @cached_property
    def wish_weights(self) -> list[int]:
        costs = self._costs.of_rules
        # A tally of distances weighs each of its games.
        sized = [
            (t.penalty, min((weight for *_, weight in t.terms), default=1)) for t in costs.tallies
        ]
        sized += [(row.penalty, 1) for row in costs.rows]
        return [p.weight * max(1, size) for p, size in sized if p.tier == Tier.COST]

    def annealer(
        self, games: Sequence[Game], seed: int, fair: bool = True
    ) -> TimetableAnnealer | None:
        """It starts from the games or, with none, from the textbook. None if it cannot."""
        part = self.part
        if games:
            meetings = self._design.meetings_in(games)
        else:
            meetings = first_meetings(part.league, part.divisions, self._places)
        if meetings is None:
            return None
        design = self._design.starting_with(meetings)
        costs = self._costs.with_fairness if fair else self._costs.of_rules
        return TimetableAnnealer(
            with_pins(design, costs) if part.is_by_date else design, costs, seed
        )

    def best_games(self, annealer: TimetableAnnealer) -> list[Game]:
        return self._design.games(annealer.best())
