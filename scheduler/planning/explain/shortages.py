"""Clashes that are a matter of counting. Clause learning cannot refute these in useful time."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from satcore.circuit import FALSE, TRUE
from satcore.search.incumbent import Incumbent
from satcore.search.portfolio import Steps, Strategy
from scheduler import words
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.legs import rounds_for_cycle, rounds_needed
from scheduler.encoding.encoding import Encoding
from scheduler.encoding.requirements import Requirement
from scheduler.formula.bookings import Booking
from scheduler.formula.totals import limits_each_round
from scheduler.league.model import League
from scheduler.planning.explain.matching import shortfall

_COUNT_AFTER_WORK = 5e5


class Shortage(NamedTuple):
    numbers: str
    cure: str
    venue: str = ""
    """Where another pitch would help."""
    needs_dates: bool = False
    """Whether a longer season would help."""


def short_season(league: League) -> Shortage | None:
    for division in league.divisions:
        legs = league.legs[division.name]
        needs = rounds_needed(division)
        if division.matches is not None:
            sure = [pair for pair in division.matches if division.withdrawn.keys().isdisjoint(pair)]
            needs = rounds_needed(division.model_copy(update={"matches": tuple(sure)}))
        elif division.withdrawn or division.joined:
            staying = (len(leg.teams) - len(leg.leaving) for leg in legs)
            needs = [
                min(need, rounds_for_cycle(n)) * (n > 1)
                for need, n in zip(needs, staying, strict=True)
            ]
        have = [len(leg.rounds) for leg in legs]
        if league.season.calendar:
            continue  # its slots are counted instead
        if sum(have) < sum(needs):
            numbers = f"{division.name} needs {sum(needs)} rounds, and has {sum(have)}."
            return Shortage(numbers, f"Add {words.plural(sum(needs) - sum(have), 'round')}.")
        for number, (got, need) in enumerate(zip(have, needs, strict=True), 1):
            if got < need and division.has_legs:
                numbers = f"Leg {number} of {division.name} needs {need} rounds, and has {got}."
                return Shortage(numbers, "Add rounds, or move the start of a leg with leg_starts.")
    return None


def find_shortage(encoding: Encoding, requirements: Iterable[Requirement]) -> Shortage | None:
    openings = _Openings(encoding, list(requirements))
    checks = (_floors, _slots, _teams, _divisions, _venues, _limits)
    return next((shortage for check in checks for shortage in check(openings)), None)


def counting(encoding: Encoding, requirements: Iterable[Requirement], goal: Incumbent) -> Strategy:
    """For a portfolio. It lets the searches start first: most leagues have no shortage."""

    def steps() -> Steps:
        if goal.model is None and find_shortage(encoding, requirements):
            goal.raise_bound(goal.ceiling)
        yield 1

    return Strategy(steps(), delay=_COUNT_AFTER_WORK)


class _Openings:
    """What the requirements rule out at a glance."""

    def __init__(self, encoding: Encoding, requirements: Sequence[Requirement]) -> None:
        variables = encoding.variables
        self.league, self.variables = encoding.league, variables
        self.requirements = [r for r in requirements if not r.allowance]
        self.barred = {FALSE}
        self._absent: set[tuple[str, int]] = set()
        numbers = {None, *(requirement.rule for requirement in requirements)}
        for count in (c for r in self.requirements for c in r.counts):
            if count.given == TRUE and count.needs in numbers and count.weights is None:
                if count.high == 0:
                    self.barred.update(count.lits)
                    # With no byes, "plays in this round" is a constant, and cannot name itself.
                    if TRUE in count.lits and len(count.teams) == 1 and count.when:
                        when = count.when
                        rounds = (
                            [when] if isinstance(when, int) else variables.calendar.rounds_on(when)
                        )
                        self._absent.update((count.teams[0], r) for r in rounds if len(rounds) == 1)
                if count.low and count.low >= len(count.lits):
                    self.barred.update(-lit for lit in count.lits)
        self.barred.discard(TRUE)
        self._closing = {r.venue for r in requirements if r.kind == "closed"}
        self.all_closing = {r.venue for r in encoding.requirements if r.kind == "closed"}
        facts = (r for r in encoding.requirements if r.kind == "past")
        self.has_past = all(fact in requirements for fact in facts)
        """Whether no game can go to a date that is over."""
        self.taken = {
            (team, r.game.round): r.game.opponent_of(team)
            for r in self.requirements
            if r.game and r.kind in ("played", "locked")
            for team in r.game.teams
        }
        self.home = {team: self._open(team, "home") for team in variables.teams}
        self.away = {team: self._open(team, "away") for team in variables.teams}
        self.free = {team: self.home[team] | self.away[team] for team in variables.teams}

    def _open(self, team: str, side: str) -> set[int]:
        variables, barred = self.variables, self.barred
        own, other = (
            variables.side(team, side),
            variables.side(team, "away" if side == "home" else "home"),
        )
        return {
            round
            for round in variables.calendar.rounds
            if (team, round) not in self._absent
            and barred.isdisjoint((own[round], -other[round], variables.plays[team][round]))
            and (
                side == "away"
                or not barred.issuperset(variables.bookings.options[team, round].values())
            )
        }

    def is_shut(self, booking: Booking) -> bool:
        grounds = self.variables.league.grounds
        return booking.venue in self._closing and grounds.is_closed(booking.venue, booking.sitting)

    def hostings(self, host: str, guest: str) -> set[int]:
        """The rounds in which the game could be played."""
        meet, taken = self.variables.meet[host, guest], self.taken
        return {
            round
            for round in self.home[host] & self.away[guest]
            if meet[round] not in self.barred
            and (
                not taken
                or (taken.get((host, round), guest), taken.get((guest, round), host))
                == (guest, host)
            )
        }


def _floors(openings: _Openings) -> Iterator[Shortage]:
    if (
        openings.variables.loose
        or openings.variables.irregular
        or openings.variables.sequences.by_dates
    ):
        return  # a floor takes the structure, and the order of the rounds, for granted
    league = openings.league
    for requirement in openings.requirements:
        if requirement.rule:
            rule = league.rules[requirement.rule - 1]
            is_wish = rule.weight is not None  # it is here for a budget's sake
            if is_wish or (rule.floor_reads_venues and openings.variables.bookings.published):
                continue
            deviation, reason = rule.floor(league)
            if deviation > requirement.allowance:
                yield Shortage(reason, rule.cure(league))


def _slots(openings: _Openings) -> Iterator[Shortage]:
    league, variables, kept = openings.league, openings.variables, openings.requirements
    if not league.slots or len(variables.teams) < len(league.team_names) or not openings.has_past:
        return
    from scheduler.planning.explain.slot_count import SlotCount  # most leagues have no slots

    count = SlotCount(league, variables.bookings.published or None, variables.past)
    limited = {each.venue for each in kept if each.kind == "capacity"}
    # Where a closure is not among the requirements, the count would be of too few dates.
    closing = {each.venue for each in kept if each.kind == "closed"}
    if closing != openings.all_closing:
        return
    rules = [each.rule for each in kept if each.rule]
    if short := count.shortage(rules, league.grounds.booked - limited):
        yield Shortage(short.numbers, short.cure, needs_dates=True)


def _teams(openings: _Openings) -> Iterator[Shortage]:
    """A team's games need a round each."""
    variables = openings.variables
    one_each = dict.fromkeys(variables.calendar.rounds, 1)
    cure = "Free one of its dates, or add a spare date to the season."
    noun = _round_noun(openings.league)
    for team in variables.teams:
        variables.check_time()
        by_stage, by_side = _Demands(), _Demands()
        for other in variables.opponents[team]:
            pairing = variables.pairing(team, other)
            home, away = openings.hostings(team, other), openings.hostings(other, team)
            for index, stage in enumerate(pairing.stages):
                by_stage.add((other, index), stage.least, (home | away).intersection(stage.rounds))
            by_side.add((other, 0), pairing.least - pairing.hostings[1], home)
            by_side.add((other, 1), pairing.least - pairing.hostings[0], away)
        least, _ = variables.home_games(team)
        for games, rounds, kind in (
            (sum(by_stage.needs.values()), openings.free[team], "game"),
            (least, openings.home[team], "home game"),
        ):
            if games > len(rounds):
                free = words.plural(len(rounds), noun)
                yield Shortage(
                    f"{team} has {words.plural(games, kind)}, and {free} free for them.",
                    cure,
                    needs_dates=True,
                )
        for demands in (by_stage, by_side):
            if short := shortfall(demands.needs, demands.uses, one_each):
                others = words.listing(dict.fromkeys(other for other, _ in short.demands), most=5)
                numbers = (
                    f"{team} has {words.plural(short.needed, 'game')} against {others},"
                    f" and {words.plural(short.available, noun)} free for them."
                )
                yield Shortage(numbers, cure, needs_dates=True)


