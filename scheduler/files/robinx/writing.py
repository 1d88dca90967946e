"""Writing a league as a RobinX instance, wherever RobinX can say it."""

from collections.abc import Iterator
from itertools import pairwise
from os import PathLike
from pathlib import Path
from xml.etree.ElementTree import Element

from scheduler.competition.legs import rounds_for_cycle
from scheduler.competition.tables import Division
from scheduler.errors import InputError, Location, Problem
from scheduler.files.robinx.document import add, write_document
from scheduler.files.robinx.measures import Objective, objective_of
from scheduler.files.robinx.resources import LAYOUT
from scheduler.files.robinx.solution import team_ids
from scheduler.files.robinx.statements import InexpressibleError, Phrasebook, Statement, slots
from scheduler.files.robinx.structure import ORDERS
from scheduler.formula.variables import replays
from scheduler.league.model import League
from scheduler.rules import Rule

_TABLES = {"distance": "Distances", "COEWeight": "COEWeights", "cost": "Costs"}
_SECTIONS = ("Basic", "Capacity", "Game", "Break", "Fairness", "Separation")
"""A constraint's tag opens with the first two letters of its section."""
_HARD: dict[str, object] = {"type": "HARD", "penalty": 1}


def write_instance(path: str | PathLike[str], league: League) -> None:
    """Every schedule has the same validity and cost under both. Otherwise nothing is written."""
    problems = [_refusal(what, at) for what, at in _beyond_robinx(league)]
    if problems:
        raise InputError(problems, path)
    try:
        objective = objective_of(league)
    except InexpressibleError as error:
        raise InputError(_refusal(str(error), ("rules",)), path) from None
    phrases = Phrasebook(league)
    rules = {n: rule for n, rule in league.active_rules() if n not in objective.rules}
    constraints: list[Statement] = []
    for number, rule in rules.items():
        try:
            constraints += [(tag, own | _strength(rule)) for tag, own in phrases.statements(rule)]
        except InexpressibleError as error:
            problems.append(_refusal(str(error), ("rules", number - 1)))
    if problems:
        raise InputError(problems, path)
    for division in league.divisions:
        constraints += [(tag, own | _HARD) for tag, own in _shape(league, division, phrases)]
    if any(division.part_cycle for division in league.divisions):
        constraints.append(("BA1", {"type": "SOFT", "penalty": 0}))
    # The validator cannot read an empty name.
    name = league.name.strip() or Path(path).stem
    write_document(Path(path), _document(league, name, objective, constraints))


def _refusal(what: str, at: Location) -> Problem:
    return Problem(f"RobinX cannot say {what}; remove that, or write a .toml or .xlsx file", at)


def _beyond_robinx(league: League) -> Iterator[tuple[str, Location]]:
    if any(crossover.matches is None for crossover in league.crossovers):
        yield "crossovers with no list of matches", ("crossovers",)
    if any(crossover.rounds is not None for crossover in league.crossovers):
        yield "a crossover's own rounds", ("crossovers",)
    if set(team_ids(league).values()) != set(map(str, range(len(league.team_names)))):
        yield f"{LAYOUT} ids other than 0 to {len(league.team_names) - 1}", ("teams",)
    if league.playoffs:
        yield "play-offs", ("playoffs",)
    for stage in league.stages.later:
        if not stage.playoffs:
            yield f"the stage {stage.name}", ()
    if league.officials:
        yield "officials", ("officials",)
    if league.slots or league.season.calendar:
        yield "booked slots", ("slots",)
    if league.venues:
        yield "venues", ("venues",)
    if league.season.times:
        yield "start times", ("season", "times")
    if any(len(league.calendar.days(round)) > 1 for round in league.calendar.rounds):
        yield "rounds of several days", ("season",)
    for index, division in enumerate(league.divisions):
        for key in ("withdrawn", "joined", "days", "times", "meetings"):
            if getattr(division, key):
                yield f"a division's {key}", ("divisions", index, key)
        # An instance is read back with a game in every slot.
        fills = division.games == league.calendar.length and not league.crossovers
        if division.part_cycle and not (division.leg_count == 1 and fills):
            what = "a part cycle, unless it is the only one and has no byes"
            yield what, ("divisions", index, "games")
        if division.order == "paired":
            yield 'the "paired" order', ("divisions", index, "order")
    for name, team in league.teams.items():
        if team.days or team.times or team.no_home:
            yield "a team's days, times or lack of a home", ("teams", name)


def _strength(rule: Rule) -> dict[str, object]:
    return _HARD if rule.weight is None else {"type": "SOFT", "penalty": rule.weight}


