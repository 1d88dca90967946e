"""Explaining a league that counting shows to have too few slots, with no formula."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from satcore.search.conflicts import drop_runs
from scheduler import words
from scheduler.encoding.requirements import Requirement
from scheduler.errors import InputError
from scheduler.league.model import League
from scheduler.planning.explain.slot_count import SlotCount, SlotShortage
from scheduler.planning.explain.ways_out import way_out_of, with_more_weeks
from scheduler.planning.results import Explanation, Reason, Solution, WayOut
from scheduler.planning.search import Search

FirstSchedule = Callable[[League, Search], Solution]


@dataclass(frozen=True)
class ShortageParameters:
    seconds_for_proofs: float = 2.0
    """The numbers are the answer; that no rule can be spared is not worth a long wait."""
    seconds_for_ways_out: float = 2.0
    """Likewise for trying whether each way out is enough."""
    most_extra_weeks: int = 26
    """Beyond half a year, a longer season is no advice."""


_PARAMETERS = ShortageParameters()


def slot_shortage(league: League) -> SlotShortage | None:
    return SlotCount(league).shortage(_counted_rules(league)) if league.slots else None


def explain_shortage(league: League, search: Search, find: FirstSchedule) -> Explanation:
    count = SlotCount(league)
    rules = drop_runs(_counted_rules(league), count.shortage, search.stop)
    shortage = count.shortage(rules)
    assert shortage
    proofs, minimal = search.part(0.4, _PARAMETERS.seconds_for_proofs, quiet=True), True
    for spare in rules:
        solution = find(_with_only(league, set(rules) - {spare}), proofs)
        if solution.explanation:
            # Counting needed that rule, but there is a clash without it.
            ways = tuple(WayOut(way.text) for way in solution.explanation.ways_out)
            return replace(solution.explanation, ways_out=ways)
        minimal = minimal and solution.report is not None
    reasons = tuple(Reason(f"{league.describe_rule(number)}.", number) for number in rules)
    ways_out = _tried(list(_ways_out(league, shortage, rules, search)), search, find)
    numbers, in_all = shortage.numbers, count.shortage(_counted_rules(league))
    if in_all and in_all.games > shortage.games:
        numbers += f" With all of the league's rules, at least {in_all.games} cannot be placed."
    return Explanation("infeasible", reasons, minimal, numbers, ways_out)


def _counted_rules(league: League) -> list[int]:
    hard = ((number, rule) for number, rule in league.active_rules() if rule.weight is None)
    return [number for number, rule in hard if rule.room and not rule.allow]


def _with_only(league: League, numbers: set[int]) -> League:
    """The other rules are switched off, so that these keep their numbers."""
    rules = [
        rule.model_copy(update={"enabled": number in numbers})
        for number, rule in enumerate(league.rules, 1)
    ]
    return league.edited(rules=rules)


def _ways_out(
    league: League, shortage: SlotShortage, rules: Sequence[int], search: Search
) -> Iterator[WayOut]:
    yield WayOut(shortage.cure)
    for edits in (_reserves(league), _more_weeks(league), _fewer_games(league, shortage)):
        with suppress(InputError):
            yield from _first_with_room(edits, search)
    for number in rules:
        if way := way_out_of(league, Requirement("rule", (), number)):
            yield way
    if shortage.games:
        text = "Place as many games as fit, and list the rest."
        yield WayOut(text, partial=True, flags="matchday solve --partial")


def _first_with_room(ways: Iterable[WayOut], search: Search) -> Iterator[WayOut]:
    for way in ways:
        if search.stop.is_set():
            return
        if way.league and not slot_shortage(way.league):
            yield way
            return


def _reserves(league: League) -> Iterator[WayOut]:
    if any(table.reserve for table in league.slots):
        slots = [table.model_copy(update={"reserve": False}) for table in league.slots]
        yield WayOut("Use the reserve slots from the start.", league=league.edited(slots=slots))


def _more_weeks(league: League) -> Iterator[WayOut]:
    if not league.season.calendar:
        return
    weeks = 1
    while weeks <= _PARAMETERS.most_extra_weeks:
        longer = with_more_weeks(league, weeks)
        end = longer.calendar.date(longer.calendar.length) or dt.date.min
        text = f"Book the usual slots for {words.plural(weeks, 'more week')}, to {words.day(end)}."
        yield WayOut(text, league=longer)
        weeks += 1 + weeks // 4


def _fewer_games(league: League, shortage: SlotShortage) -> Iterator[WayOut]:
    short = [d for d in league.divisions if d.name in shortage.divisions]
    short = [d for d in short if d.matches is None and not d.meetings]
    if not (short and shortage.games and league.season.calendar):
        return
    due = {d.name: d.games or d.legs * (len(d.teams) - 1) for d in short}
    least = -(-2 * shortage.games // sum(len(division.teams) for division in short))
    for fewer in range(least, min(due.values())):
        games = {}
        for division in short:
            left = due[division.name] - fewer
            games[division.name] = left - left * len(division.teams) % 2
        if not all(games.values()):
            return
        divisions = [
            d.model_copy(update={"games": games[d.name], "legs": 2}) if d.name in games else d
            for d in league.divisions
        ]
        shares = [f"{number} in {name}" for name, number in games.items()]
        if len(set(games.values())) == 1:
            shares = [f"{games[short[0].name]} in {words.listing(games)}"]
        text = f"Give each team fewer games: {words.listing(shares)}."
        yield WayOut(text, league=league.edited(divisions=divisions))


def _tried(ways: list[WayOut], search: Search, find: FirstSchedule) -> tuple[WayOut, ...]:
    trials = search.part(0.8, _PARAMETERS.seconds_for_ways_out, quiet=True)
    left = sum(way.league is not None for way in ways)
    for index, way in enumerate(ways):
        if way.league is None or trials.stop.is_set():
            continue
        if slot_shortage(way.league):
            ways[index] = replace(way, enough=False)
        else:
            status = find(way.league, trials.part(1 / left)).status
            ways[index] = replace(
                way, enough=None if status == "unknown" else status != "infeasible"
            )
        left -= 1
    return tuple(ways)
