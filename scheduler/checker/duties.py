"""Whether each game can have a duty team, and has one that is there and free."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.game import DUTY
from scheduler.competition.schedule import Schedule, Use


class _Start(NamedTuple):
    """The games that need a duty team at one venue and time."""

    uses: list[Use]
    at_hand: set[str]
    """The teams that play there just before or after, and nowhere then."""
    on_duty: Counter[str]
    """The teams that are named for a duty then, at any venue."""


def _starts(schedule: Schedule) -> Iterator[_Start]:
    if not schedule.league.duty_teams:
        return
    days = defaultdict(list)
    for game in schedule.games:
        if (use := schedule.use_of(game)).minutes:
            days[game.day].append(use)
    for uses in days.values():
        yield from _starts_of_day(schedule, uses)


def _starts_of_day(schedule: Schedule, day: Sequence[Use]) -> Iterator[_Start]:
    league = schedule.league
    at_venue, due = defaultdict(list), defaultdict(list)
    for use in day:
        venue = use.venue_name
        at_venue[venue].append(use)
        if use.game.home in league.duty_teams and not schedule.past.is_played(use.game):
            due[venue, use.minutes].append(use)
    playing, on_duty = {}, {}
    for minutes, first in {minutes: uses[0] for (_, minutes), uses in due.items()}.items():
        playing[minutes] = {team for use in day if _at_once(first, use) for team in use.game.teams}
        on_duty[minutes] = Counter(
            _named(schedule, use) for uses in due.values() for use in uses if _at_once(first, use)
        )
    for (venue, minutes), uses in due.items():
        near = {
            team
            for other in (at_venue[venue] if venue else ())
            if minutes and other.minutes
            if league.grounds.are_consecutive(venue, other.game.date, minutes, other.minutes)
            for team in other.game.teams
        }
        yield _Start(uses, (near & league.duty_teams) - playing[minutes], on_duty[minutes])


def _at_once(one: Use, other: Use) -> bool:
    """For games of one day."""
    mine, theirs = one.minutes, other.minutes
    return bool(mine and theirs and mine.start < theirs.stop and theirs.start < mine.stop)


def _named(schedule: Schedule, use: Use) -> str:
    name = use.game.extra(DUTY)
    return schedule.league.aliases.get(name, name)


def _fault(use: Use, what: str) -> Finding:
    game = use.game
    return Finding(1, 0, f"{game.title} ({game.when}) {what}", game.teams, game.day)


def cover_findings(schedule: Schedule) -> Iterator[Finding]:
    """Games that could not have a duty team, whoever were named."""
    for uses, teams, _ in _starts(schedule):
        if len(uses) > len(teams):
            many = "too few teams play" if teams else "no team plays"
            for use in uses:
                yield _fault(use, f"can have no duty team: {many} there just before or after")


def sharing_findings(schedule: Schedule) -> Iterator[Finding]:
    """Of a new season: whether each team can have a duty for every second game of its own."""
    league = schedule.league
    if any(own.duty and (own.withdrawn or own.joined) for own in league.divisions):
        return
    at_hand, waiting = list[set[str]](), list[int]()
    for start in _starts(schedule):
        waiting += [len(at_hand)] * len(start.uses)
        at_hand.append(start.at_hand)
    games = Counter(t for game in schedule.games for t in game.teams if t in league.duty_teams)
    held: dict[str, set[int]] = {team: set() for team in games}
    # Handing a duty on lowers nobody's count, so those who have their least keep it.
    for rounding in (0, 1):
        most = {team: (count + rounding) // 2 for team, count in games.items()}
        waiting = [start for start in waiting if not _is_taken(start, at_hand, held, most)]
    if waiting or any(len(held[team]) < count // 2 for team, count in games.items()):
        yield Finding(1, 0, "The duties cannot be shared evenly")


def _is_taken(
    first: int, at_hand: Sequence[set[str]], held: dict[str, set[int]], most: dict[str, int]
) -> bool:
    """Gives a team one more duty at that start, if need be by a chain that hands others on."""
    chains, starts, seen = {first: list[tuple[str, int, int]]()}, [first], set[str]()
    for start in starts:
        for team in at_hand[start] - seen:
            if start in held[team]:
                continue
            if len(held[team]) < most[team]:
                held[team].add(start)
                for other, taken, given_up in chains[start]:
                    held[other] ^= {taken, given_up}
                return True
            seen.add(team)
            for own in held[team] - chains.keys():
                chains[own] = [*chains[start], (team, start, own)]
                starts.append(own)
    return False


def duty_findings(schedule: Schedule) -> Iterator[Finding]:
    for uses, at_hand, on_duty in _starts(schedule):
        for use in uses:
            if not (team := _named(schedule, use)):
                if any(other not in on_duty for other in at_hand):
                    yield _fault(use, "names no duty team; a repair fills it in")
            elif team not in at_hand:
                why = "do not play there just before or after"
                yield _fault(use, f"has {team} on duty, who {why}")
            elif on_duty[team] > 1:
                yield _fault(use, f"has {team} on duty, who have another duty then")


def duty_notices(schedule: Schedule) -> Iterator[str]:
    yield from (f"{finding.message}." for finding in cover_findings(schedule))
    league = schedule.league
    counts = Counter(league.aliases.get(g.extra(DUTY), g.extra(DUTY)) for g in schedule.games)
    for division in league.divisions:
        teams = [t for t in division.teams if t not in {**division.withdrawn, **division.joined}]
        teams.sort(key=counts.__getitem__)
        if division.duty and teams and counts[teams[-1]] - counts[teams[0]] > 1:
            most, least = teams[-1], teams[0]
            yield (
                f"Duties are uneven in {division.name}: {most} has"
                f" {words.plural(counts[most], 'duty', 'duties')}, and {least} {counts[least]}."
            )