def _round_noun(league: League) -> str:
    if not league.season.calendar:
        return "round"
    return "date" if league.season.rounds_per_day == 1 else "start time"


class _Demands:
    def __init__(self) -> None:
        self.needs: dict[tuple[str, int], int] = {}
        self.uses: dict[tuple[str, int], dict[int, int]] = {}

    def add(self, key: tuple[str, int], need: int, rounds: Iterable[int]) -> None:
        if need > 0:
            self.needs[key], self.uses[key] = need, dict.fromkeys(rounds, 1)


def _divisions(openings: _Openings) -> Iterator[Shortage]:
    """A round holds at most half as many games as there are teams free to play or to host."""
    variables = openings.variables
    due: dict[str, Counter[tuple[int, ...]]] = defaultdict(Counter)
    for (first, second), pairing in variables.pairings.items():
        division = variables.league.division_of[first]
        if second in division.teams:
            for stage in pairing.stages:
                due[division.name][stage.rounds] += stage.least
    for name, rounds in ((name, rounds) for name, own in due.items() for rounds in own):
        # A team that joins late has fewer rounds, and its games take room in these too.
        games = sum(count for own, count in due[name].items() if {*own} <= {*rounds})
        teams = variables.league.named_sets[name]
        slots = sum(
            min(
                sum(round in openings.free[team] for team in teams) // 2,
                sum(round in openings.home[team] for team in teams),
                sum(round in openings.away[team] for team in teams),
            )
            for round in rounds
        )
        if games > slots and rounds:
            numbers = (
                f"{name} has {games} games {variables.calendar.between(rounds[0], rounds[-1])},"
                f" and the teams that are free can fill only {slots}."
            )
            yield Shortage(
                numbers, "Free a team's date, or add a spare date to the season.", needs_dates=True
            )


