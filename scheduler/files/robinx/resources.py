"""An instance's teams, slots and groups, under the names and numbers that a league uses."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from itertools import groupby
from typing import TypeVar

from scheduler.competition.values.fields import clean_name
from scheduler.files.robinx.document import Node

Entry = TypeVar("Entry")
Pair = tuple[str, str]
Costs = dict[int, dict[Pair, int]]
"""By round, and by host and guest."""

LAYOUT = "robinx"
"""The key under which a team's `ids` holds its RobinX id."""


class Resources:
    def __init__(self, root: Node) -> None:
        self._root, self._taken = root, {"bye"}
        teams, slots = _by_id(root, "team"), _by_id(root, "slot")
        if len(teams) < 2 or not slots:
            raise root.error("list at least two teams and a slot under <Resources>")
        self.teams = {id: self.name(team, f"Team {id}") for id, team in teams.items()}
        self.rounds = {id: slot.number("id") + 1 for id, slot in slots.items()}
        for id, slot in slots.items():
            if self.rounds[id] > len(slots) or id != str(self.rounds[id] - 1):
                raise slot.error(f"number the slots from 0 to {len(slots) - 1}, with no gaps")
        self.leagues = self._leagues(root, teams)
        """By id: its name and its teams."""
        weights = {self.pair(node): node.number("weight") for node in root.all("COEWeight")}
        self.carry_over_weights = {"matches": list(weights), "weights": list(weights.values())}
        declared = _by_id(root, "teamGroup")
        self._team_groups = _members(declared, teams, "teamGroups")
        self._slot_groups = _members(_by_id(root, "slotGroup"), slots, "slotGroup", "slotGroups")
        self._group_names = {
            id: self.name(declared.get(id), f"Group {id}") for id in self._team_groups
        }
        self.groups = {
            self._group_names[id]: [self.teams[member] for member in members]
            for id, members in self._team_groups.items()
        }

    @cached_property
    def costs(self) -> Costs:
        """Read only if something needs them."""
        costs: Costs = defaultdict(dict)
        for node in self._root.all("cost"):
            text = node.require("cost")
            size = node.whole(text.removeprefix("-"), "cost")
            round = self.round(node, node.require("slot"))
            costs[round][self.pair(node)] = -size if text.startswith("-") else size
        return dict(costs)

    def _leagues(self, root: Node, teams: Mapping[str, Node]) -> dict[str, tuple[str, list[str]]]:
        members = defaultdict[str, list[str]](list)
        for id, team in teams.items():
            members[team.get("league") or "0"].append(self.teams[id])
        declared = {node.get("id"): node for node in root.all("league")}
        if len(members) == 1:
            [(id, own)] = members.items()
            return {id: (self.name(root.find("league"), "League"), own)}
        return {
            id: (self.name(declared.get(id), f"League {id}"), own) for id, own in members.items()
        }

    def name(self, node: Node | None, otherwise: str) -> str:
        """RobinX tells things apart by id, and a league by name."""
        try:
            name = base = clean_name(node.get("name") if node else "")
        except ValueError:
            name = base = " ".join(otherwise.split())
        copy = 1
        while name.lower() in self._taken:
            copy += 1
            name = f"{base} ({copy})"
        self._taken.add(name.lower())
        return name

    def team(self, node: Node, id: str) -> str:
        return _look_up(node, "team", id, self.teams)

    def pair(self, node: Node) -> Pair:
        return self.team(node, node.require("team1")), self.team(node, node.require("team2"))

    def round(self, node: Node, id: str) -> int:
        return _look_up(node, "slot", id, self.rounds)

    def teams_of(self, node: Node, suffix: str = "") -> list[str] | None:
        """Names of groups and teams; None for every team."""
        groups, own = node.items(f"teamGroups{suffix}"), node.items(f"teams{suffix}")
        names = [_look_up(node, "team group", id, self._group_names) for id in groups]
        names += [self.team(node, id) for id in own]
        members = {*own, *(member for id in groups for member in self._team_groups[id])}
        return None if len(members) == len(self.teams) else list(dict.fromkeys(names))

    def rounds_of(self, node: Node, suffix: str = "") -> list[int | str] | None:
        """None for every round. A constraint that names no slots covers none."""
        rounds = self.round_numbers(node, suffix)
        return None if len(rounds) == len(self.rounds) else _with_ranges(rounds)

    def round_numbers(self, node: Node, suffix: str = "") -> set[int]:
        slots = node.items(f"slots{suffix}")
        for id in node.items(f"slotGroups{suffix}"):
            slots += _look_up(node, "slot group", id, self._slot_groups)
        return {self.round(node, id) for id in slots}


def _by_id(root: Node, tag: str) -> dict[str, Node]:
    nodes: dict[str, Node] = {}
    for node in root.all(tag):
        if nodes.setdefault(node.require("id"), node) is not node:
            raise node.error(f"id {node.get('id')} is used twice; give each its own")
    return nodes


def _members(groups: Iterable[str], nodes: Mapping[str, Node], *keys: str) -> dict[str, list[str]]:
    members = defaultdict[str, list[str]](list, {id: [] for id in groups})
    for id, node in nodes.items():
        for group in dict.fromkeys(group for key in keys for group in node.items(key)):
            members[group].append(id)
    return dict(members)


def _look_up(node: Node, kind: str, id: str, known: Mapping[str, Entry]) -> Entry:
    if id not in known:
        raise node.error(f'there is no {kind} with id "{id}"; use one listed under <Resources>')
    return known[id]


def _with_ranges(rounds: Collection[int]) -> list[int | str]:
    items: list[int | str] = []
    for _, pairs in groupby(enumerate(sorted(rounds)), key=lambda pair: pair[1] - pair[0]):
        run = [round for _, round in pairs]
        items += [f"{run[0]}..{run[-1]}"] if len(run) > 2 else run
    return items
