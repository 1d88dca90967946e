"""Whether a list is a whole season: who meets whom, how often, and in which rounds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product

from scheduler import words
from scheduler.competition.dates.calendar import When
from scheduler.competition.findings import Finding
from scheduler.competition.game import Game
from scheduler.competition.legs import Leg
from scheduler.competition.model import Competition
from scheduler.competition.schedule import Schedule, TeamGame
from scheduler.competition.tables import Crossover, Division
from scheduler.errors import unknown
from scheduler.league.model import League

Findings = Iterator[Finding]


def fault(message: str, *teams: str, when: When | None = None, past: bool = False) -> Finding:
    return Finding(1, int(past), message, teams, when)


def stranger_findings(league: League, games: Sequence[Game]) -> Findings:
    for team in dict.fromkeys(team for game in games for team in game.teams):
        if team not in league.division_of:
            yield fault(f"The list has an {unknown('team', team, league.team_names)}")
    for game in games:
        if game.home == game.away:
            yield fault(f"{game.home} plays itself ({game.when})", game.home, when=game.round)


def structure_findings(schedule: Schedule) -> Findings:
    league = schedule.league
    for team in league.team_names:
        yield from _double_bookings(schedule, team)
    for division in league.divisions:
        yield from _division(schedule, division)
    crossing: set[frozenset[str]] = set()
    for crossover in league.crossovers:
        first, second = crossover.divisions or ("", "")
        pairs = crossover.matches
        if pairs is None:
            pairs = tuple(product(league.named_sets[first], league.named_sets[second]))
        crossing.update(map(frozenset, pairs))
        yield from _crossover(schedule, crossover, pairs)
    for game in schedule.games:
        apart = league.division_of[game.home] is not league.division_of[game.away]
        if apart and frozenset(game.teams) not in crossing:
            message = f"{game.title} ({game.when}) joins teams of different divisions"
            yield fault(message, *game.teams, when=game.round)


def _double_bookings(schedule: Schedule, team: str) -> Findings:
    calendar, entries = schedule.calendar, schedule.sequence[team]
    if calendar.season.calendar:
        yield from _busy_days(schedule, team)
        return
    rounds = Counter(entry.round for entry in entries if entry.round)
    for round, count in rounds.items():
        if count > 1:
            message = f"{team} plays {words.times(count)} {calendar.at(round)}"
            yield fault(message, team, when=round)
    by_sitting = defaultdict(list)
    for entry in entries:
        by_sitting[entry.sitting].append(entry)
    for (own_round, date), there in by_sitting.items():
        most = 1 if own_round else calendar.season.rounds_per_day
        if date and len({entry.round for entry in there}) > most:
            message = f"{team} plays {words.times(len(there))} on {words.day(date)}"
            yield fault(message, team, when=date, past=all(entry.played for entry in there))


def _busy_days(schedule: Schedule, team: str) -> Findings:
    by_date = defaultdict(list)
    for entry in schedule.sequence[team]:
        by_date[entry.game.date].append(entry)
    for date, there in by_date.items():
        if date and len(there) > schedule.calendar.season.rounds_per_day:
            message = f"{team} plays {words.times(len(there))} on {words.day(date)}"
            yield fault(message, team, when=date, past=all(entry.played for entry in there))


def _absent(league: Competition, game: Game) -> list[str]:
    """A game that was brought forward and played goes by its real date."""
    when = game.date if game.result and game.date else game.round
    missing = (team for team in game.teams if game.round not in league.stay[team])
    return [team for team in missing if not league.takes_part(team, when)]


def _outside_dates(
    schedule: Schedule, entries: Sequence[TeamGame], rounds: Sequence[int]
) -> Findings:
    """In a calendar season. A game with no round has no slot, which is said elsewhere."""
    for game in (entry.game for entry in entries if entry.round):
        if absent := _absent(schedule.league, game):
            message = f"{game.title} is on {game.when}, when {absent[0]} is not in the league"
            yield fault(message, *game.teams, when=game.date, past=bool(game.result))
        elif game.round not in rounds:
            message = f"{game.title} is on {game.when}, which is not one of its dates"
            yield fault(message, *game.teams, when=game.date)


def _outside(schedule: Schedule, entries: Sequence[TeamGame], rounds: Sequence[int]) -> Findings:
    if schedule.calendar.season.calendar:
        yield from _outside_dates(schedule, entries, rounds)
        return
    for entry in entries:
        game = entry.game
        absent, is_past = _absent(schedule.league, game), False
        is_off = not game.result and schedule.calendar.is_called_off(game.round, game.date)
        if is_off or not game.round:
            message = f"{game.title} is on {game.when}, which is not a date of the season"
        elif game.round not in rounds:
            message = f"{game.title} is in round {game.round}, which is not one of its rounds"
        elif absent:
            message = (
                f"{game.title} is in round {game.round}, when {absent[0]} is not in the league"
            )
            is_past = bool(game.result)
        else:
            continue
        yield fault(message, *game.teams, when=game.round or game.date, past=is_past)


def _division(schedule: Schedule, division: Division) -> Findings:
    legs = schedule.league.legs[division.name]
    rounds = [round for leg in legs for round in leg.rounds]
    for first, second in combinations(division.teams, 2):
        met = schedule.meetings[first, second]
        yield from _outside(schedule, met, rounds)
        if division.matches is not None:
            yield from _listed(schedule, division.matches, first, second)
        else:
            yield from _meetings(legs, first, second, met)
    if not division.withdrawn and not division.joined:
        for team in division.teams:
            yield from _total(schedule, division, team)


def _meetings(legs: Sequence[Leg], first: str, second: str, met: Sequence[TeamGame]) -> Findings:
    least = sum(leg.must_meet(first, second) for leg in legs)
    most = sum(leg.may_meet(first, second) for leg in legs)
    if not least <= len(met) <= most:
        due = words.times(least if len(met) < least else most)
        what = f"meet {words.times(len(met))}, not {due}" if met else "never meet"
        past = len(met) > most and all(entry.played for entry in met)
        yield fault(f"{first} and {second} {what}", first, second, past=past)


def _total(schedule: Schedule, division: Division, team: str) -> Findings:
    """Whole cycles have no optional game to drop, for one that a pair has played too many."""
    own = [entry for entry in schedule.sequence[team] if entry.opponent in division.teams]
    if division.games and len(own) != division.games:
        played = Counter(entry.opponent for entry in own if entry.played)
        legs = schedule.league.legs[division.name]
        due = {other: sum(leg.may_meet(team, other) for leg in legs) for other in played}
        surplus = sum(max(0, played[other] - most) for other, most in due.items())
        past = not division.has_optional_games and len(own) == division.games + surplus
        message = f"{team} has {words.plural(len(own), 'game')}, not {division.games}"
        yield fault(message, team, past=past)


def _listed(
    schedule: Schedule, matches: Sequence[tuple[str, str]], first: str, second: str
) -> Findings:
    league = schedule.league
    whole = all(map(league.plays_to_the_end, (first, second)))
    for host, guest in ((first, second), (second, first)):
        due = matches.count((host, guest))
        count = sum(entry.at_home for entry in schedule.meetings[host, guest])
        if count > due or (count < due and whole):
            message = f"{host} hosts {guest} {words.times(count)}, not {words.times(due)}"
            yield fault(message, host, guest)


def _crossover(
    schedule: Schedule, crossover: Crossover, pairs: Sequence[tuple[str, str]]
) -> Findings:
    league = schedule.league
    rounds = league.calendar.select(crossover.rounds)
    sides: dict[str, list[bool]] = defaultdict(list)
    for first, second in dict.fromkeys((min(pair), max(pair)) for pair in pairs):
        met = schedule.meetings[first, second]
        yield from _outside(schedule, met, rounds)
        if crossover.matches is not None:
            yield from _listed(schedule, crossover.matches, first, second)
        else:
            yield from _evenly(schedule, crossover.games or 0, first, second)
        sides[first] += [entry.at_home for entry in met]
        sides[second] += [not entry.at_home for entry in met]
    if crossover.games is None:
        return
    whole = all(league.stay[team] == league.calendar.rounds for team in sides)
    for team, own in sides.items():
        if len(own) > crossover.games or (whole and len(own) < crossover.games):
            message = f"{team} has {len(own)} games across divisions, not {crossover.games}"
            yield fault(message, team)
        elif max(sum(own), len(own) - sum(own)) > (crossover.games + 1) // 2:
            yield fault(f"{team} hosts {sum(own)} of its {len(own)} games across divisions", team)


def _evenly(schedule: Schedule, games: int, first: str, second: str) -> Findings:
    """Of two teams whose divisions have that many games each against the other."""
    own = [schedule.league.division_of[team] for team in (first, second)]
    least, over = divmod(games, len(own[0].teams))
    most, met = least + bool(over), schedule.meetings[first, second]
    is_steady = not any(division.withdrawn or division.joined for division in own)
    hosted = sum(entry.at_home for entry in met)
    if len(met) > most:
        yield fault(f"{first} and {second} meet more than {words.times(most)}", first, second)
    elif len(met) < least and most > 1 and is_steady:
        message = f"{first} and {second} meet {words.times(len(met))}, not {words.times(least)}"
        yield fault(message, first, second)
    elif max(hosted, len(met) - hosted) > (most + 1) // 2:
        yield fault(f"{first} and {second} host each other unevenly", first, second)


def late_findings(schedule: Schedule) -> Iterator[Finding]:
    """The table must be complete before a stage that takes its finishers begins."""
    league = schedule.league
    if not league.windows.deadlines:
        return
    for game in schedule.games:
        starts = (
            league.windows.deadlines.get(league.division_of[team].name) for team in game.teams
        )
        start = min(filter(None, starts), default=None)
        if start and game.date and game.date >= start and not schedule.past.is_played(game):
            message = f"{game.title} ({game.when}) is too late for the stage that follows"
            yield Finding(1, 0, message, game.teams, game.date)
