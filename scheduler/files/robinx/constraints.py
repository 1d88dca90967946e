"""Each RobinX constraint as one rule, of the plainest kind that scores the same."""

from collections.abc import Callable
from typing import Any

from scheduler.files.robinx.document import Node, either
from scheduler.files.robinx.resources import Resources

Data = dict[str, Any]

SIDES = {"H": "home", "A": "away", "HA": "any"}

_TEAMS, _SLOTS = "teams teamGroups", "slots slotGroups"
_VERSUS = "teams1 teamGroups1 teams2 teamGroups2 min max mode1 mode2"


def rule_from(node: Node, resources: Resources) -> Data:
    if node.tag not in _KINDS:
        raise node.error(f"constraint {node.tag} is not supported; use only {either(_KINDS)}")
    translate, keys = _KINDS[node.tag]
    for key in node.attributes:
        if key not in ("type", "penalty", *keys.split()) and node.get(key):
            raise node.error(f"its attribute {key} is not supported; use {either(keys.split())}")
    is_soft = node.choice("type", {"HARD": False, "SOFT": True})
    rule = translate(node, resources)
    rule |= {"weight": node.number("penalty") if is_soft else None, "note": node.tag}
    return {key: value for key, value in rule.items() if value is not None}


def _limits(node: Node) -> Data:
    low = node.number("min") if node.get("min") else 0
    return {"min": low or None, "max": node.number("max")}


def _forbids(limits: Data) -> bool:
    return limits == {"min": None, "max": 0}


def _may_count_teams(node: Node) -> bool:
    """In place of games. The two differ only in a list that is invalid, but it still has a cost."""
    return node.get("type") == "HARD"


def _versus(node: Node, resources: Resources) -> Data:
    return {
        "teams": resources.teams_of(node, "1"),
        "opponents": resources.teams_of(node, "2"),
        "side": node.choice("mode1", SIDES),
        **_limits(node),
    }


def _scope(node: Node, resources: Resources) -> Data:
    return {"teams": resources.teams_of(node), "rounds": resources.rounds_of(node)}


def _ca1(node: Node, resources: Resources) -> Data:
    scope, side, limits = _scope(node, resources), node.choice("mode", SIDES), _limits(node)
    if _forbids(limits) and side == "home":
        return {"rule": "not-home", **scope}
    if _forbids(limits) and side == "any" and _may_count_teams(node):
        return {"rule": "unavailable", **scope}
    one_round = [type(item) for item in scope["rounds"] or ()] == [int]
    demands = side != "any" and limits["min"] == 1 <= limits["max"]
    if one_round and demands and _may_count_teams(node):
        return {"rule": side, **scope}
    return {"rule": "games", **scope, "side": side, **limits}


def _ca2(node: Node, resources: Resources) -> Data:
    per = node.choice("mode2", {"GLOBAL": "team", "EVERY": "pair"})
    return {
        "rule": "games",
        **_versus(node, resources),
        "rounds": resources.rounds_of(node),
        "per": "team" if _forbids(_limits(node)) else per,
    }


def _ca3(node: Node, resources: Resources) -> Data:
    unit = node.choice("mode2", {"SLOTS": "rounds", "GAMES": "games"})
    return {"rule": "window", **_versus(node, resources), "length": node.number("intp"), "of": unit}


def _ca4(node: Node, resources: Resources) -> Data:
    per = node.choice("mode2", {"GLOBAL": "total", "EVERY": "round"})
    rule = _versus(node, resources) | {"rounds": resources.rounds_of(node)}
    if (per, rule["side"], rule["opponents"]) == ("round", "home", None) and _may_count_teams(node):
        return {"rule": "max-home", **rule, "side": None}
    return {"rule": "games", **rule, "per": per}


def _ga1(node: Node, resources: Resources) -> Data:
    pairs = dict.fromkeys(node.pairs("meetings"))
    matches = [[resources.team(node, id) for id in pair] for pair in pairs if pair[0] != pair[1]]
    rule, limits = {"matches": matches, "rounds": resources.rounds_of(node)}, _limits(node)
    if _forbids(limits):
        return {"rule": "no-match", **rule, "hosted": True}
    return {"rule": "match-count", **rule, "hosted": True, **limits}


def _break_limits(node: Node, key: str) -> Data:
    exact, limit = node.choice(key, {"LEQ": False, "EQ": True}), node.number("intp")
    return {"min": limit if exact and limit else None, "max": limit}


def _br1(node: Node, resources: Resources) -> Data:
    limits, side = _break_limits(node, "mode1"), node.choice("mode2", SIDES)
    return {"rule": "breaks", **_scope(node, resources), **limits, "side": side}


def _br2(node: Node, resources: Resources) -> Data:
    node.choice("mode1", {"REGULAR": None, "HA": None}, "REGULAR")
    node.choice("homeMode", {"HA": None}, "HA")
    return {"rule": "total-breaks", **_scope(node, resources), **_break_limits(node, "mode2")}


def _fa2(node: Node, resources: Resources) -> Data:
    own = {"max": node.number("intp"), "side": node.choice("mode", SIDES)}
    return {"rule": "home-difference", **_scope(node, resources), **own}


def _se1(node: Node, resources: Resources) -> Data:
    """It counts the slots between two meetings. Its `max` has no effect in the validator."""
    node.choice("mode1", {"SLOTS": None}, "SLOTS")
    return {"rule": "min-gap", "teams": resources.teams_of(node), "min": node.number("min") + 1}


def _se2(node: Node, resources: Resources) -> Data:
    pairs = [[resources.round(node, id) for id in pair] for pair in node.pairs("slotPairs")]
    return {"rule": "same-opponents", "teams": resources.teams_of(node), "round_pairs": pairs}


_KINDS: dict[str, tuple[Callable[[Node, Resources], Data], str]] = {
    "CA1": (_ca1, f"{_TEAMS} {_SLOTS} min max mode"),
    "CA2": (_ca2, f"{_VERSUS} {_SLOTS}"),
    "CA3": (_ca3, f"{_VERSUS} intp"),
    "CA4": (_ca4, f"{_VERSUS} {_SLOTS}"),
    "GA1": (_ga1, f"meetings {_SLOTS} min max"),
    "BR1": (_br1, f"{_TEAMS} {_SLOTS} intp mode1 mode2"),
    "BR2": (_br2, f"{_TEAMS} {_SLOTS} intp mode1 mode2 homeMode"),
    "FA2": (_fa2, f"{_TEAMS} {_SLOTS} intp mode"),
    "SE1": (_se1, f"{_TEAMS} min max mode1"),
    "SE2": (_se2, f"{_TEAMS} slotPairs"),
}
