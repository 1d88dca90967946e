"""Whether a division keeps the structure that can bend: its legs, turns to host and order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from scheduler import words
from scheduler.competition.aspects import Structure
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.findings import Finding
from scheduler.competition.legs import Leg
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.tables import REPLAYING_ORDERS, Division

Pair = tuple[str, str]


def aspect_findings(schedule: Schedule) -> Iterator[tuple[Structure, Finding]]:
    for division in schedule.league.divisions:
        if division.matches is not None:
            continue
        legs = schedule.league.legs[division.name]
        for pair in combinations(division.teams, 2):
            for aspect, finding in _pair_findings(schedule, division, pair):
                yield aspect, finding
        if schedule.league.hosts_evenly(division):
            for finding in _uneven_teams(schedule, division):
                yield Structure("turns", division.name), finding
        if division.order in REPLAYING_ORDERS:
            for leg, following in pairwise(legs):
                for finding in _Replay(schedule, division, leg, following).findings():
                    yield Structure("order", division.name), finding


def _pair_findings(
    schedule: Schedule, division: Division, pair: Pair
) -> Iterator[tuple[Structure, Finding]]:
    """Of a pair with games missing, doubled or undated, only what is certain is worth saying."""
    legs, met = schedule.league.legs[division.name], schedule.meetings[pair]
    least, most = (
        sum(leg.must_meet(*pair) for leg in legs),
        sum(leg.may_meet(*pair) for leg in legs),
    )
    if len(legs) < 2 or sum(entry.played for entry in met) > most:
        return
    is_whole = least <= len(met) <= most and all(entry.round for entry in met)
    if not division.has_legs:
        evenly = schedule.league.hosts_evenly(division)
        half = schedule.league.most_hosted(division, most)
        findings = {"turns": _uneven(pair, met, half, evenly)}
    elif division.take_turns:
        findings = {"legs": _legs(schedule, legs, pair), "turns": _turns(schedule, pair, most)}
    else:
        findings = {"legs": _legs(schedule, legs, pair), "turns": _uneven(pair, met, _half(most))}
    for aspect in ("legs", "turns"):
        finding = findings.get(aspect)
        if finding and (is_whole or finding.past):
            yield Structure(aspect, division.name), finding


def _fault(pair: Pair, what: str, past: bool) -> Finding:
    return Finding(1, int(past), f"{pair[0]} and {pair[1]} {what}", pair)


def _may_yet_meet(schedule: Schedule, pair: Pair, rounds: Sequence[int]) -> bool:
    """A game on a reserve date keeps its round, so a round's own date need not be to come."""
    if any(not schedule.past.is_over(Sitting(None, d)) for d in schedule.calendar.catch_up_days):
        busy = {e.round for team in pair for e in schedule.sequence[team] if e.played}
        return not busy.issuperset(rounds)
    return any(all(schedule.round_is_open(team, round) for team in pair) for round in rounds)


def _legs(schedule: Schedule, legs: Sequence[Leg], pair: Pair) -> Finding | None:
    faults = []
    for number, leg in enumerate(legs, 1):
        there = [entry for entry in schedule.meetings[pair] if entry.round in leg.rounds]
        if len(there) > leg.may_meet(*pair):
            past = sum(entry.played for entry in there) > leg.may_meet(*pair)
        elif len(there) < leg.must_meet(*pair):
            past = bool(leg.rounds) and not _may_yet_meet(schedule, pair, leg.rounds)
        else:
            continue
        faults.append(_fault(pair, f"meet {words.times(len(there))} in leg {number}", past))
    return max(faults, key=lambda finding: finding.past, default=None)


def _turns(schedule: Schedule, pair: Pair, most: int) -> Finding | None:
    met = schedule.meetings[pair]
    repeats = [(a, b) for a, b in pairwise(met) if a.at_home == b.at_home]
    if not repeats:
        return None
    played = [entry for entry in met if entry.played]
    past = _hosts_too_often(played, _half(most)) or any(
        a.played
        and b.played
        and (len(played) == most or not _may_yet_meet(schedule, pair, range(a.round, b.round)))
        for a, b in repeats
    )
    return _fault(pair, "do not take turns to host", past)


def _half(games: int) -> int:
    return (games + 1) // 2


def _hosts_too_often(met: Sequence[TeamGame], most: int) -> bool:
    hosted = sum(entry.at_home for entry in met)
    return max(hosted, len(met) - hosted) > most


def _uneven(pair: Pair, met: Sequence[TeamGame], most: int, evenly: bool = False) -> Finding | None:
    """Neither may host over `most` or, with `evenly`, over half of the games that they have."""
    if not _hosts_too_often(met, _half(len(met)) if evenly else most):
        return None
    past = _hosts_too_often([entry for entry in met if entry.played], most)
    return _fault(pair, "host each other unevenly", past)


def _uneven_teams(schedule: Schedule, division: Division) -> Iterator[Finding]:
    league = schedule.league
    for team in division.teams:
        own = [entry for entry in schedule.sequence[team] if entry.opponent in division.teams]
        if _hosts_too_often(own, _half(len(own))):
            due = max(len(own), league.games_within(team))
            past = _hosts_too_often([entry for entry in own if entry.played], _half(due))
            home = sum(entry.at_home for entry in own)
            message = f"{team} has {home} home and {len(own) - home} away games"
            yield Finding(1, int(past), message, (team,))


class _Replay:
    """How one leg follows another. Who hosts is a matter of the turns."""

    def __init__(self, schedule: Schedule, division: Division, leg: Leg, following: Leg) -> None:
        self._schedule, self._division = schedule, division
        self._leg, self._following = leg, following
        self._pairs: dict[int, set[Pair]] = defaultdict(set)
        self._played: dict[int, set[Pair]] = defaultdict(set)
        for pair in combinations(division.teams, 2):
            if leg.must_meet(*pair) and following.must_meet(*pair):
                for entry in schedule.meetings[pair]:
                    self._pairs[entry.round].add(pair)
                    if entry.played:
                        self._played[entry.round].add(pair)

    def findings(self) -> Iterator[Finding]:
        order, later = self._division.order, self._following.rounds
        places = {
            "mirrored": later,
            "inverted": later[::-1],
            "english": later[1:] + later[:1],
            "french": later[-1:] + later[:-1],
        }.get(order)
        for index, round in enumerate(self._leg.rounds):
            if places:
                wanted = places[index : index + 1]
                fault = f"is not replayed in round {places[index]}, as the {order} order asks"
            elif self._pairs[round]:
                wanted, fault = later, "is not replayed as one whole round"
            else:
                continue
            if all(self._pairs[round] != self._pairs[other] for other in wanted):
                past = not any(self._may_yet_match(round, other) for other in wanted)
                if not places and not self._played[round]:
                    past = False
                message = f"Round {round} of {self._division.name} {fault}"
                yield Finding(1, int(past), message, (), round)

    def _may_yet_match(self, round: int, later: int) -> bool:
        return self._may_yet_hold(later, self._following, round) and self._may_yet_hold(
            round, self._leg, later
        )

    def _may_yet_hold(self, round: int, leg: Leg, other: int) -> bool:
        """Whether a round can still be given the pairs that have played in the other."""
        return all(
            _may_yet_meet(self._schedule, pair, [round])
            and not any(pair in self._played[elsewhere] for elsewhere in leg.rounds)
            for pair in self._played[other] - self._played[round]
        )
