"""Why there is no schedule: a minimal set of clashing rules, narrowed to what matters in each."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from satcore.kernel import Status, Stop
from satcore.search.conflicts import drop_runs, shrink
from satcore.solver import Solver
from scheduler import words
from scheduler.competition.aspects import Structure
from scheduler.encoding.encoding import Encoding
from scheduler.encoding.requirements import Requirement
from scheduler.formula.count import Count
from scheduler.formula.season import OutOfTimeError
from scheduler.league.model import League
from scheduler.planning.explain.aspects import (
    freer_orders,
    structure_in,
    structure_near,
    structure_reason,
)
from scheduler.planning.explain.lost_grounds import other_grounds
from scheduler.planning.explain.shortages import Shortage, find_shortage
from scheduler.planning.explain.ways_out import (
    longer_season,
    way_out_of,
    ways_out_of_shortage,
)
from scheduler.planning.results import EXPLAINING, Explanation, Reason, WayOut
from scheduler.planning.search import Search
from scheduler.planning.solvers import counting_solver, new_solver, start_from_textbook

_MOST_COUNTS_TO_NARROW = 3000
_CONFLICTS_BEFORE_CUTTING_PLANES, _PLANE_CONFLICTS = 20_000, 2000
_CONFLICTS_BEFORE_COUNTING = 2000
_SECONDS_TO_NARROW, _SECONDS_FOR_WAYS_OUT = 1.0, 2.0
_SECONDS_FOR_STRUCTURE = 2.0

Encode = Callable[[Search, Collection[Structure]], Encoding]
"""With no loose structure, every rule has a switch."""


def explain_short_season(league: League, shortage: Shortage) -> Explanation:
    way = WayOut(shortage.cure, league=longer_season(league))
    return Explanation("infeasible", minimal=True, numbers=shortage.numbers, ways_out=(way,))


def explain_clash(league: League, encode: Encode, search: Search) -> Explanation:
    """For a formula that is already proved to have no model."""
    search.report(EXPLAINING)
    try:
        return _ConflictSearch(encode, search).explanation()
    except OutOfTimeError:
        # Nothing smaller has been proved to clash.
        hard = [number for number, rule in league.active_rules() if rule.weight is None]
        return Explanation("infeasible", tuple(Reason(league.describe_rule(n), n) for n in hard))


class _ConflictSearch:
    """Each requirement is imposed behind a literal of its own, which an assumption switches on."""

    def __init__(self, encode: Encode, search: Search) -> None:
        self._encode, encoding = encode, encode(search, ())
        self.encoding, self.variables, self.search = encoding, encoding.variables, search
        self.league = encoding.league
        self.behind: dict[int, Requirement] = {}
        for requirement in encoding.requirements:
            guard = encoding.switch(requirement.rule) if requirement.rule else self._new_guard()
            self._impose(requirement, guard)
        for number, guard in encoding.switches.items():
            self.behind.setdefault(guard, Requirement("rule", (), number))
        self._planes: Solver | None = None
        self.everything = list(self.behind)
        self.solver = new_solver(self.variables, search.settings)
        start_from_textbook(self.solver, self.variables, 0)
        self.solver.kernel.force_phases([-guard for guard in self.behind])

    def _new_guard(self) -> int:
        return self.variables.circuit.new_var()

    def _impose(self, requirement: Requirement, guard: int) -> None:
        self.behind[guard] = requirement
        self.encoding.impose(requirement, guard)

    def _shortage(self, guards: Sequence[int]) -> Shortage | None:
        """None also once time is up, which leaves a clash as wide as it was last proved."""
        try:
            return find_shortage(self.encoding, [self.behind[guard] for guard in guards])
        except OutOfTimeError:
            return None

    def _quick_core(self, guards: Sequence[int]) -> list[int] | None:
        """By a short search or by counting. A count shrinks slowly, but can be put in numbers."""
        stop, conflicts = self.search.stop, _CONFLICTS_BEFORE_COUNTING
        if self.solver.solve(guards, conflicts=conflicts, stop=stop) != Status.UNSATISFIABLE:
            return drop_runs(guards, self._shortage, stop) if self._shortage(guards) else None
        found = set(self.solver.core())
        core = [guard for guard in guards if guard in found]
        # Each played game is one more to try a count without, which only slots are worth.
        is_slow = self.variables.bookings.published and not self.league.slots
        for some in (core,) if is_slow else (core, guards):
            if self._shortage(some):
                return drop_runs(some, self._shortage, stop)
        return core

    def _shrink(
        self, guards: Sequence[int], background: Sequence[int], stop: Stop
    ) -> tuple[list[int], bool]:
        def shortcut(assumed: Sequence[int]) -> Sequence[int] | None:
            if self._shortage(assumed):
                return assumed
            planes = self._planes
            if (
                planes
                and planes.solve(assumed, conflicts=_PLANE_CONFLICTS, stop=stop)
                == Status.UNSATISFIABLE
            ):
                return planes.core()
            return None

        return shrink(self.solver, guards, stop, background, shortcut)

    def _core(self) -> list[int]:
        """If cutting planes refute the league first, they answer the later questions too."""
        stop, conflicts = self.search.stop, _CONFLICTS_BEFORE_CUTTING_PLANES
        planes = None
        while not stop.is_set():
            if (
                self.solver.solve(self.everything, conflicts=conflicts, stop=stop)
                == Status.UNSATISFIABLE
            ):
                return self.solver.core()
            planes = planes or counting_solver(self.variables, self.search.settings)
            if (
                planes.solve(self.everything, conflicts=conflicts // 10, stop=stop)
                == Status.UNSATISFIABLE
            ):
                self._planes = planes
                return planes.core()
            conflicts *= 2
        raise OutOfTimeError

    def explanation(self) -> Explanation:
        stop = self.search.stop
        if (core := self._quick_core(self.everything)) is None:
            core = self._core()
        # Rules first, with every venue and game in place: that is what "minimal" speaks of.
        facts = [guard for guard in self.everything if not self.behind[guard].rule]
        rules = sorted((g for g in core if self.behind[g].rule), key=self._breadth, reverse=True)
        rules, minimal = self._shrink(rules, facts, stop)
        if stop.is_set() and all(guard in rules for guard in core if self.behind[guard].rule):
            facts = [guard for guard in facts if guard in core]
        else:
            facts = self._needed_facts(facts, rules)
        clash = sorted(rules, key=lambda guard: self.behind[guard].rule or 0) + facts
        structure = self._built_in_structure(clash)
        # A count over replayed legs takes each barred date twice, which would only puzzle.
        shortage = None if any(s.aspect == "order" for s in structure) else self._shortage(clash)
        try:
            narrowed = {} if shortage else self._narrow(clash)
        except OutOfTimeError:
            narrowed = {}
        reasons = [
            replace(
                self._reason(n, narrowed.get(guard, ())), kind=n.kind, game=n.game, venue=n.venue
            )
            for guard in clash
            for n in [self.behind[guard]]
        ]
        # A repair's ways out are changes to a season, and are tried on the whole of it.
        is_new = not self.variables.bookings.published
        if is_new and not (clash or structure or shortage):
            rounds = words.plural(self.league.calendar.length, "round")
            numbers = f"Even with no rules, the games cannot be fitted into {rounds}."
            return explain_short_season(self.league, Shortage(numbers, "Add a round."))
        return Explanation(
            "infeasible",
            (
                *_with_played_games_together(reasons, [self.behind[guard] for guard in clash]),
                *(structure_reason(self.league, each) for each in structure),
            ),
            minimal,
            shortage.numbers if shortage else "",
            (*self._ways_out(clash, shortage), *freer_orders(self.league, structure))
            if is_new
            else (),
        )

    def _built_in_structure(self, clash: list[int]) -> list[Structure]:
        """It takes another formula to tell what part the variables themselves play."""
        needs = [self.behind[guard] for guard in clash]
        near = structure_near(self.league, needs)
        if set(near) <= set(self.variables.loose):
            return []
        turn = self.search.part(0.5, _SECONDS_FOR_STRUCTURE)
        try:
            found = structure_in(self._encode(turn, near), needs, turn)
        except OutOfTimeError:
            return []
        return [structure for structure in found if structure not in self.variables.loose]

    def _breadth(self, guard: int) -> int:
        """Broad rules are tried for dropping first: they make every later question slow."""
        return sum(len(count.lits) for count in self.behind[guard].counts)

    def _needed_facts(self, facts: list[int], rules: list[int]) -> list[int]:
        if not facts:
            return []
        stop = self.search.share(0.5, _SECONDS_TO_NARROW)
        if (core := self._quick_core(rules + facts)) is not None:
            facts = [guard for guard in core if guard in facts]
            if self._shortage(core):
                return facts
        elif self.solver.solve(rules + facts, stop=stop) == Status.UNSATISFIABLE:
            facts = [guard for guard in self.solver.core() if guard in facts]
        return self._shrink(facts, rules, stop)[0]

    def _narrow(self, clash: list[int]) -> dict[int, list[Count]]:
        """For each requirement, the counts that take part, where that is fewer than all."""
        wide = [g for g in clash if len(self.behind[g].counts) > 1 and not self.behind[g].allowance]
        if not 0 < sum(len(self.behind[g].counts) for g in wide) <= _MOST_COUNTS_TO_NARROW:
            return {}
        stop, owner = self.search.share(0.5, _SECONDS_TO_NARROW), {}
        if not stop.is_set():
            for whole in wide:
                for count in self.behind[whole].counts:
                    owner[guard := self._new_guard()] = whole
                    self._impose(replace(self.behind[whole], counts=[count], day_totals={}), guard)
        self.solver.kernel.force_phases([-guard for guard in owner])
        rest = [guard for guard in clash if guard not in wide]
        if self.solver.solve([*rest, *owner], stop=stop) != Status.UNSATISFIABLE:
            return {}
        core = [guard for guard in self.solver.core() if guard in owner]
        narrowed: dict[int, list[Count]] = {}
        for guard in sorted(shrink(self.solver, core, stop, rest).lits):
            narrowed.setdefault(owner[guard], []).extend(self.behind[guard].counts)
        return {
            g: counts for g, counts in narrowed.items() if len(counts) < len(self.behind[g].counts)
        }

    def _reason(self, requirement: Requirement, counts: Sequence[Count]) -> Reason:
        game, label = requirement.game, self.league.calendar.label
        teams = dict.fromkeys(team for count in counts for team in count.teams)
        dates = dict.fromkeys(label(count.when) for count in counts if count.when)
        scope = "; ".join(filter(None, (words.listing(teams), words.listing(dates, most=5))))
        detail = f". What matters: {scope}" if scope else ""
        if requirement.rule:
            return Reason(
                f"{self.league.describe_rule(requirement.rule)}{detail}.", requirement.rule
            )
        if requirement.structure:
            return structure_reason(self.league, requirement.structure)
        if game and requirement.kind == "outstanding":
            return Reason(f"{game.title} ({game.when}) has gone by with no result, and so stays.")
        if game:
            state = {"played": "has been played", "locked": "is locked"}.get(requirement.kind)
            return Reason(f"{game.title} ({game.when}) {state or 'is postponed'}.")
        if requirement.kind == "earlier":
            return Reason(f"A postponed game cannot go to an earlier date{detail}.")
        if requirement.kind == "deadline":
            days = words.plural(self.league.season.make_up_days or 0, "day")
            return Reason(f"A postponed game is made up within {days}{detail}.")
        if requirement.kind == "playoffs":
            return Reason(f"A division's games all come before its play-offs{detail}.")
        if requirement.kind == "duty":
            return Reason(f"A duty team plays at the venue just before or after the game{detail}.")
        if requirement.kind == "even duties":
            return Reason("Duties are shared evenly.")
        if requirement.kind == "past":
            return Reason("No game can be moved to a date that has passed.")
        if requirement.kind == "closed":
            return Reason(f"{requirement.venue} is closed on some dates{detail}.")
        if requirement.venue in self.league.grounds.booked:
            return Reason(f"{requirement.venue} has only the slots that are booked{detail}.")
        most = words.plural(max(requirement.day_totals.values()), "game")
        return Reason(f"{requirement.venue} takes at most {most} a day{detail}.")

    def _ways_out(self, clash: list[int], shortage: Shortage | None) -> tuple[WayOut, ...]:
        ways = list(ways_out_of_shortage(self.league, shortage)) if shortage else []
        needs = [self.behind[guard] for guard in clash]
        ways += [
            way
            for needed in needs
            if needed.kind == "closed"
            for way in other_grounds(self.league, needed.venue)
        ]
        if not shortage and any(needed.kind == "capacity" for needed in needs):
            cure = "Add another start time, pitch or date."
            ways.append(WayOut(cure, league=longer_season(self.league)))
        stop = self.search.share(0.8, _SECONDS_FOR_WAYS_OUT)
        movable = [(g, way) for g in clash if (way := way_out_of(self.league, self.behind[g]))]
        movable.sort(key=lambda item: self._breadth(item[0]))
        for index, (guard, way) in enumerate(movable):
            rest = [other for other in self.everything if other != guard]
            turn = Stop(stop.remaining() / (len(movable) - index), stop)
            status = (
                Status.UNSATISFIABLE if self._shortage(rest) else self.solver.solve(rest, stop=turn)
            )
            enough = None if status == Status.UNKNOWN else status == Status.SATISFIABLE
            ways.append(replace(way, enough=enough))
        return tuple(sorted(ways, key=lambda way: (True, None, False).index(way.enough)))


def _with_played_games_together(
    reasons: list[Reason], requirements: list[Requirement]
) -> tuple[Reason, ...]:
    played = [r.game for r in requirements if r.kind == "played" and r.game]
    if len(played) <= 3:
        return tuple(reasons)
    titles = words.listing((f"{game.title} ({game.when})" for game in played), most=4)
    others = (reason for reason, r in zip(reasons, requirements, strict=True) if r.kind != "played")
    return (*others, Reason(f"These games have been played: {titles}."))
