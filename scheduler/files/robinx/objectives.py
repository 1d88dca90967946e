"""An instance's objective and its tables, as wishes that cost the same."""

from collections import defaultdict
from collections.abc import Callable
from itertools import permutations

from scheduler.files.robinx.constraints import Data
from scheduler.files.robinx.document import Node
from scheduler.files.robinx.resources import Pair, Resources

FEWEST_BREAKS = {"rule": "total-breaks", "max": 0, "weight": 1, "note": "Objective BM"}


def distances_of(root: Node, resources: Resources) -> dict[str, dict[str, int]]:
    table: dict[str, dict[str, int]] = defaultdict(dict)
    for node in root.all("distance"):
        start, end = resources.pair(node)
        if start != end:
            table[start][end] = node.number("dist")
    return dict(table)


def objective_rules(
    objective: str, resources: Resources, meetings: Callable[[str, str], int]
) -> list[Data]:
    wish = {"weight": 1, "note": f"Objective {objective}"}
    match objective:
        case "BM":
            return [FEWEST_BREAKS]
        case "TR":
            return [{"rule": "travel", **wish}]
        case "CO":
            return [{"rule": "carry-over", "max": 0, **resources.carry_over_weights, **wish}]
        case "CR":
            return [rule | wish for rule in _cost_rules(resources, meetings)]
    return []


def _cost_rules(resources: Resources, meetings: Callable[[str, str], int]) -> list[Data]:
    """A pair that can earn is paid its best earnings up front, and pays back what it misses."""
    costs = resources.costs
    earnings: dict[Pair, int] = defaultdict(int)
    for table in costs.values():
        for (host, guest), cost in table.items():
            if cost < 0 and host != guest:
                earnings[host, guest] = earnings[guest, host] = max(earnings[host, guest], -cost)
    rules = []
    for round in sorted(resources.rounds.values()):
        prices = {
            game: costs.get(round, {}).get(game, 0) + earnings.get(game, 0)
            for game in permutations(resources.teams.values(), 2)
        }
        prices = {game: price for game, price in prices.items() if price}
        if prices:
            listed = {"matches": list(prices), "costs": list(prices.values())}
            rules.append({"rule": "game-costs", **listed, "rounds": [round], "hosted": True})
    if income := sum(earned * meetings(*pair) for pair, earned in earnings.items()) // 2:
        rules.append({"rule": "game-costs", "matches": [], "costs": [], "income": income})
    return rules
