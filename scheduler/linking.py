"""Things in groups, where a chain of links joins them."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


def linked_groups(links: Iterable[Iterable[Item]]) -> list[list[Item]]:
    """Groups and their items come in the order first seen. A link may hold one item alone."""
    group_of: dict[Item, list[Item]] = {}
    for link in links:
        kept: list[Item] = []
        for item in link:
            absorbed = group_of.setdefault(item, [item])
            if absorbed is not kept:
                absorbed, kept = sorted((absorbed, kept), key=len)
                kept += absorbed
                group_of.update(dict.fromkeys(absorbed, kept))
    ordered: dict[int, list[Item]] = {}
    for item, group in group_of.items():
        ordered.setdefault(id(group), []).append(item)
    return list(ordered.values())
