"""Reading a RobinX instance as a league."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

from scheduler.errors import InputError, Problem
from scheduler.files.robinx.constraints import rule_from
from scheduler.files.robinx.document import Node, read_document
from scheduler.files.robinx.objectives import distances_of, objective_rules
from scheduler.files.robinx.resources import LAYOUT, Resources
from scheduler.files.robinx.structure import UNSTATED, Structure, setting
from scheduler.league.model import League


def is_instance(path: str | PathLike[str]) -> bool:
    """False for a solution. Raises `InputError` if the file is not XML."""
    return read_document(Path(path)).tag == "Instance"


def read_instance(path: str | PathLike[str]) -> League:
    """Rule n is the file's nth constraint. The objective is further rules after them."""
    root = read_document(Path(path))
    if root.tag != "Instance":
        what = "a RobinX solution" if root.tag == "Solution" else "not RobinX"
        raise root.error(f"this is {what}; name an instance, which starts with <Instance>")
    objective = setting(root, "Objective", ("SC", "BM", "TR", "CO", "CR", *UNSTATED))
    resources = Resources(root)
    last_priced = max(resources.costs, default=None) if objective == "CR" else None
    structure = Structure(root, resources, last_priced)
    constraints = list(_constraints(root))
    rules = [rule_from(node, resources, structure.total_games) for node in constraints]
    rules += objective_rules(objective, resources, structure.meetings)
    distances = distances_of(root, resources)
    title = root.find("InstanceName")
    data = {
        "name": title.text if title else "",
        "season": {"rounds": len(resources.rounds), "road_trips": bool(distances)},
        "divisions": structure.divisions,
        "crossovers": structure.crossovers,
        "distances": distances,
        "teams": {name: {"ids": {LAYOUT: id}} for id, name in resources.teams.items()},
        "groups": resources.groups,
        "rules": rules,
    }
    try:
        return League.from_data(data)
    except InputError as error:
        raise InputError([_placed(p, constraints) for p in error.problems], path) from None


def _constraints(root: Node) -> Iterator[Node]:
    for part in root.children:
        if part.tag.endswith("Constraints"):
            yield from _constraints(part)
        elif root.tag != "Instance":
            yield part


def _placed(problem: Problem, constraints: list[Node]) -> Problem:
    match problem.location:
        case ("rules", int(index), *_) if index < len(constraints):
            node = constraints[index]
            return replace(problem, place=f"line {node.line}, {node.tag}")
    return problem
