"""The most that can flow through a network, and what holds it back (Dinic)."""

from collections import defaultdict, deque
from collections.abc import Hashable

SOURCE, SINK = "source", "sink"


class Network:
    def __init__(self) -> None:
        self._room: dict[Hashable, dict[Hashable, int]] = defaultdict(dict)

    def link(self, start: Hashable, end: Hashable, capacity: int) -> None:
        self._room[start][end] = capacity
        self._room[end].setdefault(start, 0)

    def fill(self) -> int:
        """Sends as much as can go from the source to the sink."""
        total = 0
        while SINK in (depths := self._depths()):
            onward = {
                node: [end for end in self._room[node] if depths.get(end) == depth + 1]
                for node, depth in depths.items()
            }
            total += self._send(SOURCE, sum(self._room[SOURCE].values()), onward)
        return total

    def reached(self) -> set[Hashable]:
        """Once it is full: the nodes that could still be sent more, but cannot pass it on."""
        return set(self._depths())

    def room(self, start: Hashable, end: Hashable) -> int:
        return self._room[start][end]

    def _depths(self) -> dict[Hashable, int]:
        depths: dict[Hashable, int] = {SOURCE: 0}
        queue = deque(depths)
        while queue:
            node = queue.popleft()
            for end, room in self._room[node].items():
                if room and end not in depths:
                    depths[end] = depths[node] + 1
                    queue.append(end)
        return depths

    def _send(self, node: Hashable, most: int, onward: dict[Hashable, list[Hashable]]) -> int:
        if node == SINK:
            return most
        sent, ends = 0, onward[node]
        while ends and sent < most:
            end = ends[-1]
            offered = min(most - sent, self._room[node][end])
            taken = self._send(end, offered, onward) if offered else 0
            self._room[node][end] -= taken
            self._room[end][node] += taken
            sent += taken
            if sent < most:
                ends.pop()
        return sent
