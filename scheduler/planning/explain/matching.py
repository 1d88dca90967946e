"""Can every demand be met from the places open to it? If not, which ones are short (Hall)?"""

from collections import defaultdict, deque
from collections.abc import Hashable, Mapping
from typing import Generic, NamedTuple, TypeVar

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
    flow: dict[Place, dict[Demand, int]] = defaultdict(lambda: defaultdict(int))
    load: dict[Place, int] = defaultdict(int)
    short: list[Demand] = []
    full: list[Place] = []
    for start, need in needs.items():
        stuck = next(
            filter(None, (_augment(start, uses, capacity, flow, load) for _ in range(need))), None
        )
        # Later demands that run into the same full places belong to the same shortage.
        if stuck and (not short or not set(full).isdisjoint(stuck[1])):
            short, full = (
                list(dict.fromkeys(short + stuck[0])),
                list(dict.fromkeys(full + stuck[1])),
            )
    if not short:
        return None
    available = sum(
        min(capacity[place], sum(uses[demand].get(place, 0) for demand in short))
        for place in {place for demand in short for place in uses[demand]}
    )
    return Shortfall(short, sum(needs[demand] for demand in short), available)


def _augment(
    start: Demand,
    uses: Mapping[Demand, Mapping[Place, int]],
    capacity: Mapping[Place, int],
    flow: dict[Place, dict[Demand, int]],
    load: dict[Place, int],
) -> tuple[list[Demand], list[Place]] | None:
    """Places one more unit, moving others if need be; or returns all that it could reach."""
    reached_by: dict[Place, Demand] = {}
    leaves: dict[Demand, Place | None] = {start: None}
    queue = deque([start])
    while queue:
        demand = queue.popleft()
        for place, most in uses[demand].items():
            if place in reached_by or flow[place].get(demand, 0) >= most:
                continue
            reached_by[place] = demand
            if load[place] < capacity[place]:
                load[place] += 1
                step: Place | None = place
                while step is not None:
                    flow[step][mover := reached_by[step]] += 1
                    if (step := leaves[mover]) is not None:
                        flow[step][mover] -= 1
                return None
            for other, units in flow[place].items():
                if units and other not in leaves:
                    leaves[other] = place
                    queue.append(other)
    return list(leaves), list(reached_by)
