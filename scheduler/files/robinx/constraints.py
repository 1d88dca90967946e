"""Each RobinX constraint as one rule, of the plainest kind that scores the same."""

from collections.abc import Callable
from typing import Any

from scheduler.files.robinx.document import Node, either
from scheduler.files.robinx.resources import Resources

Data = dict[str, Any]

SIDES = {"H": "home", "A": "away", "HA": "any"}

_TEAMS, _SLOTS = "teams teamGroups", "slots slotGroups"
_VERSUS = "teams1 teamGroups1 teams2 teamGroups2 min max mode1 mode2"
_IF_THEN = (
    "teams1 teamGroups1 teams2 teamGroups2 teams3 teamGroups3 teams4 teamGroups4"
    " slots1 slotGroups1 slots2 slotGroups2 mode1 mode2 mode3"
)


def rule_from(node: Node, resources: Resources, total_games: int) -> Data:
    if node.tag not in _KINDS:
        raise node.error(f"constraint {node.tag} is not supported; use only {either(_KINDS)}")
    translate, keys = _KINDS[node.tag]
    for key in node.attributes:
        if key not in ("type", "penalty", *keys.split()) and node.get(key):
            raise node.error(f"its attribute {key} is not supported; use {either(keys.split())}")
    is_soft = node.choice("type", {"HARD": False, "SOFT": True})
    rule = translate(node, resources)
    if node.tag == "BA1":
        rule["min"] = total_games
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


def _ba1(node: Node, resources: Resources) -> Data:
    """It counts the games that are left out."""
    return {"rule": "games", "side": "home", "per": "total"}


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


def _ca5(node: Node, resources: Resources) -> Data:
    sets = {"teams": resources.teams_of(node, "1"), "opponents": resources.teams_of(node, "2")}
    return {"rule": "away-trips", **sets, "rounds": resources.rounds_of(node), **_limits(node)}


def _ga2(node: Node, resources: Resources) -> Data:
    return {
        "rule": "if-then",
        "teams": resources.teams_of(node, "1"),
        "opponents": resources.teams_of(node, "2"),
        "side": node.choice("mode1", SIDES),
        "rounds": resources.rounds_of(node, "1"),
        "then": node.choice("mode2", {"EQ": "some", "NEQ": "none"}),
        "then_teams": resources.teams_of(node, "3"),
        "then_opponents": resources.teams_of(node, "4"),
        "then_side": node.choice("mode3", SIDES),
        "then_rounds": resources.rounds_of(node, "2"),
    }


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
    if node.get("homeMode"):  # an older spelling
        limits, side = _limits(node), node.choice("homeMode", SIDES)
    else:
        limits, side = _break_limits(node, "mode1"), node.choice("mode2", SIDES)
    return {"rule": "breaks", **_scope(node, resources), **limits, "side": side}


def _br2(node: Node, resources: Resources) -> Data:
    node.choice("mode1", {"REGULAR": None, "HA": None}, "REGULAR")
    node.choice("homeMode", {"HA": None}, "HA")
    return {"rule": "total-breaks", **_scope(node, resources), **_break_limits(node, "mode2")}


def _br3(node: Node, resources: Resources) -> Data:
    node.choice("mode1", {"REGULAR": None}, "REGULAR")
    own = {"side": node.choice("mode2", SIDES), "max": node.number("intp")}
    return {"rule": "fair-breaks", "teams": resources.teams_of(node), **own}


def _fa1(node: Node, resources: Resources) -> Data:
    if node.get("type") != "HARD":
        raise node.error('it is supported only as a hard constraint; write type="HARD"')
    return {"rule": "home-balance", **_scope(node, resources), "max": node.number("intp")}


def _fa3(node: Node, resources: Resources) -> Data:
    return {"rule": "alternate-hosts", "teams": resources.teams_of(node)}


def _fa4(node: Node, resources: Resources) -> Data:
    own = {"teams": resources.teams_of(node), "max": node.number("intp")}
    return {"rule": "carry-over", **own, **resources.carry_over_weights}


def _fa5(node: Node, resources: Resources) -> Data:
    if resources.rounds_of(node) is not None:
        raise node.error("it is supported only over the whole season; name every slot")
    return {"rule": "travel", "teams": resources.teams_of(node), "max": node.number("intp")}


def _fa6(node: Node, resources: Resources) -> Data:
    priced = [
        (match, round, cost)
        for round in sorted(resources.round_numbers(node))
        for match, cost in resources.costs.get(round, {}).items()
        if cost and match[0] != match[1]
    ]
    if any(cost < 0 for _, _, cost in priced):
        raise node.error(
            "it cannot limit negative costs; add the same amount to the cost of every game in its"
            " slots, and raise intp by that amount for each game that they hold"
        )
    return {
        "rule": "game-costs",
        "matches": [match for match, _, _ in priced],
        "cost_rounds": [round for _, round, _ in priced],
        "costs": [cost for _, _, cost in priced],
        "hosted": True,
        "max": node.number("intp"),
    }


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
    "BA1": (_ba1, ""),
    "CA1": (_ca1, f"{_TEAMS} {_SLOTS} min max mode"),
    "CA2": (_ca2, f"{_VERSUS} {_SLOTS}"),
    "CA3": (_ca3, f"{_VERSUS} intp"),
    "CA4": (_ca4, f"{_VERSUS} {_SLOTS}"),
    "CA5": (_ca5, f"teams1 teamGroups1 teams2 teamGroups2 {_SLOTS} min max"),
    "GA1": (_ga1, f"meetings {_SLOTS} min max"),
    "GA2": (_ga2, _IF_THEN),
    "BR1": (_br1, f"{_TEAMS} {_SLOTS} intp mode1 mode2 homeMode min max"),
    "BR2": (_br2, f"{_TEAMS} {_SLOTS} intp mode1 mode2 homeMode"),
    "BR3": (_br3, f"{_TEAMS} intp mode1 mode2"),
    "FA1": (_fa1, f"{_TEAMS} {_SLOTS} intp"),
    "FA2": (_fa2, f"{_TEAMS} {_SLOTS} intp mode"),
    "FA3": (_fa3, _TEAMS),
    "FA4": (_fa4, f"{_TEAMS} intp"),
    "FA5": (_fa5, f"{_TEAMS} {_SLOTS} intp"),
    "FA6": (_fa6, f"{_SLOTS} intp"),
    "SE1": (_se1, f"{_TEAMS} min max mode1"),
    "SE2": (_se2, f"{_TEAMS} slotPairs"),
}
