"""Reading a RobinX instance as a league."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

from scheduler.competition.legs import rounds_for_cycle
from scheduler.errors import InputError, Problem
from scheduler.files.robinx.constraints import Data, rule_from
from scheduler.files.robinx.document import Node, either, read_document
from scheduler.files.robinx.resources import LAYOUT, Resources
from scheduler.league.model import League

ORDERS = {"P": "phased", "M": "mirrored", "I": "inverted", "E": "english", "F": "french"}
FEWEST_BREAKS = {"rule": "total-breaks", "max": 0, "weight": 1, "note": "Objective BM"}

_UNSTATED = ("", "NULL", "NONE")
_MEANINGS = {"TR": "travel", "CO": "carry-over", "CR": "cost or revenue"}


def is_instance(path: str | PathLike[str]) -> bool:
    """False for a solution. Raises `InputError` if the file is not XML."""
    return read_document(Path(path)).tag == "Instance"


def read_instance(path: str | PathLike[str]) -> League:
    """Rule n is the file's nth constraint. The break objective is one more rule after them."""
    root = read_document(Path(path))
    if root.tag != "Instance":
        what = "a RobinX solution" if root.tag == "Solution" else "not RobinX"
        raise root.error(f"this is {what}; name an instance, which starts with <Instance>")
    objective = _setting(root, "Objective", ("SC", "BM", *_UNSTATED))
    resources = Resources(root)
    constraints = list(_constraints(root))
    rules = [rule_from(node, resources) for node in constraints]
    title = root.find("InstanceName")
    data = {
        "name": title.text if title else "",
        "season": {"rounds": len(resources.rounds)},
        "divisions": [_division(root, resources)],
        "teams": {name: {"ids": {LAYOUT: id}} for id, name in resources.teams.items()},
        "groups": resources.groups,
        "rules": [*rules, FEWEST_BREAKS] if objective == "BM" else rules,
    }
    try:
        return League.from_data(data)
    except InputError as error:
        raise InputError([_placed(p, constraints) for p in error.problems], path) from None


def _setting(root: Node, tag: str, supported: Collection[str]) -> str:
    nodes = list(root.all(tag))
    for node in nodes:
        if node.text not in supported:
            meaning = f" ({_MEANINGS[node.text]})" if node.text in _MEANINGS else ""
            raise node.error(f"{node.text}{meaning} is not supported; use {either(supported)}")
        if node is not nodes[0]:
            raise node.error("this is given twice, which is not supported; keep one")
    return nodes[0].text if nodes else ""


def _constraints(root: Node) -> Iterator[Node]:
    for part in root.children:
        if part.tag.endswith("Constraints"):
            yield from _constraints(part)
        elif root.tag != "Instance":
            yield part


def _division(root: Node, resources: Resources) -> Data:
    for extra in root.all("AdditionalGames"):
        if extra.children:
            raise extra.error("additional games are not supported; remove them")
    if not (count := root.find("numberRoundRobin")):
        raise root.error("say how often each pair meets: add <numberRoundRobin> under <Format>")
    legs = count.whole(count.text, "its value")
    _setting(root, "compactness", ("C", "R", *_UNSTATED))
    order = ORDERS.get(_setting(root, "gameMode", (*ORDERS, "NP", *_UNSTATED)), "free")
    teams = list(resources.teams.values())
    division: Data = {"name": resources.division, "teams": teams, "legs": legs}
    if legs <= 1:
        return division
    division["order"] = order
    if order == "phased" and legs > 2:  # with two legs, hosting evenly is taking turns
        division["take_turns"] = False
    # A phase or a replayed leg is as short as it can be, however many slots there are.
    size = rounds_for_cycle(len(teams))
    if len(resources.rounds) > legs * size and order == "phased":
        division["leg_starts"] = [leg * size + 1 for leg in range(1, legs)]
    elif len(resources.rounds) > legs * size and order != "free":
        division["rounds"] = [f"1..{legs * size}"]
    return division


def _placed(problem: Problem, constraints: list[Node]) -> Problem:
    match problem.location:
        case ("rules", int(index), *_) if index < len(constraints):
            node = constraints[index]
            return replace(problem, place=f"line {node.line}, {node.tag}")
    return problem
