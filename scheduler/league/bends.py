"""The bends that a league has accepted, and the names of what can bend."""

from collections.abc import Iterable, Mapping
from typing import cast

from scheduler import words
from scheduler.competition.aspects import Aspect, Structure, name_of, structure_of
from scheduler.competition.aspects import Bendable as Bendable
from scheduler.league.model import League


def allowances_of(league: League) -> dict[Bendable, int]:
    """How far hard rules and the structure may deviate in the whole season."""
    allowed: dict[Bendable, int] = {
        number: rule.allow
        for number, rule in league.active_rules()
        if rule.allow and rule.weight is None
    }
    for division in league.divisions:
        for structure in structure_of(division):
            if amount := division.allow.get(structure.aspect):
                allowed[structure] = amount
    return allowed


def allowing(league: League, bends: Mapping[Bendable, int]) -> League:
    """A copy in which those may deviate that far, in place of what it allowed them before."""
    rules, divisions = list(league.rules), {each.name: each for each in league.divisions}
    for bent, amount in bends.items():
        if isinstance(bent, int):
            rules[bent - 1] = rules[bent - 1].model_copy(update={"allow": amount})
        else:
            division = divisions[bent.division]
            allow = division.allow | {bent.aspect: amount}
            divisions[bent.division] = division.model_copy(update={"allow": allow})
    return league.edited(rules=rules, divisions=tuple(divisions.values()))


def bend_in_words(league: League, bends: Iterable[Bendable]) -> str:
    """Such as "rule 3 and the mirrored order of Premier"."""
    divisions = {division.name: division for division in league.divisions}
    return words.listing(
        f"rule {bent}" if isinstance(bent, int) else name_of(bent.aspect, divisions[bent.division])
        for bent in bends
    )


def name_of_bendable(league: League, bent: Bendable) -> str:
    """As flags and JSON have it: "3", "order:Premier" or, with one division, just "order"."""
    if isinstance(bent, int):
        return str(bent)
    if [bent.division] == [division.name for division in league.divisions] or not bent.division:
        return bent.aspect
    return f"{bent.aspect}:{bent.division}"


def bendable_named(league: League, name: int | str) -> Bendable:
    """The reverse. Whether the league has such a thing is for the repair to say."""
    if isinstance(name, int):
        return name
    aspect, _, division = name.partition(":")
    if not division and len(league.divisions) == 1:
        division = league.divisions[0].name
    return Structure(cast("Aspect", aspect), division)
