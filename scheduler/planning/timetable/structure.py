"""What the annealer's design leaves unsaid about a season, as constraints."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from scheduler.competition.dates.calendar import by_date
from scheduler.constraints.counting import BY_ROUND, GamesOf, Span, Tally, for_each_team
from scheduler.constraints.spots import MOMENT, Spots, crowds
from scheduler.planning.parts import Part


def structure_constraints(part: Part, spots: Spots) -> Iterator[Tally]:
    league = part.league
    rounds = league.calendar.rounds
    per_day = league.season.rounds_per_day
    if per_day > 1 and league.grounds.timed:
        yield from for_each_team(part.teams, _one_game_at_a_time(spots), by=MOMENT)
    if per_day > 1 and league.season.calendar:
        days = [Span([day], 0, per_day) for day in by_date(league.calendar.periods(None))]
        yield from for_each_team(part.teams, days)
    yield from _full_days(part, spots)
    for team in part.teams if league.crossovers else ():
        # Its division's own rounds end in time, but a game across divisions may take any round.
        if start := league.playoffs_start.get(league.division_of[team].name):
            late = [s for s in spots.values(("sitting",)) if s.date and s.date >= start]
            yield Tally([GamesOf(team)], [Span(late, 0, 0)], ("sitting",))
    even = [Span(rounds, -1, 1)]
    for division in filter(league.hosts_evenly, part.divisions):
        own = division.teams if league.crossovers else None
        for team in division.teams:
            lead = [GamesOf(team, "home", own), GamesOf(team, "away", own, weight=-1)]
            yield Tally(lead, even, BY_ROUND)
    for team in part.teams:
        division = league.division_of[team]
        if division.meetings and not (division.withdrawn or division.joined):
            total = [Span(rounds, league.games_within(team), league.games_within(team))]
            yield Tally([GamesOf(team, against=division.teams)], total, BY_ROUND)
    for crossover in league.crossovers:
        if crossover.games is None or crossover.divisions is None:
            continue
        half = [Span(rounds, 0, (crossover.games + 1) // 2)]
        first, second = (league.named_sets[name] for name in crossover.divisions)
        for teams, others in ((first, second), (second, first)):
            for team in teams:
                yield Tally([GamesOf(team, "home", others)], half, BY_ROUND)
                yield Tally([GamesOf(team, "away", others)], half, BY_ROUND)


def _one_game_at_a_time(spots: Spots) -> list[Span]:
    """A game without a start time is in the way of no other."""
    days = defaultdict(list)
    for sitting, time, minutes in spots.values(MOMENT):
        if time:
            days[sitting.date or sitting].append(((sitting, time, minutes), minutes))
    return [Span(crowd, 0, 1) for day in days.values() for crowd in crowds(day)]


def _full_days(part: Part, spots: Spots) -> Iterator[Tally]:
    """A venue has no more games than places. That follows from each place taking one, but a game
    too many would drift from place to place, and never gain the weight to leave the day."""
    days: dict[str, list[Span]] = defaultdict(list)
    for (sitting, venue), count in Counter((s.sitting, s.venue) for s in spots.all).items():
        if venue and count > 1:
            days[venue].append(Span([(sitting, venue)], 0, count))
    for venue, spans in days.items():
        hosts = [GamesOf(team, "home") for team in part.league.grounds.users[venue]]
        yield Tally(hosts, spans, ("sitting", "venue"))


def second_venue_constraints(part: Part) -> Iterator[tuple[Tally, int]]:
    """Each with its cost. A team also provides the venue when it visits one that has none."""
    details = part.league.grounds.details
    homeless = [team for team in part.teams if details(team).no_home]
    for team in part.teams:
        own = details(team)
        if own.second_venue and own.second_venue_cost:
            provided = [GamesOf(team, "away", homeless)]
            if not own.no_home:
                provided.append(GamesOf(team, "home"))
            yield (
                Tally(provided, [Span([own.second_venue], 0, 0)], ("venue",)),
                own.second_venue_cost,
            )
