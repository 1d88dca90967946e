"""Whether each game can have a duty team, and has one that is there and free."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from scheduler import words
from scheduler.competition.findings import Finding
from scheduler.competition.game import DUTY
from scheduler.competition.schedule import Schedule, Use


def _days(schedule: Schedule) -> Iterator[tuple[list[Use], list[Use]]]:
    """Each day's games, and those of them that still need a duty team."""
    if not schedule.league.duty_teams:
        return
    days = defaultdict(list)
    for game in schedule.games:
        days[game.date or game.round].append(schedule.use_of(game))
    for uses in days.values():
        due = [use for use in uses if use.game.home in schedule.league.duty_teams]
        yield uses, [use for use in due if use.minutes and not schedule.past.is_played(use.game)]


def _by_start(uses: Sequence[Use]) -> Iterable[list[Use]]:
    starts = defaultdict(list)
    for use in uses:
        starts[use.venue and use.venue.name, use.minutes].append(use)
    return starts.values()


def _at_once(one: Use, other: Use) -> bool:
    """For games of one day."""
    mine, theirs = one.minutes, other.minutes
    return bool(mine and theirs and mine.start < theirs.stop and theirs.start < mine.stop)


def _at_hand(schedule: Schedule, use: Use, day: Sequence[Use]) -> set[str]:
    league, teams = schedule.league, set[str]()
    for other in day:
        if use.venue and other.venue == use.venue and use.minutes and other.minutes:
            where = use.venue.name, use.game.date
            if league.grounds.are_consecutive(*where, use.minutes, other.minutes):
                teams.update(other.game.teams)
    playing = {team for other in day if _at_once(use, other) for team in other.game.teams}
    return (teams & league.duty_teams) - playing


def _fault(use: Use, what: str) -> Finding:
    game = use.game
    return Finding(1, 0, f"{game.title} ({game.when}) {what}", game.teams, game.date or game.round)


def cover_findings(schedule: Schedule) -> Iterator[Finding]:
    """Games that could not have a duty team, whoever were named."""
    for day, due in _days(schedule):
        for uses in _by_start(due):
            if len(uses) > len(teams := _at_hand(schedule, uses[0], day)):
                many = "too few teams play" if teams else "no team plays"
                for use in uses:
                    yield _fault(use, f"can have no duty team: {many} there just before or after")


def sharing_findings(schedule: Schedule) -> Iterator[Finding]:
    """Of a new season: whether each team can have a duty for every second game of its own."""
    league = schedule.league
    if any(own.duty and (own.withdrawn or own.joined) for own in league.divisions):
        return
    at_hand, waiting = list[set[str]](), list[int]()
    for day, due in _days(schedule):
        for uses in _by_start(due):
            waiting += [len(at_hand)] * len(uses)
            at_hand.append(_at_hand(schedule, uses[0], day))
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
    aliases = schedule.league.aliases

    def named(use: Use) -> str:
        return aliases.get(use.game.extra(DUTY), use.game.extra(DUTY))

    for day, due in _days(schedule):
        for uses in _by_start(due):
            at_hand = _at_hand(schedule, uses[0], day)
            on_duty = Counter(named(other) for other in due if _at_once(uses[0], other))
            for use in uses:
                if not (team := named(use)):
                    if at_hand - on_duty.keys():
                        yield _fault(use, "names no duty team; a repair fills it in")
                elif team not in at_hand:
                    why = "do not play there just before or after"
                    yield _fault(use, f"has {team} on duty, who {why}")
                elif on_duty[team] > 1:
                    yield _fault(use, f"has {team} on duty, who have another duty then")


def duty_notices(schedule: Schedule) -> Iterator[str]:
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
