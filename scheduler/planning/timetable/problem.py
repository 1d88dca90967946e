"""Some divisions' season as a problem for the timetable annealer."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from scheduler.competition.game import Game
from scheduler.formula.measures import Measure
from scheduler.kernel import TimetableAnnealer
from scheduler.local_search.timetable import Costs, Penalty, Tier
from scheduler.planning.optimise.preferences import preferences
from scheduler.planning.parts import Part
from scheduler.planning.timetable.costs import CostBuilder
from scheduler.planning.timetable.design import SeasonDesign, has_design
from scheduler.planning.timetable.duties import duty_measures
from scheduler.planning.timetable.places import Places
from scheduler.planning.timetable.start import can_list_meetings, first_meetings
from scheduler.planning.timetable.structure import second_venue_measures, structure_measures
from scheduler.rules import Rule


class TimetableProblem:
    """A rule that declares no measures is unseen: the checker's price covers it all the same."""

    def __init__(self, part: Part) -> None:
        self.part, self._places = part, Places(part.league, part.teams)
        self._measures: list[tuple[Rule, Iterable[Measure]]] = []
        unseen = []
        for _, rule in part.rules:
            if (measures := rule.measures(self._places.spots)) is None:
                unseen.append(rule)
            else:
                self._measures.append((rule, measures))
        self.is_usable = has_design(part) and all(rule.weight is not None for rule in unseen)
        """Whether a schedule that it finds valid is likely to be so."""
        self.sees_all = self.is_usable and not any(rule.weight for rule in unseen)
        self.can_start = self.is_usable and can_list_meetings(part.divisions)
        """Whether it needs no schedule to start from."""

    @cached_property
    def _design(self) -> SeasonDesign:
        return SeasonDesign(self.part, self._places)

    @cached_property
    def _costs(self) -> Costs:
        part, spots = self.part, self._places.spots
        builder = CostBuilder(part.numbers, spots)
        builder.add(structure_measures(part, spots), Penalty(Tier.HARD))
        builder.add(duty_measures(part, spots), Penalty(Tier.HARD))
        for rule, measures in self._measures:
            if rule.weight is None and rule.allow and not rule.reads_wishes:
                builder.add(measures, Penalty(Tier.BLEMISH, 1, builder.allowance(rule.allow)))
            elif rule.weight is None:
                builder.add(measures, Penalty(Tier.HARD))
        for rule, measures in self._measures:
            if rule.weight:
                builder.add(measures, Penalty(Tier.COST, rule.weight, builder.account_of(rule.by)))
        for tally, cost in second_venue_measures(part):
            builder.add([tally], Penalty(Tier.COST, cost))
        for rule, weight, avoidable, _ in preferences(part.league, part.divisions):
            tier = Tier.FAULT if avoidable else Tier.BLEMISH
            builder.add(rule.measures(spots) or (), Penalty(tier, weight))
        return builder.costs

    @cached_property
    def wish_weights(self) -> list[int]:
        costs = self._costs
        # A tally of distances weighs each of its games.
        sized = [(t.penalty, min(weight for *_, weight in t.terms)) for t in costs.tallies]
        sized += [(row.penalty, 1) for row in costs.rows]
        return [p.weight * max(1, size) for p, size in sized if p.tier == Tier.COST]

    def annealer(self, games: Sequence[Game], seed: int) -> TimetableAnnealer | None:
        """It starts from the games or, with none, from the textbook. None if it cannot."""
        part = self.part
        if games:
            meetings = self._design.meetings_in(games)
        else:
            meetings = first_meetings(part.league, part.divisions, self._places)
        if meetings is None:
            return None
        return TimetableAnnealer(self._design.starting_with(meetings), self._costs, seed)

    def best_games(self, annealer: TimetableAnnealer) -> list[Game]:
        return self._design.games(annealer.best())
