"""The most that can flow through a network, and what holds it back (Dinic)."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from typing import TypeVar

SOURCE, SINK = "source", "sink"

Node = TypeVar("Node", bound=Hashable)


class Network:
    def __init__(self) -> None:
        self._room: dict[Hashable, dict[Hashable, int]] = defaultdict(dict)

    def link(self, start: Hashable, end: Hashable, capacity: int) -> None:
        self._room[start][end] = capacity

    def link_all(self, start: Hashable, capacities: Mapping[Node, int]) -> None:
        self._room[start].update(capacities.items())

    def fill(self) -> int:
        """Sends as much as can go from the source to the sink."""
        total = 0
        while (supply := sum(self._room[SOURCE].values())) and SINK in (depths := self._depths()):
            total += self._send(SOURCE, supply, depths)
        return total

    def reached(self, start: Hashable = SOURCE) -> list[Hashable]:
        """In a full network: the nodes that could still be sent more, but cannot pass it on."""
        return list(self._depths(start))

    def room(self, start: Hashable, end: Hashable) -> int:
        return self._room[start][end]

    def _depths(self, start: Hashable = SOURCE) -> dict[Hashable, int]:
        depths, queue = {start: 0}, [start]
        for node in queue:
            for end, room in self._room[node].items():
                if room and end not in depths:
                    depths[end] = depths[node] + 1
                    queue.append(end)
        return depths

    def _send(self, node: Hashable, most: int, depths: dict[Hashable, int]) -> int:
        """Along shortest paths only. A node that can pass on no more loses its depth."""
        if node == SINK:
            return most
        sent, onward, rooms = 0, depths[node] + 1, self._room[node]
        for end, room in rooms.items():
            if room and depths.get(end) == onward:
                if taken := self._send(end, min(most - sent, room), depths):
                    rooms[end] -= taken
                    if node != SOURCE:
                        self._room[end][node] = self._room[end].get(node, 0) + taken
                    sent += taken
                if sent == most:
                    return sent
        del depths[node]
        return sent