def _venues(openings: _Openings) -> Iterator[Shortage]:
    variables, grounds = openings.variables, openings.variables.league.grounds
    capacity: dict[tuple[str, Sitting], int] = {}
    for requirement in openings.requirements:
        if requirement.kind == "capacity":
            for day, total in requirement.day_totals.items():
                capacity[requirement.venue, day] = total
    if not capacity:
        return
    # A team's sure home games are one demand; games that either team may host are another.
    needs: Counter[tuple[str, ...]] = Counter()
    for pair, pairing in variables.pairings.items():
        sure = [max(0, pairing.least - theirs) for theirs in pairing.hostings[::-1]]
        needs.update({(team,): games for team, games in zip(pair, sure, strict=True)})
        needs[pair] += max(0, pairing.least - sum(sure))
    # Where opponents are a choice, the rest of the games may be anyone's.
    needs[tuple(variables.teams)] += max(0, variables.total_games() - needs.total())
    hostings: dict[str, Counter[tuple[str, Sitting]]] = defaultdict(Counter)
    for (host, round), options in variables.bookings.options.items():
        if round in openings.home[host]:
            hostings[host].update(
                {
                    (booking.venue, grounds.day_of(booking.sitting))
                    for booking, lit in options.items()
                    if lit not in openings.barred and not openings.is_shut(booking)
                }
            )
    needs = Counter({hosts: games for hosts, games in needs.items() if games})
    uses = {hosts: _together(hostings[host] for host in hosts) for hosts in needs}
    short = shortfall(needs, uses, dict(_together(hostings.values())) | capacity)
    if short:
        venues = sorted({venue for hosts in short.demands for venue, _ in uses[hosts] if venue})
        teams = sorted({team for hosts in short.demands for team in hosts})
        numbers = (
            f"{words.listing(venues) or 'The season'} cannot take the games"
            f" of {words.listing(teams)}:"
            f" {words.plural(short.needed, 'home game')}, {words.plural(short.available, 'slot')}."
        )
        cure = "Add another kick-off time, pitch or date, or give a team a second venue."
        yield Shortage(numbers, cure, next(iter(venues), ""), needs_dates=True)


def _together(counts: Iterable[Counter[tuple[str, Sitting]]]) -> Counter[tuple[str, Sitting]]:
    total = Counter[tuple[str, Sitting]]()
    for each in counts:
        total.update(each)
    return total


def _limits(openings: _Openings) -> Iterator[Shortage]:
    """A rule that limits each round must leave room for, and be fed by, all the games it counts."""
    variables = openings.variables
    for requirement in openings.requirements:
        counts = requirement.counts
        if not requirement.rule or not limits_each_round(counts):
            continue
        totals, owner = variables.totals.all, variables.totals.owner
        place = {lit: index for index, count in enumerate(counts) for lit in count.lits}
        touched = {owner[lit] for lit in place if lit in owner}
        needs, uses = {}, {}
        for index in touched:
            lits = [lit for lit in totals[index].lits if lit not in openings.barred]
            needs[index] = totals[index].least - sum(lit not in place for lit in lits)
            uses[index] = Counter(place[lit] for lit in lits if lit in place)
        capacity = {i: len(c.lits) if c.high is None else c.high for i, c in enumerate(counts)}
        if short := shortfall(needs, uses, capacity):
            names = words.listing(dict.fromkeys(totals[i].name for i in sorted(short.demands)))
            games = words.plural(short.needed, totals[short.demands[0]].noun)
            numbers = f"{names}: {games}, {words.plural(short.available, 'slot')}."
            yield Shortage(
                numbers,
                f"Raise the limit of rule {requirement.rule}, or add a date.",
                needs_dates=True,
            )
        listed = [lit for count in counts for lit in count.lits if lit != FALSE]
        if len(listed) == len(set(listed)) and all(lit in owner for lit in listed):
            wanted, most = sum(c.low or 0 for c in counts), sum(totals[i].most for i in touched)
            if wanted > most:
                numbers = f"Rule {requirement.rule} asks for {wanted} games, and there are {most}."
                yield Shortage(numbers, f"Lower the minimum of rule {requirement.rule}.")
