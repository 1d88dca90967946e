"""What must hold between the parts of a competition, once each part is well formed."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from scheduler import limits, words
from scheduler.competition.aspects import ASPECTS
from scheduler.competition.model import Competition
from scheduler.competition.tables import REPLAYING_ORDERS, Crossover, Division
from scheduler.competition.validation import meetings, slots
from scheduler.competition.validation.problems import (
    Problems,
    round_problems,
    unknown_names,
    weekday_problems,
)
from scheduler.errors import Location, Problem, unknown


def _repeated(names: Iterable[object]) -> list[object]:
    return [name for name, count in Counter(names).items() if count > 1]


def identity_problems(league: Competition) -> Problems:
    yield from _season(league)
    yield from slots.table_problems(league)
    if len(league.team_names) > limits.TEAMS:
        yield Problem(f"more than {limits.TEAMS} teams; split the league", ("divisions",))
        return
    seen: set[str] = set()
    for index, division in enumerate(league.divisions):
        for team in division.teams:
            at = ("divisions", index, "teams")
            if team in seen:
                yield Problem(f'"{team}" is listed twice; give each team its own name', at)
            if team.lower() == "bye":
                yield Problem(f'remove "{team}": byes are added where they are needed', at)
            seen.add(team)
    divisions = [division.name for division in league.divisions]
    for name in _repeated([*seen, *divisions, *league.groups]):
        key = "groups" if name in league.groups else "divisions"
        yield Problem(f'"{name}" names two things (teams, divisions or groups); rename one', (key,))
    for name in _repeated(venue.name for venue in league.venues):
        yield Problem(f'two venues are called "{name}"; rename one', ("venues",))
    clubs = league.clubs.keys() - league.groups.keys()
    for name, members in league.groups.items():
        known = {*league.team_names, *divisions, *clubs}
        yield from unknown_names("team", members, known, ("groups", name))
    for index, division in enumerate(league.divisions):
        yield from meetings.name_problems(league, division, ("divisions", index))
    for index, crossover in enumerate(league.crossovers):
        yield from _crossover(league, crossover, ("crossovers", index))


def _season(league: Competition) -> Problems:
    season = league.season
    if season.start and season.dates:
        yield Problem("give either start or dates, not both", ("season", "dates"))
    if season.days and (season.every != 7 or not (season.start or season.calendar)):
        yield Problem("these go with start, in place of every or dates", ("season", "days"))
    for earlier, later in pairwise(season.dates):
        if later <= earlier:
            message = f"{later} follows {earlier}; list each date once, in order"
            yield Problem(message, ("season", "dates"))
    for date in set(season.reserve) & set(season.dates) - set(season.skip):
        message = f"{date} is also the date of a round; keep it in one list"
        yield Problem(message, ("season", "reserve"))
    playing = len(set(season.dates) - set(season.skip)) * season.rounds_per_day
    if season.dates and not 0 < playing <= limits.ROUNDS:
        yield Problem(f"give dates for 1 to {limits.ROUNDS} rounds", ("season", "dates"))
    if season.dates and season.rounds not in (None, playing):
        message = f"the dates give {words.plural(playing, 'round')}; leave rounds out"
        yield Problem(message, ("season", "rounds"))
    if league.divisions and not (season.start or season.dates or season.calendar):
        for key in ("skip", "reserve", "make_up_days", "span", "rounds_per_day"):
            if getattr(season, key) != type(season).model_fields[key].default:
                yield Problem("this needs dates; give the season a start", ("season", key))
    if season.timezone is not None:
        from zoneinfo import ZoneInfo, available_timezones

        try:
            ZoneInfo(season.timezone)
        except (KeyError, ValueError, OSError):
            message = unknown("time zone", season.timezone, sorted(available_timezones()))
            yield Problem(message, ("season", "timezone"))


def _crossover(league: Competition, crossover: Crossover, at: Location) -> Problems:
    given = (crossover.divisions is not None, crossover.games is not None)
    if given != ((True, True) if crossover.matches is None else (False, False)):
        yield Problem("give either divisions and games, or matches", at)
        return
    sizes = {division.name: len(division.teams) for division in league.divisions}
    for match in crossover.matches or ():
        yield from unknown_names("team", match, league.division_of, (*at, "matches"))
        if league.division_of.get(match[0], 0) is league.division_of.get(match[1], 1):
            message = f"{match[0]} and {match[1]} share a division; list the game there"
            yield Problem(message, (*at, "matches"))
    yield from unknown_names("division", crossover.divisions or (), sizes, (*at, "divisions"))
    if crossover.divisions and crossover.games and set(crossover.divisions) <= set(sizes):
        first, second = crossover.divisions
        if first == second or sizes[first] != sizes[second]:
            message = "name two different divisions of one size, or list the matches"
            yield Problem(message, (*at, "divisions"))
        elif crossover.games > sizes[first] * limits.LEGS:
            yield Problem(f"that is over {limits.LEGS} legs; ask for fewer", (*at, "games"))


def length_problems(league: Competition) -> Problems:
    season = league.season
    if season.calendar:
        if league.calendar.length > limits.ROUNDS:
            yield Problem(
                f"the slots have over {limits.ROUNDS} starts; check the dates", ("slots",)
            )
    elif not season.dates and (season.rounds or league.shortest_season) > limits.ROUNDS:
        yield Problem(f"the season needs over {limits.ROUNDS} rounds; use fewer legs", ("season",))


def reference_problems(league: Competition) -> Problems:
    teams, venues = league.division_of, league.venue_names
    for index, division in enumerate(league.divisions):
        yield from _division(league, division, ("divisions", index))
        yield from unknown_names("venue", division.venues, venues, ("divisions", index, "venues"))
    for index, crossover in enumerate(league.crossovers):
        yield from round_problems(league, crossover.rounds, ("crossovers", index, "rounds"))
    for index, venue in enumerate(league.venues):
        at: Location = ("venues", index)
        yield from unknown_names("team", venue.teams, league.named_sets, (*at, "teams"))
        yield from round_problems(league, venue.closed, (*at, "closed"))
        named = len(set(venue.pitch_names))
        if venue.pitch_names and (
            named < len(venue.pitch_names) or venue.pitches not in (1, named)
        ):
            yield Problem("give each pitch one name of its own", (*at, "pitch_names"))
    for name, team in league.teams.items():
        at = ("teams", name)
        yield from unknown_names("team", [name], teams, at)
        yield from unknown_names("venue", filter(None, [team.second_venue]), venues, at)
        yield from round_problems(league, team.replaces.values(), (*at, "replaces"))
        for former in team.replaces:
            if former != name and teams.get(former, 0) is teams.get(name):
                message = f"{former} is still in the division of {name}; take it out of its teams"
                yield Problem(message, (*at, "replaces"))
        yield from weekday_problems(league, team.days, at)
    sides = {*teams, *league.stages.sources}
    for alias, name in league.aliases.items():
        yield from unknown_names("team", [name], sides, ("aliases", alias))
        if alias in teams:
            yield Problem(f'"{alias}" is a team of its own; remove the alias', ("aliases", alias))
    yield from _distances(league, {*teams, *venues})


def _distances(league: Competition, sites: set[str]) -> Problems:
    named: dict[str, Location] = {start: ("distances", start) for start in league.distances}
    for start, row in league.distances.items():
        for end in row:
            named.setdefault(end, ("distances", start, end))
    for name, at in named.items():
        yield from unknown_names("team or venue", [name], sites, at)
    if league.season.road_trip_days is not None:
        at = ("season", "road_trip_days")
        if not league.season.road_trips:
            yield Problem("this limits road trips; set road_trips too, or remove it", at)
        elif not league.calendar.dated:
            yield Problem("this needs dates; give the season a start", at)


def _division(league: Competition, division: Division, at: Location) -> Problems:
    yield from round_problems(league, division.rounds, (*at, "rounds"))
    yield from round_problems(league, division.leg_starts, (*at, "leg_starts"))
    season = league.season
    if division.rounds is not None and not (season.dates or season.rounds or season.calendar):
        message = "a division's own rounds need a season of fixed length; give it rounds or dates"
        yield Problem(message, (*at, "rounds"))
    yield from weekday_problems(league, division.days, at)
    for key, moments in (("withdrawn", division.withdrawn), ("joined", division.joined)):
        yield from unknown_names("team", moments, division.teams, (*at, key))
        yield from round_problems(league, moments.values(), (*at, key))
    for key in ("deductions", "tie_order", "sections"):
        yield from unknown_names("team", getattr(division, key), division.teams, (*at, key))
    for match in division.matches or ():
        yield from unknown_names("team", match, division.teams, (*at, "matches"))
        if match[0] == match[1]:
            yield Problem(f"{match[0]} cannot play itself", (*at, "matches"))
    if division.meetings:
        yield from meetings.count_problems(league, division, at)
        return
    if (division.games is not None) + (division.matches is not None) + (division.legs != 2) > 1:
        yield Problem("give only one of legs, games and matches", at)
    if division.games and division.games * len(division.teams) % 2:
        message = f"{len(division.teams)} teams cannot each play an odd number; add or drop a game"
        yield Problem(message, (*at, "games"))
    if division.leg_count > limits.LEGS:
        yield Problem(f"that is over {limits.LEGS} legs; ask for fewer", (*at, "games"))


def size_problems(league: Competition) -> Problems:
    size = league.calendar.length * sum(len(d.teams) ** 2 // 2 for d in league.divisions)
    if size > limits.PAIR_ROUNDS:
        yield Problem(
            "too many pairs of teams for so many rounds; split the league", ("divisions",)
        )


def shape_problems(league: Competition) -> Problems:
    yield from slots.ground_problems(league)
    for index, division in enumerate(league.divisions):
        yield from _legs(league, division, ("divisions", index))
        yield from unknown_names("aspect", division.allow, ASPECTS, ("divisions", index, "allow"))
    homes = (team for venue in league.venues for team in league.members(venue.teams))
    for team in _repeated(homes):
        yield Problem(f"{team} has two home venues; make one its second_venue", ("venues",))
    for team in league.team_names:
        yield from _ground(league, team)
    if any(league.grounds.details(team).no_home for team in league.team_names):
        yield from _homeless(league)


def _legs(league: Competition, division: Division, at: Location) -> Problems:
    lengths = [len(leg.rounds) for leg in league.legs[division.name]]
    if division.leg_starts is not None:
        starts = [league.calendar.first_round_from(when) for when in division.leg_starts]
        if len(lengths) != division.leg_count or not all(lengths) or starts != sorted(starts):
            later = words.plural(division.leg_count - 1, "later leg")
            message = f"give the start of {later}, in order and within the division's rounds"
            yield Problem(message, (*at, "leg_starts"))
            return
    if division.order not in REPLAYING_ORDERS:
        return
    if division.part_cycle or division.matches is not None or not division.take_turns:
        message = f'"{division.order}" replays whole legs with hosts swapped; use "phased" here'
        yield Problem(message, (*at, "order"))
    elif len(set(lengths)) > 1:
        message = (
            f'the "{division.order}" order needs legs of equal length, but these have '
            f'{words.listing(lengths)} rounds. Add or drop a round, or use order = "phased".'
        )
        yield Problem(message, (*at, "order"))


def _ground(league: Competition, team: str) -> Problems:
    grounds, details = league.grounds, league.grounds.details(team)
    venues = grounds.own_venues(team)
    for venue in venues:
        if venue.name in grounds.booked:
            if not any(grounds.times(team, own) or not own.times for own in venues):
                message = f"no slot at {venue.name} is open to {team} at one of its start times"
                yield Problem(f"{message}; add one, or change its times", ("slots",))
        elif venue.times and not grounds.times(team, venue):
            message = f"{venue.name} offers none of the start times of {team}; add one to either"
            yield Problem(message, ("venues", league.venues.index(venue), "times"))
    if details.second_venue and len(venues) < 2:
        message = "a second venue needs a different first one; list the team under its home venue"
        yield Problem(message, ("teams", team, "second_venue"))
    if grounds.weekdays(team) and not any(
        grounds.match_days(team, number) for number in league.calendar.rounds
    ):
        if league.season.calendar:
            yield Problem(f"no slot is on a day on which {team} can host; add one", ("slots",))
            return
        message = f"no round falls on a day on which {team} can host; widen the span of a round"
        yield Problem(message, ("season", "span"))


def _homeless(league: Competition) -> Problems:
    for division in league.divisions:
        homeless = [team for team in division.teams if league.grounds.details(team).no_home]
        if len(homeless) > 1 and not any(map(league.grounds.own_venues, homeless)):
            message = (
                f"{words.listing(homeless)} have no home, and so nowhere to play each other."
                " Give the division a central venue for such games."
            )
            yield Problem(message, ("teams", homeless[0], "no_home"))
