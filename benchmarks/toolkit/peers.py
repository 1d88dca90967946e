"""satcore and outside solvers behind one interface. Each has one thread.

The clock runs while a solver loads and searches, and not while the problem is encoded for it.
"""

from multiprocessing import get_context
from multiprocessing.connection import Connection
from time import perf_counter
from typing import NamedTuple

from ortools.sat.python import cp_model
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Solver as PeerSolver

from benchmarks.toolkit.generators import Instance
from satcore import Status, Stop, solve, to_clauses
from satcore.formula import Terms
from satcore.linear.normal_form import normalised


class Run(NamedTuple):
    seconds: float
    proved: bool
    """Whether the cost is proved least, or the lack of a model proved."""
    cost: int | None


def ours(instance: Instance, seconds: float) -> Run:
    start = perf_counter()
    outcome = solve(*instance, stop=Stop(seconds))
    proved = outcome.optimal or outcome.status == Status.UNSATISFIABLE
    return Run(perf_counter() - start if proved else seconds, proved, outcome.cost)


def cp_sat_at_its_best(instance: Instance, seconds: float) -> Run:
    """The fastest of three settings: the full linear relaxation, cores without one, the default."""
    without_relaxation = {"linearization_level": 0, "optimize_with_core": True}
    best = Run(seconds, False, None)
    for parameters in ({"linearization_level": 2}, without_relaxation, {}):
        run = cp_sat(instance, best.seconds, **parameters)
        if run.proved and run.seconds < best.seconds:
            best = run
    return best


def cp_sat(instance: Instance, seconds: float, **parameters: int) -> Run:
    formula, model = instance.formula, cp_model.CpModel()
    variables = [model.new_bool_var("") for _ in range(formula.variables + 1)]

    def total(terms: Terms) -> cp_model.LinearExpr:
        lits = [variables[lit] if lit > 0 else ~variables[-lit] for _, lit in terms]
        return cp_model.LinearExpr.weighted_sum(lits, [weight for weight, _ in terms])

    for clause in formula.clauses():
        model.add_bool_or([variables[lit] if lit > 0 else ~variables[-lit] for lit in clause])
    for lits, bound in formula.counts():
        model.add(total([(1, lit) for lit in lits]) <= bound)
    for terms, bound in formula.sums:
        model.add(total(terms) <= bound)
    if instance.objective:
        model.minimize(total(instance.objective))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    start = perf_counter()
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    proved = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return Run(perf_counter() - start, proved, round(solver.objective_value) if found else None)


def cadical(instance: Instance, seconds: float) -> Run:
    """For formulas with no objective."""
    return _in_child(Instance(instance.formula), seconds)


def kissat(instance: Instance, seconds: float) -> Run:
    """For formulas with no objective."""
    return _in_child(Instance(instance.formula), seconds, "kissat404")


def rc2(instance: Instance, seconds: float) -> Run:
    """With the settings of its competition entry: exhausted and minimised cores."""
    return _in_child(instance, seconds)


def _in_child(instance: Instance, seconds: float, name: str = "cadical195") -> Run:
    """CaDiCaL cannot be interrupted from Python, so the time limit ends its process."""
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_run_pysat, args=(instance, name, sender))
    child.start()
    sender.close()
    try:
        receiver.recv()  # the encoding is done
        run: Run = receiver.recv() if receiver.poll(seconds) else Run(seconds, False, None)
    finally:
        child.kill()
        child.join()
    return run


def _run_pysat(instance: Instance, name: str, sender: Connection) -> None:
    clauses = list(to_clauses(instance.formula).clauses())
    terms, constant = normalised(instance.objective)
    weighted = WCNF()
    weighted.extend(clauses)
    for weight, lit in terms:
        weighted.append([-lit], weight=weight)
    sender.send(None)
    start = perf_counter()
    if terms:
        kind = RC2Stratified if terms[0][0] != terms[-1][0] else RC2
        solver = kind(weighted, adapt=True, exhaust=True, minz=True)
        cost = None if solver.compute() is None else solver.cost + constant
    else:
        cost = constant if PeerSolver(name=name, bootstrap_with=clauses).solve() else None
    sender.send(Run(perf_counter() - start, True, cost))