def _is_compact(league: League, division: Division) -> bool:
    size = rounds_for_cycle(len(division.teams))
    exact = all(len(leg.rounds) == size for leg in league.legs[division.name])
    return exact and league.calendar.length == size * division.leg_count


def _shape(league: League, division: Division, phrases: Phrasebook) -> Iterator[Statement]:
    """What the game mode leaves unsaid. It is used for compact seasons only."""
    teams, legs, once = division.teams, league.legs[division.name], phrases.limits(1, 1)
    if idle := set(league.calendar.rounds).difference(*(leg.rounds for leg in legs)):
        meet = phrases.versus(teams, teams, "any", "GLOBAL")
        yield "CA2", meet | phrases.limits(0, 0) | {"slots": slots(sorted(idle))}
    if any(other.part_cycle for other in league.divisions):  # BA1 would let any game be left out
        due = league.games_due(teams[0])
        always = {"teams": phrases.teams(teams), "slots": slots(league.calendar.rounds)}
        yield "CA1", always | phrases.limits(due, due) | {"mode": "HA"}
    if not division.has_legs or len(legs) == 1:
        return
    compact = _is_compact(league, division)
    if not compact:
        for leg in legs:
            meet = phrases.versus(teams, teams, "any", "EVERY")
            yield "CA2", meet | once | {"slots": slots(leg.rounds)}
    if not compact and (replayed := replays(league, division)):
        pairs = ";".join(f"{first - 1},{later - 1}" for later, first in replayed.items())
        yield "SE2", {"teams": phrases.teams(teams), "slotPairs": pairs}
    if len(legs) > 2 and division.take_turns and (division.order == "phased" or not compact):
        for leg, following in pairwise(legs):
            host = phrases.versus(teams, teams, "home", "EVERY")
            yield "CA2", host | once | {"slots": slots(leg.rounds + following.rounds)}


def _document(
    league: League, name: str, objective: Objective, constraints: list[Statement]
) -> Element:
    root = Element("Instance")
    add(add(root, "MetaData"), "InstanceName", name)
    _add_structure(add(root, "Structure"), league)
    add(add(root, "ObjectiveFunction"), "Objective", objective.name)
    data = add(root, "Data")
    tables = {tag: add(data, table) for tag, table in _TABLES.items()}
    for tag, attributes in objective.table:
        add(tables[tag], tag, **attributes)
    _add_resources(add(root, "Resources"), league)
    listed = add(root, "Constraints")
    sections = {name[:2].upper(): add(listed, f"{name}Constraints") for name in _SECTIONS}
    for tag, attributes in constraints:
        add(sections[tag[:2]], tag, **dict(sorted(attributes.items())))
    return root


def _add_structure(structure: Element, league: League) -> None:
    modes = {order: mode for mode, order in ORDERS.items()}
    for id, division in enumerate(league.divisions):
        compact, form = _is_compact(league, division), add(structure, "Format", leagueIds=id)
        add(form, "numberRoundRobin", division.leg_count if division.matches is None else 0)
        add(form, "compactness", "C" if compact else "R")
        # The validator refuses a game mode where there is only one leg.
        ordered = compact and division.leg_count > 1 and division.order in modes
        add(form, "gameMode", modes[division.order] if ordered else "NULL")
    additional, ids = add(structure, "AdditionalGames"), team_ids(league)
    lists = [d.matches for d in league.divisions] + [c.matches for c in league.crossovers]
    for matches in filter(None, lists):
        for host, guest in matches:
            add(additional, "game", team1=ids[host], team2=ids[guest], noHome=0)


def _add_resources(resources: Element, league: League) -> None:
    groups = add(resources, "TeamGroups")
    for id, name in enumerate(league.groups):
        add(groups, "teamGroup", id=id, name=name)
    add(resources, "LeagueGroups")
    leagues, numbers = add(resources, "Leagues"), dict[str, int]()
    for id, division in enumerate(league.divisions):
        add(leagues, "league", id=id, name=division.name)
        numbers |= dict.fromkeys(division.teams, id)
    teams = add(resources, "Teams")
    for name, own_id in team_ids(league).items():
        own = (
            str(id) for id, group in enumerate(league.groups) if name in league.named_sets[group]
        )
        add(teams, "team", id=own_id, league=numbers[name], name=name, teamGroups=";".join(own))
    add(resources, "SlotGroups")
    rounds = add(resources, "Slots")
    for round in league.calendar.rounds:
        add(rounds, "slot", id=round - 1, name=league.calendar.date(round) or f"Slot {round - 1}")
