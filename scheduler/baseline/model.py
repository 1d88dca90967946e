"""A season as a CP-SAT model: counts become linear constraints, and deviations integers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice, repeat

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExpr
from ortools.sat.python.cp_model_helper import Literal

from satcore.circuit import FALSE, TRUE
from satcore.formula import Model, Terms
from scheduler.competition.aspects import Bendable
from scheduler.constraints.kinds import Budget
from scheduler.encoding.counts import rule_counts
from scheduler.encoding.requirements import Requirement, second_venue_costs
from scheduler.formula.count import Count
from scheduler.formula.season import SeasonVariables
from scheduler.league.model import League

_CLAUSES_BETWEEN_CLOCK_CHECKS = 4096


def _terms(count: Count) -> list[tuple[int, int]]:
    return list(zip(count.weights or repeat(1), count.lits, strict=False))


def _most(count: Count) -> int:
    return sum(weight for weight, lit in _terms(count) if lit != FALSE)


class CpModel:
    """It uses none of our encodings, bounds or counting arguments, and so can catch their faults.

    `facts` are the requirements that are not rules. `allowances` are by rule number.
    """

    def __init__(
        self,
        league: League,
        variables: SeasonVariables,
        facts: Iterable[Requirement],
        allowances: Mapping[Bendable, int],
    ) -> None:
        self.variables, self.cp = variables, cp_model.CpModel()
        self._variables: list[cp_model.IntVar] = []
        self._clauses = self._counts = self._sums = 0
        for fact in facts:
            self._require(fact.counts, fact.allowance)
        self.cost = self.total(list(second_venue_costs(variables))) + self._add_rules(
            league, allowances
        )
        self.catch_up()

    def literal(self, lit: int) -> Literal:
        while len(self._variables) < abs(lit):
            self._variables.append(self.cp.new_bool_var(""))
        return self._variables[lit - 1] if lit > 0 else ~self._variables[-lit - 1]

    def total(self, terms: Terms) -> LinearExpr:
        constant = sum(weight for weight, lit in terms if lit == TRUE)
        free = [(weight, lit) for weight, lit in terms if abs(lit) != TRUE]
        lits = [self.literal(lit) for _, lit in free]
        return LinearExpr.weighted_sum(lits, [weight for weight, _ in free]) + constant

    def catch_up(self) -> None:
        """Takes over what the formula has gained since the last call: its structure and gates."""
        formula = self.variables.circuit.formula
        self.literal(formula.variables)
        for clause in islice(formula.clauses(), self._clauses, None):
            self._clauses += 1
            if not self._clauses % _CLAUSES_BETWEEN_CLOCK_CHECKS:
                self.variables.check_time()
            self.cp.add_bool_or([self.literal(lit) for lit in clause])
        for lits, most in islice(formula.counts(), self._counts, None):
            self._counts += 1
            if most == 1:
                self.cp.add_at_most_one([self.literal(lit) for lit in lits])
            else:
                self.cp.add(self.total([(1, lit) for lit in lits]) <= most)
        for terms, most in formula.sums[self._sums :]:
            self._sums += 1
            self.cp.add(self.total(terms) <= most)

    def hint(self, lits: Iterable[int]) -> None:
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        for variable, value in {abs(lit): lit > 0 for lit in lits}.items():
            self.cp.add_hint(self.literal(variable), value)

    def values(self, solver: cp_model.CpSolver) -> Model:
        solution = solver.response_proto.solution
        return bytes([0, *(solution[variable.index] for variable in self._variables)])

    def _add_rules(self, league: League, allowances: Mapping[Bendable, int]) -> LinearExpr:
        """Returns the cost of the wishes."""
        spent: dict[str | None, list[LinearExpr]] = defaultdict(list)
        for number, rule in league.active_rules():
            if rule.weight:
                deviation = self._deviation(rule_counts(self.variables, rule))
                spent[rule.by].append(rule.weight * deviation)
            elif rule.weight is None and not rule.reads_wishes:
                self._require(rule_counts(self.variables, rule), allowances.get(number, 0))
        for number, rule in league.active_rules():
            if rule.reads_wishes:
                allowance = allowances.get(number, 0)
                budgets = [c for c in rule.lower(self.variables.scope) if isinstance(c, Budget)]
                excesses = [self.cp.new_int_var(0, allowance, "") for _ in budgets]
                for (team, most), excess in zip(budgets, excesses, strict=True):
                    self.cp.add(LinearExpr.sum(spent[team]) - excess <= most)
                self.cp.add(LinearExpr.sum(excesses) <= allowance)
        rebate = sum(rule.rebate for _, rule in league.active_rules())
        return LinearExpr.sum([cost for costs in spent.values() for cost in costs]) - rebate

    def _require(self, counts: Iterable[Count], allowance: int) -> None:
        if allowance:
            self.cp.add(self._deviation(counts) <= allowance)
            return
        for count in counts:
            most = _most(count) if count.high is None else count.high
            self._keep_between(self._size(count), count.low or 0, most, count.given)

    def _deviation(self, counts: Iterable[Count]) -> LinearExpr:
        """At least the true deviation, and equal to it when minimised."""
        parts: list[LinearExpr] = []
        for count in counts:
            size, most = self._size(count), _most(count)
            if count.high == 0 and count.given == TRUE:
                parts.append(size)
            elif count.high is not None and count.high < most:
                parts.append(over := self.cp.new_int_var(0, most - count.high, ""))
                self._keep_between(size - over, -most, count.high, count.given)
            if count.low is not None and count.low > 0:
                parts.append(under := self.cp.new_int_var(0, count.low, ""))
                self._keep_between(size + under, count.low, most + count.low, count.given)
        return LinearExpr.sum(parts)

    def _size(self, count: Count) -> LinearExpr:
        return self.total(_terms(count))

    def _keep_between(self, amount: LinearExpr, low: int, high: int, given: int) -> None:
        if low > high:
            self.cp.add_bool_or([self.literal(-given)])
        elif given == TRUE:
            self.cp.add_linear_constraint(amount, low, high)
        else:
            self.cp.add_linear_constraint(amount, low, high).only_enforce_if(self.literal(given))
