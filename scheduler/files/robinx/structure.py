"""An instance's leagues, formats and additional games, as divisions and crossovers."""

from collections.abc import Collection
from itertools import permutations

from scheduler.competition.legs import rounds_for_cycle
from scheduler.files.robinx.constraints import Data
from scheduler.files.robinx.document import Node, either
from scheduler.files.robinx.resources import Resources

ORDERS = {"P": "phased", "M": "mirrored", "I": "inverted", "E": "english", "F": "french"}
UNSTATED = ("", "NULL", "NONE")


def setting(parent: Node, tag: str, supported: Collection[str]) -> str:
    nodes = list(parent.all(tag))
    for node in nodes:
        if node.text not in supported:
            raise node.error(f"{node.text} is not supported; use {either(supported)}")
        if node is not nodes[0]:
            raise node.error("this is given twice, which is not supported; keep one")
    return nodes[0].text if nodes else ""


class Structure:
    """`priced` is how many slots have costs, under that objective."""

    def __init__(self, root: Node, resources: Resources, priced: int | None) -> None:
        self._root, self._resources, self._priced = root, resources, priced
        self._may_leave_out = any(node.get("type") == "SOFT" for node in root.all("BA1"))
        self._additional = [(node, self._additional_game(node)) for node in root.all("game")]
        self._legs: dict[str, int] = {}
        self.divisions = [self._division(id) for id in resources.leagues]
        across = [game for _, game in self._additional if not self._league_of(*game)]
        self.crossovers = [{"matches": across}] if across else []

    def meetings(self, first: str, second: str) -> int:
        """How often the instance asks the two teams to meet."""
        additional = sum({first, second} == set(game) for _, game in self._additional)
        return self._legs.get(self._league_of(first, second), 0) + additional

    @property
    def total_games(self) -> int:
        sizes = {id: len(teams) for id, (_, teams) in self._resources.leagues.items()}
        pairs = sum(self._legs[id] * size * (size - 1) // 2 for id, size in sizes.items())
        return pairs + len(self._additional)

    def _league_of(self, first: str, second: str) -> str:
        """Empty if they are in different ones."""
        leagues = self._resources.leagues.items()
        return next((id for id, (_, teams) in leagues if first in teams and second in teams), "")

    def _additional_game(self, node: Node) -> list[str]:
        game = list(self._resources.pair(node))
        if node.get("noHome") != "0":
            raise node.error('an additional game needs its host; write noHome="0"')
        return game

    def _format(self, id: str) -> Node:
        formats = list(self._root.all("Format"))
        if len(formats) > 1 or len(self._resources.leagues) > 1:
            formats = [node for node in formats if id in node.items("leagueIds")]
        if len(formats) > 1:
            raise formats[1].error(f"league {id} has two formats; keep one")
        if not formats or not formats[0].find("numberRoundRobin"):
            raise self._root.error(
                f"say how often each pair of league {id} meets:"
                f' add <numberRoundRobin> under <Format leagueIds="{id}">'
            )
        return formats[0]

    def _division(self, id: str) -> Data:
        form, (name, teams) = self._format(id), self._resources.leagues[id]
        count = next(form.all("numberRoundRobin"))
        legs = self._legs[id] = count.whole(count.text, "its value")
        setting(form, "balanced", ("1",))
        compact = setting(form, "compactness", ("C", "R", *UNSTATED)) == "C"
        order = ORDERS.get(setting(form, "gameMode", (*ORDERS, "NP", *UNSTATED)), "free")
        division: Data = {"name": name, "teams": teams}
        additional = [
            (node, game) for node, game in self._additional if self._league_of(*game) == id
        ]
        if additional and (legs % 2 or (legs and order != "free")):
            raise additional[0][0].error(
                "additional games within a league are supported only beside an even number of"
                " round robins with no game mode"
            )
        if additional or not legs:
            cycles = [list(game) for game in permutations(teams, 2)] * (legs // 2)
            return division | {"matches": cycles + [game for _, game in additional]}
        size, slots = rounds_for_cycle(len(teams)), len(self._resources.rounds)
        if self._may_leave_out and slots < legs * size and len(teams) % 2 == 0:
            return division | {"games": slots, "order": "phased" if order == "phased" else "free"}
        if compact and self._priced is not None and self._priced <= legs * size < slots:
            division["rounds"], slots = [f"1..{legs * size}"], legs * size
        return division | _legs(legs, order, size, slots)


def _legs(legs: int, order: str, size: int, slots: int) -> Data:
    if legs == 1:
        return {"legs": 1}
    keys: Data = {"legs": legs, "order": order}
    if order == "phased" and legs > 2:  # with two legs, hosting evenly is taking turns
        keys["take_turns"] = False
    # A phase or a replayed leg is as short as it can be, however many slots there are.
    if slots > legs * size and order == "phased":
        keys["leg_starts"] = [leg * size + 1 for leg in range(1, legs)]
    elif slots > legs * size and order != "free":
        keys["rounds"] = [f"1..{legs * size}"]
    return keys
