"""Whether each game has a venue, a pitch and a time that it may use, and has them to itself."""

from collections import defaultdict
from collections.abc import Iterator

from scheduler import words
from scheduler.checker.slots import double_bookings, without_slot
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.findings import Finding
from scheduler.competition.schedule import Schedule, Use
from scheduler.competition.slots import Place
from scheduler.competition.tables import Venue


def booking_findings(schedule: Schedule) -> Iterator[Finding]:
    league = schedule.league
    if not (league.venues or league.grounds.timed or league.teams or _has_weekdays(schedule)):
        return
    at_venue: dict[tuple[str, Sitting], list[Use]] = defaultdict(list)
    of_team: dict[tuple[str, Sitting], list[Use]] = defaultdict(list)
    for game in schedule.games:
        use = schedule.use_of(game)
        if not schedule.past.is_played(game) and (reason := _misplaced(schedule, use)):
            yield Finding(1, 0, f"{game.title} ({game.when}) {reason}", game.teams, game.round)
        if use.venue:
            at_venue[use.venue.name, use.day].append(use)
        if use.time:
            for team in game.teams:
                of_team[team, use.day].append(use)
    for (name, _), uses in at_venue.items():
        yield from _overbooked(schedule, league.grounds.venues[name], uses)
    if league.season.rounds_per_day > 1:
        for (team, _), uses in of_team.items():
            if clash := _busiest(uses, 1):
                yield _clash(schedule, f"{team} is in two places at once", clash)


def second_venue_findings(schedule: Schedule) -> Iterator[tuple[Finding, int]]:
    """Each with its cost."""
    grounds = schedule.league.grounds
    if not schedule.league.teams:
        return
    for game in schedule.games:
        if cost := grounds.venue_cost(grounds.provider(game.home, game.away), game.venue):
            message = f"{game.title} ({game.when}) is at a second-choice venue, {game.venue}"
            yield (
                Finding(1, int(schedule.past.is_played(game)), message, game.teams, game.round),
                cost,
            )


def _has_weekdays(schedule: Schedule) -> bool:
    return any(division.days for division in schedule.league.divisions)


def _misplaced(schedule: Schedule, use: Use) -> str | None:
    grounds, game, venue = schedule.league.grounds, use.game, use.venue
    own = grounds.own_venues(use.provider)
    is_agreed = schedule.past.is_agreed(game)
    if own and venue not in own and not is_agreed:
        return f"is at {game.venue}, not at {words.listing((v.name for v in own), 'or')}"
    if venue and grounds.is_closed(venue.name, schedule.calendar.sitting(game.round, game.date)):
        return f"is at {venue.name}, which is closed then"
    booked = venue is not None and venue.name in grounds.booked
    if venue and booked and (reason := without_slot(schedule, game, venue)):
        return reason
    if venue and not booked and not _open_pitches(schedule, venue, use):
        return f"is at {game.where or venue.name}, which is closed then"
    if venue and game.pitch and venue.all_pitches != ("",) and game.pitch not in venue.all_pitches:
        return f"is on pitch {game.pitch}, which {venue.name} does not have"
    if is_agreed:
        return None
    times = grounds.times(use.provider, venue)
    if game.time and times and game.time not in times and not booked:
        return f"should start at {words.listing(map(words.clock, times), 'or')}"
    in_round = game.date in schedule.calendar.days(game.round)
    weekdays = grounds.weekdays(use.provider)
    if in_round and weekdays and game.date not in grounds.match_days(use.provider, game.round):
        return f"should be on a {words.listing(weekdays, 'or')}"
    return None


def _open_pitches(schedule: Schedule, venue: Venue, use: Use) -> list[Place]:
    """What the closures leave the game, at a venue without slots."""
    grounds, date = schedule.league.grounds, use.game.date
    times = [use.time] if use.minutes else grounds.times(use.provider, venue)
    places = (
        Place(date, time, venue.name, pitch, grounds.stretch(use.provider, venue, time))
        for time in times
        for pitch in ([use.pitch] if use.pitch else venue.all_pitches)
    )
    return [place for place in places if not grounds.permits.is_shut(place)]


def _busiest(uses: list[Use], most: int) -> list[Use]:
    """Games that are all under way at one moment, if there are ever more than `most`."""
    starts = [use.minutes.start for use in uses if use.minutes]
    crowds = ([use for use in uses if use.minutes and start in use.minutes] for start in starts)
    return next((crowd for crowd in crowds if len(crowd) > most), [])


def _overbooked(schedule: Schedule, venue: Venue, uses: list[Use]) -> Iterator[Finding]:
    pitches = venue.all_pitches
    if len(uses) == 1:
        return
    grounds = schedule.league.grounds
    if venue.name in grounds.booked or (venue.name, uses[0].game.date) in grounds.permits.closures:
        choices = [(use, _choices(schedule, venue, use)) for use in uses]
        for clash in double_bookings(grounds, venue, choices):
            yield _clash(schedule, f"{clash[0].game.where or venue.name} is overbooked", clash)
        return
    clash = _busiest(uses, len(pitches))
    if not clash and any(use.minutes is None for use in uses):
        clash = uses * (len(uses) > len(pitches) * grounds.games_per_pitch(venue))
    if clash:
        yield _clash(schedule, f"{venue.name} is overbooked", clash)
        return
    for pitch in filter(None, pitches):
        if clash := _busiest([use for use in uses if use.pitch == pitch], 1):
            yield _clash(schedule, f"{clash[0].game.where} is booked twice", clash)


def _choices(schedule: Schedule, venue: Venue, use: Use) -> list[Place]:
    grounds = schedule.league.grounds
    if venue.name in grounds.booked:
        return grounds.slots_for(use.game, venue)
    return _open_pitches(schedule, venue, use)


def _clash(schedule: Schedule, what: str, uses: list[Use]) -> Finding:
    games = [use.game for use in uses]
    message = f"{what} ({games[0].when}): {words.listing(game.title for game in games)}"
    teams = tuple(team for game in games for team in game.teams)
    past = all(map(schedule.past.is_played, games))
    return Finding(1, int(past), message, teams, games[0].date or games[0].round)
