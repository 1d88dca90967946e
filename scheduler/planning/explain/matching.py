"""Can every demand be met from the places open to it? If not, which ones are short (Hall)?"""

from collections.abc import Hashable, Mapping
from typing import Generic, NamedTuple, TypeVar

from scheduler.planning.explain.flow import SINK, SOURCE, Network

Demand = TypeVar("Demand", bound=Hashable)
Place = TypeVar("Place", bound=Hashable)


class Shortfall(NamedTuple, Generic[Demand]):
    demands: list[Demand]
    needed: int
    available: int


def shortfall(
    needs: Mapping[Demand, int],
    uses: Mapping[Demand, Mapping[Place, int]],
    capacity: Mapping[Place, int],
) -> Shortfall[Demand] | None:
    """`uses[demand][place]` is how many units of the demand that place could take."""
    if _fits_greedily(needs, uses, capacity):
        return None
    # A demand and a place may be equal values, so each demand gets a node of its own.
    network, demands = Network(), {object(): demand for demand in needs}
    for node, demand in demands.items():
        network.link(SOURCE, node, needs[demand])
        network.link_all(node, uses[demand])
    for place, room in capacity.items():
        network.link(place, SINK, room)
    if network.fill() == sum(needs.values()):
        return None
    stuck: dict[Hashable, None] = {}
    for node in demands:
        reached = network.reached(node) if network.room(SOURCE, node) else []
        # Later demands that run into the same full places belong to the same shortage.
        if not stuck or not stuck.keys().isdisjoint(reached):
            stuck.update(dict.fromkeys(reached))
    short = [demand for node, demand in demands.items() if node in stuck]
    available = sum(
        min(capacity[place], sum(uses[demand].get(place, 0) for demand in short))
        for place in {place for demand in short for place in uses[demand]}
    )
    return Shortfall(short, sum(needs[demand] for demand in short), available)


def _fits_greedily(
    needs: Mapping[Demand, int],
    uses: Mapping[Demand, Mapping[Place, int]],
    capacity: Mapping[Place, int],
) -> bool:
    """It usually does, with the choosiest demands first, and that is far quicker than a flow."""
    room = dict(capacity)
    for demand in sorted(needs, key=lambda demand: len(uses[demand])):
        need = needs[demand]
        for place, most in uses[demand].items():
            if need > 0 and (taken := min(need, most, room.get(place, 0))) > 0:
                room[place] -= taken
                need -= taken
        if need:
            return False
    return True
